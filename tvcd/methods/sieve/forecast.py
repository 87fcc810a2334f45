"""What one series' past adds to a linear forecast of another, several rows ahead."""

from collections.abc import Collection

import numpy as np

from tvcd.contract import FloatArray
from tvcd.methods.sieve.fit.selection import cholesky
from tvcd.methods.sieve.record import Record

_FIRST_ROW = 3
_MAX_ORIGINS = 50_000


def forecast_gains(
    record: Record, series: FloatArray, cause: int, effect: int, given: Collection[int]
) -> FloatArray:
    """What the past of `cause` adds to that of `effect` and `given`, at each horizon.

    A gain is the log ratio of the residual sums of squares, times the number of forecasts that do
    not overlap. If nothing is there, it is at most about chi-squared with 5 degrees of freedom.
    At horizon h the cause offers its last value and its means over h/2 to 4h rows. `series` is
    one of the record's arrays of shape (variables, time).
    """
    horizons, length, readings = record.horizons, series.shape[1], record.refreshes.get(effect)
    # A held effect is forecast from one reading to a later one, so its staleness cannot count.
    fresh = np.arange(length) if readings is None else readings
    origins = fresh[:: -(-len(fresh) // _MAX_ORIGINS)]
    targets = origins + horizons[:, None]
    if readings is not None:
        targets = np.append(fresh, length)[np.searchsorted(fresh, targets)]
    inside = (origins >= record.starts[origins] + _FIRST_ROW) & (
        targets[-1] < record.stops[origins]
    )
    origins, targets = origins[inside], targets[:, inside]
    widths, offered = record.widths, record.widths[record.widths <= 4 * horizons[-1]]
    spans = [(effect, widths), *((node, offered) for node in sorted(given)), (cause, offered)]
    known = len(widths) + len(given) * len(offered)
    if len(origins) <= 2 * (known + len(offered)):
        return np.zeros(len(horizons))
    pasts = [record.memory(series[node], origins, span) for node, span in spans]
    design = record.centred(np.vstack([*pasts, series[effect][targets]]), origins)
    # The factor's lower right corner gives what the known pasts leave of the rest.
    rest = cholesky(design @ design.T + 1e-12 * np.eye(len(design)))[known:, known:]
    gram, gains = rest @ rest.T, np.empty(len(horizons))
    for place, horizon in enumerate(horizons):
        matched = (offered == 1) | ((horizon <= 2 * offered) & (offered <= 4 * horizon))
        columns = np.append(np.flatnonzero(matched), len(offered) + place)
        block = gram[columns[:, None], columns]
        gains[place] = np.log(block[-1, -1] / cholesky(block)[-1, -1] ** 2)
    overlap = np.maximum(horizons / np.median(np.diff(origins)), 1)
    return np.maximum(gains, 0) * len(origins) / overlap
