"""A quick look at all pairs for the links that start late."""

import numpy as np

from tvcd.contract import FloatArray
from tvcd.methods.sieve.fit.models import Models
from tvcd.methods.sieve.fit.scores import cosines

_WAVES, _STRETCHES = 6, 32
_CHANCE = 24
"""A sum of `_WAVES` squared z-scores passes this by chance at one lag in 2000."""


def cross_powers(shocks: list[FloatArray], max_lag: int) -> FloatArray:
    """(lags, effect, cause) sums of the squared z-scores of shocks' products against slow waves.

    The waves are so slow that each is held constant on a stretch of rows.
    """
    count, n = len(shocks), len(shocks[0])
    length = -(-n // _STRETCHES)
    stretches = -(-n // length)
    padded = np.zeros((max_lag + stretches * length, count), np.float32)
    padded[max_lag : max_lag + n] = np.transpose(shocks)
    waves = cosines(stretches, _WAVES).T.astype(np.float32)
    waves /= np.linalg.norm(waves, axis=1, keepdims=True) * (n / stretches) ** 0.5
    present, powers = padded[max_lag:].reshape(stretches, length, count).mT, []
    for lag in range(max_lag + 1):
        past = padded[max_lag - lag : len(padded) - lag].reshape(stretches, length, count)
        powers.append(np.square(waves @ (present @ past).reshape(stretches, -1)).sum(axis=0))
    return np.reshape(powers, (-1, count, count))


def first_lags(models: Models, width: int) -> list[list[int]]:
    """For each effect, the lag at which each cause's block of `width` lags starts.

    The first block covers the short delays. Finding a delay for every pair would take longer than
    the search, so only those get one whose plain cross-correlation, constant or slowly drifting,
    peaks beyond that block.
    """
    count = models.n_variables
    powers = cross_powers([models.fit(node).tamed for node in range(count)], models.max_lag)
    late = (powers.argmax(axis=0) >= width) & (powers.max(axis=0) > _CHANCE)
    starts = np.zeros((count, count), np.intp)
    for effect, cause in np.argwhere(late & ~np.eye(count, dtype=bool)).tolist():
        starts[effect, cause] = models.delay(cause, effect)
    return (starts * (starts >= width)).tolist()
