import numpy as np
import pytest

from tvcd.contract import Curve, Finding, Fit, Lean, Response, Statistic, adjacency_of, filter_times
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
    names=("rain", "flow"),
    edges=((0, 1),),
    length=300,
    n_lags=2,
    method="sieve",
    time=None,
    about=None,
    **more,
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
        **about or {},
    )


@pytest.fixture(scope="session")
def make_result():
    """Build a result without running a method.

    `about` has more of the result's fields, and further keywords replace the finding's.
    """
    return _make_result


def _make_lean(
    cause=0, effect=1, steps=(0, 0, 0, -0.8, 0, 0), gains=None, width=0.1, settles=True, **more
):
    def curve(at, values):
        return Curve(at, values, values - width, values + width)

    step = np.cumsum(steps, dtype=float)
    delay, gain = int(np.abs(steps).argmax()), step[-1]
    rows = np.arange(300)
    over_time = np.interp(rows, np.linspace(0, 299, len(gains or [0])), gains or [gain])
    response = Response(
        delay=delay,
        delay_interval=(delay, delay + 1),
        gain=gain,
        gain_interval=(gain - width, gain + width),
        step=curve(np.arange(len(step)), step),
        over_time=curve(rows, over_time),
        drifts=gains is not None,
        settles=settles,
    )
    lean = {"confidence": 0.97, "kind": "time_order", "reason": f"{{{cause}}} moves first."}
    return Lean(cause, effect, response=response, **lean | more)


@pytest.fixture(scope="session")
def make_lean():
    """Build a link of 300 rows from its impulse response `steps`, and `gains` spread over time."""
    return _make_lean
