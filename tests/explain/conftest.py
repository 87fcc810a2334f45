import numpy as np
import pytest

from tvcd.contract import Finding, Fit, Statistic, adjacency_of, filter_times
from tvcd.result import Result


def _fit(rng, cause, effect, length, n_lags):
    times = filter_times(n_lags, length)
    lags = np.arange(n_lags)
    coefficients = np.cos(6 * times[:, None] / length + lags) * 0.9**lags
    residuals = rng.normal(size=length)
    residuals[:n_lags] = np.nan
    bands = coefficients - 0.1, coefficients + 0.1
    return Fit(cause, effect, times, lags, coefficients, residuals, *bands)


def _make_result(
    names=("rain", "flow"), edges=((0, 1),), length=300, n_lags=2, method="sieve", time=None, **more
):
    rng = np.random.default_rng(1000)
    directions = [(1, 0), (0, 1)] if len(names) == 2 else edges
    finding = {
        "adjacency": adjacency_of(len(names), *edges),
        "kind": "time_order" if edges else "not_identifiable",
        "reason": "The past of {0} predicts {1}.",
        "statistics": tuple(
            Statistic("lead_p", 0.25 if i < j else 1.5e-9, f"{{{i}}} leads {{{j}}}", i, j)
            for i, j in directions
        ),
        "fits": tuple(_fit(rng, i, j, length, n_lags) for i, j in directions if n_lags),
        "caveats": ("{1} has heavy tails.",),
        "settings": {"knots": np.int64(4)},
    }
    return Result(
        finding=Finding(**finding | more),
        variables=names,
        values=rng.normal(size=(length, len(names))).cumsum(axis=0),
        method=method,
        settings={"alpha": 0.05, "knots": "auto"},
        time=time,
        notices=("Interpolated 1 value.",),
    )


@pytest.fixture(scope="session")
def make_result():
    """Build a result without running a method. Further keywords replace the finding's fields."""
    return _make_result
