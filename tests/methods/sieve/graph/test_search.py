from itertools import permutations

import numpy as np
import pytest
import statsmodels.api as sm
from hypothesis import given
from hypothesis import strategies as st

from tvcd.experiments.sources import stresses
from tvcd.methods.sieve.fit.models import Models
from tvcd.methods.sieve.graph.delays import cross_powers
from tvcd.methods.sieve.graph.refining import refine
from tvcd.methods.sieve.graph.screening import Screen
from tvcd.methods.sieve.graph.search import ancestors, exact_search, find_parents, order_search
from tvcd.numerics import splines
from tvcd.numerics.scaling import standardise


def total(order, local):
    return sum(local(node, frozenset(order[:place]))[0] for place, node in enumerate(order))


@given(st.integers(0, 1000), st.integers(2, 5))
def test_exact_search_matches_brute_force(seed, n):
    table = np.random.default_rng(seed).normal(size=(n, 2**n))

    def local(node, offered):
        return table[node, sum(2**parent for parent in offered)], offered

    best = min(total(order, local) for order in permutations(range(n)))
    assert np.isclose(total(list(exact_search(n, local)), local), best)


@given(st.permutations(range(9)))
def test_order_search_sorts_a_complete_graph_with_a_perfect_oracle(start):
    def local(node, offered, _):
        parents = offered & {*range(node)}
        return -float(len(parents)), parents

    assert list(order_search(local, start).items()) == [(v, {*range(v)}) for v in range(9)]


def graph(nodes, seed):
    sample = stresses.large_graph(np.random.default_rng(seed), nodes=nodes, mean_parents=1.0)
    truth = {v: frozenset(np.flatnonzero(sample.adjacency[:, v]).tolist()) for v in range(nodes)}
    return Models(standardise(sample.values)[0], 80), truth


@pytest.mark.parametrize("nodes", [3, 5, 9])
def test_a_node_declared_exogenous_gets_no_parents(nodes):
    models, truth = graph(nodes, 1)
    assert find_parents(models)[0] == truth
    child = max(truth, key=lambda node: len(truth[node]))
    parents = find_parents(models, exogenous=[child])[0]
    assert not parents[child]
    assert all(node not in ancestors(parents, node) for node in parents)


def test_refining_mends_a_missing_a_needless_and_a_reversed_edge():
    models, truth = graph(3, 1)
    assert truth == {0: set(), 1: {0}, 2: {0, 1}}
    assert refine(models, {0: frozenset(), 2: frozenset(), 1: frozenset({0, 2})}, ()) == truth
    unrelated = Models(np.random.default_rng(0).normal(size=(2, 500)), 10)
    assert not any(refine(unrelated, {0: frozenset(), 1: frozenset({0})}, ()).values())


def test_the_quick_score_is_that_of_least_squares():
    models, _ = graph(3, 2)
    panel = models.panel
    curves = splines.basis(np.arange(panel.n), panel.n, 2)
    cause = [panel.series[0, 10 - lag : 2048 - lag, None] for lag in range(6)]
    own = [panel.series[1, 10 - lag : 2048 - lag, None] for lag in range(6)]
    design = np.hstack(
        [np.ones((panel.n, 1)), *own[1:], *cause[3:], *(curves * x for x in cause[:3])]
    )
    score, parents = Screen(models).best(1, frozenset({0}), frozenset())
    assert parents == {0}
    assert score == pytest.approx(-2 * sm.OLS(own[0], design).fit().llf + 2.5 * 24, abs=0.01)


@pytest.mark.parametrize("n", [25, 333, 2048])
def test_the_cross_powers_of_unrelated_shocks_are_chi_squared_with_six_terms(n):
    powers = cross_powers(list(standardise(np.random.default_rng(0).normal(size=(n, 40)))[0]), 1)
    apart = powers[:, ~np.eye(40, dtype=bool)]
    assert apart.mean() == pytest.approx(6, rel=0.1)
    assert apart.var() == pytest.approx(12, rel=8 / n**0.5)


def test_the_quick_score_finds_a_late_link_whose_gain_averages_to_zero():
    series = np.random.default_rng(0).normal(size=(4, 1000))
    series[1] += np.linspace(-2, 2, 1000) * np.roll(series[3], 37)
    screen = Screen(Models(standardise(series.T)[0], 80))
    assert screen.best(1, frozenset({0, 2, 3}), frozenset())[1] == {3}
