import numpy as np
import pytest
import statsmodels.api as sm
from hypothesis import example, given
from hypothesis import strategies as st
from scipy import stats
from statsmodels.stats.proportion import confint_proportions_2indep, proportion_confint

from tvcd.experiments.reporting.statistics.estimates import (
    Rate,
    mean_estimate,
    paired_rate_difference,
    rate_difference,
)
from tvcd.experiments.reporting.statistics.families import effective_size


@given(st.integers(1, 100_000), st.floats(0, 1))
@example(1, 0.0)
@example(30, 1.0)
def test_wilson_interval_matches_statsmodels(trials, share):
    rate = Rate(round(share * trials), trials)
    low, high = proportion_confint(rate.count, trials, method="wilson")
    assert rate.interval == pytest.approx((100 * low, 100 * high), abs=1e-9)
    assert 0 <= rate.interval[0] <= rate.value <= rate.interval[1] <= 100


def test_rounding_never_says_always_or_never():
    shown = [Rate(count, 4000).parts()[0] for count in (0, 1, 3999, 4000)]
    assert [float(text) in (0, 100) for text in shown] == [True, False, False, True]


def test_the_difference_of_two_rates_matches_statsmodels():
    expected = 100 * np.array(confint_proportions_2indep(86, 100, 11, 40, method="newcomb"))
    assert rate_difference(Rate(86, 100), Rate(11, 40)).interval == pytest.approx(expected)


def test_a_mean_matches_scipy():
    values = [0.2, 0.5, 0.4, 0.9, 0.6]
    expected = stats.ttest_1samp(values, 0).confidence_interval()
    assert mean_estimate(values, 5, (0, 1)).interval == pytest.approx(expected)


@pytest.mark.parametrize(("loss", "gain"), [(0.2, 0.1), (0.03, 0.0), (0.4, 0.4)])
def test_a_paired_interval_covers_the_truth(loss, gain):
    draws = np.random.default_rng(1).choice([-1, 0, 1], (1000, 60), p=[loss, 1 - loss - gain, gain])
    intervals = [paired_rate_difference(changes, 60).interval for changes in draws.tolist()]
    covered = np.mean([low <= 100 * (gain - loss) <= high for low, high in intervals])
    assert covered >= 0.93
    assert covered <= 0.97 or gain == 0


def test_resampling_families_matches_the_cluster_robust_variance():
    rng = np.random.default_rng(2)
    families = np.repeat(np.arange(50), rng.integers(1, 6, 50))
    hits = (rng.random(len(families)) < rng.beta(1, 1, 50)[families]).astype(float)
    fit = sm.OLS(hits, np.ones(len(hits))).fit(cov_type="cluster", cov_kwds={"groups": families})
    size = effective_size(hits, [f"f{family}" for family in families])
    assert size == pytest.approx(hits.var(ddof=1) / fit.bse[0] ** 2, rel=0.1)
    assert size < 0.8 * len(hits)


def test_copies_of_a_series_add_nothing():
    hits, families = [1, 0, 0, 1, 1] * 4, [f"f{at}" for at in range(20)]
    assert effective_size(hits, families) == 20
    assert effective_size(hits * 5, families * 5) == pytest.approx(20, rel=0.1)
    assert effective_size([1] * 100, families * 5) == 20


def test_pairings_that_share_a_family_are_not_independent():
    pairs = [(a, b) for a in range(20) for b in range(a)]
    # Every false alarm involves one of two families.
    size = effective_size([b < 2 for _, b in pairs], [f"f{a}+f{b}" for a, b in pairs])
    assert size < len(pairs) / 5
