"""Finds the columns that tell the time, and builds the time axis from them."""

from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from tvcd.errors import InputError
from tvcd.inputs.notation.dates import DAY
from tvcd.inputs.settings import ReadOptions
from tvcd.inputs.tables.columns import Column
from tvcd.inputs.tables.names import find_columns
from tvcd.inputs.tables.table import Table
from tvcd.inputs.timing.from_numbers import counts_time, names_counter, numeric_time
from tvcd.inputs.timing.from_parts import Axis, calendar_parts, clock_of, dates_of


@dataclass(frozen=True, eq=False)
class Timeline:
    """The time of each row, the columns it was built from, and all columns that tell the time."""

    time: pd.Index | None
    sources: list[Column]
    timelike: list[Column]


@dataclass
class _Candidates:
    """The axes on offer. A column that cannot be read is a fault only if no other will do."""

    dates: list[Axis] = field(default_factory=list)
    clocks: list[Axis] = field(default_factory=list)
    numbers: list[Axis] = field(default_factory=list)
    faults: list[InputError] = field(default_factory=list)

    def add(self, column: Column, read: Callable[[Column], pd.Index]) -> None:
        try:
            time = read(column)
        except InputError as fault:
            self.faults.append(fault)
            return
        kinds = {"M": self.dates, "m": self.clocks}
        kinds.get(time.dtype.kind, self.numbers).append((time, [column]))

    def best(self) -> Axis | None:
        """Dates before clocks before numbers, and an axis that tells the rows apart before any."""
        axes = [self._with_clock(axis) for axis in self.dates]
        axes += [(_past_midnight(clock), sources) for clock, sources in self.clocks]
        elapsed = [axis for axis in self.numbers if axis[1][0].names_time]
        for axis in axes + elapsed:
            if not _repeats(axis[0]):
                return axis
        if self.faults:
            raise self.faults[0]
        # A row number must not hide repeated dates. One date for the whole file is not an axis.
        axes = [axis for axis in axes if axis[0].nunique() > 1]
        return next(iter(axes + elapsed + self.numbers), None)

    def _with_clock(self, axis: Axis) -> Axis:
        dates, sources = axis
        whole_days = dates.dropna().equals(dates.dropna().normalize())
        if not (self.clocks and whole_days and _repeats(dates)):
            return axis
        clock, clock_sources = self.clocks[0]
        return dates + clock, [*sources, *clock_sources]


def find_timeline(
    table: Table,
    columns: list[Column],
    chosen: list[Column],
    options: ReadOptions,
    notices: list[str],
) -> Timeline:
    """The time axis, if there is one. `chosen` are the columns that the user asked to analyse."""
    stamped = [column for column in columns if column.kind == "stamp"]
    if isinstance(options.time_column, str) and options.time_column.lower() == "none":
        return Timeline(None, [], stamped)
    if options.time_format:
        stamped += [column for column in columns if column.kind == "text" and column.names_time]
    counters = [
        column
        for column in columns
        if (column not in chosen or names_counter(column))
        and counts_time(column, leading=column is columns[0])
    ]
    has_dates = bool(stamped) or any(column.names_date for column in counters)
    parts = calendar_parts(columns, has_dates=has_dates)
    counters = [column for column in counters if column not in parts.values()]
    timelike = [*stamped, *parts.values(), *counters]

    if options.time_column is not None:
        names = [column.name for column in columns]
        named = [columns[at] for at in find_columns(options.time_column, names, "--time-column")]
        parts = calendar_parts(named, has_dates=len(named) > 1)
        counters = [column for column in named if column.kind == "number"]
        stamped = [column for column in named if column not in (*counters, *parts.values())]
        timelike += named

    said: dict[Column, list[str]] = {column: [] for column in columns}
    candidates = _Candidates()
    for column in stamped:
        candidates.add(column, lambda each: each.stamps(table, options, said[each]))
    candidates.dates += filter(None, [dates_of(parts, table)])
    candidates.clocks += filter(None, [clock_of(parts)])
    for column in counters:
        candidates.add(column, numeric_time)
    axis = candidates.best()
    if axis is None:
        return Timeline(None, [], timelike)
    time, sources = axis
    notices += [notice for column in sources for notice in said[column]]
    return Timeline(time.rename(" + ".join(column.name for column in sources)), sources, timelike)


def _repeats(time: pd.Index) -> bool:
    """Whether the index is too coarse or too sparse to tell the rows apart, odd faults aside."""
    return time.nunique() < 0.75 * len(time)


def _past_midnight(clock: pd.Index) -> pd.Index:
    """Times of day as durations that keep growing from one day to the next."""
    seconds = clock.total_seconds().to_numpy(copy=True)
    known = ~np.isnan(seconds)
    if np.abs(seconds[known]).max(initial=0) > DAY:
        return clock
    seconds[known] = np.unwrap(seconds[known], period=DAY) - seconds[known]
    return clock + pd.to_timedelta(np.rint(seconds), unit="s")
