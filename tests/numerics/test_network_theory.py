"""Section IV of the paper, on the exact covariances of a small graph with white noises."""

from itertools import combinations

import numpy as np
import pytest

from tvcd.numerics import operators

LENGTH = 24
PARENTS = {0: (), 1: (0,), 2: (0, 1), 3: (1,)}


def matrix(operator):
    return np.column_stack([operators.apply(operator, impulse) for impulse in np.eye(LENGTH)])


@pytest.fixture(scope="module")
def model():
    """The direct filters, and each series as a linear map of all noises."""
    rng = np.random.default_rng(0)
    direct, series = {}, {}
    for node, parents in PARENTS.items():
        direct |= {(k, node): matrix(rng.uniform(0.5, 1.5, (LENGTH, 2))) for k in parents}
        own = np.eye(LENGTH, LENGTH * len(PARENTS), node * LENGTH)
        series[node] = own + sum(direct[k, node] @ series[k] for k in parents)
    return direct, series


def is_stationary(series):
    # The first rows see the zeros before the start.
    covariance = (series @ series.T)[4:, 4:]
    return np.allclose(covariance[1:, 1:], covariance[:-1, :-1])


def test_lemma_2_and_theorem_2_a_node_is_stationary_given_all_its_parents_and_no_fewer(model):
    _, series = model
    for node, parents in PARENTS.items():
        for given in (s for size in range(node + 1) for s in combinations(range(node), size)):
            known = np.vstack([np.zeros_like(series[0]), *(series[k] for k in given)])
            rest = series[node] - series[node] @ np.linalg.pinv(known) @ known
            assert is_stationary(rest) == (set(parents) <= set(given))


@pytest.mark.parametrize(("node", "holds"), [(1, True), (3, True), (2, False)])
def test_proposition_2_fails_where_a_parent_also_acts_indirectly(model, node, holds):
    direct, series = model
    total = {k: series[node][:, k * LENGTH : (k + 1) * LENGTH] for k in PARENTS[node]}
    assert is_stationary(series[node] - sum(total[k] @ series[k] for k in total)) == holds
    assert is_stationary(series[node] - sum(direct[k, node] @ series[k] for k in total))
