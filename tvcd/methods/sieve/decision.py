"""From the scorer's probabilities to links: which are named, and what holds the others back."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass, replace
from math import log
from typing import Literal

import numpy as np

from tvcd.contract import BoolArray, FloatArray
from tvcd.methods.sieve.colliders import carried_on, open_paths
from tvcd.methods.sieve.network import BACKWARD, BOTH, FORWARD, NONE, SHARED, direct

EVEN = 10.0
"""The strength of a link that is as likely as not."""
_UNLINKED = 0.5
"""A lone pair is reported as having no link from this probability on."""
_ONE_WAY = 0.63
"""A lone pair that is linked needs this probability of being linked one way, and directly."""
_RETURN, _BOTH_WAYS = 0.4, 0.15
"""What a two-way link needs: the probability of its reverse, and that of feedback."""
_TINY = 1e-12

Hold = Literal[
    "unlinked", "feedback", "shared_driver", "low_confidence", "weak_link", "both_exogenous"
]


@dataclass(frozen=True)
class Rule:
    """What a named direction needs."""

    min_evidence: float
    min_confidence: float


PAIR_RULE = Rule(min_evidence=13.5, min_confidence=0.75)
GRAPH_RULE = Rule(min_evidence=9.5, min_confidence=0.62)
"""In a graph, a missed link costs about as much as a false one, so it names more freely."""


@dataclass(frozen=True)
class Link:
    """One direction between two series. It is named unless it has a `hold`.

    Attributes
    ----------
    chances
        The probability of each relation, seen from `cause`, before any known driver counts.
    probability
        That the direct link from `cause` to `effect` exists.
    strength
        `EVEN`, plus twice the log odds of a link.
    stated, follows
        Whether the cause is a known driver, and whether the direction follows from one.
    two_way
        Whether the reverse is named too.
    """

    cause: int
    effect: int
    chances: tuple[float, ...]
    probability: float
    strength: float
    hold: Hold | None = None
    stated: bool = False
    follows: bool = False
    two_way: bool = False

    @property
    def log_odds(self) -> float:
        """Of this direction against the other by the data alone, if one drives the other."""
        return log(self.chances[FORWARD] + _TINY) - log(self.chances[BACKWARD] + _TINY)

    @property
    def confidence(self) -> float:
        """The same as a probability, or 1 for a stated direction."""
        return 1.0 if self.stated else (1 + float(np.tanh(max(self.log_odds, 0) / 2))) / 2

    @property
    def may_share_a_driver(self) -> bool:
        """Whether a hidden driver of both is a serious rival to the direct link."""
        return self.hold == "shared_driver" or 3 * self.chances[SHARED] > self.probability


def edge_probabilities(
    relations: FloatArray, exogenous: Collection[int], links: Iterable[Link] = ()
) -> FloatArray:
    """The probability of each direct link i -> j.

    A link with a known driver runs from it. So does one of `links` that follows from such a link.
    """
    edges = relations[..., FORWARD] + relations[..., BOTH]
    for link in links:
        if link.follows:
            edges[link.cause, link.effect] = link.probability
            edges[link.effect, link.cause] = link.chances[BOTH]
    known = sorted(exogenous)
    edges[known] += relations[known, :, BACKWARD]
    edges[:, known] = 0
    np.fill_diagonal(edges, 0)
    return edges.clip(max=1)


def judge_pair(relations: FloatArray, rule: Rule, exogenous: Collection[int]) -> Link:
    """The likelier direction of the only two series. Feedback or a shared driver holds it back."""
    link = _likelier(relations, edge_probabilities(relations, exogenous), 0, 1, exogenous)
    chances = link.chances
    link = replace(link, strength=_strength(1 - chances[NONE]))
    if chances[NONE] >= _UNLINKED and link.strength < rule.min_evidence:
        return replace(link, hold="unlinked")
    one_way = (chances[FORWARD] + chances[BACKWARD]) / (1 - chances[NONE] + _TINY)
    if one_way < _ONE_WAY and not exogenous and link.strength >= rule.min_evidence:
        return replace(
            link, hold="feedback" if chances[BOTH] > chances[SHARED] else "shared_driver"
        )
    return _held_if_unsure(link, rule)


def judge_graph(relations: FloatArray, rule: Rule, exogenous: Collection[int]) -> list[Link]:
    """The links of a graph. A two-way link is there twice."""
    edges = edge_probabilities(relations, exogenous)
    least = 1 / (1 + np.exp((EVEN - min(rule.min_evidence, GRAPH_RULE.min_evidence)) / 2))
    linked, links = direct(relations) >= least, list[Link]()
    for one, other in np.argwhere(np.triu(linked, 1)).tolist():
        link = _likelier(relations, edges, one, other, exogenous)
        both = edges[link.effect, link.cause] >= _RETURN and link.chances[BOTH] >= _BOTH_WAYS
        if both and link.strength >= rule.min_evidence:
            back = _link(relations, edges, link.effect, link.cause)
            links += [replace(link, two_way=True), replace(back, two_way=True)]
        else:
            links.append(_held_if_unsure(link, rule))
    if exogenous:
        links = list(_passed_on(links, relations, edges, linked))
    return [*links, *_lone_shared_pairs(relations, edges, linked, exogenous)]


def _passed_on(
    links: list[Link], relations: FloatArray, edges: FloatArray, linked: BoolArray
) -> Iterator[Link]:
    """The `links`, with the open ones oriented that carry on from a known driver.

    If a -> c is known and a has no link to b, then b -> c would have shown in the data.
    """
    stated, unsure = np.zeros((2, *linked.shape), bool)
    for link in links:
        stated[link.cause, link.effect] = link.stated and not link.hold
        unsure[link.cause, link.effect] = link.hold == "low_confidence"
    arrows = carried_on(stated, open_paths(linked, linked, unsure | unsure.T))
    for link in links:
        ends = link.cause, link.effect
        if unsure[ends] and arrows[ends] != arrows.T[ends]:
            onward = _link(relations, edges, *(ends if arrows[ends] else ends[::-1]))
            either = onward.probability + onward.chances[BACKWARD]
            yield replace(onward, probability=either, follows=True)
        else:
            yield link


def related(relations: FloatArray) -> BoolArray:
    """Which two series are likelier than not to be linked, or to share a driver."""
    return (relations[..., NONE] < 0.5) & ~np.eye(len(relations), dtype=bool)


def _lone_shared_pairs(
    relations: FloatArray, edges: FloatArray, linked: BoolArray, exogenous: Collection[int]
) -> Iterator[Link]:
    """The pairs that share a driver and stand apart from all else, held back as if alone."""
    near = related(relations)
    alone = near.sum(axis=0) == 1
    for one, other in np.argwhere(np.triu(near & ~linked & alone & alone[:, None], 1)).tolist():
        link = _likelier(relations, edges, one, other, exogenous)
        yield replace(link, hold="shared_driver", stated=False)


def _likelier(
    relations: FloatArray, edges: FloatArray, one: int, other: int, exogenous: Collection[int]
) -> Link:
    known = [node for node in (one, other) if node in exogenous]
    forward = relations[one, other, FORWARD] >= relations[one, other, BACKWARD]
    if len(known) == 1:
        forward = known[0] == one
    link = _link(relations, edges, *((one, other) if forward else (other, one)))
    return replace(link, stated=len(known) == 1, hold="both_exogenous" if len(known) == 2 else None)


def _link(relations: FloatArray, edges: FloatArray, cause: int, effect: int) -> Link:
    chances, probability = relations[cause, effect], float(edges[cause, effect])
    return Link(cause, effect, tuple(chances.tolist()), probability, _strength(direct(chances)))


def _held_if_unsure(link: Link, rule: Rule) -> Link:
    if link.hold:
        return link
    if link.strength < rule.min_evidence:
        return replace(link, hold="weak_link")
    if link.stated or link.log_odds >= _log_odds(rule.min_confidence):
        return link
    return replace(link, hold="low_confidence")


def _strength(probability: float) -> float:
    return EVEN + 2 * _log_odds(min(max(probability, _TINY), 1 - _TINY))


def _log_odds(probability: float) -> float:
    return log(probability / (1 - probability)) if probability < 1 else np.inf
