"""The one input layer: reading users' files and checking their tables."""

from tvcd.inputs.series import TimeSeries, read_series

__all__ = ["TimeSeries", "read_series"]
