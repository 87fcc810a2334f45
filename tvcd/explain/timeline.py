"""Drawing along the user's time axis. No line crosses from one recording into the next."""

import numpy as np
import pandas as pd
from matplotlib import dates
from matplotlib.axes import Axes

from tvcd.answer import Answer
from tvcd.contract import FloatArray, IntArray
from tvcd.text import plot_text

_BINS = 1000
_SMOOTH_POINTS = 400
_MAX_MARKED_RECORDINGS = 60
_MAX_LABELLED_RECORDINGS = 10


def is_timed(result: Answer) -> bool:
    """Whether rows are drawn at their times. Groups, whose clocks restart, lie side by side."""
    time = result.time
    if time is None or result.groups:
        return False
    is_clock = isinstance(time, pd.PeriodIndex | pd.DatetimeIndex | pd.TimedeltaIndex)
    return is_clock or pd.api.types.is_numeric_dtype(time)


def positions(result: Answer, rows: IntArray) -> np.ndarray:
    """Where `rows` lie on the horizontal axis."""
    if result.time is None or not is_timed(result):
        return rows
    time = result.time[rows]
    if isinstance(time, pd.PeriodIndex):
        return time.to_timestamp().to_numpy()
    if isinstance(time, pd.DatetimeIndex):
        return time.tz_localize(None).to_numpy()
    if isinstance(time, pd.TimedeltaIndex):
        return time.total_seconds().to_numpy()
    return time.to_numpy(dtype=float)


def stretches(result: Answer, rows: IntArray) -> list[IntArray]:
    """The positions in `rows`, which ascend, split by recording."""
    return np.split(np.arange(len(rows)), _starts(result, rows))


def trace(axes: Axes, result: Answer, series: FloatArray, colour: str) -> None:
    """Draw a series that has a value for every row."""
    rows = extreme_rows(series)
    axes.plot(*_broken(result, rows, series[rows]), color=colour, linewidth=0.6)


def draw_curve(
    axes: Axes,
    result: Answer,
    at: IntArray,
    values: FloatArray,
    *band: FloatArray,
    colour: str,
    label: str | None = None,
) -> None:
    """Draw smooth `values` that are given at the rows `at`, and any band's lower and upper edge."""
    rows, kept = smooth_points(result, at)
    times, line, *edges = _broken(result, rows, *(curve[kept] for curve in (values, *band)))
    axes.plot(times, line, color=colour, label=label)
    if edges:
        axes.fill_between(times, edges[0], edges[-1], color=colour, alpha=0.18, linewidth=0)


def smooth_points(result: Answer, at: IntArray) -> tuple[IntArray, IntArray]:
    """Enough rows to draw a smooth curve that is given at the rows `at`, and their places in it."""
    if len(at) == 1:  # A curve given at one time is constant.
        starts = np.array([0, *result.breaks, len(result.values)])
        rows = np.unique([starts[:-1], starts[1:] - 1])
        return rows, np.zeros_like(rows)
    starts = _starts(result, at)
    evenly = np.linspace(0, len(at) - 1, _SMOOTH_POINTS).astype(int)
    kept = np.unique(np.concatenate([evenly, starts - 1, starts]))
    return at[kept], kept


def extreme_rows(series: FloatArray) -> IntArray:
    """The rows that keep the outline of a long `series`: each stretch's lowest and highest."""
    if len(series) <= 4 * _BINS:
        return np.arange(len(series))
    width = -(-len(series) // _BINS)
    blocks = np.pad(series, (0, -len(series) % width), constant_values=np.nan).reshape(-1, width)
    missing = np.isnan(blocks)
    lowest = np.where(missing, np.inf, blocks).argmin(axis=1)
    highest = np.where(missing, -np.inf, blocks).argmax(axis=1)
    starts = np.arange(0, len(series), width)
    return np.unique(np.concatenate([starts + lowest, starts + highest]))


def label_time(axes: Axes, result: Answer) -> None:
    """Give the horizontal axis its range, ticks and name."""
    time = result.time
    ends = positions(result, np.array([0, len(result.values) - 1]))
    axes.set_xlim(*ends)
    if result.groups:
        _label_recordings(axes, result)
    elif time is None or not is_timed(result):
        axes.set_xlabel("row")
    else:
        label = "time" if time.name is None else plot_text(str(time.name))
        axes.set_xlabel(label + " (seconds)" * isinstance(time, pd.TimedeltaIndex))
    if ends.dtype.kind == "M":
        locator = dates.AutoDateLocator(minticks=3, maxticks=7)
        axes.xaxis.set_major_locator(locator)
        axes.xaxis.set_major_formatter(dates.ConciseDateFormatter(locator))


def _label_recordings(axes: Axes, result: Answer) -> None:
    edges = np.array([0, *result.breaks, len(result.values)]) - 0.5
    every = -(-len(result.groups) // _MAX_LABELLED_RECORDINGS)
    labels = [plot_text(str(label), 10) for label in result.groups[::every]]
    axes.set_xticks(((edges[:-1] + edges[1:]) / 2)[::every], labels)
    axes.set_xlabel("recordings, side by side")
    if len(result.groups) <= _MAX_MARKED_RECORDINGS:
        for shared in axes.get_shared_x_axes().get_siblings(axes):
            for start, stop in zip(edges[1:-1:2], edges[2::2], strict=True):
                shared.axvspan(start, stop, color="#f0f1f3", linewidth=0, zorder=-1)


def _starts(result: Answer, rows: IntArray) -> IntArray:
    """The positions in `rows` at which another recording has begun."""
    return np.flatnonzero(np.diff(np.searchsorted(result.breaks, rows, side="right"))) + 1


def _broken(result: Answer, rows: IntArray, *curves: FloatArray) -> list[np.ndarray]:
    """The positions of `rows` and the curves there, with a NaN, which lifts the pen, at a break."""
    starts = _starts(result, rows)
    times = positions(result, np.insert(rows, starts, rows[starts]))
    return [times, *(np.insert(curve.astype(float), starts, np.nan) for curve in curves)]
