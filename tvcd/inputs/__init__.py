"""The one input layer: reading users' files and checking their tables.

Data pass through the modules in this order::

    files -> decoding, delimited or workbooks -> grid -> layout --+
    files -> frames (Parquet, .npy, and objects in memory) -------+-> table
    table -> columns (numbers, dates, timeline) -> spacing -> gaps -> checks -> series

The reader loads on first use, so that the command line lists `ReadOptions` without pandas.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from tvcd.inputs.settings import ReadOptions

if TYPE_CHECKING:
    from tvcd.inputs.series import TimeSeries, read_series

__all__ = ["ReadOptions", "TimeSeries", "read_series"]


def __getattr__(name: str) -> Any:
    if name not in __all__:
        raise AttributeError(f"module 'tvcd.inputs' has no attribute {name!r}")
    return getattr(import_module("tvcd.inputs.series"), name)
