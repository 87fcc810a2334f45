"""Gather the evidence for and against both directions of one link."""

from dataclasses import dataclass

from tvcd.methods.sieve.fit import scores as checks
from tvcd.methods.sieve.fit.equation import Equation
from tvcd.methods.sieve.fit.models import Models


@dataclass(frozen=True, eq=False)
class Direction:
    """The case for one direction. All figures but `score` are evidence, as in `checks`.

    Attributes
    ----------
    lead
        The cause's own news, which the effect did not share at the time, shows up later in the
        effect. The reverse model forbids that.
    drifting_lead
        The part of `lead` that changes over time.
    forecast
        The cause's past improves a constant linear forecast of the effect.
    drift
        The noise that this direction leaves changes its autocorrelation, which the model forbids.
    score
        The penalised deviance of both series under this direction; lower is better.
    """

    cause: int
    effect: int
    equation: Equation
    lead: float
    drifting_lead: float
    forecast: float
    drift: float
    score: float


@dataclass(frozen=True, eq=False)
class Link:
    """Both directions, and what they share.

    `same_time` is the evidence of a same-time link and `shared` its share of the shocks' variance.
    `gain` is what the link earns beyond its price in the better direction, and `drifts` says
    whether any of the four equations changes over time.
    """

    directions: tuple[Direction, Direction]
    same_time: float
    shared: float
    gain: float
    drifts: bool


def weigh(
    models: Models,
    first: int,
    second: int,
    first_given: frozenset[int] = frozenset(),
    second_given: frozenset[int] = frozenset(),
) -> Link:
    """Gather the evidence on a link. Each end keeps its other parents, given in `*_given`."""
    given = {first: first_given, second: second_given}
    other = {first: second, second: first}
    alone = {node: models.fit(node, given[node]) for node in given}
    joined = {node: models.fit(node, given[node] | {other[node]}) for node in given}

    def direction(cause: int, effect: int) -> Direction:
        scores = checks.cross_scores(alone[effect].tamed, joined[cause].tamed, models.max_lag)[1:]
        panel = models.panel
        known = [column for node in (effect, *sorted(given[effect])) for column in panel.past(node)]
        forecast = checks.prediction_evidence(
            panel.present(effect),
            [*panel.trend(), *known],
            panel.past(cause),
            alone[effect].noise.variance,
        )
        return Direction(
            cause,
            effect,
            joined[effect],
            lead=checks.evidence(scores),
            drifting_lead=checks.evidence(scores[:, 1:]),
            forecast=forecast,
            drift=checks.drift_evidence(joined[effect].tamed),
            score=alone[cause].score + joined[effect].score,
        )

    shocks = alone[first].tamed, alone[second].tamed
    earned = [joined[node].worths(models.panel.prices).get(other[node], 0) for node in given]
    return Link(
        (direction(first, second), direction(second, first)),
        checks.evidence(checks.cross_scores(*shocks, 0)),
        checks.shared_variance(*shocks),
        max(earned) - models.edge_price,
        any(equation.drifts for equation in (*alone.values(), *joined.values())),
    )
