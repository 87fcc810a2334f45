"""Choose an equation's terms and smoothness from its normal equations."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from math import log, log2

import numpy as np
from scipy.fft import dct
from scipy.linalg import blas, lapack

from tvcd.contract import FloatArray
from tvcd.numerics.splines import SplineMoments, n_basis

MAX_LEVEL = 7
_SPARE_CANDIDATES = 2
_RIDGE = 1e-10


@dataclass(frozen=True)
class Prices:
    """What a parameter costs, in deviance, on `n` rows."""

    n: int

    @property
    def term(self) -> float:
        """Each term pays the BIC price."""
        return log(self.n)

    @property
    def knot(self) -> float:
        """Each further spline coefficient pays less: neighbours are alike, so they say less."""
        return 0.45 * log(self.n)

    def curve(self, level: int) -> float:
        """The price of one varying term."""
        return self.term + self.knot * (n_basis(level) - 1)


@dataclass(frozen=True, eq=False)
class Selection:
    """The terms kept, by position, and their estimates: the fixed ones, then spline by spline."""

    fixed: list[int]
    varying: list[int]
    level: int
    coefficients: FloatArray
    covariance: FloatArray


def finest_level(n: int) -> int:
    """The finest level at which an interval still holds about 15 rows."""
    return min(max(int(log2(n / 15)), 0), MAX_LEVEL)


def cholesky(gram: FloatArray) -> FloatArray:
    """The lower Cholesky factor, with just enough ridge to get past collinear columns."""
    diagonal = gram.diagonal() + 1e-6 * gram.trace() / len(gram)
    for ridge in (_RIDGE, 1e-7, 1e-4):
        padded = gram.copy()
        padded.ravel()[:: len(gram) + 1] += ridge * diagonal
        factor, failed = lapack.dpotrf(padded.T, lower=True, overwrite_a=True)
        if not failed:
            return factor
    raise np.linalg.LinAlgError("the normal equations are not positive definite")


def screen(
    scores: Iterable[FloatArray], fitted: int, level: int, prices: Prices
) -> tuple[int, list[int], bool]:
    """Guess the best level, rank the candidates for a curve, and say if anything would be gained.

    `scores` yields each candidate times the weighted shocks, whose slow cosine
    components show what a curve would save. The first `fitted` candidates already have a curve
    at `level`. The gain is not monotone in the level (a fast wave shows at no coarse level), so a
    climb from level 0 would miss what this finds.
    """
    n = prices.n
    levels = range(finest_level(n) + 1)
    sizes = np.array([n_basis(level) for level in levels])
    edges = np.linspace(0, n, min(n, 4 * sizes[-1] - 12), endpoint=False).astype(np.intp)
    sums = [np.add.reduceat(row, edges) / np.sqrt(row @ row + 1e-300) for row in scores]
    components = dct(np.array(sums), norm="ortho")
    gains = len(edges) * np.cumsum(components**2, axis=1)[:, sizes - 1]
    gains -= [prices.curve(level) for level in levels]
    gains[:fitted] -= gains[:fitted, level, None]
    # A losing candidate costs nothing, as it stays out, but the losers keep their ranks.
    gains[fitted:] = np.maximum(gains[fitted:], 1e-6 * gains[fitted:])
    best = level + int(gains[:, level:].sum(axis=0).argmax())
    newcomers = fitted + np.argsort(-gains[fitted:, best])
    # Candidates that are alike hide each other, so a few that seem to lose get a hearing too.
    hearings = int((gains[fitted:, best] > 0).sum()) + _SPARE_CANDIDATES
    promising = best > level or hearings > _SPARE_CANDIDATES
    return best, [*range(fitted), *newcomers[:hearings].tolist()], promising


def select(
    moments: SplineMoments, ranking: list[int], start: int, prices: Prices, max_size: int
) -> Selection:
    """Climb from level `start` to the best one, then drop the terms that do not earn their price.

    The first fixed column of `moments` is the target, and the second, the intercept, always stays.
    A level holds at most `max_size` spline coefficients, which go to the first of `ranking`.
    """
    d = len(moments.fixed)

    @cache
    def gram_of(level: int, terms: tuple[int, ...]) -> FloatArray:
        return moments.gram(level, terms)

    @cache
    def trial(level: int) -> tuple[float, list[int]]:
        k = n_basis(level)
        candidates = sorted(ranking[: max_size // k])
        gains = _gains(gram_of(level, tuple(candidates)), d, k, prices.n)
        # A near miss may pay off once the terms before it are gone.
        close = np.flatnonzero(gains > 0.6 * prices.curve(level))
        return np.maximum(gains - prices.curve(level), 0).sum(), [candidates[i] for i in close]

    level = start
    for step in (1, -1):
        while 0 <= level + step <= moments.level and trial(level + step)[0] > trial(level)[0]:
            level += step
    chosen = trial(level)[1]
    gram = gram_of(level, tuple(chosen))
    fixed, varying = _prune(gram, d - 1, chosen, level, prices)
    # Elimination loses digits when columns are nearly collinear, so solve the final model afresh.
    k = n_basis(level)
    curves = [d + k * chosen.index(term) + np.arange(k) for term in varying]
    keep = np.concatenate([[0], np.add(fixed, 1), *curves])
    coefficients, inverse, rss = solve(gram.take(keep, 0).take(keep, 1))
    covariance = inverse * (rss / (prices.n - len(coefficients)))
    return Selection(fixed, varying, level if varying else 0, coefficients, covariance)


def _least_rss(gram: FloatArray) -> float:
    """Below this, a residual sum of squares is rounding error."""
    return 1e-14 * gram[0, 0] + 1e-30 * gram[1, 1]


def _gains(gram: FloatArray, d: int, k: int, n: int) -> FloatArray:
    """The deviance that each block of `k` columns saves, given the columns before it."""
    factor = cholesky(gram[1:, 1:])
    explained = lapack.dtrtrs(factor, gram[1:, 0], lower=True)[0] ** 2
    left = gram[0, 0] - np.cumsum(explained)[d - 2 :: k]
    left = np.maximum(left, _least_rss(gram))
    return n * np.log(left[:-1] / left[1:])


def _prune(
    gram: FloatArray, n_fixed: int, varying: list[int], level: int, prices: Prices
) -> tuple[list[int], list[int]]:
    """Backward elimination, by updating the inverse: first the curves, then the constants."""
    k, n = n_basis(level), prices.n
    beta, inverse, rss = solve(gram)
    varying = list(varying)
    while varying:
        blocks = n_fixed + np.arange(len(varying) * k).reshape(-1, k)
        own = inverse[blocks[:, :, None], blocks[:, None, :]]
        solved = np.linalg.solve(own, beta[blocks][:, :, None])[:, :, 0]
        losses = (solved * beta[blocks]).sum(axis=1)
        worst = int(losses.argmin())
        if n * np.log1p(max(losses[worst], 0) / rss) > prices.curve(level):
            break
        keep = np.delete(np.arange(len(beta)), blocks[worst])
        side = inverse[keep[:, None], blocks[worst]]
        beta = beta[keep] - side @ solved[worst]
        inverse = inverse.take(keep, 0).take(keep, 1) - side @ np.linalg.solve(own[worst], side.T)
        rss += losses[worst]
        del varying[worst]
    fixed = prune_constants(inverse[:n_fixed, :n_fixed], beta[:n_fixed], rss, prices.term / n)
    return fixed, varying


def prune_constants(inverse: FloatArray, beta: FloatArray, rss: float, price: float) -> list[int]:
    """Backward elimination at a `price` in deviance per row. The first term always survives."""
    inverse, beta = np.array(inverse, order="F"), beta.copy()
    threshold = np.expm1(price)
    kept = list(range(len(beta)))
    variances = inverse.diagonal()[1:]
    while len(kept) > 1:
        losses = np.abs(beta[1:] ** 2 / variances)
        worst = int(losses.argmin()) + 1
        if not losses[worst - 1] < threshold * rss:
            break
        rss += losses[worst - 1]
        column = inverse[:, worst].copy()
        beta -= column * (beta[worst] / column[worst])
        blas.dger(-1 / column[worst], column, column, a=inverse, overwrite_a=True)
        # A dropped term must never look the cheapest again.
        beta[worst], inverse[worst, worst] = 1e100, 1
        kept.remove(worst)
    return kept


def solve(gram: FloatArray) -> tuple[FloatArray, FloatArray, float]:
    """Regress the first column on the others: the estimates, the inverse Gram matrix, the RSS."""
    root = lapack.dtrtri(cholesky(gram[1:, 1:]), lower=True)[0]
    half = root @ gram[1:, 0]
    return root.T @ half, root.T @ root, max(gram[0, 0] - half @ half, _least_rss(gram))
