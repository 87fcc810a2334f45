"""Linear regression whose coefficients are Gaussian processes in time.

The model is ``target[t] = sum_j b_j(t) regressors[t, j] + noise[t]``. Every b_j has mean zero and
the kernel ``ratio * variance * exp(-(t - s)^2 / (2 scale^2))``, and the noise has that `variance`.
So the target's covariance is ``variance * (ratio * K_time * (Z Z^T) + I)``, with * elementwise.

With K_time = B B^T for a basis B of low rank, this is a ridge regression on the products of each
regressor with each basis function, and no (time, time) matrix is needed.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy import linalg, optimize

from tvcd.contract import FloatArray, IntArray

__all__ = ["GpFit", "fit_at_scale", "fit_gp"]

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
        factor = linalg.cholesky(root @ root.T, lower=True)
        distance = linalg.solve_triangular(factor, mean, lower=True)
        shrinkage = np.log(factor.diagonal() / np.sqrt(self.ratio * self.variance)).sum()
        return float(distance @ distance / 2 + shrinkage)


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
    # Every scale is tried: the evidence for fast changes first falls as the scale shortens.
    scales = _scales(len(target), max_weights // regressors.shape[1])
    fits = [fit_at_scale(regressors, target, scale) for scale in scales]
    best = int(np.argmax([fit.log_evidence for fit in fits]))
    at_limit = best == len(fits) - 1
    if at_limit or best == 0:
        return fits[best], at_limit
    around = fits[best - 1 : best + 2]
    curvature, slope, _ = np.polyfit(
        [np.log(fit.scale) for fit in around], [fit.log_evidence for fit in around], 2
    )
    refined = fit_at_scale(regressors, target, float(np.exp(-slope / (2 * curvature))))
    return max(fits[best], refined, key=lambda fit: fit.log_evidence), False


def fit_at_scale(regressors: FloatArray, target: FloatArray, scale: float) -> GpFit:
    """The fit with a given time `scale`, in rows. The shapes are those of `fit_gp`."""
    length, n_regressors = regressors.shape
    knots, projection = _time_basis(length, scale)

    def chunks() -> Iterator[tuple[slice, FloatArray]]:
        for start in range(0, length, _CHUNK_ROWS):
            stop = min(start + _CHUNK_ROWS, length)
            yield slice(start, stop), _kernel(np.arange(start, stop), knots, scale) @ projection

    size = n_regressors * projection.shape[1]
    gram, moments = np.zeros((size, size)), np.zeros(size)
    for rows, basis in chunks():
        design = (regressors[rows, :, None] * basis[:, None, :]).reshape(-1, size)
        gram += design.T @ design
        moments += target[rows] @ design

    # In the eigenvectors of the Gram matrix, the evidence at any ratio is a short sum.
    spectrum, vectors = linalg.eigh(gram, driver="evd", overwrite_a=True, check_finite=False)
    spectrum, moments, total = np.maximum(spectrum, 0), moments @ vectors, target @ target

    def variance(ratio: float) -> float:
        explained = np.sum(moments**2 / (spectrum + 1 / ratio))
        return float(max(total - explained, total * np.finfo(float).eps) / length)

    def cost(log_ratio: float) -> float:
        ratio = np.exp(log_ratio)
        fit = length * (np.log(2 * np.pi * variance(ratio)) + 1)
        return float(fit + np.log1p(ratio * spectrum).sum()) / 2

    start = min(_LOG_RATIOS, key=cost)
    best = optimize.minimize_scalar(cost, bounds=(start - 1, start + 1), method="bounded")
    ratio = float(np.exp(best.x))
    precision = spectrum + 1 / ratio
    weights = (vectors @ (moments / precision)).reshape(n_regressors, -1)
    fitted = [np.sum(regressors[rows] @ weights * basis, axis=1) for rows, basis in chunks()]
    root = (vectors * np.sqrt(variance(ratio) / precision)).reshape(*weights.shape, size)
    residuals = target - np.concatenate(fitted)
    return GpFit(scale, ratio, variance(ratio), -float(best.fun), residuals, weights, root)


def _scales(length: int, max_rank: int) -> Iterator[float]:
    """The time scales to try, from the longest down to the shortest that is affordable."""
    yield from (length * multiple for multiple in _LONG_SCALES)
    scale = 2.0 * length
    while scale >= _MIN_SCALE and _time_basis(length, scale)[1].shape[1] <= max_rank:
        yield scale
        scale /= 2


def _time_basis(length: int, scale: float) -> tuple[FloatArray, FloatArray]:
    """Knots and a matrix P such that B = kernel(times, knots) P has B B^T = K_time (Nystrom)."""
    knots = np.linspace(0, length - 1, int(3 * length / scale) + 12)
    spectrum, vectors = np.linalg.eigh(_kernel(knots, knots, scale))
    kept = spectrum > _EIGENVALUE_FLOOR * spectrum[-1]
    return knots, vectors[:, kept] / np.sqrt(spectrum[kept])


def _kernel(times: FloatArray | IntArray, knots: FloatArray, scale: float) -> FloatArray:
    # The cap keeps subnormal numbers, which are very slow, out of the products.
    return np.exp(-np.minimum(((times[:, None] - knots) / scale) ** 2 / 2, 50))
