"""Orient the links of a graph that their own evidence left open, where the graph can tell."""

from collections import Counter
from dataclasses import replace
from itertools import combinations

from tvcd.methods.sieve.decision import Rule
from tvcd.methods.sieve.graph.search import Parents, ancestors
from tvcd.methods.sieve.link import Link


def orient(links: list[Link], n_nodes: int, rule: Rule) -> list[Link]:
    """`links`, with more of them oriented. End 0 of each is the cause that the search gave it."""
    return _orient_by_shape(_trust_in_company(links, rule), n_nodes, rule)


def _trust_in_company(links: list[Link], rule: Rule) -> list[Link]:
    """Orient the confident links that are in step, unless the pair stands alone.

    Within a graph, the other series had their chance to explain the link away and did not. It
    stays marked as one that a shared driver could explain.
    """
    degrees = Counter(node for link in links for node in link.edge)
    return [
        replace(link, ground="witnesses")
        if not link.ground
        and link.decision.hold == "in_step"
        and rule.suffices(link.decision)
        and max(degrees[node] for node in link.edge) > 1
        else link
        for link in links
    ]


def _may_follow_search(link: Link, rule: Rule) -> bool:
    """Whether an open link has nothing of weight against the direction that the search gave it."""
    if link.ground or link.case.objection(0) not in (None, "in_step"):
        return False
    return link.cause == 0 or (link.pair.driven(1).gaussian and not rule.suffices(link.decision))


def _orient_by_shape(links: list[Link], n_nodes: int, rule: Rule) -> list[Link]:
    """Orient, as the search had them, the open links whose reversal the graph's shape rules out."""
    oriented: Parents = dict.fromkeys(range(n_nodes), frozenset())
    for cause, effect in (link.edge for link in links if link.ground):
        oriented[effect] |= {cause}
    open_links = [link.pair.nodes for link in links if _may_follow_search(link, rule)]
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
        replace(link, cause=0, ground="structure")
        if not link.ground and link.pair.nodes[0] in oriented[link.pair.nodes[1]]
        else link
        for link in links
    ]
