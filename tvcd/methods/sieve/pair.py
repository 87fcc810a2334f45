"""Two series of a record, each given its other parents: what witnesses and checks look at.

The two ends are numbered 0 and 1. A direction is named by its cause, so direction 0 is 0 -> 1.
"""

from functools import cached_property

import numpy as np

from tvcd.contract import FloatArray, IntArray
from tvcd.methods.sieve.fit import scores
from tvcd.methods.sieve.fit.equation import Equation
from tvcd.methods.sieve.forecast import forecast_gains
from tvcd.methods.sieve.record import Record

ENDS = (0, 1)
_TIGHT = 0.1
_RESTLESS = 10
"""The number of parameters from which an envelope is no longer slow."""
Given = tuple[frozenset[int], frozenset[int]]


class Pair:
    """The `nodes` of `record`, with the other parents of each in `given`.

    `caution` is added to the evidence that a check needs. In a graph, every link is one more
    chance for a check to fire by accident.
    """

    def __init__(
        self,
        record: Record,
        nodes: tuple[int, int] = (0, 1),
        given: Given = (frozenset(), frozenset()),
        caution: float = 0.0,
    ) -> None:
        self.record, self.nodes, self.given, self.caution = record, nodes, given, caution

    @property
    def views(self) -> tuple["Pair", ...]:
        """This pair, and the same two series with nothing given if their parents are in doubt.

        Where the model fits badly a parent may be wrong, and take away the very delay that tells
        the direction. Time order is then averaged over both views.
        """
        doubt = any(self.given) and not self.driven(1).gaussian
        return (self, self._bare) if doubt else (self,)

    @cached_property
    def _bare(self) -> "Pair":
        return Pair(self.record, self.nodes)

    @cached_property
    def own_parts(self) -> FloatArray:
        """The two acyclic series, less what their other parents explain: (2, time), variance 1."""
        record = self.record
        parts, rows = record.acyclic[list(self.nodes)], np.arange(len(record.starts))
        for part, parents in zip(parts, map(sorted, self.given), strict=True):
            if parents:
                past = record.memory(record.acyclic[parents], rows, record.widths)
                part[:] = record.residuals(np.concatenate([part[None], past]))
        # Each has mean 0 already.
        return parts / np.sqrt(np.vecdot(parts, parts) / len(rows) + 1e-300)[:, None]

    @cached_property
    def whole_gains(self) -> FloatArray:
        """The `forecast_gains` with the cycles left in, of shape (directions, horizons)."""
        return self._gains(self.record.whole) if self.record.periods else self.acyclic_gains

    @cached_property
    def acyclic_gains(self) -> FloatArray:
        """The same without fixed cycles."""
        return self._gains(self.record.acyclic)

    def readings(self, end: int) -> IntArray | None:
        """The rows at which an end was read, if it is held in between."""
        return self.record.refreshes.get(self.nodes[end])

    def alone(self, end: int) -> Equation:
        """An end's equation without the other end."""
        return self.record.models.fit(self.nodes[end], self.given[end])

    def driven(self, end: int) -> Equation:
        """An end's equation with the other end among its parents."""
        return self.record.models.fit(self.nodes[end], self.given[end] | {self.nodes[1 - end]})

    def delay(self, cause: int) -> int:
        """The lag at which the cause's shocks first show clearly in the effect's, or 0."""
        return self.record.models.delay(self.nodes[cause], self.nodes[1 - cause])

    def filter_drifts(self, cause: int) -> bool:
        """Whether a direction's filter changes over time."""
        return any(term.source == self.nodes[cause] for term in self.driven(1 - cause).varying)

    def restless(self, cause: int) -> bool:
        """Whether a direction leaves noise whose scale changes faster than the model assumes."""
        return self.driven(1 - cause).noise.n_envelope >= _RESTLESS

    @cached_property
    def lead_scores(self) -> tuple[FloatArray, ...]:
        """By direction, z-scores (lags from 1, cosines) of the cause's own news in the effect."""
        models = self.record.models
        shocks = [(self.alone(1 - cause).tamed, self.driven(cause).tamed) for cause in ENDS]
        return tuple(
            scores.cross_scores(*both, models.max_lag, models.panel.breaks)[1:] for both in shocks
        )

    @cached_property
    def lead(self) -> tuple[float, ...]:
        """By direction, the evidence that news which the cause alone had reaches the effect later.

        Anything seems to lead a held series, so such a lead is no evidence.
        """
        return tuple(
            scores.evidence(self.lead_scores[cause]) if self.readings(1 - cause) is None else 0.0
            for cause in ENDS
        )

    @cached_property
    def drift(self) -> tuple[float, ...]:
        """By direction, the evidence that the noise left in the effect changes its colour."""
        breaks = self.record.models.panel.breaks
        return tuple(scores.drift_evidence(self.driven(1 - cause).tamed, breaks) for cause in ENDS)

    @cached_property
    def margin(self) -> float:
        """How much better both series score under 0 -> 1 than under 1 -> 0."""
        totals = [self.alone(cause).score + self.driven(1 - cause).score for cause in ENDS]
        return totals[1] - totals[0]

    @cached_property
    def tightness(self) -> float:
        """The share of the shocks' variance that a same-time link explains."""
        return scores.shared_variance(self.alone(0).tamed, self.alone(1).tamed)

    @property
    def tight(self) -> bool:
        """Whether the two series share much at the same time."""
        return self.tightness > _TIGHT

    def _gains(self, series: FloatArray) -> FloatArray:
        (one, other), given = self.nodes, self.given
        return forecast_gains(self.record, series, (one, other, given[1]), (other, one, given[0]))
