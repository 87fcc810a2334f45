"""Pairs that look like field records: varied inputs, physical responses and imperfect sensors.

Nothing here follows the paper's model. Each draw picks a kind of input, a response, a disturbance
and a way of recording, so a method cannot be fitted to one of them.
"""

from typing import Literal

import numpy as np
from numpy.random import Generator

from tvcd.contract import FloatArray, adjacency_of
from tvcd.experiments.sources.processes import BURN_IN, require
from tvcd.experiments.sources.sample import Sample
from tvcd.numerics.recursions import rational_filter

__all__ = ["realistic"]

Taps = tuple[FloatArray, FloatArray]
"""A response's numerator and denominator in the lag operator."""


def realistic(
    rng: Generator,
    *,
    link: Literal["one_way", "none", "feedback", "shared_driver"] = "one_way",
    length: int | None = None,
) -> Sample:
    """A pair with a random input, response and sensors.

    Parameters
    ----------
    link
        ``"one_way"``: x drives y. ``"none"``: they are unrelated. ``"feedback"``: each drives the
        other about as strongly. ``"shared_driver"``: they are like responses to one unobserved
        input. (A driver that reaches one series clearly first cannot be told from a one-way link.)
    length
        The number of rows. By default it is drawn, log-uniformly from 200 to 4000.
    """
    length = int(_log_uniform(rng, 200, 4000)) if length is None else length
    require("length", length, 16)
    # The system runs on a finer clock than the recorder.
    stride = int(rng.choice([1, 1, 2, 4]))
    size = (length + BURN_IN) * stride
    edges = []
    if link == "one_way":
        cause = _input(rng, size)
        pair, edges = [cause, _effect(rng, cause, _response(rng))], [(0, 1)]
    elif link == "none":
        inputs = _input(rng, size), _input(rng, size)
        pair = [_effect(rng, x, _response(rng)) if rng.random() < 0.5 else x for x in inputs]
    elif link == "feedback":
        pair, edges = _loop(rng, size, stride), [(0, 1), (1, 0)]
    else:
        driver, response = _input(rng, size), _response(rng)
        pair = [_effect(rng, driver, response) for _ in range(2)]
    blocks = np.array(pair).reshape(2, -1, stride)[:, BURN_IN:]
    readings = blocks.mean(axis=2) if rng.random() < 0.5 else blocks[:, :, 0]
    return Sample(np.column_stack([_sense(rng, row) for row in readings]), adjacency_of(2, *edges))


def _log_uniform(rng: Generator, low: float, high: float) -> float:
    return float(np.exp(rng.uniform(np.log(low), np.log(high))))


def _unit(series: FloatArray) -> FloatArray:
    return (series - series.mean()) / max(series.std(), 1e-12)


def _tank(time_constant: float) -> Taps:
    pole = np.exp(-1 / time_constant)
    return np.array([1 - pole]), np.array([1, -pole])


def _smooth(rng: Generator, size: int, low: float = 0.5, high: float = 100) -> FloatArray:
    series = rational_filter(*_tank(_log_uniform(rng, low, high)), rng.standard_normal(size))
    if rng.random() < 0.4:
        series = rational_filter(*_tank(_log_uniform(rng, 0.5, 8)), series)
    return _unit(series)


def _input(rng: Generator, size: int) -> FloatArray:
    """Smooth like the weather, bursty like rain, stepped like a set-point, or seasonal."""
    kind = rng.choice(["smooth", "bursty", "stepped", "seasonal"], p=[0.35, 0.2, 0.2, 0.25])
    if kind == "smooth":
        return _smooth(rng, size)
    if kind == "bursty":
        wet = np.maximum(_smooth(rng, size, 0.5, 6) - rng.uniform(-0.3, 1.2), 0)
        return _unit(wet * rng.gamma(2, size=size))
    if kind == "stepped":
        spell = np.cumsum(rng.random(size) < 1 / _log_uniform(rng, 2, size / 40))
        levels = (
            rng.standard_normal(size + 1) if rng.random() < 0.5 else np.resize([0.0, 1], size + 1)
        )
        return _unit(levels[spell])
    period = _log_uniform(rng, 12, size / 4)
    wave = np.cos(2 * np.pi * (np.arange(size) / period + rng.random()))
    weather = _smooth(rng, size, 0.5, period / 2)
    if rng.random() < 0.5:
        return _unit(np.maximum(wave, 0) / (1 + np.exp(-weather)))
    return _unit(wave * _log_uniform(rng, 0.5, 4) + weather)


