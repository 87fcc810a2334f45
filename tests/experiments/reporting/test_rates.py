import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from statsmodels.stats.proportion import proportion_confint

from tvcd.experiments.reporting.rates import Rate


@given(st.integers(1, 100_000), st.floats(0, 1))
@example(1, 0.0)
@example(30, 1.0)
def test_wilson_interval_matches_statsmodels(trials, share):
    rate = Rate(round(share * trials), trials)
    low, high = proportion_confint(rate.count, trials, method="wilson")
    assert rate.interval == pytest.approx((100 * low, 100 * high), abs=1e-9)
    assert 0 <= rate.interval[0] <= rate.percent <= rate.interval[1] <= 100
