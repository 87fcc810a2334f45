"""Steady noise, the paper's asymmetry: only the true direction leaves stationary noise.

Assumption: the paper's model holds. Scores mislead when it does not, so the better direction's
margin counts only as far as its model passes its checks.

Scale: from -1 to 1. It is near 1 for a clear margin in a tight link whose model passes.
"""

from math import tanh

from tvcd.methods.sieve.fit.scores import FOUND
from tvcd.methods.sieve.pair import ENDS, Pair

_CLEAR_MARGIN = 40.0
_FULL_TIGHTNESS = 0.25


def steady_noise(pair: Pair) -> float:
    """Positive when 0 -> 1 scores better, and its model passes."""
    cause = int(pair.margin < 0)
    drifts = any(pair.alone(end).drifts or pair.driven(end).drifts for end in ENDS)
    held = any(pair.readings(end) is not None for end in ENDS)
    # With nothing that drifts both directions fit exactly, and a held reading fits neither.
    if not drifts or held or pair.restless(cause):
        return 0.0
    against = max(pair.drift[cause], 0) + max(pair.lead[1 - cause], 0)
    passes = (1 + tanh((FOUND + pair.caution - against) / 4)) / 2
    # In a loose link the margin compares the two series' own drift, which says nothing of the link.
    return tanh(pair.margin / _CLEAR_MARGIN) * passes * min(pair.tightness / _FULL_TIGHTNESS, 1)
