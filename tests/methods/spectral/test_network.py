import numpy as np
import pytest
from scipy.signal import lfilter

from tvcd.contract import adjacency_of
from tvcd.experiments.sources.paper import network
from tvcd.methods.spectral import run
from tvcd.methods.spectral.joint import Blocks
from tvcd.methods.spectral.network import min_stationary
from tvcd.numerics.stationarity import PsrTest

TIME = np.arange(2048)


def gain(period, phase=0.0):
    return 1.2 + np.cos(TIME / period + phase)


def build(n_nodes, edges, seed=0):
    """A structural model with a drifting same-time gain on each edge, listed in causal order."""
    rows = np.random.default_rng(seed).normal(size=(n_nodes, len(TIME)))
    for index, (cause, effect) in enumerate(edges):
        rows[effect] += gain(400 + 30 * index, 2 * index) * rows[cause]
    return rows.T


def search(values, **options):
    return run(values, procedure="network", stationarity_alpha=0.01, **options)


def test_min_stationary_screens_by_the_ump_test_and_then_ranks_by_time():
    tests = {
        name: PsrTest(time, 0.5, 100.0, ump_p, 16, 10)
        for name, time, ump_p in [("a", 1.0, 0.001), ("b", 9.0, 0.9), ("c", 5.0, 0.1)]
    }
    assert min_stationary(tests, 0.05) == "c"
    assert min_stationary(tests, 0.95) is None


def test_joint_fit_is_exact_for_quadratic_coefficients():
    inputs = np.random.default_rng(0).normal(size=(2, 1001))
    t = np.arange(1001) / 1001
    target = t**2 * inputs[0] + (1 - t) * np.concatenate([[0, 0], inputs[1, :-2]])
    blocks = Blocks(1001, 128)
    fit = blocks.fit(inputs, target, 2)
    expected = np.zeros_like(fit.coefficients)
    expected[:, 0, 0], expected[:, 2, 1] = t[fit.times] ** 2, 1 - t[fit.times]
    np.testing.assert_allclose(fit.coefficients, expected, atol=1e-7)
    np.testing.assert_allclose(fit.residuals, 0, atol=1e-7)
    noisy = target + 0.1 * np.random.default_rng(1).normal(size=1001)
    assert blocks.scores(inputs, noisy).argmin() == 2


@pytest.mark.parametrize("ancestor_test", ["threshold", "hsic"])
@pytest.mark.parametrize("variant", ["corrected", "printed"])
def test_both_variants_find_a_collider_beside_a_lone_node(variant, ancestor_test):
    edges = [(0, 2), (1, 2)]
    finding = search(build(4, edges), variant=variant, ancestor_test=ancestor_test)
    assert np.array_equal(finding.adjacency, adjacency_of(4, *edges))
    assert {(fit.cause, fit.effect) for fit in finding.fits} == set(edges)


def test_only_the_corrected_variant_copes_with_a_parent_that_also_acts_indirectly():
    edges = [(0, 1), (0, 2), (1, 2)]
    values, truth = build(3, edges), adjacency_of(3, *edges)
    assert np.array_equal(search(values).adjacency, truth)
    assert not np.array_equal(search(values, variant="printed").adjacency, truth)


@pytest.mark.parametrize("form", ["structural", "reduced"])
def test_the_corrected_variant_finds_most_graphs_of_experiment_5(form):
    samples = (network(np.random.default_rng(seed), form=form) for seed in range(60))
    assert (
        np.mean([np.array_equal(search(s.values).adjacency, s.adjacency) for s in samples]) >= 0.85
    )


def test_the_fallback_only_adds_edges():
    samples = [network(np.random.default_rng(seed), form="reduced") for seed in range(10)]
    plain, wider = (
        np.concatenate(
            [search(s.values, variant="printed", fallback=flag).adjacency.flat for s in samples]
        )
        for flag in (False, True)
    )
    assert np.all(plain <= wider)
    assert wider.sum() > plain.sum()


@pytest.mark.parametrize("variant", ["corrected", "printed"])
def test_a_high_threshold_removes_the_edge(variant):
    assert not search(build(2, [(0, 1)]), variant=variant, threshold=5).adjacency.any()


def test_many_ancestors_are_searched_greedily():
    edges = [(cause, 8) for cause in range(8)]
    values = build(9, edges)
    assert np.array_equal(search(values).adjacency, adjacency_of(9, *edges))
    printed = search(values, variant="printed").adjacency
    assert printed.any()
    assert np.all(printed <= adjacency_of(9, *edges))


def test_column_order_and_units_change_nothing_and_fits_follow_the_units():
    values = build(4, [(0, 1), (1, 2), (1, 3)])
    order, scales = [2, 0, 3, 1], np.array([1e-9, -3.0, 1e9, 50.0])
    changed = search((values * scales)[:, order])
    assert np.array_equal(changed.adjacency, search(values).adjacency[np.ix_(order, order)])
    (fit,) = (fit for fit in changed.fits if (fit.cause, fit.effect) == (1, 3))
    error = fit.coefficients[:, 0] * scales[0] / scales[1] - gain(400)[fit.times]
    assert np.sqrt(np.mean(error**2)) < 0.15


def test_autocorrelated_independent_series_get_no_edge():
    assert search(lfilter([1], [1, -0.8], build(4, []), axis=0)).verdict == "independent"


def test_a_constant_link_is_left_unoriented():
    finding = search(build(3, []) @ [[1, 1, 0], [0, 1, 0], [0, 0, 1]])
    assert (finding.verdict, finding.unoriented) == ("undecided", ((0, 1),))


@pytest.mark.parametrize("variant", ["corrected", "printed"])
def test_a_node_with_nonstationary_noise_is_reported_as_unplaced(variant):
    values = build(3, [(0, 1)])
    values[1024:, 2] = lfilter([1], [1, -0.9], values[1024:, 2])
    finding = search(values, variant=variant)
    assert finding.unplaced == (2,)
    assert finding.adjacency[0, 1]
    assert "{2}" in finding.caveats[0]


def test_a_placed_node_whose_power_drifts_gets_a_caveat():
    values = build(3, [(0, 1)])
    values[:, 2] *= np.linspace(1, 3, len(TIME))
    assert "residuals of {2} changes" in search(values).caveats[0]


def test_the_joint_check_flags_a_link_that_no_filter_explains():
    values = build(3, [(0, 1)])
    assert not search(values, joint_check=True).caveats
    values[:, 2] += np.abs(values[:, 0])
    assert "not jointly independent" in search(values, joint_check=True).caveats[0]


@pytest.mark.parametrize("variant", ["corrected", "printed"])
def test_a_short_wide_table_with_a_duplicate_column_gives_a_finding(variant):
    values = build(8, [(0, 1)])[:64, [0, *range(8)]]
    assert search(values, variant=variant).adjacency.shape == (9, 9)
