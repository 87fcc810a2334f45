"""The scatter plot of each pair, cut into slices of its cause.

An effect lies along a curve of its cause, and falls below it while it is switched off. Slices of
the effect show neither.
"""

from collections.abc import Mapping

import numpy as np

from tvcd.contract import FloatArray
from tvcd.methods.sieve.evidence.table import Table
from tvcd.numerics.scaling import unit

_SLICES = 10
_POINTS = 2400
"""About so many points are plotted over all pairs, and at least `_LEAST` for each."""
_LEAST = 200


def measure_scatter(table: Table, sets: Mapping[str, FloatArray]) -> None:
    """Add, for sets of (variables, time) series, how the effect spreads about a slice's line."""
    n = min(series.shape[1] for series in sets.values())
    points = min(max(_POINTS // len(table.causes), _LEAST), n) // _SLICES * _SLICES
    rows = np.linspace(0, n - 1, points).astype(np.intp)
    values = unit(np.array([series[:, rows] for series in sets.values()]))
    # Short integers sort fastest, and keep the values equal that a change of units would part.
    # A z-score among so few points is under 35, so none overflows.
    order = (900 * values).round().astype(np.int16).argsort(axis=2, kind="stable")[:, table.causes]
    starts = points * np.arange(len(sets) * table.count).reshape(len(sets), -1, 1)
    x, y = (
        values.take(starts[:, ends] + order).reshape(*order.shape[:2], _SLICES, -1)
        for ends in (table.causes, table.effects)
    )
    sign = np.tanh(10 * table.flat(values @ values.mT) / points)
    size, heights = x.shape[3], y.sum(axis=3) / x.shape[3]
    x, y = x - x.sum(axis=3, keepdims=True) / size, y - heights[..., None]
    widths = np.vecdot(x, x) / size
    y -= x * (np.vecdot(x, y) / size / (widths + 1e-3))[..., None]
    variances = np.vecdot(y, y) / size + 1e-3
    logs, sizes = np.log(variances), np.log(np.abs(y).mean(axis=3) + 0.02).mean(axis=2)
    skews = sign[..., None] * np.vecdot(y * y, y) / size / variances**1.5
    entropy, across = np.log(widths + 1e-5).mean(axis=2) / 2, np.linspace(-1, 1, _SLICES)
    found = {
        "left": np.log(variances.mean(axis=2)),
        "typically left": logs.mean(axis=2),
        "size": sizes,
        "fanning": logs @ across / 5,
        "bulging": logs @ (across * across - 0.4) / 3,
        "skewness": np.arcsinh(skews.mean(axis=2)),
        "skewness trend": np.arcsinh(skews @ across / 4),
        "entropy": entropy,
        "code length": sizes + entropy,
        "top rise": sign * (heights[..., -1] - heights[..., -3]),
        "bottom rise": sign * (heights[..., 2] - heights[..., 0]),
    }
    table.of_pairs.add((f"mixing/slices of {name}," for name in sets), found)
