"""From a fitted equation to an edge's filter over time, with confidence bands."""

from functools import lru_cache

import numpy as np

from tvcd.contract import FloatArray, IntArray, filter_times
from tvcd.methods.sieve.fit.doubt import Estimates, as_chosen, with_errors
from tvcd.methods.sieve.fit.equation import Equation
from tvcd.methods.sieve.fit.panel import Term
from tvcd.methods.sieve.fit.whitening import unwhiten
from tvcd.numerics.splines import basis, n_basis

Z_95 = 1.959964
_FAINT = 0.03
"""Lags at either end whose coefficient stays under this share of the largest are left out."""


class Filter:
    """The impulse response to `cause` of an equation frozen at each time, up to `horizon` lags.

    Attributes
    ----------
    curves : (horizon, basis)
        Each lag's spline coefficients.
    rows, functions : (rows,) and (rows, basis)
        Enough of the fitted rows to draw a curve, and the spline basis on them.
    """

    def __init__(self, equation: Equation, estimates: Estimates, cause: int, horizon: int) -> None:
        fixed, varying, n = estimates.fixed, estimates.varying, len(equation.shocks)
        own = [i for i, term in enumerate(fixed) if term.source == equation.target]
        steady = [i for i, term in enumerate(fixed) if term.source == cause]
        moving = [i for i, term in enumerate(varying) if term.source == cause]
        own_lags = np.array([fixed[i].lag for i in own], dtype=np.intp)
        whitener = np.eye(1, own_lags.max(initial=0) + 1)[0]
        whitener[own_lags] = -estimates.constants[own, 0]
        terms = [fixed[i] for i in steady] + [varying[i] for i in moving]
        shapes = unwhiten(whitener, _taps(terms, horizon))
        self._steady, self._moving = shapes[:, : len(steady)], shapes[:, len(steady) :]
        constants, curves = estimates.constants[steady], estimates.curves[moving]
        # The basis sums to one, so a constant is a spline with equal coefficients.
        self.curves = self._steady @ constants[:, :1] + self._moving @ curves[:, :, 0]
        self._errors = constants[:, 1:], curves[:, :, 1:], estimates.constants[own, 1:]
        # The slope in an own-past coefficient is the response passed through 1 / a(B) once more.
        echo = np.vstack([unwhiten(whitener, self.curves), np.zeros(self.curves.shape[1])])
        self._echoes = echo[np.maximum(np.arange(horizon)[:, None] - own_lags, -1)]
        self.rows, self.functions = _grid(n, estimates.level)

    def errors_by_lag(self, weights: FloatArray, lags: int) -> FloatArray:
        """The errors (lags, errors) of ``(weights * curves[:lags]).sum(axis=1)``."""
        constants, curves, own = self._errors
        weights = np.broadcast_to(weights, self.curves[:lags].shape)
        spread = (self._moving[:lags, :, None] * weights[:, None]).reshape(lags, -1)
        return (
            (weights.sum(axis=1, keepdims=True) * self._steady[:lags]) @ constants
            + spread @ curves.reshape(-1, own.shape[1])
            + np.vecdot(self._echoes[:lags], weights[:, None]) @ own
        )

    def over_time(self, weights: FloatArray) -> tuple[FloatArray, FloatArray]:
        """Sums over lags, one for each row of `weights`: (rows, sums) values and half-widths."""
        constants, curves, own = self._errors
        errors = np.tensordot(weights @ self._moving, curves, 1)
        errors += (weights @ self._steady @ constants)[:, None]
        errors += np.tensordot(weights, self._echoes, 1).transpose(0, 2, 1) @ own
        covariances = errors @ errors.transpose(0, 2, 1)
        variances = np.array([np.vecdot(self.functions @ c, self.functions) for c in covariances])
        values = self.functions @ (weights @ self.curves).T
        return values, Z_95 * np.sqrt(np.maximum(variances.T, 0))


def edge_filter(
    equation: Equation, cause: int, max_lag: int
) -> tuple[IntArray, IntArray, FloatArray, FloatArray]:
    """The filter from `cause`: its rows, its lags, and (rows, lags) values and 95% half-widths.

    The rows count the fitted ones. The bands allow for the choice of terms and smoothness. A
    cause that kept no term has bands of width 0.
    """
    bands = cause in equation.parents
    estimates = with_errors(equation) if bands else as_chosen(equation)
    found = Filter(equation, estimates, cause, max_lag + 1)
    size = np.abs(found.curves).max(axis=1)
    visible = np.flatnonzero(size >= _FAINT * size.max()) if size.any() else np.zeros(1, np.intp)
    lags = np.arange(visible[0], visible[-1] + 1)
    if not bands:
        values = found.functions @ found.curves[lags].T
        return found.rows, lags, values, np.zeros_like(values)
    return found.rows, lags, *found.over_time(np.eye(len(lags), max_lag + 1, lags[0]))


@lru_cache(maxsize=16)
def _grid(n: int, level: int) -> tuple[IntArray, FloatArray]:
    rows = filter_times(0, n)
    rows = rows[:: max(len(rows) // max(256, 8 * n_basis(level)), 1)]
    rows.flags.writeable = False
    return rows, basis(rows, n, level)


def _taps(terms: list[Term], horizon: int) -> FloatArray:
    """Each term's taps as a column, on the lags up to `horizon`."""
    taps = np.zeros((horizon, len(terms)), order="F")
    for place, term in enumerate(terms):
        column = taps[term.lag : term.lag + len(term.taps), place]
        column[:] = term.taps[: len(column)]
    return taps
