"""Puts rows in time order and on an even grid, so that a lag of one row is one step of time."""

from dataclasses import dataclass
from zoneinfo import ZoneInfoNotFoundError

import numpy as np
import pandas as pd

from tvcd.contract import FloatArray, IntArray
from tvcd.errors import InputError
from tvcd.inputs.notation.dates import DAY
from tvcd.inputs.settings import ReadOptions
from tvcd.inputs.tables.table import Table
from tvcd.inputs.wording import quoted
from tvcd.text import count

# One zone for each of the common rules on when the clocks change.
_ZONES = (
    "Europe/Berlin",
    "Europe/London",
    "Europe/Athens",
    "America/New_York",
    "Australia/Sydney",
    "Pacific/Auckland",
)
_AS_THEY_STAND = "pass --assume-regular to take the rows as evenly spaced"


@dataclass(frozen=True, eq=False)
class Spacing:
    """The table's `rows` in time order, the step that each is on, and the time of every step."""

    rows: IntArray
    steps: IntArray
    time: pd.Index | None


def space_rows(
    table: Table, time: pd.Index | None, options: ReadOptions, notices: list[str]
) -> Spacing:
    """Order the rows and find the gaps between them. Refuses repeats, long gaps and uneven time."""
    rows = np.arange(len(table.rows))
    if time is None:
        return Spacing(rows, rows, None)
    axis = f"time axis {quoted(time.name)}"
    rows = _timed_rows(table, time, axis, options, notices)
    moves = np.diff(_elapsed(time[rows]))
    if np.sum(moves < 0) > 3 * np.sum(moves > 0):
        rows = rows[::-1]
        notices.append(f"The rows run from newest to oldest on the {axis}, and were reversed.")
    if options.assume_regular or len(rows) < 3:
        return Spacing(rows, np.arange(len(rows)), None if time[rows].hasnans else time[rows])

    elapsed = _without_clock_changes(time[rows], notices)
    backwards = np.flatnonzero(np.diff(elapsed) < 0)
    order = np.argsort(elapsed, kind="stable")
    if len(backwards):
        notices.append(
            f"The rows are out of order on the {axis}, first at "
            f"{table.place(rows[1:][backwards][0])}, and were sorted."
        )
    rows, elapsed = rows[order], elapsed[order]
    time = time[rows]

    def between(at: int | np.integer) -> str:
        ends = (int(at), int(at) + 1)
        return " and ".join(f"{table.place(rows[end])} ({_label(time[end])})" for end in ends)

    repeats = np.flatnonzero(np.diff(elapsed) == 0)
    if len(repeats):
        raise InputError(
            f"The {axis} has {count(len(repeats), 'duplicate')}, first at {between(repeats[0])}. "
            "Keep one row for each time (with one column for each site or subject), name another "
            f"--time-column, or {_AS_THEY_STAND}."
        )
    working_days = _working_days(time, elapsed)
    lengths = _step_lengths(elapsed if working_days is None else working_days)
    strides = np.rint(lengths)
    uneven = np.abs(lengths - strides) > 0.3
    if strides.min() < 1 or uneven.mean() > 0.1:
        raise InputError(
            f"The {axis} is not evenly spaced: see {between(np.argmax(uneven | (strides < 1)))}. "
            f"Resample the data to a fixed step, or {_AS_THEY_STAND}."
        )
    if uneven.any():
        notices.append(
            f"The {axis} has {count(uneven.sum(), 'uneven step')}, first between "
            f"{between(uneven.argmax())}. Each was rounded to a whole number of steps."
        )
    if strides.max() - 1 > options.max_gap:
        raise InputError(
            f"The {axis} has a gap of {count(int(strides.max()) - 1, 'row')} between "
            f"{between(strides.argmax())}, and at most {options.max_gap} are interpolated. Raise "
            f"--max-gap, choose a stretch with --first-row and --last-row, or {_AS_THEY_STAND}."
        )
    options.check_size(rows=int(strides.sum()))
    steps = np.append(0, np.cumsum(strides)).astype(np.intp)
    if steps[-1] < len(rows):
        return Spacing(rows, steps, time)
    holidays = "" if working_days is None else f" If they are holidays, {_AS_THEY_STAND}."
    notices.append(
        f"The {axis} lacks {count(steps[-1] + 1 - len(rows), 'row')}, first between "
        f"{between(np.argmax(strides > 1))}. The values there were interpolated.{holidays}"
    )
    return Spacing(rows, steps, _filled(time, steps))


