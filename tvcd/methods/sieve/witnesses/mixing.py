"""Mixing: an effect is less lopsided than its cause.

Assumption: the effect sums many past values of the cause, and noise. By the central limit theorem
that draws it towards a symmetric law, as a river's flow is less skewed than the rain. A strongly
convex response, or rare bursts in the effect's own noise, can break the assumption.

Scale: the difference of the two series' log(1 + |skewness|).
"""

import numpy as np

from tvcd.methods.sieve.pair import Pair


def mixing(pair: Pair) -> float:
    """Positive when end 0 is the more skewed."""
    series = pair.own_parts
    skews = np.log1p(np.abs((series * series * series).mean(axis=1)))
    return float(skews[0] - skews[1])
