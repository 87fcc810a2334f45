"""The rows of ``trials.csv``: their columns, and their spelling in the file.

A row is always one line, so that whatever follows the last line end is a half-written row.
"""

import csv
import io
import math
import re
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from tvcd.errors import InputError

__all__ = ["UNFINISHED", "Key", "Row", "format_line", "read_rows"]

UNFINISHED = ("failed", "skipped")
"""The outcomes that the next run tries again."""

Key = tuple[str, str, str, str, int]

_ESCAPED = re.compile("[\\\\\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]")
_ESCAPE = re.compile(r"\\(\\|u[0-9a-f]{4})")


class Row(NamedTuple):
    """One method on one trial. docs/run-format.md describes the columns."""

    experiment: str
    case: str
    method: str
    variant: str
    trial: int
    outcome: str
    verdict: str = ""
    kind: str = ""
    precision: float = math.nan
    recall: float = math.nan
    f1: float = math.nan
    shd: float = math.nan
    p_forward: float = math.nan
    p_backward: float = math.nan
    seconds: float = math.nan
    error: str = ""

    @property
    def key(self) -> Key:
        """What identifies the row."""
        return self[:5]


def format_line(cells: Sequence[object]) -> str:
    """One line of CSV. Text is guarded against spreadsheets, and floats keep six digits."""
    line = io.StringIO()
    csv.writer(line, lineterminator="\n").writerow(map(_format_cell, cells))
    return line.getvalue()


def read_rows(path: Path) -> list[Row]:
    """The complete rows of a file. Of two rows with one key, the later one counts."""
    # The last piece is empty, or a row that was cut short.
    lines = path.read_bytes().split(b"\n")[:-1] if path.exists() else []
    records = csv.reader(line.decode("utf-8-sig") for line in lines)
    try:
        if tuple(next(records, Row._fields)) != Row._fields:
            raise ValueError("these are not the columns of a run")
        return latest(map(_parse_row, filter(None, records)))
    except (ValueError, csv.Error) as error:
        # A line that cannot be decoded never reaches the reader, so it is not yet counted.
        number = records.line_num + isinstance(error, UnicodeDecodeError)
        raise InputError(
            f"Line {number} of {path} is damaged ({error}). Repair or delete that line: "
            "a run computes a missing row again."
        ) from None


def latest(rows: Iterable[Row]) -> list[Row]:
    """The last row of each key."""
    return list({row.key: row for row in rows}.values())


def _format_cell(cell: object) -> str:
    if isinstance(cell, float):
        return "" if math.isnan(cell) else f"{cell:.6g}"
    if not isinstance(cell, str):
        return str(cell)
    text = _ESCAPED.sub(lambda at: r"\\" if at[0] == "\\" else f"\\u{ord(at[0]):04x}", cell)
    # Text that starts with an apostrophe gets a second one, so that reading can drop the first.
    return "'" + text if text.lstrip().startswith(("=", "+", "-", "@", "'")) else text


def _parse_text(cell: str) -> str:
    text = cell.removeprefix("'")
    if "\\" not in text:
        return text
    return _ESCAPE.sub(lambda at: "\\" if at[1] == "\\" else chr(int(at[1][1:], 16)), text)


def _parse_float(cell: str) -> float:
    return float(cell) if cell else math.nan


_BY_TYPE: dict[type, Callable[[str], object]] = {str: _parse_text, int: int, float: _parse_float}
_PARSERS = [_BY_TYPE[kind] for kind in Row.__annotations__.values()]


def _parse_row(cells: list[str]) -> Row:
    if len(cells) != len(_PARSERS):
        raise ValueError(f"it has {len(cells)} cells, not {len(_PARSERS)}")
    return Row._make(parse(cell) for parse, cell in zip(_PARSERS, cells, strict=True))
