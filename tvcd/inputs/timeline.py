"""Finds the columns that tell the time, and builds the time axis from them."""

import re
import unicodedata
from dataclasses import dataclass

import numpy as np
import pandas as pd
import pyarrow as pa

from tvcd.contract import FloatArray
from tvcd.errors import InputError
from tvcd.inputs.columns import Column
from tvcd.inputs.dates import DAY, month_number, stamps_of
from tvcd.inputs.naming import find_columns
from tvcd.inputs.settings import ReadOptions
from tvcd.inputs.table import Table, listed, quoted

_PART_NAMES = {
    "year": "year yr yyyy yy jahr annee ano anno",
    "quarter": "quarter qtr",
    "month": "month mon mo mm monat mois mes",
    "week": "week wk",
    "day": "day dy dd tag jour dia",
    "day_of_year": "doy dayofyear yday jday",
    "weekday": "weekday dayofweek dow",
    "hour": "hour hr hh stunde heure hora",
    "minute": "minute min mn",
    "second": "second sec ss",
}
_PARTS = {name: part for part, names in _PART_NAMES.items() for name in names.split()}
_PART_RANGES = {"year": (0, 9999), "quarter": (1, 4), "month": (1, 12), "week": (1, 53)}
_PART_RANGES |= {"day": (1, 31), "day_of_year": (1, 366), "weekday": (0, 7)}
_PART_RANGES |= {"hour": (0, 24), "minute": (0, 59), "second": (0, 60)}
_SECONDS = {"hour": 3600.0, "minute": 60.0, "second": 1.0}
_DATE_WORDS = re.compile(r"\b(date|datetime|timestamp|datum|fecha|epoch|unix|unixtime|日期|дата)\b")
_TIME_WORDS = re.compile(r"\b(time|elapsed|zeit|temps|tiempo|时间|время)\b")
_COUNTER_NAMES = re.compile(
    r"(unnamed|level|index|idx|id|row|rows|rownames?|rowid|obs|observation|sample|step|timestep"
    r"|tick|frame|record|seq|period|t|ts|n|no|nr|i|k|ms|millis|seconds|minutes|hours|days)"
    r"( ?(no|nr|num|number|id|index|s|ms|sec|min|h))?|"
)
_COMPACT_DATES = {6: "%Y%m", 8: "%Y%m%d", 10: "%Y%m%d%H", 12: "%Y%m%d%H%M", 14: "%Y%m%d%H%M%S"}
_EXCEL_1970 = 25_569


@dataclass(frozen=True, eq=False)
class Timeline:
    """The time of each row, the columns it was built from, and all columns that tell the time."""

    time: pd.Index | None
    sources: list[Column]
    timelike: list[Column]


def find_timeline(
    table: Table,
    columns: list[Column],
    chosen: list[Column],
    options: ReadOptions,
    notices: list[str],
) -> Timeline:
    """The time axis, if there is one. `chosen` are the columns that the user asked to analyse."""
    names = [column.name for column in columns]
    if str(options.time_column).lower() == "none" and options.time_column is not None:
        return Timeline(None, [], [column for column in columns if column.kind == "stamp"])
    stamped = [column for column in columns if column.kind == "stamp"]
    if options.time_format:
        stamped += [column for column in columns if column.kind == "text" and names_time(column)]
    parts = _calendar_parts(columns, bool(stamped))
    counters = [
        column
        for column in columns
        if _counts_time(column, leading=column is columns[0])
        and (column not in chosen or names_time(column) or column.is_label)
    ]
    timelike = [*stamped, *(part for part in parts.values() if part not in chosen), *counters]

    if options.time_column is not None:
        named = [columns[at] for at in find_columns(options.time_column, names, "--time-column")]
        parts = _calendar_parts(named, True) if len(named) > 1 else {}
        numeric = [column for column in named if column.kind == "number"]
        counters = [] if options.time_format and numeric[0:1] and numeric[0].cells else numeric
        stamped = [column for column in named if column not in (*counters, *parts.values())]
        timelike += named
    time, sources = _build(table, stamped, parts, counters, options, notices)
    if time is None:
        return Timeline(None, [], timelike)
    label = " + ".join(column.name for column in sources)
    return Timeline(time.rename(label), sources, [*timelike, *sources])


def names_time(column: Column) -> bool:
    """Whether the column's heading speaks of a date or a time."""
    words = _words(column)
    return bool(_DATE_WORDS.search(words) or _TIME_WORDS.search(words))


