"""Proportions with their Wilson intervals."""

import math
from dataclasses import dataclass
from statistics import NormalDist

_Z = NormalDist().inv_cdf(0.975)


@dataclass(frozen=True)
class Rate:
    """`count` of `trials`, with the paper's percentage for the same setting if it gives one."""

    count: float
    trials: int
    paper: float | None = None

    @property
    def percent(self) -> float:
        """The rate, from 0 to 100."""
        return 100 * self.count / self.trials

    @property
    def interval(self) -> tuple[float, float]:
        """The 95% Wilson score interval, in percent."""
        centre = self.count + _Z**2 / 2
        half = _Z * math.sqrt(self.count * (1 - self.count / self.trials) + _Z**2 / 4)
        scale = 100 / (self.trials + _Z**2)
        # Rounding must not move a bound past the rate itself, or past 0 or 100.
        low, high = scale * (centre - half), scale * (centre + half)
        return max(0.0, min(low, self.percent)), min(100.0, max(high, self.percent))

    def parts(self) -> tuple[str, str, str]:
        """Such as ``("82.1", "[79.6, 84.4]", "paper 82.8")``. The last may be empty."""
        low, high = self.interval
        paper = "" if self.paper is None else f"paper {self.paper:g}"
        return f"{self.percent:.1f}", f"[{low:.1f}, {high:.1f}]", paper

    def __str__(self) -> str:
        return " ".join(self.parts()[:2])
