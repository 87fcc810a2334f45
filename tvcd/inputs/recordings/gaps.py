"""Missing values: finds the disguised ones, interpolates short runs and refuses the rest."""

from collections.abc import Callable

import numpy as np

from tvcd.contract import BoolArray, FloatArray
from tvcd.errors import InputError
from tvcd.inputs.settings import ReadOptions
from tvcd.inputs.wording import quoted
from tvcd.text import count

Place = Callable[[int], str]
"""Names the place in the user's data of a position in a series."""

_AVOID = "choose a stretch with --first-row and --last-row, or leave the column out with --columns"


def check_finite(values: FloatArray, name: str, place: Place) -> None:
    """Refuse a column with an infinite value."""
    infinite = np.isinf(values)
    if infinite.any():
        row = int(infinite.argmax())
        raise InputError(
            f"Column {quoted(name)} has an infinite value at {place(row)}. Correct it, or pass "
            f"--missing={values[row]} to interpolate it as a missing value."
        )


def fill_gaps(
    values: FloatArray,
    inserted: BoolArray,
    names: list[str],
    place: Place,
    options: ReadOptions,
    notices: list[str],
) -> slice:
    """Interpolate the NaNs of `values`, of shape (time, variables), in place.

    `inserted` marks the rows that stand for gaps in the time axis, which have had their notice.
    Returns the stretch of rows to use: nothing can be interpolated before a column's first value
    or after its last, and cutting those rows off shifts no lag.
    """
    missing = np.isnan(values)
    if not missing.any():
        return slice(None)
    occupied = np.flatnonzero(~missing.all(axis=1))
    inner = missing[occupied[0] : occupied[-1] + 1] if len(occupied) else missing
    start = int(missing.argmin(axis=0).max())
    stop = len(values) - int(missing[::-1].argmin(axis=0).max())
    for column, name in enumerate(names):
        absent = missing[:, column]
        known = np.flatnonzero(~absent)
        runs = np.where((known[1:] > start) & (known[:-1] < stop - 1), np.diff(known) - 1, 0)
        if runs.max(initial=0) > options.max_gap:
            raise InputError(
                f"Column {quoted(name)} is missing {count(runs.max(), 'value')} in a row from "
                f"{place(int(known[runs.argmax()]) + 1)}, and at most {options.max_gap} are "
                f"interpolated. Raise --max-gap, {_AVOID}."
            )
        share = inner[:, column].mean()
        if share > options.max_missing or not len(known):
            raise InputError(
                f"Column {quoted(name)} is missing {share:.0%} of its values (first: "
                f"{place(int(absent.argmax()))}), and the limit is {options.max_missing:.0%}. "
                f"Raise --max-missing, {_AVOID}."
            )
        values[absent, column] = np.interp(np.flatnonzero(absent), known, values[known, column])
        own = np.flatnonzero((absent & ~inserted)[start:stop]) + start
        if len(own):
            notices.append(
                f"Interpolated {count(len(own), 'missing value')} in column {quoted(name)} "
                f"(first: {place(int(own[0]))}), within --max-gap {options.max_gap}."
            )
    for cut, row, end in ((start, 0, "start"), (len(values) - stop, stop, "end")):
        if cut:
            name = names[
                int((missing if end == "start" else missing[::-1]).argmin(axis=0).argmax())
            ]
            notices.append(
                f"Left out {count(cut, 'row')} at the {end} (from {place(row)}), where "
                f"column {quoted(name)} has missing values."
            )
    return slice(start, stop)
