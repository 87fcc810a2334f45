"""The rule: weigh the witnesses, and name the likelier direction unless something keeps it back."""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache, partial
from math import exp
from pathlib import Path
from typing import Literal

from tvcd.methods.sieve.checks import Objection, objection
from tvcd.methods.sieve.checks.dependence import dependence
from tvcd.methods.sieve.fit.scores import FOUND
from tvcd.methods.sieve.pair import ENDS, Pair
from tvcd.methods.sieve.witnesses import WITNESSES

WEIGHTS_FILE = Path(__file__).with_name("weights.json")

Hold = Objection | Literal["independent", "too_little_data", "weak_link", "low_confidence"]
"""What keeps a direction from being named."""


@cache
def fitted_weights() -> dict[str, float]:
    """The weight of each witness, as `tvcd calibrate` last wrote it."""
    return json.loads(WEIGHTS_FILE.read_text())


@dataclass(frozen=True)
class Case:
    """All that the rule needs to know of a pair.

    `testimony` is each witness's figure, `dependence` the evidence of a link, and `informative`
    whether a link could have shown. ``objection(cause)`` runs the checks on one direction. Most
    answers need it for the likelier one alone.
    """

    testimony: Mapping[str, float]
    dependence: float
    objection: Callable[[int], Objection | None]
    informative: bool

    def closed(self) -> "Case":
        """The case with both directions checked, so that it need not keep its pair in memory."""
        return replace(self, objection=[self.objection(cause) for cause in ENDS].__getitem__)


def hear(pair: Pair) -> Case:
    """Ask every witness, and have the checks ready."""
    testimony = {name: witness(pair) for name, witness in WITNESSES.items()}
    checks = cache(partial(objection, pair))
    return Case(testimony, dependence(pair), checks, pair.record.informative(pair.nodes))


@dataclass(frozen=True)
class Decision:
    """The likelier direction, by its `cause`, and what held it back if it is not named.

    `parts` are the witnesses' shares of its log odds. `strength` is the evidence for a link in
    that direction.
    """

    cause: int
    parts: Mapping[str, float]
    strength: float
    hold: Hold | None

    @property
    def log_odds(self) -> float:
        """Of this direction against the other, if one series drives the other."""
        return sum(self.parts.values())

    @property
    def confidence(self) -> float:
        """The same as a probability, from 0.5 to 1."""
        return _probability(self.log_odds)

    @property
    def linked(self) -> bool:
        """Whether a link was found at all."""
        return self.hold not in ("independent", "too_little_data")


@dataclass(frozen=True)
class Rule:
    """The weights, and what a direction needs."""

    min_evidence: float
    min_confidence: float
    weights: Mapping[str, float] = field(default_factory=fitted_weights)

    def decide(self, case: Case) -> Decision:
        """Apply the rule."""
        parts = {name: weight * case.testimony[name] for name, weight in self.weights.items()}
        cause = int(sum(parts.values()) < 0)
        parts = {name: -part if cause else part for name, part in parts.items()}
        log_odds = sum(parts.values())
        # A clear direction speaks for a link too, but cannot stand in for one.
        strength = case.dependence + min(2 * log_odds, FOUND)
        hold: Hold | None
        if case.dependence < FOUND and strength < max(self.min_evidence, FOUND):
            hold = "independent" if case.informative else "too_little_data"
        elif objected := case.objection(cause):
            hold = objected
        elif _probability(log_odds) < self.min_confidence:
            hold = "low_confidence"
        else:
            hold = "weak_link" if strength < self.min_evidence else None
        return Decision(cause, parts, strength, hold)

    def suffices(self, decision: Decision) -> bool:
        """Whether a decision would be named if no check objected."""
        return decision.confidence >= self.min_confidence and decision.strength >= self.min_evidence


def _probability(log_odds: float) -> float:
    return 1 / (1 + exp(-log_odds))
