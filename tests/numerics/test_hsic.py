import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats
from scipy.signal import lfilter
from scipy.spatial.distance import cdist, pdist

from tvcd.errors import InputError
from tvcd.numerics.hsic import hsic_by_shift, iid_hsic, joint_hsic, shift_hsic, shift_p_value
from tvcd.numerics.kernels import (
    kernel_factor,
    kernel_features,
    median_squared_distance,
    principal_factor,
)


def dense_kernel(x):
    points = x.reshape(len(x), -1)
    return np.exp(-cdist(points, points, "sqeuclidean") / median_squared_distance(x))


def centred(kernel):
    kernel = kernel - kernel.mean(axis=0)
    return kernel - kernel.mean(axis=1, keepdims=True)


def dense_hsic(x, y, shifts):
    left, right = centred(dense_kernel(x)), dense_kernel(y)
    return np.array([np.mean(left * np.roll(right, (-s, -s), axis=(0, 1))) for s in shifts])


def draw(kind, length, seed=0):
    rng = np.random.default_rng(seed)
    x, y = rng.normal(size=(2, length))
    return {
        "white": (x, y),
        "dependent": (x, x + 0.3 * y),
        "autocorrelated": tuple(lfilter([1], [1, -0.8], [x, y])),
        "heavy_tails": tuple(rng.standard_t(2, size=(2, length))),
        "discrete": ((x > 0) * 1.0, np.round(y)),
        "two_columns": (np.column_stack([x, np.roll(x, 1)]), y),
    }[kind]


KINDS = ["white", "dependent", "autocorrelated", "heavy_tails", "discrete", "two_columns"]


@pytest.mark.parametrize("kind", KINDS)
def test_factor_matches_the_dense_kernel(kind):
    x, _ = draw(kind, 300)
    factor = kernel_factor(x, tolerance=1e-9)
    np.testing.assert_allclose(factor @ factor.T, centred(dense_kernel(x)), atol=1e-6)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("outlier", [0, 100])
def test_principal_factor_is_orthogonal_and_matches_the_dense_kernel(kind, outlier):
    x = draw(kind, 300)[0].reshape(300, -1)
    x[7] += outlier  # Too far out for one grid.
    rows, weights = principal_factor(x)
    np.testing.assert_allclose(rows.T @ rows, centred(dense_kernel(x)), atol=2e-3)
    np.testing.assert_allclose(rows @ rows.T, np.diag(weights), atol=1e-5 * weights[0])
    assert np.all(np.diff(weights) <= 0)


def test_features_match_the_dense_kernel():
    x, _ = draw("white", 300)
    factor = kernel_features(x)(x[:, None])
    np.testing.assert_allclose(factor @ factor.T, dense_kernel(x), atol=1e-3)


def test_width_is_close_to_the_median_of_all_distances():
    x, _ = draw("white", 1000)
    exact = np.median(pdist(x[:, None], "sqeuclidean"))
    assert median_squared_distance(x) == pytest.approx(exact, rel=0.05)


@pytest.mark.parametrize("length", [240, 248, 211])
@pytest.mark.parametrize("kind", KINDS)
def test_every_shift_matches_the_dense_sum(kind, length):
    x, y = draw(kind, length)
    np.testing.assert_allclose(hsic_by_shift(x, y), dense_hsic(x, y, range(length)), rtol=1e-3)


@pytest.mark.parametrize("kind", ["dependent", "heavy_tails"])
def test_spaced_shifts_of_a_long_series_match_the_dense_sum(kind):
    x, y = draw(kind, 2100)
    test = shift_hsic(x, y)
    expected = dense_hsic(x, y, [0, *test.shifts[::150]])
    np.testing.assert_allclose([test.statistic, *test.null[::150]], expected, rtol=1e-3)


def test_chunks_of_a_very_long_series_add_up_to_the_full_transform():
    x, y = draw("autocorrelated", 20 * 1024)
    test = shift_hsic(x, y)
    np.testing.assert_allclose(test.null, hsic_by_shift(x, y)[test.shifts], rtol=1e-3)


def test_p_value_is_the_rank_among_shifts_past_the_head():
    x, y = draw("white", 120, seed=3)
    dense = dense_hsic(x, y, range(120))
    test = shift_hsic(x, y, head=10)
    assert list(test.shifts) == list(range(10, 111))
    assert test.p_value == (1 + np.sum(dense[10:111] >= dense[0])) / 102


