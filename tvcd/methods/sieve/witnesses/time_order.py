"""Time order: the cause's past forecasts the effect better than the other way round.

Assumption: the two clocks agree, and the effect takes time. Real records always show a little of
the reverse, from sensor noise and averaging, so the two gains are compared and neither is tested.

Scale: the mean, over horizons, of the log ratio of the two directions' forecast gains.
"""

import numpy as np

from tvcd.contract import FloatArray
from tvcd.methods.sieve.pair import Pair

GAIN_FLOOR = 10.0
"""Added to both gains. It is twice what an unrelated series gains, so chance ratios stay low."""


def time_order(pair: Pair) -> float:
    """The witness 1, 2, 4 and 8 rows ahead, without fixed cycles."""
    return _log_ratio([view.acyclic_gains for view in pair.views])


def slow_order(pair: Pair) -> float:
    """The witness 4 and 8 rows ahead, with the cycles: a daily or yearly input is an input too."""
    horizons = pair.record.horizons
    slow = horizons >= min(4, horizons[-1])
    return _log_ratio([view.whole_gains[:, slow] for view in pair.views])


def _log_ratio(gains: list[FloatArray]) -> float:
    forward, backward = np.log(GAIN_FLOOR + np.concatenate(gains, axis=1)).tolist()
    return (sum(forward) - sum(backward)) / len(forward)
