import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import optimize, stats

from tvcd.baselines.parts import gp_regression
from tvcd.baselines.parts.gp_regression import GpRegressions, fit_at_scale, fit_gp
from tvcd.baselines.tcm import run


def exact_covariance(regressors, scale, ratio, variance):
    time = np.arange(len(regressors))
    kernel = np.exp(-0.5 * (np.subtract.outer(time, time) / scale) ** 2)
    return variance * (ratio * kernel * (regressors @ regressors.T) + np.eye(len(time)))


def exact_evidence(regressors, target, *parameters):
    root = np.linalg.cholesky(exact_covariance(regressors, *parameters))
    return stats.multivariate_normal(cov=stats.Covariance.from_cholesky(root)).logpdf(target)


@pytest.fixture(scope="module")
def regression():
    """A draw from the model itself at a scale of 25 rows. The last regressor is idle."""
    rng = np.random.default_rng(1000)
    regressors = rng.normal(size=(200, 4))
    root = np.linalg.cholesky(exact_covariance(regressors[:, :3], 25, 10, 0.1))
    return regressors, root @ rng.normal(size=200)


@pytest.mark.parametrize("scale", [5.0, 25.0, 200.0, 12800.0])
def test_the_low_rank_form_matches_the_exact_one(regression, scale, monkeypatch):
    monkeypatch.setattr(gp_regression, "_CHUNK_ROWS", 64)
    regressors, target = regression
    fit = fit_at_scale(regressors, target, scale)
    parameters = (scale, fit.ratio, fit.variance)
    evidence = exact_evidence(regressors, target, *parameters)
    assert fit.log_evidence == pytest.approx(evidence, abs=0.01)
    residuals = fit.variance * np.linalg.solve(exact_covariance(regressors, *parameters), target)
    assert_allclose(fit.residuals, residuals, atol=1e-3)
    for dropped in ([3], [0, 2]):
        without = exact_evidence(np.delete(regressors, dropped, axis=1), target, *parameters)
        factor = fit.log_bayes_factor(np.array(dropped))
        assert factor == pytest.approx(evidence - without, abs=0.01, rel=1e-4)


def test_the_search_reaches_the_maximum_of_the_exact_likelihood(regression):
    fit, at_limit = fit_gp(*regression, 300)
    best = optimize.minimize(
        lambda logs: -exact_evidence(*regression, *np.exp(logs)), np.log([25, 10, 0.1]), tol=1e-3
    )
    assert not at_limit
    assert fit.log_evidence == pytest.approx(-best.fun, abs=1)
    assert fit.scale == pytest.approx(25, rel=0.25)


def test_equations_that_share_a_table_have_the_fits_that_they_have_alone(regression):
    regressors, target = regression
    targets = np.column_stack([target[::-1], target])
    shared = GpRegressions(regressors, targets)
    for columns, column in [([0, 1, 2, 3], 0), ([2, 0], 1), ([0, 1, 2], 1)]:
        fit, _ = shared.fit(np.array(columns), column, 120)
        alone, _ = fit_gp(regressors[:, columns], targets[:, column], 120)
        assert fit.log_evidence == pytest.approx(alone.log_evidence)
        assert_allclose(fit.residuals, alone.residuals, atol=1e-4)


def test_the_search_finds_fast_changes_that_long_scales_average_out():
    rng = np.random.default_rng(1000)
    regressor, noise = rng.normal(size=(2, 1000))
    fit, _ = fit_gp(regressor[:, None], np.sin(np.arange(1000) / 8) * regressor + noise, 300)
    assert 5 < fit.scale < 25


def wave(period, length=800):
    return 0.8 + 0.4 * np.sin(2 * np.pi * np.arange(length) / period)


@pytest.mark.parametrize(
    ("links", "n_variables"),
    [
        ({(0, 1, 0): wave(500)}, 2),
        ({(0, 1, 1): wave(400) - 0.6}, 2),
        ({(0, 1, 0): wave(500), (1, 2, 0): -wave(700), (0, 3, 1): wave(600) / 2}, 4),
    ],
)
def test_it_finds_the_graph_of_its_own_model(structural_var, links, n_variables):
    found = 0
    for seed in range(1000, 1005):
        values, truth = structural_var(links, n_variables, length=800, memory=0.2, seed=seed)
        found += np.array_equal(run(values, max_lag=1, max_weights=120).adjacency, truth)
    # Each test rejects a true model once in twenty draws.
    assert found >= 4


@pytest.mark.parametrize(
    ("links", "kind"),
    [
        ({}, "independent"),
        ({(0, 1, 0): 0.8}, "both_independent"),
        ({(0, 1, 1): 0.4, (1, 0, 1): -0.4}, "unoriented"),
    ],
)
def test_it_abstains_where_its_model_has_no_direction(structural_var, links, kind):
    values, _ = structural_var(links, 2, length=500, noise="normal")
    finding = run(values, max_lag=2, max_weights=150)
    assert (finding.kind, finding.adjacency.any()) == (kind, False)


def test_it_says_when_the_coefficients_outrun_the_basis(structural_var):
    values, _ = structural_var({(0, 1, 0): 3 * wave(300) - 2}, 2, length=800)
    assert not run(values, max_lag=1, max_weights=300).caveats
    assert "vary faster" in run(values, max_lag=1, max_weights=90).caveats[0]
