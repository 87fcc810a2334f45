"""Numbers that stand for a missing value."""

from collections.abc import Callable

import numpy as np

from tvcd.contract import FloatArray
from tvcd.inputs.wording import quoted
from tvcd.text import count

Place = Callable[[int], str]
_NINES = [999, 999.9, 999.99, 9999, 9999.9, 9999.99, 99999, 99999.9, 999999, 9999999]
_FILL_VALUES = [1e20, 1e30, 9.96921e36, 3.4028235e38]
_CODES = np.array([*_NINES, *_FILL_VALUES])
_CODES = np.array([*_CODES, *-_CODES, -99, -99.9, -99.99, -999.25, -8888, -32767, -32768])


def mask_codes(values: FloatArray, name: str, place: Place, notices: list[str]) -> FloatArray:
    """Replace codes such as -999 by NaN, where they lie far outside the column's other values."""
    present = np.unique(values[~np.isnan(values) & (np.abs(values) >= 99)])
    if not len(present):
        return values
    # Single precision turns -999.9 into -999.900024.
    nearest = present[
        np.minimum(np.searchsorted(present, _CODES - 1e-7 * np.abs(_CODES)), len(present) - 1)
    ]
    codes = nearest[np.abs(nearest - _CODES) <= 1e-7 * np.abs(_CODES)]
    rest = values[~np.isnan(values) & ~np.isin(values, codes)]
    if not len(codes) or len(np.unique(rest)) < 2:
        return values
    low, high = rest.min(), rest.max()
    for code in codes:
        if code > 2 * high - low or code < 2 * low - high or code < 0 <= low:
            found = values == code
            notices.append(
                f"Column {quoted(name)} has {code:g} in {count(found.sum(), 'row')} (first: "
                f"{place(int(found.argmax()))}), far from its other values. That was taken as a "
                "code for a missing value; if it is real, pass --keep-codes."
            )
            values = np.where(found, np.nan, values)
    return values
