"""From the links that a baseline finds to its answer."""

from collections.abc import Iterable

import numpy as np

from tvcd.contract import BoolArray, Finding, FloatArray, Statistic

__all__ = ["finding_from_links", "link_statistics"]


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
