"""The law of an equation's shocks: Student-t, with a scale that is constant or smooth in time."""

from dataclasses import dataclass
from functools import lru_cache
from math import exp, lgamma, log, pi

import numpy as np

from tvcd.contract import FloatArray
from tvcd.numerics import splines

GAUSSIAN = 1000.0
"""The degrees of freedom that stand for Gaussian shocks."""
_DOFS = (GAUSSIAN, 12.0, 6.0, 4.0, 3.0)
_VARIANCE_FLOOR = 1e-3
"""Of the mean square. A series that sits still for a while would otherwise get infinite weight."""


@dataclass(frozen=True, eq=False)
class Noise:
    """A fitted law.

    `variance` is the squared scale at each row, `n_envelope` the number of parameters that it
    spends beyond a constant, and `deviance` minus twice the log-likelihood.
    """

    variance: FloatArray
    dof: float
    n_envelope: int
    deviance: float

    @property
    def overstatement(self) -> float:
        """The factor by which reweighted least squares overstates the information in the shocks."""
        return (self.dof + 3) / (self.dof + 1)

    def weights(self, shocks: FloatArray) -> FloatArray:
        """The row weights of the next least-squares step."""
        return (self.dof + 1) / (self.dof * self.variance + shocks**2)


def fit_noise(shocks: FloatArray, price: float, start: Noise | None = None) -> Noise:
    """Improve `start` by one round; an envelope must earn `price` in deviance per parameter."""
    n, squares = len(shocks), shocks * shocks
    squares += _VARIANCE_FLOOR * float(shocks.dot(shocks)) / n + 1e-24
    tamed = squares
    if start is not None and start.dof != GAUSSIAN:
        ratios = squares / start.variance
        scale = _rescale(ratios, start.dof, float(ratios.sum()) / n)
        tamed = squares * (start.dof + 1) / (start.dof + ratios / scale)
    variance, log_volume, n_envelope = _envelope(tamed, price)
    deviance, dof, factor = _tails(squares / variance)
    variance = np.multiply(variance, factor, out=np.empty(n))
    noise = Noise(variance, dof, n_envelope, deviance + log_volume)
    # An envelope fitted under Gaussian tails has chased the outliers.
    chased = dof != GAUSSIAN and tamed is squares
    return fit_noise(shocks, price, noise) if chased else noise


def _rescale(squares: FloatArray, dof: float, scale: float) -> float:
    """The maximum-likelihood squared scale of Student-t draws, from the guess `scale`."""
    for _ in range(0 if dof == GAUSSIAN else 4):
        share = squares / (dof * scale + squares)
        mean = float(share.sum()) / len(share)
        slope = mean - float(share.dot(share)) / len(share)
        scale *= exp(min(max(log((dof + 1) * mean) * mean / slope, -3), 3))
    return scale


def _tails(squares: FloatArray) -> tuple[float, float, float]:
    """The deviance, the degrees of freedom and the squared scale that fit `squares` best."""
    n, best = len(squares), (np.inf, GAUSSIAN, 1.0)
    mean = float(squares.sum()) / n
    # Heavy tails cannot earn their price unless the kurtosis is a standard error too high.
    heavy = float(squares.dot(squares)) / n / mean**2 > 3 + (24 / n) ** 0.5
    for dof in _DOFS if heavy else _DOFS[:1]:
        scale = _rescale(squares, dof, mean)
        constant = log(dof * pi * scale) + 2 * (lgamma(dof / 2) - lgamma((dof + 1) / 2))
        deviance = n * constant + (dof + 1) * float(np.log1p(squares / (dof * scale)).sum())
        deviance += 0 if dof == GAUSSIAN else log(n)
        if deviance >= best[0]:
            break
        best = deviance, dof, scale
    return best


class _Families:
    """The families of envelopes on blocks of `n` rows, at a `price` for each parameter.

    Their orthonormal `bases` stand side by side. Each family has a row of `masks` for its own
    columns, a count of its `extra` parameters beyond the constant, and one of the `prices`. `tests`
    turns the squared scores of the columns into each family's share of its price.
    """

    def __init__(self, n: int, price: float) -> None:
        blocks = min(64, n // 8)
        edges = np.linspace(0, n, blocks + 1).astype(np.intp)
        self.starts, self.counts = edges[:-1], np.diff(edges).astype(float)
        self.centres = self.starts + (self.counts - 1) / 2
        self.average = np.full((blocks, 1), 1 / blocks)
        designs = [np.vander(np.linspace(-1, 1, blocks), size) for size in (1, 2, 3)]
        levels = [level for level in range(1, 5) if splines.n_basis(level) <= blocks // 3]
        designs += [splines.basis(np.arange(blocks), blocks, level) for level in levels]
        self.bases = np.hstack([np.linalg.qr(design)[0] for design in designs])
        sizes = np.array([design.shape[1] for design in designs])
        self.masks, self.extra = np.eye(len(sizes)).repeat(sizes, axis=1), sizes - 1
        self.prices = price * self.extra + log(n) * (self.extra > 0)
        self.tests = self.masks[1:] * (n / blocks) / self.prices[1:, None]

    def project(self, values: FloatArray) -> FloatArray:
        """Each family's least-squares fit to one row of `values`, or to its own row."""
        return (values.dot(self.bases) * self.masks).dot(self.bases.T)


_families = lru_cache(maxsize=16)(_Families)


def _envelope(squares: FloatArray, price: float) -> tuple[FloatArray | float, float, int]:
    """The variance, the sum of its logs over the rows, and its parameters beyond a constant.

    Log-variances of every family are fitted at once, by Fisher scoring on block means.
    """
    n = len(squares)
    families = _families(n, price)
    means = np.add.reduceat(squares, families.starts) / families.counts
    mean = float(means.dot(families.counts)) / n
    # A score test spares the fits where no family comes near its price.
    scores = (means - mean).dot(families.bases)
    if max(families.tests.dot(scores * scores).tolist()) >= mean**2:
        logs = np.log(means)
        curves = families.project(logs)
        for _ in range(3):
            ratios = np.exp(logs - curves)
            level = ratios.dot(families.average)
            curves += np.minimum(families.project(ratios / level - 1), 1)
            curves += np.log(level)
        costs = (curves + np.exp(logs - curves)).dot(families.counts) + families.prices
        if best := int(costs.argmin()):
            curve = np.interp(np.arange(n, dtype=float), families.centres, curves[best])
            return np.exp(curve), float(curve.sum()), int(families.extra[best])
    return mean, n * log(mean), 0
