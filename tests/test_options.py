from typing import Literal

import numpy as np
import pytest

from tvcd import InputError
from tvcd.options import check_options, option_defaults


def method(
    values,
    *,
    window: int | None = None,
    alpha: float = 0.05,
    noise: Literal["stationary", "modulated"] = "stationary",
    detrend: bool = True,
    lags: tuple[int, ...] = (1,),
    band: tuple[float, float] = (0.0, 0.5),
    anything=None,
):
    pass


@pytest.mark.parametrize(
    ("name", "given", "expected"),
    [
        ("window", 64.0, 64),
        ("window", np.int64(64), 64),
        ("window", None, None),
        ("alpha", 1, 1.0),
        ("alpha", np.float32(0.5), 0.5),
        ("noise", np.str_("modulated"), "modulated"),
        ("detrend", np.False_, False),
        ("lags", np.array([1, 2]), (1, 2)),
        ("band", [0, 1], (0.0, 1.0)),
        ("anything", {"a": 1}, {"a": 1}),
    ],
)
def test_values_become_plain_values_of_the_annotated_type(name, given, expected):
    checked = check_options(method, {name: given}, "it")[name]
    assert (checked, type(checked)) == (expected, type(expected))


@pytest.mark.parametrize(
    ("name", "given", "wanted"),
    [
        ("window", 6.5, "a whole number or None"),
        ("window", True, "a whole number"),
        ("window", "64", "a whole number"),
        ("window", float("inf"), "a whole number"),
        ("alpha", float("nan"), "a number"),
        ("noise", "loud", "'stationary' or 'modulated'"),
        ("detrend", "no", "true or false"),
        ("lags", [1, "2"], "a list"),
        ("band", [0.1], "a list of 2 items"),
    ],
)
def test_bad_value_is_named_with_what_is_wanted(name, given, wanted):
    with pytest.raises(InputError, match=f"'{name}' for it must be {wanted}"):
        check_options(method, {name: given}, "it")


def test_unknown_option_gets_the_nearest_name():
    with pytest.raises(InputError, match=r"no option 'windw' for it. Did you mean 'window'"):
        check_options(method, {"windw": 1}, "it")


def test_required_and_open_ended_options():
    def source(rng, *, path: str, **more):
        pass

    assert list(option_defaults(source)) == ["path"]
    assert check_options(source, {"path": "a", "b": 1}, "it") == {"path": "a", "b": 1}
    with pytest.raises(InputError, match="'path' is required"):
        check_options(source, {}, "it")
