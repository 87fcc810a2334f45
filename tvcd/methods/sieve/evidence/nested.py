"""Many small regressions at once, each of which takes its terms one by one."""

import numpy as np

from tvcd.contract import FloatArray, IntArray
from tvcd.methods.sieve.evidence.table import excess
from tvcd.methods.sieve.fit.selection import solved

_CHUNK = 24
"""So many regressions are gathered at once, which keeps their matrices in the cache."""
MANY = 1200
"""From this many regressions, it pays to factor the terms that they share only once."""


class Nested:
    """Regressions that take their terms one by one, from one Cholesky factor each.

    `order` is (views or 1, regressions, terms + 1). It lists places in `grams`, the target last.
    `rows` is (views, 1). Negative positions count back from the last term. `shared` is a hint, for
    speed alone, that many regressions agree in so many of their first terms.
    """

    def __init__(
        self, grams: FloatArray, order: IntArray, rows: FloatArray, shared: int = 0
    ) -> None:
        if shared and order.shape[1] >= MANY:
            orders = np.broadcast_to(order, (len(grams), *order.shape[1:]))
            views = zip(grams, orders, strict=True)
            self._steps = np.array([_last_rows_by_group(*view, shared) for view in views])
        else:
            self._steps = _last_rows(grams, order)
        self.logs = np.log(np.square(self._steps[..., ::-1]).cumsum(axis=-1)[..., ::-1])
        """The log of the variance that is left before each term, and after the last."""
        self._rows = np.maximum(rows - order.shape[2], rows / 4)

    def gain(self, start: int, stop: int) -> FloatArray:
        """The log ratio of the variances without and with the terms in ``range(start, stop)``."""
        return self.logs[..., start] - self.logs[..., stop]

    def test(self, start: int, stop: int) -> FloatArray:
        """The `excess` of their likelihood ratio."""
        return excess(self._rows * self.gain(start, stop), stop - start)

    def signed(self, term: int) -> FloatArray:
        """The squashed t statistic of one term, given those before it."""
        spread = np.exp(self.logs[..., term + 1] / 2)
        return np.arcsinh(self._steps[..., term] / spread * np.sqrt(self._rows))


def _last_rows(grams: FloatArray, order: IntArray) -> FloatArray:
    """The last row of each regression's Cholesky factor."""
    size, offsets = grams.shape[1], grams[0].size * np.arange(len(grams))[:, None, None]
    steps = np.empty((len(grams), *order.shape[1:]))
    for first in range(0, order.shape[1], _CHUNK):
        part = order[:, first : first + _CHUNK]
        blocks = grams.take((offsets + size * part)[..., None] + part[..., None, :])
        steps[:, first : first + _CHUNK] = np.linalg.cholesky(blocks)[..., -1, :]
    return steps


def _last_rows_by_group(gram: FloatArray, order: IntArray, shared: int) -> FloatArray:
    """The same for one view, with one factor for all that agree in their first `shared` terms."""
    steps, ranked = np.empty(order.shape), np.lexsort(order.T[:shared])
    changes = np.diff(order[ranked, :shared], axis=0).any(axis=1)
    for members in np.split(ranked, np.flatnonzero(changes) + 1):
        held, terms = order[members[0], :shared], order[members, shared:]
        rows = gram.take(held, 0)
        factor = np.asarray(np.linalg.cholesky(rows.take(held, 1)), float)
        sides = solved(factor, rows.take(terms.ravel(), 1)).T.reshape(*terms.shape, shared)
        blocks = gram.take(len(gram) * terms[..., None] + terms[:, None]) - sides @ sides.mT
        steps[members] = np.hstack([sides[:, -1], np.linalg.cholesky(blocks)[:, -1]])
    return steps
