"""Works out what each column of a table holds: numbers, dates, text or nothing."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
import pandas as pd
import pyarrow as pa

from tvcd.contract import BoolArray, FloatArray
from tvcd.errors import InputError
from tvcd.inputs.notation.cells import kind_of, spread
from tvcd.inputs.notation.dates import read_stamps, unaccented
from tvcd.inputs.notation.numbers import MISSING, Readings, is_one_of, matches, read_numbers
from tvcd.inputs.settings import ReadOptions
from tvcd.inputs.tables.names import as_list, unique_names
from tvcd.inputs.tables.table import Table
from tvcd.inputs.wording import quoted

# 01.2024 and 2024.01 are numbers as well, unless the whole column has this shape.
_DOTTED_MONTH = re.compile(r"(0[1-9]|1[0-2])\.(19|20)[0-9]{2}|(19|20)[0-9]{2}\.(0[1-9]|1[0-2])")
_DATE_WORDS = {"date", "datetime", "timestamp", "epoch", "unix", "datum", "fecha", "日期", "дата"}
_TIME_WORDS = {"time", "elapsed", "zeit", "temps", "tiempo", "时间", "время"}


@dataclass(frozen=True, eq=False)
class Column:
    """One column, read as far as it can be without knowing whether it will be used.

    Attributes
    ----------
    name, heading
        Its unique name, and what the source calls it (perhaps "").
    kind
        What most of its cells hold.
    values : (time,)
        Its numbers, NaN for a cell that is not one.
    cells
        Its text, or its dates if the source typed them.
    is_label
        Whether it holds row labels, such as a DataFrame's index.
    fault, notice
        The error to raise and the notice to give if its numbers are used.
    """

    name: str
    heading: str
    kind: Literal["number", "stamp", "text", "empty"]
    values: FloatArray
    cells: pa.Array | pd.Index | None = None
    is_label: bool = False
    fault: str | None = None
    notice: str | None = None

    @cached_property
    def words(self) -> str:
        """The heading's words, in lower case, without accents or a unit in brackets."""
        heading = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=.)[(\[].*", " ", self.heading)
        return " ".join(re.findall(r"[^\W\d_]+", unaccented(heading)))

    @property
    def names_date(self) -> bool:
        """Whether the heading speaks of a date."""
        return not _DATE_WORDS.isdisjoint(self.words.split())

    @property
    def names_time(self) -> bool:
        """Whether the heading speaks of a date or a time."""
        return self.names_date or not _TIME_WORDS.isdisjoint(self.words.split())

    def numbers(self, notices: list[str]) -> FloatArray:
        """The values, for a column that is now being used."""
        if self.fault:
            raise InputError(self.fault)
        if self.notice:
            notices.append(self.notice)
        return self.values

    def stamps(self, table: Table, options: ReadOptions, notices: list[str]) -> pd.Index:
        """The dates or durations, for a column that is now being used as time."""
        if self.kind == "empty":
            raise InputError(f"The time column {quoted(self.name)} is empty. Name another.")
        if not isinstance(self.cells, pa.Array):
            return self.cells
        stamps = read_stamps(self.cells, self.name, options, notices)
        stray = np.asarray(stamps.isna()) & ~is_one_of(self.cells, MISSING)
        if stray.any():
            row = int(stray.argmax())
            raise InputError(
                f"The time column {quoted(self.name)} has {quoted(self.cells[row].as_py())} at "
                f"{table.place(row)}, which is not a date or time like the others. Correct it, "
                "describe the dates with --day-first or --time-format, or pass --time-column none."
            )
        return stamps


def read_columns(table: Table, options: ReadOptions) -> list[Column]:
    """Every column of `table`, with one decimal mark for those that do not show their own."""
    extra = [] if options.missing is None else [str(item) for item in as_list(options.missing)]
    spellings = MISSING | {spelling.lower() for spelling in extra}
    codes = read_numbers(pa.array(extra, pa.large_string()), MISSING).by_mark[
        options.decimal or "."
    ]
    text = {at: cells for at, cells in enumerate(table.columns) if isinstance(cells, pa.Array)}
    stamped = {at for at, cells in text.items() if _mostly_stamps(cells, spellings)}
    readings = {at: read_numbers(text[at], spellings) for at in text.keys() - stamped}
    marks = {each.mark for each in readings.values() if _is_numeric(each)} - {None}
    shared_mark = marks.pop() if len(marks) == 1 else None

    columns = []
    for column, name in enumerate(unique_names(table)):
        cells, heading = table.columns[column], table.names[column]
        is_label = table.is_label(column)
        values, fault, notice = np.broadcast_to(np.nan, len(cells)), None, None
        kind: Literal["number", "stamp", "text", "empty"]
        if isinstance(cells, pd.Index):
            kind = "empty" if cells.isna().all() else "stamp"
        elif isinstance(cells, np.ndarray):
            kind, values, cells = "empty" if np.isnan(cells).all() else "number", cells, None
        elif column in stamped:
            kind = "stamp"
        elif readings[column].missing.all():
            kind = "empty"
        elif _is_numeric(readings[column]):
            kind = "number"
            mark = options.decimal or readings[column].mark or shared_mark
            values, fault, notice = _settle(readings[column], cells, mark, name, table)
        else:
            kind = "text"
        if extra:
            values = np.where(np.isin(values, codes), np.nan, values)
        columns.append(Column(name, heading, kind, values, cells, is_label, fault, notice))
    return columns


def _is_numeric(readings: Readings) -> bool:
    # Well under half: a variable full of "<0.1" must stop the run, not drop out of the analysis.
    return readings.count > 0.25 * int(np.sum(~readings.missing))


def _mostly_stamps(cells: pa.Array, spellings: Collection[str]) -> bool:
    sample = cells.take(spread(len(cells))).to_pylist()
    sample = [cell for cell in sample if cell.lower() not in spellings]
    if len(sample) > 1 and all(map(_DOTTED_MONTH.fullmatch, sample)):
        return True
    return 2 * sum(kind_of(cell) == "stamp" for cell in sample) > len(sample)


def _settle(
    readings: Readings, cells: pa.Array, mark: str | None, name: str, table: Table
) -> tuple[FloatArray, str | None, str | None]:
    """The column's values under its decimal mark, with any fault and any notice."""
    values, notice = readings.by_mark[mark or "."], None

    def cell(which: BoolArray) -> str:
        row = int(which.argmax())
        return f"Column {quoted(name)} has {quoted(cells[row].as_py())} at {table.place(row)}"

    ambiguous = readings.ambiguous
    if mark is None and ambiguous.any():
        commas = matches(cells, ",").any()
        # Counts such as 987 and 1.234 side by side are how thousands points look.
        hundreds = np.any(~ambiguous & (np.abs(values) >= 100))
        if table.delimiter != "," and (commas or hundreds or table.delimiter == ";"):
            fault = (
                f"{cell(ambiguous)}, where the mark could be decimal or a thousands separator. "
                "Pass --decimal . or --decimal , to say which mark is decimal."
            )
            return values, fault, None
        if commas:
            notice = f"{cell(ambiguous)}, read as thousands. If that is wrong, pass --decimal ,"
    stray = np.isnan(values) & ~readings.missing
    if not stray.any():
        return values, None, notice
    more = f" (and {stray.sum() - 1:,} more such cells)" if stray.sum() > 1 else ""
    if kind_of(cells[int(stray.argmax())].as_py()) == "number":
        remedy = "not written like the other numbers. Write them all one way, or check --decimal."
    else:
        remedy = (
            "not a number. Correct it, list it with --missing if it marks a missing value, "
            "or leave the column out with --columns."
        )
    return values, f"{cell(stray)}{more}, which is {remedy}", None
