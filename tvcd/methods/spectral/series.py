"""Standardised series, the filter between two of them, and the way back to the data's units."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from tvcd.contract import Fit, FloatArray, IntArray, filter_times
from tvcd.errors import InputError
from tvcd.methods.spectral.options import MIN_LENGTH, Options
from tvcd.numerics import stationarity
from tvcd.numerics.filters import TimeVaryingFilter, select_order
from tvcd.numerics.spectra import Spectra, evolutionary_spectra

Row = NDArray[np.floating]

_NORMAL_95 = 1.96
_WINDOW_HOPS = 16


@dataclass(frozen=True, eq=False)
class Series:
    """The data with zero mean and unit variance.

    Attributes
    ----------
    rows : (variables, time)
    scales : (variables,)
        The standard deviations that were divided out.
    """

    rows: FloatArray
    scales: FloatArray

    @property
    def length(self) -> int:
        """T."""
        return self.rows.shape[1]

    def fit(
        self,
        cause: int,
        effect: int,
        times: IntArray,
        coefficients: Row,
        residuals: Row,
        standard_errors: Row | None = None,
    ) -> Fit:
        """A filter between two standardised rows, as a `Fit` in the data's units."""
        kept = filter_times(0, len(times))
        gain = self.scales[effect] / self.scales[cause]
        centre = gain * coefficients[kept].astype(float)
        lower = upper = None
        if standard_errors is not None:
            margin = _NORMAL_95 * gain * standard_errors[kept, None].astype(float)
            lower, upper = centre - margin, centre + margin
        lags = np.arange(centre.shape[1])
        noise = self.scales[effect] * residuals.astype(float)
        return Fit(cause, effect, times[kept], lags, centre, noise, lower, upper)


def standardise(values: ArrayLike, *, detrend: bool) -> Series:
    """Check a (time, variables) table, remove each column's mean or trend, and scale it."""
    table = np.asarray(values, dtype=float)
    if table.ndim != 2 or table.shape[1] < 2:
        raise InputError(f"spectral needs a table of two or more columns, not {table.shape}.")
    if len(table) < MIN_LENGTH:
        raise InputError(
            f"The series is too short: spectral needs at least {MIN_LENGTH} rows, not {len(table)}."
        )
    if not np.isfinite(table).all():
        raise InputError("spectral needs finite values. Fill or cut the rows with NaN or infinity.")
    rows = np.array(table.T, order="C")
    # Squares of very large or very small values would overflow.
    peaks = np.maximum(np.abs(rows).max(axis=1), np.finfo(float).tiny)
    rows /= peaks[:, None]
    rows -= rows.mean(axis=1, keepdims=True)
    if detrend:
        ramp = np.linspace(-1, 1, len(table))
        rows -= np.outer(rows @ ramp / (ramp @ ramp), ramp)
    spreads = np.sqrt(np.vecdot(rows, rows) / len(table))
    if spreads.min() < 1e-15:
        shape = "constant or a straight line" if detrend else "constant"
        raise InputError(f"Column {spreads.argmin() + 1} is {shape}. Leave it out.")
    rows /= spreads[:, None]
    return Series(rows, peaks * spreads)


def pair_spectra(x: Row, y: Row, window: int) -> Spectra:
    """The spectra of two rows, at times close enough to interpolate the filter between them."""
    # Windows that overlap by 15/16 give nearly the same estimate. A short series needs every row.
    spare = (len(x) - window) // (2 * stationarity.MIN_LENGTH)
    return evolutionary_spectra(x, y, window=window, hop=max(1, min(window // _WINDOW_HOPS, spare)))


def at_best_order(fitted: TimeVaryingFilter, x: Row, y: Row, options: Options) -> TimeVaryingFilter:
    """The filter from `x` to `y`, cut at the order that the options select."""
    order = select_order(fitted, x, y, criterion=options.criterion, penalty=options.penalty)
    return fitted.truncated(order)
