"""Find a graph's links, and judge each one given the others."""

from collections.abc import Callable, Collection
from dataclasses import replace
from functools import cache
from itertools import combinations, permutations
from math import inf, log

from tvcd.methods.sieve.checks.dependence import dependence
from tvcd.methods.sieve.decision import Case, Rule, hear
from tvcd.methods.sieve.fit.equation import QUIET
from tvcd.methods.sieve.fit.models import Models
from tvcd.methods.sieve.fit.scores import FOUND, cross_scores, evidence
from tvcd.methods.sieve.graph.search import Parents, ancestors, find_parents
from tvcd.methods.sieve.link import Edge, Link, judge
from tvcd.methods.sieve.orientation import orient
from tvcd.methods.sieve.pair import Given, Pair
from tvcd.methods.sieve.record import Record
from tvcd.methods.sieve.witnesses.time_order import time_order

_PLAIN_ORDER = 1.0
"""The `time_order` from which one direction forecasts plainly better: a ratio of 2.7."""
_SECOND_LOOK = 12
"""Up to this many series, every pair that the search left apart is tested for a link."""

Judge = Callable[[Edge], Link]


def find_links(record: Record, rule: Rule, exogenous: Collection[int]) -> tuple[list[Link], str]:
    """The links of the best graph, each judged given both ends' other parents, and the search.

    The search trusts the model's scores, which real series strain. So the witnesses may turn its
    edges round, and the test of dependence may add to them.
    """
    parents, search = find_parents(record.models, exogenous)
    _follow_time_order(record, parents, exogenous)
    _close_loops(record.models, parents, exogenous)
    caution = 2 * log(max(len(_edges(parents)), 1))

    def judged(edge: Edge) -> Link:
        cause, effect = edge
        rest = {**parents, effect: parents[effect] - {cause}}
        pair = Pair(record, edge, (parents[cause], rest[effect]), caution)
        case = _hear_in_graph(pair, shortcut=cause in ancestors(rest, effect))
        return judge(pair, case, rule, exogenous)

    if len(parents) <= _SECOND_LOOK:
        _add_missed_links(record, parents, exogenous, judged)
    links = [link for link in map(judged, _edges(parents)) if link.decision.linked]
    return orient(links, len(parents), rule), search


def _hear_in_graph(pair: Pair, *, shortcut: bool) -> Case:
    """The case of the edge 0 -> 1. It is a `shortcut` if another path runs the same way."""
    case, equation, models = hear(pair), pair.driven(1), pair.record.models
    if shortcut:
        # The reversal would close a loop, and the scores of a same-time loop mean nothing.
        steady = max(case.testimony["steady_noise"], 0)
        case = replace(case, testimony={**case.testimony, "steady_noise": steady})
    if equation.gaussian:
        # What a parent earns is evidence of a link, but only where the model fits.
        worths = equation.worths(models.panel.prices)
        case = replace(case, dependence=max(case.dependence, worths.get(pair.nodes[0], -inf)))
    quiet = equation.noise_share < QUIET * models.fit(pair.nodes[1]).noise_share
    if quiet and case.objection(0) != "in_step":
        # The parents explain nearly everything, so the residual is only what the splines miss.
        return replace(case, objection=lambda cause: case.objection(cause) if cause else None)
    return case


def _edges(parents: Parents) -> list[Edge]:
    return sorted((cause, effect) for effect in parents for cause in parents[effect])


def _follow_time_order(record: Record, parents: Parents, exogenous: Collection[int]) -> None:
    """Where the model fits badly, turn round the edges that plainly run against time order."""
    for cause, effect in _edges(parents):
        if record.models.fit(effect, parents[effect]).gaussian or cause in exogenous:
            continue
        if time_order(Pair(record, (cause, effect))) < -_PLAIN_ORDER:
            parents[effect] -= {cause}
            parents[cause] |= {effect}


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
        now, before = (models.fit(node, parents[node]).tamed for node in (effect, cause))
        if evidence(cross_scores(now, before, models.max_lag, models.panel.breaks)[1:]) >= needed:
            wider = models.best(effect, parents[effect] | {cause})
            if wider.score < models.best(effect, parents[effect]).score:
                parents[effect] = wider.parents


def _add_missed_links(
    record: Record, parents: Parents, exogenous: Collection[int], judged: Judge
) -> None:
    """Link the two series that depend most given their parents, for as long as any two do.

    Two series that a path joins are left alone: noise on its middle always leaves some dependence.
    """

    @cache
    def evidence_given(edge: Edge, given: Given) -> float:
        return dependence(Pair(record, edge, given))

    while True:
        apart = {
            (one, other): evidence_given((one, other), (parents[one], parents[other]))
            for one, other in combinations(sorted(parents), 2)
            if one not in ancestors(parents, other)
            and other not in ancestors(parents, one)
            and not (one in exogenous and other in exogenous)
        }
        if not apart or max(apart.values()) < FOUND + 2 * log(len(apart)):
            return
        cause, effect = judged(max(apart, key=apart.__getitem__)).edge
        parents[effect] |= {cause}
