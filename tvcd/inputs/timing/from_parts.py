"""Dates and times of day that are spread over columns such as year, month, day and hour."""

import re
from itertools import takewhile

import numpy as np
import pandas as pd
import pyarrow as pa

from tvcd.contract import FloatArray
from tvcd.errors import InputError
from tvcd.inputs.notation.dates import full_year, month_number, stamps_of
from tvcd.inputs.tables.columns import Column
from tvcd.inputs.tables.table import Table

Axis = tuple[pd.Index, list[Column]]
"""A time for each row, and the columns that it was built from."""

# Each part's lowest and highest value, and its headings.
_PARTS = {
    "year": (0, 9999, "year yr yyyy yy jahr annee ano anno"),
    "quarter": (1, 4, "quarter qtr"),
    "month": (1, 12, "month mon mo mm monat mois mes"),
    "week": (1, 53, "week wk"),
    "day": (1, 31, "day dy dd tag jour dia"),
    "day_of_year": (1, 366, "doy dayofyear yday jday"),
    "weekday": (0, 7, "weekday dayofweek dow"),
    "hour": (0, 24, "hour hr hh stunde heure hora"),
    "minute": (0, 59, "minute min mn"),
    "second": (0, 60, "second sec ss"),
    "digits": (0, 240_000, "time hhmm hhmmss"),
}
_BY_HEADING = {name: part for part, (*_, names) in _PARTS.items() for name in names.split()}
_SECONDS = {"hour": 3600.0, "minute": 60.0, "second": 1.0}
_WITHIN_YEAR = (("month", "day"), ("day_of_year",), ("week",), ("month",), ("quarter",), ())


def part_name(column: Column) -> str | None:
    """The part of a date that the column's heading names, if any."""
    if re.search("[0-9]", column.heading):
        return None
    return _BY_HEADING.get(column.words.replace(" ", ""))


def calendar_parts(columns: list[Column], *, has_dates: bool) -> dict[str, Column]:
    """The columns that are parts of a date. Alone, "min" or "hr" is more likely a measurement."""
    if not any(column.heading for column in columns):
        return _unnamed_parts(columns)
    parts: dict[str, Column] = {}
    for column in columns:
        part = part_name(column)
        if part == "month" and {"month", "hour"} <= parts.keys():
            part = "minute"  # YY MM DD hh mm
        if part and part not in parts and _behaves_as(part, column):
            parts[part] = column
    cycles = any(_cycles(_values(column)) for column in parts.values())
    return parts if has_dates or len(parts) > 1 or cycles or "digits" in parts else {}


def _unnamed_parts(columns: list[Column]) -> dict[str, Column]:
    """Without a header, a leading column of years and the finer parts that follow it."""
    if not columns or not np.all((columns[0].values >= 1700) & (columns[0].values <= 2200)):
        return {}
    for order in (("year", "month", "day", "hour", "minute"), ("year", "day_of_year", "hour")):
        pairs = zip(order, columns, strict=False)
        parts = dict(takewhile(lambda pair: _behaves_as(*pair), pairs))
        if len(parts) > 1:
            return parts
    return {}


def _cycles(values: FloatArray) -> bool:
    """Whether the values count in ones and wrap round, as the hours of the day do."""
    steps = np.diff(values)
    return bool(np.mean(steps == 1) > 0.7 and np.any(steps < 0))


def dates_of(parts: dict[str, Column], table: Table) -> Axis | None:
    """Dates from a year and whichever finer parts there are."""
    if "year" not in parts:
        return None
    year = _values(parts["year"])
    used = next(choice for choice in _WITHIN_YEAR if parts.keys() >= set(choice))
    past = {part: _values(parts[part]) - 1 if part in used else 0 * year for part in _PARTS}
    months = (full_year(year) - 1970) * 12 + past["month"] + 3 * past["quarter"]
    first = np.datetime64("1970-01") + months.astype("timedelta64[M]")
    days = (first.astype("datetime64[D]") - np.datetime64("1970-01-01")) / np.timedelta64(1, "D")
    if "week" in used:
        days += 3 - (days + 6) % 7 + 7 * past["week"]  # ISO weeks: 4 January is in week 1.
    dates = stamps_of(days + past["day"] + past["day_of_year"])
    overflow = np.asarray(dates.day <= past["day"])
    if overflow.any():
        raise InputError(
            f"The year, month and day at {table.place(overflow.argmax())} are not a date. "
            "Correct them, or pass --time-column none and choose the variables with --columns."
        )
    return dates, [parts[part] for part in ("year", *used)]


def clock_of(parts: dict[str, Column]) -> Axis | None:
    """Times of day from columns of hours, minutes and seconds, or from digits such as 1330."""
    if used := [part for part in _SECONDS if part in parts]:
        seconds = sum(_values(parts[part]) * _SECONDS[part] for part in used)
    elif "digits" in parts:
        used, digits = ["digits"], _values(parts["digits"])
        largest = np.nanmax(digits)
        digits = digits * (10_000 if largest <= 24 else 100 if largest <= 2400 else 1)
        seconds = digits // 10_000 * 3600 + digits // 100 % 100 * 60 + digits % 100
    else:
        return None
    return pd.to_timedelta(seconds, unit="s"), [parts[part] for part in used]


def _values(column: Column) -> FloatArray:
    if column.kind != "text" or not isinstance(column.cells, pa.Array):
        return column.values
    encoded = column.cells.dictionary_encode()
    numbers = [
        int(word[1]) if re.fullmatch("[Qq][1-4]", word) else month_number(word) or np.nan
        for word in encoded.dictionary.to_pylist()
    ]
    return np.array(numbers, dtype=float)[encoded.indices.to_numpy()]


def _behaves_as(part: str, column: Column) -> bool:
    values = _values(column)
    values = values[~np.isnan(values)]
    low, high, _ = _PARTS[part]
    if not len(values) or np.any((values < low) | (values > high) | (values != np.rint(values))):
        return False
    if column.words == part:
        return True  # Only abbreviations, such as "min" and "mm", have other meanings.
    steps = np.diff(values)
    if part == "digits":
        # Unlike a plain count, a clock's digits jump from 59 to 100, or wrap round at midnight.
        jumps = (values.max() >= 100 and len(np.unique(steps)) > 1) or _cycles(values)
        if not jumps or np.any(values % 100 >= 60) or np.any(values // 100 % 100 >= 60):
            return False
    # A calendar stands still or moves on by its usual step, except where it wraps round.
    _, counts = np.unique(steps[steps != 0], return_counts=True)
    return bool(counts.max(initial=0) >= 0.62 * counts.sum() or len(np.unique(values)) == 2)
