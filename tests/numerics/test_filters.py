import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tvcd.errors import InputError
from tvcd.numerics.filters import (
    TimeVaryingFilter,
    estimate_filter,
    residual_variances,
    select_order,
)
from tvcd.numerics.spectra import evolutionary_spectra


def filtered(coefficients, x):
    padded = np.concatenate([np.zeros(coefficients.shape[1]), x])
    return sum(
        column * np.roll(padded, lag)[-len(x) :] for lag, column in enumerate(coefficients.T)
    )


def drifting_pair(seed, noise=0.25):
    x, shocks = np.random.default_rng(seed).normal(size=(2, 2048))
    t = np.arange(2048)
    truth = np.column_stack([np.ones(2048), 0.5 * np.cos(t / 200), 0.3 + t / 8192])
    return x, filtered(truth, x) + noise * shocks, truth


def test_a_known_filter_is_recovered():
    x, y, truth = drifting_pair(0, noise=0.05)
    fitted = estimate_filter(evolutionary_spectra(x, y, hop=8))
    assert fitted.order == 64
    assert np.sqrt(np.mean((fitted.coefficients[:, :3] - truth[fitted.times]) ** 2)) < 0.03
    assert np.sqrt(np.mean(fitted.coefficients[:, 3:] ** 2)) < 0.02


def test_a_hop_changes_little():
    x, y, _ = drifting_pair(0)
    every, spaced = (
        estimate_filter(evolutionary_spectra(x, y, hop=hop)).truncated(2).apply(x) for hop in (1, 8)
    )
    assert np.std(every - spaced) < 0.1 * np.std(y - every)


def test_standard_errors_give_95_percent_coverage():
    covered = []
    for seed in range(20):
        x, y, truth = drifting_pair(seed, noise=0.5)
        fitted = estimate_filter(evolutionary_spectra(x, y, hop=32)).truncated(2)
        errors = np.abs(fitted.coefficients - truth[fitted.times])
        covered.append(errors <= 1.96 * fitted.standard_errors[:, None])
    assert 0.92 < np.mean(covered) < 0.98


def test_the_local_count_finds_the_order_and_the_global_one_overstates_it():
    x, y, _ = drifting_pair(0)
    fitted = estimate_filter(evolutionary_spectra(x, y, hop=8))
    assert select_order(fitted, x, y) == 2
    assert select_order(fitted, x, y, criterion="aic") == 2
    overstated = select_order(fitted, x, y, penalty="global")
    assert 2 < overstated <= select_order(fitted, x, y, penalty="global", criterion="aic")


@given(st.integers(0, 99), st.integers(1, 9), st.integers(0, 40), st.sampled_from([2, 30, 900]))
def test_applying_and_scoring_match_plain_sums(seed, hop, order, count):
    rng = np.random.default_rng(seed)
    times = 5 + hop * np.arange(count)
    fitted = TimeVaryingFilter(times, rng.normal(size=(count, order + 1)), np.ones(count), 10)
    x, y = rng.normal(size=(2, times[-1] + 7))
    dense = np.column_stack(
        [np.interp(np.arange(len(x)), times, column) for column in fitted.coefficients.T]
    )
    np.testing.assert_allclose(fitted.apply(x), filtered(dense, x), atol=1e-10)
    variances = residual_variances(fitted, x, y)
    for cut in (0, order // 2, order):
        residuals = (y - filtered(dense[:, : cut + 1], x))[fitted.rows]
        assert variances[cut] == pytest.approx(np.mean(residuals**2))


def test_the_filter_is_zero_where_the_input_is_silent():
    x, y, _ = drifting_pair(0)
    x[:500] = 0
    fitted = estimate_filter(evolutionary_spectra(x, y, hop=8))
    assert np.isfinite(fitted.coefficients).all()
    assert not fitted.coefficients[:40].any()


def test_bad_input_is_named():
    x, y, _ = drifting_pair(0)
    fitted = estimate_filter(evolutionary_spectra(x, y, hop=8))
    with pytest.raises(InputError, match="two windows"):
        estimate_filter(evolutionary_spectra(x, y, window=2048))
    with pytest.raises(InputError, match="spans 1984 rows"):
        fitted.apply(x[:100])
    with pytest.raises(InputError, match="one length"):
        select_order(fitted, x, y[:100])
    with pytest.raises(InputError, match="criterion"):
        select_order(fitted, x, y, criterion="hq")
    with pytest.raises(InputError, match="penalty"):
        select_order(fitted, x, y, penalty="none")
