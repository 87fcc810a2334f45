import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.lib.stride_tricks import sliding_window_view
from scipy.signal import freqz, lfilter
from scipy.signal.windows import dpss

from tvcd.errors import InputError
from tvcd.numerics.spectra import evolutionary_spectra, sine_tapers, slepian_tapers, windows


@pytest.mark.parametrize("family", [sine_tapers, slepian_tapers])
def test_tapers_are_orthonormal(family):
    tapers = family(64, 5)
    np.testing.assert_allclose(tapers @ tapers.T, np.eye(5), atol=1e-12)


@given(st.integers(1, 40), st.integers(2, 500))
def test_slepian_tapers_match_scipy_in_sign_too(count, spare):
    expected = dpss(count + spare, (count + 1) / 2, count)
    np.testing.assert_allclose(slepian_tapers(count + spare, count), expected, atol=1e-10)


@pytest.mark.parametrize("count", [0, 15])
def test_a_window_must_have_room_for_its_tapers(count):
    with pytest.raises(InputError, match=f"not {count} and 16"):
        slepian_tapers(16, count)


@pytest.mark.parametrize("window", [32, 33])
def test_spectra_match_the_definition(window):
    x, y = np.random.default_rng(0).normal(size=(2, 900))
    spectra = evolutionary_spectra(x, y, window=window, hop=3)
    waves = np.exp(-2j * np.pi * np.outer(np.arange(window), spectra.frequencies))
    for index in (0, 250, -1):
        start = spectra.times[index] - window // 2
        left, right = (
            slepian_tapers(window, 5) * z[start : start + window] @ waves for z in (x, y)
        )
        np.testing.assert_allclose(spectra.xx[index], np.mean(np.abs(left) ** 2, axis=0))
        np.testing.assert_allclose(spectra.yy[index], np.mean(np.abs(right) ** 2, axis=0))
        np.testing.assert_allclose(spectra.yx[index], np.mean(right * left.conj(), axis=0))


def test_spectra_of_a_filtered_noise_match_the_closed_form():
    x = 2 * np.random.default_rng(0).normal(size=200_000)
    spectra = evolutionary_spectra(x, lfilter([1], [1, -0.5], x), hop=128)
    _, response = freqz([1], [1, -0.5], worN=2 * np.pi * spectra.frequencies)
    np.testing.assert_allclose(spectra.xx.mean(axis=0), 4, rtol=0.06)
    np.testing.assert_allclose(spectra.yy.mean(axis=0), 4 * np.abs(response) ** 2, rtol=0.06)
    np.testing.assert_allclose(spectra.yx.mean(axis=0), 4 * response, rtol=0.06)


@pytest.mark.parametrize("shape", [(9,), (2, 9), (1, 4), (0, 9)])
@pytest.mark.parametrize("order", ["C", "F"])
def test_windows_match_numpys(shape, order):
    series = np.array(np.random.default_rng(0).normal(size=shape), order=order)
    np.testing.assert_array_equal(windows(series, 4), sliding_window_view(series, 4, axis=-1))


def test_swapping_equals_estimating_the_other_way():
    x, y = np.random.default_rng(0).normal(size=(2, 200))
    swapped, direct = evolutionary_spectra(x, y).swapped(), evolutionary_spectra(y, x)
    np.testing.assert_allclose(swapped.yx, direct.yx)
    np.testing.assert_allclose(swapped.xx, direct.xx)


@pytest.mark.parametrize(
    ("lengths", "options", "message"),
    [((200, 201), {}, "one length"), ((99, 99), {}, "window"), ((200, 200), {"hop": 0}, "hop")],
)
def test_bad_input_is_named(lengths, options, message):
    with pytest.raises(InputError, match=message):
        evolutionary_spectra(*map(np.ones, lengths), **options)
