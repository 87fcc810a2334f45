"""Order of shocks: a surprise in the cause shows up later in the effect.

Assumption: the two clocks agree, and one of the fitted equations leaves white shocks. Unlike a
constant forecast, this sees a link whose sign drifts, and any delay up to `max_lag`.

Scale: the log ratio of the two directions' evidence of a lead.
"""

from math import log

from tvcd.methods.sieve.pair import Pair

_FLOOR = 10.0
"""Added to both sides: only very strong evidence doubles one."""


def shock_order(pair: Pair) -> float:
    """Positive when the shocks of end 0 lead."""
    forward, backward = (log(_FLOOR + max(lead, 0)) for lead in pair.lead)
    return forward - backward
