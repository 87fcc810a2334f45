"""Score tests on shocks, each summed up as *evidence*: twice the log of a Bayes factor.

Evidence is about -2 when nothing is there, and passes 6 by chance less than once in a hundred.
Every statistic is divided by its own observed spread, so that changing variance and heavy tails
do not inflate it.
"""

from collections.abc import Sequence
from functools import lru_cache
from math import log

import numpy as np
from numpy.typing import NDArray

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
_KEPT_ROWS = 10_000
_USUAL_MEDIAN = 0.7
"""A median of squared z-scores is 0.455 on average, and seldom above this."""
_SIGNAL_RATIOS = np.array([0.5, 2, 8, 64, 1024])[:, None]
"""The prior's values for a statistic's variance under the alternative, less one."""
_SLOPES = 0.5 * _SIGNAL_RATIOS / (1 + _SIGNAL_RATIOS)
_WIDTHS = (1, 2, 3, 4, 6, 8, 12, 16, 32, 64)


def tame(shocks: FloatArray, variance: FloatArray) -> FloatArray:
    """Shocks freed of their envelope, softly clipped and standardised."""
    tamed = shocks / np.sqrt(variance + shocks * shocks / _CLIP**2)
    tamed -= float(tamed.sum()) / len(tamed)
    tamed *= 1 / max(float(tamed.dot(tamed)) / len(tamed), 1e-24) ** 0.5
    return tamed


def cross_scores(
    present: FloatArray, past: FloatArray, max_lag: int, breaks: Sequence[int] = ()
) -> FloatArray:
    """z-scores of ``present[t] * past[t - lag]`` against slow cosines in t.

    The shape is (max_lag + 1, cosines). Column 0 tests a constant correlation and the others one
    that drifts. All are standard normal, or a little narrower, when the two are independent.
    Products across one of the `breaks`, the rows at which a recording starts, are left out.
    """
    # Bartlett's factor: where both series are smooth, neighbouring products repeat each other.
    inflation = 1 + 2 * float(_autocorrelations(present).dot(_autocorrelations(past)))
    return _white_scores(present, past, max_lag, breaks) / max(inflation, 1) ** 0.5


def _autocorrelations(series: FloatArray) -> FloatArray:
    """A graph search meets the same shocks many times, so those of short series are kept."""
    compute = _kept_autocorrelations if len(series) <= _KEPT_ROWS else _fresh_autocorrelations
    return compute(series.astype(np.float32).tobytes())


