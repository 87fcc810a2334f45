"""Normal equations for regressions whose coefficients are cubic B-splines in time.

The knots are evenly spaced, and level l has 2**l intervals, hence 2**l + 3 basis functions. Only
four of them are nonzero at any time, so the Gram matrix is banded, and on each interval it is a
fixed combination of the moments ``sum_t tau**k v_t v_t'``, where tau runs from 0 to 1 across the
interval. Two neighbouring intervals' moments give their union's. One pass over the data therefore
yields the exact Gram matrix of every level.
"""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from math import comb

import numpy as np

from tvcd.contract import FloatArray, IntArray

__all__ = ["SplineMoments", "basis", "evaluate", "gram_of", "n_basis", "nested_basis"]

# Row i holds the powers of tau of the i-th basis function that is nonzero on an interval.
_PIECES = np.array([[1, -3, 3, -1], [4, 0, -6, 3], [1, 3, 3, -3], [0, 0, 0, 1]]) / 6
# A basis function spans four intervals. Its products there with itself and the next three.
_PRODUCTS = np.array(
    [
        [
            np.convolve(_PIECES[i], _PIECES[i + step]) if i + step < 4 else np.zeros(7)
            for i in (3, 2, 1, 0)
        ]
        for step in range(4)
    ]
).reshape(4, 28)
# The same for the function itself, which has no power of tau above 3.
_ITSELF = np.pad(_PIECES[::-1], ((0, 0), (0, 3))).ravel()
# tau**k of the union of two intervals, in powers of the left and then the right interval's own tau.
_UNION = np.hstack([np.eye(7), [[comb(k, j) for j in range(7)] for k in range(7)]])
_UNION /= 2.0 ** np.arange(7)[:, None]
_CHUNK_ROWS = 4096


def n_basis(level: int) -> int:
    """The number of basis functions at `level`."""
    return 2**level + 3


def _locate(rows: IntArray, n_rows: int, level: int) -> tuple[IntArray, FloatArray]:
    position = (rows + 0.5) * (2**level / n_rows)
    interval = position.astype(np.intp)
    return interval, position - interval


def basis(rows: IntArray, n_rows: int, level: int) -> FloatArray:
    """The basis functions at `rows` out of `n_rows`, of shape (len(rows), n_basis(level))."""
    interval, tau = _locate(rows, n_rows, level)
    values = np.zeros((len(rows), n_basis(level)))
    local = np.vander(tau, 4, increasing=True) @ _PIECES.T
    np.put_along_axis(values, interval[:, None] + np.arange(4), local, axis=1)
    return values


@lru_cache(maxsize=8)
def nested_basis(level: int) -> FloatArray:
    """Orthonormal spline coefficients at `level`, as columns that run from smooth to rough.

    The first column is a constant, and the first ``n_basis(l)`` span the splines of level l.
    """
    if level == 0:
        return np.linalg.qr(np.vander(np.arange(4.0), increasing=True))[0]
    rows = np.arange(4 * 2**level)
    fine, coarse = (basis(rows, len(rows), one) for one in (level, level - 1))
    refined = np.linalg.lstsq(fine, coarse @ nested_basis(level - 1))[0]
    return np.linalg.qr(refined, mode="complete")[0]


def evaluate(coefficients: FloatArray, n_rows: int, level: int) -> FloatArray:
    """The splines with the given (..., n_basis(level)) coefficients, at every row."""
    values = np.empty((*coefficients.shape[:-1], n_rows))
    for start in range(0, n_rows, _CHUNK_ROWS):
        chunk, out = _chunk(n_rows, level, start), values[..., start:]
        for part, functions, local in chunk.pieces:
            np.matmul(coefficients[..., functions], local, out[..., part])
    return values


class _Chunk:
    """The rows from `start` that are worked on at once.

    Attributes
    ----------
    powers : (3, 1, rows)
        tau, its square and its cube.
    pieces
        For each interval that it meets: its rows, its four basis functions, and their values there.
    """

    def __init__(self, n_rows: int, level: int, start: int) -> None:
        interval, tau = _locate(np.arange(start, min(start + _CHUNK_ROWS, n_rows)), n_rows, level)
        places, firsts = np.unique(interval, return_index=True)
        powers = np.vander(tau, 4, increasing=True).T
        self.powers, local = powers[1:, None].copy(), _PIECES @ powers
        edges = pairwise([*firsts.tolist(), len(tau)])
        self.pieces = [
            (slice(first, last), slice(place, place + 4), local[:, first:last])
            for place, (first, last) in zip(places.tolist(), edges, strict=True)
        ]


_chunk = lru_cache(maxsize=16)(_Chunk)


