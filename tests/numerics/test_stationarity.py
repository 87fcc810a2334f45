import numpy as np
import pytest
from scipy import stats
from scipy.signal import lfilter

from tvcd.errors import InputError
from tvcd.numerics.stationarity import psr_test


def white(seed, length=2048):
    return np.random.default_rng(seed).normal(size=length)


@pytest.mark.parametrize(
    ("n_blocks", "n_frequencies", "time", "interaction"),
    [(16, 10, 5.6973208, 211.936140), (11, 15, 2.2750888, 190.486457)],
)
def test_statistics_match_the_r_package_fractal(n_blocks, n_frequencies, time, interaction):
    t = np.arange(1, 2049)
    test = psr_test((7919 * t**2 + 104729 * t) % 10007 / 10007 - 0.5, block=2048 // n_blocks)
    assert (test.n_blocks, test.n_frequencies) == (n_blocks, n_frequencies)
    assert test.time == pytest.approx(time, rel=1e-7)
    assert test.interaction == pytest.approx(interaction, rel=1e-7)
    assert test.time_p == pytest.approx(stats.chi2.sf(time, n_blocks - 1))
    freedom = (n_blocks - 1) * (n_frequencies - 1)
    assert test.interaction_p == pytest.approx(stats.chi2.sf(interaction, freedom), rel=1e-5)


@pytest.mark.parametrize("length", [200, 2048])
def test_false_rejections_are_near_the_level_for_each_part(length):
    tests = [psr_test(white(seed, length)) for seed in range(1000)]
    assert 0.03 < np.mean([test.time_p < 0.05 for test in tests]) < 0.08
    assert 0.03 < np.mean([not test.is_modulated(0.05) for test in tests]) < 0.09
    assert 0.07 < np.mean([not test.is_stationary(0.05) for test in tests]) < 0.15


def test_an_envelope_is_modulated_but_not_stationary():
    envelope = np.exp(np.linspace(-0.5, 0.5, 2048))
    tests = [psr_test(envelope * white(seed)) for seed in range(200)]
    assert not any(test.is_stationary(0.05) for test in tests)
    assert np.mean([test.is_modulated(0.05) for test in tests]) > 0.88


def test_a_change_of_spectral_shape_is_not_modulated():
    halves = [lfilter([1], [1, pole], white(seed, 1024)) for seed, pole in enumerate([0.5, -0.5])]
    assert psr_test(np.concatenate(halves)).interaction_p < 1e-6


@pytest.mark.parametrize("scale", [1e-200, -3.0, 1e200])
def test_units_change_nothing(scale):
    assert psr_test(scale * (white(0) + 5)).time == pytest.approx(psr_test(white(0)).time)


def test_a_flat_stretch_is_nonstationary():
    assert psr_test(np.concatenate([np.zeros(256), white(0)])).time_p < 1e-6


@pytest.mark.parametrize(
    ("series", "block", "message"),
    [
        (np.ones(47), None, "at least 48 rows"),
        (np.ones(100), 51, "block must be from 24 to 50"),
        (np.ones((100, 2)), None, "shape"),
        (np.full(100, np.inf), None, "finite"),
    ],
)
def test_bad_input_is_named(series, block, message):
    with pytest.raises(InputError, match=message):
        psr_test(series, block=block)
