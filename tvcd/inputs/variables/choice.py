"""Chooses the columns to analyse, and says why each of the others was left out."""

from dataclasses import replace

import numpy as np
import pyarrow as pa

from tvcd.contract import IntArray
from tvcd.errors import InputError
from tvcd.inputs.notation.cells import kind_of, spread
from tvcd.inputs.notation.numbers import MISSING, is_one_of
from tvcd.inputs.tables.columns import Column
from tvcd.inputs.timing.axis import Timeline
from tvcd.inputs.variables.observations import CONSTANT, is_constant
from tvcd.inputs.variables.roles import roles_of
from tvcd.inputs.wording import quoted


def reasons_to_leave(
    columns: list[Column], timeline: Timeline, owners: IntArray
) -> dict[Column, str]:
    """The columns that hold no series, each with the reason. `owners` are the rows' recordings."""
    reasons = {column: why for column in columns if (why := _why_not(column, timeline, owners))}
    return reasons | roles_of(
        [column for column in columns if column not in reasons], timeline.time
    )


def _why_not(column: Column, timeline: Timeline, owners: IntArray) -> str | None:
    if column in timeline.timelike:
        return "a date, time or row number is not a variable"
    if column.is_label:
        return "the index is not a variable"
    if column.kind == "empty":
        return "empty, with every value missing"
    if column.kind == "text":
        return _holds(column)
    if column.fault:
        mostly_missing = np.mean(np.isnan(column.values)) > 0.5
        return "mostly missing, or not numbers" if mostly_missing else None
    if is_constant(column.values):
        return CONSTANT
    return "constant within each recording" if is_constant(column.values, owners) else None


def as_variable(column: Column) -> Column:
    """A column that the user named, which must hold numbers or truth values."""
    if column.kind == "number":
        return column
    if column.kind == "text" and isinstance(column.cells, pa.Array):
        true, false = is_one_of(column.cells, ["true"]), is_one_of(column.cells, ["false"])
        if np.all(true | false | is_one_of(column.cells, MISSING)):
            return replace(column, values=np.where(true | false, true, np.nan))
    holds = {"stamp": "holds dates", "empty": "is empty"}.get(column.kind)
    raise InputError(
        f"Column {quoted(column.name)} {holds or f'holds {_holds(column)}'}, and a variable must "
        "hold numbers. Leave it out of --columns."
    )


def _holds(column: Column) -> str:
    """What a column of text holds, for a message."""
    cells = (
        [] if column.cells is None else column.cells.take(spread(len(column.cells), 20)).tolist()
    )
    if 2 * sum(kind_of(cell) == "quantity" for cell in cells) > len(cells):
        return f"numbers in units that cannot be converted to one, such as {quoted(max(cells))}"
    return "text, not numbers"
