"""The series at several time scales, each laid out beside its own past."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np
from scipy.special import ndtri

from tvcd.contract import FloatArray, IntArray
from tvcd.methods.sieve.fit.panel import less_levels, typical_length
from tvcd.methods.sieve.record import Record
from tvcd.numerics.scaling import unit

NOW, BENT_NOW = 0, 11
LAGS, MEANS, BENT = [1, 2, 3, 4, 5], [6, 7], [8, 9, 10]
LINES = 12
"""A view has this many lines for each series, and the names above say which is which."""
_NEAR, _FAR = 10, 24
"""The two means cover the lags from 6 to the first of these, and from there to the second."""
_FIRST_LAGS = np.array([NOW, *LAGS, LAGS[-1] + 1, _NEAR + 1, 1, 1, 2, NOW])
"""The shortest lag in each line."""
MAX_ROWS = 6000
"""A longer view is cut down to evenly spread stretches, so that the cost has a limit."""
_STRETCHES = 6
_MIN_ROWS = 36
RIDGE = 1e-9
"""Added to a Gram matrix of lines with variance 1, since series may be exactly predictable."""


@dataclass(frozen=True, eq=False)
class View:
    """Standardised `series` of shape (variables, time), in recordings of these `lengths`.

    Its statistics look at most `reach` of its own rows back.
    """

    series: FloatArray
    lengths: IntArray
    reach: int

    @cached_property
    def kept(self) -> IntArray:
        """How many rows of each recording have enough of a past to be explained."""
        return np.maximum(self.lengths - self._skipped, 0)

    @cached_property
    def _skipped(self) -> int:
        return max(min(typical_length(self.lengths) // 12, _FAR), 1)

    @cached_property
    def n(self) -> int:
        """The number of such rows."""
        return int(self.kept.sum())

    @cached_property
    def lines(self) -> FloatArray:
        """Each series now, at five lags, in two means and bent: (variables, `LINES`, n)."""
        ends = [0, *self.lengths.cumsum().tolist()]
        parts = [self.series[:, start:stop] for start, stop in pairwise(ends)]
        # A lag that reaches before its recording's start finds the first value.
        pieces = [x for part in parts for x in (part[:, :1].repeat(_FAR, 1), part)]
        padded = np.concatenate(pieces, axis=1)
        first, stop = _FAR + self._skipped, padded.shape[1]
        sums, bent = np.zeros((len(padded), stop + 1)), np.abs(padded)
        padded.cumsum(axis=1, out=sums[:, 1:])

        def back(values: FloatArray, lag: int) -> FloatArray:
            return values[:, first - lag : stop - lag]

        lines = np.empty((len(padded), LINES, stop - first))
        for lag in (NOW, *LAGS):
            lines[:, lag] = back(padded, lag)
        for line, (near, far) in zip(MEANS, pairwise((LAGS[-1], _NEAR, _FAR)), strict=True):
            np.multiply(back(sums, near) - back(sums, far), 1 / (far - near), lines[:, line])
        for line, lag in ((BENT[0], 1), (BENT[2], 2), (BENT_NOW, NOW)):
            lines[:, line] = back(bent, lag)
        lines[:, BENT[1]] = np.tanh(2 * back(padded, 1).astype(np.float32))
        if len(parts) > 1:
            ages = np.concatenate([np.arange(-_FAR, length) for length in self.lengths])
            lines = lines.compress(ages[first:] >= self._skipped, axis=2)
        flat = lines.reshape(-1, self.n)
        flat -= flat.dot(np.ones(self.n))[:, None] / self.n
        lines[:, self.reach < _FIRST_LAGS] = 0
        return lines

    @cached_property
    def gram(self) -> FloatArray:
        """The mean products of all the `lines`."""
        lines = self.lines.reshape(-1, self.n)
        gram = lines.dot(lines.T)
        gram *= 1 / self.n
        gram.ravel()[:: len(gram) + 1] += RIDGE
        return gram

    @cached_property
    def shocks(self) -> FloatArray:
        """What each series' own past leaves unexplained, with variance 1: (variables, n)."""
        count, past = len(self.series), slice(1, MEANS[-1] + 1)
        own = self.gram.reshape(count, LINES, count, LINES)[range(count), :, range(count)]
        weights = np.linalg.solve(own[:, past, past], own[:, past, :1]).mT
        return unit(self.lines[:, NOW] - (weights @ self.lines[:, past])[:, 0])

    @cached_property
    def tamed(self) -> FloatArray:
        """The `shocks`, freed of calm and wild spells and softly clipped."""
        return tame(self.shocks)


