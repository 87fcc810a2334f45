"""Putting series on one scale, whatever their units."""

import numpy as np
from numpy.typing import NDArray

from tvcd.contract import FloatArray

__all__ = ["median", "standardise", "unit"]

_FLAT = 1e-13
"""A spread under this share of a series' peak is rounding error."""


def standardise(values: FloatArray, *, detrend: bool = False) -> tuple[FloatArray, FloatArray]:
    """Give each column mean 0 and variance 1, without overflow for any finite values.

    Parameters
    ----------
    values : (time, variables)
        Finite values. They are not changed.
    detrend
        Whether each column loses its least-squares line first.

    Returns
    -------
    series : (variables, time)
        One series a row. A column that is constant, or a line under `detrend`, becomes zeros.
    spreads : (variables,)
        The standard deviation that was divided out, in the column's units, and 0 for those.
    """
    series = np.array(values.T, dtype=float, order="C")
    peaks = np.maximum(np.abs(series).max(axis=1), np.finfo(float).tiny)
    series /= peaks[:, None]
    series -= series.mean(axis=1, keepdims=True)
    if detrend:
        time = np.arange(series.shape[1]) - (series.shape[1] - 1) / 2
        series -= np.outer(series @ time / (time @ time), time)
    spreads = series.std(axis=1)
    flat = spreads < _FLAT
    series /= np.where(flat, np.inf, spreads)[:, None]
    return series, np.where(flat, 0.0, spreads * peaks)


def unit(values: NDArray) -> NDArray:
    """Each line of (..., time) `values` of moderate size with mean 0 and variance 1, or all 0."""
    n = values.shape[-1]
    centred = values - values.sum(axis=-1, keepdims=True) / n
    centred *= ((np.vecdot(centred, centred) / n + 1e-18) ** -0.5)[..., None]
    return centred


def median(values: NDArray[np.number]) -> float:
    """`numpy.median` of finite (n,) values, in a fraction of its time for a few thousand."""
    middle = len(values) // 2
    split = np.partition(values, middle)
    return (split.item(middle) + float(split[: middle + len(values) % 2].max())) / 2
