"""Pairs with no direction to find. A method that names one is wrong."""

import numpy as np
from numpy.random import Generator

from tvcd.contract import FloatArray, adjacency_of
from tvcd.experiments.sources.paper import first_order, high_order
from tvcd.experiments.sources.processes import (
    drifting_cause,
    drifting_filter,
    paper_time,
    random_arma,
    require,
)
from tvcd.experiments.sources.sample import Sample
from tvcd.numerics.operators import apply

__all__ = ["constant_link", "feedback", "hidden_driver", "independent"]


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
