"""The lead of the prewhitened cross-correlation (Haugh 1976), which analysts try first."""

from dataclasses import replace

import numpy as np
from scipy import special

from tvcd.baselines.parts.autoregression import lag_table, residuals_of, select_order
from tvcd.baselines.parts.checks import check_alpha, standardise, usable_lag
from tvcd.baselines.parts.links import finding_from_links, link_statistics, pair_score
from tvcd.contract import Finding, FloatArray

__all__ = ["run"]


def run(
    values: FloatArray, *, max_lag: int = 10, alpha: float = 0.05, detrend: bool = True
) -> Finding:
    """Name i -> j when the largest cross-correlation of their shocks has i first.

    A series' shocks are the residuals of its own autoregression. Lag 0 has no direction, so it
    counts only where no other lag is significant, as an unoriented link. A graph is judged pair by
    pair, so an indirect link counts as a link.

    Parameters
    ----------
    values : (time, variables)
    max_lag
        The largest lead, and the largest order that AIC may give an autoregression.
    alpha
        The level of the test, which has a Bonferroni factor for its lags and for a graph's pairs.
    detrend
        Whether to remove each column's linear trend first.
    """
    check_alpha(alpha)
    values = standardise(values, "xcorr", detrend=detrend)
    max_lag, caveats = usable_lag(values, max_lag)
    columns = np.hsplit(values, values.shape[1])
    orders = [select_order(column, max_lag, "aic") for column in columns]
    length = len(values) - max(orders)
    shocks = np.hstack(
        [
            residuals_of(lag_table(column, order), 1)[-length:]
            for column, order in zip(columns, orders, strict=True)
        ]
    )
    shocks = (shocks - shocks.mean(axis=0)) / shocks.std(axis=0)
    # [lag, cause, effect]: the correlation over its standard error for independent shocks.
    sizes = np.abs(
        [
            shocks[: length - lag].T @ shocks[lag:] / np.sqrt(length - lag)
            for lag in range(max_lag + 1)
        ]
    )

    def p_value(size: FloatArray) -> FloatArray:
        return np.minimum(2 * special.ndtr(-size) * (2 * max_lag + 1), 1)

    peaks, level = sizes[1:].max(axis=0), alpha / special.comb(len(columns), 2)
    leads = (p_value(peaks) < level) & (peaks >= peaks.T)
    links = leads | ((p_value(sizes[0]) < level) & ~leads.T)
    meaning = "the shocks of {cause} are uncorrelated with later shocks of {effect}"
    return replace(
        finding_from_links(links, kind="time_order", evidence="The cross-correlation"),
        statistics=link_statistics("lead_p", p_value(peaks), links, meaning),
        caveats=caveats,
        settings={"orders": orders},
        score=pair_score(peaks**2),
    )
