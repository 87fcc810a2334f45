"""Numeric columns that tell the time: row numbers, elapsed time, epoch seconds and the like."""

import re

import numpy as np
import pandas as pd

from tvcd.contract import FloatArray
from tvcd.errors import InputError
from tvcd.inputs.notation.dates import stamps_of
from tvcd.inputs.tables.columns import Column
from tvcd.inputs.timing.from_parts import part_name

_COUNTER_NAMES = re.compile(
    r"(index|idx|id|row|rows|rownames?|rowid|obs|observation|sample|step|timestep|tick|frame"
    r"|record|seq|period|wave|visit|t|ts|n|no|nr|i|k|ms|millis|seconds|minutes|hours|days)"
    r"( ?(no|nr|num|number|id|index|s|ms|sec|min|h))?"
)
_COMPACT_DATES = {
    6: "%Y%m",
    7: "%Y%j",
    8: "%Y%m%d",
    10: "%Y%m%d%H",
    12: "%Y%m%d%H%M",
    14: "%Y%m%d%H%M%S",
}
_SERIALS_OF_1970 = (25_569, 719_529)
_LARGEST_TIME = 1e19


def names_counter(column: Column) -> bool:
    """Whether the column is an index, or has a heading that a row number or a clock would have."""
    named = _COUNTER_NAMES.fullmatch(column.words) or part_name(column)
    return bool(named) or column.names_time or column.is_label


def counts_time(column: Column, *, leading: bool) -> bool:
    """Whether a column is a row number or a clock, and not just a variable that grows.

    The more its name and its place suggest time, the less regular its steps have to be.
    """
    values = column.values[np.isfinite(column.values)]
    if column.kind != "number" or len(values) < 3 or np.abs(values).max() > _LARGEST_TIME:
        return False
    steps = np.diff(values)
    moves = steps[steps != 0]
    if not len(moves):
        return False
    if column.names_date and (_serial_dates(values) is not None or _dates(values) is not None):
        return True
    counter = names_counter(column)
    shuffled = np.mean(np.diff(np.sort(values)) == 1) > 0.9
    if shuffled and counter:
        return True
    if max(np.mean(moves > 0), np.mean(moves < 0)) < 0.9:
        return False
    if column.names_time or column.is_label or _compact_dates(values) is not None:
        return True

    usual = np.sort(moves)[len(moves) // 2]
    error = np.abs(steps / usual - 1)
    if counter and np.mean(error <= 0.1) >= 0.6:
        return True
    # Rounding, as of 1/12 in decimal years, makes the steps uneven but keeps the line straight.
    line = np.linspace(values[0], values[-1], len(values))
    straight = np.abs(values - line).max() <= 0.02 * abs(usual)
    if straight or np.mean(error <= 1e-6) >= (0.8 if leading and steps.all() else 0.98):
        return True
    is_epoch = _epoch_dates(values) is not None and np.ptp(values) < 0.5 * values.min()
    return bool(is_epoch and (counter or (leading and not column.heading)))


def numeric_time(column: Column) -> pd.Index:
    """The column as dates if its numbers spell dates, and otherwise as it is."""
    if column.fault:
        raise InputError(column.fault)
    values = column.values
    known = np.abs(values) <= _LARGEST_TIME
    dates = _dates(values[known]) if known.any() else None
    if dates is None and column.names_date:
        dates = _serial_dates(values[known])
    if dates is not None:
        return pd.Index(pd.Series(dates, np.flatnonzero(known)).reindex(range(len(values))))
    whole = np.all((values == np.rint(values)) & (np.abs(values) < 2**53))
    return pd.Index(values.astype(np.int64) if whole else np.where(known, values, np.nan))


def _dates(values: FloatArray) -> pd.Index | None:
    compact = _compact_dates(values)
    return _epoch_dates(values) if compact is None else compact


def _compact_dates(values: FloatArray) -> pd.Index | None:
    """Numbers such as 20240131, if all of them are dates."""
    digits = len(f"{values[0]:.0f}")
    if digits not in _COMPACT_DATES or np.any(values != np.rint(values)):
        return None
    years = values // 10 ** (digits - 4)
    if years.min() < 1700 or years.max() > 2200:
        return None
    text = values.astype(np.int64).astype(str)
    dates = pd.to_datetime(text, format=_COMPACT_DATES[digits], errors="coerce")
    return None if dates.hasnans else dates


def _epoch_dates(values: FloatArray) -> pd.Index | None:
    """Seconds, or thousandths down to billionths of one, from 1970 to a date after 1985."""
    for scale in (1.0, 1e3, 1e6, 1e9):
        if np.all((values > 5e8 * scale) & (values < 4.2e9 * scale)):
            return stamps_of(np.zeros(len(values)), values / scale)
    return None


def _serial_dates(values: FloatArray) -> pd.Index | None:
    """A spreadsheet's or MATLAB's day numbers, from 1927 to 2119."""
    for origin in _SERIALS_OF_1970:
        if np.all((values - origin > -15_569) & (values - origin < 54_431)):
            return stamps_of(values - origin).round("ms")
    return None
