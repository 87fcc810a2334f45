"""The filter a(B) that makes an equation's noise white."""

import numpy as np

from tvcd.contract import FloatArray
from tvcd.methods.sieve.fit.selection import Prices, constant_losses, solve
from tvcd.numerics.recursions import unwhiten
from tvcd.numerics.splines import SplineMoments


def better_whitener(
    whitener: FloatArray, shocks: FloatArray, order: int, prices: Prices
) -> FloatArray | None:
    """The autoregression of the noise behind standardised `shocks`, if `whitener` left it coloured.

    This is Cochrane and Orcutt's step. The equation cannot take it by itself: where the parents
    explain nearly everything, its own-past terms must repeat the whitener that the curves were
    given, however wrong that is.
    """
    n, lags = len(shocks), range(1, min(order, 3) + 1)
    if sum(shocks[lag:].dot(shocks[:-lag]) ** 2 for lag in lags) / n < 2 * prices.term:
        return None
    noise = unwhiten(whitener, shocks[:, None])[:, 0]
    if not np.abs(noise).max() < n:
        return None
    columns = [noise[order - lag : n - lag] for lag in range(order + 1)]
    columns.insert(1, np.ones(n - order))
    gram = SplineMoments(columns, [], None, 0).fixed
    beta, inverse, rss = solve(gram)
    kept = np.flatnonzero(np.isinf(constant_losses(inverse, beta, rss, prices.term / n)))
    places = np.concatenate([[0], kept + 1])
    taps = np.zeros(kept[-1] + 1)
    taps[kept] = -solve(gram[places[:, None], places])[0]
    taps[0] = 1
    return taps
