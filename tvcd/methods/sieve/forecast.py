"""What one series' past adds to a linear forecast of another, several rows ahead."""

import numpy as np

from tvcd.contract import FloatArray, IntArray
from tvcd.methods.sieve.fit.selection import cholesky
from tvcd.methods.sieve.record import Record

_FIRST_ROW = 3
_MAX_ORIGINS = 50_000


def forecast_gains(
    record: Record, cause: FloatArray, effect: FloatArray, readings: IntArray | None
) -> FloatArray:
    """What the past of `cause` adds to the past of `effect`, at each of the record's horizons.

    A gain is the log ratio of the residual sums of squares, times the number of forecasts that do
    not overlap. If nothing is there, it is at most about chi-squared with 5 degrees of freedom.
    At horizon h the cause offers its last value and its means over h/2 to 4h rows. `readings` are
    the rows at which a held effect was read.
    """
    horizons, length = record.horizons, len(effect)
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
    if len(origins) <= 2 * (len(widths) + len(offered)):
        return np.zeros(len(horizons))
    pasts = record.memory(effect, origins, widths), record.memory(cause, origins, offered)
    design = record.centred(np.vstack([*pasts, effect[targets]]), origins)
    # The factor's lower right corner gives what the effect's own past leaves of the rest.
    rest = cholesky(design @ design.T + 1e-12 * np.eye(len(design)))[len(widths) :, len(widths) :]
    gram, gains = rest @ rest.T, np.empty(len(horizons))
    for place, horizon in enumerate(horizons):
        matched = (offered == 1) | ((horizon <= 2 * offered) & (offered <= 4 * horizon))
        columns = np.append(np.flatnonzero(matched), len(offered) + place)
        block = gram[columns[:, None], columns]
        gains[place] = np.log(block[-1, -1] / cholesky(block)[-1, -1] ** 2)
    overlap = np.maximum(horizons / np.median(np.diff(origins)), 1)
    return np.maximum(gains, 0) * len(origins) / overlap