class SplineMoments:
    """One pass over a weighted regression, from which every level's Gram matrix follows.

    Parameters
    ----------
    fixed
        Columns with a constant coefficient, each of shape (rows,). The target may be among them.
    varying
        Columns whose coefficient is a spline.
    weights : (rows,) or None
        Nonnegative row weights. None weighs all rows alike.
    level
        The finest level that will be asked for.
    """

    def __init__(
        self,
        fixed: Sequence[FloatArray],
        varying: Sequence[FloatArray],
        weights: FloatArray | None,
        level: int,
    ) -> None:
        d, m, intervals = len(fixed), len(varying), 2**level
        columns = [*varying, *fixed]
        n = len(columns[0]) if columns else 0
        self.level, self._shape, self.fixed = level, (d, m), np.zeros((d, d))
        products = np.zeros((intervals, 2 * m + d, 4 * m))
        for start in range(0, n, _CHUNK_ROWS):
            rows = slice(start, start + _CHUNK_ROWS)
            parts = columns if n <= _CHUNK_ROWS else [column[rows] for column in columns]
            # The varying columns times each power of tau from 1 to 3, then all columns as they are.
            data = np.empty((4 * m + d, len(parts[0])))
            plain, steady = data[3 * m :], data[4 * m :]
            np.concatenate(parts, out=plain.ravel())
            if weights is not None:
                plain *= np.sqrt(weights[rows])
            self.fixed += gram_of(steady)
            if m:
                chunk, left, right = _chunk(n, level, start), data[2 * m :], data[: 4 * m].T
                np.multiply(chunk.powers, plain[:m], data[: 3 * m].reshape(3, m, -1))
                # `left` starts with the cubes, so that one product holds the powers from 0 to 6.
                for part, functions, _ in chunk.pieces:
                    if start and not part.start:  # An interval may have begun in an earlier chunk.
                        products[functions.start] += left[:, part] @ right[part]
                    else:
                        np.matmul(left[:, part], right[part], products[functions.start])
        # By interval, power of tau and pair of columns, with three empty intervals at either end.
        moments = np.zeros((intervals + 6, 7, (m + d) * m))
        if m:
            by_power = products.reshape(intervals, -1, 4, m).transpose(0, 2, 1, 3)
            inner = moments[3:-3].reshape(intervals, 7, m + d, m)
            inner[:, 0], inner[:, 1:4] = by_power[:, 3, m:], by_power[:, :3, m:]
            inner[:, 4:, :m] = by_power[:, :3, :m]
        self._moments = {level: moments}

    def _at(self, level: int) -> FloatArray:
        if level not in self._moments:
            halves = self._at(level + 1)[3:-3].reshape(2**level, 14, -1)
            self._moments[level] = moments = np.zeros((2**level + 6, 7, halves.shape[2]))
            np.matmul(_UNION, halves, moments[3:-3])
        return self._moments[level]

    def gram(self, level: int, chosen: Sequence[int]) -> FloatArray:
        """The Gram matrix of the fixed columns, then each `chosen` varying column times the basis.

        Its size is ``len(fixed) + len(chosen) * n_basis(level)``.
        """
        if not len(chosen):
            return self.fixed.copy()
        (d, m), k, c, moments = self._shape, n_basis(level), len(chosen), self._at(level)
        # For each basis function, the moments of its four intervals.
        spans = np.ndarray((k, 28, (m + d) * m), float, moments, 0, moments.strides)
        band, cross = _PRODUCTS @ spans[:, :, : m * m], _ITSELF @ spans[:, :, m * m :]
        cross = cross.reshape(k, d, m)
        if list(chosen) != list(range(m)):
            band = band.take(np.add.outer(np.multiply(chosen, m), chosen).ravel(), axis=2)
            cross = cross.take(chosen, axis=2)
        gram = np.zeros((d + c * k, d + c * k))
        gram[:d, :d] = self.fixed
        gram[d:, :d] = side = cross.transpose(2, 0, 1).reshape(c * k, d)
        gram[:d, d:] = side.T
        one, other, places = _band(k)
        by_function = gram[d:, d:].reshape(c, k, c, k).transpose(1, 3, 0, 2)
        by_function[one, other] = band.reshape(4 * k, c, c).take(places, axis=0)
        return gram


def gram_of(lines: FloatArray) -> FloatArray:
    """``lines @ lines.T``, as a symmetric product."""
    return lines.dot(lines.T)


@lru_cache(maxsize=16)
def _band(k: int) -> tuple[IntArray, IntArray, IntArray]:
    """Each two of `k` basis functions that overlap, and their product's place in a (k, 4) band."""
    gaps = np.abs(np.subtract.outer(range(k), range(k)))
    one, other = np.nonzero(gaps < 4)
    return one, other, 4 * np.minimum(one, other) + gaps[one, other]
