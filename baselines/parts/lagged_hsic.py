"""TiMINo's test: a white residual is independent of a series at every small shift."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import NDArray
from scipy import special

from tvcd.contract import FloatArray
from tvcd.numerics.kernels import as_points, principal_factor

__all__ = ["Features", "features_of", "p_values_at", "shift_p_values"]

# The variance of the features left out. It is far below the statistic's sampling error.
_TOLERANCE = 1e-4


@dataclass(frozen=True, eq=False)
class Features:
    """A series in a kernel's feature space.

    Attributes
    ----------
    factor : (time, rank)
        F, where F F^T is the centred kernel matrix.
    trace, square
        The traces of the features' covariance and of its square, which fix HSIC's null moments.
    """

    factor: NDArray[np.floating]
    trace: float
    square: float


def features_of(series: FloatArray, test: Literal["hsic", "correlation"]) -> Features:
    """The features of `series`, (time,). With the linear kernel, HSIC tests the correlation."""
    if test == "correlation":
        variance = float(series.var())
        return Features((series - series.mean())[:, None], variance, variance**2)
    rows, weights = principal_factor(as_points(series))
    variances = weights / len(series)
    rank = max(np.count_nonzero(variances[::-1].cumsum() > _TOLERANCE), 1)
    variances = variances[:rank]
    return Features(rows[:rank].T, float(variances.sum()), float(variances @ variances))


def shift_p_values(residual: Features, other: Features, max_shift: int) -> FloatArray:
    """HSIC's p-value for ``residual[t]`` against ``other[t + s]``, by the gamma approximation.

    The two end at the same time. `residual` may start later.

    Returns
    -------
    p_values : (2 * max_shift + 1,)
        For s from ``-max_shift`` to `max_shift`, each on the rows where both series exist.
    """
    return p_values_at(residual, other, range(-max_shift, max_shift + 1))


def p_values_at(residual: Features, other: Features, shifts: Sequence[int]) -> FloatArray:
    """`shift_p_values` at the given `shifts`."""
    left, right = residual.factor, other.factor
    delay = len(right) - len(left)
    statistics = np.empty(len(shifts))
    # With so few shifts, one small product each is cheaper than an FFT of every pair of features.
    for index, shift in enumerate(delay + each for each in shifts):
        start, stop = max(0, -shift), min(len(left), len(right) - shift)
        products = left[start:stop].T @ right[start + shift : stop + shift]
        statistics[index] = np.vdot(products, products) / (stop - start)
    mean, variance = residual.trace * other.trace, 2 * residual.square * other.square
    return special.gammaincc(mean**2 / variance, statistics * mean / variance)
