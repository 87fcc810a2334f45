"""The operator algebra and the paper's Examples 1-6, against dense linear algebra."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.linalg import toeplitz

from tvcd.errors import InputError
from tvcd.numerics.operators import (
    apply,
    backward_gain,
    backward_operator,
    backward_variance,
    compose,
    invert,
    is_decreasing,
    is_dominant,
    may_have_finite_inverse,
)

LENGTH = 24
TIME = np.arange(LENGTH)
seeds, orders = st.integers(0, 2**32), st.integers(0, 4)


def matrix(operator):
    dense = np.zeros((len(operator), len(operator)))
    for (t, lag), coefficient in np.ndenumerate(operator):
        if lag <= t:
            dense[t, t - lag] = coefficient
    return dense


def random_operator(seed, order, length=LENGTH):
    """Lag 0 dominates, and no coefficient is near zero."""
    rng = np.random.default_rng(seed)
    shape = (length, order + 1)
    operator = rng.uniform(0.4, 0.8, shape) * rng.choice([-1, 1], shape) / max(order, 1)
    operator[:, 0] = rng.uniform(1, 2, length)
    return operator


def first_order(curve):
    return np.column_stack([np.ones(len(curve)), curve])


@given(seeds, orders)
def test_apply_is_the_matrix_product(seed, order):
    operator, series = random_operator(seed, order), np.random.default_rng(seed).normal(size=LENGTH)
    assert_allclose(apply(operator, series), matrix(operator) @ series, atol=1e-12)


@given(seeds, orders, orders, st.sampled_from([2, LENGTH]))
def test_compose_is_the_matrix_product(seed, p, q, length):
    outer, inner = random_operator(seed, p, length), random_operator(seed + 1, q, length)
    assert_allclose(matrix(compose(outer, inner)), matrix(outer) @ matrix(inner), atol=1e-12)


def test_operators_commute_only_when_constant():
    a, b = random_operator(0, 1), random_operator(1, 2)
    assert not np.allclose(compose(a, b), compose(b, a))
    a, b = np.tile(a[0], (LENGTH, 1)), np.tile(b[0], (LENGTH, 1))
    assert_allclose(compose(a, b), compose(b, a))
    assert_allclose(compose(a, b)[-1], np.convolve(a[0], b[0]))


@given(seeds, orders)
def test_invert_is_the_matrix_inverse(seed, order):
    operator = random_operator(seed, order)
    inverse = invert(operator, LENGTH + 3)
    assert_allclose(matrix(inverse), np.linalg.inv(matrix(operator)), atol=1e-12)
    assert_allclose(invert(operator, 2), inverse[:, :3])


@given(seeds, st.integers(1, 4))
def test_either_sufficient_condition_makes_the_inverse_die_out(seed, order):
    dominant = random_operator(seed, order, 300)
    steps = np.random.default_rng(seed).uniform(0.5, 1, (300, order + 1))
    responses = np.cumsum(steps, axis=1)[:, ::-1]
    decreasing = np.column_stack([np.roll(responses[:, j], j) for j in range(order + 1)])
    assert is_dominant(dominant)
    assert is_decreasing(decreasing)
    for operator in (dominant, decreasing):
        assert np.abs(invert(operator, 250)[-1, 200:]).sum() < 1e-3


def test_the_conditions_follow_an_impulse_and_not_a_row():
    # Row 1 has the larger coefficient at lag 1, but that acts on the impulse of time 0.
    operator = np.array([[4.0, 0.0], [1.0, 3.0], [1.0, 0.5]])
    assert is_dominant(operator) and is_decreasing(operator)
    operator = np.array([[1.0, 0.5], [4.0, 3.0], [4.0, 0.5]])
    assert not is_dominant(operator) and not is_decreasing(operator)


@pytest.mark.parametrize(
    ("row", "dominant", "decreasing"),
    [([1, -0.5], True, False), ([1, 0.8, 0.6], False, True), ([1, 0], False, True)],
)
def test_neither_condition_implies_the_other(row, dominant, decreasing):
    operator = np.tile(row, (LENGTH, 1))
    assert (is_dominant(operator), is_decreasing(operator)) == (dominant, decreasing)


def test_the_conditions_need_a_margin_on_an_endless_series():
    operator = first_order(1 - 1 / np.arange(401, 1, -1) ** 2)
    assert is_dominant(operator) and is_decreasing(operator)
    assert np.abs(invert(operator, 399)[-1]).min() > 0.5


def test_example_1_has_an_inverse_of_order_one():
    operator = first_order(TIME % 2 == 0)
    assert [may_have_finite_inverse(operator, q) for q in range(3)] == [False, True, True]
    expected = matrix(first_order(-operator[:, 1]))
    assert_allclose(matrix(invert(operator, 6)), expected)
    assert_allclose(expected @ matrix(operator), np.eye(LENGTH))


@pytest.mark.parametrize(
    "curve", [random_operator(2, 1)[:, 1], 0.5 * np.cos(TIME / 7)], ids=["example 2", "example 3"]
)
def test_examples_2_and_3_have_the_printed_infinite_inverse(curve):
    operator = first_order(curve)
    assert is_dominant(operator)
    assert not any(may_have_finite_inverse(operator, q) for q in range(LENGTH))
    printed = np.zeros((LENGTH, LENGTH))
    for t in TIME:
        printed[t, : t + 1] = [1, *np.cumprod(-curve[t:0:-1])]
    assert_allclose(invert(operator, LENGTH - 1), printed)
    assert_allclose(matrix(printed), np.linalg.inv(matrix(operator)), atol=1e-12)


def modulation(operator, frequencies):
    """L_w(theta) / T, (theta, w): the transform over time of the transfer function D_t(w)."""
    transfer = operator @ np.exp(-1j * np.outer(np.arange(operator.shape[1]), frequencies))
    return np.fft.fft(transfer, axis=0) / len(operator)


def test_example_4_is_invertible_and_varies_slowly():
    length, cycles, frequencies = 64, np.array([3, 10, 25]), np.linspace(-np.pi, np.pi, 9)
    lags = np.arange(1, 4)
    waves = np.cos(2 * np.pi * np.outer(np.arange(length), cycles) / length) / 2.0**lags
    operator = np.column_stack([np.ones(length), waves])
    assert is_dominant(operator)
    printed = np.zeros((length, 9), dtype=complex)
    printed[0] = 1
    lines = np.exp(-1j * np.outer(lags, frequencies)) / 2.0 ** (lags[:, None] + 1)
    printed[cycles] = printed[-cycles] = lines
    assert_allclose(modulation(operator, frequencies), printed, atol=1e-12)


@pytest.mark.parametrize("length", [64, 512])
def test_example_5_varies_slowly_because_its_lags_are_summable_in_time(length):
    pulse = 1 / (1 + (np.arange(length) - length / 2) ** 2)
    operator = np.column_stack([np.ones(length), 0.5 * pulse, -0.3 * pulse])
    assert is_dominant(operator)
    size = np.abs(modulation(operator, np.linspace(-np.pi, np.pi, 9))) * length
    bound = 0.8 * np.pi / np.tanh(np.pi)  # The sum of |d_t(u)| over all times and lags.
    assert size[1:].max() < bound < length - bound < size[0].min()


def test_example_6_varies_in_time_but_gives_a_stationary_series():
    operator = np.column_stack([(-1.0) ** TIME, (-1.0) ** (TIME - 1)])
    dense = matrix(operator)[1:]  # The first row lacks X_{-1}.
    assert_allclose(dense @ dense.T, toeplitz([2, 1] + [0] * (LENGTH - 3)))
    assert_allclose(dense.sum(axis=1), 0)
    # Its inverse is not summable.
    assert_allclose(np.abs(invert(operator, LENGTH - 1)[-1]), 1)


def solve_backward_row(operator, noise_ratio, t, order):
    """psi_{t,0..order} from the normal equations against Y_{t+p}, Y_{t+p-1}, and so on."""
    forward, p = matrix(operator), operator.shape[1] - 1
    effect_covariance = forward @ forward.T + noise_ratio * np.eye(len(forward))
    lags = np.arange(order + 1)
    system = effect_covariance[np.ix_(t + p - lags, t - lags)]
    return np.linalg.solve(system, forward[t + p - lags, t])


@given(seeds, st.integers(1, 3), st.floats(0.01, 2))
def test_corollary_1_solves_the_normal_equations(seed, p, noise_ratio):
    operator = random_operator(seed, p)
    backward = backward_operator(operator, noise_ratio, 6)
    assert backward.shape == (LENGTH - p, 7)
    for t in (6, 13, LENGTH - p - 1):
        expected = solve_backward_row(operator, noise_ratio, t, 6)
        assert_allclose(backward[t], expected, rtol=1e-6, atol=1e-8)


@pytest.mark.parametrize("p", [1, 2, 3])
def test_the_printed_recursion_of_corollary_1_fails_after_lag_p(p):
    phi, t, noise_ratio = random_operator(3, p), 15, 0.5
    printed = [1 / phi[t, 0]]
    for i in range(1, p + 2):
        total = sum(printed[i - j] * phi[t - i + j, j] for j in range(1, min(p, i) + 1))
        total += noise_ratio * printed[i - p] / phi[t + p - i, p] if i >= p else 0
        printed.append(-total / phi[t - i, 0])
    exact = solve_backward_row(phi, noise_ratio, t, p + 1)
    assert_allclose(printed[:-1], exact[:-1])
    assert abs(printed[-1] - exact[-1]) > 0.1


def test_corollary_1_is_the_inverse_without_noise_and_diverges_with_it():
    operator = first_order(0.5 + 0.2 * np.cos(np.arange(60) / 5))
    assert_allclose(backward_operator(operator, 0, 40), invert(operator, 40)[:-1])
    assert abs(backward_operator(operator, 1e-3, 40)[-1, -1]) > 1e6


def regress_cause_on_effect(operator, cause_covariance, noise_covariance):
    """The matrix of E[X | Y] and the covariance of what it leaves."""
    forward = matrix(operator)
    cross = cause_covariance @ forward.T
    regression = cross @ np.linalg.inv(forward @ cross + noise_covariance)
    return regression, cause_covariance - regression @ cross.T


@given(seeds, st.floats(0.1, 10), st.floats(0.1, 10))
def test_corollary_2_is_the_gaussian_regression(seed, cause_variance, noise_variance):
    operator, identity = random_operator(seed, 0), np.eye(LENGTH)
    coefficient, variance = backward_gain(operator[:, 0], cause_variance, noise_variance)
    regression, left = regress_cause_on_effect(
        operator, cause_variance * identity, noise_variance * identity
    )
    assert_allclose(np.diag(coefficient), regression, atol=1e-12)
    assert_allclose(np.diag(variance), left, atol=1e-12)
    # Sums that started at lag 1, as printed, would be empty here.
    by_theorem = backward_variance(coefficient[:, None], invert(operator, 0), [noise_variance])
    assert_allclose(by_theorem, variance)


def test_theorem_1_variance_starts_at_lag_0_and_takes_theta_at_t():
    # A cause for which Phi(B) X has the noise's covariance makes the regression one-sided.
    operator, gamma = random_operator(4, 2), 0.6**TIME
    inverse = invert(operator, LENGTH - 1)
    noise = toeplitz(gamma)
    cause = matrix(inverse) @ noise @ matrix(inverse).T
    regression, left = regress_cause_on_effect(operator, cause, noise)
    backward = inverse / 2
    assert_allclose(matrix(backward), regression, atol=1e-10)
    assert_allclose(backward_variance(backward, inverse, gamma), left.diagonal())

    t = LENGTH - 1
    for start in (0, 1):
        lags = range(start, LENGTH)
        printed = sum(backward[t, j] * inverse[t - j, k] * noise[j, k] for j in lags for k in lags)
        assert printed != pytest.approx(left[t, t], rel=0.01)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: invert(np.array([[1.0, 1.0], [0.0, 1.0]]), 3), "lag 0"),
        (lambda: invert(np.ones(5), 3), "shape"),
        (lambda: invert(np.ones((5, 2)), -1), "order"),
        (lambda: compose(np.ones((5, 2)), np.ones((6, 2))), "5 and 6"),
        (lambda: is_dominant(np.ones((5, 1))), "at least 1"),
        (lambda: is_decreasing(np.ones((2, 3))), "below its length"),
        (lambda: may_have_finite_inverse(np.ones((5, 2)), 5), "below the 5"),
        (lambda: backward_operator(first_order(TIME % 2), 1.0, 3), "last lag"),
        (lambda: backward_operator(np.ones((5, 2)), -1.0, 3), "noise_ratio"),
        (lambda: backward_gain(np.ones(5), 0.0, 1.0), "positive"),
    ],
)
def test_bad_arguments_are_named(call, message):
    with pytest.raises(InputError, match=message):
        call()