def _label(moment: object) -> str:
    return str(moment).removesuffix(" 00:00:00")


def _timed_rows(
    table: Table, time: pd.Index, axis: str, options: ReadOptions, notices: list[str]
) -> IntArray:
    """The rows to keep: all but a few at either end that have no time, as totals do not."""
    timed = np.flatnonzero(~np.asarray(time.isna()))
    if options.assume_regular or len(timed) == len(time):
        return np.arange(len(time))
    untimed = np.flatnonzero(time.isna())
    inside = untimed[(untimed > timed[0]) & (untimed < timed[-1])] if len(timed) else untimed
    if len(inside) or len(untimed) > max(options.max_gap, 5):
        raise InputError(
            f"The {axis} has no value at {table.place(np.append(inside, untimed)[0])}. "
            f"Fill it in, or {_AS_THEY_STAND}."
        )
    notices.append(
        f"Left out {count(len(untimed), 'row')} with no time at the start or the end "
        f"(first: {table.place(untimed[0])})."
    )
    return timed


def _elapsed(time: pd.Index) -> FloatArray:
    """Time since the earliest row, in seconds for dates and durations."""
    if isinstance(time, pd.DatetimeIndex | pd.TimedeltaIndex):
        return np.asarray((time - time.min()) / pd.Timedelta(seconds=1).as_unit("s"))
    return time.to_numpy(dtype=float) - time.min()


def _step_lengths(elapsed: FloatArray) -> FloatArray:
    """Each difference in units of the usual one, which for months is their mean length."""
    differences = np.diff(elapsed)
    usual = np.sort(differences)[(len(differences) - 1) // 2]
    return differences / differences[np.abs(differences - usual) <= 0.25 * usual].mean()


def _without_clock_changes(time: pd.Index, notices: list[str]) -> FloatArray:
    """Elapsed time, allowing for a local clock that skips or repeats an hour on the usual days."""
    elapsed = _elapsed(time)
    if not isinstance(time, pd.DatetimeIndex) or time.tz is not None:
        return elapsed
    usual = np.median(np.diff(elapsed))

    def faults(seconds: FloatArray) -> int:
        return int(np.sum(np.abs(np.abs(np.diff(seconds) - usual) - 3600) <= min(usual / 2, 60)))

    if not 0 < usual <= 3600 or not faults(elapsed):
        return elapsed
    first_pass = np.append(True, elapsed[1:] > np.maximum.accumulate(elapsed)[:-1])
    best = elapsed
    for zone in _ZONES:
        try:
            local = time.tz_localize(zone, ambiguous=first_pass, nonexistent="NaT")
        except (ZoneInfoNotFoundError, ValueError, OverflowError, NotImplementedError):
            continue
        if not local.hasnans and faults(_elapsed(local)) < faults(best):
            best = _elapsed(local)
    if best is not elapsed:
        notices.append(
            "The clock skips or repeats an hour where daylight saving starts or ends. "
            "Those rows were taken as consecutive."
        )
    return best


def _working_days(time: pd.Index, elapsed: FloatArray) -> FloatArray | None:
    """Days counted without weekends, if the rows are daily and never fall on a weekend."""
    if not isinstance(time, pd.DatetimeIndex) or elapsed[-1] < 14 * DAY:
        return None
    days = time.tz_localize(None).to_numpy().astype("datetime64[D]")
    apart = np.diff(days).astype(int)
    worked = np.isin(np.arange(7), time.day_of_week)
    if apart.min() < 1 or np.median(apart) != 1 or worked.all() or worked.sum() < 4:
        return None
    return np.busday_count(days[0], days, weekmask=worked.tolist()).astype(float)


def _filled(time: pd.Index, steps: IntArray) -> pd.Index:
    """The time of every step, with the absent ones placed between their neighbours."""
    every = np.arange(steps[-1] + 1)
    before = np.searchsorted(steps, every, side="right") - 1
    elapsed = _elapsed(time)
    later = np.interp(every, steps, elapsed) - elapsed[before]
    if not isinstance(time, pd.DatetimeIndex | pd.TimedeltaIndex):
        whole = time.dtype.kind == "i"
        return time[before] + (np.rint(later).astype(np.int64) if whole else later)
    if np.all(elapsed % DAY == 0):
        later = np.rint(later / DAY) * DAY
    shift = pd.TimedeltaIndex(np.rint(later * 1e6).astype("timedelta64[us]"))
    return (time[before] + shift).rename(time.name)
