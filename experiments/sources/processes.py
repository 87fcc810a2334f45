"""The random processes and filters that the generators share."""

import numpy as np
from numpy.random import Generator

from tvcd.contract import FloatArray, adjacency_of
from tvcd.errors import InputError
from tvcd.experiments.sources.sample import Sample
from tvcd.numerics.operators import apply
from tvcd.numerics.recursions import rational_filter

PAPER_LENGTH = 2048
BURN_IN = 256
"""Samples dropped from the start of a recursion, so that it forgets its zero initial state."""


def require(name: str, value: float, low: float, high: float = np.inf) -> None:
    """Refuse a parameter outside [low, high]."""
    if not low <= value <= high:
        allowed = f"at least {low}" if high == np.inf else f"between {low} and {high}"
        raise InputError(f"{name} must be {allowed}, but is {value}.")


def paper_time(length: int) -> FloatArray:
    """Time stretched to the paper's 2048 samples, so that a filter keeps its shape at any T."""
    require("length", length, 16)
    return np.arange(length, dtype=np.float64) * (PAPER_LENGTH / length)


def arma(shocks: FloatArray, ar: list[float], ma: list[float]) -> FloatArray:
    """Pass `shocks` through ``ma(B) / ar(B)`` and drop the burn-in."""
    return rational_filter(ma, ar, shocks)[BURN_IN:]


def random_arma(rng: Generator, length: int, sd: float, dof: float = np.inf) -> FloatArray:
    """Experiment 2's ARMA(2, 2) process. A finite `dof` gives it Student-t shocks of scale `sd`."""
    d1, d2, d3, d4 = rng.uniform(0.1, 0.6, 4) * rng.choice([-1, 1], 4)
    size = length + BURN_IN
    shocks = rng.standard_normal(size) if np.isinf(dof) else rng.standard_t(dof, size)
    return arma(sd * shocks, [1, -(d1 + d2), d1 * d2], [1, d3 + d4, d3 * d4])


def smooth_curve(rng: Generator, length: int) -> FloatArray:
    """A random polynomial plus a sinc, scaled to a peak of 1: a_k(t) / c_k of Experiment 2."""
    time = paper_time(length)
    roots = rng.uniform(-1, 1, rng.integers(1, 7))
    polynomial = np.polyval(np.poly(roots), time / PAPER_LENGTH)
    sinc = np.sinc((time - rng.uniform(300, 1500)) / rng.uniform(400, 800))
    curve = polynomial / np.abs(polynomial).max() + sinc
    return curve / np.abs(curve).max()


def smooth_filter(rng: Generator, length: int, order: int, decay: float = 1.5) -> FloatArray:
    """The operator 1 + sum_k a_k(t) B^k, where a_k peaks at ``decay ** -k``."""
    curves = [smooth_curve(rng, length) / decay**lag for lag in range(1, order + 1)]
    return np.column_stack([np.ones(length), *curves])


def gain(rng: Generator, length: int, low: float = 0.05, high: float = 0.2) -> FloatArray:
    """c(t) = 1 + A cos(t / L) with A uniform on [low, high], as a column."""
    wave = np.cos(paper_time(length) / rng.uniform(400, 800))
    return (1 + rng.uniform(low, high) * wave)[:, None]


def drifting_cause(
    rng: Generator, length: int, sd: float = 100.0, dof: float = np.inf
) -> FloatArray:
    """Experiment 2's cause: a random ARMA process through a smooth second-order filter."""
    return apply(smooth_filter(rng, length, 2), random_arma(rng, length, sd, dof))


def drifting_filter(rng: Generator, length: int) -> FloatArray:
    """Experiment 2's filter at the paper's parameters."""
    return gain(rng, length) * smooth_filter(rng, length, int(rng.integers(1, 6)))


def filtered_pair(cause: FloatArray, operator: FloatArray, noise: FloatArray) -> Sample:
    """The pair x = cause, y = operator(B) x + noise."""
    values = np.column_stack([cause, apply(operator, cause) + noise])
    return Sample(values, adjacency_of(2, (0, 1)), filters={(0, 1): operator})
