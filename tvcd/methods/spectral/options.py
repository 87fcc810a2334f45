"""The options of `spectral`, checked, and the defaults that depend on the data."""

from dataclasses import dataclass, fields
from numbers import Integral, Real
from typing import Any, Literal, get_args

from tvcd.errors import InputError
from tvcd.numerics import stationarity
from tvcd.numerics.filters import Criterion, Penalty

_PAPER_WINDOW = 128
_MIN_WINDOW = 16
_MIN_SHIFT_LENGTH = 512
_FEWEST_LONG_SHIFTS = 600
MIN_LENGTH = _MIN_WINDOW + stationarity.MIN_LENGTH


@dataclass(frozen=True)
class Options:
    """The options of `tvcd.methods.spectral.run`, which describes them. `settle` makes them."""

    window: int
    alpha: float
    stationarity_alpha: float
    noise: Literal["stationary", "modulated"]
    criterion: Criterion
    penalty: Penalty
    independence: Literal["auto", "shift", "iid"]
    rule: Literal["full", "independence"]
    procedure: Literal["auto", "pair", "network"]
    variant: Literal["corrected", "printed"]
    ancestor_test: Literal["threshold", "hsic"]
    threshold: float
    fallback: bool
    joint_check: bool

    def __post_init__(self) -> None:
        for name, choices in _CHOICES.items():
            if (value := getattr(self, name)) not in choices:
                raise InputError(f"{name} must be {' or '.join(choices)}, not {value!r}.")
        for name in ("alpha", "stationarity_alpha"):
            level = getattr(self, name)
            if not (isinstance(level, Real) and 0 < float(level) < 1):
                raise InputError(f"{name} must be between 0 and 1, not {level!r}.")
        if not (isinstance(self.threshold, Real) and self.threshold >= 0):
            raise InputError(f"threshold must be 0 or more, not {self.threshold!r}.")

    def chosen(self) -> dict[str, object]:
        """The options whose defaults depend on the data or on other options."""
        names = ("window", "stationarity_alpha", "independence", "procedure")
        return {name: getattr(self, name) for name in names}


_CHOICES = {field.name: get_args(field.type) for field in fields(Options) if get_args(field.type)}


def settle(length: int, n_variables: int, **given: Any) -> tuple[Options, tuple[str, ...]]:
    """The options for a table of this shape, with each default settled, and their caveats."""
    given["window"], caveats = _choose_window(given["window"], length)
    if given["stationarity_alpha"] is None:
        given["stationarity_alpha"] = given["alpha"]
    if given["procedure"] == "auto":
        given["procedure"] = "pair" if n_variables == 2 else "network"
    if given["independence"] == "auto":
        given["independence"] = "shift" if length >= _MIN_SHIFT_LENGTH else "iid"
    options = Options(**given)
    if options.procedure == "pair" and n_variables != 2:
        raise InputError(
            f"procedure='pair' needs two columns, not {n_variables}. "
            "Choose two, or leave the procedure unset."
        )
    return options, caveats + _level_caveats(options, length)


def _level_caveats(options: Options, length: int) -> tuple[str, ...]:
    """A warning if `alpha` is about as small as the p-values that shift HSIC can give."""
    shifts = min(length - options.window, _FEWEST_LONG_SHIFTS)
    if options.independence == "iid" or options.alpha * shifts > 1:
        return ()
    return (
        f"alpha = {options.alpha:g} is near or below the smallest p-value that shift HSIC can "
        f"give, so it may never reject. Use an alpha above {1 / shifts:.2g}.",
    )


def _choose_window(window: int | None, length: int) -> tuple[int, tuple[str, ...]]:
    """The window to use on `length` rows, and a caveat if the default had to be shortened."""
    if window is None:
        window = _PAPER_WINDOW
        while window > _MIN_WINDOW and 3 * window > length:
            window //= 2
        caveat = (
            f"The series has only {length} rows, so the window is {window} in place of "
            f"{_PAPER_WINDOW}. On short series the verdict can change with the window."
        )
        return window, () if window == _PAPER_WINDOW else (caveat,)
    if not isinstance(window, Integral) or window < _MIN_WINDOW:
        raise InputError(f"window must be a whole number, {_MIN_WINDOW} or more, not {window!r}.")
    if length - window < stationarity.MIN_LENGTH:
        raise InputError(
            f"A window of {window} is too long for a series of {length} rows. "
            f"Use at most {length - stationarity.MIN_LENGTH}, or leave the window unset."
        )
    return int(window), ()
