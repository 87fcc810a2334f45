"""The evidence for one direction of a link, in plain units."""

from dataclasses import dataclass
from math import exp, expm1, sinh

from tvcd.methods.sieve.scorer import Weighing

CLEAR = 2.3
"""On the evidence's scale, a statistic that is five standard deviations above chance."""
CLEAR_PEAK = 4.0
"""A z-score that stands out even as the largest of many lags."""
_ONE_EVENT = 0.1
_CURVED_SHARE = 0.25
"""A link is curved if bends give this share of what the cause explains."""


@dataclass(frozen=True)
class Figures:
    """The statistics of one direction, in plain units."""

    weighing: Weighing
    cause: int
    effect: int

    @property
    def reverse(self) -> "Figures":
        """Those of the other direction."""
        return Figures(self.weighing, self.effect, self.cause)

    def __getitem__(self, name: str) -> float:
        return self.weighing.table.value(name, self.cause, self.effect)

    def own(self, name: str) -> float:
        """A statistic of the cause by itself."""
        return float(self.weighing.table.of_series[name][self.cause])

    def dear(self, name: str) -> float:
        """A statistic of drift: from the adaptive fit if this pair had one."""
        name, table = f"steady_noise/{name}", self.weighing.refitted
        if table and table.value("steady_noise/examined", self.cause, self.effect):
            return table.value(name, self.cause, self.effect)
        return self[name]

    def forecast(self, view: str = "time_order/rows") -> float:
        """The share of the effect's squared forecast error that the cause's past removes."""
        return -expm1(-(self[f"{view} past gain"] ** 2) - self[f"{view} bent gain"] ** 2)

    def peak(self, channel: str = "tamed") -> float:
        """The largest z-score of the cause's shocks in the effect's later ones."""
        return max(exp(self[f"shock_order/rows, {channel} peak"]) - 4, 0) ** 0.5

    @property
    def lead(self) -> float:
        """The z-score by which the cause's phase is ahead, or 0 if the pair had no closer look."""
        name = "slow_order/phases, clear lead"
        return sinh(self[name]) if name in self.weighing.table.of_pairs else 0.0

    @property
    def same_time(self) -> float:
        """The z-score of the two series' shocks at the same time."""
        return abs(sinh(self["shock_order/rows, tamed now"]))

    @property
    def in_step(self) -> bool:
        """Whether the shocks are plainly linked, and most closely at the same time."""
        return self.same_time > max(self.peak(), self.reverse.peak(), CLEAR_PEAK)

    @property
    def lone_events(self) -> bool:
        """Whether one jump makes up much of each series' movement, and little else links them."""
        jumps = min(end.own("mixing/largest") for end in (self, self.reverse))
        return exp(jumps) > _ONE_EVENT and max(self.peak(), self.same_time) < CLEAR_PEAK + 1

    @property
    def drifts(self) -> bool:
        """Whether the link plainly changes over time."""
        names = ("same-time waves slow", "lagged waves slow", "lagged waves fast")
        return max(self[f"steady_noise/{name}"] for name in names) > CLEAR

    @property
    def curved(self) -> bool:
        """Whether bends in the cause explain much of the effect that straight terms do not."""
        bent = max(self.peak("bent"), abs(sinh(self["shock_order/rows, bent now"])))
        if bent < CLEAR_PEAK:
            return False
        if bent > max(self.peak(), self.same_time):
            return True
        gains = [self[f"time_order/rows {name} gain"] ** 2 for name in ("bent", "past", "now")]
        return self["time_order/rows bent"] > CLEAR and gains[0] > _CURVED_SHARE * sum(gains)
