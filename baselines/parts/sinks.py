"""The search that TiMINo and TCM share: accept an effect when its residual is independent."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from tvcd.baselines.parts.links import link_statistics, pair_score, surprise
from tvcd.contract import Finding, FloatArray, Statistic, adjacency_of

__all__ = ["Sink", "SinkTest", "decide_pair", "pair_p_values", "peel_sinks", "residual_statistics"]

SinkTest = Callable[[int, tuple[int, ...]], float]
"""The p-value that an effect's residual is independent of the candidate causes it was fitted on.

A Bonferroni p-value should be left uncapped, so that it still ranks the accepted effects.
`peel_sinks` does not use the size of a p-value below its level.
"""


class Sink(NamedTuple):
    """A variable that acts on none of its `candidates`."""

    effect: int
    candidates: tuple[int, ...]
    p_value: float


def peel_sinks(n_variables: int, test: SinkTest, alpha: float) -> tuple[list[Sink], list[int]]:
    """Remove the accepted sink with the largest p-value, again and again.

    Returns
    -------
    sinks
        In the order of removal, which is the causal order backwards.
    unplaced
        The variables left when no sink was accepted. Empty if the order is complete.
    """
    remaining = list(range(n_variables))
    sinks: list[Sink] = []
    while len(remaining) > 1:
        trials = []
        for effect in remaining:
            candidates = tuple(other for other in remaining if other != effect)
            trials.append(Sink(effect, candidates, test(effect, candidates)))
        best = max(trials, key=lambda sink: sink.p_value)
        if best.p_value < alpha:
            return sinks, remaining
        sinks.append(best)
        remaining.remove(best.effect)
    return sinks, []


def residual_statistics(sinks: Sequence[Sink]) -> tuple[Statistic, ...]:
    """The p-value on which each sink was accepted."""
    return tuple(
        Statistic(
            "independence_p",
            min(1.0, sink.p_value),
            f"the residuals of {{{sink.effect}}} are independent of the series before it",
            effect=sink.effect,
        )
        for sink in sinks
    )


def pair_p_values(test: SinkTest) -> FloatArray:
    """The p-values of a pair's two directions, as ``[cause, effect]``."""
    return np.minimum([[1.0, test(1, (0,))], [test(0, (1,)), 1.0]], 1.0)


def decide_pair(p_values: FloatArray, alpha: float) -> Finding:
    """Name a direction when it alone leaves an independent residual."""
    accepted = [edge for edge in ((0, 1), (1, 0)) if p_values[edge] >= alpha]
    adjacency = adjacency_of(2)
    if len(accepted) == 1:
        cause, effect = accepted[0]
        adjacency[cause, effect] = True
        kind = "independent_residuals"
        reason = f"Only the model of {{{effect}}} from {{{cause}}} leaves independent residuals."
    elif accepted:
        kind, reason = "both_independent", "Both directions leave independent residuals."
    else:
        kind, reason = "both_dependent", "Neither direction leaves independent residuals."
    meaning = "the residuals of {effect} are independent of {cause}"
    statistics = link_statistics("independence_p", p_values, adjacency, meaning)
    # Dependent residuals in one direction are evidence for the other.
    score = pair_score(surprise(p_values).T)
    return Finding(adjacency, kind, reason, statistics=statistics, score=score)
