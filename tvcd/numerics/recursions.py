"""Filters that feed back their own output, from a state of zeros.

`scipy.signal.lfilter` does the same, but its package takes a second to import, which every
command and every worker would pay. A recursion is a banded triangular system, so LAPACK solves it.
"""

import numpy as np
from numpy.typing import ArrayLike
from scipy.linalg import lapack

from tvcd.contract import FloatArray

__all__ = ["carry_over", "rational_filter", "unwhiten"]


def unwhiten(whitener: FloatArray, values: FloatArray) -> FloatArray:
    """Pass each column of (time, columns) `values` through 1 / a(B), whose taps are `whitener`."""
    if not values.size:
        return values
    band = whitener[None].repeat(len(values), axis=0).T
    return lapack.dtbtrs(band, values, uplo="L")[0]


def carry_over(shares: FloatArray, values: FloatArray) -> FloatArray:
    """Solve ``y[t] = shares[t] * y[t - 1] + values[t]`` for each of the (lines, time) `values`."""
    band = np.ones((len(shares), 2))
    band[:-1, 1] = -shares[1:]
    return lapack.dtbtrs(band.T, values.T, uplo="L", diag="U")[0].T


def rational_filter(numerator: ArrayLike, denominator: ArrayLike, series: FloatArray) -> FloatArray:
    """Pass a (time,) `series` through ``numerator(B) / denominator(B)``, given by their taps."""
    moving = np.convolve(series, np.asarray(numerator, dtype=float))[: len(series), None]
    return unwhiten(np.asarray(denominator, dtype=float), moving)[:, 0]
