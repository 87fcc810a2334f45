import statistics

import numpy as np
import pytest
import statsmodels.api as sm
from hypothesis import given
from hypothesis import strategies as st
from scipy.signal import lfilter

from tvcd.errors import InputError
from tvcd.methods.sieve.fit.models import Models
from tvcd.methods.sieve.fit.panel import Panel, Term, typical_length
from tvcd.methods.sieve.fit.scores import FOUND, cross_scores, evidence
from tvcd.methods.sieve.fit.selection import Prices, cholesky, constant_losses, solve
from tvcd.methods.sieve.fit.whitening import better_whitener
from tvcd.numerics.scaling import standardise

BREAKS = range(30, 750, 30)


def recordings(seed, gain, levels=20):
    rng = np.random.default_rng(seed)
    cause = lfilter([1], [1, -0.7], rng.normal(size=(25, 80)))
    effect = lfilter([0, 0, gain], [1, -0.5], cause) + rng.normal(size=(25, 80))
    values = np.array([cause, effect])[:, :, 50:] + levels * rng.normal(size=(2, 25, 1))
    return Models(standardise(values.reshape(2, -1).T)[0], 80, BREAKS)


def lead(models, cause, effect):
    shocks = models.fit(effect).tamed, models.fit(cause, frozenset({effect})).tamed
    return evidence(cross_scores(*shocks, models.max_lag, models.panel.breaks)[1:])


@given(st.lists(st.integers(1, 20), max_size=5), st.integers(0, 3))
def test_columns_are_each_recordings_own_lags_less_their_mean(lengths, lag):
    starts = np.cumsum([0, *lengths, 40])
    series = np.random.default_rng(0).normal(size=(1, starts[-1]))
    panel = Panel(series, 3, 8, starts[1:-1])
    parts = [rows[3:] for rows in np.split(np.arange(starts[-1]), starts[1:-1]) if len(rows) > 4]
    expected = [series[0, rows - lag] - series[0, rows - lag].mean() for rows in parts]
    column = panel.columns([Term(0, lag)])[0]
    np.testing.assert_allclose(column - column.mean(), np.concatenate(expected), atol=1e-12)
    full = panel.on_all_rows(column)
    assert np.array_equal(np.flatnonzero(np.isfinite(full)), np.concatenate(parts))


def test_no_lag_sees_an_earlier_recording():
    series = np.zeros((1, 100))
    series[0, :50] = np.random.default_rng(0).normal(size=50)
    panel = Panel(series, 2, 16, [50])
    for column in panel.columns([Term(0, 9), Term(0, 3, np.ones(12))]):
        assert column[:48].any()
        assert not column[48:].any()


def test_short_recordings_show_a_lead_one_way_and_none_when_unlinked():
    linked = [recordings(seed, 0.5) for seed in range(20)]
    assert sum(lead(one, 0, 1) > 10 and lead(one, 1, 0) < FOUND for one in linked) >= 19
    unlinked = [recordings(seed, 0) for seed in range(20)]
    assert sum(max(lead(one, 0, 1), lead(one, 1, 0)) > FOUND for one in unlinked) <= 1


def test_the_recordings_levels_change_nothing():
    fits = [recordings(0, 0.2, levels).best(1, frozenset({0})) for levels in (0, 1000)]
    assert fits[0].parents == fits[1].parents == {0}
    np.testing.assert_allclose(fits[0].tamed, fits[1].tamed, atol=1e-3)


@pytest.mark.parametrize(
    ("breaks", "message"),
    [
        ([50, 20], "ascending"),
        ([0], "ascending"),
        ([100], "ascending"),
        (range(2, 100, 2), "short"),
    ],
)
def test_unusable_breaks_are_refused(breaks, message):
    with pytest.raises(InputError, match=message):
        Models(np.random.default_rng(0).normal(size=(2, 100)), 10, breaks)


@given(st.integers(0, 1000))
def test_elimination_matches_refitting_by_statsmodels(seed):
    rng = np.random.default_rng(seed)
    design = sm.add_constant(rng.normal(size=(80, 6)).cumsum(axis=1))
    target = design @ (0.2 * rng.normal(size=7)) + rng.normal(size=80)
    kept = list(range(7))
    while len(kept) > 1:
        fewer = {i: sm.OLS(target, design[:, [j for j in kept if j != i]]).fit() for i in kept[1:]}
        worst = max(fewer, key=lambda i: fewer[i].llf)
        if 2 * (sm.OLS(target, design[:, kept]).fit().llf - fewer[worst].llf) > 4:
            break
        kept.remove(worst)
    data = np.column_stack([target, design])
    beta, inverse, rss = solve(data.T @ data)
    assert np.flatnonzero(np.isinf(constant_losses(inverse, beta, rss, 4 / 80))).tolist() == kept


def test_a_wrong_whitener_is_replaced_by_the_noises_own():
    shocks, right = np.random.default_rng(0).normal(size=4000), np.array([1, -0.5, 0.3])
    noise = lfilter([1], right, shocks)
    assert better_whitener(right, shocks, 10, Prices(4000)) is None
    left = lfilter([1, -0.9], [1], noise)
    found = better_whitener(np.array([1, -0.9]), left / left.std(), 10, Prices(4000))
    np.testing.assert_allclose(found, right, atol=0.04)


def test_small_parents_are_fitted_beside_a_huge_one():
    rng, time = np.random.default_rng(0), np.linspace(0, 1, 2048)
    causes = lfilter([1], [1, -0.8], rng.normal(size=(3, 2048)))
    gains = np.array([2 * np.cos(5 * time), 3 * np.sin(4 * time), 1000 * (time - 0.3) ** 2])
    series, spreads = standardise(
        np.vstack([causes, (gains * causes).sum(0) + rng.normal(size=2048)]).T
    )
    equation = Models(series, 80).best(3, frozenset({0, 1, 2}))
    assert equation.parents == {0, 1, 2}
    assert equation.shocks.std() * spreads[3] == pytest.approx(1, abs=0.05)


@given(st.lists(st.integers(1, 30), min_size=1, max_size=6))
def test_the_typical_length_is_the_upper_median_over_rows(lengths):
    assert typical_length(np.array(lengths)) == statistics.median_high(np.repeat(lengths, lengths))


@pytest.mark.parametrize("third", [0, 1], ids=["an empty column", "a repeated column"])
def test_a_singular_gram_matrix_gets_a_factor_and_is_not_changed(third):
    design = np.random.default_rng(0).normal(size=(3, 50))
    design[2] = third * design[0]
    gram = design @ design.T
    factor = cholesky(gram)
    assert np.array_equal(gram, design @ design.T)
    assert factor.diagonal().min() > 0
    np.testing.assert_allclose(factor @ factor.T, gram, atol=1e-7)


@given(st.integers(2, 130), st.integers(0, 5), st.integers(400, 440))
def test_a_filtered_column_is_a_direct_convolution(n_taps, lag, length):
    rng = np.random.default_rng(n_taps)
    series, taps = rng.normal(size=(1, length)), rng.normal(size=n_taps)
    panel = Panel(series, 3, 140)
    expected = lfilter(np.r_[np.zeros(lag), taps], [1], panel.series[0])[panel.rows]
    # The first rows reach back before the record.
    column = panel.columns([Term(0, lag, taps)])[0]
    np.testing.assert_allclose(column[140:], expected[140:], atol=1e-11)
