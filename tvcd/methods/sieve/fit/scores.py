"""Score tests on shocks, each summed up as *evidence*: twice the log of a Bayes factor.

Evidence is about -2 when nothing is there, and passes 6 by chance less than once in a hundred.
Every statistic is divided by its own observed spread, so that changing variance and heavy tails
do not inflate it.
"""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from tvcd.contract import FloatArray, IntArray

FOUND = 6.0
"""Evidence from here on is strong: a Bayes factor of 20."""
_CLIP = 3.0
_COSINE_COUNTS = np.array([1, 2, 3, 4, 6, 8, 12, 20, 32, 48])
_BLOCKS = 128
_MIN_BLOCK = 16
_SLOW_COSINES = 12
_NULL_LAGS = 32
_BARTLETT_LAGS = 128
_USUAL_MEDIAN = 0.7
"""A median of squared z-scores is 0.455 on average, and seldom above this."""
_SIGNAL_RATIOS = np.array([0.5, 2, 8, 64, 1024])[:, None]
"""The prior's values for a statistic's variance under the alternative, less one."""
_WIDTHS = (1, 2, 3, 4, 6, 8, 12, 16, 32, 64)


def tame(shocks: FloatArray, variance: FloatArray) -> FloatArray:
    """Shocks freed of their envelope, softly clipped and standardised."""
    tamed = shocks / np.sqrt(variance + (shocks / _CLIP) ** 2)
    tamed -= tamed.sum() / len(tamed)
    return tamed / max(float(tamed @ tamed / len(tamed)) ** 0.5, 1e-12)


def cross_scores(
    present: FloatArray, past: FloatArray, max_lag: int, breaks: Sequence[int] = ()
) -> FloatArray:
    """z-scores of ``present[t] * past[t - lag]`` against slow cosines in t.

    The shape is (max_lag + 1, cosines). Column 0 tests a constant correlation and the others one
    that drifts. All are standard normal, or a little narrower, when the two are independent.
    Products across one of the `breaks`, the rows at which a recording starts, are left out.
    """
    # Bartlett's factor: where both series are smooth, neighbouring products repeat each other.
    inflation = 1 + 2 * float(_autocorrelations(present) @ _autocorrelations(past))
    return _white_scores(present, past, max_lag, breaks) / max(inflation, 1) ** 0.5


