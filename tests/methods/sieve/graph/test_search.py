from itertools import permutations

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from tvcd.methods.sieve.graph.search import exact_search, order_search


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
def test_order_search_sorts_a_chain_with_a_perfect_oracle(start):
    def local(node, offered):
        parents = offered & {*range(node)}
        return -float(len(parents)), parents

    assert order_search(9, local, start) == list(range(9))
