"""Evidence beyond second moments: lopsided laws, bent and joint links, and kinds of reading."""

from collections.abc import Mapping

import numpy as np

from tvcd.contract import BoolArray, FloatArray
from tvcd.methods.sieve.evidence.forecasts import partial_correlations
from tvcd.methods.sieve.evidence.table import Table
from tvcd.methods.sieve.evidence.views import BENT, LAGS, LINES, NOW, View
from tvcd.numerics.scaling import unit

_PARTNERS = 10
_AT_MEAN = 1e-5
"""A series may rest at its mean, and rounding must not say that it is above it."""


def measure_same_time(table: Table, sets: Mapping[str, FloatArray]) -> None:
    """Add, for each set of (variables, time) series, how a same-time fit depends on its cause.

    In the true direction of a linear link, neither the residual nor its square follows any
    function of the cause. In the other, they do unless the series are Gaussian.
    """
    moments, upper, tails = map(np.array, zip(*map(_moments, sets.values()), strict=True))
    # Each is (shape of the cause, set, cause, effect).
    means, seconds, mixed = moments.transpose(1, 2, 0, 3, 4)
    rho, nodes = means[0], np.arange(table.count)
    own, own_square = (each[..., nodes, nodes, None] for each in (means, seconds))
    left, sign = 1.001 - np.minimum(rho * rho, 1), np.sign(rho)
    bends = (means - rho * own)[1:] / np.sqrt(left * (1.001 - np.minimum(own[1:] ** 2, 1)))
    spreads = (seconds - 2 * rho * mixed + rho * rho * own_square)[:2] / left
    found = {
        "correlation": rho,
        "partial": partial_correlations(rho.astype(float))[1],
        "square": sign * bends[0],
        "saturation": sign * bends[1],
        "rise": sign * bends[2],
        "fanning": spreads[0],
        "bulging": spreads[1],
        "square, net": sign * (bends[0] - bends[0].mT),
        "rise, net": sign * (means[3] - means[3].mT),
        "upper, net": sign * (upper - upper.mT),
    }
    roots = np.sqrt([[series.shape[1]] for series in sets.values()])
    scores = np.arcsinh(table.flat(np.array(list(found.values()))) * roots)
    prefixes = [f"mixing/{name}" for name in sets]
    table.of_pairs.add(prefixes, dict(zip(found, scores, strict=True)))
    laws = {
        "skewness": np.arcsinh(3 * own_square[0, ..., 0]),
        "peakedness": tails[:, 0],
        "kurtosis": np.log(tails[:, 1] + 0.1),
    }
    table.of_series.add(prefixes, laws)


def _moments(series: FloatArray) -> tuple[FloatArray, FloatArray, FloatArray]:
    """All that `measure_same_time` needs of one set's rows.

    These are the means of four shapes of each cause times each effect, its square, and both series;
    the correlations while the cause is high; and each series' mean log square and fourth power.
    """
    x, n = unit(series.astype(np.float32).clip(-6, 6)), series.shape[1]
    squares, rising, powers = x * x, np.maximum(x, 0), series * series
    shapes = unit(np.array([x, squares, np.tanh(1.5 * x), rising * rising / (1.5 + rising)]))
    causes, mixed = shapes.reshape(-1, n), (shapes * x).reshape(-1, n)
    moments = np.array([causes.dot(x.T), causes.dot(squares.T), mixed.dot(x.T)])
    high = (x > _AT_MEAN).astype(np.float32)
    sizes = (high.dot(squares.T) + 1e-6) * np.vecdot(rising, x)[:, None]
    tails = np.array([np.log(np.maximum(squares, 1e-3)).sum(axis=1), np.vecdot(powers, powers)])
    upper = rising.dot(x.T) / np.sqrt(sizes + 1e-6)
    return moments.reshape(3, len(shapes), len(x), -1) / n, upper, tails / n


