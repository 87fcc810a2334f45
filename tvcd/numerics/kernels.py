"""Low-rank factors of the Gaussian kernel matrix exp(-d^2 / M) of a series."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike, DTypeLike, NDArray
from scipy.spatial.distance import pdist

from tvcd.contract import FloatArray
from tvcd.errors import InputError

__all__ = ["kernel_factor", "kernel_features", "median_squared_distance"]

_MIN_LENGTH = 8
_MEDIAN_POINTS = 128
_PIVOT_CANDIDATES = 4096
_TAIL_POINTS = 64
# These bound a factor's cost: far outliers take a column each and carry almost no weight.
_MAX_RANK = 256
_MAX_ENTRIES = 2**26
# Flooring the kernel at exp(-30) keeps out subnormal numbers, which are very slow.
_MAX_EXPONENT = 30


def median_squared_distance(x: ArrayLike) -> float:
    """The median of the nonzero squared distances between samples, M.

    It is taken over 128 evenly spaced ranks (rows, for several columns), so it is deterministic.

    Parameters
    ----------
    x : (time,) or (time, columns)
    """
    points = as_points(x)
    distances = pdist(_spread_sample(points, _MEDIAN_POINTS), "sqeuclidean")
    distances = distances[distances > 0]
    if not distances.size:
        return float(np.sum(np.ptp(points, axis=0) ** 2)) or 1.0
    middle = distances.size // 2
    return float(np.partition(distances, middle)[middle])


def kernel_factor(
    x: ArrayLike, *, tolerance: float = 1e-6, dtype: DTypeLike = np.float64
) -> NDArray[np.floating]:
    """A factor F of the centred Gaussian kernel matrix, H K H = F F^T, by pivoted Cholesky.

    Parameters
    ----------
    x : (time,) or (time, columns)
    tolerance
        The mean of the diagonal of K that may be left unexplained.
    dtype
        The precision to work in. Single precision supports a `tolerance` down to 1e-6.

    Returns
    -------
    factor : (time, rank)
        The rank is about 20 for one column without heavy tails. It stops at 256 (sooner beyond
        260,000 rows) even if `tolerance` is not met.
    """
    points = as_points(x)
    scaled = (points - points.mean(axis=0)) / np.sqrt(median_squared_distance(points))
    rows, _ = _pivoted_cholesky(scaled.astype(dtype), tolerance)
    rows -= rows.mean(axis=1, keepdims=True)
    return rows.T


def kernel_features(
    x: ArrayLike, *, tolerance: float = 1e-5
) -> Callable[[FloatArray], NDArray[np.float32]]:
    """A function that gives rows of an uncentred factor of K, for series too long to hold it.

    Parameters
    ----------
    x : (time,) or (time, columns)
    tolerance
        As in `kernel_factor`, on 4096 evenly spaced ranks and the 64 outermost points.

    Returns
    -------
    features
        Maps samples, (..., columns), to their rows of the factor, (..., rank).
    """
    points = as_points(x)
    width = np.sqrt(median_squared_distance(points))
    centre = points.mean(axis=0)
    distances = np.abs(points - centre).max(axis=1)
    tail = np.argpartition(distances, -min(_TAIL_POINTS, len(points)))[-_TAIL_POINTS:]
    sample = (
        np.concatenate([_spread_sample(points, _PIVOT_CANDIDATES), points[tail]]) - centre
    ) / width
    rows, pivots = _pivoted_cholesky(sample, tolerance)
    anchors = sample[pivots].T.astype(np.float32)
    mixing = np.linalg.inv(rows[:, pivots]).astype(np.float32)

    def features(samples: FloatArray) -> NDArray[np.float32]:
        scaled = ((samples - centre) / width).astype(np.float32).reshape(-1, len(centre))
        kernel = _kernel(anchors[:, :, None], scaled.T)
        return (kernel.T @ mixing).reshape(*samples.shape[:-1], -1)

    return features


def as_points(x: ArrayLike) -> FloatArray:
    """Check that `x` is finite and long enough, and give it the shape (time, columns)."""
    points = np.asarray(x, dtype=float)
    if points.ndim not in (1, 2) or len(points) < _MIN_LENGTH or not points.size:
        raise InputError(
            f"HSIC needs an array of shape (time,) or (time, columns) with at least "
            f"{_MIN_LENGTH} rows, not {points.shape}."
        )
    if not np.isfinite(points).all():
        raise InputError("HSIC needs finite values. Remove the rows with NaN or infinity.")
    return points.reshape(len(points), -1)


def _spread_sample(points: FloatArray, size: int) -> FloatArray:
    if len(points) <= size:
        return points
    half = np.arange(1, size, 2) * len(points) // (2 * size)
    ranked = np.sort(points, axis=0) if points.shape[1] == 1 else points
    # Ranks counted from both ends treat x and -x alike.
    return ranked[np.concatenate([half, -1 - half])]


def _kernel(left: NDArray[np.floating], right: NDArray[np.floating]) -> NDArray[np.floating]:
    """exp(-d^2) between points whose first axis is the column. The other axes broadcast."""
    exponent = np.square(left[0] - right[0])
    for column in range(1, len(left)):
        exponent += np.square(left[column] - right[column])
    np.minimum(exponent, _MAX_EXPONENT, out=exponent)
    return np.exp(np.negative(exponent, out=exponent), out=exponent)


def _pivoted_cholesky(
    points: NDArray[np.floating], tolerance: float
) -> tuple[NDArray[np.floating], list[int]]:
    """R, (rank, time), with R^T R close to exp(-d^2), and the points on which it is exact."""
    length, columns = len(points), np.ascontiguousarray(points.T)
    max_rank = min(length, _MAX_RANK, max(32, _MAX_ENTRIES // length))
    rows = np.empty((min(max_rank, 32), length), dtype=points.dtype)
    unexplained = np.ones(length, dtype=points.dtype)
    pivots: list[int] = []
    for rank in range(max_rank):
        if rank == len(rows):
            rows = np.concatenate([rows, np.empty_like(rows[: max_rank - rank])])
        pivot = int(unexplained.argmax())
        row = _kernel(columns, points[pivot])
        row -= rows[:rank, pivot] @ rows[:rank]
        row /= np.sqrt(unexplained[pivot])
        rows[rank] = row
        pivots.append(pivot)
        unexplained -= row * row
        if unexplained.sum() <= tolerance * length:
            break
    return rows[: len(pivots)], pivots
