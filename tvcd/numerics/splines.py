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

__all__ = ["SplineMoments", "basis", "evaluate", "n_basis", "nested_basis"]

# Row i holds the powers of tau of the i-th basis function that is nonzero on an interval.
_PIECES = np.array([[1, -3, 3, -1], [4, 0, -6, 3], [1, 3, 3, -3], [0, 0, 0, 1]]) / 6
# A basis function spans four intervals. Its products there with its 7 neighbours, itself included.
_PRODUCTS = np.array(
    [
        [
            np.convolve(_PIECES[i], _PIECES[i + step]) if 0 <= i + step < 4 else np.zeros(7)
            for i in (3, 2, 1, 0)
        ]
        for step in range(-3, 4)
    ]
).reshape(7, 28)
# tau**k of the union of two intervals, in powers of the left and the right interval's own tau.
_LEFT = np.diag(0.5 ** np.arange(7))
_RIGHT = np.array([[comb(k, j) / 2**k for j in range(7)] for k in range(7)])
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
    pieces = coefficients[..., np.arange(2**level)[:, None] + np.arange(4)] @ _PIECES
    values = np.empty((*coefficients.shape[:-1], n_rows))
    for start in range(0, n_rows, _CHUNK_ROWS):
        parts, powers = _chunk(n_rows, level, start)
        chunk = values[..., start:]
        for interval, part in parts:
            np.matmul(pieces[..., interval, :], powers[:, part], out=chunk[..., part])
    return values


@lru_cache(maxsize=16)
def _chunk(n_rows: int, level: int, start: int) -> tuple[list[tuple[int, slice]], FloatArray]:
    """The chunk of rows from `start`: each interval with its part of it, and the powers of tau."""
    interval, tau = _locate(np.arange(start, min(start + _CHUNK_ROWS, n_rows)), n_rows, level)
    edges = [0, *(np.flatnonzero(np.diff(interval)) + 1).tolist(), len(tau)]
    parts = [(int(interval[first]), slice(first, last)) for first, last in pairwise(edges)]
    return parts, np.vander(tau, 4, increasing=True).T.copy()


class SplineMoments:
    """One pass over a weighted regression, from which every level's Gram matrix follows.

    Parameters
    ----------
    fixed
        Columns with a constant coefficient, each of shape (rows,). The target may be among them.
    varying
        Columns whose coefficient is a spline.
    weights : (rows,)
        Nonnegative row weights.
    level
        The finest level that will be asked for.
    """

    def __init__(
        self,
        fixed: Sequence[FloatArray],
        varying: Sequence[FloatArray],
        weights: FloatArray,
        level: int,
    ) -> None:
        d, m, intervals = len(fixed), len(varying), 2**level
        self.fixed = np.zeros((d, d))
        low = np.zeros((intervals, 4 * m, d + m))
        high = np.zeros((intervals, 3 * m, m))
        for start in range(0, len(weights), _CHUNK_ROWS):
            rows = slice(start, start + _CHUNK_ROWS)
            roots = np.sqrt(weights[rows])
            # The fixed columns, then the varying ones times each power of tau from 0 to 3.
            data = np.empty((d + 4 * m, len(roots)))
            for column, line in zip((*fixed, *varying), data, strict=False):
                np.multiply(column[rows], roots, line)
            self.fixed += data[:d] @ data[:d].T
            if m:
                parts, powers = _chunk(len(weights), level, start)
                np.multiply(powers[1:, None], data[d : d + m], data[d + m :].reshape(3, m, -1))
                for interval, part in parts:
                    low[interval] += data[d:, part] @ data[: d + m, part].T
                    high[interval] += data[d + m :, part] @ data[-m:, part].T
        squares = np.concatenate([low[:, :, d:], high], axis=1).reshape(intervals, 7, m * m)
        self.level, self._shape = level, (d, m)
        self._moments = {level: (squares, low[:, :, :d].reshape(intervals, 4, m * d))}

    def _at(self, level: int) -> tuple[FloatArray, FloatArray]:
        if level not in self._moments:
            squares, crosses = self._at(level + 1)
            self._moments[level] = (
                _LEFT @ squares[::2] + _RIGHT @ squares[1::2],
                _LEFT[:4, :4] @ crosses[::2] + _RIGHT[:4, :4] @ crosses[1::2],
            )
        return self._moments[level]

    def gram(self, level: int, chosen: Sequence[int]) -> FloatArray:
        """The Gram matrix of the fixed columns, then each `chosen` varying column times the basis.

        Its size is ``len(fixed) + len(chosen) * n_basis(level)``.
        """
        if not len(chosen):
            return self.fixed.copy()
        (d, m), k, intervals, c = self._shape, n_basis(level), 2**level, len(chosen)
        squares, crosses = self._at(level)
        if list(chosen) != list(range(m)):
            squares = squares.take(np.add.outer(np.multiply(chosen, m), chosen).ravel(), axis=2)
            crosses = crosses.reshape(intervals, 4, m, d).take(chosen, axis=2)
        band = _PRODUCTS @ _spans(squares)
        cross = _PIECES[::-1].ravel() @ _spans(crosses.reshape(intervals, 4, c * d))
        gram = np.zeros((d + c * k, d + c * k))
        gram[:d, :d] = self.fixed
        gram[d:, :d] = cross.reshape(k, c, d).transpose(1, 0, 2).reshape(c * k, d)
        gram[:d, d:] = gram[d:, :d].T
        inside, places = _band_places(k, c, d)
        gram.ravel()[places] = band[inside]
        return gram


def _spans(moments: FloatArray) -> FloatArray:
    """For each basis function, the (powers, entries) moments of its four intervals, stacked."""
    intervals, powers, entries = moments.shape
    padded = np.zeros((intervals + 6, powers, entries))
    padded[3:-3] = moments
    return np.ndarray((intervals + 3, 4 * powers, entries), float, padded, strides=padded.strides)


@lru_cache(maxsize=256)
def _band_places(k: int, c: int, d: int) -> tuple[tuple[IntArray, ...], IntArray]:
    """Which entries of the (k, 7) band exist, and where each goes in the flattened Gram matrix."""
    partner = np.arange(k)[:, None] + np.arange(-3, 4)
    inside = np.nonzero((partner >= 0) & (partner < k))
    starts = d + k * np.arange(c)
    rows = inside[0][:, None, None] + starts[:, None]
    columns = partner[inside][:, None, None] + starts
    return inside, (rows * (d + c * k) + columns).reshape(len(rows), c * c)
