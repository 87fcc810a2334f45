"""The decision rule: from the evidence on a link to a direction, or to a reason for none."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from tvcd.methods.sieve.fit.noise import GAUSSIAN, Noise
from tvcd.methods.sieve.fit.scores import FOUND
from tvcd.methods.sieve.link import Direction, Link

Kind = Literal["time_order", "nonstationarity", "independent", "not_identifiable", "no_model_fits"]

_TIGHT = 0.25
"""The share of variance from which a same-time link is tight."""
_RESTLESS = 10
"""The number of parameters from which an envelope is no longer slow."""
_MINOR = 1 / 4
_NEGLIGIBLE = 1 / 20


@dataclass(frozen=True)
class Decision:
    """The kind of answer, the direction if there is one, and the evidence that decided."""

    kind: Kind
    strength: float
    direction: Direction | None = None


Route = Callable[[Link, Direction, Direction, float], float]
"""From a link, one direction, its rival and the checks' limit to that direction's strength."""


def decide(link: Link, threshold: float, found: float = FOUND) -> Decision:
    """Name a direction whose evidence reaches `threshold` and whose model survives the checks."""
    one, other = link.directions
    routes: tuple[tuple[Kind, Route], ...] = (
        ("time_order", _by_lead),
        ("nonstationarity", _by_nonstationarity),
        ("time_order", _by_forecast),
    )
    for kind, route in routes:
        cases = [
            (route(link, mine, rival, found), mine)
            for mine, rival in ((one, other), (other, one))
            if not _looks_hidden(link, mine, rival, found)
        ]
        passed = [(strength, mine) for strength, mine in cases if strength >= threshold]
        if len(passed) == 1:
            return Decision(kind, *passed[0])
    dependence = max(link.gain, link.same_time, one.lead, other.lead, one.forecast, other.forecast)
    if dependence < FOUND:
        return Decision("independent", dependence)
    misfit = min(_misfit(link, one, other, found), _misfit(link, other, one, found))
    if misfit > 0:
        return Decision("no_model_fits", misfit)
    return Decision("not_identifiable", dependence)


def _misfit(link: Link, mine: Direction, rival: Direction, found: float) -> float:
    """The evidence against a direction's model if it fails a check, and else 0."""
    if _looks_hidden(link, mine, rival, found):
        return max(rival.lead, mine.drift)
    return rival.lead if rival.lead >= found else 0


def _looks_hidden(link: Link, mine: Direction, rival: Direction, found: float) -> bool:
    """Whether the pair could be two noisy views of one hidden driver.

    Such views move together tightly, and the cleaner one seems to lead. Two things give them away,
    so their evidence adds up: the cleaner view's noise passes through the drifting filter into the
    residual, and the other view leads a little too.
    """
    if link.shared <= _TIGHT:
        return False
    noise = mine.equation.noise
    if noise.dof == GAUSSIAN and noise.n_envelope < _RESTLESS:
        traces, excused = mine.drift + rival.lead, 2 * _NEGLIGIBLE * rival.drift
    else:
        # Jumps, outliers and nonlinearity make the noise drift too, and show in its tails or scale.
        traces = mine.drift
        excused = _MINOR * max(rival.drift, mine.lead if rival.lead < 0 else 0)
    # Each of the two is below 0 when nothing is there, so the limit can be lower.
    return traces >= max(found - 2, excused)


def _one_way(link: Link, forward: float, backward: float, margin: float, found: float) -> float:
    """`forward` if nothing of weight runs the other way, and else 0.

    A long real record always shows some trace of a reverse lead. It is let pass when the link is
    loose and it is negligible beside the forward one. Test statistics level off for strong links,
    so the scores' `margin` may speak for the forward link's size.
    """
    tolerated = min(_MINOR * forward, _NEGLIGIBLE * max(forward, margin))
    return forward if backward < max(found, tolerated if link.shared <= _TIGHT else 0) else 0


def _by_lead(link: Link, mine: Direction, rival: Direction, found: float) -> float:
    return _one_way(link, mine.lead, rival.lead, rival.score - mine.score, found)


def _by_nonstationarity(link: Link, mine: Direction, rival: Direction, found: float) -> float:
    """The paper's asymmetry: only the true direction leaves stationary noise."""
    if link.same_time < FOUND or not link.drifts or max(rival.lead, mine.drift) >= found:
        return 0
    misfit = max(rival.drift, 0) + max(mine.lead, 0)
    contrary = max(mine.drift, 0) + max(rival.lead, 0)
    margin = rival.score - mine.score
    if margin < 0:
        return (misfit - contrary) / 2
    return max(misfit, _trust(mine.equation.noise, rival.equation.noise) * margin) - contrary


def _trust(mine: Noise, rival: Noise) -> float:
    """How much of the scores' margin counts, for they are only as good as the model.

    All of it when the rival alone needs an envelope, and none for noise that is neither steady nor
    Gaussian.
    """
    if not mine.n_envelope:
        return 1 if rival.n_envelope else 1 / 2
    return 1 / 4 if mine.dof == GAUSSIAN else 0


def _by_forecast(link: Link, mine: Direction, rival: Direction, found: float) -> float:
    """Time order for series that the model fits loosely: skewed, nonlinear or very smooth ones."""
    if rival.drifting_lead >= found or rival.lead >= max(found, mine.lead / 2):
        return 0
    return _one_way(link, mine.forecast, rival.forecast, rival.score - mine.score, found)
