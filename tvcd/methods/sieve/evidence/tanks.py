"""Whether an effect looks like its cause, smoothed by a tank: a first-order lag.

A forecast of the next row is ruled by the readings' noise, and hardly shows a slow link. These fits
leave the effect's own past out, as an engineer's output-error model does.
"""

import numpy as np

from tvcd.contract import FloatArray
from tvcd.methods.sieve.evidence.forecasts import Nested
from tvcd.methods.sieve.evidence.table import Table
from tvcd.methods.sieve.evidence.views import View, less_swell
from tvcd.numerics.recursions import unwhiten
from tvcd.numerics.scaling import unit

_TIMES = np.array([1.0, 3, 9, 27])
"""The tanks' time constants, in the view's rows."""
_STEP, _SWELL = 4, 64
_RIDGE = 1e-4


def measure_tanks(table: Table, view: View) -> None:
    """Add fits of each effect on its cause's tanks: less a trend, less its swell, and changes."""
    lines = tanks_of(view)
    count, size, n = lines.shape
    time = np.linspace(-1, 1, n)
    trends = unit(np.array([time, time * time])) / n**0.5
    flat = lines.reshape(-1, n)
    sets = flat - flat @ trends.T @ trends, less_swell(flat, _SWELL), np.diff(flat[:, ::_STEP])
    grams = np.array([each @ each.T / each.shape[1] for each in map(unit, sets)])
    grams += _RIDGE * np.eye(count * size)
    causes, effects = size * table.causes[:, None] + np.arange(size), size * table.effects[:, None]
    nested = Nested(grams, np.hstack([causes, effects])[None], np.full((len(sets), 1), n))
    alike = np.arctanh(0.99 * grams[:, causes, effects])
    best = np.take_along_axis(alike, np.abs(alike).argmax(axis=2, keepdims=True), axis=2)
    found = {f"tank {place}": (alike * np.sign(best))[..., place] for place in range(size)}
    found |= {
        "tanks leave": nested.logs[..., -1],
        "quick tanks gain": np.sqrt(nested.gain(1, 3).clip(0)),
        "tanks gain": np.sqrt(nested.gain(1, size).clip(0)),
        "best tank gain": np.sqrt(np.abs(best[..., 0]) - np.abs(alike[..., 0])),
    }
    table.of_pairs.add((f"slow_order/{x}," for x in ("levels", "swings", "changes")), found)


def tanks_of(view: View) -> FloatArray:
    """Each series, and what each tank makes of it: (variables, 1 + tanks, time).

    A tank starts each recording at its first value. One that is slower than the view's reach
    stays at 0.
    """
    series, starts = view.series, view.lengths.cumsum() - view.lengths
    lines = np.zeros((len(series), 1 + len(_TIMES), series.shape[1]))
    lines[:, 0] = series
    ages = np.arange(1, series.shape[1] + 1) - starts.repeat(view.lengths)
    for place, time in enumerate(_TIMES[view.reach >= _TIMES], 1):
        pole = np.exp(-1 / time)
        filled = unwhiten(np.array([1, -pole]), series.T).T * (1 - pole)
        excess = filled[:, starts - 1] * (starts > 0) - series[:, starts]
        fading = np.exp(np.maximum(ages / -time, -40))
        lines[:, place] = filled - excess.repeat(view.lengths, axis=1) * fading
    return lines
