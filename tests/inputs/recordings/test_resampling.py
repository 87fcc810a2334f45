"""Series at different rates meet at the slower one, with pandas' resampling as the oracle."""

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
    ("step", "rule", "spacing"),
    [
        ("1h", "h", "13min"),
        ("30 min", "30min", "7min"),
        ("250ms", "250ms", "70ms"),
        ("1d", "D", "5h"),
        ("1w", "W-MON", "2D"),
        ("1mo", "MS", "9D"),
        ("MS", "MS", "9D"),
        ("1q", "QS", "20D"),
        ("1y", "YS", "100D"),
    ],
)
def test_resample_gives_pandas_means(step, rule, spacing, clean):
    frame = clean.set_index(pd.date_range("2021-03-04 05:06", periods=120, freq=spacing))
    expected = frame.resample(rule, closed="left", label="left").mean()
    series = read_series(frame.sample(frac=1, random_state=0), resample=step)
    np.testing.assert_allclose(series.values, expected)
    assert list(series.time) == list(expected.index)


@pytest.mark.parametrize(
    ("columns", "step"), [({}, 4), ({"t": STEPS / 10}, "0.4"), ({"Time (s)": STEPS / 10}, "400ms")]
)
def test_resample_without_dates(columns, step, clean, beside):
    series = read_series(beside(columns), resample=step)
    np.testing.assert_allclose(series.values, clean.groupby(STEPS // 4).mean())


def test_resample_keeps_recordings_apart(clean, beside):
    frame = beside({"site": np.repeat(["a", "b"], 60), "time": np.tile(HOURS[19:79], 2)})
    series = read_series(frame, resample="2h")
    np.testing.assert_allclose(series.values, clean.groupby(STEPS // 2).mean())
    assert series.breaks == (30,)


@pytest.mark.parametrize("step", ["1m", "fortnight", "0h", "-1h", "5", "", "1e99y"])
def test_a_bad_step_is_named(step, beside):
    with pytest.raises(InputError, match="--resample"):
        read_series(beside({"time": HOURS}), resample=step)


@pytest.mark.parametrize("month", [0, 1, 2])
@pytest.mark.parametrize("options", [{}, {"resample": "1mo"}])
def test_a_quarterly_series_is_never_interpolated(month, options, clean):
    frame = clean.set_index(pd.date_range("2001", periods=120, freq="MS"))
    frame["rain"] = frame.rain.where(month == STEPS % 3)
    series = read_series(frame, **options)
    np.testing.assert_allclose(series.values, frame.resample("QS").mean())
    assert "'rain' only every 3 months" in series.notices[-1]


@pytest.mark.parametrize("columns", [{}, {"time": HOURS}])
def test_fast_readings_are_centred_on_the_slow_ones(columns, clean, beside):
    series = read_series(beside(columns).assign(rain=clean.rain.where(STEPS % 5 == 2)))
    np.testing.assert_array_equal(series.values[:, 0], clean.rain[2::5])
    np.testing.assert_allclose(series.values[:, 1], clean.flow.rolling(5, center=True).mean()[2::5])


def test_a_slow_side_column_is_left_out_unless_named(clean, beside, assert_clean):
    frame = beside({"time": HOURS}).assign(battery=(clean.rain**2).where(STEPS % 6 == 0))
    assert_clean(read_series(frame), "'battery': only a value every 6 hours")
    assert read_series(frame, columns="rain,battery").step == pd.Timedelta(hours=6)


def test_a_held_column_stays_as_it_is(clean, beside):
    held = clean.rain[::6].repeat(6).to_numpy()
    np.testing.assert_array_equal(
        read_series(beside({"t": HOURS}).assign(rain=held)).values[:, 0], held
    )


def test_prices_beside_daily_weather_keep_to_working_days(clean, beside):
    series = read_series(beside({"date": DAYS}).assign(flow=clean.flow.where(DAYS.day_of_week < 5)))
    np.testing.assert_array_equal(series.values, clean[DAYS.day_of_week < 5])
    assert series.step == pd.offsets.BDay()
