"""The working series of one data set, as the fit and the witnesses take them."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from tvcd.contract import FloatArray, IntArray
from tvcd.methods.sieve.fit.models import Models
from tvcd.methods.sieve.fit.panel import less_levels, recording_lengths, typical_length
from tvcd.methods.sieve.prepare.cycles import remove_cycles
from tvcd.methods.sieve.prepare.readings import refresh_rows, remove_glitches

_WIDTHS = (1, 2, 3, 4, 8, 16, 32, 64, 128, 256)
_HORIZONS = (1, 2, 4, 8)
_ENOUGH_ROWS = 150
"""With fewer, even a correlation of 0.3 between the shocks is often missed."""
_ENOUGH_CHANGES = 30
_OWN_CYCLES = 200
"""From this many rows, a recording is searched for cycles by itself."""


class Record:
    """Standardised `series` of shape (variables, time), in recordings that start at `breaks`.

    Attributes
    ----------
    whole, acyclic : (variables, time)
        The series less each recording's level, with and without their fixed cycles.
    periods
        The periods of the cycles that were taken out, in rows.
    changes, glitches : (variables,)
        How often each series changes, and how many of its readings were replaced as stray.
    refreshes
        For each series that is held between readings, the rows of its readings.
    typical_length
        The length of the recording that a typical row is in.
    starts, stops : (time,)
        The first row of each row's recording, and the row after its last.
    models
        The equations of the `acyclic` series.
    """

    def __init__(
        self, series: FloatArray, max_lag: int, breaks: Sequence[int] = (), deseason: bool = True
    ) -> None:
        self.breaks = tuple(breaks)
        lengths = recording_lengths(series.shape[1], breaks)
        self.typical_length = typical_length(lengths)
        self.stops = lengths.cumsum().repeat(lengths)
        self.starts = self.stops - lengths.repeat(lengths)
        cleaned, self.glitches = remove_glitches(self.centred(series), max_lag)
        self.whole = self.centred(cleaned)
        self.acyclic, self.periods = self._without_cycles() if deseason else (self.whole, [])
        self.changes = np.array([np.count_nonzero(row[1:] != row[:-1]) for row in series])
        held = {node: refresh_rows(row) for node, row in enumerate(series)}
        self.refreshes = {node: rows for node, rows in held.items() if rows is not None}
        self.models = Models(self.acyclic, max_lag, breaks)

    @cached_property
    def widths(self) -> IntArray:
        """The numbers of rows over which `memory` averages."""
        return np.array([w for w in _WIDTHS if w <= max(self.typical_length / 5, 8)])

    @cached_property
    def horizons(self) -> IntArray:
        """How many rows ahead forecasts look."""
        longest = min(max(len(self.starts) // 25, 2), max(self.typical_length // 7, 1))
        return np.array([h for h in _HORIZONS if h <= longest])

    def informative(self, nodes: Sequence[int]) -> bool:
        """Whether finding no link among `nodes` means anything: a moderate one would have shown."""
        changes = self.changes[list(nodes)].min()
        return bool(self.models.panel.n >= _ENOUGH_ROWS and changes >= _ENOUGH_CHANGES)

    def centred(self, values: FloatArray, rows: IntArray | None = None) -> FloatArray:
        """`values`, given at all rows or at the ascending `rows`, less each recording's mean."""
        if not self.breaks:
            return values - values.sum(axis=-1, keepdims=True) / values.shape[-1]
        starts = self.starts if rows is None else self.starts[rows]
        return less_levels(values, np.unique(starts, return_counts=True)[1])

    def residuals(self, design: FloatArray, rows: IntArray | None = None) -> FloatArray:
        """What least squares leaves of the first line of `design`, given the others and levels."""
        design = self.centred(design, rows)
        gram = design @ design.T
        return design[0] - np.linalg.lstsq(gram[1:, 1:], gram[1:, 0], rcond=1e-12)[0] @ design[1:]

    def memory(self, series: FloatArray, rows: IntArray, widths: IntArray) -> FloatArray:
        """The means of the last `widths` values up to each of `rows`: (variables * widths, rows).

        `series` is (variables, time). A few means cover a long past. Near a recording's start they
        take the values that there are.
        """
        sums, stops = np.zeros((len(series), series.shape[1] + 1)), rows + 1
        series.cumsum(axis=1, out=sums[:, 1:])
        counts = np.minimum(widths[:, None], stops - self.starts.take(rows))
        means = sums.take(stops - counts, axis=1)
        np.subtract(sums.take(stops, axis=1)[:, None], means, means)
        means /= counts.astype(float)
        return means.reshape(-1, len(rows))

    def _without_cycles(self) -> tuple[FloatArray, list[float]]:
        # A cycle's phase does not carry over a break. Short recordings can only show a course that
        # they all follow, which is a cycle of the joined series.
        split = self.breaks if self.typical_length >= _OWN_CYCLES else ()
        parts = [remove_cycles(part) for part in np.split(self.whole, split, axis=1)]
        periods = max((periods for _, periods in parts), key=len)
        if not periods:
            return self.whole, []
        return self.centred(np.hstack([rest for rest, _ in parts])), periods
