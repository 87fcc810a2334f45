import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from scipy.signal import lfilter

from tvcd.numerics.recursions import carry_over, rational_filter, unwhiten

POLES = st.lists(st.floats(-0.95, 0.95), max_size=4)


@given(POLES, st.integers(1, 40), st.integers(1, 200), st.sampled_from([1, -2.5]))
def test_a_rational_filter_matches_lfilter(poles, n_taps, length, first):
    rng = np.random.default_rng(length)
    top, series = rng.normal(size=n_taps), rng.normal(size=length)
    bottom = first * np.atleast_1d(np.poly(poles))
    expected = lfilter(top, bottom, series)
    found = rational_filter(top, bottom, series)
    np.testing.assert_allclose(found, expected, atol=1e-9 * np.abs(expected).max())


def test_each_column_is_unwhitened_by_itself_and_the_input_is_kept():
    impulses = np.asfortranarray(np.eye(6, 2))
    found = unwhiten(np.array([1, -0.5]), impulses)
    np.testing.assert_array_equal(found.T, [0.5 ** np.arange(6), [0, *0.5 ** np.arange(5)]])
    np.testing.assert_array_equal(impulses, np.eye(6, 2))


@given(st.lists(st.floats(-1, 1), min_size=1, max_size=30))
def test_carrying_over_matches_a_plain_loop(shares):
    values = np.random.default_rng(0).normal(size=(3, len(shares)))
    expected = values.copy()
    for row in range(1, len(shares)):
        expected[:, row] += shares[row] * expected[:, row - 1]
    np.testing.assert_allclose(carry_over(np.array(shares), values), expected, atol=1e-12)


def test_no_columns_give_no_columns():
    assert unwhiten(np.array([1, -0.5]), np.zeros((6, 0))).shape == (6, 0)