@pytest.mark.parametrize("kind", KINDS)
def test_the_screened_p_value_is_the_rank_among_the_dense_sums(kind):
    misses = []
    for seed in range(5):
        x, y = draw(kind, 150, seed)
        dense, shifts = dense_hsic(x, y, range(150)), shift_hsic(x, y).shifts
        exceeding = round(shift_p_value(x, y) * (1 + len(shifts))) - 1
        misses.append(abs(exceeding - np.sum(dense[shifts] >= dense[0] * (1 - 1e-5))))
    assert sum(misses) <= 1


@pytest.mark.parametrize("kind", ["white", "autocorrelated", "heavy_tails"])
@pytest.mark.parametrize("length", [1920, 2100])
def test_screening_keeps_the_p_value_of_a_long_series(kind, length):
    pairs = [draw(kind, length, seed) for seed in range(8)]
    misses = [abs(shift_p_value(x, y) - shift_hsic(x, y).p_value) * length for x, y in pairs]
    assert sum(misses) < 1.5


@pytest.mark.parametrize("period", [4, 40])
def test_shifts_of_a_periodic_series_tie_with_the_statistic(period):
    x = np.tile(np.random.default_rng(0).normal(size=period), 400 // period)
    test = shift_hsic(x, x)
    ties = np.sum(test.shifts % period == 0)
    assert shift_p_value(x, x) == test.p_value == (1 + ties) / (1 + len(test.shifts))


def test_head_is_where_the_autocorrelation_falls_below_a_fifth():
    # 0.8 ** 7 = 0.21 and 0.8 ** 8 = 0.17.
    assert shift_hsic(*draw("autocorrelated", 2048)).shifts[0] in (7, 8, 9)


def test_gamma_approximation_agrees_with_permutations():
    x, y = draw("white", 100, seed=1)
    y = y + 0.15 * x
    left, right = centred(dense_kernel(x)), dense_kernel(y)
    orders = np.random.default_rng(0).permuted(np.tile(np.arange(100), (2000, 1)), axis=1)
    null = np.array([np.mean(left * right[np.ix_(order, order)]) for order in orders])
    test = iid_hsic(x, y)
    assert test.statistic == pytest.approx(np.mean(left * right), rel=1e-4)
    assert test.p_value == pytest.approx(np.mean(null >= test.statistic), abs=0.04)


@pytest.mark.parametrize(("test", "kind"), [(iid_hsic, "white"), (shift_hsic, "autocorrelated")])
def test_false_rejections_are_at_the_level(test, kind):
    rejections = sum(test(*draw(kind, 400, seed)).p_value < 0.05 for seed in range(300))
    low, high = stats.binom.interval(0.999, 300, 0.05)
    assert low <= rejections <= high


@pytest.mark.parametrize("test", [iid_hsic, shift_hsic])
def test_dependence_without_correlation_is_found(test):
    x, y = draw("white", 400)
    assert test(x, x**2 + y).p_value < 0.01


def test_joint_test_finds_what_no_pair_shows():
    x, y, z = np.random.default_rng(0).normal(size=(3, 400))
    parity = np.sign(x * y) * np.abs(z)
    assert min(shift_hsic(x, parity).p_value, shift_hsic(y, parity).p_value) > 0.05
    assert joint_hsic(np.column_stack([x, 1e6 * y, parity])).p_value < 0.01
    assert joint_hsic(np.column_stack([x, y, z])).p_value > 0.05


@given(st.integers(0, 99), st.sampled_from([-1e9, -1.0, 1e-9]), st.floats(-100, 100))
def test_units_and_offsets_change_nothing(seed, scale, offset):
    x, y = draw("autocorrelated", 200, seed)
    plain, moved = shift_hsic(x, y), shift_hsic(scale * (x + offset), y)
    np.testing.assert_allclose(moved.null, plain.null, rtol=1e-3)


@pytest.mark.parametrize("test", [iid_hsic, shift_hsic])
def test_a_constant_is_independent_of_anything(test):
    assert test(np.ones(50), np.arange(50.0)).p_value == 1


@pytest.mark.parametrize("length", [40, 333])
def test_screening_finds_a_constant_independent_too(length):
    constant, ramp = np.full(length, 0.1), np.arange(length)
    assert shift_p_value(constant, ramp) == shift_p_value(ramp, constant) == 1


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: iid_hsic(np.ones(20), np.ones(21)), "one length"),
        (lambda: iid_hsic(np.ones(3), np.ones(3)), "at least 8 rows"),
        (lambda: shift_hsic(np.full(20, np.nan), np.ones(20)), "finite"),
        (lambda: shift_hsic(np.ones(20), np.ones(20), head=11), "head"),
        (lambda: joint_hsic(np.ones(20)), "two columns"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
