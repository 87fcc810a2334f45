"""Granger causality (Granger 1969), on a vector autoregression fitted by statsmodels."""

from dataclasses import replace

import numpy as np
from scipy import special
from statsmodels.tsa.vector_ar.var_model import VAR, VARResults

from tvcd.baselines.autoregression import select_order
from tvcd.baselines.checks import check_alpha, standardise, usable_lag
from tvcd.baselines.links import finding_from_links, link_statistics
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

    model = VAR(values).fit(select_order(values, max_lag, "aic"))
    p_values = _causality_p_values(model)
    links = p_values < level
    finding = finding_from_links(links, kind="time_order", evidence="The Granger test")
    if finding.verdict == "independent" and _same_time_p_value(model) < level:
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
        settings={"order": model.k_ar},
    )


def _causality_p_values(model: VARResults) -> FloatArray:
    """The p-values of ``model.test_causality``, ``[cause, effect]``, for all pairs at once.

    That method builds the covariance of every coefficient anew for each pair, which takes minutes
    on a large graph. The covariance is a Kronecker product, so its two factors are enough.
    """
    order, n_variables = model.k_ar, model.neqs
    inverse_gram = np.linalg.inv(model.endog_lagged.T @ model.endog_lagged)
    wald = np.empty((n_variables, n_variables))
    for cause in range(n_variables):
        lags = slice(1 + cause, None, n_variables)  # The intercept comes first.
        block = model.params[lags]
        wald[cause] = np.sum(block * np.linalg.solve(inverse_gram[lags, lags], block), axis=0)
    f_values = wald / model.sigma_u.diagonal() / order
    return special.fdtrc(order, n_variables * model.df_resid, f_values)


def _same_time_p_value(model: VARResults) -> float:
    """Fisher's test of the largest correlation between two equations' residuals."""
    largest = np.abs(np.triu(model.resid_corr, 1)).max()
    return float(2 * special.ndtr(-np.arctanh(largest) * np.sqrt(model.df_resid - 3)))
