"""PCMCI+ (Runge 2020) with partial correlation, through tigramite."""

from dataclasses import replace

import numpy as np

from tvcd.baselines.parts.checks import check_alpha, standardise, usable_lag
from tvcd.baselines.parts.links import finding_from_links, link_statistics, pair_score, surprise
from tvcd.contract import Finding, FloatArray
from tvcd.errors import MissingExtraError

try:
    from tigramite.data_processing import DataFrame
    from tigramite.independence_tests.parcorr import ParCorr
    from tigramite.pcmci import PCMCI
except ImportError as error:
    raise MissingExtraError.of("The method pcmci", "pcmci") from error

__all__ = ["run"]


def run(
    values: FloatArray, *, max_lag: int = 5, alpha: float = 0.01, detrend: bool = True
) -> Finding:
    """Name i -> j when PCMCI+ has such a link at some lag, and none from j to i.

    A same-time link that PCMCI+ does not orient counts only where there is no oriented link.

    Parameters
    ----------
    values : (time, variables)
    max_lag
        tigramite's ``tau_max``.
    alpha
        tigramite's ``pc_alpha``.
    detrend
        Whether to remove each column's linear trend first.
    """
    check_alpha(alpha)
    values = standardise(values, "pcmci", detrend=detrend)
    max_lag, caveats = usable_lag(values, max_lag)
    result = PCMCI(DataFrame(values), ParCorr(), verbosity=0).run_pcmciplus(
        tau_max=max_lag, pc_alpha=alpha
    )
    graph = result["graph"]  # [cause, effect, lag]
    oriented = (graph == "-->").any(axis=2)
    links = oriented | ((graph[:, :, 0] != "") & ~oriented.T)
    lagged = result["p_matrix"][:, :, 1:].min(axis=2)
    same_time = np.where(graph[:, :, 0] == "-->", result["p_matrix"][:, :, 0], 1)
    return replace(
        finding_from_links(links, kind="conditional_independence", evidence="PCMCI+"),
        statistics=link_statistics(
            "lagged_link_p",
            lagged,
            links,
            "no link from the past of {cause} to {effect} (the smallest over the lags)",
        ),
        caveats=caveats,
        score=pair_score(surprise(np.minimum(lagged, same_time))),
    )
