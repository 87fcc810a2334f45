"""Graded stresses. Most change one thing in Experiment 2 (or 5, for graphs).

Two more need no generator of their own: the series' length is `paper.high_order` with `length`
from 128 to 16384, and the speed of variation is `paper.first_order` with `time_scale` in
400, 100, 25, 10, 5 and 2.
"""

from dataclasses import replace

import numpy as np
from numpy.random import Generator

from tvcd.contract import FloatArray, adjacency_of
from tvcd.experiments.sources.paper import high_order, network
from tvcd.experiments.sources.processes import (
    BURN_IN,
    arma,
    drifting_cause,
    drifting_filter,
    filtered_pair,
    gain,
    paper_time,
    random_arma,
    require,
)
from tvcd.experiments.sources.sample import Sample

__all__ = [
    "abrupt",
    "delayed",
    "heavy_tails",
    "held_sensor",
    "large_graph",
    "long_memory",
    "measurement_noise",
    "nonlinear",
    "outliers",
    "ring",
    "same_time",
    "seasonal",
]

NOISE_SD = 25.0


def _through(rng: Generator, operator: FloatArray) -> Sample:
    length = len(operator)
    return filtered_pair(drifting_cause(rng, length), operator, random_arma(rng, length, NOISE_SD))


def abrupt(rng: Generator, *, length: int = 2048, changes: int = 4) -> Sample:
    """A second-order filter that jumps to new values at `changes` random times (1, 4, 16, 64)."""
    require("length", length, 16)
    require("changes", changes, 0, length - 1)
    breaks = np.sort(rng.choice(np.arange(1, length), changes, replace=False))
    levels = rng.uniform([0.5, -0.67, -0.44], [1.5, 0.67, 0.44], (changes + 1, 3))
    return _through(rng, levels[np.searchsorted(breaks, np.arange(length), side="right")])


