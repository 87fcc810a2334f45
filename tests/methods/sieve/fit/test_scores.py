import numpy as np
import pytest
import statsmodels.api as sm
from scipy.signal import lfilter

from tvcd.methods.sieve.fit import scores as checks
from tvcd.methods.sieve.fit.noise import GAUSSIAN, fit_noise
from tvcd.methods.sieve.fit.scores import FOUND

N = 1024


@pytest.mark.parametrize("breaks", [(), (30, 33, 400)])
def test_constant_column_matches_a_direct_sum(breaks):
    now, past = lfilter([1], [1, -0.5], np.random.default_rng(0).normal(size=(2, 777)))
    parts = list(zip(np.split(now, breaks), np.split(past, breaks), strict=True))
    first, second = (sm.tsa.acovf(one, demean=False, nlag=96) for one in (now, past))
    bartlett = 1 + 2 * first[1:] @ second[1:] / (first[0] * second[0])
    expected = []
    for lag in range(6):
        row = np.concatenate([a[lag:] * b[: max(len(b) - lag, 0)] for a, b in parts])
        spread = max(row @ row, len(row) * first[0] * second[0])
        expected.append(row.sum() / np.sqrt(spread * bartlett))
    np.testing.assert_allclose(checks.cross_scores(now, past, 5, breaks)[:, 0], expected, rtol=1e-3)


def test_unrelated_rare_events_give_no_evidence():
    events = 1.0 * (np.random.default_rng(7).normal(size=(100, 2, N)) > 2.4)
    events -= events.mean(axis=2, keepdims=True)
    assert sum(checks.evidence(checks.cross_scores(*pair, 20)) > FOUND for pair in events) <= 3


@pytest.mark.parametrize("memory", [0, 0.8])
def test_scores_of_unrelated_series_are_standard_normal(memory):
    draws = lfilter([1], [1, -memory], np.random.default_rng(8).normal(size=(200, 2, N)))
    scores = [checks.cross_scores(*pair, 20)[:, 0] for pair in draws]
    assert np.std(scores) == pytest.approx(1, abs=0.06)


@pytest.mark.parametrize("envelope", [np.ones(N), np.exp(2 * np.cos(np.arange(N) / 40))])
def test_lead_and_drift_are_calibrated_under_heavy_tails_and_a_shared_envelope(envelope):
    rng, leads, drifts, scores = np.random.default_rng(1), [], [], []
    for _ in range(300):
        first, second = envelope * rng.standard_t(4, (2, N))
        scores.append(checks.cross_scores(first, second, 20))
        leads.append(checks.evidence(scores[-1]))
        drifts.append(checks.drift_evidence(first))
    assert np.std(scores) < 1.02
    assert np.mean(np.array(leads) > FOUND) <= 0.01
    assert np.mean(np.array(drifts) > FOUND) <= 0.01


def test_a_link_that_averages_to_zero_is_found():
    cause, noise = np.random.default_rng(2).normal(size=(2, N))
    effect = np.sin(np.arange(N) / 30) * np.roll(cause, 17) + noise
    assert checks.evidence(checks.cross_scores(effect, cause, 40)) > 50


def test_shared_variance_is_the_squared_correlation():
    first, noise = np.random.default_rng(3).normal(size=(2, 40_000))
    signs = np.where(np.arange(40_000) < 20_000, 1, -1)
    shared = checks.shared_variance(first, 0.6 * signs * first + 0.8 * noise)
    assert shared == pytest.approx(0.36, abs=0.02)


def test_noise_law_is_recovered():
    rng, scale = np.random.default_rng(5), np.exp(np.sin(np.arange(8000) / 1500))
    steady = fit_noise(2 * rng.normal(size=8000), 4)
    assert (steady.dof, steady.n_envelope) == (GAUSSIAN, 0)
    assert steady.deviance / 8000 == pytest.approx(np.log(2 * np.pi * np.e * 4), abs=0.04)
    wild = fit_noise(scale * rng.standard_t(4, 8000), 4)
    assert wild.dof == 4
    assert np.abs(np.log(wild.variance / scale**2)).mean() < 0.1
