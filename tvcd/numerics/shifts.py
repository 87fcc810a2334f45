"""The HSIC statistic of two series under circular shifts of the second.

With H K H = F F^T and H L H = G G^T, the statistic at a shift is the sum over pairs of columns of
F and G of their squared circular cross-correlation there, so FFTs give all shifts at once.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import fft

from tvcd.contract import FloatArray, IntArray
from tvcd.numerics.kernels import Factor, kernel_features

_Transforms = NDArray[np.complexfloating]

# Shifts of an exactly periodic series tie with the statistic, up to rounding.
_TIE = 1 - 1e-5
# The share of the null's mean whose variation from shift to shift is ignored.
_NEGLIGIBLE_SHARE = 4e-6
# The share that a ranking leaves out at first, and the multiple of it that counts as close.
_SCREENED_SHARE = 2e-3
_CLOSE = 2
# Summing more shifts than this one by one costs more than transforming every pair.
_MAX_CLOSE = 48
# Work is done in batches of these sizes, so that it stays in the processor's cache.
_BATCH_SAMPLES = 2**16
_BATCH_REMAINDERS = 16
# At a length with a larger prime factor, a padded transform folded back is the faster way.
_MAX_PRIME = 61


def every_shift(left: Factor, right: Factor) -> FloatArray:
    """The statistic at each shift, (time,). The lightest pairs add only their expected value."""
    total, light_weight = _heavy_sum(left, right, _NEGLIGIBLE_SHARE)
    return (total + light_weight / (len(total) - 1)) / len(total) ** 2


def count_exceeding(statistics: FloatArray, shifts: IntArray) -> int:
    """How many of `statistics[shifts]` reach the unshifted one, `statistics[0]`."""
    return int(np.count_nonzero(statistics[shifts] >= _TIE * statistics[0]))


def screen_exceeding(left: Factor, right: Factor, shifts: IntArray) -> int:
    """`count_exceeding` of `every_shift`, from about half of the transforms.

    The heaviest pairs give a lower bound at every shift, and only the shifts where it falls just
    short are summed in full. One that the lightest pairs alone lift from further below is missed.
    """
    bounds, _ = _heavy_sum(left, right, _SCREENED_SHARE)
    observed = _TIE * _full_sum(left, right, 0)
    shortfalls = observed - bounds[shifts]
    reach = _CLOSE * _SCREENED_SHARE * max(observed, bounds.mean())
    close = shifts[(shortfalls > 0) & (shortfalls <= reach)].tolist()
    if len(close) > _MAX_CLOSE:
        return count_exceeding(every_shift(left, right), shifts)
    lifted = sum(_full_sum(left, right, shift) >= observed for shift in close)
    return int(np.count_nonzero(shortfalls <= 0)) + lifted


def spaced_shifts(x: FloatArray, y: FloatArray, stride: int) -> FloatArray:
    """The statistic of two (time, columns) series at the multiples of `stride`, a divisor of time.

    Such a shift keeps each row's remainder modulo `stride`, so the cross-correlation is a sum over
    the remainders of short ones: in the frequency domain, a matrix product.
    """
    count = len(x) // stride
    maps = [kernel_features(points) for points in (x, y)]
    tables = [points.reshape(count, stride, -1) for points in (x, y)]
    products: Any = 0
    sums = []
    for start in range(0, stride, _BATCH_REMAINDERS):
        left, right = (
            fft.rfft(features(table[:, start : start + _BATCH_REMAINDERS]), axis=0)
            for features, table in zip(maps, tables, strict=True)
        )
        sums.append([left[0].real.copy(), right[0].real.copy()])
        products += np.conjugate(left, out=left).mT @ right
    # Centring the features changes only the zero frequency.
    left, right = (np.concatenate(side, dtype=float) for side in zip(*sums, strict=True))
    products[0] = (left - left.mean(axis=0)).T @ right
    correlations = fft.irfft(products.reshape(len(products), -1), count, axis=0)
    return np.vecdot(correlations, correlations).astype(float) / len(x) ** 2


def _full_sum(left: Factor, right: Factor, shift: int) -> float:
    """time^2 times the statistic at one shift."""
    split = left.rows.shape[1] - shift
    products = left.rows[:, :split] @ right.rows[:, shift:].T
    products += left.rows[:, split:] @ right.rows[:, :shift].T
    return float(np.vdot(products, products))


def _heavy_sum(left: Factor, right: Factor, share: float) -> tuple[FloatArray, float]:
    """`_full_sum` at every shift without the lightest pairs of rows, and those pairs' weight.

    The weights fall geometrically, so that most pairs together hold at most `share` of them.
    """
    weights = np.outer(left.weights, right.weights)
    ranked = np.sort(weights, axis=None)
    cumulative = ranked.cumsum()
    is_heavy = weights >= ranked[cumulative.searchsorted(share * cumulative[-1])]
    # Both factors have their heaviest row first, so a row's partners are the other's first rows.
    partners = [count for count in is_heavy.sum(axis=1).tolist() if count]

    length = left.rows.shape[1]
    size = _transform_size(length)
    conjugates = fft.rfft(left.rows[: len(partners)], size).conj()
    total = np.zeros(length)
    for products in _products(conjugates, fft.rfft(right.rows[: partners[0]], size), partners):
        correlations = fft.irfft(products, size, norm="forward")  # Scaled once, at the end.
        if size != length:
            correlations = correlations[:, :length] + correlations[:, -length:]
        total += np.einsum("it,it->t", correlations, correlations)
    return total / size**2, float(weights[~is_heavy].sum())


@lru_cache(maxsize=16)
def _transform_size(length: int) -> int:
    rest = length
    for factor in range(2, _MAX_PRIME + 1):
        while rest % factor == 0:
            rest //= factor
    return length if rest == 1 else fft.next_fast_len(2 * length, real=True)


def _products(left: _Transforms, right: _Transforms, partners: list[int]) -> Iterator[_Transforms]:
    """Row i of `left` times the first ``partners[i]`` rows of `right`, in batches.

    Each batch overwrites the one before.
    """
    rows = max(len(right), _BATCH_SAMPLES // (2 * right.shape[1]))
    batch, filled = np.empty((rows, right.shape[1]), right.dtype), 0
    for row, count in zip(left, partners, strict=True):
        if filled + count > len(batch):
            yield batch[:filled]
            filled = 0
        np.multiply(row, right[:count], out=batch[filled : filled + count])
        filled += count
    yield batch[:filled]