def _words(column: Column) -> str:
    """The heading's words, in lower case, without accents or a unit in brackets."""
    heading = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=.)[(\[].*", " ", column.heading)
    plain = re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", heading.lower()))
    return " ".join(re.findall(r"[^\W\d_]+", plain))


def _part_values(column: Column) -> FloatArray:
    if column.kind != "text" or not isinstance(column.cells, pa.Array):
        return column.values
    encoded = column.cells.dictionary_encode()
    numbers = [
        int(word[1]) if re.fullmatch("[Qq][1-4]", word) else month_number(word) or np.nan
        for word in encoded.dictionary.to_pylist()
    ]
    return np.array(numbers, dtype=float)[encoded.indices.to_numpy()]


def _calendar_parts(columns: list[Column], has_dates: bool) -> dict[str, Column]:
    """Columns such as year, month and hour. Alone, "min" or "hr" is more likely a measurement."""
    parts: dict[str, Column] = {}
    for column in columns:
        part = _PARTS.get(_words(column).replace(" ", ""))
        if part == "month" and "month" in parts and "hour" in parts:
            part = "minute"  # YY MM DD hh mm
        if part is None or part in parts or re.search("[0-9]", column.heading):
            continue
        values = _part_values(column)
        values = values[~np.isnan(values)]
        low, high = _PART_RANGES[part]
        if len(values) and np.all((values >= low) & (values <= high) & (values == values.round())):
            # A calendar stands still or moves on by a usual step, apart from when it wraps round.
            steps = np.diff(values)
            _, counts = np.unique(steps[steps != 0], return_counts=True)
            if counts.max(initial=0) >= 0.45 * counts.sum():
                parts[part] = column
    return parts if has_dates or len(parts) > 1 else {}


def _counts_time(column: Column, *, leading: bool) -> bool:
    """Whether a numeric column is a row number or a clock, and not just a variable that grows."""
    values = column.values[np.isfinite(column.values)]
    if column.kind != "number" or len(values) < 3 or np.abs(values).max() > 1e19:
        return False
    steps = np.diff(values)
    moves = steps[steps != 0]
    if not len(moves):
        return False
    one_way = max(np.mean(moves > 0), np.mean(moves < 0)) >= 0.9
    words = _words(column)
    if names_time(column) and (one_way or _DATE_WORDS.search(words)):
        return True
    # An unnamed column beside named ones is a saved index. In a file with no header it is not.
    counter_name = bool(_COUNTER_NAMES.fullmatch(words) or words.replace(" ", "") in _PARTS)
    usual = np.sort(moves)[len(moves) // 2]
    even = np.mean(np.abs(steps - usual) <= 1e-6 * abs(usual))
    if column.is_label or (counter_name and column.heading):
        ordered = np.diff(np.sort(values))
        nearly_even = np.mean(np.abs(steps - usual) <= 0.1 * abs(usual)) >= 0.6
        whole = bool(np.all(values == values.round()))
        if (one_way and (nearly_even or column.is_label)) or (
            whole and np.mean(ordered == 1) > 0.9
        ):
            return True
    line = np.linspace(values[0], values[-1], len(values))
    straight = np.abs(values - line).max() <= 0.02 * abs(usual)
    if len(values) >= 8 and (straight or (one_way and even >= (0.8 if leading else 0.98))):
        return True
    if not one_way:
        return False
    is_epoch = leading and not column.heading and _epoch_dates(values) is not None
    return (is_epoch and np.ptp(values) < 0.5 * values.min()) or _compact_dates(values) is not None


def _compact_dates(values: FloatArray) -> pd.Index | None:
    """Numbers such as 20240131, if all of them are dates."""
    if not np.all((values >= 170_001) & (values < 2.2e13) & (values == values.round())):
        return None
    digits = len(str(int(values[0])))
    years = values // 10 ** (digits - 4)
    if digits not in _COMPACT_DATES or years.min() < 1700 or years.max() > 2200:
        return None
    dates = pd.to_datetime(
        values.astype(np.int64).astype(str), format=_COMPACT_DATES[digits], errors="coerce"
    )
    return None if dates.isna().any() else dates


def _epoch_dates(values: FloatArray) -> pd.Index | None:
    """Seconds, or thousandths down to billionths of one, from 1970 to a date after 1985."""
    for scale in (1.0, 1e3, 1e6, 1e9):
        if np.all((values > 5e8 * scale) & (values < 4.2e9 * scale)):
            return stamps_of(np.zeros(len(values)), values / scale)
    return None


def _numeric_time(column: Column, notices: list[str]) -> pd.Index:
    values = column.numbers(notices)
    known = np.isfinite(values) & (np.abs(values) < 1e19)
    dates = _compact_dates(values[known]) if known.any() else None
    if dates is None:
        dates = _epoch_dates(values[known])
    serial = np.all((values[known] > 10_000) & (values[known] < 80_000))
    if dates is None and serial and re.search("dat[eu]", _words(column)):
        dates = stamps_of(values[known] - _EXCEL_1970).round("ms")
    if dates is not None:
        return pd.Index(pd.Series(dates, np.flatnonzero(known)).reindex(range(len(values))))
    whole = known.all() and np.all((values == values.round()) & (np.abs(values) < 2**53))
    return pd.Index(values.astype(np.int64) if whole else np.where(known, values, np.nan))


def _from_parts(parts: dict[str, FloatArray], table: Table) -> tuple[pd.Index, list[str]]:
    """Dates from a year and whichever finer parts there are, with the parts that were used."""
    year = parts["year"]
    if np.nanmax(year) < 100:
        year = year + np.where(year >= 69, 1900, 2000)
    choices: tuple[list[str], ...]
    choices = (["month", "day"], ["day_of_year"], ["week"], ["month"], ["quarter"], [])
    used = next(choice for choice in choices if set(choice) <= set(parts))
    value = {part: parts[part] if part in used else np.ones(len(year)) for part in _PART_RANGES}
    months = (year - 1970) * 12 + value["month"] - 1 + 3 * (value["quarter"] - 1)
    first = np.datetime64("1970-01") + months.astype("timedelta64[M]")
    days = (first.astype("datetime64[D]") - np.datetime64("1970-01-01")) / np.timedelta64(1, "D")
    if used == ["week"]:
        days += 3 - (days + 6) % 7 + 7 * (value["week"] - 1)  # ISO weeks: 4 January is in week 1.
    dates = stamps_of(days + value["day"] + value["day_of_year"] - 2)
    overflow = np.asarray(dates.day < value["day"])
    if overflow.any():
        raise InputError(
            f"The year, month and day at {table.place(overflow.argmax())} are not a date. "
            "Correct them, or pass --time-column none and choose the variables with --columns."
        )
    return dates, ["year", *used]


def _build(
    table: Table,
    stamped: list[Column],
    parts: dict[str, Column],
    counters: list[Column],
    options: ReadOptions,
    notices: list[str],
) -> tuple[pd.Index | None, list[Column]]:
    """The best axis on offer: dates before numbers, and one that tells rows apart before any."""
    said: dict[Column, list[str]] = {column: [] for column in stamped}
    axes: list[tuple[pd.Index, list[Column]]] = []
    clocks: list[tuple[pd.Index, list[Column]]] = []
    faults = []
    for column in stamped:
        try:
            stamps = column.stamps(table, options, said[column])
        except InputError as fault:
            faults.append(fault)
            continue
        (clocks if isinstance(stamps, pd.TimedeltaIndex) else axes).append((stamps, [column]))
    values = {part: _part_values(column) for part, column in parts.items()}
    if "year" in parts:
        dates, used = _from_parts(values, table)
        axes.append((dates, [parts[part] for part in used]))
    if units := [part for part in _SECONDS if part in parts]:
        seconds = sum(values[part] * _SECONDS[part] for part in units)
        clocks.append((pd.to_timedelta(seconds, unit="s"), [parts[part] for part in units]))
    numeric = [(_numeric_time(column, []), [column]) for column in counters if not column.fault]
    axes += [axis for axis in numeric if isinstance(axis[0], pd.DatetimeIndex)]

    if clocks:
        clock, clock_sources = clocks[0]
        for at, (dates, sources) in enumerate(axes):
            if _repeats(dates) and (dates.dropna() == dates.dropna().normalize()).all():
                axes[at] = (dates + clock, [*sources, *clock_sources])
        axes.append((_past_midnight(clock), clock_sources))
    # Row numbers come last: they say how the file was saved, and a date says when things happened.
    plain = [axis for axis in numeric if not isinstance(axis[0], pd.DatetimeIndex)]
    plain.sort(key=lambda axis: not names_time(axis[1][0]))
    distinct = [axis for axis in axes if not _repeats(axis[0])]
    if not distinct:
        if faults:
            raise faults[0]
        for column in counters:
            column.numbers([])
        # A date on which the whole file was recorded or exported is not an axis.
        axes = [axis for axis in axes if axis[0].nunique() > 1]
    if not (distinct or axes or plain):
        if parts and len(parts) > 1:
            notices.append(
                f"The columns {listed(quoted(part.name) for part in parts.values())} give no full "
                "date, so the rows were taken in the order stored."
            )
        return None, []
    finer = [axis for axis in plain if names_time(axis[1][0]) and not _repeats(axis[0])]
    time, sources = (distinct or finer or axes or plain)[0]
    notices += [notice for column in sources for notice in said.get(column, [])]
    return time, sources


def _repeats(time: pd.Index) -> bool:
    """Whether the index is too coarse or too sparse to tell the rows apart, odd faults aside."""
    return time.nunique() < 0.75 * len(time)


def _past_midnight(clock: pd.Index) -> pd.Index:
    """Times of day as durations that keep growing from one day to the next."""
    seconds = clock.total_seconds().to_numpy(copy=True)
    known = ~np.isnan(seconds)
    if seconds[known].max(initial=0) > DAY:
        return clock
    seconds[known] = np.unwrap(seconds[known], period=DAY) - seconds[known]
    return clock + pd.to_timedelta(np.rint(seconds), unit="s")
