"""Kernel tests of independence (HSIC), computed from low-rank factors of the kernel matrices.

No function here forms a (time, time) matrix. The kernel of a series is exp(-d^2 / M), where M is
its `median_squared_distance`, so no result depends on units or offsets.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray
from scipy import fft, special

from tvcd.contract import FloatArray, IntArray
from tvcd.errors import InputError
from tvcd.numerics.kernels import as_points, kernel_factor, kernel_features, median_squared_distance

__all__ = [
    "HsicTest",
    "ShiftHsicTest",
    "hsic_by_shift",
    "iid_hsic",
    "joint_hsic",
    "kernel_factor",
    "median_squared_distance",
    "shift_hsic",
]

_MAX_HEAD = 49
_HEAD_CORRELATION = 0.2
_MAX_ALL_SHIFTS = 2048
_SPACED_SHIFTS = 1024
# What single precision supports, and enough for statistics within 1e-3 of the dense sums.
_SHIFT_TOLERANCE = 1e-5
# The share of the null's mean whose variation from shift to shift is ignored.
_NEGLIGIBLE_SHARE = 4e-6
# Work is done in batches of these sizes, so that it stays in the processor's cache.
_BATCH_SAMPLES = 2**16
_BATCH_REMAINDERS = 16


@dataclass(frozen=True)
class HsicTest:
    """A test of the hypothesis that two series are independent.

    Attributes
    ----------
    statistic
        The biased HSIC of same-time pairs, trace(K H L H) / time^2.
    p_value
        Small when the series are dependent.
    """

    statistic: float
    p_value: float


@dataclass(frozen=True, eq=False)
class ShiftHsicTest(HsicTest):
    """An `HsicTest` with its null sample.

    Attributes
    ----------
    shifts : (m,)
        The circular shifts of the second series.
    null : (m,)
        The statistic at each of them.
    """

    shifts: IntArray
    null: FloatArray


def iid_hsic(x: ArrayLike, y: ArrayLike) -> HsicTest:
    """The HSIC test for independent samples, with the gamma approximation (Gretton et al. 2008).

    It rejects too often when both series are autocorrelated: use `shift_hsic` if they are long.

    Parameters
    ----------
    x, y : (time,) or (time, columns)
    """
    left, right = (kernel_factor(points) for points in _paired(x, y))
    n = len(left)
    statistic = _squared_norm(left.T @ right) / n**2
    mean = _squared_norm(left) * _squared_norm(right) / (n * (n - 1) ** 2)
    variance = (
        2 * (n - 4) * (n - 5) / (n * (n - 1) * (n - 2) * (n - 3))
        * _squared_norm(left.T @ left) * _squared_norm(right.T @ right) / n**4
    )  # fmt: skip
    if variance == 0:  # A constant is independent of everything.
        return HsicTest(0.0, 1.0)
    p_value = special.gammaincc(mean**2 / variance, statistic * mean / variance)
    return HsicTest(statistic, float(p_value))


def shift_hsic(x: ArrayLike, y: ArrayLike, *, head: int | None = None) -> ShiftHsicTest:
    """The HSIC test for random processes (HSICp; Chwialkowski and Gretton 2014).

    The null sample is the statistic under circular shifts of `y`, which keep each series'
    autocorrelation and break the link between them. Up to 2048 rows every shift is used. A longer
    series gets at most 1024 shifts, evenly spaced round the circle, so that the cost is linear;
    for that, up to 3% of its rows are left off the end.

    Parameters
    ----------
    x, y : (time,) or (time, columns)
    head
        The smallest shift, either way round the circle. By default, the first lag at which the
        two series' mean autocorrelation is below 0.2, at most 49.
    """
    left, right = _paired(x, y)
    length = len(left)
    if head is None:
        head = _decorrelation_lag(np.concatenate([left, right], axis=1))
    elif not 1 <= head <= length // 2:
        raise InputError(f"head must be from 1 to half the length ({length // 2}), not {head}.")
    stride = 1 if length <= _MAX_ALL_SHIFTS else -(-length // _SPACED_SHIFTS)
    if stride == 1:
        statistics = hsic_by_shift(left, right)
    else:
        count = length // stride
        while fft.next_fast_len(count) != count:
            count -= 1
        length = count * stride
        statistics = _hsic_by_stride(left[:length], right[:length], stride)
    shifts = np.arange(0, length, stride)
    is_far = np.minimum(shifts, length - shifts) >= head
    shifts, null = shifts[is_far], statistics[is_far]
    # Shifts of an exactly periodic series tie with the statistic, up to rounding.
    exceeding = int(np.count_nonzero(null >= statistics[0] * (1 - 1e-5)))
    return ShiftHsicTest(float(statistics[0]), (1 + exceeding) / (1 + len(null)), shifts, null)


def joint_hsic(values: ArrayLike) -> HsicTest:
    """A test that several random processes are jointly independent.

    They are exactly when each is independent of all those before it taken together. Each of these
    hypotheses gets a `shift_hsic`, and the smallest p-value a Bonferroni factor.

    Parameters
    ----------
    values : (time, columns)
        The power falls as the columns grow in number, and depends on their order.
    """
    points = as_points(values)
    if points.shape[1] < 2:
        raise InputError("A test of joint independence needs at least two columns.")
    # One kernel spans several columns, so they must share a scale.
    points = points / np.sqrt([median_squared_distance(column) for column in points.T])
    tests = [shift_hsic(points[:, :last], points[:, last]) for last in range(1, points.shape[1])]
    strongest = min(tests, key=lambda test: test.p_value)
    return HsicTest(strongest.statistic, min(1.0, len(tests) * strongest.p_value))


def hsic_by_shift(x: ArrayLike, y: ArrayLike) -> FloatArray:
    """The biased HSIC of the pairs (x[t], y[(t + s) % time]) for every shift s.

    With H K H = F F^T and H L H = G G^T, the statistic at s is the sum over pairs of columns of
    F and G of their squared circular cross-correlation at s, so FFTs give all shifts at once.

    Parameters
    ----------
    x, y : (time,) or (time, columns)

    Returns
    -------
    statistics : (time,)
        Within 1e-3 of the dense sums, relatively.
    """
    (left, left_weights), (right, right_weights) = map(_principal_rows, _paired(x, y))
    length = left.shape[1]
    # At a length with a large prime factor, a padded transform folded back is the faster way.
    size = length if fft.next_fast_len(length) == length else fft.next_fast_len(2 * length, True)
    left, right = fft.rfft(left, size), fft.rfft(right, size)
    np.conjugate(left, out=left)

    # The weights fall geometrically, so most pairs of rows hardly matter: the lightest add
    # their expected value in place of a transform.
    weights = np.outer(left_weights, right_weights).ravel()
    order = np.argsort(weights)
    is_light = np.cumsum(weights[order]) <= _NEGLIGIBLE_SHARE * weights.sum()
    total = np.full(length, weights[order[is_light]].sum() / (length - 1))
    left_rows, right_rows = np.divmod(order[~is_light], len(right))
    step = max(1, _BATCH_SAMPLES // size)
    for start in range(0, len(left_rows), step):
        products = left[left_rows[start : start + step]]
        products *= right[right_rows[start : start + step]]
        correlations = fft.irfft(products, size, overwrite_x=True)
        if size != length:
            correlations = correlations[:, :length] + correlations[:, -length:]
        total += np.einsum("it,it->t", correlations, correlations)
    return total / length**2


def _hsic_by_stride(x: FloatArray, y: FloatArray, stride: int) -> FloatArray:
    """`hsic_by_shift` at the multiples of `stride`, which must divide the length.

    Such a shift keeps each row's remainder modulo `stride`, so the cross-correlation is a sum over
    the remainders of short ones: in the frequency domain, a matrix product.
    """
    count = len(x) // stride
    maps = [kernel_features(points, tolerance=_SHIFT_TOLERANCE) for points in (x, y)]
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


def _principal_rows(points: FloatArray) -> tuple[NDArray[np.floating], FloatArray]:
    """A kernel factor with orthogonal rows, (rank, time), and their squared norms."""
    rows = kernel_factor(points, tolerance=_SHIFT_TOLERANCE, dtype=np.float32).T
    weights, rotation = np.linalg.eigh((rows @ rows.T).astype(float))
    return rotation.T.astype(rows.dtype) @ rows, np.maximum(weights, 0)


def _decorrelation_lag(columns: FloatArray) -> int:
    # For independent standardised series, this is the autocorrelation of their sum, which the
    # reference uses. Leaving out the cross terms makes it blind to the series' signs as well.
    rows = np.ascontiguousarray(columns.T)
    rows -= rows.mean(axis=1, keepdims=True)
    rows /= np.maximum(np.linalg.norm(rows, axis=1, keepdims=True), np.finfo(float).tiny)
    longest = min(_MAX_HEAD, len(columns) // 4)
    for lag in range(1, longest):
        if sum(row[lag:] @ row[:-lag] for row in rows) < _HEAD_CORRELATION * len(rows):
            return lag
    return longest


def _squared_norm(matrix: NDArray[np.floating]) -> float:
    return float(np.einsum("ij,ij->", matrix, matrix))


def _paired(x: ArrayLike, y: ArrayLike) -> tuple[FloatArray, FloatArray]:
    left, right = as_points(x), as_points(y)
    if len(left) != len(right):
        raise InputError(f"HSIC needs series of one length, not {len(left)} and {len(right)}.")
    return left, right
