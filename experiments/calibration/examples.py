"""The pairs that the weights are fitted on, and what the witnesses say of each."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from tvcd.contract import Finding, FloatArray
from tvcd.experiments.sources import paper, stresses
from tvcd.experiments.sources.catalogue import list_entries, load_entry
from tvcd.experiments.sources.realistic import realistic
from tvcd.experiments.sources.sample import Sample
from tvcd.methods.sieve import prepare_frame, run
from tvcd.methods.sieve.decision import Case, hear
from tvcd.methods.sieve.findings import Frame
from tvcd.methods.sieve.pair import Pair
from tvcd.options import option_defaults

SEED = 7919
"""Of the made-up pairs. results/ uses another, so it reports on none of them."""

ENTRIES, EXCERPTS = "catalogue", "catalogue, excerpts"
NULL_DRAWS = 300
_REAL_WEIGHT = 50.0
GENERATORS: dict[str, tuple[Callable[..., Sample], int, float]] = {
    "realistic": (realistic, 400, 30),
    "Experiment 1": (paper.first_order, 30, 10),
    "Experiment 2": (paper.high_order, 40, 10),
    "Experiment 5, pairs": (partial(paper.network, max_nodes=2, edge_probability=1), 30, 5),
    "256 rows": (partial(paper.high_order, length=256), 40, 5),
    "same time": (stresses.same_time, 30, 5),
    "long delay": (partial(stresses.delayed, delay=32), 20, 5),
    "noisy readings": (partial(stresses.measurement_noise, level=0.25), 60, 5),
    "saturation": (partial(stresses.nonlinear, saturation=2), 40, 5),
}
"""Each group's source, its number of draws, and how many pairs it counts for in the fit.

Made-up pairs are easier than real ones, and alone they give overconfident weights. So the
catalogue counts for more than all of them together.
"""


@dataclass(frozen=True)
class Example:
    """One pair: its `case`, the end that is the true `cause`, and its `weight` in the fit."""

    group: str
    family: str | None
    case: Case
    cause: int
    weight: float


def frame_of(values: FloatArray) -> Frame | Finding:
    """The working series of `sieve` at its default options."""
    defaults = option_defaults(run)
    return prepare_frame(values, (), defaults["max_lag"], defaults["deseason"])


def gather_examples() -> list[Example]:
    """Hear the catalogue's directed pairs, excerpts of them, and the generators' draws."""
    examples = [*_real_examples()]
    for place, (group, (source, draws, _)) in enumerate(GENERATORS.items()):
        for draw in range(draws):
            examples += _hear(source(np.random.default_rng([SEED, place, draw])), group, None, 1)
    targets = {group: weight for group, (_, _, weight) in GENERATORS.items()}
    totals: Counter[str] = Counter()
    for example in examples:
        totals.update({example.group: example.weight})
    return [
        replace(one, weight=one.weight * targets.get(one.group, _REAL_WEIGHT) / totals[one.group])
        for one in examples
    ]


def null_limits() -> dict[str, float]:
    """The size that each witness stays under in 95% of realistic pairs with no link."""
    samples = (
        realistic(np.random.default_rng([SEED + 1, draw]), link="none")
        for draw in range(NULL_DRAWS)
    )
    heard = [one.case.testimony for sample in samples for one in _hear(sample, "", None, 0)]
    return {
        name: round(np.quantile([abs(t[name]) for t in heard], 0.95).item(), 2) for name in heard[0]
    }


def _real_examples() -> Iterator[Example]:
    entries = list_entries("directed")
    sizes = Counter(entry.source.family for entry in entries)
    for entry in entries:
        sample, family = load_entry(entry=entry.name), entry.source.family
        # The pairs of one family say less than as many unrelated ones.
        weight = sizes[family] ** -0.5
        yield from _hear(sample, ENTRIES, family, weight)
        for values in _excerpts(sample.values):
            yield from _hear(replace(sample, values=values), EXCERPTS, family, weight)


def _excerpts(values: FloatArray) -> Iterator[FloatArray]:
    """Shorter and coarser records of the same system, as most users have."""
    length = len(values)
    if length >= 400:
        yield from np.array_split(values, 2)
    if length >= 600:
        yield values[: length // 3 * 3].reshape(-1, 3, 2).mean(axis=1)
    if length >= 1600:
        yield values[length // 3 :][:400]


def _hear(sample: Sample, group: str, family: str | None, weight: float) -> Iterator[Example]:
    """The sample as an example, unless a series has too little in it to be judged."""
    if np.ptp(sample.values, axis=0).all() and isinstance(frame := frame_of(sample.values), Frame):
        cause = frame.columns.index(int(sample.adjacency[1, 0]))
        yield Example(group, family, hear(Pair(frame.record)).closed(), cause, weight)
