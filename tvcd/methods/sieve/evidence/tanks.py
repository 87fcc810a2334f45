"""Whether an effect looks like its cause, smoothed by a tank: a first-order lag.

A forecast of the next row is ruled by the readings' noise, and hardly shows a slow link. These fits
leave the effect's own past out, as an engineer's output-error model does.
"""

from functools import lru_cache

import numpy as np

from tvcd.contract import FloatArray
from tvcd.methods.sieve.evidence.nested import Nested
from tvcd.methods.sieve.evidence.table import Table
from tvcd.methods.sieve.evidence.views import View, less_swell
from tvcd.numerics.recursions import carry_over
from tvcd.numerics.scaling import unit

_TIMES = np.array([1.0, 3, 9, 27])
"""The tanks' time constants, in the view's rows."""
_STEP, _SWELL = 4, 64
_RIDGE = 1e-4


def measure_tanks(table: Table, view: View) -> None:
    """Add fits of each effect on its cause's tanks: less a trend, less its swell, and changes."""
    lines = tanks_of(view)
    count, size, n = lines.shape
    flat, trends = lines.reshape(-1, n), _trends(n)
    sets = flat - flat @ trends.T @ trends, less_swell(flat, _SWELL), np.diff(flat[:, ::_STEP])
    grams = np.array([each @ each.T / each.shape[1] for each in map(unit, sets)])
    grams += _RIDGE * np.eye(count * size)
    causes, effects = size * table.causes[:, None] + np.arange(size), size * table.effects[:, None]
    nested = Nested(grams, np.hstack([causes, effects])[None], np.full((len(sets), 1), n))
    alike = np.arctanh(0.99 * grams[:, causes, effects])
    best = np.take_along_axis(alike, np.abs(alike).argmax(axis=2, keepdims=True), axis=2)
    alike *= np.sign(best)
    found = {f"tank {place}": alike[..., place] for place in range(size)}
    found |= {
        "tanks leave": nested.logs[..., -1],
        "quick tanks gain": np.sqrt(nested.gain(1, 3).clip(0)),
        "tanks gain": np.sqrt(nested.gain(1, size).clip(0)),
        "best tank gain": np.sqrt(np.abs(best[..., 0]) - np.abs(alike[..., 0])),
    }
    table.of_pairs.add((f"slow_order/{x}," for x in ("levels", "swings", "changes")), found)


@lru_cache(maxsize=8)
def _trends(n: int) -> FloatArray:
    """A slope and a bend on `n` rows, as orthonormal lines."""
    time = np.linspace(-1, 1, n)
    return unit(np.array([time, time * time])) / n**0.5


def tanks_of(view: View) -> FloatArray:
    """Each series, and what each tank makes of it: (variables, 1 + tanks, time).

    A tank starts each recording at its first value. One that is slower than the view's reach
    stays at 0.
    """
    series, starts = view.series, view.lengths.cumsum() - view.lengths
    keeps = np.exp(-1 / _TIMES[view.reach >= _TIMES, None]).repeat(series.shape[1], axis=1)
    keeps[:, starts] = 0
    # No tank keeps anything at its start, so they can all be filled one after the other.
    inflows = (1 - keeps) * series[:, None]
    filled = carry_over(keeps.ravel(), inflows.reshape(len(series), -1)).reshape(inflows.shape)
    lines = np.zeros((len(series), 1 + len(_TIMES), series.shape[1]))
    lines[:, 0], lines[:, 1 : len(keeps) + 1] = series, filled
    return lines