def _fresh_autocorrelations(singles: bytes) -> FloatArray:
    series = np.frombuffer(singles, np.float32)
    padding = np.zeros(min(max(len(series) // 8, 1), _BARTLETT_LAGS) - 1, np.float32)
    sums = np.correlate(np.concatenate([series, padding]), series).astype(float)
    return sums[1:] / (sums[0] + 1e-300)


_kept_autocorrelations = lru_cache(maxsize=256)(_fresh_autocorrelations)


def _white_scores(
    present: FloatArray, past: FloatArray, max_lag: int, breaks: Sequence[int]
) -> FloatArray:
    """`cross_scores` when one of the two series is white."""
    n = len(present)
    length = max(-(-n // _BLOCKS), _MIN_BLOCK)
    blocks = -(-n // length)
    # The second layer holds the squares. Single precision is ample for a z-score, and faster.
    both = np.zeros((2, 2, max_lag + blocks * length), np.float32)
    both[0, 0, max_lag : max_lag + n], both[0, 1, max_lag : max_lag + n] = present, past
    np.square(both[0], both[1])
    # Time runs down the columns, one for each layer and block, and each has its past above it.
    size = both.shape[2]
    folded = _view(both, (2, max_lag + length, 2, blocks), (size, 1, 2 * size, length))
    now, before = folded[0, max_lag:].copy(), folded[1].copy()
    lagged = _view(before, (max_lag + 1, length, 2, blocks), (2 * blocks, 2 * blocks, blocks, 1))
    lagged = lagged[::-1]
    if len(breaks):
        starts = np.array([0, *breaks])
        ages = np.arange(blocks * length) - starts.repeat(np.diff(starts, append=blocks * length))
        ages = ages.reshape(blocks, 1, length).T
        by_lag = np.array([(rows * now * (lag <= ages)).sum(0) for lag, rows in enumerate(lagged)])
    else:
        by_lag = np.einsum("ltkb,tkb->lkb", lagged, now)
    products = by_lag.swapaxes(0, 1)
    # Sparse series seldom coincide, and a lack of coincidences must not shrink the spread.
    usual = float(present.dot(present) * past.dot(past)) / n**2 + 1e-12
    # Scaling each block by its own spread keeps the columns uncorrelated in a bursty series.
    scaled = np.maximum(products[1], usual * length / 2)
    np.divide(products[0], np.sqrt(scaled, scaled), scaled)
    waves, ones = _block_waves(blocks)
    scores = scaled.dot(waves)
    if max_lag >= _NULL_LAGS:
        # Long calm spells make the shocks smooth, which inflates the scores at all lags alike.
        # A real link lifts a few lags, so the median over the lags measures the inflation.
        squares = np.square(scores.T, order="C")
        squares.sort()
        scores /= np.sqrt(np.maximum(squares[:, max_lag // 2] / _USUAL_MEDIAN, 1))
    scores, totals = scores.astype(float), by_lag.reshape(-1, blocks).dot(ones).reshape(-1, 2).T
    least = usual * _n_products(n, max_lag, tuple(breaks))
    scores[:, 0] = totals[0] / np.sqrt(np.maximum(totals[1], least))
    return scores


@lru_cache(maxsize=8)
def _block_waves(blocks: int) -> tuple[NDArray[np.float32], NDArray[np.float32]]:
    """The cosines that the blocks' scores are tested against, and ones to sum them with."""
    waves = cosines(blocks, min(max(blocks * 3 // 8, 2), _COSINE_COUNTS[-1]))
    return waves.astype(np.float32), np.ones(blocks, np.float32)


def _view(values: NDArray, shape: tuple[int, ...], steps: tuple[int, ...]) -> NDArray:
    """Overlapping windows on a contiguous array, which moves by `steps` entries along each axis."""
    return np.ndarray(shape, values.dtype, values, 0, [values.itemsize * step for step in steps])


@lru_cache(maxsize=16)
def _n_products(n: int, max_lag: int, breaks: tuple[int, ...]) -> IntArray:
    """How many products there are at each lag."""
    return np.maximum(np.diff([0, *breaks, n]) - np.arange(max_lag + 1)[:, None], 1).sum(axis=1)


@lru_cache(maxsize=8)
def cosines(n: int, count: int) -> FloatArray:
    """The `count` slowest cosines on `n` points as columns, from the constant one."""
    angles = np.pi * np.outer((np.arange(n) + 0.5) / n, np.arange(count))
    return np.sqrt(2 / n) * np.cos(angles)


@lru_cache(maxsize=32)
def _prior(n_lags: int, n_cosines: int) -> tuple[IntArray, IntArray, FloatArray, FloatArray]:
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
    return starts, stops, (np.arange(n_cosines)[:, None] < counts).astype(float), offsets


def evidence(scores: FloatArray) -> float:
    """The evidence that some of the (lags, cosines) z-scores have a nonzero mean."""
    starts, stops, slowest, offsets = _prior(*scores.shape)
    sums = np.zeros((len(scores) + 1, slowest.shape[1]))
    (scores * scores).dot(slowest).cumsum(axis=0, out=sums[1:])
    terms = _SLOPES.dot((sums.take(stops, 0) - sums.take(starts, 0)).reshape(1, -1))
    terms += offsets
    top = terms.item(terms.argmax())
    terms -= top
    # The floor is too small to change the sum, and keeps `exp` away from slow denormal numbers.
    singles = terms.astype(np.float32).clip(-60, 0)
    return 2 * (top + log(np.exp(singles, singles).sum()))


def drift_evidence(shocks: FloatArray, breaks: Sequence[int] = ()) -> float:
    """The evidence that the autocorrelation of tamed shocks changes over time."""
    # Bartlett's factor of a series with itself is a sum of squares, which chance alone inflates.
    return evidence(_white_scores(shocks, shocks, 6, breaks)[1:, 1:_SLOW_COSINES])


def shared_variance(first: FloatArray, second: FloatArray) -> float:
    """The mean squared same-time correlation of two tamed series, whose sign may change."""
    products = (first * second)[: len(first) // _MIN_BLOCK * _MIN_BLOCK].reshape(-1, _MIN_BLOCK)
    # Only products of different rows enter, so independent series give 0 on average.
    pairs = products.sum(axis=1) ** 2 - (products**2).sum(axis=1)
    return min(max(float(pairs.mean()) / (_MIN_BLOCK * (_MIN_BLOCK - 1)), 0), 1)
