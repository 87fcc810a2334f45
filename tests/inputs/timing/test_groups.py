"""Several recordings of one system are told apart, whether or not the user names the column."""

import numpy as np
import pandas as pd
import pytest

from tvcd import InputError
from tvcd.inputs import read_series

WHO, WHEN = np.repeat([1, 2, 3, 4, 5, 6], 20), np.tile(np.arange(20), 6)
DATES = pd.date_range("2024-03-01", periods=20)[WHEN]
NAMES = np.array(["", "Oslo", "Rome", "Lima", "Pune", "Kobe", "Cork"])[WHO]
PANELS = {
    "numbered": {"subject": WHO, "time": WHEN},
    "named, dated": {"town": NAMES, "date": DATES},
    "years": {"country": NAMES, "year": 2000 + WHEN},
    "days": {"id": WHO * 17, "day": WHEN + 1},
    "own clocks": {"device": NAMES, "time": DATES + pd.to_timedelta(WHO, "min")},
    "two keys": {"site": (WHO + 1) // 2, "plot": WHO % 2, "t": WHEN},
    "with traits": {"patient_id": WHO, "age": 30 + WHO**2, "visit": WHEN},
}
IN_BLOCKS = {
    "no time": {"participant": WHO * 7 % 11},
    "any heading": {"cow": WHO},
    "serial numbers": {"tank": WHO**2 + 400},
    "words under any heading": {"who": NAMES},
    "row numbers": {"": np.arange(120), "Subject": WHO + 300, "Days": WHEN},
    "trials count time": {"subject": WHO, "trial": WHEN + 1},
    "time carries on": {"time": pd.date_range("2024", periods=120, freq="h"), "batch": WHO},
    "time starts again": {"time": WHEN / 4},
}


@pytest.mark.parametrize("form", [*PANELS, *IN_BLOCKS])
def test_recordings_in_blocks(form, beside, csv, read, assert_clean):
    series = read(csv(beside((PANELS | IN_BLOCKS)[form])))
    assert_clean(series, "6 recordings")
    assert series.breaks == (20, 40, 60, 80, 100)
    assert len(set(series.groups)) == 6


@pytest.mark.parametrize("form", PANELS)
def test_recordings_that_take_turns(form, beside, csv, read, assert_clean):
    series = read(csv(beside(PANELS[form]).iloc[np.argsort(WHEN, kind="stable")]))
    assert_clean(series, "6 recordings")
    assert len(series.time) == 120


def test_a_named_group_in_any_order(clean, beside):
    frame = beside({"cage": WHO * 1.5, "t": WHEN}).sample(frac=1, random_state=0)
    series = read_series(frame.reset_index(drop=True), group="Cage", columns="cage,rain,flow")
    for label, values in zip(series.groups, np.split(series.values, series.breaks), strict=True):
        np.testing.assert_array_equal(values, clean[float(label) == WHO * 1.5])


def test_a_two_level_index(beside, assert_clean):
    series = read_series(beside({"town": NAMES, "date": DATES}).set_index(["town", "date"]))
    assert_clean(series)
    assert series.groups == ("Oslo", "Rome", "Lima", "Pune", "Kobe", "Cork")


def test_nothing_is_interpolated_across_recordings(beside):
    frame = beside({"subject": WHO})
    frame.loc[[19, 20], "flow"] = np.nan
    assert read_series(frame).breaks == (19, 38, 58, 78, 98)


def test_a_long_gap_within_a_group_repeats_its_label(beside):
    series = read_series(beside({"subject": WHO, "t": WHEN + 50 * ((WHO == 2) & (WHEN > 9))}))
    assert series.groups == ("1", "2", "2", "3", "4", "5", "6")


def test_grouping_can_be_refused_or_misspelled(beside, assert_clean):
    series = read_series(beside({"subject": WHO}), group="none")
    assert_clean(series, "'subject': an id")
    assert series.breaks == ()
    assert read_series(beside({"gear": WHO}), group="none").names[0] == "gear"
    with pytest.raises(InputError, match=r"duplicates.*--group"):
        read_series(beside({"town": NAMES, "date": DATES}), group="none")
    with pytest.raises(InputError, match="Did you mean 'subject'"):
        read_series(beside({"subject": WHO}), group="subjet")


@pytest.mark.parametrize("levels", [[20, 35, 25, 40, 30, 45], [10, 20, 30, 40, 50, 60], [0, 1] * 3])
def test_a_stepped_setting_is_not_an_id(levels, beside):
    series = read_series(beside({"setpoint": np.repeat(levels, 20)}))
    assert (series.names[0], series.breaks) == ("setpoint", ())
