import numpy as np
import pytest
from numpy.testing import assert_array_equal
from scipy import stats
from scipy.signal import lfilter
from statsmodels.tsa.ar_model import ar_select_order
from statsmodels.tsa.stattools import ccf

from tvcd.baselines.xcorr import run


def test_the_p_values_are_those_of_statsmodels_residuals_and_correlations(structural_var):
    values, _ = structural_var({(0, 1, 2): 0.15}, 2)
    shocks = [ar_select_order(column, 6, ic="aic").model.fit().resid for column in values.T]
    length = min(map(len, shocks))
    for statistic in run(values, max_lag=6, detrend=False).statistics:
        cause, effect = shocks[statistic.cause][-length:], shocks[statistic.effect][-length:]
        sizes = np.abs(ccf(effect, cause)[1:7]) * np.sqrt(length - np.arange(1, 7))
        assert statistic.value == pytest.approx(min(1, 13 * 2 * stats.norm.sf(sizes.max())))


@pytest.mark.parametrize(
    ("links", "n_variables"), [({(0, 1, 3): -0.3}, 2), ({(0, 1, 1): 0.4, (2, 1, 2): 0.4}, 3)]
)
def test_it_finds_a_lead_of_either_sign(structural_var, links, n_variables):
    values, truth = structural_var(links, n_variables)
    assert_array_equal(run(values).adjacency, truth)


def test_a_lead_counts_only_within_reach():
    cause, noise = np.random.default_rng(1000).normal(size=(2, 1000))
    values = np.column_stack([cause, np.roll(cause, 25) + noise])
    assert run(values, alpha=0.001).verdict == "independent"
    assert run(values, alpha=0.001, max_lag=40).adjacency[0, 1]


def test_a_same_time_link_stays_unoriented(structural_var):
    assert run(structural_var({(0, 1, 0): 0.8}, 2, memory=0)[0]).unoriented == ((0, 1),)


def test_it_holds_its_level_on_persistent_series():
    draws = lfilter([1], [1, -0.95], np.random.default_rng(1000).normal(size=(300, 400, 2)), axis=1)
    assert 0.02 < np.mean([run(values).verdict != "independent" for values in draws]) < 0.08
