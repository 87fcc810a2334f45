"""From the links that a baseline finds to its answer."""

from collections.abc import Iterable

import numpy as np

from tvcd.contract import BoolArray, Finding, FloatArray, Statistic

__all__ = ["finding_from_links", "link_statistics", "pair_score", "surprise"]


def finding_from_links(
    links: BoolArray, *, kind: str, evidence: str, unplaced: Iterable[int] = ()
) -> Finding:
    """Orient each link that runs one way only, and leave one that runs both ways unoriented.

    Parameters
    ----------
    links : (variables, variables)
        ``links[i, j]`` is true when the method sees i act on j. The diagonal is ignored.
    kind
        The key of an answer with an edge.
    evidence
        What finds the links, as a singular subject: "The Granger test".
    unplaced
        Columns that the method could not put in order.
    """
    adjacency = links & ~links.T
    unoriented = tuple((i, j) for i, j in np.argwhere(np.triu(links & links.T, 1)).tolist())
    unplaced = tuple(sorted(unplaced))
    edges = np.argwhere(adjacency).tolist()
    if len(edges) == 1:
        cause, effect = edges[0]
        reason = f"{evidence} finds that {{{cause}}} acts on {{{effect}}}, and not the reverse."
    elif edges:
        reason = f"{evidence} finds {len(edges)} links that run one way only."
    elif unplaced:
        kind, reason = "no_order", f"{evidence} finds no causal order that fits the series."
    elif unoriented:
        kind, reason = "unoriented", f"{evidence} links the series, but not in one direction only."
    else:
        kind, reason = "independent", f"{evidence} finds no link between the series."
    return Finding(adjacency, kind, reason, unoriented, unplaced)


def pair_score(evidence: FloatArray) -> float | None:
    """`Finding.score` from the `evidence`, ``[cause, effect]``, that each column drives another.

    The evidence is at least 0, and grows with the length. So its two directions are compared by
    their ratio: on a long record, some evidence for the reverse is the rule. A graph has no score.
    """
    if len(evidence) != 2:
        return None
    return float(np.log1p(evidence[0, 1]) - np.log1p(evidence[1, 0]))


def surprise(p_values: FloatArray) -> FloatArray:
    """Minus the logarithm of `p_values`, which is finite even where they have underflowed to 0."""
    return -np.log(np.clip(p_values, np.finfo(float).tiny, 1))


def link_statistics(
    name: str, p_values: FloatArray, links: BoolArray, meaning: str
) -> tuple[Statistic, ...]:
    """The p-values, ``[cause, effect]``, of both directions of a pair or of each link in a graph.

    In `meaning`, ``{cause}`` and ``{effect}`` stand for the two variables.
    """
    shown = (links | links.T | (len(links) == 2)) & ~np.eye(len(links), dtype=bool)
    return tuple(
        Statistic(
            name, float(p_values[i, j]), meaning.format(cause=f"{{{i}}}", effect=f"{{{j}}}"), i, j
        )
        for i, j in np.argwhere(shown).tolist()
    )
