"""Mixing: an effect is less lopsided than its cause.

Assumption: the effect sums many past values of the cause, and noise. By the central limit theorem
that draws it towards a symmetric law, as a river's flow is less skewed than the rain. A strongly
convex response, or rare bursts in the effect's own noise, can break the assumption.

Scale: the difference of the two series' log(1 + |skewness|). Each skewness first loses its
standard error, which is all of it when one wild value made it.
"""

import numpy as np

from tvcd.methods.sieve.pair import Pair


def mixing(pair: Pair) -> float:
    """Positive when end 0 is the more skewed."""
    series = pair.own_parts
    cubes = series * series * series
    errors = (cubes - 3 * series).std(axis=1) / np.sqrt(series.shape[1])
    skews = np.log1p(np.maximum(np.abs(cubes.mean(axis=1)) - errors, 0))
    return float(skews[0] - skews[1])
