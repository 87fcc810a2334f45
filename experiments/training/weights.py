"""From examples to the scorer's file of weights."""

from collections.abc import Callable
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from tvcd.contract import FloatArray
from tvcd.experiments.training.examples import Examples, save_whole
from tvcd.experiments.training.fitting import Recipe, fit_network
from tvcd.experiments.training.probe import cheap_names, probe_arrays
from tvcd.methods.sieve.scorer import Scorer, Weights, fine_inputs, log_probabilities, strangeness

_STRANGE = 0.002
"""The share of the simulator's own series that are called unlike the rest."""


def coarse_recipe(examples: Examples) -> Recipe:
    """The coarse network, with as many steps as its examples bear."""
    return Recipe(width=112, rounds=3, steps=_steps(examples, 50))


def fine_recipe(examples: Examples) -> Recipe:
    """The fine network. Its inputs are few, so it hides few of them."""
    return Recipe(width=64, rounds=2, steps=_steps(examples, 100), rows=384, dropout=0.1, noise=0.2)


def lone_recipe(examples: Examples) -> Recipe:
    """A network for lone pairs alone."""
    return Recipe(width=96, rounds=2, steps=_steps(examples, 70), rows=1024)


def _steps(examples: Examples, per_thousand: int) -> int:
    count = sum(len(each["relations"]) * min(nodes - 1, 4) for nodes, each in examples.items())
    return max(count * per_thousand // 1000, 20)


def fit_coarse(examples: Examples, seed: int, report: Callable[[str], None]) -> Weights:
    """The weights of the network that weighs the cheap evidence."""
    size = len(cheap_names()["pairs"])
    cheap = {n: each | {"pairs": each["pairs"][..., :size]} for n, each in examples.items()}
    return fit_network(cheap, coarse_recipe(cheap), seed, report)


def fit_lone(examples: Examples, seed: int, report: Callable[[str], None]) -> Weights:
    """The weights of a network that weighs a lone pair's cheap evidence and its closer look."""
    pairs = {2: examples[2]}
    return fit_network(pairs, lone_recipe(pairs), seed, report)


def fit_fine(
    examples: Examples, coarse: Weights, seed: int, report: Callable[[str], None]
) -> Weights:
    """The weights of the network that weighs the dear evidence beside the `coarse` one's answer."""
    refitted: Examples = {}
    for count, each in examples.items():
        if (chosen := np.flatnonzero(each["refitted"])).size:
            parts = np.array_split(chosen, -(-len(chosen) * count**2 // 20_000))
            first = [
                log_probabilities(coarse, each["pairs"][x], each["series"][x])[0] for x in parts
            ]
            refitted[count] = {
                "pairs": fine_inputs(np.concatenate(first), each["refit pairs"]),
                "series": each["refit series"],
                **{name: each[name][chosen] for name in ("relations", "drifting")},
            }
    return fit_network(refitted, fine_recipe(refitted), seed, report)


def ranges_of(examples: Examples) -> dict[str, FloatArray]:
    """Where the statistics of the examples' series lie, and how far beyond that is strange."""
    series = np.concatenate([np.concatenate(each["series"]) for each in examples.values()])
    series = series.astype(float)
    low, high = np.quantile(series, [0.001, 0.999], axis=0)
    ranges = {"low": low, "high": high, "spread": series.std(axis=0) + 0.01}
    return ranges | {"limit": np.quantile(strangeness(ranges, series), [1 - _STRANGE])}


def write_weights(path: Path, scorer: Scorer) -> None:
    """Store `scorer` in half precision, with the evidence of a probe as the code measures it."""
    arrays: dict[str, NDArray] = {
        f"{part}/{name}": np.asarray(values, np.float16)
        for part, weights in scorer.parts().items()
        for name, values in weights.items()
    }
    # Compression would save a tenth of the size, and slow every start.
    save_whole(path, arrays | probe_arrays(), compress=False)
