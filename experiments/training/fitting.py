"""Fitting the scorer's networks to examples, with PyTorch."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from tvcd.errors import MissingExtraError
from tvcd.experiments.training.examples import Examples
from tvcd.experiments.training.muon import Muon
from tvcd.methods.sieve import network
from tvcd.methods.sieve.scorer import CLIP

try:
    import torch
except ImportError as error:
    raise MissingExtraError.of("Training the scorer", "train") from error

Weights = dict[str, NDArray[np.float32]]
_NARROW = ("out", "legs", "paths")
"""These matrices are fitted by Adam, as the biases are, and the others by Muon."""


@dataclass(frozen=True)
class Recipe:
    """The size of a network, and how it is fitted.

    Each of the `steps` takes a batch of lone pairs, and two of any graphs with about `rows`
    ordered pairs each. Real series differ from made-up ones, so no statistic may be leant on alone.
    Each example gets up to this much `noise` on its statistics, and hides up to the share `dropout`
    of them. Both limits are halved for a graph.
    """

    width: int
    rounds: int
    steps: int
    rows: int = 512
    rate: float = 0.018
    decay: float = 0.002
    dropout: float = 0.7
    noise: float = 0.9


@contextmanager
def _steady_arithmetic() -> Iterator[None]:
    """Set PyTorch up for a fit, and leave the process as it was afterwards."""
    threads = torch.get_num_threads()
    torch.set_num_threads(1)  # More would change the rounding, and gain little.
    torch.set_flush_denormal(True)  # Unused weights decay to where arithmetic is slow.
    try:
        yield
    finally:
        torch.set_flush_denormal(False)
        torch.set_num_threads(threads)


@_steady_arithmetic()
def fit_network(
    examples: Examples, recipe: Recipe, seed: int, report: Callable[[str], None] = print
) -> Weights:
    """The weights that best foretell the examples' relations, with the scales of the statistics."""
    rng, scales = np.random.default_rng(seed), _scales(examples)
    inputs = len(scales["pairs centre"]), len(scales["series centre"])
    weights = {
        name: torch.tensor(_start(rng, name, shape), requires_grad=True)
        for name, shape in network.shapes(*inputs, recipe.width, recipe.rounds).items()
    }
    hidden = {name for name, x in weights.items() if x.ndim == 2 and not name.startswith(_NARROW)}
    muon = Muon(weights[name] for name in hidden)
    adam = torch.optim.AdamW(
        [x for name, x in weights.items() if name not in hidden], weight_decay=0, fused=True
    )
    # A graph counts by its number of series, not by its number of pairs.
    graphs = {
        count: len(each["relations"]) * count for count, each in examples.items() if count > 2
    }
    shares = np.array(list(graphs.values())) / max(sum(graphs.values()), 1)
    losses = []
    for step in range(1, recipe.steps + 1):
        sizes = rng.choice(list(graphs), 2, p=shares).tolist() if graphs else []
        batches = [(2, recipe.rows * 5 // 8), *((count, recipe.rows) for count in sizes)]
        parts = [
            _loss(weights, *_batch(rng, examples[count], scales, recipe, rows))
            for count, rows in batches
        ]
        adam.zero_grad()
        sum((0.6 * part for part in parts[1:]), parts[0]).backward()
        torch.nn.utils.clip_grad_norm_(weights.values(), 1.0)
        # The pace rises quickly, and falls to 0 over the last four fifths.
        pace = min(step / 50, 1, (1 - (step - 1) / recipe.steps) / 0.8)
        adam.param_groups[0]["lr"] = pace * recipe.rate / 6
        adam.step()
        muon.step(pace * recipe.rate, pace * recipe.decay)
        losses.append([part.item() for part in parts])
        if not step % max(recipe.steps // 8, 1):
            means = zip(np.mean(losses, axis=0), ("pairs", "graphs"), strict=False)
            said = ", ".join(f"{loss:.3f} on {kind}" for loss, kind in means)
            report(f"step {step} of {recipe.steps}: loss {said}")
            losses.clear()
    return {name: values.detach().numpy() for name, values in weights.items()} | scales


def _start(rng: np.random.Generator, name: str, shape: tuple[int, ...]) -> NDArray[np.float32]:
    size = 0.0 if len(shape) == 1 else 0.2 if name.startswith(("mix", "out")) else 0.6
    return (size / shape[0] ** 0.5 * rng.standard_normal(shape)).astype(np.float32)


def _scales(examples: Examples) -> Weights:
    """The mean and the spread of each statistic."""
    found: dict[str, NDArray] = {}
    for name in ("pairs", "series"):
        parts = [each[name][: 8000 // count**2 + 1] for count, each in examples.items()]
        values = np.concatenate([part.reshape(-1, part.shape[-1]) for part in parts], dtype=float)
        found |= {
            f"{name} centre": values.mean(axis=0),
            f"{name} spread": values.std(axis=0) + 0.01,
        }
    return {name: values.astype(np.float32) for name, values in found.items()}


def _batch(
    rng: np.random.Generator,
    examples: Mapping[str, NDArray],
    scales: Weights,
    recipe: Recipe,
    rows: int,
) -> list[torch.Tensor]:
    total, size = examples["relations"].shape
    chosen = rng.integers(total, size=max(rows // size, 1))
    limit = 1 if size == 2 else 0.5
    blur = limit * rng.random((len(chosen), 1, 1), np.float32) ** 0.7
    inputs = []
    for name in ("pairs", "series"):
        values = torch.from_numpy(examples[name][chosen]).float()
        shape, hidden = (len(chosen), 1, values.shape[-1]), recipe.dropout * blur
        factors = (rng.random(shape, np.float32) > hidden) / (1 - hidden) / scales[f"{name} spread"]
        values.sub_(torch.from_numpy(scales[f"{name} centre"])).mul_(torch.from_numpy(factors))
        values.add_(torch.from_numpy(recipe.noise * blur * rng.standard_normal(shape, np.float32)))
        inputs.append(values.clamp_(-CLIP, CLIP))
    return [
        *inputs,
        *(torch.from_numpy(examples[name][chosen]) for name in ("relations", "drifting")),
    ]


def _loss(
    weights: Mapping[str, torch.Tensor],
    pairs: torch.Tensor,
    series: torch.Tensor,
    relations: torch.Tensor,
    drifting: torch.Tensor,
) -> torch.Tensor:
    """The cross-entropy of the relations, and a little of that of the kind of system."""
    odds, drift = network.forward(weights, pairs, series, torch)
    loss = torch.nn.functional.cross_entropy(odds.flatten(0, 1), relations.flatten().long())
    gate = torch.nn.functional.binary_cross_entropy_with_logits(drift, drifting.float())
    # Most pairs of a large graph are easy, and would water down the rest.
    return loss * (series.shape[1] / 4 + 0.5) ** 0.5 + 0.1 * gate
