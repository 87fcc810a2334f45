"""Granger causality (Granger 1969): F tests in a vector autoregression, as statsmodels has them."""

from dataclasses import replace

import numpy as np
from scipy import linalg, special

from tvcd.baselines.parts.autoregression import lag_table, select_order, triangle_of
from tvcd.baselines.parts.checks import check_alpha, standardise, usable_lag
from tvcd.baselines.parts.links import finding_from_links, link_statistics, pair_score
from tvcd.contract import Finding, FloatArray

__all__ = ["run"]


def run(
    values: FloatArray, *, max_lag: int = 10, alpha: float = 0.05, detrend: bool = True
) -> Finding:
    """Name i -> j when i's past helps to predict j, given all other pasts, and not the reverse.

    Parameters
    ----------
    values : (time, variables)
    max_lag
        The order is chosen by AIC from 1 to this.
    alpha
        The level of each F test. In a graph it is divided by the number of pairs.
    detrend
        Whether to remove each column's linear trend first.
    """
    check_alpha(alpha)
    values = standardise(values, "granger", detrend=detrend)
    max_lag, caveats = usable_lag(values, max_lag)
    n_variables = values.shape[1]
    level = alpha / (n_variables * (n_variables - 1) / 2)

    order = select_order(values, max_lag, "aic")
    triangle = triangle_of(lag_table(values, order))
    freedom = len(values) - order - (1 + order * n_variables)
    noise = triangle[-n_variables:, -n_variables:]
    covariance = noise.T @ noise / freedom
    f_values = _explained_squares(triangle, n_variables) / covariance.diagonal() / order
    p_values = special.fdtrc(order, n_variables * freedom, f_values)
    links = p_values < level
    finding = finding_from_links(links, kind="time_order", evidence="The Granger test")
    if finding.verdict == "independent" and _same_time_p_value(covariance, freedom) < level:
        finding = replace(
            finding,
            kind="same_time_only",
            reason="The series are linked at the same time only, which Granger cannot orient.",
        )
    return replace(
        finding,
        statistics=link_statistics(
            "granger_p", p_values, links, "the past of {cause} does not help to predict {effect}"
        ),
        caveats=caveats,
        settings={"order": order},
        score=pair_score(f_values),
    )


def _explained_squares(triangle: FloatArray, n_variables: int) -> FloatArray:
    """The sum of squares, ``[cause, effect]``, that the cause's lags add to all the others.

    statsmodels' ``test_causality`` builds the covariance of every coefficient anew for each pair,
    which takes minutes on a large graph. It is a Kronecker product, so its factors are enough.
    """
    size = len(triangle) - n_variables
    root = linalg.solve_triangular(triangle[:size, :size], np.eye(size))
    coefficients = root @ triangle[:size, size:]
    squares = np.empty((n_variables, n_variables))
    for cause in range(n_variables):
        lags = slice(1 + cause, None, n_variables)  # The intercept comes first.
        block = coefficients[lags]
        squares[cause] = np.sum(block * np.linalg.solve(root[lags] @ root[lags].T, block), axis=0)
    return squares


def _same_time_p_value(covariance: FloatArray, freedom: int) -> float:
    """Fisher's test of the largest correlation between two equations' residuals."""
    spreads = np.sqrt(covariance.diagonal())
    largest = np.abs(np.triu(covariance / np.outer(spreads, spreads), 1)).max()
    return float(2 * special.ndtr(-np.arctanh(largest) * np.sqrt(freedom - 3)))
