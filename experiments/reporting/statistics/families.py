"""Series from one source are not independent, so intervals come from resampling whole families."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from tvcd.contract import FloatArray

RESAMPLES = 2000


def effective_size(values: Sequence[float], families: Sequence[str]) -> float:
    """How many independent trials would give the mean of `values` as small a variance.

    Parameters
    ----------
    values : (trials,)
        One number for each trial.
    families : (trials,)
        Each trial's family. A trial with an empty one stands alone. One that joins series of two
        families has ``"first+second"``, and is drawn once for each pairing of their copies.

    Returns
    -------
    float
        From the number of families to the number of trials. Values that never vary say nothing
        on how alike a family's members are, and get the lower end.
    """
    if not any(families):
        return len(values)
    codes: dict[object, int] = {}
    members = [
        [codes.setdefault(name or at, len(codes)) for name in family.split("+")]
        for at, family in enumerate(families)
    ]
    fewest = min(len(codes), len(set(map(tuple, members))))
    if fewest in (1, sum(map(len, members))) or len(set(values)) == 1:
        return fewest
    copies = _resamples(len(codes))
    weights = np.array([copies[member].prod(axis=0) for member in members])
    weights = weights[:, weights.any(axis=0)]
    means = np.asarray(values) @ weights / weights.sum(axis=0)
    # Resampling k families understates the variance by a factor of (k - 1) / k.
    variance = means.var() * len(codes) / (len(codes) - 1)
    single = np.var(values, ddof=1)
    # The last digits depend on the machine's matrix product, and reports are compared as text.
    return round(max(float(single / max(variance, single / len(values))), fewest), 6)


@lru_cache(maxsize=8)
def _resamples(n_families: int) -> FloatArray:
    """How often each resample draws each family, of shape (n_families, RESAMPLES)."""
    # NumPy promises that this generator's stream never changes.
    rng = np.random.RandomState(0)
    copies = rng.multinomial(n_families, np.full(n_families, 1 / n_families), RESAMPLES)
    return np.ascontiguousarray(copies.T, dtype=float)
