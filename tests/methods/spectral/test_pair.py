import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tvcd.contract import MAX_FILTER_TIMES
from tvcd.errors import InputError
from tvcd.experiments.sources.paper import first_order, high_order
from tvcd.methods.spectral import run
from tvcd.methods.spectral.pair import decide


def pair(seed=0, **parameters):
    return first_order(np.random.default_rng(seed), **parameters)


def p_values(finding):
    return [item.value for item in finding.statistics if item.name == "independence_p"]


@pytest.mark.parametrize(
    ("independent", "stationary", "rule", "expected"),
    [
        ([True, False], [False, True], "full", ("independence", 0)),
        ([False, True], [True, False], "independence", ("independence", 1)),
        ([False, False], [True, False], "full", ("both_dependent", None)),
        ([True, True], [True, False], "full", ("stationarity", 0)),
        ([True, True], [False, True], "full", ("stationarity", 1)),
        ([True, True], [True, True], "full", ("both_stationary", None)),
        ([True, True], [False, False], "full", ("both_nonstationary", None)),
        ([True, True], [True, False], "independence", ("both_independent", None)),
    ],
)
def test_decision_follows_algorithm_1(independent, stationary, rule, expected):
    assert decide(independent, stationary, rule) == expected


@pytest.mark.parametrize("penalty", ["local", "global"])
@pytest.mark.parametrize(
    ("name", "columns", "rows", "rule"),
    [
        ("gas_furnace", ["gas_rate", "co2"], slice(None), "full"),
        ("old_faithful_194", ["duration", "interval_next"], slice(None), "full"),
        ("santa_fe_b1", ["chest_volume", "heart_rate"], slice(1999, 4047), "independence"),
    ],
)
def test_the_papers_real_data_get_the_known_direction(
    unpublished, name, columns, rows, rule, penalty
):
    values = pd.read_csv(unpublished("paper") / f"{name}.csv")[columns].to_numpy(float)[rows]
    finding = run(values, window=64, rule=rule, penalty=penalty)
    assert finding.adjacency.tolist() == [[False, True], [False, False]]
    assert finding.settings["independence"] == ("shift" if len(values) == 2048 else "iid")


@pytest.mark.parametrize(("source", "noise"), [("stationary",) * 2, ("uniform", "modulated")])
def test_high_order_models_are_mostly_right_and_hardly_ever_wrong(source, noise):
    samples = (high_order(np.random.default_rng(seed), noise=source) for seed in range(50))
    counts = sum(run(sample.values, noise=noise).adjacency * 1 for sample in samples)
    assert counts[0, 1] >= 35
    assert counts[1, 0] <= 2


def test_modulated_noise_needs_its_option():
    # An envelope on the noise alone: the forward residuals are modulated but not stationary.
    x, noise = np.random.default_rng(0).normal(size=(2, 2048))
    values = np.column_stack([x, x + np.linspace(0.3, 1, 2048) * noise])
    strict, lenient = (run(values, noise=kind, alpha=0.005) for kind in ("stationary", "modulated"))
    assert (strict.kind, lenient.kind) == ("both_nonstationary", "both_stationary")


def test_fits_are_in_the_datas_units():
    sample = pair(noise_sd=5)
    values = sample.values * [0.01, 30] + [7, -2]
    forward, backward = run(values).fits
    assert (forward.cause, forward.effect, backward.cause, backward.effect) == (0, 1, 1, 0)
    middle = np.abs(forward.times - 1024) < 400
    truth = 3000 * sample.filters[0, 1][forward.times[middle]]
    np.testing.assert_allclose(forward.coefficients[middle, :2], truth, atol=300)
    assert np.all((forward.lower < forward.coefficients) & (forward.coefficients < forward.upper))
    noise = sample.values[:, 1] - sample.values[:, 0]
    noise[1:] -= sample.filters[0, 1][1:, 1] * sample.values[:-1, 0]
    assert np.polyfit(noise[64:-64], forward.residuals[64:-64], 1)[0] == pytest.approx(30, rel=0.15)
    assert np.isnan(forward.residuals[:64]).all()


