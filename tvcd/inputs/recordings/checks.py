"""Checks that series can support an answer. None depends on their units."""

import numpy as np

from tvcd.contract import FloatArray
from tvcd.errors import InputError
from tvcd.inputs.variables.choice import is_constant
from tvcd.inputs.wording import listed, quoted
from tvcd.text import count

MIN_ROWS = 10
"""No method can work with fewer rows. Each has a higher minimum of its own."""

# The part of a column, in standard deviations, that the columns before it leave unexplained.
_COLLINEAR = 1e-5
_NEARLY_COLLINEAR = 2e-3
# Methods take squares and fourth powers, which must stay within double precision.
_LARGEST_SCALE = 1e60


def check_orientation(rows: int, columns: int) -> None:
    """Refuse a table with more series than time points."""
    if columns > max(rows, 4):
        raise InputError(
            f"The table has {count(columns, 'column')} but only {count(rows, 'row')}, so it "
            "looks transposed. Time must run down the rows: if each row is a series, pass "
            "--transpose; otherwise choose a few variables with --columns."
        )


def check_length(rows: int) -> None:
    """Refuse series that are too short for any method."""
    if rows < MIN_ROWS:
        raise InputError(
            f"The series are too short: {count(rows, 'row')} of data. No method works with "
            f"fewer than {MIN_ROWS}, and most need a hundred or more. Supply longer series."
        )


def is_total(values: FloatArray) -> bool:
    """Whether the last row of `values`, of shape (time, variables), is the sum of those above."""
    last, above = values[-1], values[:-1]
    # Rounding may blur the sum, but then the row must stand out in at least one column.
    sums = np.abs(np.nansum(above, axis=0) - last) <= 1e-3 * np.abs(last)
    return bool(sums.all() and np.any(np.abs(last) > np.abs(np.nan_to_num(above)).max(axis=0)))


def check_scale(values: FloatArray, name: str) -> None:
    """Refuse a column whose values are too large or too small to compute with."""
    largest = np.abs(np.nan_to_num(values)).max()
    if largest > _LARGEST_SCALE or 0 < largest < 1 / _LARGEST_SCALE:
        raise InputError(
            f"The largest value in column {quoted(name)} is {largest:.3g} in size, too extreme to "
            "compute with. Change its units, or list it with --missing if it is a code."
        )


def check_distinct(values: FloatArray, names: list[str], notices: list[str]) -> None:
    """Refuse columns that are constant, or that other columns determine exactly."""
    for column, name in enumerate(names):
        if is_constant(values[:, column]):
            raise InputError(
                f"Column {quoted(name)} is constant (always {values[0, column]:g}), so it can show "
                "no cause or effect. Choose other variables with --columns."
            )
    check_orientation(*values.shape)
    standard = values - values.mean(axis=0)
    standard /= np.linalg.norm(standard, axis=0)
    triangle = np.asarray(np.linalg.qr(standard, mode="r"))
    for column in np.flatnonzero(np.abs(np.diag(triangle)) < _NEARLY_COLLINEAR).tolist():
        weights = np.abs(np.linalg.solve(triangle[:column, :column], triangle[:column, column]))
        others = np.flatnonzero(weights > 1e-3 * weights.max())
        name, sources = quoted(names[column]), listed(quoted(names[other]) for other in others)
        if abs(triangle[column, column]) >= _COLLINEAR:
            notices.append(
                f"Column {name} is almost collinear with {sources}. If one was computed from the "
                "other, leave it out with --columns."
            )
            continue
        copy = np.array_equal(values[:, column], values[:, others[0]])
        relation = "a duplicate of" if copy else "collinear with (a linear function of)"
        raise InputError(
            f"Column {name} is {relation} {sources}, so their roles cannot be told apart. "
            "Leave one of them out with --columns."
        )