def long_memory(rng: Generator, *, length: int = 2048, memory: int = 16) -> Sample:
    """A filter of unit energy that decays to 5% over `memory` lags (4, 16, 32, 64)."""
    require("memory", memory, 1, length // 2)
    shape = np.exp(-3 * np.arange(memory + 1) / memory)
    return _through(rng, gain(rng, length, 0.2, 0.5) * shape / np.linalg.norm(shape))


def delayed(rng: Generator, *, length: int = 2048, delay: int = 16) -> Sample:
    """Experiment 2's filter after a pure delay of `delay` samples (1, 4, 16, 32, 64)."""
    require("delay", delay, 0, length // 2)
    return _through(rng, np.pad(drifting_filter(rng, length), ((0, 0), (delay, 0))))


def same_time(rng: Generator, *, length: int = 2048, amplitude: float = 0.5) -> Sample:
    """White Gaussian series, linked only at lag 0 by a gain of 1 + amplitude cos(t / L).

    The grades of `amplitude` are 0.1, 0.25, 0.5 and 1. Time order says nothing here, so only the
    drift can tell the direction (Corollary 2).
    """
    wave = np.cos(paper_time(length) / rng.uniform(100, 400) + rng.uniform(0, 2 * np.pi))
    cause, noise = rng.standard_normal((2, length))
    return filtered_pair(cause, (1 + amplitude * wave)[:, None], rng.uniform(0.5, 1.0) * noise)


def heavy_tails(rng: Generator, *, length: int = 2048, dof: float = 3.0) -> Sample:
    """Student-t shocks with `dof` degrees of freedom (5, 3, 2, 1.5) in the cause and the noise."""
    require("dof", dof, 0.1)
    cause = drifting_cause(rng, length, dof=dof)
    noise = random_arma(rng, length, NOISE_SD, dof)
    return filtered_pair(cause, drifting_filter(rng, length), noise)


def outliers(rng: Generator, *, length: int = 2048, share: float = 0.01) -> Sample:
    """A `share` (0.001, 0.005, 0.02, 0.05) of readings is off by 5 to 10 standard deviations."""
    require("share", share, 0, 1)
    clean = high_order(rng, length=length)
    shape = clean.values.shape
    errors = (rng.random(shape) < share) * rng.choice([-1, 1], shape) * rng.uniform(5, 10, shape)
    return replace(clean, values=clean.values + errors * clean.values.std(axis=0))


def nonlinear(rng: Generator, *, length: int = 2048, saturation: float = 0.5) -> Sample:
    """The filter acts on tanh(s x) / s, with x in standard deviations.

    The grades of `saturation` (s) are 0.25, 0.5, 1 and 2.
    """
    require("saturation", saturation, 1e-6)
    cause = drifting_cause(rng, length)
    scale = cause.std() / saturation
    noise = random_arma(rng, length, NOISE_SD)
    pair = filtered_pair(scale * np.tanh(cause / scale), drifting_filter(rng, length), noise)
    return Sample(np.column_stack([cause, pair.values[:, 1]]), pair.adjacency)


def measurement_noise(rng: Generator, *, length: int = 2048, level: float = 0.1) -> Sample:
    """Both series are read with white noise of `level` (0.05, 0.1, 0.25, 0.5) times their spread.

    Noise on the cause makes the true cause a hidden driver of both readings.
    """
    require("level", level, 0)
    clean = high_order(rng, length=length)
    errors = level * clean.values.std(axis=0) * rng.standard_normal(clean.values.shape)
    return replace(clean, values=clean.values + errors)


def seasonal(rng: Generator, *, length: int = 2048, amplitude: float = 1.0) -> Sample:
    """Both series carry a cycle of one period, of `amplitude` (0.5, 1, 2, 5) times their spread.

    The period is 12, 24, 52 or 365 samples. The cycle has two harmonics and its own phases in each
    series, so it may well peak first in the effect.
    """
    require("amplitude", amplitude, 0)
    clean = high_order(rng, length=length)
    angle = 2 * np.pi * np.arange(length)[:, None] / rng.choice([12, 24, 52, 365])
    first, second = rng.uniform(0, 2 * np.pi, (2, 2))
    cycle = np.cos(angle + first) + 0.4 * np.cos(2 * angle + second)
    return replace(clean, values=clean.values + amplitude * clean.values.std(axis=0) * cycle)


def held_sensor(rng: Generator, *, length: int = 2048, hold: int = 6) -> Sample:
    """A smooth cause is read every `hold` rows (2, 6, 12), and its value repeated in between.

    It acts one to three rows later, so the effect can move before the cause's reading does.
    """
    require("length", length, 16)
    require("hold", hold, 1, length // 4)
    cause = arma(rng.standard_normal(length + BURN_IN), [1, -rng.uniform(0.8, 0.97)], [1])
    operator = np.pad(gain(rng, length), ((0, 0), (int(rng.integers(1, 4)), 0)))
    pair = filtered_pair(cause, operator, random_arma(rng, length, rng.uniform(0.3, 1)))
    rows = np.arange(length)
    read = np.maximum(rows - (rows + rng.integers(hold)) % hold, 0)
    return Sample(np.column_stack([cause[read], pair.values[:, 1]]), pair.adjacency)


def ring(rng: Generator, *, length: int = 2048, nodes: int = 3) -> Sample:
    """Each of `nodes` series (3, 4, 5) drives the next, and the last the first, 1 to 3 rows on."""
    require("length", length, 16)
    require("nodes", nodes, 3)
    gains = rng.uniform(0.3, 0.6, nodes) * rng.choice([-1, 1], nodes)
    lags, own = rng.integers(1, 4, nodes), rng.uniform(0, 0.35, nodes)
    values, before = rng.standard_normal((length + BURN_IN, nodes)), np.arange(nodes) - 1
    for t in range(3, len(values)):
        values[t] += own * values[t - 1] + gains * values[t - lags, before]
    edges = adjacency_of(nodes, *((node, (node + 1) % nodes) for node in range(nodes)))
    return Sample(values[BURN_IN:], edges, tuple(f"x{node}" for node in range(nodes)))


def large_graph(
    rng: Generator, *, length: int = 2048, nodes: int = 20, mean_parents: float = 2.0
) -> Sample:
    """Experiment 5's structural form on `nodes` nodes (5, 10, 20, 30), with sparser edges."""
    require("nodes", nodes, 2)
    require("mean_parents", mean_parents, 0, (nodes - 1) / 2)
    probability = 2 * mean_parents / (nodes - 1)
    return network(
        rng, length=length, min_nodes=nodes, max_nodes=nodes, edge_probability=probability
    )
