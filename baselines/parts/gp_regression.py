"""Linear regression whose coefficients are Gaussian processes in time.

The model is ``target[t] = sum_j b_j(t) regressors[t, j] + noise[t]``. Every b_j has mean zero and
the kernel ``ratio * variance * exp(-(t - s)^2 / (2 scale^2))``, and the noise has that `variance`.
So the target's covariance is ``variance * (ratio * K_time * (Z Z^T) + I)``, with * elementwise.

With K_time = B B^T for a basis B of low rank, this is a ridge regression on the products of each
regressor with each basis function, and no (time, time) matrix is needed.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy import linalg, optimize
from scipy.linalg import lapack

from tvcd.contract import FloatArray, IntArray

__all__ = ["GpFit", "GpRegressions", "fit_at_scale", "fit_gp"]

_MIN_SCALE = 4.0
# In lengths of the series. At the longest scale the coefficients are all but constant.
_LONG_SCALES = (64.0, 8.0)
_EIGENVALUE_FLOOR = 1e-8
_LOG_RATIOS = np.arange(-16.0, 21.0)
_CHUNK_ROWS = 4096


@dataclass(frozen=True, eq=False)
class GpFit:
    """The posterior at one time scale, with the ratio and variance of the largest evidence.

    Attributes
    ----------
    scale, ratio, variance
        The kernel's parameters. `scale` is in rows.
    log_evidence
        The log marginal likelihood.
    residuals : (time,)
        The target less its posterior mean.
    weights : (regressors, rank)
        The posterior mean of each coefficient in the basis.
    root : (regressors, rank, regressors * rank)
        A square root of the weights' posterior covariance.
    """

    scale: float
    ratio: float
    variance: float
    log_evidence: float
    residuals: FloatArray
    weights: FloatArray
    root: FloatArray

    def log_bayes_factor(self, regressors: IntArray) -> float:
        """The evidence that these regressors add, at the same kernel (Savage-Dickey ratio)."""
        mean = self.weights[regressors].ravel()
        root = self.root[regressors].reshape(len(mean), -1)
        factor = np.linalg.cholesky(root @ root.T)
        distance = lapack.dtrtrs(factor, mean, lower=True)[0]
        shrinkage = np.log(factor.diagonal() / np.sqrt(self.ratio * self.variance)).sum()
        return float(distance @ distance / 2 + shrinkage)


class _Candidate(NamedTuple):
    """One equation at one time scale, with the ratio and variance of the largest evidence."""

    scale: float
    ratio: float
    variance: float
    log_evidence: float
    gram: FloatArray
    moments: FloatArray


class GpRegressions:
    """Equations that take their regressors from one table, and so share its Gram matrices.

    Parameters
    ----------
    regressors : (time, regressors)
    targets : (time, targets)
    """

    def __init__(self, regressors: FloatArray, targets: FloatArray) -> None:
        self.regressors, self.targets = regressors, targets
        self._products: dict[float, tuple[FloatArray, FloatArray]] = {}

    def fit(self, columns: IntArray, target: int, max_weights: int) -> tuple[GpFit, bool]:
        """`fit_gp` of the column `target` of the targets on these `columns` of the regressors."""
        alone = GpRegressions(self.regressors[:, columns], self.targets[:, [target]])
        # Every scale is tried: the evidence for fast changes first falls as the scale shortens.
        scales = _scales(len(self.targets), max_weights // len(columns))
        tried = [self._candidate(scale, columns, target) for scale in scales]
        index = int(np.argmax([each.log_evidence for each in tried]))
        best, at_limit = tried[index], index == len(tried) - 1
        if index > 0 and not at_limit:
            around = tried[index - 1 : index + 2]
            curvature, slope, _ = np.polyfit(
                [np.log(each.scale) for each in around], [each.log_evidence for each in around], 2
            )
            scale = float(np.exp(-slope / (2 * curvature)))
            refined = alone._candidate(scale, np.arange(len(columns)), 0)
            best = max(best, refined, key=lambda each: each.log_evidence)
        return alone._posterior(best), at_limit

    def _candidate(self, scale: float, columns: IntArray, target: int) -> _Candidate:
        if scale not in self._products:
            self._products[scale] = self._multiply(scale)
        grams, moments = self._products[scale]
        moments = moments[columns, :, target].ravel()
        gram = grams[columns][:, :, columns].reshape(len(moments), -1)
        return _Candidate(
            scale, *_best_ratio(gram, moments, self.targets[:, target]), gram, moments
        )

    def _multiply(self, scale: float) -> tuple[FloatArray, FloatArray]:
        """The design's products with itself and with the targets, by regressor and basis."""
        gram: FloatArray | int = 0
        moments: FloatArray | int = 0
        for rows, basis in _basis_chunks(len(self.targets), scale):
            design = (self.regressors[rows].T[:, None] * basis).reshape(-1, basis.shape[1])
            gram += design @ design.T
            moments += design @ self.targets[rows]
        shape = (self.regressors.shape[1], len(basis))
        return np.reshape(gram, shape * 2), np.reshape(moments, (*shape, -1))

    def _posterior(self, candidate: _Candidate) -> GpFit:
        """The fit of the first target on all regressors."""
        scale, ratio, variance, log_evidence, gram, moments = candidate
        factor = linalg.cholesky(gram + np.eye(len(gram)) / ratio, check_finite=False)
        inverse = lapack.dtrtri(factor)[0]
        weights = (inverse @ (moments @ inverse)).reshape(self.regressors.shape[1], -1)
        fitted = [
            np.einsum("tr,rt->t", self.regressors[rows] @ weights, basis)
            for rows, basis in _basis_chunks(len(self.targets), scale)
        ]
        residuals = self.targets[:, 0] - np.concatenate(fitted)
        root = (np.sqrt(variance) * inverse).reshape(*weights.shape, -1)
        return GpFit(scale, ratio, variance, log_evidence, residuals, weights, root)