def tame(shocks: FloatArray, width: int = 15) -> FloatArray:
    """Divide (..., n) shocks of variance 1 by their size over `width` rows on either side."""
    squares, n = shocks * shocks, shocks.shape[-1]
    sums = np.zeros((*shocks.shape[:-1], n + 2 * width + 1))
    sums[..., width + 1 : n + width + 1] = squares
    sums.cumsum(axis=-1, out=sums)
    local = (sums[..., 2 * width + 1 :] - sums[..., :n]) * (1 / (2 * width + 1))
    return unit(shocks / np.sqrt(local + 0.05 + squares * (1 / 6)))


def less_swell(lines: FloatArray, width: int) -> FloatArray:
    """(lines, time) `lines` less their mean over the last `width` rows, or as many as there are."""
    sums = lines.cumsum(axis=1)
    sums[:, width:] -= sums[:, :-width].copy()
    return lines - sums / np.minimum(np.arange(1.0, lines.shape[1] + 1), width)


def views_of(record: Record) -> dict[str, View | None]:
    """The views by name. One that would be too short, or look past `max_lag`, is None."""
    acyclic, whole = record.signs * record.acyclic, record.signs * record.whole
    lengths, max_lag = record.lengths, record.max_lag
    rows = View(*_cut(acyclic, lengths), max_lag)
    return {
        "time_order/rows": rows,
        "time_order/ranks": View(_normal_scores(rows.series), rows.lengths, max_lag),
        "slow_order/cycles": _means(whole, lengths, 2, max_lag),
        "slow_order/fours": _means(acyclic, lengths, 4, max_lag),
        "slow_order/sixteens": _means(acyclic, lengths, 16, max_lag),
    }


def ranks_of(record: Record) -> View:
    """The view of the series' normal scores, with their cycles kept."""
    series, lengths = _cut(record.signs * record.whole, record.lengths)
    return View(_normal_scores(series), lengths, record.max_lag)


def _means(series: FloatArray, lengths: IntArray, size: int, max_lag: int) -> View | None:
    """The view of the means of `size` rows."""
    counts = lengths // size
    if size > max_lag or np.maximum(counts - 2, 0).sum() < _MIN_ROWS or counts.max() < 6:
        return None
    stretches = zip((lengths.cumsum() - lengths).tolist(), (size * counts).tolist(), strict=True)
    whole = np.concatenate([series[:, start : start + length] for start, length in stretches], 1)
    means = whole.reshape(-1, size).dot(np.ones(size)).reshape(len(series), -1)
    return View(*_cut(means, counts[counts > 0]), max_lag // size)


def _cut(series: FloatArray, lengths: IntArray) -> tuple[FloatArray, IntArray]:
    """At most `MAX_ROWS` of the series, standardised, and the lengths of their recordings."""
    total = series.shape[1]
    if total > MAX_ROWS:
        size = MAX_ROWS // _STRETCHES
        firsts = np.linspace(0, total - size, _STRETCHES).astype(np.intp)
        rows = (firsts[:, None] + np.arange(size)).ravel()
        starts = np.isin(rows, lengths.cumsum()) | (np.diff(rows, prepend=-2) > 1)
        series, lengths = series[:, rows], np.diff(starts.nonzero()[0], append=len(rows))
    return unit(less_levels(series, lengths) if len(lengths) > 1 else series), lengths


def _normal_scores(series: FloatArray) -> FloatArray:
    """The normal quantile of each value's rank. Equal values share their mean rank."""
    n = series.shape[1]
    quantiles, scores = _half_rank_quantiles(n), np.empty_like(series)
    # Rounding keeps the values equal that a change of units would part.
    for line, values in zip(scores, series.round(7), strict=True):
        ranked = values.take(order := values.argsort())
        edges = np.concatenate([[True], ranked[1:] != ranked[:-1], [True]]).nonzero()[0]
        line[order] = quantiles.take(edges[:-1] + edges[1:] - 1).repeat(edges[1:] - edges[:-1])
    return unit(scores)


@lru_cache(maxsize=4)
def _half_rank_quantiles(n: int) -> FloatArray:
    return ndtri(np.arange(1, 2 * n) / (2 * n))
