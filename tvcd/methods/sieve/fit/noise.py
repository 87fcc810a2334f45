"""The law of an equation's shocks: Student-t, with a scale that is constant or smooth in time."""

from dataclasses import dataclass
from functools import lru_cache
from math import exp, lgamma, log, pi

import numpy as np

from tvcd.contract import BoolArray, FloatArray, IntArray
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

    def weights(self, shocks: FloatArray) -> FloatArray:
        """The row weights of the next least-squares step."""
        return (self.dof + 1) / (self.dof * self.variance + shocks**2)


def fit_noise(shocks: FloatArray, price: float, start: Noise | None = None) -> Noise:
    """Improve `start` by one round; an envelope must earn `price` in deviance per parameter."""
    n = len(shocks)
    squares = shocks**2
    squares += _VARIANCE_FLOOR * squares.sum() / n + 1e-24
    tamed = squares
    if start is not None and start.dof != GAUSSIAN:
        ratios = squares / start.variance
        tamed = squares * (start.dof + 1) / (start.dof + ratios / _rescale(ratios, start.dof))
    variance, n_envelope = _envelope(tamed, price)
    deviance, dof, factor = _tails(squares / variance)
    noise = Noise(factor * variance, dof, n_envelope, deviance + float(np.log(variance).sum()))
    # An envelope fitted under Gaussian tails has chased the outliers.
    chased = dof != GAUSSIAN and tamed is squares
    return fit_noise(shocks, price, noise) if chased else noise


def _rescale(squares: FloatArray, dof: float) -> float:
    """The maximum-likelihood squared scale of Student-t draws with these squares."""
    scale = float(squares.sum()) / len(squares)
    for _ in range(0 if dof == GAUSSIAN else 4):
        share = squares / (dof * scale + squares)
        mean = share.sum() / len(share)
        slope = mean - share @ share / len(share)
        scale *= exp(min(max(log((dof + 1) * mean) * mean / slope, -3), 3))
    return scale


def _tails(squares: FloatArray) -> tuple[float, float, float]:
    """The deviance, the degrees of freedom and the squared scale that fit `squares` best."""
    n, best = len(squares), (np.inf, GAUSSIAN, 1.0)
    # Heavy tails cannot earn their price unless the kurtosis is a standard error too high.
    heavy = n * (squares @ squares) / squares.sum() ** 2 > 3 + (24 / n) ** 0.5
    for dof in _DOFS if heavy else _DOFS[:1]:
        scale = _rescale(squares, dof)
        constant = log(dof * pi * scale) + 2 * (lgamma(dof / 2) - lgamma((dof + 1) / 2))
        deviance = n * constant + (dof + 1) * float(np.log1p(squares / (dof * scale)).sum())
        deviance += 0 if dof == GAUSSIAN else log(n)
        if deviance >= best[0]:
            break
        best = deviance, dof, scale
    return best


@lru_cache(maxsize=16)
def _smoothers(n: int) -> tuple[IntArray, FloatArray, FloatArray, BoolArray, IntArray]:
    """Block edges and centres, and the envelope families on the blocks.

    The families' orthonormal bases stand side by side. Each has a mask of its own columns, and a
    count of its parameters beyond the constant.
    """
    blocks = min(64, n // 8)
    edges = np.linspace(0, n, blocks + 1).astype(np.intp)
    time = np.linspace(-1, 1, blocks)
    designs = [np.vander(time, size) for size in (1, 2, 3)]
    levels = [level for level in range(1, 5) if splines.n_basis(level) <= blocks // 3]
    designs += [splines.basis(np.arange(blocks), blocks, level) for level in levels]
    bases = np.hstack([np.linalg.qr(design)[0] for design in designs])
    sizes = np.array([design.shape[1] for design in designs])
    masks = np.eye(len(sizes), dtype=bool).repeat(sizes, axis=1)
    return edges, (edges[:-1] + edges[1:] - 1) / 2, bases, masks, sizes - 1


def _envelope(squares: FloatArray, price: float) -> tuple[FloatArray, int]:
    """Fit log-variances of every family at once by Fisher scoring on block means, and pick one."""
    n = len(squares)
    edges, centres, bases, masks, extra = _smoothers(n)
    counts = edges[1:] - edges[:-1]
    means = np.add.reduceat(squares, edges[:-1]) / counts
    mean, prices = means @ counts / n, price * extra + log(n) * (extra > 0)
    # A score test spares the fits where no family comes near its price.
    if (masks @ ((means / mean - 1) @ bases) ** 2 * (n / len(means)) < prices)[1:].all():
        return np.full(n, mean), 0
    curves = (np.log(means) @ bases * masks) @ bases.T
    for _ in range(3):
        ratios = means * np.exp(-curves)
        level = ratios.sum(axis=1, keepdims=True) / len(means)
        step = ((ratios / level - 1) @ bases * masks) @ bases.T
        curves += np.log(level) + np.minimum(step, 1)
    costs = (curves + means * np.exp(-curves)) @ counts + prices
    best = int(costs.argmin())
    if best == 0:
        return np.full(n, mean), 0
    return np.exp(np.interp(np.arange(n, dtype=float), centres, curves[best])), int(extra[best])
