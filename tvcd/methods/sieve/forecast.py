"""What one series' past adds to a linear forecast of another, several rows ahead."""

from collections.abc import Collection
from functools import lru_cache

import numpy as np

from tvcd.contract import FloatArray, IntArray
from tvcd.methods.sieve.fit.selection import cholesky
from tvcd.methods.sieve.record import Record
from tvcd.numerics.scaling import median
from tvcd.numerics.splines import gram_of

_FIRST_ROW = 3
_MAX_ORIGINS = 50_000

Question = tuple[int, int, Collection[int]]
"""A cause, an effect, and the other series that are given."""


def forecast_gains(record: Record, series: FloatArray, *questions: Question) -> FloatArray:
    """What the cause's past adds to that of the effect and the given: (questions, horizons).

    A gain is the log ratio of the residual sums of squares, times the number of forecasts that do
    not overlap. If nothing is there, it is at most about chi-squared with 5 degrees of freedom.
    At horizon h the cause offers its last value and its means over h/2 to 4h rows. `series` is
    one of the record's arrays of shape (variables, time). Questions share one pass over the data.
    """
    effects = sorted({effect for _, effect, _ in questions})
    if len(effects) > 1 and record.refreshes.keys() & effects:
        return np.vstack([forecast_gains(record, series, question) for question in questions])
    origins, targets, stride = _origins(record, record.refreshes.get(effects[0]))
    widths, horizons = record.widths, record.horizons
    offered, gains = widths[widths <= 4 * horizons[-1]], np.zeros((len(questions), len(horizons)))
    if not len(origins):
        return gains
    named = {node for cause, _, given in questions for node in (cause, *given)}
    others = sorted(named.difference(effects))
    parts = [
        record.memory(series[effects], origins, widths),
        series[effects].take(targets, axis=1).reshape(-1, len(origins)),
        *([record.memory(series[others], origins, offered)] if others else []),
    ]
    design = record.centred(np.concatenate(parts), origins)
    gram = gram_of(design) + 1e-12 * np.eye(len(design))
    # The lines of the design that hold each series' means, and each effect's targets.
    lines = iter(range(len(design)))
    means = {node: [next(lines) for _ in widths.tolist()] for node in effects}
    aims = {node: [next(lines) for _ in horizons.tolist()] for node in effects}
    means |= {node: [next(lines) for _ in offered.tolist()] for node in others}
    for place, (cause, effect, given) in enumerate(questions):
        order = means[effect].copy()
        for node in (*sorted(given), cause):
            order += means[node][: len(offered)]
        if len(origins) > 2 * len(order):
            known, order = len(order) - len(offered), order + aims[effect]
            # The factor's lower right corner gives what the known pasts leave of the rest.
            rest = cholesky(gram.take(order, 0).take(order, 1))[known:, known:]
            gains[place] = _log_ratios(rest.dot(rest.T), offered, horizons)
    return np.maximum(gains, 0) * (len(origins) / np.maximum(horizons / stride, 1))


def _log_ratios(gram: FloatArray, widths: IntArray, horizons: IntArray) -> FloatArray:
    """By horizon, the log of its target's sum of squares over what its means leave of it."""
    places, identity = _matched(tuple(widths.tolist()), tuple(horizons.tolist()))
    blocks = np.where(places < 0, identity, gram.take(places))
    return np.log(blocks[:, -1, -1] / np.linalg.cholesky(blocks)[:, -1, -1] ** 2)


def _origins(record: Record, readings: IntArray | None) -> tuple[IntArray, IntArray, float]:
    """The rows to forecast from, the (horizons, origins) rows to forecast, and the usual step."""
    length = len(record.starts)
    # A held effect is forecast from one reading to a later one, so its staleness cannot count.
    fresh = np.arange(length) if readings is None else readings

    def ahead(origins: IntArray, steps: IntArray) -> IntArray:
        rows = origins + steps
        return rows if readings is None else np.append(fresh, length)[np.searchsorted(fresh, rows)]

    origins = fresh[:: -(-len(fresh) // _MAX_ORIGINS)]
    origins = origins[origins >= record.starts.take(origins) + _FIRST_ROW]
    origins = origins[ahead(origins, record.horizons[-1]) < record.stops.take(origins)]
    stride = median(origins[1:] - origins[:-1]) if len(origins) > 1 else 1
    return origins, ahead(origins, record.horizons[:, None]), stride


@lru_cache(maxsize=8)
def _matched(widths: tuple[int, ...], horizons: tuple[int, ...]) -> tuple[IntArray, FloatArray]:
    """For each horizon, the entries of a Gram matrix of means and targets that its forecast uses.

    The means come first and the target last. A mean that is not on offer has the place -1, and is
    to be taken from the identity matrix, which is returned too.
    """
    size = len(widths) + len(horizons)
    places = np.empty((len(horizons), len(widths) + 1, len(widths) + 1), np.intp)
    for number, horizon in enumerate(horizons):
        used = [width == 1 or horizon / 2 <= width <= 4 * horizon for width in widths] + [True]
        lines = np.append(np.arange(len(widths)), len(widths) + number)
        places[number] = np.where(np.outer(used, used), size * lines[:, None] + lines, -1)
    return places, np.eye(len(widths) + 1)