@given(st.integers(0, 99), st.sampled_from([1e-200, -1e-12, 1e12, 1e200]), st.floats(-1e3, 1e3))
def test_column_order_units_and_trends_change_nothing(seed, scale, shift):
    values = pair(seed, length=640).values
    moved = (values + shift * np.linspace(1, 2, 640)[:, None]) * [scale, 1]
    plain, changed = run(values), run(moved[:, ::-1])
    assert changed.kind == plain.kind
    assert np.array_equal(changed.adjacency, plain.adjacency.T)
    np.testing.assert_allclose(p_values(changed)[::-1], p_values(plain), atol=0.005)


@pytest.mark.parametrize("options", [{}, {"rule": "independence"}, {"procedure": "network"}])
def test_the_score_follows_the_verdict_and_is_mirrored_by_a_swap(options):
    undecided = []
    for seed in range(20):
        values = high_order(np.random.default_rng(seed), length=640).values
        finding, swapped = run(values, **options), run(values[:, ::-1], **options)
        assert swapped.score == pytest.approx(-finding.score, abs=0.01)
        assert [finding.score > 1, finding.score < -1] == list(finding.adjacency[[0, 1], [1, 0]])
        if finding.verdict != "directed":
            undecided.append(finding.score)
    assert undecided
    assert all(undecided)


def test_the_score_of_an_undecided_pair_leans_the_right_way():
    # At so low a level both directions pass, and the p-values alone tell them apart.
    samples = (high_order(np.random.default_rng(seed)) for seed in range(20))
    findings = [run(s.values, alpha=1e-6, rule="independence") for s in samples]
    assert {finding.verdict for finding in findings} == {"undecided"}
    assert sum(finding.score > 0 for finding in findings) >= 16


def test_a_larger_table_has_no_score():
    assert run(np.random.default_rng(0).normal(size=(200, 3))).score is None


def test_a_trend_stays_when_detrending_is_off():
    values = pair().values + np.outer(np.linspace(-500, 500, 2048), [0, 1])
    kept, removed = (run(values, detrend=flag).fits[0].residuals for flag in (False, True))
    assert np.nanstd(kept) > 3 * np.nanstd(removed)


def test_a_long_series_keeps_a_bounded_filter():
    finding = run(pair(length=40_000).values)
    assert all(len(fit.times) <= MAX_FILTER_TIMES for fit in finding.fits)
    assert finding.fits[0].order == 1


@pytest.mark.parametrize(("length", "window"), [(64, 16), (150, 32), (296, 64), (384, 128)])
def test_only_an_unset_window_is_shortened_and_with_a_caveat(length, window):
    values = pair(length=length).values
    unset, given_ = run(values), run(values, window=window)
    assert unset.settings["window"] == window
    assert len(unset.caveats) - len(given_.caveats) == (window < 128)


def test_a_level_below_the_tests_reach_gets_a_caveat():
    assert "may never reject" in run(pair().values, alpha=1e-4).caveats[0]


def test_a_double_rejection_on_very_many_windows_suggests_a_longer_one():
    x, noise = np.random.default_rng(0).normal(size=(2, 10_000))
    values = np.column_stack([x, x**2 + noise])
    short, long = run(values, window=32), run(values, window=128)
    assert short.kind == long.kind == "both_dependent"
    assert "longer window" in short.caveats[0]
    assert not long.caveats


def test_every_window_that_is_accepted_works():
    values = pair(length=260).values
    for window in range(16, 213, 7):
        assert np.isfinite(p_values(run(values, window=window))).all()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"window": 8}, "window must be"),
        ({"window": 64.5}, "whole number"),
        ({"window": 256}, "at most 252"),
        ({"alpha": 0}, "alpha must be"),
        ({"stationarity_alpha": "low"}, "stationarity_alpha must be"),
        ({"threshold": float("nan")}, "threshold must be"),
        ({"noise": "pink"}, "noise must be stationary or modulated"),
        ({"criterion": "hq"}, "criterion must be"),
    ],
)
def test_a_bad_option_is_named(options, message):
    with pytest.raises(InputError, match=message):
        run(pair(length=300).values, **options)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda values: values[:63], "at least 64 rows"),
        (lambda values: values[:, :1], "two or more columns"),
        (lambda values: values[:, [0, 1, 1]], "needs two columns"),
        (lambda values: values * [1, np.nan], "finite"),
        (lambda values: values * [1, 0] + 0.1, "Column 2 is constant"),
        (lambda values: np.column_stack([np.arange(300), values[:, 0]]), "straight line"),
    ],
)
def test_bad_data_are_named(change, message):
    with pytest.raises(InputError, match=message):
        run(change(pair(length=300).values), procedure="pair")
