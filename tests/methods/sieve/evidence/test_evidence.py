import numpy as np
import pytest
import statsmodels.api as sm
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats
from scipy.signal import lfilter

from tvcd.methods.sieve.evidence import measure
from tvcd.methods.sieve.evidence.table import KINDS
from tvcd.methods.sieve.evidence.tanks import tanks_of
from tvcd.methods.sieve.evidence.views import MAX_ROWS, View, views_of
from tvcd.methods.sieve.record import Record
from tvcd.numerics.scaling import standardise


def record_of(*series, breaks=(), max_lag=80):
    return Record(standardise(np.column_stack(series))[0], max_lag, breaks)


def chain(n=600, seed=0):
    a, b, c = np.random.default_rng(seed).normal(size=(3, n))
    x = lfilter([1], [1, -0.5], a)
    y = 0.6 * np.roll(x, 1) + b
    return x, y, 0.6 * np.roll(y, 2) + c


def straight_past(series):
    """Five lags and the two means, on the rows from 24."""
    lags = np.array([np.roll(series, lag) for lag in range(1, 25)])[:, 24:]
    return [*lags[:5], lags[5:10].mean(axis=0), lags[10:].mean(axis=0)]


def bent_past(series):
    one, two = np.roll(series, 1)[24:], np.roll(series, 2)[24:]
    return [np.abs(one), np.tanh(2 * one), np.abs(two)]


def ols(target, columns):
    return sm.OLS(target[24:], sm.add_constant(np.column_stack(columns))).fit()


def test_a_forecast_gain_is_that_of_two_least_squares_fits():
    record = record_of(*chain())
    x, y, _ = record.acyclic
    own = straight_past(y) + bent_past(y)
    expected = np.log(ols(y, own).ssr / ols(y, own + straight_past(x)).ssr)
    assert measure(record).value("time_order/rows past gain", 0, 1) ** 2 == pytest.approx(expected)


def test_the_test_given_all_series_is_a_wald_test():
    record = record_of(*chain())
    fit = ols(record.acyclic[2], [line for x in record.acyclic for line in straight_past(x)])
    wald = fit.wald_test(np.eye(22)[8:15], use_f=False, scalar=True).statistic
    found = np.sinh(measure(record).value("time_order/rows all, long", 1, 2)) * 14**0.5 + 7
    assert found == pytest.approx(wald, rel=0.005)


def test_conditioning_clears_the_far_end_of_a_chain():
    table = measure(record_of(*chain(3000)))
    assert table.value("time_order/rows past", 0, 2) > 4
    assert table.value("time_order/rows all, long", 0, 2) < 2
    assert table.value("time_order/rows parents, past", 0, 2) < 2


@pytest.mark.parametrize(
    "name",
    [
        "time_order/rows past",
        "time_order/ranks bent",
        "time_order/rows all, long",
        "shock_order/rows, tamed next",
        "shock_order/rows, bent soon",
        "steady_noise/lagged waves slow",
    ],
)
def test_statistics_are_z_scores_where_there_is_no_link(name, unrelated):
    scores = np.sinh(unrelated.of_pairs[name])
    assert abs(scores.mean()) < 0.25
    assert 0.75 < scores.std() < 1.25


@pytest.fixture(scope="module")
def unrelated():
    return measure(
        record_of(*lfilter([1], [1, -0.6], np.random.default_rng(1).normal(size=(16, 1500))))
    )


@pytest.mark.parametrize("delay", [1, 17, 80])
def test_the_peak_of_the_shocks_is_at_the_delay(delay):
    x, noise = np.random.default_rng(delay).normal(size=(2, 1000))
    table = measure(record_of(x, np.roll(x, delay) + noise))
    assert np.exp(table.value("shock_order/rows, tamed delay", 0, 1)) == pytest.approx(delay, 0.01)


def test_the_phase_is_that_of_a_delay():
    x, noise = np.random.default_rng(0).normal(size=(2, 4000))
    table = measure(record_of(x, np.roll(x, 2) + noise / 100))
    parts = (np.sinh(table.value(f"slow_order/octave 4 {p}", 0, 1)) for p in ("ahead", "in step"))
    # The octave has periods of 32 to 64 rows, and changes weigh the shorter ones more.
    assert abs(np.arctan(next(parts) / next(parts))) == pytest.approx(2 * 2 * np.pi / 40, rel=0.08)


def test_a_product_of_two_causes_shows_though_neither_acts_alone():
    a, b, noise = np.random.default_rng(0).normal(size=(3, 600))
    table = measure(record_of(a, b, np.roll(a * b, 1) + noise))
    assert table.value("time_order/rows past", 0, 2) < 2
    assert np.expm1(table.value("time_order/product with another", 0, 2)) > 50


def test_a_drifting_gain_leaves_steady_noise_in_the_true_direction_alone():
    x, noise = np.random.default_rng(0).normal(size=(2, 2000))
    table = measure(record_of(x, (1 + np.cos(np.arange(2000) / 300)) * x + noise / 2))
    assert (
        table.value("steady_noise/envelope", 0, 1) < 2 < table.value("steady_noise/envelope", 1, 0)
    )