def measure_readings(table: Table, series: FloatArray, acyclic: FloatArray) -> None:
    """Add what marks a set input, a count, a held sensor, a trend or a cycle."""
    n = series.shape[1]
    x, ranked = unit(series), np.sort(series.round(7), axis=1)
    changes = x[:, 1:] - x[:, :-1]
    sizes = np.abs(changes)
    still = sizes < 1e-7
    time = unit(np.arange(n, dtype=float))
    floor, ceiling = (_counts(ranked == ranked[:, end, None]) / n for end in (0, -1))
    found = {
        "still": _counts(still) / n,
        "changes": np.log(n - _counts(still)),
        "levels": np.log((_counts(ranked[:, 1:] != ranked[:, :-1]) + 1) / n),
        "resting": np.sqrt(np.maximum(floor, ceiling)),
        "steady": _counts(np.abs(changes[:, 1:] - changes[:, :-1]) < 1e-7) / n,
        "trend": np.abs(x @ time / n),
        "acyclic": np.log(np.vecdot(acyclic, acyclic) / (np.vecdot(series, series) + 1e-9) + 1e-4),
        "largest": np.log(sizes.max(axis=1) ** 2 / (np.vecdot(changes, changes) + 1e-9) + 1e-4),
    }
    table.of_series.add(["mixing/"], found)
    cycles = series - acyclic
    cycles /= np.sqrt(np.vecdot(cycles, cycles) + 1e-4 * n)[:, None]
    turns = cycles[:, 1:] - cycles[:, :-1]
    speeds = np.sqrt(np.vecdot(turns, turns) + 1e-9)
    alike = cycles @ cycles.T
    ahead = np.sign(alike) * ((cycles[:, 1:] + cycles[:, :-1]) @ turns.T) / (2 * speeds)
    table.of_series.add(["slow_order/cycle"], {"speed": np.log(speeds + 1e-3)})
    phases = {"in step": table.flat(np.abs(alike)), "ahead": table.flat(ahead)}
    table.of_pairs.add(["slow_order/cycles"], phases)
    # Series that stand still together share an outage, or one of them gates the other.
    rests = unit(still.astype(np.float32))
    table.of_pairs.add(["mixing/"], {"still together": table.flat(rests @ rests.T / n)})


def _counts(marks: BoolArray) -> FloatArray:
    """How many marks each line has."""
    return np.array([np.count_nonzero(line) for line in marks], float)


def measure_products(table: Table, view: View, likeliness: FloatArray) -> None:
    """Add whether the cause acts jointly with another series, or with the effect itself."""
    count, n, nodes = table.count, view.n, np.arange(table.count)
    lines = LAGS[:2] + BENT[:1] if 3 * count < n / 3 else LAGS[:1]
    places, past = (LINES * nodes[:, None] + lines).ravel(), view.lines[:, lines].reshape(-1, n)
    gram = view.gram[places[:, None], places] + (len(places) / n) ** 2 / 10 * np.eye(len(places))
    weights = np.linalg.solve(gram, view.gram[places[:, None], LINES * nodes])
    rests = np.tanh(unit(view.lines[:, NOW] - weights.T @ past).astype(np.float32) / 3)
    ranking = np.argsort(-likeliness.T, axis=1)[:, : min(count, _PARTNERS) - 1]
    partners = np.hstack([nodes[:, None], ranking])
    midway = (view.lines[:, NOW] + view.lines[:, 1]) / 2
    found = []
    for values in (view.lines[:, 1], midway):
        x = unit(values.clip(-4, 4)).astype(np.float32)
        weighted = x[partners] * rests[:, None]
        scores = weighted @ x.T / np.sqrt(np.square(weighted) @ np.square(x).T + 1e-3)
        # The axes are (effect, partner, cause). A cause's square is a bend, not a product.
        squares = np.square(scores) * (partners[:, :, None] != nodes)
        others = squares[:, 1:]
        found.append([squares[:, 0].T, others.max(axis=1).T, others.sum(axis=1).T])
    stack = np.log1p(table.flat(np.array(found))).swapaxes(0, 1)
    names = ("with the effect", "with another", "with all others")
    prefixes = ("time_order/product", "time_order/midway product")
    table.of_pairs.add(prefixes, dict(zip(names, stack, strict=True)))
