"""`discover`: from a user's data to an explained answer."""

from typing import Any

from tvcd.inputs import read_series
from tvcd.options import check_options, option_defaults
from tvcd.registry import DEFAULT_METHOD, load_method
from tvcd.result import Result


def discover(data: Any, method: str = DEFAULT_METHOD, **options: Any) -> Result:
    """Find which series in `data` drives which."""
    run = load_method(method)
    options = check_options(run, options, f"method {method!r}")
    series = read_series(data)
    return Result(
        finding=run(series.values, **options),
        variables=series.names,
        values=series.values,
        method=method,
        settings=option_defaults(run) | options,
        time=series.time,
        notices=series.notices,
    )