def test_a_tank_is_a_first_order_lag_that_starts_afresh_in_each_recording():
    series = np.random.default_rng(0).normal(size=(2, 100))
    lines, pole = tanks_of(View(series, np.array([40, 60]), 10)), np.exp(-1 / 9)
    for found, part in zip(
        *(np.split(x, [40], axis=1) for x in (lines[:, 3], series)), strict=True
    ):
        expected = part[:, :1] + lfilter([1 - pole], [1, -pole], part - part[:, :1])
        np.testing.assert_allclose(found, expected, atol=1e-12)
    assert not lines[:, 4].any()


def test_the_tanks_leave_the_noise_of_a_slow_effect():
    x, noise = np.random.default_rng(0).normal(size=(2, 6000))
    slow = lfilter([1], [1, -np.exp(-1 / 18)], x)
    table = measure(record_of(x, slow / slow.std() + noise))
    # Means of two rows halve the noise's variance, and keep that of the slow part.
    left = np.exp(table.value("slow_order/levels, tanks leave", 0, 1))
    assert left == pytest.approx(1 / 3, abs=0.05)
    assert table.value("slow_order/levels, tanks gain", 0, 1) > 0.9


def test_slices_leave_the_noise_about_a_curve_and_see_outages_below_it():
    x, noise, switch = np.random.default_rng(0).random((3, 2000))
    y = np.abs(x - 0.5) + noise / 5
    table = measure(record_of(x, y))
    left = [
        np.exp(table.value("mixing/slices of levels, left", *ends)) for ends in ((0, 1), (1, 0))
    ]
    assert left == pytest.approx([np.var(noise / 5) / y.var(), 1], rel=0.08)
    table = measure(record_of(x**3, x**3 * (switch > 0.1) + noise / 50))
    assert table.value("mixing/slices of levels, skewness", 0, 1) < -1


def test_no_lag_crosses_a_break():
    series, lengths = np.random.default_rng(0).normal(size=(2, 90)), np.array([30, 30, 30])
    changed = series.copy()
    changed[:, :30] *= -3
    # Lines are centred, so only differences between rows can be compared.
    one, other = (np.diff(View(x, lengths, 80).lines[..., 28:]) for x in (series, changed))
    np.testing.assert_allclose(one, other, atol=1e-12)


def test_nothing_looks_past_max_lag():
    x, noise = np.random.default_rng(0).normal(size=(2, 2000))
    table = measure(record_of(x, np.roll(x, 9) + noise / 3, max_lag=2))
    forecasts = [name for name in table.of_pairs if name.endswith((" past", " later", " soon"))]
    assert max(table.value(name, 0, 1) for name in forecasts) < 2.3


def test_ranks_become_normal_scores_with_ties_shared():
    counts = np.random.default_rng(0).poisson(2, (3, 200)).astype(float)
    views = views_of(record_of(*counts))
    scores = stats.norm.ppf(
        (stats.rankdata(views["time_order/rows"].series.round(7), axis=1) - 0.5) / 200
    )
    np.testing.assert_allclose(views["time_order/ranks"].series, stats.zscore(scores, axis=1))


def test_a_long_record_is_cut_down_at_fine_scales_only():
    views = views_of(record_of(*np.random.default_rng(0).normal(size=(2, 40_000))))
    assert views["time_order/rows"].lengths.sum() == MAX_ROWS
    assert views["slow_order/sixteens"].lengths.tolist() == [2500]


@settings(max_examples=5)
@given(st.permutations(range(3)))
def test_permuting_the_series_permutes_the_evidence(order):
    series = chain(300)
    plain, permuted = measure(record_of(*series)), measure(record_of(*(series[i] for i in order)))
    one, other = (table.square(table.arrays()[0].T) for table in (plain, permuted))
    np.testing.assert_allclose(other, one[:, order][:, :, order], atol=0.01)
    np.testing.assert_allclose(permuted.arrays()[1], plain.arrays()[1][order], atol=0.01)


def test_every_statistic_has_a_kind(unrelated):
    assert {name.partition("/")[0] for name in [*unrelated.of_pairs, *unrelated.of_series]} == {
        *KINDS
    }


@pytest.mark.parametrize(
    ("cause", "name"),
    [
        (np.sin(np.arange(600) / 130) + np.arange(600) / 400, "time_order/rows all and now, long"),
        (np.repeat([0, 1, 0, 1, 0, 0], 100), "mixing/changes upper, net"),
    ],
)
def test_units_change_nothing_for_a_cause_without_noise(cause, name):
    effect = np.roll(cause, 1) + 0.05 * np.random.default_rng(0).normal(size=600)
    tables = [
        measure(Record(standardise(np.column_stack([scale * cause + 1, effect]))[0], 80, (), False))
        for scale in (1, 3.7, 0.3, 11, 1e3)
    ]
    assert np.ptp([table.of_pairs[name] for table in tables], axis=0).max() < 0.01
