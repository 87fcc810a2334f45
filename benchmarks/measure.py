"""How the benchmarks time a call, and how they print a figure beside its target."""

import statistics
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal, TypeVar

import numpy as np

from tvcd.contract import FloatArray
from tvcd.experiments.sources.paper import high_order

HEADER = "| measure | result | target | met | detail |\n|---|---|---|---|---|"

T = TypeVar("T")


@dataclass(frozen=True)
class Figure:
    """One measured number, with its target and the raw numbers behind it."""

    name: str
    value: float
    relation: Literal["<=", "<", ">="]
    target: float
    unit: str
    detail: str

    @property
    def met(self) -> bool:
        """Whether the value reaches the target."""
        if self.relation == "<":
            return self.value < self.target
        return self.value <= self.target if self.relation == "<=" else self.value >= self.target

    def row(self) -> str:
        """The figure as a row of the Markdown table under `HEADER`."""
        value = f"{self.value:.0f}" if self.value >= 1000 else f"{self.value:.3g}"
        target = f"{self.relation} {self.target:g}{self.unit}"
        met = "yes" if self.met else "**no**"
        return f"| {self.name} | {value}{self.unit} | {target} | {met} | {self.detail} |"


@dataclass(frozen=True)
class Effort:
    """How much to measure, and against what: the flags of speed.py."""

    draws: int
    repeats: int
    seed: int
    share: float
    release: Path | None

    def generators(self, limit: int | None = None) -> list[np.random.Generator]:
        """One generator for each draw, or for at most `limit` of them."""
        return [np.random.default_rng([self.seed, draw]) for draw in range(self.draws)[:limit]]

    def pairs(self, length: int = 2048, limit: int | None = None) -> list[FloatArray]:
        """Draws of Experiment 2."""
        return [high_order(rng, length=length).values for rng in self.generators(limit)]


def median_seconds(
    calls: Sequence[Callable[[T], object]], inputs: Sequence[T], repeats: int
) -> list[float]:
    """Each call's CPU time: the median over `inputs` of the median over `repeats`.

    The calls take turns, so that a change in the machine's speed falls on all alike. An untimed
    first call pays for the imports.
    """
    for call in calls:
        call(inputs[0])
    seconds = np.empty((len(inputs), repeats, len(calls)))
    for draw, repeat, index in np.ndindex(seconds.shape):
        seconds[draw, repeat, index] = cpu_seconds(calls[index], inputs[draw])
    return np.median(np.median(seconds, axis=1), axis=0).tolist()


def cpu_seconds(call: Callable[[T], object], argument: T) -> float:
    """The CPU time of one call."""
    start = time.process_time()
    call(argument)
    return time.process_time() - start


def spread(values: Iterable[float]) -> tuple[float, str]:
    """The median of some times in seconds, and their range in words."""
    ordered = sorted(values)
    words = f"{ordered[0]:.3g} to {ordered[-1]:.3g} s, n = {len(ordered)}"
    return statistics.median(ordered), words


def milliseconds(seconds: float) -> str:
    """Such as "12.3 ms"."""
    return f"{1000 * seconds:.{0 if seconds >= 0.1 else 1}f} ms"
