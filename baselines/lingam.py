"""LiNGAM-t (Hyvarinen, Zhang, Shimizu and Hoyer 2010), through ``lingam.VARLiNGAM``."""

import warnings
from dataclasses import replace

import numpy as np
from sklearn.exceptions import ConvergenceWarning

from tvcd.baselines.autoregression import lag_matrix, select_order
from tvcd.baselines.checks import standardise, usable_lag
from tvcd.baselines.links import finding_from_links
from tvcd.contract import BoolArray, Finding, FloatArray, adjacency_of

with warnings.catch_warnings():
    # pygam, which lingam imports, draws these whenever Python compiles it.
    warnings.simplefilter("ignore", SyntaxWarning)
    from lingam import VARLiNGAM
    from lingam.utils import predict_adaptive_lasso

__all__ = ["run"]


def run(values: FloatArray, *, max_lag: int = 10, detrend: bool = True) -> Finding:
    """Order the variables by the non-Gaussianity of a vector autoregression's residuals.

    A pair's direction is that order, so the method never abstains. A graph has the same-time and
    lagged links that survive the adaptive lasso; the order settles a link that runs both ways.

    Parameters
    ----------
    values : (time, variables)
    max_lag
        The order of the autoregression is chosen by BIC from 1 to this.
    detrend
        Whether to remove each column's linear trend first.
    """
    values = standardise(values, "lingam", detrend=detrend)
    max_lag, caveats = usable_lag(values, max_lag)
    order = select_order(values, max_lag, "bic")
    with warnings.catch_warnings():
        # The lasso path reports each nearly collinear lag that it drops.
        warnings.simplefilter("ignore", ConvergenceWarning)
        model = VARLiNGAM(lags=order, criterion=None, prune=False).fit(values)
        causal_order = [int(column) for column in model.causal_order_]
        if len(causal_order) == 2:
            links = adjacency_of(2, (causal_order[0], causal_order[1]))
            caveats += ("LiNGAM-t names a direction for every pair, linked or not.",)
        else:
            links = _pruned_links(values, order, causal_order)

    rank = np.argsort(causal_order)
    overruled = links & links.T & (rank[:, None] > rank)
    if overruled.any():
        caveats += (
            f"Links that ran both ways ({overruled.sum()}) follow the same-time causal order.",
        )
    return replace(
        finding_from_links(links & ~overruled, kind="non_gaussianity", evidence="LiNGAM-t"),
        caveats=caveats,
        settings={"order": order, "causal_order": causal_order},
    )


def _pruned_links(values: FloatArray, order: int, causal_order: list[int]) -> BoolArray:
    """The links, at any lag, that ``VARLiNGAM(prune=True)`` keeps.

    The regressions are the library's. It builds their tables in time quadratic in the length.
    """
    n_variables = values.shape[1]
    table = np.hstack([values[order:], lag_matrix(values, order)])
    past = list(range(n_variables, table.shape[1]))
    links = np.zeros((n_variables, n_variables), dtype=bool)
    for position, effect in enumerate(causal_order):
        predictors = np.array(causal_order[:position] + past)
        kept = predict_adaptive_lasso(table, predictors, effect) != 0
        links[predictors[kept] % n_variables, effect] = True
    return links
