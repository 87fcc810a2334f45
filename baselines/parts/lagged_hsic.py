"""TiMINo's test: a white residual is independent of a series at every small shift."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from scipy import special

from tvcd.contract import FloatArray
from tvcd.numerics.hsic import kernel_factor

__all__ = ["Features", "features_of", "p_values_at", "shift_p_values"]

# Far below the sampling error of the statistic, which is of order 1 / sqrt(time).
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

    factor: FloatArray
    trace: float
    square: float


def features_of(series: FloatArray, test: Literal["hsic", "correlation"]) -> Features:
    """The features of `series`, (time,). With the linear kernel, HSIC tests the correlation."""
    if test == "hsic":
        factor = kernel_factor(series, tolerance=_TOLERANCE).astype(float, copy=False)
    else:
        factor = (series - series.mean())[:, None]
    covariance = factor.T @ factor / len(factor)
    return Features(factor, float(covariance.trace()), float(np.sum(covariance**2)))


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
