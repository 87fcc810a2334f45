"""Time-varying causal discovery: which drifting series drives which.

The public names load on first use, so that the command line starts without NumPy.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from tvcd.api import discover
    from tvcd.contract import Finding, Fit, Statistic
    from tvcd.errors import InputError, MissingExtraError
    from tvcd.result import Result

__all__ = ["Finding", "Fit", "InputError", "MissingExtraError", "Result", "Statistic", "discover"]

_HOMES = {
    "Finding": "tvcd.contract",
    "Fit": "tvcd.contract",
    "InputError": "tvcd.errors",
    "MissingExtraError": "tvcd.errors",
    "Result": "tvcd.result",
    "Statistic": "tvcd.contract",
    "discover": "tvcd.api",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'tvcd' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return list(__all__)
