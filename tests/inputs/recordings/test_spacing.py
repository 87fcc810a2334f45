"""Rows end up one step apart, and no lag crosses a long gap."""

import numpy as np
import pandas as pd
import pytest

from tvcd import InputError
from tvcd.inputs import read_series

DAYS = pd.date_range("2023-11-20", periods=120)
HOURS = pd.date_range("2023-12-29 05:00", periods=120, freq="h")
MONTHS = pd.date_range("2001-03-01", periods=120, freq="MS")
STEPS = np.arange(120)


@pytest.mark.parametrize(
    "time", [DAYS, HOURS, MONTHS, STEPS, pd.bdate_range("2024-01-02", periods=120)]
)
def test_short_gap_is_interpolated_and_shifts_no_lag(time, clean, beside, csv, read):
    series = read(csv(beside({"time": time}).drop([50, 51])))
    expected = clean.drop([50, 51]).reindex(clean.index).interpolate()
    np.testing.assert_allclose(series.values, expected)
    assert list(series.time) == list(time)
    assert "lacks 2 rows, first between line 51" in " ".join(series.notices)


def test_a_missing_hour_on_an_ordinary_day_is_a_gap(beside, csv, read):
    frame = beside({"time": pd.date_range("2024-03-15", periods=120, freq="h")})
    assert len(read(csv(frame.drop(50))).values) == 120


def test_long_gap_splits_the_record(clean, beside, csv, read):
    text = csv(beside({"date": DAYS}).drop(range(50, 60)))
    series = read(text)
    np.testing.assert_array_equal(series.values, clean.drop(range(50, 60)))
    assert series.breaks == (50,)
    assert "1 long gap, first between line 51 (2024-01-08)" in series.notices[-1]
    assert len(read(text, max_gap=10).values) == 120
    assert read(text, assume_regular=True).breaks == ()


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ("2024-01-08", "1 duplicate, first at line 51 .* and line 52"),
        ("", "no value at line 52"),
        ("2024-02-30", "'2024-02-30' at line 52"),
    ],
)
def test_one_bad_date_is_named(cell, message, beside, csv, read):
    with pytest.raises(InputError, match=message):
        read(csv(beside({"date": DAYS})).replace("2024-01-09", cell))


def test_a_stray_date_costs_one_row(beside, csv, read):
    series = read(csv(beside({"date": DAYS})).replace("2024-01-09", "2042-01-09"))
    assert (list(series.time), series.breaks) == (list(DAYS), ())
    assert "1 row in stretches of fewer than 5 rows (first: line 52)" in series.notices[-1]


@pytest.mark.parametrize("newest_first", [False, True])
def test_uneven_times_are_taken_in_order(newest_first, beside, assert_clean):
    time = np.random.default_rng(0).exponential(size=120).cumsum() + 1000 * (STEPS >= 70)
    series = read_series(beside({"time": time})[:: -1 if newest_first else 1])
    assert_clean(series, "not evenly spaced")
    assert (series.breaks, series.step) == ((70,), None)


@pytest.mark.parametrize(
    ("time", "breaks"),
    [
        (
            [day for year in (2020, 2021, 2022) for day in pd.date_range(f"{year}-06", periods=40)],
            40,
        ),
        ([day + pd.Timedelta(hours=hour) for day in DAYS[:15] for hour in range(9, 17)], 8),
        (STEPS + STEPS // 15 * 5, 15),
    ],
    ids=["summers", "office hours", "regular pauses"],
)
def test_a_record_in_stretches(time, breaks, beside, assert_clean):
    series = read_series(beside({"time": time}))
    assert_clean(series, "split")
    assert series.breaks == tuple(range(breaks, 120, breaks))


@pytest.mark.parametrize(
    ("time", "step"),
    [
        (HOURS, pd.Timedelta(hours=1)),
        (HOURS + pd.to_timedelta(np.sin(STEPS**2).round(1), "min"), pd.Timedelta(hours=1)),
        (MONTHS, pd.DateOffset(months=1)),
        (pd.date_range("1990", periods=120, freq="QE"), pd.DateOffset(months=3)),
        (pd.date_range("1990", periods=120, freq="28D"), pd.Timedelta(days=28)),
        (pd.bdate_range("2024", periods=120), pd.offsets.BDay()),
        ((STEPS / 3000).round(4), pytest.approx(1 / 3000, rel=0.01)),
    ],
)
def test_step(time, step, beside):
    assert read_series(beside({"time": time})).step == step


@pytest.mark.parametrize("assume_regular", [False, True])
def test_event_rows_are_skipped(assume_regular, beside, csv, read, assert_clean):
    events = pd.DataFrame({"time": HOURS[::3] + pd.Timedelta("7min"), "event": "door", "code": 4})
    frame = pd.concat([beside({"time": HOURS}), events]).sort_values("time")
    assert_clean(read(csv(frame), assume_regular=assume_regular), "40 rows with no readings")


@pytest.mark.parametrize("row", ["2023-12-30 09:12,restart 3 of 5,,", "2023-12-30 09:12,door open"])
def test_a_message_in_place_of_readings(row, beside, csv, read, assert_clean):
    lines = csv(beside({"time": HOURS}).assign(note="")).split("\n")
    assert_clean(read("\n".join([*lines[:30], row, *lines[30:]])), "1 row with no readings")


def test_an_event_row_without_a_time_axis(clean, assert_clean):
    frame = pd.concat(
        [clean[:30], pd.DataFrame({"event": ["mark"]}), clean[30:]], ignore_index=True
    )
    assert_clean(read_series(frame), "1 row with no readings")


def test_uneven_times_may_coincide(beside, assert_clean):
    time = np.random.default_rng(0).exponential(10, size=120).cumsum().round()
    assert len(set(time)) < 120
    assert_clean(read_series(beside({"time": time})), "not evenly spaced")


def test_a_missed_reading_is_not_an_event(beside):
    frame = beside({"time": HOURS})
    frame.loc[30, ["rain", "flow"]] = np.nan
    for assume_regular in (False, True):
        assert list(read_series(frame, assume_regular=assume_regular).time) == list(HOURS)


def test_special_reports_between_the_regular_ones(beside, assert_clean):
    frame = beside({"time": HOURS})
    special = frame[5::11].assign(time=lambda rows: rows.time + pd.Timedelta("23min"), flow=1234.5)
    assert_clean(read_series(pd.concat([frame, special]).sort_values("time")), "regular times")


def test_downloads_that_overlap(beside, assert_clean):
    frame = beside({"time": HOURS})
    assert_clean(read_series(pd.concat([frame[:100], frame[30:]], ignore_index=True)), "Merged 70")


def test_days_that_could_be_months_leave_no_gap(beside, csv, read):
    hours = pd.date_range("2022-01-02", periods=120, freq="h")
    for form in ("%m/%d/%Y %H:%M", "%d/%m/%Y %H:%M"):
        assert list(read(csv(beside({"time": hours.strftime(form)}))).time) == list(hours)
