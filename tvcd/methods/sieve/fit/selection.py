"""Choose an equation's terms and smoothness from its normal equations."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import pairwise
from math import expm1, inf, log, log1p, log2

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import blas, lapack

from tvcd.contract import FloatArray
from tvcd.numerics.splines import SplineMoments, n_basis

MAX_LEVEL = 7
_SPARE_CANDIDATES = 2
_RIDGE = 1e-10
_MAX_BLOCKS = 340
_NEAR_MISS = 0.25


@dataclass(frozen=True)
class Prices:
    """What a parameter costs, in deviance, on `n` rows."""

    n: int

    @cached_property
    def term(self) -> float:
        """Each term pays the BIC price."""
        return log(self.n)

    @cached_property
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
    factor: FloatArray
    variance: float

    def errors(self) -> FloatArray:
        """Independent errors as columns, from the Cholesky `factor` and the residual `variance`."""
        return self.variance**0.5 * lapack.dtrtri(self.factor, lower=True)[0].T

    @cached_property
    def covariance(self) -> FloatArray:
        """The estimates' covariance."""
        errors = self.errors()
        return errors.dot(errors.T)


def finest_level(n: int) -> int:
    """The finest level at which an interval still holds about 15 rows."""
    return min(max(int(log2(n / 15)), 0), MAX_LEVEL)


def cholesky(gram: FloatArray) -> FloatArray:
    """The lower Cholesky factor, with just enough ridge to get past collinear columns."""
    diagonal = gram.diagonal().tolist()
    size, floor = len(gram), 1e-6 * sum(diagonal) / len(gram)
    for ridge in (_RIDGE, 1e-7, 1e-4):
        padded = gram.copy()
        blas.dscal(1 + ridge, padded.ravel(), size, 0, size + 1)  # The diagonal, in place.
        if min(diagonal) < floor:
            padded.ravel()[:: size + 1] += ridge * floor
        factor, failed = lapack.dpotrf(padded.T, lower=True, overwrite_a=True)
        if not failed:
            return factor
    raise np.linalg.LinAlgError("the normal equations are not positive definite")


def solved(factor: FloatArray, columns: FloatArray) -> FloatArray:
    """The inverse of a lower `factor` times `columns`, which are overwritten."""
    return blas.dtrsm(1.0, factor, columns.T, side=1, lower=1, trans_a=1, overwrite_b=1).T


def quadratic(matrix: FloatArray, vector: FloatArray) -> float:
    """`vector` times the inverse of `matrix` times `vector`."""
    return float(lapack.dgesv(matrix, vector)[2].dot(vector))