def _response(rng: Generator) -> Taps:
    """One or two tanks, a resonance, an echo or a fading response, perhaps after a delay."""
    kind = rng.choice(["tank", "tanks", "ring", "echo", "fade"], p=[0.4, 0.2, 0.12, 0.18, 0.1])
    top, bottom = _tank(_log_uniform(rng, 0.5, 60))
    if kind == "tanks":
        bottom = np.convolve(bottom, _tank(_log_uniform(rng, 0.5, 10))[1])
    elif kind == "ring":
        radius, angle = rng.uniform(0.7, 0.97), _log_uniform(rng, 0.1, 1.5)
        bottom = np.array([1, -2 * radius * np.cos(angle), radius**2])
    elif kind == "echo":
        top, bottom = rng.dirichlet(np.ones(rng.integers(2, 6))), np.ones(1)
    elif kind == "fade":
        top = np.array([1.0, -1.0])
    delay = int(rng.choice([0, 1, int(_log_uniform(rng, 2, 16))], p=[0.5, 0.3, 0.2]))
    return np.r_[np.zeros(delay), top], bottom


def _bend(rng: Generator, series: FloatArray) -> FloatArray:
    """Most often nothing; else a saturation or a convex curve."""
    bent: list[FloatArray] = [series, np.tanh(series), np.logaddexp(0, 2 * series)]
    return _unit(bent[rng.choice(3, p=[0.7, 0.15, 0.15])])


def _effect(rng: Generator, cause: FloatArray, response: Taps) -> FloatArray:
    size = len(cause)
    gain = 1 + rng.uniform(0, 0.6) * np.cos(np.linspace(0, rng.uniform(1, 12), size) + rng.random())
    signal = _unit(rational_filter(*response, gain * _bend(rng, cause)))
    # Other inputs pass through the same system, or add to what comes out of it.
    others = _unit(rational_filter(*response, _input(rng, size))) if rng.random() < 0.5 else None
    disturbance = _smooth(rng, size) if others is None else others
    return rng.choice([-1, 1]) * _bend(rng, _unit(signal + _log_uniform(rng, 0.1, 2) * disturbance))


def _loop(rng: Generator, size: int, stride: int) -> list[FloatArray]:
    """Two tanks that feed each other, with a loop gain below 1 at every frequency."""
    top, bottom = _tank(stride * _log_uniform(rng, 0.5, 8))
    delay = np.zeros(stride * int(rng.integers(1, 4)))
    paths = [np.r_[delay, top * rng.choice([-1, 1]) * rng.uniform(0.6, 0.95)] for _ in range(2)]
    polynomial = np.polynomial.polynomial
    closed = polynomial.polysub(np.convolve(bottom, bottom), np.convolve(*paths))
    shocks = rng.standard_normal((2, size))
    return [
        _unit(rational_filter(bottom, closed, own) + rational_filter(path, closed, other))
        for path, own, other in zip(paths, shocks, shocks[::-1], strict=True)
    ]


def _sense(rng: Generator, series: FloatArray) -> FloatArray:
    """Perhaps noise, rounding and a few glitches."""
    series, size = _unit(series), len(series)
    if rng.random() < 0.6 or not series.any():
        series = series + _log_uniform(rng, 0.01, 0.4) * rng.standard_normal(size)
    if rng.random() < 0.25:
        quantum = _log_uniform(rng, 0.02, 0.3)
        series = np.round(series / quantum) * quantum
    if rng.random() < 0.1:
        series = series + (rng.random(size) < 0.003) * rng.normal(0, 5, size)
    return series
