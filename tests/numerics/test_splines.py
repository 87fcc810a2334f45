import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.interpolate import BSpline

from tvcd.numerics import splines


def scipy_basis(n, level):
    knots = np.arange(-3, 2**level + 4) / 2**level
    return BSpline.design_matrix((np.arange(n) + 0.5) / n, knots, 3).toarray()


@pytest.mark.parametrize(("n", "level"), [(333, 0), (333, 1), (333, 4), (9000, 3), (5, 3)])
def test_basis_and_evaluation_match_scipy(n, level):
    expected = scipy_basis(n, level)
    coefficients = np.random.default_rng(0).normal(size=splines.n_basis(level))
    np.testing.assert_allclose(splines.basis(np.arange(n), n, level), expected, atol=1e-12)
    np.testing.assert_allclose(
        splines.evaluate(coefficients, n, level), expected @ coefficients, atol=1e-12
    )


@given(n=st.integers(40, 9000), finest=st.integers(0, 5), data=st.data())
def test_gram_matches_the_dense_design(n, finest, data):
    level = data.draw(st.integers(0, finest))
    chosen = data.draw(st.lists(st.integers(0, 2), unique=True))
    rng = np.random.default_rng(n)
    fixed, varying, weights = rng.normal(size=(2, n)), rng.normal(size=(3, n)), rng.random(n)
    design = np.hstack([fixed.T, *(varying[i][:, None] * scipy_basis(n, level) for i in chosen)])
    given_weights = data.draw(st.sampled_from([weights, None]))
    moments = splines.SplineMoments(list(fixed), list(varying), given_weights, finest)
    gram, weights = moments.gram(level, chosen), np.ones(n) if given_weights is None else weights
    np.testing.assert_allclose(gram, design.T @ (weights[:, None] * design), atol=1e-9)


@pytest.mark.parametrize(("level", "coarse"), [(0, 0), (3, 0), (3, 2), (5, 3)])
def test_the_nested_basis_starts_with_a_constant_and_the_coarser_splines(level, coarse):
    nested = splines.nested_basis(level)
    np.testing.assert_allclose(nested.T @ nested, np.eye(len(nested)), atol=1e-12)
    values = splines.evaluate(nested.T[: splines.n_basis(coarse)], 5000, level).T
    expected = scipy_basis(5000, coarse)
    np.testing.assert_allclose(values @ np.linalg.lstsq(values, expected)[0], expected, atol=1e-9)
    assert np.ptp(values[:, 0]) < 1e-12


@pytest.mark.parametrize("count", [1, 2, 31, 32])
def test_the_fixed_columns_alone_give_their_plain_products(count):
    fixed = np.random.default_rng(count).normal(size=(count, 5200))
    gram = splines.SplineMoments(list(fixed), [], None, 0).gram(0, [])
    np.testing.assert_allclose(gram, np.einsum("it,jt->ij", fixed, fixed), atol=1e-9)
