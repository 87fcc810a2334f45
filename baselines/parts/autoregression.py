"""Lag matrices, least squares on them, and the choice of a vector autoregression's order."""

from typing import Literal

import numpy as np
from scipy import linalg
from scipy.linalg import lapack

from tvcd.contract import FloatArray
from tvcd.errors import InputError

__all__ = ["lag_matrix", "lag_table", "residuals_of", "select_order", "triangle_of"]

# A standardised column whose unexplained part is smaller than this is rounding error.
_DETERMINISTIC = 1e-10
# Below this, the Gram matrix has lost too many digits of a column's unexplained part.
_NEARLY_COLLINEAR = 1e-2


def lag_matrix(values: FloatArray, order: int) -> FloatArray:
    """The past of the rows from `order` on.

    Parameters
    ----------
    values : (time, variables)

    Returns
    -------
    past : (time - order, order * variables)
        Column ``(lag - 1) * variables + j`` is variable j at that lag.
    """
    return lag_table(values, order)[:, 1 : -values.shape[1]]


def lag_table(values: FloatArray, order: int) -> FloatArray:
    """A column of ones, then the `lag_matrix` of `values`, then their rows from `order` on."""
    series, length = np.ascontiguousarray(values.T), len(values)
    lagged = [series[:, order - lag : length - lag] for lag in (*range(1, order + 1), 0)]
    return np.concatenate([np.ones((1, length - order)), *lagged]).T


def triangle_of(table: FloatArray) -> FloatArray:
    """R of the QR decomposition of `table`, (time, columns), up to the signs of its rows.

    Any regression among the columns of R has the coefficients and the sum of squares that it has
    in `table`. The columns should be standardised.
    """
    # The Cholesky factor is the same matrix, at a fifth of the cost.
    triangle, failed = lapack.dpotrf(table.T @ table, overwrite_a=True)
    if failed or triangle.diagonal().min() < _NEARLY_COLLINEAR * np.sqrt(len(table)):
        return linalg.qr(table, mode="raw", check_finite=False)[1]
    return triangle


def residuals_of(table: FloatArray, n_targets: int) -> FloatArray:
    """The last `n_targets` columns of `table`, less their least-squares fit on the others."""
    size = table.shape[1] - n_targets
    triangle = triangle_of(table)[:size]
    coefficients = linalg.solve_triangular(triangle[:, :size], triangle[:, size:])
    return table[:, size:] - table[:, :size] @ coefficients


def select_order(values: FloatArray, max_lag: int, criterion: Literal["aic", "bic"]) -> int:
    """The order, from 1 to `max_lag`, of the best vector autoregression with an intercept.

    The criteria are those of statsmodels' ``VAR.select_order``. The models are nested, so one
    decomposition gives the residual covariance of all, where statsmodels fits each in turn.

    Parameters
    ----------
    values : (time, variables)
        Standardised.

    Raises
    ------
    InputError
        If a series is an exact function of the past, which leaves no noise to test.
    """
    rows, n_variables = len(values) - max_lag, values.shape[1]
    triangle = triangle_of(lag_table(values, max_lag))
    if np.abs(triangle.diagonal()).min() < _DETERMINISTIC * np.sqrt(rows):
        raise InputError(
            "A column follows exactly from earlier rows, as a trend, a pure cycle or a delayed "
            "copy does, so there is no noise to test. Leave it out."
        )
    # Block k is what lag k + 2 explains of the present. The last is what no lag explains.
    blocks = triangle[1 + n_variables :, -n_variables:].reshape(max_lag, n_variables, n_variables)
    unexplained = np.cumsum((blocks.mT @ blocks)[::-1], axis=0)[::-1]
    penalty = (2 if criterion == "aic" else np.log(rows)) * n_variables**2 / rows
    return 1 + int(np.argmin(np.linalg.slogdet(unexplained)[1] + penalty * np.arange(max_lag)))
