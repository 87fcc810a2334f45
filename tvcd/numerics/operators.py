"""Time-varying lag operators (Section II of the paper).

An operator is an array of shape (time, order + 1) whose entry ``[t, j]`` is phi_{t,j}.
"""

import numpy as np

from tvcd.contract import FloatArray


def apply(operator: FloatArray, series: FloatArray) -> FloatArray:
    """Return ``sum_j operator[t, j] * series[t - j]``, with zeros before the series starts."""
    result = np.zeros(len(series))
    for lag in range(min(operator.shape[1], len(series))):
        result[lag:] += operator[lag:, lag] * series[: len(series) - lag]
    return result
