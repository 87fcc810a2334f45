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
_MEAN, _ACROSS = np.full(_SLICES, 1 / _SLICES), np.linspace(-1, 1, _SLICES)
"""The weights of the slices in a mean, and in a trend."""
_POINTS = 2400
"""About so many points are plotted over all pairs, and at least `_LEAST` for each."""
_LEAST = 200


def measure_scatter(table: Table, sets: Mapping[str, FloatArray]) -> None:
    """Add, for sets of (variables, time) series, how the effect spreads about a slice's line."""
    n = min(series.shape[1] for series in sets.values())
    points = min(max(_POINTS // len(table.causes), _LEAST), n) // _SLICES * _SLICES
    rows = np.linspace(0, n - 1, points).astype(np.intp)
    values = unit(np.array([series.take(rows, 1) for series in sets.values()]))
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
    logs, sizes = np.log(variances), np.log(np.abs(y).sum(axis=3) / size + 0.02) @ _MEAN
    skews = sign[..., None] * np.vecdot(y * y, y) / size / variances**1.5
    entropy = np.log(widths + 1e-5) @ _MEAN / 2
    found = {
        "left": np.log(variances @ _MEAN),
        "typically left": logs @ _MEAN,
        "size": sizes,
        "fanning": logs @ _ACROSS / 5,
        "bulging": logs @ (_ACROSS**2 - 0.4) / 3,
        "skewness": np.arcsinh(skews @ _MEAN),
        "skewness trend": np.arcsinh(skews @ _ACROSS / 4),
        "entropy": entropy,
        "code length": sizes + entropy,
        "top rise": sign * (heights[..., -1] - heights[..., -3]),
        "bottom rise": sign * (heights[..., 2] - heights[..., 0]),
    }
    table.of_pairs.add((f"mixing/slices of {name}," for name in sets), found)
