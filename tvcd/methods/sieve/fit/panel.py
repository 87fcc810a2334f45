"""The series as regressors: lagged, filtered, and cut to the rows that equations fit."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise

import numpy as np

from tvcd.contract import FloatArray, IntArray
from tvcd.errors import InputError
from tvcd.methods.sieve.fit.selection import Prices

_MIN_ROWS = 24
_FEW_TAPS, _MANY_TAPS = 11, 100
_ONE = np.ones(1)
_KEPT_VALUES = 2**21
"""How many values of filtered series a panel keeps for later fits."""

# Once glibc has freed a block this large, it keeps smaller ones for reuse (mallopt(3), the dynamic
# mmap threshold). Otherwise every fit has its work arrays paged in afresh, at a fifth of its time.
np.empty(2**21)


@dataclass(frozen=True, eq=False)
class Term:
    """The regressor ``sum_i taps[i] * series[source][t - lag - i]``.

    A lone tap is always 1. The term with no source is the intercept.
    """

    source: int | None
    lag: int
    taps: FloatArray = field(default_factory=lambda: _ONE)


def recording_lengths(length: int, breaks: Sequence[int]) -> IntArray:
    """The rows in each recording, when new ones start at `breaks`."""
    lengths = [stop - start for start, stop in pairwise([0, *breaks, length])]
    if min(lengths) < 1:
        raise InputError(f"breaks must be ascending rows from 1 to {length - 1}.")
    return np.array(lengths)


def typical_length(lengths: IntArray) -> int:
    """Half of the rows lie in recordings at least this long."""
    if len(lengths) == 1:
        return int(lengths[0])
    ranked = np.sort(lengths)
    rows = ranked.cumsum()
    return int(ranked[rows.searchsorted(rows[-1] // 2, side="right")])


class Panel:
    """Standardised series (variables, time), in recordings that start at row 0 and at `breaks`.

    Equations fit the rows that have `order` earlier ones in their recording.

    Attributes
    ----------
    series : (variables, time)
        The series, less each recording's mean.
    variances : (variables,)
        Their variances, which leave out the differences between recordings.
    n, rows
        The number of fitted rows, and which row of `series` each one is.
    breaks
        The fitted rows, counted from 0, at which a new recording starts.
    """

    def __init__(
        self, series: FloatArray, order: int, max_lag: int, breaks: Sequence[int] = ()
    ) -> None:
        lengths = recording_lengths(series.shape[1], breaks)
        self.series, self.order = less_levels(series, lengths), order
        squares = np.einsum("vt,vt->v", self.series, self.series) + 1e-300
        self.variances = squares / series.shape[1]
        # A recording's level would absorb a lone fitted row.
        usable = lengths > order + 1
        starts, self._lengths = (lengths.cumsum() - lengths)[usable], lengths[usable] - order
        self.n = int(self._lengths.sum())
        if self.n < _MIN_ROWS:
            raise InputError(
                f"The recordings are too short: only {self.n} rows have enough earlier ones in "
                f"their own recording, and sieve needs {_MIN_ROWS}."
            )
        self.breaks = tuple(self._lengths.cumsum()[:-1].tolist())
        self.rows = np.arange(self.n) + (starts + order - [0, *self.breaks]).repeat(self._lengths)
        self.prices = Prices(self.n)
        # Longer lags reach before a recording's start, and find its first value fading backwards.
        self._padding = max_lag + 3 * order
        memory = np.einsum("vt,vt->v", self.series[:, 1:], self.series[:, :-1]) / squares
        fading = memory[:, None] ** np.arange(self._padding, 0, -1)
        fading[np.abs(fading) < 1e-9] = 0
        self._padded = np.hstack(
            [
                part
                for start, stop in zip(starts, starts + lengths[usable], strict=True)
                for part in (fading * self.series[:, start, None], self.series[:, start:stop])
            ]
        )
        skipped = (self._padding + order) * np.arange(1, len(starts) + 1)
        self._ones = np.ones(self.n)
        self._filtered: dict[tuple[int, bytes], FloatArray] = {}
        self._places = np.arange(self.n) + skipped.repeat(self._lengths)

    def on_all_rows(self, values: FloatArray) -> FloatArray:
        """Values on the fitted rows, laid out on the rows of `series` with NaN on the others."""
        full = np.full(self.series.shape[1], np.nan)
        full[self.rows] = values
        return full

    def columns(self, terms: list[Term]) -> list[FloatArray]:
        """Each term's values on the fitted rows. Terms with the same taps share one filtering."""
        if len(self._filtered) * self._padded.shape[1] > _KEPT_VALUES:
            self._filtered.clear()
        return [self._column(term) for term in terms]

    def _column(self, term: Term) -> FloatArray:
        if term.source is None:
            return self._ones
        padded, lag = self._padded[term.source], term.lag
        if len(term.taps) > 1:
            key = term.source, term.taps.tobytes()
            if key not in self._filtered:
                self._filtered[key] = _convolve(padded, term.taps)
            padded = self._filtered[key]
        if self.breaks:
            # Centring every column is the same as giving each recording an intercept.
            return less_levels(padded[self._places - lag], self._lengths)
        first = self._padding + self.order - lag
        return padded[first : first + self.n]


def _convolve(values: FloatArray, taps: FloatArray) -> FloatArray:
    """The start of `numpy.convolve`, as a matrix product where that is faster."""
    if not _FEW_TAPS < len(taps) <= _MANY_TAPS:
        return np.convolve(values, taps)
    # Each row of `blocks` takes its result from itself and the row before.
    size = len(taps)
    blocks = np.zeros((len(values) // size + 2, size))
    blocks.ravel()[size : size + len(values)] = values
    before, now = _toeplitz(taps.tobytes())
    return (blocks[:-1].dot(before) + blocks[1:].dot(now)).ravel()


@lru_cache(maxsize=32)
def _toeplitz(taps: bytes) -> tuple[FloatArray, FloatArray]:
    size = len(values := np.frombuffer(taps))
    padded = np.concatenate([np.zeros(size), values, np.zeros(size)])
    places = size + np.arange(size) - np.arange(size)[:, None]
    return padded.take(places + size), padded.take(places)


def less_levels(values: FloatArray, lengths: IntArray) -> FloatArray:
    """`values` less the mean of each recording, of these `lengths` along the last axis."""
    means = np.add.reduceat(values, lengths.cumsum() - lengths, axis=-1) / lengths
    return values - means.repeat(lengths, axis=-1)
