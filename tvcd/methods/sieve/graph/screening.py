"""A quick stand-in for the equations' scores, for ordering the nodes of a large graph.

Every node has one fixed block of regressors, and the noise is Gaussian, so any score follows from
one Gram matrix with no further pass over the data.
"""

from functools import cache, lru_cache
from itertools import islice, pairwise
from math import e, expm1, log, pi

import numpy as np
from scipy.linalg import blas, lapack

from tvcd.contract import FloatArray, IntArray
from tvcd.methods.sieve.fit.models import Models, doubtful_share
from tvcd.methods.sieve.fit.panel import Term
from tvcd.methods.sieve.fit.selection import cholesky, finest_level, quadratic, solved
from tvcd.methods.sieve.graph.delays import first_lags
from tvcd.numerics.splines import SplineMoments, n_basis

_LEVEL = 2
_HOPE = 0.6
"""A guess from this share of what is needed deserves the exact score."""
_LAGS = 3
"""A block holds this many lags with a curve, and then as many with a constant."""
_OWN_LAGS = 5
_PAST = np.array([*range(_OWN_LAGS + 1), -1])
"""Where a design has the intercept, the node's own past and the node."""
_SPLINE_ERROR = 2e-4
_SHORTLIST = 4
"""How many of the likeliest additions get their exact score."""


def _above(values: FloatArray, floor: float) -> list[int]:
    """The places of the values above `floor`, the largest first."""
    places = (values > floor).nonzero()[0]
    return places[(-values[places]).argsort()].tolist()


