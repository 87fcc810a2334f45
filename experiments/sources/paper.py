"""The generators of Experiments 1-5. The defaults are the paper's parameters.

Every series starts from zeros before t = 0 as far as a time-varying filter can see. In
Experiments 2, 3 and 5 the random curves stretch with `length`; in 1 and 4 their period is a
parameter, in samples.
"""

from typing import Literal

import numpy as np
from numpy.random import Generator

from tvcd.contract import BoolArray, FloatArray
from tvcd.errors import InputError
from tvcd.experiments.sources.processes import (
    BURN_IN,
    arma,
    drifting_cause,
    filtered_pair,
    gain,
    random_arma,
    require,
    smooth_filter,
)
from tvcd.experiments.sources.sample import Sample
from tvcd.numerics.operators import apply

__all__ = ["first_order", "high_order", "network", "triangle"]


def first_order(
    rng: Generator,
    *,
    length: int = 2048,
    time_scale: float = 200.0,
    amplitude: float = 0.5,
    noise_sd: float = 25.0,
    cause_sd: float = 100.0,
    bump_centre: float = 0.5,
    bump_width: float = 0.2,
) -> Sample:
    """Experiment 1: Y_t = X_t + a(t) X_{t-1} + N_t with a(t) = amplitude cos(t / time_scale).

    `time_scale` is L and `noise_sd` is sigma_N. The cause's envelope b(t) is a Gaussian bump whose
    centre and width are shares of T. Its peak is 1: a normalised density would bury X in the noise.
    """
    require("length", length, 16)
    require("time_scale", time_scale, 1e-3)
    curve = amplitude * np.cos(np.arange(length) / time_scale)
    return _first_order_pair(rng, curve, noise_sd, cause_sd, bump_centre, bump_width)


def triangle(
    rng: Generator,
    *,
    length: int = 2048,
    vertex: float = 0.25,
    time_scale: float = 200.0,
    amplitude: float = 0.5,
    noise_sd: float = 25.0,
    cause_sd: float = 100.0,
    bump_centre: float = 0.5,
    bump_width: float = 0.2,
) -> Sample:
    """Experiment 4: Experiment 1 with a triangle wave that peaks at `vertex` (b) of its period."""
    require("length", length, 16)
    require("time_scale", time_scale, 1e-3)
    require("vertex", vertex, 0, 0.999)
    phase = np.arange(length) / (2 * np.pi * time_scale) % 1
    wave = (1 - phase) / (1 - vertex)
    if vertex > 0:
        wave = np.minimum(wave, phase / vertex)
    return _first_order_pair(rng, amplitude * wave, noise_sd, cause_sd, bump_centre, bump_width)


def _first_order_pair(
    rng: Generator, curve: FloatArray, noise_sd: float, cause_sd: float, centre: float, width: float
) -> Sample:
    require("noise_sd", noise_sd, 0)
    require("cause_sd", cause_sd, 1e-300)
    require("bump_width", width, 1e-3)
    length = len(curve)
    bump = np.exp(-0.5 * ((np.arange(length) / length - centre) / width) ** 2)
    cause = bump * arma(rng.normal(0, cause_sd, length + BURN_IN), [1, -0.8, 0.4], [1])
    noise = arma(rng.normal(0, noise_sd, length + BURN_IN), [1, -0.8, 0.16], [1])
    return filtered_pair(cause, np.column_stack([np.ones(length), curve]), noise)


def high_order(
    rng: Generator,
    *,
    length: int = 2048,
    noise: Literal["stationary", "gaussian", "uniform", "student"] = "stationary",
    min_order: int = 1,
    max_order: int = 5,
    decay: float = 1.5,
    min_gain: float = 0.05,
    max_gain: float = 0.2,
    cause_sd: float = 100.0,
    noise_sd: float = 25.0,
    uniform_bound: float = 30.0,
    student_scale: float = 15.0,
    student_dof: float = 5.0,
) -> Sample:
    """Experiment 2 (stationary noise) and Experiment 3 (the three modulated noises).

    The order p is uniform on `min_order` to `max_order`, a_k(t) peaks at ``decay ** -k``, and the
    amplitude A of c(t) is uniform on [`min_gain`, `max_gain`]. Each lag draws its own polynomial
    and sinc. Experiment 3's envelope g(t) is taken as printed, without a minus sign in the
    exponent; either sign gives a uniformly modulated process.
    """
    require("min_order", min_order, 0)
    require("max_order", max_order, min_order)
    require("decay", decay, 1e-3)
    require("max_gain", max_gain, min_gain)
    require("cause_sd", cause_sd, 1e-300)
    require("noise_sd", noise_sd, 0)
    require("uniform_bound", uniform_bound, 0)
    require("student_dof", student_dof, 0.1)
    cause = drifting_cause(rng, length, cause_sd)
    order = int(rng.integers(min_order, max_order + 1))
    operator = gain(rng, length, min_gain, max_gain) * smooth_filter(rng, length, order, decay)
    if noise in ("stationary", "gaussian"):
        shocks = random_arma(rng, length, noise_sd)
    elif noise == "uniform":
        shocks = rng.uniform(-uniform_bound, uniform_bound, length)
    elif noise == "student":
        shocks = student_scale * rng.standard_t(student_dof, length)
    else:
        raise InputError(f"noise must be stationary, gaussian, uniform or student, not {noise!r}.")
    if noise != "stationary":
        shocks *= np.exp(0.5 * ((np.arange(length) / length - 0.5) / rng.uniform(0.4, 0.8)) ** 2)
    return filtered_pair(cause, operator, shocks)


def network(
    rng: Generator,
    *,
    length: int = 2048,
    form: Literal["structural", "reduced"] = "structural",
    min_nodes: int = 2,
    max_nodes: int = 5,
    edge_probability: float = 0.6,
    order: int = 2,
    min_gain: float = 0.5,
    max_gain: float = 2.0,
    min_variance: float = 5.0,
    max_variance: float = 10.0,
) -> Sample:
    """Experiment 5: a random DAG with white Gaussian noises and a smooth filter on each edge.

    The paper allows two readings. In the structural `form` each filter acts on the parent; in the
    reduced form it acts on the parent's noise. The columns come in causal order.
    """
    if form not in ("structural", "reduced"):
        raise InputError(f"form must be structural or reduced, not {form!r}.")
    require("length", length, 16)
    require("min_nodes", min_nodes, 2)
    require("max_nodes", max_nodes, min_nodes)
    require("edge_probability", edge_probability, 0, 1)
    require("order", order, 0)
    require("max_gain", max_gain, min_gain)
    require("min_variance", min_variance, 1e-300)
    require("max_variance", max_variance, min_variance)
    nodes = int(rng.integers(min_nodes, max_nodes + 1))
    adjacency: BoolArray = np.triu(rng.random((nodes, nodes)) < edge_probability, 1)
    noises = rng.normal(0, np.sqrt(rng.uniform(min_variance, max_variance, nodes)), (length, nodes))
    values = noises.copy()
    inputs = values if form == "structural" else noises
    filters = {}
    for effect, cause in np.argwhere(adjacency.T).tolist():
        operator = gain(rng, length, min_gain, max_gain) * smooth_filter(rng, length, order)
        values[:, effect] += apply(operator, inputs[:, cause])
        filters[cause, effect] = operator
    return Sample(values, adjacency, tuple(f"x{node}" for node in range(nodes)), filters)
