"""The table of evidence, and the scales that its statistics are put on."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cache, lru_cache
from itertools import chain

import numpy as np
from numpy.typing import NDArray

from tvcd.contract import FloatArray, IntArray

KINDS = ("time_order", "slow_order", "shock_order", "steady_noise", "mixing")
"""The kinds of evidence: forecasts, slow forecasts and spectra, shocks, drift, and shape."""


class Statistics(Mapping[str, FloatArray]):
    """Lines of equal length by name. They stay in the blocks that they came in, which is quick."""

    def __init__(self) -> None:
        self._names: tuple[tuple[str, ...], ...] = ()
        self._blocks: list[FloatArray] = []
        self._places: dict[str, tuple[int, int]] | None = None

    def add(self, prefixes: Iterable[str], stacks: Mapping[str, NDArray]) -> None:
        """Add each line of each stack, named by its prefix and then by the stack's name.

        With one prefix, the stacks may be plain lines.
        """
        block, names = np.array(list(stacks.values())), _names(tuple(prefixes), tuple(stacks))
        self._blocks.append(block.swapaxes(0, -2).reshape(len(names), -1))
        self._names, self._places = (*self._names, names), None

    def array(self) -> NDArray[np.float32]:
        """All values, with a column for each name."""
        return np.concatenate(self._blocks, dtype=np.float32).T

    def __getitem__(self, name: str) -> FloatArray:
        self._places = self._places or _places(self._names)
        block, line = self._places[name]
        return self._blocks[block][line]

    def __iter__(self) -> Iterator[str]:
        return chain.from_iterable(self._names)

    def __len__(self) -> int:
        return sum(map(len, self._names))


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
        self.causes, self.effects = ordered_pairs(count)
        self.of_pairs, self.of_series = Statistics(), Statistics()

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
        return self.of_pairs.array(), self.of_series.array()


@cache
def _names(prefixes: tuple[str, ...], names: tuple[str, ...]) -> tuple[str, ...]:
    """A prefix that is only a kind, as ``mixing/``, takes no space after it."""
    return tuple(f"{prefix} {name}".replace("/ ", "/") for prefix in prefixes for name in names)


@lru_cache(maxsize=32)
def _places(names: tuple[tuple[str, ...], ...]) -> dict[str, tuple[int, int]]:
    return {name: (at, line) for at, block in enumerate(names) for line, name in enumerate(block)}


def excess(chi_squared: FloatArray | np.floating, terms: NDArray | int) -> FloatArray:
    """How far a chi-squared statistic is above chance: a z-score near 0, and its log far out."""
    return np.arcsinh((chi_squared - terms) / (2 * terms) ** 0.5)


@lru_cache(maxsize=32)
def ordered_pairs(count: int) -> tuple[IntArray, IntArray]:
    """The cause and the effect of each pair of different series, by cause and then by effect."""
    causes, effects = np.nonzero(~np.eye(count, dtype=bool))
    return causes, effects
