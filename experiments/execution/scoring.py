"""Comparing a method's answer with the truth."""

import math
from typing import Any

import numpy as np

from tvcd.contract import BoolArray, Finding, IntArray

__all__ = ["score"]


def score(finding: Finding, truth: BoolArray, order: IntArray, *, as_graph: bool) -> dict[str, Any]:
    """The columns of a row that judge `finding`, by name.

    Parameters
    ----------
    finding
        The answer of a method that saw ``values[:, order]``.
    truth : (variables, variables)
        The true adjacency, in the source's column order.
    order : (variables,)
        The shuffle.
    as_graph
        Whether two columns are scored as a graph, like more columns, instead of as a pair.
    """
    if np.shape(finding.adjacency) != truth.shape:
        raise ValueError(
            f"the adjacency has shape {np.shape(finding.adjacency)}, not {truth.shape}"
        )
    found, unoriented = np.zeros((2, *truth.shape), dtype=bool)
    found[np.ix_(order, order)] = finding.adjacency
    np.fill_diagonal(found, False)
    for i, j in finding.unoriented:
        unoriented[order[i], order[j]] = unoriented[order[j], order[i]] = True

    hits, n_found, n_true = int((found & truth).sum()), int(found.sum()), int(truth.sum())
    differs = (found != truth) | (found != truth).T | unoriented
    is_pair = len(truth) == 2 and not as_graph
    columns: dict[str, Any] = {
        "outcome": _pair(found, truth) if is_pair else _graph(found, unoriented, truth),
        "verdict": finding.verdict,
        "kind": str(finding.kind),
        "precision": hits / n_found if n_found else math.nan,
        "recall": hits / n_true if n_true else math.nan,
        "f1": 2 * hits / (n_found + n_true) if n_found + n_true else 1.0,
        "shd": float(differs.sum() // 2),
    }
    if columns["outcome"] == "exact" and finding.verdict == "undecided":
        # No answer is not the answer that nothing is linked. It counts as on any other graph.
        columns |= {"outcome": "subgraph", "f1": 0.0}
    if len(truth) == 2:
        # The column in which the method saw the true cause, or else the source's first.
        cause = order.tolist().index(int(truth[1, 0] and not truth[0, 1]))
        columns["p_forward"] = _p_value(finding, cause, 1 - cause)
        columns["p_backward"] = _p_value(finding, 1 - cause, cause)
        # Four digits rank as well as six, and keep a large run's file small.
        if finding.score is not None:
            columns["score"] = float(f"{-finding.score if cause else finding.score:.4g}") + 0.0
        if finding.leans and finding.leans[0].confidence is not None:
            columns["confidence"] = round(float(finding.leans[0].confidence), 4)
    return columns


def _pair(found: BoolArray, truth: BoolArray) -> str:
    named = found[0, 1] != found[1, 0]
    if truth[0, 1] == truth[1, 0]:
        return "wrong" if named else "right"
    if not named:
        return "undecided"
    return "right" if found[0, 1] == truth[0, 1] else "wrong"


def _graph(found: BoolArray, unoriented: BoolArray, truth: BoolArray) -> str:
    if (found & ~truth).any() or (unoriented & ~(truth | truth.T)).any():
        return "other"
    return "exact" if (found == truth).all() and not unoriented.any() else "subgraph"


def _p_value(finding: Finding, cause: int, effect: int) -> float:
    for each in finding.statistics:
        if each.name.endswith("_p") and (each.cause, each.effect) == (cause, effect):
            return float(each.value)
    return math.nan
