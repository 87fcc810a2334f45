"""The checks and the scaling that every baseline starts with."""

import numpy as np

from tvcd.contract import FloatArray
from tvcd.errors import InputError
from tvcd.numerics import scaling

__all__ = ["MIN_ROWS", "check_alpha", "standardise", "usable_lag"]

MIN_ROWS = 32
# On a scale of 1, anything smaller than this is taken for rounding error.
_ROUNDING = 1e-12


def standardise(values: FloatArray, method: str, *, detrend: bool = False) -> FloatArray:
    """Check `values`, (time, variables), for `method`, and standardise them in the same shape.

    With `detrend`, each column loses its least-squares line first.

    Raises
    ------
    InputError
        If the series is too short, or a column is constant or a combination of the others.
    """
    values = np.asarray(values, dtype=float)
    if values.ndim != 2 or values.shape[1] < 2:
        raise InputError(f"{method} needs rows of two or more columns, not shape {values.shape}.")
    length, n_variables = values.shape
    needed = max(MIN_ROWS, 4 * (n_variables + 1))
    if length < needed:
        raise InputError(
            f"The series is too short: {method} needs at least {needed} rows for {n_variables} "
            f"columns, but there are {length}."
        )
    if not np.isfinite(values).all():
        raise InputError(f"{method} needs finite values. Fill in the NaN and infinite ones.")
    series, spreads = scaling.standardise(values, detrend=detrend)
    if not spreads.all():
        column = spreads.argmin()
        is_line = scaling.standardise(values)[1][column] > 0
        shape = "a straight line" if is_line else "constant"
        raise InputError(f"Column {column} (counting from 0) is {shape}. Leave it out.")
    if np.linalg.eigvalsh(series @ series.T / length)[0] < _ROUNDING:
        raise InputError("One column is a linear combination of the others. Leave it out.")
    return series.T


def check_alpha(alpha: float) -> None:
    """Refuse a significance level outside (0, 1)."""
    if not 0 < alpha < 1:
        raise InputError(f"alpha must be between 0 and 1, but is {alpha}.")


def usable_lag(values: FloatArray, max_lag: int) -> tuple[int, tuple[str, ...]]:
    """`max_lag`, lowered if need be to leave two rows per regressor, and a caveat if it was."""
    if max_lag < 1:
        raise InputError(f"max_lag must be at least 1, but is {max_lag}.")
    length, n_variables = values.shape
    limit = length // (2 * (n_variables + 1)) - 1
    if max_lag <= limit:
        return max_lag, ()
    return limit, (f"{length} rows support lags up to {limit} only, not {max_lag}.",)
