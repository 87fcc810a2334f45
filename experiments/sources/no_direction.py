"""Pairs with no direction to find. A method that names one is wrong."""

from typing import Literal

import numpy as np
from numpy.random import Generator

from tvcd.contract import FloatArray, adjacency_of
from tvcd.experiments.sources.paper import first_order, high_order
from tvcd.experiments.sources.processes import (
    BURN_IN,
    arma,
    drifting_cause,
    drifting_filter,
    paper_time,
    random_arma,
    require,
)
from tvcd.experiments.sources.sample import Sample
from tvcd.numerics.operators import apply

__all__ = ["constant_link", "feedback", "hidden_driver", "independent", "shared_cycle", "sparse"]


def independent(rng: Generator, *, length: int = 2048) -> Sample:
    """Two unrelated nonstationary series, each a cause or an effect of Experiment 1 or 2.

    Two draws from Experiment 1 share their envelope, which tempts tests on the variance.
    """

    def draw() -> FloatArray:
        source = first_order if rng.random() < 0.5 else high_order
        return source(rng, length=length).values[:, rng.integers(2)]

    return Sample(np.column_stack([draw(), draw()]), adjacency_of(2))


def constant_link(rng: Generator, *, length: int = 2048) -> Sample:
    """White Gaussian series with a constant same-time link, which both directions fit exactly."""
    require("length", length, 16)
    first, noise = rng.standard_normal((2, length))
    second = rng.choice([-1, 1]) * rng.uniform(0.3, 2.0) * first + noise
    return Sample(np.column_stack([first, second]), adjacency_of(2))


def feedback(rng: Generator, *, length: int = 2048, coupling: float = 0.4) -> Sample:
    """Each series drives the other one step later, with a gain that drifts around `coupling`."""
    require("coupling", coupling, 0, 0.44)  # Keeps every row's absolute sum below 1.
    time = paper_time(length)[:, None]
    wave = np.cos(time / rng.uniform(200, 800, 2) + rng.uniform(0, 2 * np.pi, 2))
    cross = coupling * rng.choice([-1, 1], 2) * (1 + 0.5 * wave)
    own = rng.uniform(-0.3, 0.3, 2)
    values = rng.standard_normal((length, 2)) * rng.uniform(0.7, 1.4, 2)
    for t in range(1, length):
        values[t] += own * values[t - 1] + cross[t] * values[t - 1, ::-1]
    return Sample(values, adjacency_of(2, (0, 1), (1, 0)))


def hidden_driver(rng: Generator, *, length: int = 2048, noise_sd: float = 25.0) -> Sample:
    """Two Experiment 2 effects of one cause that is not observed."""
    require("noise_sd", noise_sd, 0)
    driver = drifting_cause(rng, length)
    effects = [
        apply(drifting_filter(rng, length), driver) + random_arma(rng, length, noise_sd)
        for _ in range(2)
    ]
    return Sample(np.column_stack(effects), adjacency_of(2))


def sparse(
    rng: Generator, *, length: int = 1000, form: Literal["counts", "alarms", "spells"] = "counts"
) -> Sample:
    """Two unrelated series that are mostly zero.

    They are rare Poisson counts, 0/1 alarms that stay on for a few rows, or noise that is active
    in a few spells of each series' own.
    """
    require("length", length, 16)

    def draw() -> FloatArray:
        rate = np.exp(rng.uniform(np.log(0.01), np.log(0.2)))
        if form == "counts":
            return rng.poisson(rate, length).astype(float)
        if form == "alarms":
            onsets = rng.random(length) < rate / 2
            return (np.convolve(onsets, np.ones(rng.integers(1, 6)))[:length] > 0).astype(float)
        active = np.zeros(length)
        for start in rng.integers(length, size=rng.integers(1, 5)):
            active[start : start + int(length * rng.uniform(0.03, 0.2)) + 1] = 1
        return active * (rng.choice([0, 3]) + rng.standard_normal(length))

    def varied() -> FloatArray:
        while not np.ptp(series := draw()):
            pass
        return series

    return Sample(np.column_stack([varied(), varied()]), adjacency_of(2))


def shared_cycle(rng: Generator, *, length: int = 1095, repeats: float = 3.0) -> Sample:
    """Two unrelated series with a cycle of one period, seen only `repeats` times (2, 3, 4).

    Each has its own phase, amplitude, second harmonic and autoregressive noise.
    """
    require("length", length, 16)
    require("repeats", repeats, 2, length // 8)
    angle = 2 * np.pi * repeats * np.arange(length) / length

    def draw() -> FloatArray:
        first, second = rng.uniform(0, 2 * np.pi, 2)
        cycle = np.cos(angle + first) + rng.uniform(0, 0.4) * np.cos(2 * angle + second)
        noise = arma(rng.standard_normal(length + BURN_IN), [1, -rng.uniform(0, 0.9)], [1])
        return np.exp(rng.uniform(0, np.log(10))) * cycle + noise / noise.std()

    return Sample(np.column_stack([draw(), draw()]), adjacency_of(2))
