"""Chooses the columns to analyse, and says why each of the others was left out."""

import math
from collections import Counter
from dataclasses import replace

import numpy as np
import pyarrow as pa

from tvcd.contract import FloatArray
from tvcd.errors import InputError
from tvcd.inputs.notation.numbers import MISSING, is_one_of
from tvcd.inputs.tables.columns import Column
from tvcd.inputs.timing.axis import Timeline
from tvcd.inputs.wording import listed, quoted


def choose_variables(
    columns: list[Column], chosen: list[Column], timeline: Timeline, notices: list[str]
) -> list[Column]:
    """The `chosen` columns, or if there are none, all that hold a series of numbers."""
    said = []
    if timeline.sources:
        sources = listed(quoted(column.name) for column in timeline.sources)
        numeric = all(column.kind == "number" for column in timeline.sources)
        hint = " If it is a variable, pass --time-column none." if numeric else ""
        said.append(f"The time axis is {sources}.{hint}")
    else:
        said += [
            f"Column {quoted(column.name)} was not understood as dates, so the rows were taken in "
            "the order stored. To use it, pass --time-format."
            for column in columns
            if column.kind == "text" and column.names_time
        ]
    if chosen:
        variables = [_as_variable(column) for column in chosen if column not in timeline.sources]
    else:
        reasons = {
            column: _why_not(column, timeline)
            for column in columns
            if column not in timeline.sources and (column.heading or column.kind != "empty")
        }
        variables = [column for column, reason in reasons.items() if reason is None]
        for reason in dict.fromkeys(filter(None, reasons.values())):
            names = listed(quoted(column.name) for column in reasons if reasons[column] == reason)
            said.append(f"Left out {names}: {reason}.")
        _check_names(variables)
    if len(variables) < 2:
        found = f"only a single column, {quoted(variables[0].name)}," if variables else "no column"
        remedy = "Name two or more with --columns." if chosen else "Add one, or check --delimiter."
        raise InputError(
            " ".join(
                [
                    f"There is {found} to analyse, and at least two numeric columns are needed.",
                    *said,
                    remedy,
                ]
            )
        )
    notices += said
    return variables


def is_constant(values: FloatArray) -> bool:
    """Whether the values, NaNs aside, differ by no more than rounding error."""
    known = values[~np.isnan(values)]
    if not len(known):
        return False
    low, high = float(known.min()), float(known.max())
    return high - low <= 4 * math.ulp(1.0) * max(abs(low), abs(high)) < np.inf


def _why_not(column: Column, timeline: Timeline) -> str | None:
    if column in timeline.timelike:
        return "a date, time or row number is not a variable"
    if column.is_label:
        return "the index is not a variable"
    if column.kind == "empty":
        return "empty, with every value missing"
    if column.kind == "text":
        return "text, not numbers"
    if is_constant(column.values) and not column.fault:
        return "a constant column can show no cause or effect"
    return None


def _as_variable(column: Column) -> Column:
    if column.kind == "number":
        return column
    if column.kind == "text" and isinstance(column.cells, pa.Array):
        true, false = is_one_of(column.cells, ["true"]), is_one_of(column.cells, ["false"])
        if np.all(true | false | is_one_of(column.cells, MISSING)):
            return replace(column, values=np.where(true | false, true, np.nan))
    holds = {"text": "holds text", "stamp": "holds dates", "empty": "is empty"}[column.kind]
    raise InputError(
        f"Column {quoted(column.name)} {holds}, and a variable must hold numbers. "
        "Leave it out of --columns."
    )


def _check_names(variables: list[Column]) -> None:
    for heading, count in Counter(column.heading for column in variables).items():
        if heading and count > 1:
            names = listed(quoted(column.name) for column in variables if column.heading == heading)
            raise InputError(
                f"The name {quoted(heading)} is a duplicate: {count} columns have it. Rename "
                f"them, or choose with --columns, where they are called {names}."
            )
