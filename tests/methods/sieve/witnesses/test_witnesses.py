import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.signal import lfilter

from tvcd.experiments.sources import stresses
from tvcd.experiments.sources.realistic import realistic
from tvcd.methods.sieve.witnesses import WITNESSES


def heard(pair):
    return np.array([witness(pair) for witness in WITNESSES.values()])


def tank(rng, cause, noise=0.5):
    return lfilter([0, 1], [1, -0.8], cause) + noise * rng.normal(size=len(cause))


@settings(max_examples=8)
@given(st.integers(0, 1000))
def test_swapping_the_ends_changes_every_sign(pair_of, seed):
    x, y = realistic(np.random.default_rng(seed), length=400).values.T
    np.testing.assert_allclose(heard(pair_of(x, y)), -heard(pair_of(y, x)), atol=1e-6)


def test_unrelated_series_leave_every_witness_near_zero(pair_of):
    rng = np.random.default_rng(1)
    figures = [
        heard(pair_of(*lfilter([1], [1, -0.9], rng.normal(size=(2, 600))))) for _ in range(30)
    ]
    assert np.abs(np.mean(figures, axis=0)).max() < 0.1
    assert np.std(figures, axis=0).max() < 0.3


def test_a_witness_levels_off_as_the_record_grows(pair_of):
    # With a noisy cause the reverse gain is real too, so the ratio has a finite limit.
    rng = np.random.default_rng(2)
    cause = lfilter([1], [1, -0.9], rng.normal(size=64_000))
    x, y = cause + rng.normal(size=len(cause)), np.roll(cause, 1) + rng.normal(size=len(cause))
    short, long = (WITNESSES["time_order"](pair_of(x[:n], y[:n])) for n in (16_000, 64_000))
    assert short > 0.5
    assert long == pytest.approx(short, abs=0.4)


@pytest.mark.parametrize("name", ["time_order", "slow_order", "shock_order", "mixing"])
def test_bursts_through_a_tank_convince(pair_of, name):
    rng = np.random.default_rng(3)
    rain = rng.exponential(size=2000) * (rng.random(2000) < 0.3)
    assert WITNESSES[name](pair_of(rain, tank(rng, rain))) > 0.4


def test_only_steady_noise_orients_a_drifting_same_time_link(pair_of):
    sample = stresses.same_time(np.random.default_rng(4), amplitude=1)
    figures = dict(zip(WITNESSES, heard(pair_of(*sample.values.T)), strict=True))
    assert figures.pop("steady_noise") > 0.5
    assert np.abs(list(figures.values())).max() < 0.4


def test_steady_noise_is_silent_where_its_model_fails(pair_of):
    rng = np.random.default_rng(5)
    x, y = stresses.same_time(rng, amplitude=1).values.T
    assert (
        abs(WITNESSES["steady_noise"](pair_of(x + 0.5 * np.roll(y, 1), y + np.roll(x, 2)))) < 0.05
    )


def test_mixing_gives_the_skewness_of_an_exponential_law(pair_of):
    rng = np.random.default_rng(6)
    pair = pair_of(rng.exponential(size=40_000), rng.normal(size=40_000))
    assert WITNESSES["mixing"](pair) == pytest.approx(np.log1p(2), abs=0.06)
