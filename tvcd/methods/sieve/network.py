"""Find a graph's links, and orient those that the data orient."""

from dataclasses import dataclass
from itertools import combinations
from math import log

from tvcd.methods.sieve.decision import FOUND, Decision, decide
from tvcd.methods.sieve.fit.models import Models
from tvcd.methods.sieve.graph.search import Parents, ancestors, find_parents
from tvcd.methods.sieve.link import weigh

Edge = tuple[int, int]


@dataclass(frozen=True)
class Graph:
    """The best-scoring graph, the decision on each of its links, and the edges that stand."""

    parents: Parents
    decisions: dict[Edge, Decision]
    edges: frozenset[Edge]
    search: str


def find_graph(models: Models, threshold: float) -> Graph:
    """Search for the best graph, then put each of its edges to the checks of a pair."""
    parents, search = find_parents(models)
    links = sorted((cause, effect) for effect in parents for cause in parents[effect])
    # Every link is one more chance for a check to fire by accident.
    found = FOUND + 2 * log(max(len(links), 1))
    decisions = {}
    for cause, effect in links:
        link = weigh(models, cause, effect, parents[cause], parents[effect] - {cause})
        made = decide(link, threshold, found)
        if made.direction and made.direction.cause != cause:
            # One link's scores can favour a reversal that closes a cycle, which the search may not
            # make. A lead against the search, though, means that neither direction fits.
            doubt = made.kind == "time_order"
            made = Decision("no_model_fits" if doubt else "not_identifiable", made.strength)
        decisions[cause, effect] = made
    decisions = {link: made for link, made in decisions.items() if made.kind != "independent"}
    return Graph(parents, decisions, _orient(decisions, models.n_variables), search)


def _orient(decisions: dict[Edge, Decision], n_nodes: int) -> frozenset[Edge]:
    """Keep the directions that the links' own evidence gives, and those that the shape implies."""
    oriented: Parents = dict.fromkeys(range(n_nodes), frozenset())

    def add(cause: int, effect: int) -> None:
        oriented[effect] |= {cause}

    for link, made in decisions.items():
        if made.direction:
            add(*link)
    open_links = [link for link, made in decisions.items() if made.kind == "not_identifiable"]
    adjacent = {frozenset(link) for link in decisions}

    def apart(one: int, other: int) -> bool:
        return one != other and {one, other} not in adjacent

    # Two unlinked parents of one child cannot be turned round without an extra link.
    sound = open_links + [(cause, effect) for effect in oriented for cause in oriented[effect]]
    for (one, child), (other, same) in combinations(sound, 2):
        if child == same and apart(one, other):
            add(one, child)
            add(other, child)
    # Nor can a link whose reversal would make a new such pair, or a cycle.
    for _ in open_links:
        for cause, effect in open_links:
            fed = any(apart(source, effect) for source in oriented[cause])
            if fed or cause in ancestors(oriented, effect):
                add(cause, effect)
    return frozenset((cause, effect) for effect in oriented for cause in oriented[effect])
