"""From a fitted equation to an edge's filter over time, with confidence bands."""

import numpy as np
from scipy.linalg import lapack, toeplitz

from tvcd.contract import FloatArray, IntArray, filter_times
from tvcd.methods.sieve.fit.equation import Equation
from tvcd.numerics.splines import basis, n_basis

_Z_95 = 1.959964
_FAINT = 0.03
"""Lags at either end whose coefficient stays under this share of the largest are left out."""


def edge_filter(
    equation: Equation, cause: int, max_lag: int
) -> tuple[IntArray, IntArray, FloatArray, FloatArray]:
    """The filter from `cause`: its rows, its lags, and (rows, lags) values and 95% half-widths.

    The filter is the impulse response of the equation frozen at each time. The bands come from
    the delta method, and take the chosen terms and smoothness as given.
    """
    estimate, n = equation.estimate, len(equation.shocks)
    curves, jacobian = _response(equation, cause, max_lag + 1)
    size = np.abs(curves).max(axis=1)
    visible = np.flatnonzero(size >= _FAINT * size.max()) if size.any() else np.zeros(1, np.intp)
    lags = np.arange(visible[0], visible[-1] + 1)
    covariance = jacobian[lags] @ estimate.covariance @ jacobian[lags].transpose(0, 2, 1)
    rows = filter_times(0, n)
    rows = rows[:: max(len(rows) // max(256, 8 * curves.shape[1]), 1)]
    functions = basis(rows, n, estimate.level)
    variance = np.array([((functions @ block) * functions).sum(axis=1) for block in covariance])
    return rows, lags, functions @ curves[lags].T, _Z_95 * np.sqrt(np.maximum(variance.T, 0))


def _convolution(taps: FloatArray) -> FloatArray:
    return toeplitz(taps, np.zeros(len(taps)))


def _response(equation: Equation, cause: int, horizon: int) -> tuple[FloatArray, FloatArray]:
    """Each lag's spline coefficients (horizon, basis), and their slopes in every estimate."""
    estimate, n_fixed = equation.estimate, len(equation.fixed)
    size = n_basis(estimate.level)
    whitener = np.r_[equation.whitener(), np.zeros(horizon)][:horizon]
    impulse = lapack.dtrtrs(_convolution(whitener), np.eye(horizon, 1), lower=True)[0][:, 0]
    undo = _convolution(impulse)
    jacobian = np.zeros((horizon, size, len(estimate.coefficients)))
    for place, term in enumerate([*equation.fixed, *equation.varying]):
        if term.source != cause:
            continue
        taps = term.taps[: max(horizon - term.lag, 0)]
        response = (undo[:, term.lag : term.lag + len(taps)] @ taps)[:, None]
        if place < n_fixed:
            # The basis sums to one, so a constant is a spline with equal coefficients.
            jacobian[:, :, place] = response
        else:
            functions = np.arange(size)
            jacobian[:, functions, n_fixed + (place - n_fixed) * size + functions] = response
    curves = jacobian @ estimate.coefficients
    echo = undo @ curves
    for place, term in enumerate(equation.fixed):
        if term.source == equation.target and term.lag < horizon:
            jacobian[term.lag :, :, place] = echo[: horizon - term.lag]
    return curves, jacobian
