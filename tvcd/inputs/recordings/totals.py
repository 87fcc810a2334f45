"""Running totals, such as the rain since midnight or a meter's reading."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from tvcd.contract import BoolArray, FloatArray, IntArray
from tvcd.inputs.recordings.angles import names_angle
from tvcd.inputs.recordings.steps import differences, elapsed_on, usual_step
from tvcd.inputs.variables.observations import Observations, Variable
from tvcd.inputs.wording import quoted
from tvcd.text import count

_TOTAL = re.compile(r"(?i)total|today|daily|cum|accum|[ymwq]td|to.?date|since|so.?far|count|sum\b")
_PROBE = 20_000
_MIN_RISES = 20


def as_increments(
    variable: Variable,
    observations: Observations,
    order: IntArray | slice,
    notices: list[str],
    *,
    stated: bool,
) -> Variable:
    """A total as its increase in each row, if it is `stated` or certain to be one."""
    values = variable.values[order]
    named = bool(_TOTAL.search(variable.name))
    if not stated and (names_angle(variable) or not _resets(values[:_PROBE], named=named)):
        if _only_climbs(values[:_PROBE]) and _only_climbs(values):
            doubt = "never falls, so it may be a total. Unless the other series are totals too"
            notices.append(_advice(variable, doubt))
        return variable
    rows = np.arange(len(values))[order][~np.isnan(values)]
    values, time = variable.values[rows], observations.axis[rows]
    steps = differences(elapsed_on(time), observations.groups[rows])
    rises = np.diff(values, prepend=np.nan)
    # A meter's reading may slip back a little without starting again.
    drops = (rises < 0) & (values < -9 * rises)
    scheduled = _schedule(drops, time)
    said = f"Column {quoted(variable.name)} "
    resets = f"a running total that resets ({count(drops.sum(), 'time')}"
    resets += f", first at {observations.place(rows[drops.argmax()])})"
    if not stated and not (named and scheduled is not None):
        notices.append(_advice(variable, f"looks like {resets}. If so"))
        return variable
    rises = np.where(drops if scheduled is None else drops | scheduled, values, rises)
    increments = np.full(len(variable.values), np.nan)
    increments[rows[1:]] = np.where(steps < 1.5 * usual_step(steps), rises[1:], np.nan)
    undo = "" if stated else " To keep it as it is, pass --totals none."
    what = resets if drops.any() else "a running total"
    notices.append(f"{said}is {what}, and was replaced by its increase in each row.{undo}")
    return replace(variable, values=increments)


def _advice(variable: Variable, doubt: str) -> str:
    name = quoted(variable.name)
    return (
        f"Column {name} {doubt}, a gain for it means little: pass --totals {name} to analyse "
        "its increase in each row."
    )


def _only_climbs(values: FloatArray) -> bool:
    """Whether the values rise often and by uneven amounts, as no clock or set ramp does."""
    steps = np.diff(values[~np.isnan(values)])
    if (steps < 0).any() or len(rises := steps[steps > 0]) < _MIN_RISES:
        return False
    low, high = np.quantile(rises, [0.1, 0.9])
    return bool(high > 1.2 * low)


def _resets(values: FloatArray, *, named: bool) -> bool:
    """Whether the values climb by uneven amounts, and fall only to where one climb would reach."""
    values = values[~np.isnan(values)]
    values = values[np.diff(values, prepend=np.nan) != 0]
    steps = np.diff(values)
    rises, falls = steps[steps > 0], steps < 0
    if not falls[:-1].any() or len(rises) < max(10, (1.2 if named else 2.5) * falls.sum()):
        return False
    # A ramp or a staircase that was set climbs evenly.
    even = len(np.unique(rises.round(9))) < 3 or (rises.std() < 0.1 * rises.mean() and not named)
    if even or values.min() < 0:
        return False
    landings, peaks = values[1:][falls], values[:-1][falls]
    if np.all(np.append(values[2:], 0)[falls] >= peaks):
        return False  # A dropout, after which the total carries on.
    return bool(np.mean(landings <= rises.max()) >= 0.95 and np.median(landings / peaks) < 0.4)


def _schedule(drops: BoolArray, time: pd.Index) -> BoolArray | None:
    """The rows at which the total starts again, if it keeps to the calendar or to a count of rows.

    It need not fall there: a dry day may be followed by a wet hour.
    """
    at = np.flatnonzero(drops)
    if len(at) < 2:
        return None
    keys = []
    if isinstance(time, pd.DatetimeIndex):
        minute = time.minute * 60 + time.second
        clock = time.hour * 3600 + minute
        of_quarter = time.month % 3 * 32 + time.day
        days = time.month * 32 + time.day, of_quarter, time.day, time.day_of_week
        keys = [*(day * 86_400.0 + clock for day in days), clock, minute]
    keys.append(np.arange(len(drops)) % np.gcd.reduce(np.diff(at)))
    for key in map(np.asarray, keys):
        due = key == pd.Series(key[at]).mode()[0]
        if due[at].mean() >= 0.8 and due.mean() < 0.4:
            return due
    return None
