"""From a user's data to series that are checked and ready for a method."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

from tvcd.contract import FloatArray
from tvcd.errors import InputError


@dataclass(frozen=True, eq=False)
class TimeSeries:
    """Series that passed every check."""

    values: FloatArray
    names: tuple[str, ...]
    time: pd.Index | None = None
    notices: tuple[str, ...] = ()


def read_series(data: Any, *, columns: Sequence[str] | None = None) -> TimeSeries:
    """Read a CSV file, a DataFrame or an array of shape (time, variables)."""
    if isinstance(data, str | os.PathLike):
        data = pd.read_csv(data)
    if not isinstance(data, pd.DataFrame):
        data = pd.DataFrame(data).add_prefix("x")
    frame = (data if columns is None else data[list(columns)]).select_dtypes("number")
    values = frame.to_numpy(dtype=float, copy=True)
    if values.shape[1] < 2 or not np.isfinite(values).all():
        raise InputError("The data need at least two columns of finite numbers.")
    return TimeSeries(values, tuple(map(str, frame.columns)))
