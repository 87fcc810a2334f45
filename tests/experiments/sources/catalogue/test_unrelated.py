import numpy as np
import pytest
from numpy.lib.stride_tricks import sliding_window_view

from tvcd.errors import InputError
from tvcd.experiments.sources.catalogue import load_entry, unrelated_cases, unrelated_pair
from tvcd.experiments.sources.catalogue.unrelated import _draw


def test_no_pairing_shares_a_family_or_a_publisher():
    cases = unrelated_cases()
    assert sorted(case["pairing"] for case in cases) == list(range(300))
    for case in cases:
        first, second = (pick.entry.source for pick in _draw(0, case["pairing"]))
        assert first.family != second.family
        assert first.address.split("/")[0] != second.address.split("/")[0]


def test_a_pairing_follows_its_seed_and_takes_unbroken_windows_that_vary(catalogue):
    # The longer rig rests for most of its record.
    resting = "a,b\n" + "0,0\n" * 500 + "".join(f"{row},{-row}\n" for row in range(50))
    short = "a,b\n" + "".join(f"{row},{row**2}\n" for row in range(40))
    catalogue((resting, {}), (short, {"name": "short"}))
    pairs = [unrelated_pair(pairing=number).values for number in range(10)]
    for number, values in enumerate(pairs):
        sample = unrelated_pair(pairing=number, count=5)
        assert np.array_equal(sample.values, values) and values.shape == (40, 2)
        assert not sample.adjacency.any() and sample.tags == {"family": "rig0+rig1"}
        for name, window in zip(sample.names, values.T, strict=True):
            entry, column = name.split(".")
            whole = load_entry(entry=entry)
            windows = sliding_window_view(whole.values[:, whole.names.index(column)], 40)
            assert (windows == window).all(axis=1).any() and np.ptp(window) > 0
    assert not np.array_equal(pairs, [unrelated_pair(pairing=n, seed=1).values for n in range(10)])


@pytest.mark.parametrize(
    ("function", "options", "message"),
    [
        (unrelated_cases, {"count": 0}, "count"),
        (unrelated_pair, {"pairing": -1}, "negative"),
        (unrelated_pair, {}, "pairing must be given"),
    ],
)
def test_a_bad_parameter_is_named(function, options, message):
    with pytest.raises(InputError, match=message):
        function(**options)


def test_a_negative_seed_is_a_seed_like_any_other():
    assert _draw(-1, 0) == _draw(-1, 0) != _draw(1, 0)
