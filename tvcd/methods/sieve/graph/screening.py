"""A quick stand-in for the equations' scores, for ordering the nodes of a large graph.

Every node has one fixed block of regressors, and the noise is Gaussian, so any score follows from
one Gram matrix with no further pass over the data.
"""

from functools import cache, partial
from math import e, log, pi

import numpy as np
from scipy.linalg import lapack

from tvcd.contract import FloatArray, IntArray
from tvcd.methods.sieve.fit.models import Models, doubtful_share
from tvcd.methods.sieve.fit.panel import Term
from tvcd.methods.sieve.fit.selection import cholesky, finest_level
from tvcd.numerics.splines import SplineMoments, n_basis

_LEVEL = 2
_LAGS = 3
"""A block holds this many lags with a curve, and then as many with a constant."""
_OWN_LAGS = 5
_SPLINE_ERROR = 2e-4


class Screen:
    """Local scores of the nodes of `models`."""

    def __init__(self, models: Models) -> None:
        self._models, panel = models, models.panel
        nodes = range(models.n_variables)
        level = min(_LEVEL, max(finest_level(panel.n) - 3, 0))
        # Delays that the first block covers need no block of their own.
        delays = {(i, j): models.delay(i, j) for i in nodes for j in nodes if i != j}
        self._starts = {pair: delay * (delay >= _LAGS) for pair, delay in delays.items()}
        blocks = sorted({(cause, start) for (cause, _), start in self._starts.items()})
        fixed = [Term(None, 0), *(Term(i, lag) for i in nodes for lag in range(_OWN_LAGS + 1))]
        first_fixed = len(fixed)
        fixed += [Term(i, start + _LAGS + lag) for i, start in blocks for lag in range(_LAGS)]
        varying = [Term(i, start + lag) for i, start in blocks for lag in range(_LAGS)]
        moments = SplineMoments(
            panel.columns(fixed), panel.columns(varying), np.ones(panel.n), level
        )
        self._gram = moments.gram(level, list(range(len(varying))))
        size = _LAGS * n_basis(level)
        self._columns = {
            block: np.r_[
                first_fixed + _LAGS * place + np.arange(_LAGS),
                len(fixed) + size * place + np.arange(size),
            ]
            for place, block in enumerate(blocks)
        }
        self._price = 2.5 * (size + _LAGS)
        self._score = cache(self._fresh_score)
        self._ranking = cache(self._fresh_ranking)
        self.best = cache(self._grow_and_shrink)

    def unrest(self, node: int) -> float:
        """How much the node's own equation gains by changing over time."""
        return self._regression(node, frozenset()) - self._score(node, frozenset())

    def _design(self, node: int, parents: frozenset[int]) -> IntArray:
        """The columns of the node's regression, with the node itself last."""
        now = 1 + node * (_OWN_LAGS + 1)
        blocks = [self._columns[cause, self._starts[cause, node]] for cause in sorted(parents)]
        return np.concatenate([[0], now + 1 + np.arange(_OWN_LAGS), *blocks, [now]])

    def _factor(self, columns: IntArray) -> FloatArray:
        return cholesky(self._gram[columns[:, None], columns])

    def _regression(self, node: int, parents: frozenset[int]) -> float:
        n, spread = self._models.panel.n, self._factor(self._design(node, parents))[-1, -1]
        return n * log(2 * pi * e * spread**2 / n) + self._price * len(parents)

    def _fresh_ranking(self, node: int, parents: frozenset[int]) -> list[int]:
        """The other nodes whose addition to `parents` would pay, the best first."""
        others = sorted(set(range(self._models.n_variables)) - parents - {node})
        design, n = self._design(node, parents), self._models.panel.n
        if not others or len(design) > n / 3:
            return []
        blocks = np.array([self._columns[other, self._starts[other, node]] for other in others])
        factor = self._factor(design)
        sides = self._gram[design[:, None], blocks.ravel()]
        sides = lapack.dtrtrs(factor, sides, lower=True)[0].T.reshape(*blocks.shape, -1)
        known, pull = sides[:, :, :-1], sides[:, :, -1:]
        own = self._gram[blocks[:, :, None], blocks[:, None, :]]
        novel = own * (1 + 1e-9 * np.eye(blocks.shape[1])) - known @ known.transpose(0, 2, 1)
        explained = (pull * np.linalg.solve(novel + 1e-12 * np.eye(len(own[0])), pull)).sum(
            axis=(1, 2)
        )
        needed = -np.expm1(-self._price / n) + doubtful_share(
            factor[-1, -1] ** 2 / n / self._models.panel.variances[node], _SPLINE_ERROR
        )
        return [others[i] for i in np.argsort(-explained) if explained[i] > needed]

    def _fresh_score(self, node: int, parents: frozenset[int]) -> float:
        if parents:
            return self._regression(node, parents)
        # A root may be nonstationary, so it gets its full equation, with Gaussian tails.
        own = self._models.fit(node)
        variance = own.noise.variance * np.mean(own.shocks**2 / own.noise.variance)
        flexible = np.log(2 * pi * e * variance).sum() + own.score - own.noise.deviance
        return min(float(flexible), self._regression(node, parents))

    def _grow_and_shrink(self, node: int, offered: frozenset[int]) -> tuple[float, frozenset[int]]:
        """Add the best of the `offered` parents while that pays, then remove likewise."""
        parents: frozenset[int] = frozenset()
        while additions := [other for other in self._ranking(node, parents) if other in offered]:
            parents |= {additions[0]}
        while parents:
            fewer = [parents - {parent} for parent in sorted(parents)]
            best = min([parents, *fewer, frozenset()], key=partial(self._score, node))
            if best == parents:
                break
            parents = best
        return self._score(node, parents), parents