@lru_cache(maxsize=8)
def _screen_grid(prices: Prices) -> tuple[NDArray[np.float32], ...]:
    """One block of ones to sum with, cosines on the blocks, and each level's cosines and price."""
    n, levels = prices.n, range(finest_level(prices.n) + 1)
    sizes = np.array([n_basis(level) for level in levels])
    length = max(n // min(4 * sizes[-1] - 12, _MAX_BLOCKS), 1)
    centres = (np.arange(0, n, length) + length / 2) / n
    cosines = 2**0.5 * np.cos(np.pi * np.outer(centres, range(sizes[-1])))
    cosines[:, 0] = 1
    costs = np.array([prices.curve(level) for level in levels])
    spans = np.arange(sizes[-1])[:, None] < sizes
    return tuple(part.astype(np.float32) for part in (np.ones(length), cosines, spans, costs))


def screen(
    candidates: list[FloatArray], pull: FloatArray, fitted: int, level: int, prices: Prices
) -> tuple[int, list[int], bool]:
    """Guess the best level, rank the candidates for a curve, and say if anything would be gained.

    The slow cosine components of a candidate times `pull`, the weighted shocks,
    show what a curve would save. The first `fitted` candidates already have a curve
    at `level`. The gain is not monotone in the level (a fast wave shows at no coarse level), so a
    climb from level 0 would miss what this finds.
    """
    ones, cosines, spans, costs = _screen_grid(prices)
    # A guess needs no more than single precision.
    scores = np.zeros((len(candidates), len(cosines) * len(ones)), np.float32)
    filled = scores[:, : prices.n]
    filled[:] = candidates
    filled *= pull.astype(np.float32)
    sums = scores.reshape(-1, len(ones)).dot(ones).reshape(len(scores), -1).dot(cosines)
    gains = (sums * sums).dot(spans) / (np.vecdot(scores, scores) + 1e-30)[:, None] - costs
    # A losing candidate costs nothing, as it stays out, but the losers keep their ranks.
    new = gains[fitted:]
    np.maximum(new, 1e-6 * new, out=new)
    best = level + int(np.add.reduce(gains)[level:].argmax())
    at_best = gains[:, best].tolist()
    newcomers = sorted(range(fitted, len(at_best)), key=at_best.__getitem__, reverse=True)
    # Candidates that are alike hide each other, so a few that seem to lose get a hearing too.
    hearings = sum(gain > 0 for gain in at_best[fitted:]) + _SPARE_CANDIDATES
    promising = best > level or hearings > _SPARE_CANDIDATES
    return best, [*range(fitted), *newcomers[:hearings]], promising


def select(
    moments: SplineMoments, ranking: list[int], start: int, prices: Prices, max_size: int
) -> tuple[Selection, list[int]]:
    """Climb from level `start` to the best one, then drop the terms that do not earn their price.

    The first fixed column of `moments` is the target, and the second, the intercept, always stays.
    A level holds at most `max_size` spline coefficients, which go to the first of `ranking`.
    Also returns the constant terms that were kept or came near it.
    """
    d, trials = len(moments.fixed), dict[int, _Trial]()

    def trial(level: int) -> _Trial:
        if level not in trials:
            candidates = sorted(ranking[: max_size // n_basis(level)])
            trials[level] = _Trial(moments, level, candidates, prices)
        return trials[level]

    level = start
    for step in (1, -1):
        while 0 <= level + step <= moments.level and trial(level + step).gain > trial(level).gain:
            level += step
    best, k = trial(level), n_basis(level)

    def gram_of(fixed: Iterable[int], curves: list[int]) -> FloatArray:
        keep = [0, *(place + 1 for place in fixed)]
        for place in curves:
            keep += range(d + k * place, d + k * place + k)
        places = np.array(keep)
        return best.gram.take(places, 0).take(places, 1)

    # A near miss may pay off once the terms before it are gone.
    close = [place for place, gain in enumerate(best.gains) if gain > 0.6 * prices.curve(level)]
    whole = len(close) == len(best.candidates)
    gram = best.gram if whole else gram_of(range(d - 1), close)
    factor = best.factor if whole else cholesky(gram[1:, 1:])
    losses, curves = _prune(gram, factor, d - 1, close, level, prices)
    fixed = [place for place, loss in enumerate(losses) if loss == inf]
    # Elimination loses digits when columns are nearly collinear, so solve the final model afresh.
    varying = [best.candidates[place] for place in curves]
    estimate = estimate_terms(
        gram_of(fixed, curves), fixed, varying, level if varying else 0, prices.n
    )
    return estimate, [place for place, loss in enumerate(losses) if loss > _NEAR_MISS]


def estimate_terms(
    gram: FloatArray, fixed: list[int], varying: list[int], level: int, n: int
) -> Selection:
    """The estimates, from the Gram matrix of the target and these terms on `n` rows."""
    factor = cholesky(gram[1:, 1:])
    coefficients = lapack.dpotrs(factor, gram[0, 1:], lower=True)[0]
    rss = _rss(gram, coefficients.dot(gram[0, 1:]))
    return Selection(fixed, varying, level, coefficients, factor, rss / max(n - len(factor), 1))


def _rss(gram: FloatArray, explained: float) -> float:
    """What is left of the target's sum of squares, and no less than its rounding error."""
    total = gram.item(0)
    return max(total - float(explained), 1e-14 * total + 1e-30 * gram.item(1, 1))


class _Trial:
    """The deviance that each of the `candidates` for a curve saves, given those before it."""

    def __init__(
        self, moments: SplineMoments, level: int, candidates: list[int], prices: Prices
    ) -> None:
        self.candidates, self.gram = candidates, moments.gram(level, candidates)
        self.factor = cholesky(self.gram[1:, 1:])
        half = blas.dtrsv(self.factor, self.gram[0, 1:], lower=True)
        explained = (half * half).cumsum()[len(moments.fixed) - 2 :: n_basis(level)]
        total, least = _rss(self.gram, 0), _rss(self.gram, inf)
        left = [max(total - part, least) for part in explained.tolist()]
        self.gains, self.gain, price = list[float](), 0.0, prices.curve(level)
        for before, after in pairwise(left):
            # Each is set against the noise that all leave, or a large curve would hide a small one.
            self.gains.append(prices.n * log1p((before - after) / left[-1]))
            if self.gains[-1] > price:
                self.gain += prices.n * log(before / after) - price


def _prune(
    gram: FloatArray,
    factor: FloatArray,
    n_fixed: int,
    varying: list[int],
    level: int,
    prices: Prices,
) -> tuple[list[float], list[int]]:
    """Drop curves, then constants. Returns the `constant_losses`, and the curves that stay."""
    k, n, varying = n_basis(level), prices.n, list(varying)
    # The estimates are root @ half, and the inverse Gram matrix is root @ root.T.
    root = lapack.dtrtri(factor, lower=True)[0].T
    half = gram[0, 1:].dot(root)
    rss = _rss(gram, half.dot(half))
    while varying:
        blocks = root[n_fixed:].reshape(len(varying), k, -1)
        owns, betas = blocks @ blocks.mT, root[n_fixed:].dot(half).reshape(-1, k)
        losses = [quadratic(own, beta) for own, beta in zip(owns, betas, strict=True)]
        worst = losses.index(min(losses))
        if n * log1p(max(losses[worst], 0) / rss) > prices.curve(level):
            break
        first, gone = n_fixed + k * worst, blocks[worst]
        root = np.concatenate([root[:first], root[first + k :]])
        along = lapack.dgesv(owns[worst], gone)[2]
        root = blas.dgemm(-1.0, along, gone.dot(root.T), 1.0, root.T, trans_a=1, overwrite_c=1).T
        rss += losses[worst]
        del varying[worst]
    steady = root[:n_fixed]
    return constant_losses(steady.dot(steady.T), steady.dot(half), rss, prices.term / n), varying


def constant_losses(inverse: FloatArray, beta: FloatArray, rss: float, price: float) -> list[float]:
    """Backward elimination at a `price` in deviance per row: what each term saved when it went.

    The unit is the price. The terms that stay, as the first always does, get infinity.
    """
    size, threshold = len(beta), expm1(price)
    # With the estimates as a last column, one rank-one update drops a term from both.
    table = np.empty((size, size + 1), order="F")
    table[:, :size], table[:, size] = inverse, beta
    beta, variances, saved = table[1:, size], table.diagonal()[1:], [inf] * size
    for _ in range(size - 1):
        losses = np.abs(beta * beta / variances)
        worst = int(losses.argmin())
        loss, worst = losses.item(worst), worst + 1
        if not loss < threshold * rss:
            break
        saved[worst] = loss / (threshold * rss)
        rss += loss
        row = table[worst].copy()
        blas.dger(-1 / row.item(worst), row[:size], row, 1, 1, table, 1, 1, 1)
        # A dropped term must never look the cheapest again.
        table[worst, size], table[worst, worst] = 1e100, 1
    return saved


def solve(gram: FloatArray) -> tuple[FloatArray, FloatArray, float]:
    """Regress the first column on the others: the estimates, the inverse Gram matrix, the RSS."""
    root = lapack.dtrtri(cholesky(gram[1:, 1:]), lower=True)[0]
    half = root.dot(gram[1:, 0])
    return half.dot(root), root.T.dot(root), _rss(gram, half.dot(half))
