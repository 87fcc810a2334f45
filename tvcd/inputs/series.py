"""From a user's data to series that are checked and ready for a method."""

import os
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from tvcd.contract import FloatArray
from tvcd.inputs.formats.files import read_path, read_stream
from tvcd.inputs.formats.grid import Grid
from tvcd.inputs.recordings import checks, gaps
from tvcd.inputs.recordings.spacing import space_rows
from tvcd.inputs.settings import Names, ReadOptions
from tvcd.inputs.tables.columns import Column, read_columns
from tvcd.inputs.tables.frames import table_of
from tvcd.inputs.tables.layout import find_table
from tvcd.inputs.tables.names import find_columns
from tvcd.inputs.tables.table import Table
from tvcd.inputs.timing.axis import find_timeline
from tvcd.inputs.variables.choice import choose_variables
from tvcd.inputs.variables.codes import mask_codes
from tvcd.options import check_options


@dataclass(frozen=True, eq=False)
class TimeSeries:
    """Series that passed every check.

    Attributes
    ----------
    values : (time, variables)
        Finite, and within each recording evenly spaced and oldest first. A copy that shares
        nothing with the source.
    names
        One per column, all different.
    time
        The time of each row, if the source has a time axis.
    notices
        A sentence for each thing that was left out, filled in, reordered or guessed.
    breaks
        The rows, ascending, at which a new recording starts: another group, or the same one after
        a long gap.
    units
        Each column's unit, or None where the source gives none.
    step
        One row's duration: an offset for months and working days, a number on a numeric axis,
        and None without a time axis.
    groups
        The label of each recording, one more than `breaks`. Empty if the rows are not grouped.
    source
        The name of the file or files, without folders. Empty for data in memory.
    """

    values: FloatArray
    names: tuple[str, ...]
    time: pd.Index | None = None
    notices: tuple[str, ...] = ()
    breaks: tuple[int, ...] = ()
    units: tuple[str | None, ...] = ()
    step: pd.Timedelta | pd.DateOffset | float | None = None
    groups: tuple[str, ...] = ()
    source: str = ""

    def __post_init__(self) -> None:
        if not self.units:
            object.__setattr__(self, "units", (None,) * len(self.names))

    def positions(self, names: Names, flag: str) -> list[int]:
        """The columns with these `names`, found as ``--columns`` finds them. Errors cite `flag`."""
        return find_columns(names, list(self.names), flag)


def read_series(data: Any, **options: Any) -> TimeSeries:
    """Read and check a table of time series.

    Parameters
    ----------
    data
        A path, an open file, a DataFrame, a mapping of columns, or an array of shape
        (time, variables).
    **options
        The fields of `ReadOptions`, such as ``columns=["rain", "flow"]`` or ``max_gap=10``.

    Raises
    ------
    InputError
        If the data are unusable or ambiguous. The message names the cause and a remedy.
    """
    settings = ReadOptions(**check_options(ReadOptions, options, "reading data"))
    notices: list[str] = []
    if isinstance(data, str | os.PathLike):
        data = read_path(data, settings, notices)
    elif hasattr(type(data), "read") or hasattr(data, "readinto"):
        data = read_stream(data, settings, notices)
    table = (find_table if isinstance(data, Grid) else table_of)(data, settings, notices)
    del data
    return _series_of(table, settings, notices)


def _series_of(table: Table, options: ReadOptions, notices: list[str]) -> TimeSeries:
    if options.columns is None or len(table.rows) < checks.MIN_ROWS:
        checks.check_orientation(len(table.rows), len(table.names) * bool(len(table.rows)))
    checks.check_length(len(table.rows))
    columns = read_columns(table, options)
    chosen = []
    if options.columns is not None:
        found = find_columns(options.columns, [column.name for column in columns], "--columns")
        chosen = [columns[position] for position in found]
    timeline = find_timeline(table, columns, chosen, options, notices)
    variables = choose_variables(columns, chosen, timeline, notices)
    names = [column.name for column in variables]
    stored = np.column_stack([_numbers(column, table, options, notices) for column in variables])

    time = timeline.time
    if options.last_row is None and checks.is_total(stored):
        notices.append(f"Left out {table.place(-1)}, which is the total of the rows above it.")
        table, time = table.take(np.arange(len(stored) - 1)), None if time is None else time[:-1]
    spacing = space_rows(table, time, options, notices)
    values = np.full((spacing.steps[-1] + 1, len(names)), np.nan)
    values[spacing.steps] = stored[spacing.rows]
    inserted = np.ones(len(values), dtype=bool)
    inserted[spacing.steps] = False

    def place(step: int) -> str:
        row = spacing.rows[np.searchsorted(spacing.steps, step, side="right") - 1]
        return ("the gap after " if inserted[step] else "") + table.place(row)

    stretch = gaps.fill_gaps(values, inserted, names, place, options, notices)
    values = values[stretch]
    checks.check_length(len(values))
    checks.check_distinct(values, names, notices)
    time = None if spacing.time is None else spacing.time[stretch]
    return TimeSeries(values, tuple(names), time, tuple(notices))


def _numbers(column: Column, table: Table, options: ReadOptions, notices: list[str]) -> FloatArray:
    values = column.numbers(notices)
    gaps.check_finite(values, column.name, table.place)
    checks.check_scale(values, column.name)
    return values if options.keep_codes else mask_codes(values, column.name, table.place, notices)
