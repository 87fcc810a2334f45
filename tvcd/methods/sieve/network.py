"""Find a graph's links, and orient those that the data orient."""

from collections.abc import Collection
from dataclasses import dataclass
from itertools import combinations, permutations
from math import log

from tvcd.methods.sieve.decision import Case, Decision, Rule, hear
from tvcd.methods.sieve.fit.models import Models
from tvcd.methods.sieve.fit.scores import FOUND, cross_scores, evidence
from tvcd.methods.sieve.graph.search import Parents, ancestors, find_parents
from tvcd.methods.sieve.pair import Pair
from tvcd.methods.sieve.record import Record

Edge = tuple[int, int]


@dataclass(frozen=True)
class Link:
    """One link: the pair, what the witnesses and checks said, and how it came out.

    `cause` is the end that it is shown from. `ground` is what oriented it: ``"witnesses"``,
    ``"structure"`` or ``"exogenous"``, and None if it stays open.
    """

    pair: Pair
    case: Case
    decision: Decision
    cause: int
    ground: str | None

    @property
    def edge(self) -> Edge:
        """The nodes, as (cause, effect)."""
        return self.pair.nodes[self.cause], self.pair.nodes[1 - self.cause]


def judge(pair: Pair, rule: Rule, exogenous: Collection[int]) -> Link:
    """Decide one link by itself. A known driver at one end settles its direction."""
    case = hear(pair)
    decision = rule.decide(case)
    known = [end for end, node in enumerate(pair.nodes) if node in exogenous]
    if len(known) == 1 and decision.linked:
        return Link(pair, case, decision, known[0], "exogenous")
    named = not decision.hold and not known
    return Link(pair, case, decision, decision.cause, "witnesses" if named else None)


def find_links(record: Record, rule: Rule, exogenous: Collection[int]) -> tuple[list[Link], str]:
    """The links of the best graph, each judged given both ends' other parents, and the search."""
    parents, search = find_parents(record.models, exogenous)
    _close_loops(record.models, parents, exogenous)
    edges = sorted((cause, effect) for effect in parents for cause in parents[effect])
    caution = 2 * log(max(len(edges), 1))
    pairs = [
        Pair(record, (cause, effect), (parents[cause], parents[effect] - {cause}), caution)
        for cause, effect in edges
    ]
    links = [judge(pair, rule, exogenous) for pair in pairs]
    return _orient_by_shape([link for link in links if link.decision.linked], parents), search


def _close_loops(models: Models, parents: Parents, exogenous: Collection[int]) -> None:
    """Add the lagged links that the search had to leave out, since it allows no cycle."""
    open_ends = [
        (cause, effect)
        for cause, effect in permutations(sorted(parents), 2)
        if effect not in exogenous
        and effect not in parents[cause]
        and effect in ancestors(parents, cause)
    ]
    needed = FOUND + 2 * log(max(len(open_ends), 1))
    for cause, effect in open_ends:
        if effect in parents[cause]:
            continue
        shocks = (models.fit(node, parents[node]).tamed for node in (effect, cause))
        if evidence(cross_scores(*shocks, models.max_lag, models.panel.breaks)[1:]) >= needed:
            wider = models.best(effect, parents[effect] | {cause})
            if wider.score < models.best(effect, parents[effect]).score:
                parents[effect] = wider.parents


def _orient_by_shape(links: list[Link], parents: Parents) -> list[Link]:
    """Orient, as the search had them, the open links whose reversal the graph's shape rules out."""
    oriented: Parents = dict.fromkeys(parents, frozenset())
    for cause, effect in (link.edge for link in links if link.ground):
        oriented[effect] |= {cause}
    doubts = ("low_confidence", "in_step")
    open_links = [
        link.pair.nodes for link in links if not link.ground and link.decision.hold in doubts
    ]
    adjacent = {frozenset(link.edge) for link in links}

    def apart(one: int, other: int) -> bool:
        return one != other and {one, other} not in adjacent

    # Two unlinked parents of one child cannot be turned round without an extra link.
    sound = open_links + [(cause, effect) for effect in oriented for cause in oriented[effect]]
    for (one, child), (other, same) in combinations(sound, 2):
        if child == same and apart(one, other):
            oriented[child] |= {one, other}
    # Nor can a link whose reversal would make a new such pair, or a cycle.
    for _ in open_links:
        for cause, effect in open_links:
            fed = any(apart(source, effect) for source in oriented[cause])
            if fed or cause in ancestors(oriented, effect):
                oriented[effect] |= {cause}
    return [
        Link(link.pair, link.case, link.decision, 0, "structure")
        if not link.ground and link.pair.nodes[0] in oriented[link.pair.nodes[1]]
        else link
        for link in links
    ]
