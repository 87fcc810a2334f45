"""Search for the directed acyclic graph with the best total score."""

from collections.abc import Callable, Collection
from itertools import combinations

import numpy as np

from tvcd.methods.sieve.fit.models import Models
from tvcd.methods.sieve.fit.scores import FOUND, cross_scores, evidence
from tvcd.methods.sieve.graph.screening import Screen

Parents = dict[int, frozenset[int]]
LocalSearch = Callable[[int, frozenset[int]], tuple[float, frozenset[int]]]
"""From a node and the parents on offer to its best score and the parents that it takes."""

_EXACT_FULL = 3
_EXACT_QUICK = 8


def exact_search(n_nodes: int, local: LocalSearch) -> Parents:
    """The best graph over all causal orders, by dynamic programming over sets of nodes.

    The keys come in a causal order.
    """
    best: dict[frozenset[int], tuple[float, Parents]] = {frozenset(): (0.0, {})}
    subsets = [
        frozenset(s) for size in range(n_nodes) for s in combinations(range(n_nodes), size + 1)
    ]
    # Large offers go first: their answers settle many of the smaller ones without a fit.
    last = {(node, s): local(node, s - {node}) for s in reversed(subsets) for node in sorted(s)}
    for subset in subsets:
        node = min(sorted(subset), key=lambda v: best[subset - {v}][0] + last[v, subset][0])
        (before, parents), (score, own) = best[subset - {node}], last[node, subset]
        best[subset] = before + score, {**parents, node: own}
    return best[subsets[-1]][1]


def order_search(n_nodes: int, local: LocalSearch, start: list[int]) -> list[int]:
    """Move one node at a time to its best place in the causal order, until none moves.

    Moving a node reverses many edges at once, which gets past the local optima that stop a search
    over single edges.
    """
    order, moved = list(start), True
    while moved:
        moved = False
        for node in list(order):
            rest = [other for other in order if other != node]
            totals, shift = [local(node, frozenset())[0]], 0.0
            for place, other in enumerate(rest):
                before = frozenset(rest[:place])
                shift += local(other, before)[0] - local(other, before | {node})[0]
                totals.append(shift + local(node, before | {other})[0])
            place = int(np.argmin(totals))
            if totals[place] < totals[order.index(node)] - 1e-3:
                order, moved = [*rest[:place], node, *rest[place:]], True
    return order


def find_parents(models: Models, exogenous: Collection[int] = ()) -> tuple[Parents, str]:
    """The best graph that can be found in reasonable time, and the name of the search.

    The `exogenous` nodes get no parents.
    """
    nodes = range(models.n_variables)

    def allowed(node: int, offered: frozenset[int]) -> frozenset[int]:
        return frozenset() if node in exogenous else offered

    def full(node: int, offered: frozenset[int]) -> tuple[float, frozenset[int]]:
        equation = models.best(node, allowed(node, offered))
        return equation.score, equation.parents

    if len(nodes) <= _EXACT_FULL:
        return exact_search(len(nodes), full), "exact"
    screen = Screen(models)

    def quick(node: int, offered: frozenset[int]) -> tuple[float, frozenset[int]]:
        return screen.best(node, allowed(node, offered))

    if len(nodes) <= _EXACT_QUICK:
        order, name = list(exact_search(len(nodes), quick)), "exact on the quick score"
    else:
        # Drift accumulates downstream, so the steadiest series go first.
        start = sorted(nodes, key=screen.unrest)
        order, name = order_search(len(nodes), quick, start), "greedy"
    order.sort(key=lambda node: node not in exogenous)
    parents = {}
    for place, node in enumerate(order):
        earlier = allowed(node, frozenset(order[:place]))
        parents[node] = _complete(models, node, screen.best(node, earlier)[1], earlier)
    while _turn_an_edge(models, parents, exogenous):
        pass
    return parents, name


def _complete(
    models: Models, node: int, offered: frozenset[int], earlier: frozenset[int]
) -> frozenset[int]:
    """Offer too the earlier node that best explains the shocks, for as long as that pays."""
    equation = models.best(node, offered)
    while rest := sorted(earlier - offered):
        leads = [
            evidence(
                cross_scores(
                    equation.tamed, models.fit(other).tamed, models.max_lag, models.panel.breaks
                )
            )
            for other in rest
        ]
        if max(leads) < FOUND:
            break
        offered |= {rest[int(np.argmax(leads))]}
        equation = min(equation, models.best(node, offered), key=lambda fit: fit.score)
    return equation.parents


def _turn_an_edge(models: Models, parents: Parents, exogenous: Collection[int]) -> bool:
    """Reverse the first edge whose reversal improves the score, if there is one."""
    for effect in sorted(parents):
        for cause in sorted(parents[effect]):
            rest = {**parents, effect: parents[effect] - {cause}}
            if cause in exogenous or cause in ancestors(rest, effect):
                continue
            now = sum(models.best(node, parents[node]).score for node in (cause, effect))
            turned = (
                models.best(effect, rest[effect]),
                models.best(cause, parents[cause] | {effect}),
            )
            if sum(equation.score for equation in turned) < now - models.edge_price / 2:
                parents[effect], parents[cause] = turned[0].parents, turned[1].parents
                return True
    return False


def ancestors(parents: Parents, node: int) -> set[int]:
    """The nodes with a directed path to `node`."""
    found: set[int] = set()
    frontier = set(parents[node])
    while frontier:
        found |= frontier
        frontier = {parent for child in frontier for parent in parents[child]} - found
    return found
