"""Lag matrices and the choice of a vector autoregression's order."""

from typing import Literal

import numpy as np
from scipy import linalg

from tvcd.contract import FloatArray
from tvcd.errors import InputError

__all__ = ["lag_matrix", "select_order"]

# A standardised column whose unexplained part is smaller than this is rounding error.
_DETERMINISTIC = 1e-10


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
    return np.hstack([values[order - lag : len(values) - lag] for lag in range(1, order + 1)])


def select_order(values: FloatArray, max_lag: int, criterion: Literal["aic", "bic"]) -> int:
    """The order, from 1 to `max_lag`, of the best vector autoregression with an intercept.

    The criteria are those of statsmodels' ``VAR.select_order``. The models are nested, so one QR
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
    table = np.hstack([np.ones((rows, 1)), lag_matrix(values, max_lag), values[max_lag:]])
    triangle = linalg.qr(table, mode="raw", overwrite_a=True, check_finite=False)[1]
    if np.abs(triangle.diagonal()).min() < _DETERMINISTIC * np.sqrt(rows):
        raise InputError(
            "A column follows exactly from earlier rows, as a trend, a pure cycle or a delayed "
            "copy does, so there is no noise to test. Leave it out."
        )
    penalty = (2 if criterion == "aic" else np.log(rows)) * n_variables**2 / rows
    scores = []
    for order in range(1, max_lag + 1):
        unexplained = triangle[1 + order * n_variables :, -n_variables:]
        scores.append(np.linalg.slogdet(unexplained.T @ unexplained)[1] + penalty * order)
    return 1 + int(np.argmin(scores))
