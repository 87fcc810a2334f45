"""Does something of like size run the other way?"""

import numpy as np

from tvcd.methods.sieve.fit.scores import FOUND
from tvcd.methods.sieve.pair import Pair
from tvcd.methods.sieve.witnesses.time_order import GAIN_FLOOR, time_order

_REAL_GAIN = 15.0
"""A forecast gain that an unrelated series reaches about once in a hundred."""
_LOPSIDED = 0.8
"""The `time_order` from which a loop counts as its stronger direction: a ratio of 2.2."""
_TRACE = 0.1


def runs_back(pair: Pair, cause: int) -> bool:
    """Whether the effect clearly leads the cause too, and forecasts it nearly as well.

    In a tight link, noise on the readings alone makes each series lead the other, so a reverse
    lead shows nothing there. Nor does a lead on a held series.
    """
    if pair.tight or pair.readings(cause) is not None:
        return False
    forward, backward = pair.lead[cause], pair.lead[1 - cause]
    gain = np.exp(np.log(GAIN_FLOOR + pair.acyclic_gains[1 - cause]).mean()) - GAIN_FLOOR
    leads = backward > max(FOUND + pair.caution, _TRACE * forward)
    forecasts = gain > _REAL_GAIN + pair.caution
    return bool(leads or forecasts) and (1 - 2 * cause) * time_order(pair) < _LOPSIDED
