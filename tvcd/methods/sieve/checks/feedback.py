"""Does something of like size run the other way?"""

import numpy as np

from tvcd.methods.sieve.fit.scores import FOUND
from tvcd.methods.sieve.pair import Pair
from tvcd.methods.sieve.witnesses.time_order import GAIN_FLOOR, time_order

_REAL_GAIN, _PLAIN_GAIN = 15.0, 9.0
"""Forecast gains that chance seldom reaches: in real series, and in Gaussian ones."""
_LOPSIDED, _PLAIN_LOPSIDED = 0.8, 1.2
"""The `time_order` from which a loop counts as its stronger direction: a ratio of 2.2, or 3.3."""
_TRACE = 0.1


def runs_back(pair: Pair, cause: int) -> bool:
    """Whether the effect clearly leads the cause too, and forecasts it nearly as well.

    In a tight link, noise on the readings alone makes each series lead the other, so a reverse
    lead shows nothing there. Nor does a lead on a held series.
    """
    if pair.tight or pair.readings(cause) is not None:
        return False
    forward, backward = pair.lead[cause], pair.lead[1 - cause]
    # Real records show a little of the reverse for many reasons, and Gaussian ones for few.
    plain = pair.driven(0).gaussian and pair.driven(1).gaussian
    order = (1 - 2 * cause) * time_order(pair)
    if backward > max(FOUND + pair.caution, _TRACE * forward):
        return order < (_PLAIN_LOPSIDED if plain else _LOPSIDED)
    if pair.given[cause]:
        # Some rows ahead, the effect may forecast the cause by way of the cause's other parents.
        return False
    gain = np.exp(np.log(GAIN_FLOOR + pair.acyclic_gains[1 - cause]).mean()) - GAIN_FLOOR
    return bool(gain > (_PLAIN_GAIN if plain else _REAL_GAIN) + pair.caution) and order < _LOPSIDED
