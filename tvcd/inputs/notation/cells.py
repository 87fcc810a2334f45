"""What kind of thing a cell holds, and typed values as the text of a cell."""

import datetime
import numbers
import re
from functools import lru_cache
from typing import Any, Literal

import numpy as np
import pandas as pd

from tvcd.contract import IntArray
from tvcd.inputs.notation.dates import is_stamp
from tvcd.inputs.notation.numbers import MISSING, is_number
from tvcd.inputs.notation.units import QUANTITY

Kind = Literal["missing", "number", "quantity", "stamp", "text"]
DATA: tuple[Kind, ...] = ("number", "quantity", "stamp")
PADDING = " \t\n\v\f\0\N{NO-BREAK SPACE}\N{IDEOGRAPHIC SPACE}\N{ZERO WIDTH SPACE}\ufeff"


@lru_cache(maxsize=4096)
def kind_of(cell: str) -> Kind:
    """What one cell holds. A quantity is a number with its unit, such as "118 ms"."""
    if cell.lower() in MISSING:
        return "missing"
    if is_number(cell):
        return "number"
    if is_stamp(cell):
        return "stamp"
    return "quantity" if re.match(QUANTITY, cell) else "text"


def cell_text(value: Any, decimal: str | None) -> str:
    """A typed cell as text that reads back as the same value."""
    if isinstance(value, str):
        return value.encode(errors="replace").decode()
    if isinstance(value, bytes):
        return value.decode(errors="replace")
    if value is None or value is pd.NA or value is pd.NaT:
        return ""
    if isinstance(value, datetime.timedelta):
        return str(pd.Timedelta(value))
    if isinstance(value, numbers.Number) and not isinstance(value, numbers.Integral):
        text = str(value).removesuffix(".0")
        # A fourth decimal keeps 1.234 from being taken for a thousand and more.
        text += "0" if text[-4:-3] == "." and text[-3:].isdigit() else ""
        return text.replace(".", decimal or ".")
    return str(value)


def spread(count: int, most: int = 200) -> IntArray:
    """Up to `most` positions, spread evenly over ``range(count)``."""
    return np.unique(np.linspace(0, count - 1, min(count, most)).astype(int))