class Screen:
    """Local scores of the nodes of `models`."""

    def __init__(self, models: Models) -> None:
        self._models, panel = models, models.panel
        nodes = range(models.n_variables)
        level = min(_LEVEL, max(finest_level(panel.n) - 3, 0))
        starts = first_lags(models, _LAGS)
        blocks = sorted({block for row in starts for block in enumerate(row)})
        fixed = [Term(None, 0), *(Term(i, lag) for i in nodes for lag in range(_OWN_LAGS + 1))]
        first_fixed = len(fixed)
        fixed += [Term(i, start + _LAGS + lag) for i, start in blocks for lag in range(_LAGS)]
        varying = [Term(i, start + lag) for i, start in blocks for lag in range(_LAGS)]
        moments = SplineMoments(panel.columns(fixed), panel.columns(varying), None, level)
        size = _LAGS * n_basis(level)
        steady = np.arange(first_fixed, len(fixed)).reshape(-1, _LAGS)
        curved = len(fixed) + np.arange(size * len(blocks)).reshape(-1, size)
        gram, columns = moments.gram(level, range(len(varying))), np.hstack([steady, curved])
        # Rows stay together by block, and so do columns, since scattered ones are slow to gather.
        rows = np.append(range(first_fixed), columns)
        self._rows = first_fixed + np.arange(columns.size).reshape(columns.shape)
        self._pasts = gram[:first_fixed, :first_fixed].copy()
        self._tiles = gram[rows[:, None, None], columns]
        own = gram[columns[:, :, None], columns[:, None]]
        self._whiteners = np.linalg.inv([cholesky(block) for block in own])
        self._padded = own + np.eye(own.shape[1]) * (1e-9 * own + 1e-12)
        places = {block: place for place, block in enumerate(blocks)}
        # Entry (effect, cause) is the block that the cause offers. The diagonal is never used.
        self._offers = np.array([[places[block] for block in enumerate(row)] for row in starts])
        self._probes = self._tiles[:, :, 0].copy()
        self._probe_squares = own[:, 0, 0] + 1e-300
        self._price = 2.5 * (size + _LAGS)
        self._design = lru_cache(maxsize=256)(self._fresh_design)
        self._factor = lru_cache(maxsize=256)(self._fresh_factor)
        self._score = cache(self._fresh_score)
        self._shrunk = cache(self._fresh_shrunk)
        self._guesses = cache(self._fresh_guesses)
        self._gains: dict[tuple[int, frozenset[int]], dict[int, float]] = {}

    def unrest(self, node: int) -> float:
        """How much the node's own equation gains by changing over time."""
        return self._regression(node, frozenset()) - self._score(node, frozenset())

    def _fresh_design(self, node: int, parents: frozenset[int]) -> IntArray:
        """The columns of the node's regression, with the node itself last."""
        now = 1 + node * (_OWN_LAGS + 1)
        blocks = self._rows[self._offers[node, sorted(parents)]].ravel()
        return np.concatenate([[0], now + 1 + np.arange(_OWN_LAGS), blocks, [now]])

    def _products(self, design: IntArray, blocks: IntArray) -> FloatArray:
        """Those of the `design` with all the columns of the `blocks`."""
        return self._tiles[design[:, None], blocks].reshape(len(design), -1)

    def _fresh_factor(self, node: int, parents: frozenset[int]) -> FloatArray:
        design = self._design(node, parents)
        gram, pasts = np.empty((len(design), len(design))), design[_PAST]
        gram[:, _OWN_LAGS + 1 : -1] = self._products(design, self._offers[node, sorted(parents)])
        gram[_OWN_LAGS + 1 : -1, _PAST] = gram[_PAST, _OWN_LAGS + 1 : -1].T
        gram[_PAST[:, None], _PAST] = self._pasts[pasts[:, None], pasts]
        return cholesky(gram)

    def _regression(self, node: int, parents: frozenset[int]) -> float:
        n, spread = self._models.panel.n, self._factor(node, parents)[-1, -1]
        return n * log(2 * pi * e * spread**2 / n) + self._price * len(parents)

    def _needed(self, node: int, parents: frozenset[int]) -> float:
        """The share of the noise that a further parent must explain."""
        panel = self._models.panel
        noise = self._factor(node, parents)[-1, -1] ** 2 / panel.n / panel.variances[node]
        return -expm1(-self._price / panel.n) + doubtful_share(noise, _SPLINE_ERROR)

    def _fresh_guesses(self, node: int, parents: frozenset[int]) -> tuple[list[int], list[int]]:
        """The nodes whose addition to `parents` surely pays, and those where it may, best first.

        The exact gain needs each column of a block made orthogonal to the design. Leaving that out
        gives a lower bound. The guess does it for one column, and takes the others to shrink alike.
        """
        design, offers = self._design(node, parents), self._offers[node]
        if len(design) > self._models.panel.n / 3:
            return [], []
        factor, last = self._factor(node, parents), np.zeros(len(design))
        last[-1] = 1
        residual = blas.dtrsv(factor, last, lower=True, trans=1)
        # The design's rows are long, so they are read in place, one run of neighbours at a time.
        rows = self._tiles.reshape(len(self._tiles), -1)
        cuts = (design[1:] != design[:-1] + 1).nonzero()[0] + 1
        pulls = np.zeros(rows.shape[1])
        for start, stop in pairwise([0, *cuts.tolist(), len(design)]):
            pulls += residual[start:stop].dot(rows[design[start] : design[stop - 1] + 1])
        whitened = (self._whiteners @ pulls.reshape(*self._rows.shape, 1))[..., 0]
        explained = np.vecdot(whitened, whitened)
        known = solved(factor, self._probes.take(design, 0).take(offers, 1))[:-1]
        novelty = 1 - np.einsum("do,do->o", known, known) / self._probe_squares.take(offers)
        bounds = explained[offers] / self._needed(node, parents)
        bounds[[node, *parents]] = 0
        guesses = bounds / np.maximum(novelty, 1e-9)
        return _above(bounds, 1), _above(guesses, _HOPE)

    def _fresh_gains(self, node: int, parents: frozenset[int], others: list[int]) -> FloatArray:
        """The share of the noise that each of `others` explains, less the share needed."""
        offers = self._offers[node, others]
        sides = self._products(self._design(node, parents), offers)
        sides = solved(self._factor(node, parents), sides).reshape(len(sides), len(others), -1)
        explained = [
            quadratic(self._padded[offer] - side[:-1].T @ side[:-1], side[-1])
            for offer, side in zip(offers, sides.swapaxes(0, 1), strict=True)
        ]
        return np.subtract(explained, self._needed(node, parents))

    def _addition(self, node: int, parents: frozenset[int], offered: frozenset[int]) -> int | None:
        """The best of `offered` to add to `parents`, if any pays."""
        sure, guesses = self._guesses(node, parents)
        if (first := next(filter(offered.__contains__, sure), None)) is not None:
            return first
        if not (shortlist := list(islice(filter(offered.__contains__, guesses), _SHORTLIST))):
            return None
        gains = self._gains.setdefault((node, parents), {})
        if unknown := [other for other in shortlist if other not in gains]:
            gains.update(zip(unknown, self._fresh_gains(node, parents, unknown), strict=True))
        best = max(shortlist, key=gains.__getitem__)
        return best if gains[best] > 0 else None

    def _fresh_score(self, node: int, parents: frozenset[int]) -> float:
        if parents:
            return self._regression(node, parents)
        # A root may be nonstationary, so it gets its full equation, with Gaussian tails.
        own = self._models.fit(node)
        variance = own.noise.variance * np.mean(own.shocks**2 / own.noise.variance)
        flexible = np.log(2 * pi * e * variance).sum() + own.score - own.noise.deviance
        return min(float(flexible), self._regression(node, parents))

    def _fresh_shrunk(self, node: int, parents: frozenset[int]) -> frozenset[int]:
        """What is left of `parents` when the weakest goes for as long as that pays."""
        if not parents:
            return parents
        root = lapack.dtrtri(self._factor(node, parents), lower=True)[0]
        # The last row holds the estimates over the residual's norm, and the others their errors.
        blocks = root.T[_OWN_LAGS + 1 : -1].reshape(len(parents), -1, len(root))
        losses = np.array([quadratic(x[:, :-1] @ x[:, :-1].T, x[:, -1]) for x in blocks])
        if losses.min() < expm1(self._price / self._models.panel.n):
            return self._shrunk(node, parents - {sorted(parents)[losses.argmin()]})
        return min(parents, frozenset[int](), key=lambda kept: self._score(node, kept))

    def best(
        self, node: int, offered: frozenset[int], start: frozenset[int]
    ) -> tuple[float, frozenset[int]]:
        """The score and the parents, when `offered` ones join `start` and then the weak ones go."""
        parents = start
        while (addition := self._addition(node, parents, offered)) is not None:
            parents |= {addition}
        parents = self._shrunk(node, parents)
        return self._score(node, parents), parents
