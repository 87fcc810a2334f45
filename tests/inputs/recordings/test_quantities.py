"""Angles, totals and outages are mended or named, and ordinary series are left as they are."""

import numpy as np
import pandas as pd
import pytest

from tvcd.inputs import ReadOptions, read_series
from tvcd.inputs.recordings.quantities import as_plain_quantities
from tvcd.inputs.variables.observations import Observations, Variable

N = 480
HOURS, ROWS = pd.date_range("2022-01-13", periods=N, freq="h"), np.arange(N)
RNG = np.random.default_rng(3)
OTHER, SWING = RNG.normal(20, 3, N), RNG.normal(0, 30, N)
SHOWERS = RNG.exponential(1, N).round(1) * (RNG.random(N) < 0.3)
DOWN = np.isin(ROWS // 8, [4, 19, 23, 50])


def read(name, values, other=OTHER, **options):
    series = read_series(pd.DataFrame({name: values, "other": other}, HOURS), **options)
    return series.values[:, 0], " ".join(series.notices[1:])


@pytest.mark.parametrize(
    ("name", "turn", "low"), [("WindDir", 360, 0), ("yaw", 360, -180), ("vane (rad)", 2 * np.pi, 0)]
)
def test_an_angle_is_made_continuous(name, turn, low):
    true = low + SWING * turn / 360
    values, said = read(name, (true - low) % turn + low)
    np.testing.assert_allclose(np.diff(values), np.diff(true), atol=1e-9)
    assert "angle" in said


def test_an_angle_is_made_continuous_before_it_is_averaged():
    values, _ = read("WD", SWING % 360, resample="4h")
    np.testing.assert_allclose(values, SWING.reshape(-1, 4).mean(axis=1), atol=1e-9)


@pytest.mark.parametrize(("name", "true"), [("direction", 6 * SWING), ("ch3", SWING / 2)])
def test_an_angle_that_is_in_doubt_or_goes_all_round_gets_a_notice(name, true):
    values, said = read(name, true % 360)
    np.testing.assert_array_equal(values, true % 360)
    assert repr(name) in said and "sine and cosine" in said


@pytest.mark.parametrize(
    "periods", [HOURS.date, (HOURS - pd.Timedelta("9h")).date, HOURS.to_period("W"), ROWS // 50]
)
def test_a_total_that_resets_gives_back_its_increments(periods):
    total = pd.Series(SHOWERS).groupby(np.asarray(periods)).cumsum().to_numpy()
    values, said = read("rain total", total)
    np.testing.assert_allclose(values, SHOWERS[1:], atol=1e-9)
    assert "--totals none" in said
    np.testing.assert_array_equal(read("rain total", total, totals="none")[0], total)


def test_hours_of_the_day_wrap_too():
    assert "sine and cosine" in read("bedtime", SWING / 30 % 24)[1]


def test_a_total_that_climbs_steadily():
    total = pd.Series(OTHER + 100).groupby(HOURS.date).cumsum().to_numpy()
    np.testing.assert_allclose(read("kwh_today", total, SWING)[0], OTHER[1:] + 100)


def test_one_long_outage():
    up = (ROWS < 100) | (ROWS > 250)
    np.testing.assert_array_equal(
        read("x", (90 + SWING / 3) * up, OTHER * up)[0], 90 + SWING[up] / 3
    )


def test_a_total_that_is_in_doubt_gets_a_notice_whose_remedy_works():
    total = pd.Series(SHOWERS).groupby(np.isin(ROWS, [70, 200, 333]).cumsum()).cumsum().to_numpy()
    values, said = read("meter", total)
    np.testing.assert_array_equal(values, total)
    assert "--totals 'meter'" in said
    np.testing.assert_allclose(read("meter", total, totals="meter")[0], SHOWERS[1:], atol=1e-9)


@pytest.mark.parametrize(
    "rises", [SHOWERS, (30 + SWING / 6).round()], ids=["in bursts", "steadily"]
)
def test_a_meter_that_never_resets_gets_that_notice_too(rises):
    values, said = read("meter", 5000 + rises.cumsum())
    np.testing.assert_array_equal(values, 5000 + rises.cumsum())
    assert "never falls" in said and "--totals 'meter'" in said
    np.testing.assert_allclose(read("meter", values, totals="meter")[0], rises[1:], atol=1e-9)


@pytest.mark.parametrize("values", [(ROWS * 0.3).clip(9, 99), ROWS // 10, ROWS + SWING / 10])
def test_a_ramp_a_staircase_and_a_trend_are_no_totals(values):
    assert "total" not in read("setting", values)[1]


@pytest.mark.parametrize("true", [50 + SWING / 3, SWING, RNG.poisson(12, N) + 1.0])
def test_joint_zeros_are_outages(true):
    values, said = read("x", true * ~DOWN, OTHER * ~DOWN)
    np.testing.assert_array_equal(values, true[~DOWN])
    assert "outages" in said
    assert len(read("x", true * ~DOWN, OTHER * ~DOWN, keep_codes=True)[0]) == N


def test_zeros_in_one_series_get_a_notice_whose_remedy_spares_the_rain():
    assert "--missing 'other=0'" in read("rain", SHOWERS, OTHER * ~DOWN)[1]
    values, _ = read("rain", SHOWERS, OTHER * ~DOWN, missing="other=0")
    np.testing.assert_array_equal(values, SHOWERS[~DOWN])


SUN = np.sin(ROWS * np.pi / 12).clip(0)
ORDINARY = {
    "daily rain": lambda rng: rng.exponential(3, N).round(1) * (rng.random(N) < 0.3),
    "rain total": lambda rng: rng.exponential(3, N) * (rng.random(N) < 0.85),
    "count": lambda rng: rng.poisson(3, N),
    "humidity (%)": lambda rng: rng.normal(70, 25, N).clip(0, 100).round(),
    "set-point": lambda rng: rng.choice([0, 90, 180, 355], N // 20).repeat(20),
    "total dose": lambda rng: ROWS % 40 // 8 * 2.5,
    "power": lambda rng: rng.normal(355, 1, N) * (rng.random(N // 20) < 0.5).repeat(20),
    "solar": lambda rng: 360 * SUN * rng.uniform(0.5, 1, N),
    "sales": lambda rng: rng.normal(900, 90, N) * (ROWS % 7 > 0),
    "degree days": lambda rng: rng.uniform(0, 360, N),
    "temperature (deg C)": lambda rng: rng.normal(2, 5, N).round(1),
    "valve angle": lambda rng: rng.uniform(0, 90, N),
    "stock": lambda rng: np.abs(rng.normal(size=N).cumsum()).round(1),
}


@pytest.mark.parametrize("name", ORDINARY)
def test_ordinary_series_are_left_alone(name):
    for seed in range(10):
        rng = np.random.default_rng(seed)
        true = ORDINARY[name](rng)
        values, said = read(name, true, true * rng.uniform(1, 2, N))
        np.testing.assert_array_equal(values, true)
        assert not said


def test_no_catalogued_series_is_changed_or_questioned(unpublished):
    paths = [path for name in ("field", "field_more") for path in unpublished(name).glob("*.csv")]
    assert len(paths) > 100
    for path in paths:
        frame = pd.read_csv(path)
        variables = [Variable(name, None, column.to_numpy(float)) for name, column in frame.items()]
        notices = []
        as_plain_quantities(
            Observations(variables, None, np.zeros(len(frame), int)), ReadOptions(), notices
        )
        assert not notices, path.name