def _autocorrelations(series: FloatArray) -> FloatArray:
    lags = min(max(len(series) // 8, 1), _BARTLETT_LAGS)
    sums = np.correlate(np.concatenate([series, np.zeros(lags - 1)]), series)
    return sums[1:] / (sums[0] + 1e-300)


def _white_scores(
    present: FloatArray, past: FloatArray, max_lag: int, breaks: Sequence[int]
) -> FloatArray:
    """`cross_scores` when one of the two series is white."""
    n = len(present)
    length = max(-(-n // _BLOCKS), _MIN_BLOCK)
    blocks = -(-n // length)
    # The second layer holds the squares. Time runs down the columns, one column for each block.
    late, early = np.zeros((2, blocks * length)), np.zeros((2, blocks * length + max_lag))
    late[0, :n], early[0, max_lag : max_lag + n] = present, past
    late[1], early[1] = late[0] ** 2, early[0] ** 2
    now = late.reshape(2, blocks, length).transpose(0, 2, 1).copy()
    before = _view(early, (2, length + max_lag, blocks), (early.shape[1], 1, length)).copy()
    lagged = _view(before, (2, max_lag + 1, length, blocks), (before[0].size, blocks, blocks, 1))
    lagged = lagged[:, ::-1]
    starts = np.array([0, *breaks])
    if len(breaks):
        ages = np.arange(blocks * length) - starts.repeat(np.diff(starts, append=blocks * length))
        inside = (lag <= ages.reshape(blocks, length).T for lag in range(max_lag + 1))
        parts = [(lagged[:, lag] * now * mask).sum(axis=1) for lag, mask in enumerate(inside)]
        sums, squares = np.stack(parts, axis=1)
    else:
        sums, squares = np.einsum("kltb,ktb->klb", lagged, now)
    # Sparse series seldom coincide, and a lack of coincidences must not shrink the spread.
    usual = (present @ present) * (past @ past) / n**2 + 1e-12
    counts = np.maximum(np.diff(starts, append=n) - np.arange(max_lag + 1)[:, None], 1).sum(axis=1)
    # Scaling each block by its own spread keeps the columns uncorrelated in a bursty series.
    scores = (sums / np.sqrt(np.maximum(squares, usual * length / 2))) @ cosines(
        blocks, min(max(blocks * 3 // 8, 2), _COSINE_COUNTS[-1])
    )
    if max_lag >= _NULL_LAGS:
        # Long calm spells make the shocks smooth, which inflates the scores at all lags alike.
        # A real link lifts a few lags, so the median over the lags measures the inflation.
        median = np.partition(scores**2, max_lag // 2, axis=0)[max_lag // 2]
        scores /= np.sqrt(np.maximum(median / _USUAL_MEDIAN, 1))
    scores[:, 0] = sums.sum(axis=1) / np.sqrt(np.maximum(squares.sum(axis=1), usual * counts))
    return scores


def _view(values: FloatArray, shape: tuple[int, ...], steps: tuple[int, ...]) -> FloatArray:
    """Overlapping windows on a contiguous array, which moves by `steps` entries along each axis."""
    return np.ndarray(shape, float, values, strides=[values.itemsize * step for step in steps])


@lru_cache(maxsize=8)
def cosines(n: int, count: int) -> FloatArray:
    """The `count` slowest cosines on `n` points as columns, from the constant one."""
    angles = np.pi * np.outer((np.arange(n) + 0.5) / n, np.arange(count))
    return np.sqrt(2 / n) * np.cos(angles)


@lru_cache(maxsize=32)
def _prior(n_lags: int, n_cosines: int) -> tuple[IntArray, IntArray, IntArray, FloatArray]:
    """The alternatives: a window of lags times the slowest few cosines, at some signal ratio.

    Short windows that start at once are the likeliest, and any delay keeps a small share.
    """
    windows = [(0, width, 1 / width) for width in _WIDTHS if width <= n_lags]
    delays = range(1, n_lags)
    windows += [(d, min(d + w, n_lags), 0.1 / len(delays)) for d in delays for w in (1, 4)]
    starts, stops, weights = (np.array(column) for column in zip(*windows, strict=True))
    counts = np.unique(np.minimum(_COSINE_COUNTS, n_cosines))
    sizes = np.outer(stops - starts, counts).ravel()
    prior = np.outer(weights, counts**-0.5).ravel()
    offsets = np.log(prior / prior.sum() / len(_SIGNAL_RATIOS))
    offsets = offsets - sizes / 2 * np.log1p(_SIGNAL_RATIOS)
    return starts, stops, counts, offsets


def evidence(scores: FloatArray) -> float:
    """The evidence that some of the (lags, cosines) z-scores have a nonzero mean."""
    starts, stops, counts, offsets = _prior(*scores.shape)
    sums = np.zeros((len(scores) + 1, len(counts)))
    sums[1:] = (scores**2).cumsum(axis=1)[:, counts - 1].cumsum(axis=0)
    slopes = 0.5 * _SIGNAL_RATIOS / (1 + _SIGNAL_RATIOS)
    terms = offsets + slopes * (sums[stops] - sums[starts]).ravel()
    top = terms.max()
    return float(2 * (top + np.log(np.exp(np.maximum(terms - top, -50)).sum())))


def drift_evidence(shocks: FloatArray, breaks: Sequence[int] = ()) -> float:
    """The evidence that the autocorrelation of tamed shocks changes over time."""
    # Bartlett's factor of a series with itself is a sum of squares, which chance alone inflates.
    return evidence(_white_scores(shocks, shocks, 6, breaks)[1:, 1:_SLOW_COSINES])


def shared_variance(first: FloatArray, second: FloatArray) -> float:
    """The mean squared same-time correlation of two tamed series, whose sign may change."""
    products = (first * second)[: len(first) // _MIN_BLOCK * _MIN_BLOCK].reshape(-1, _MIN_BLOCK)
    # Only products of different rows enter, so independent series give 0 on average.
    pairs = products.sum(axis=1) ** 2 - (products**2).sum(axis=1)
    return float(np.clip(pairs.mean() / (_MIN_BLOCK * (_MIN_BLOCK - 1)), 0, 1))