def fit_gp(regressors: FloatArray, target: FloatArray, max_weights: int) -> tuple[GpFit, bool]:
    """Choose the time scale by marginal likelihood.

    Parameters
    ----------
    regressors : (time, regressors)
    target : (time,)
    max_weights
        The most regressors times basis functions. The cost is cubic in this.

    Returns
    -------
    fit
    at_limit
        Whether the best scale is the shortest that `max_weights` allows.
    """
    columns = np.arange(regressors.shape[1])
    return GpRegressions(regressors, target[:, None]).fit(columns, 0, max_weights)


def fit_at_scale(regressors: FloatArray, target: FloatArray, scale: float) -> GpFit:
    """The fit with a given time `scale`, in rows. The shapes are those of `fit_gp`."""
    alone = GpRegressions(regressors, target[:, None])
    return alone._posterior(alone._candidate(scale, np.arange(regressors.shape[1]), 0))


def _best_ratio(
    gram: FloatArray, moments: FloatArray, target: FloatArray
) -> tuple[float, float, float]:
    """The ratio and the variance of the largest evidence, and its logarithm.

    Rotating the weights makes the Gram matrix of design and target tridiagonal, at a third of the
    cost of its eigenvectors. At any ratio, that matrix's pivots then multiply to the determinant,
    and the last one is the sum of squares that is left.
    """
    length, size, total = len(target), len(gram), target @ target
    bordered = np.empty((size + 1, size + 1), order="F")
    bordered[:size, :size], bordered[:size, size], bordered[size, size] = gram.T, moments, total
    work = int(lapack.dsytrd_lwork(size + 1)[0])
    _, diagonal, beside, *_ = lapack.dsytrd(bordered, lwork=work, overwrite_a=True)
    is_weight, rounding = np.arange(size + 1) < size, total * np.finfo(float).eps

    def fit(log_ratio: float) -> tuple[float, float]:
        """Minus the log evidence, and the variance."""
        pivots, _, failed_at = lapack.dpttrf(diagonal + is_weight * np.exp(-log_ratio), beside)
        if 0 < failed_at <= size:  # The prior is flatter than rounding can tell.
            return np.inf, np.nan
        variance = float(max(pivots[-1], rounding)) / length
        log_determinant = np.log(pivots[:-1]).sum() + size * log_ratio
        return (length * (np.log(2 * np.pi * variance) + 1) + log_determinant) / 2, variance

    start = min(_LOG_RATIOS, key=lambda at: fit(at)[0])
    best = optimize.minimize_scalar(
        lambda at: fit(at)[0], bounds=(start - 1, start + 1), method="bounded"
    )
    return float(np.exp(best.x)), fit(best.x)[1], -float(best.fun)


def _scales(length: int, max_rank: int) -> Iterator[float]:
    """The time scales to try, from the longest down to the shortest that is affordable."""
    yield from (length * multiple for multiple in _LONG_SCALES)
    scale = 2.0 * length
    while scale >= _MIN_SCALE and _time_basis(length, scale)[1].shape[1] <= max_rank:
        yield scale
        scale /= 2


def _basis_chunks(length: int, scale: float) -> Iterator[tuple[slice, FloatArray]]:
    """The basis B, as (rank, rows), a few rows at a time so that long series fit in memory."""
    knots, projection = _time_basis(length, scale)
    for start in range(0, length, _CHUNK_ROWS):
        stop = min(start + _CHUNK_ROWS, length)
        yield slice(start, stop), projection.T @ _kernel(np.arange(start, stop), knots, scale).T


@lru_cache(maxsize=32)
def _time_basis(length: int, scale: float) -> tuple[FloatArray, FloatArray]:
    """Knots and a matrix P such that B = kernel(times, knots) P has B B^T = K_time (Nystrom)."""
    knots = np.linspace(0, length - 1, int(3 * length / scale) + 12)
    spectrum, vectors = np.linalg.eigh(_kernel(knots, knots, scale))
    kept = spectrum > _EIGENVALUE_FLOOR * spectrum[-1]
    return knots, vectors[:, kept] / np.sqrt(spectrum[kept])


def _kernel(times: FloatArray | IntArray, knots: FloatArray, scale: float) -> FloatArray:
    # The cap keeps subnormal numbers, which are very slow, out of the products.
    return np.exp(-np.minimum(((times[:, None] - knots) / scale) ** 2 / 2, 50))
