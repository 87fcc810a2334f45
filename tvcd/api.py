"""`discover`: from a user's data to an explained answer."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from tvcd.errors import InputError
from tvcd.inputs import ReadOptions, TimeSeries, read_series
from tvcd.inputs.settings import flag
from tvcd.options import check_options, option_defaults, suggest
from tvcd.registry import DEFAULT_METHOD, load_method
from tvcd.result import Result

__all__ = ["discover"]


def discover(data: Any, method: str = DEFAULT_METHOD, **options: Any) -> Result:
    """Find which series in `data` drives which.

    Two variables run the method's pair procedure, and more run its network procedure.

    Parameters
    ----------
    data
        A DataFrame, an array of shape (time, variables), or the path of a file. It is not changed.
        An index or a column of dates, times or row numbers is the time axis, and text columns are
        left out. ``result.notices`` lists whatever was left out, reordered or filled in.
    method
        ``"sieve"``, ``"spectral"``, or a baseline: ``"granger"``, ``"lingam"``, ``"timino"``,
        ``"tcm"``, ``"pcmci"`` or ``"cdnod"``.
    **options
        The method's options, such as ``window=64`` for ``"spectral"``, and those of
        `tvcd.inputs.ReadOptions`, such as ``columns=["rain", "flow"]`` or ``max_gap=10``.
        A name that both have goes to the method.

    Returns
    -------
    Result
        The verdict, its reason and its evidence.

    Raises
    ------
    InputError
        If the data or an option cannot be used. The message names the cause and a remedy.
    """
    if not isinstance(method, str):
        raise InputError(f"`method` must be one name, such as {DEFAULT_METHOD!r}, not {method!r}.")
    run = load_method(method)
    own, reading = option_defaults(run), option_defaults(ReadOptions)
    read_options = {
        name: options.pop(name) for name in reading.keys() & options.keys() - own.keys()
    }
    for name in options:
        if not suggest(name, own) and (hint := suggest(name, reading)):
            raise InputError(f"There is no option {name!r} for method {method!r}.{hint}")
    options = check_options(run, options, f"method {method!r}")
    try:
        series = read_series(data, **read_options)
    except InputError as error:
        raise InputError(_with_keywords(str(error))) from error.__cause__
    return analyse(series, method, options)


def analyse(series: TimeSeries, method: str, options: Mapping[str, Any]) -> Result:
    """Run a method, with options that have been checked, on series that have been read."""
    run = load_method(method)
    try:
        finding = run(series.values.copy(), **options)
    except np.linalg.LinAlgError as error:
        raise InputError(
            f"Method {method!r} could not fit these series ({error}). That happens when one is "
            "nearly constant or has almost no noise. Check the data, or try another method."
        ) from error
    return Result(
        finding=finding,
        variables=series.names,
        values=series.values,
        method=method,
        settings=option_defaults(run) | dict(options),
        time=series.time,
        notices=series.notices,
    )


def _with_keywords(message: str) -> str:
    """The message, and how Python spells the command-line flags in it."""
    keywords = [
        f"{name}="
        for name in option_defaults(ReadOptions)
        if re.search(rf"{flag(name)}\b", message)
    ]
    return (
        f"{message} In Python, the flags are keywords: {', '.join(keywords)}"
        if keywords
        else message
    )
