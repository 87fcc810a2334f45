"""Methods against each other, on the series that both saw."""

import math
from collections.abc import Collection, Sequence

from tvcd.experiments.reporting.statistics.estimates import (
    Estimate,
    mean_estimate,
    paired_rate_difference,
)
from tvcd.experiments.reporting.statistics.tally import (
    GRAPH_OUTCOMES,
    Tally,
    by_experiment,
    graph_score,
    marks,
    split,
    totals,
    worth,
)
from tvcd.registry import DEFAULT_METHOD


def difference(tally: Tally, other: Tally, what: str) -> Estimate | None:
    """The rate of `what` in `tally` less that in `other`, in points; for "f1", the mean F1.

    Only the series that both ran count. With none, the result is None.
    """
    pairs = [(row, other.ran[key]) for key, row in tally.ran.items() if key in other.ran]
    if not pairs:
        return None
    rows = [row for row, _ in pairs]
    if what == "f1":
        gains = [graph_score(row, what) - graph_score(theirs, what) for row, theirs in pairs]
        return mean_estimate(gains, worth(gains, rows), (-1, 1))
    changes = [(what in marks(row)) - (what in marks(theirs)) for row, theirs in pairs]
    return paired_rate_difference(changes, worth(changes, rows))


def merit(tally: Tally) -> float:
    """What ranks methods and variants: the share right less the share wrong, or the mean F1."""
    if not tally.trials:
        return -math.inf
    if any(row.outcome in GRAPH_OUTCOMES for row in tally.rows):
        f1 = tally.mean("f1")
        return f1.value if f1 else 0.0
    return (tally.count("right") - tally.count("wrong")) / tally.trials


def best_variants(tallies: Sequence[Tally], preferred: Collection[str] = ()) -> list[Tally]:
    """The tallies of each method's variant with the most `merit`, in each experiment.

    A variant whose label is `preferred` wins whatever its merit.
    """
    chosen = {
        (best.experiment, best.label)
        for members in by_experiment(tallies)
        for variants in split(totals(members), lambda tally: tally.name).values()
        for best in [max(variants, key=lambda tally: (tally.label in preferred, merit(tally)))]
    }
    return [tally for tally in tallies if (tally.experiment, tally.label) in chosen]


def yardstick(tallies: Sequence[Tally]) -> Tally:
    """The tally that the others are compared with: the default method's, or else the first."""
    return min(tallies, key=lambda tally: (not tally.trials, tally.method != DEFAULT_METHOD))


def shared_cases(tallies: Sequence[Tally]) -> list[Tally]:
    """The tallies of the cases that the most methods ran, so that each has the same cases."""
    ran = [tally for tally in tallies if tally.trials]
    cases = list(split(ran, lambda tally: (tally.experiment, tally.case)).values())
    methods = [{tally.name for tally in members} for members in cases]
    most = max(methods, key=lambda names: (len(names), methods.count(names)), default=set())
    return [
        t for members, names in zip(cases, methods, strict=True) if names == most for t in members
    ]
