"""The table of evidence, and the scales that its statistics are put on."""

from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from itertools import chain

import numpy as np
from numpy.typing import ArrayLike, NDArray

from tvcd.contract import FloatArray, IntArray

KINDS = ("time_order", "slow_order", "shock_order", "steady_noise", "mixing")
"""The kinds of evidence: forecasts, slow forecasts and spectra, shocks, drift, and shape."""


class Table:
    """Named statistics of each of `count` series, and of each ordered pair of them.

    A name is ``kind/what``, where the kind is one of `KINDS`.

    Attributes
    ----------
    causes, effects : (pairs,)
        The ordered pairs, in the order in which `of_pairs` lists them.
    of_pairs, of_series
        By name, a value for each ordered pair, or for each series.
    """

    def __init__(self, count: int) -> None:
        self.count = count
        self.causes, self.effects = _ordered_pairs(count)
        self.of_pairs: dict[str, FloatArray] = {}
        self.of_series: dict[str, FloatArray] = {}

    def flat(self, matrices: NDArray) -> NDArray:
        """(..., cause, effect) matrices as (..., pairs)."""
        return matrices[..., self.causes, self.effects]

    def square(self, values: NDArray) -> NDArray:
        """(..., pairs) values as (..., cause, effect) matrices, with zeros on the diagonal."""
        matrices = np.zeros((*values.shape[:-1], self.count, self.count), values.dtype)
        matrices[..., self.causes, self.effects] = values
        return matrices

    def reversed(self, values: NDArray) -> NDArray:
        """(..., pairs) values, with each pair's given to its reverse."""
        return self.flat(self.square(values).mT)

    def value(self, name: str, cause: int, effect: int) -> float:
        """One statistic of one ordered pair."""
        return float(self.of_pairs[name][cause * (self.count - 1) + effect - (effect > cause)])

    def arrays(self) -> tuple[NDArray[np.float32], NDArray[np.float32]]:
        """All statistics: (pairs, statistics) and (series, statistics)."""
        pairs, series = (
            np.concatenate(list(part.values()), dtype=np.float32).reshape(len(part), -1).T
            for part in (self.of_pairs, self.of_series)
        )
        return pairs, series


def named(prefixes: Iterable[str], stacks: Mapping[str, NDArray]) -> dict[str, FloatArray]:
    """Each line of each stack, under its prefix and the stack's name."""
    lines = chain.from_iterable(zip(*stacks.values(), strict=True))
    return dict(zip(_names(tuple(prefixes), tuple(stacks)), lines, strict=True))


@cache
def _names(prefixes: tuple[str, ...], names: tuple[str, ...]) -> list[str]:
    return [f"{prefix} {name}" for prefix in prefixes for name in names]


def excess(chi_squared: ArrayLike, terms: ArrayLike) -> FloatArray:
    """How far a chi-squared statistic is above chance: a z-score near 0, and its log far out."""
    return np.arcsinh(np.subtract(chi_squared, terms) / np.sqrt(np.multiply(2, terms)))


@lru_cache(maxsize=32)
def _ordered_pairs(count: int) -> tuple[IntArray, IntArray]:
    causes, effects = np.nonzero(~np.eye(count, dtype=bool))
    return causes, effects
