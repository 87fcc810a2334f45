"""A row for each value gives the same series as a column for each."""

import numpy as np
import pandas as pd
import pytest

from tvcd import InputError
from tvcd.inputs import read_series

DAYS = pd.date_range("2023-11-20", periods=120)
FORMS = {
    "plain": lambda long: long,
    "taking turns": lambda long: long.sort_values("date", kind="stable"),
    "newest first": lambda long: long.sort_values("date", ascending=False, kind="stable"),
    "other headings": lambda long: long.set_axis(["Datum", "Größe", "Menge"], axis=1),
    "no time": lambda long: long.drop(columns="date"),
    "years": lambda long: long.assign(date=np.tile(np.arange(1900, 2020), 2)).rename(
        columns={"date": "Year"}
    ),
    "with a code, a flag and a place": lambda long: long.assign(
        code=long.variable.map({"rain": 45, "flow": 60}), flag=np.arange(240) % 7 // 5, lat=52.1
    ),
    "with an uncertainty": lambda long: long.assign(sd=abs(long.value) ** 0.5),
    "with its own seconds": lambda long: long.assign(
        date=long.date + pd.to_timedelta(1 + (long.variable == "flow"), "s")
    ),
}


@pytest.fixture
def long(beside):
    return beside({"date": DAYS}).melt("date")


@pytest.mark.parametrize("form", FORMS)
def test_long_table_gives_the_clean_result(form, long, csv, read, assert_clean):
    assert_clean(read(csv(FORMS[form](long))), "The table is long")


def test_columns_chooses_among_the_names(long, clean):
    long = pd.concat([long, long[:120].assign(variable="snow")], ignore_index=True)
    np.testing.assert_array_equal(
        read_series(long, columns="Flow,rain").values, clean[["flow", "rain"]]
    )
    with pytest.raises(InputError, match=r"no column 'flw'. Did you mean 'flow'"):
        read_series(long, columns="rain,flw")


def test_each_series_has_its_own_unit_and_codes(long, clean):
    long.loc[30, "value"] = 999
    series = read_series(long.assign(unit=long.variable.map({"rain": "mm", "flow": "l/s"})))
    assert series.units == ("mm", "l/s")
    assert series.values[30, 0] == pytest.approx(clean.rain[[29, 31]].mean())


@pytest.mark.parametrize("options", [{}, {"group": "site"}])
def test_a_long_table_of_several_sites(options, beside, assert_clean):
    frame = beside({"site": np.repeat(["a", "b", "c"], 40), "date": np.tile(DAYS[:40], 3)})
    series = read_series(frame.melt(["site", "date"]), **options)
    assert_clean(series)
    assert (series.breaks, series.groups) == ((40, 80), ("a", "b", "c"))


def test_sensors_that_report_when_they_like():
    rng = np.random.default_rng(0)
    seconds = rng.uniform(0, 60_000, 2000).round(3)
    names = rng.choice(["up", "down"], 2000)
    time = pd.Timestamp("2024-05-01") + pd.to_timedelta(seconds, "s")
    state = np.sin(seconds / 3000) * np.where(names == "up", 1, -1) + rng.normal(0, 0.05, 2000)
    series = read_series(pd.DataFrame({"entity_id": names, "state": state, "last_changed": time}))
    assert len(series.values) > 300
    assert np.corrcoef(series.values.T)[0, 1] < -0.98


def test_a_remark_beside_one_series_is_not_a_name(clean):
    frame = pd.DataFrame(
        {"date": DAYS, "sky": np.where(clean.rain > 0, "wet", "dry"), "flow": clean.flow}
    )
    with pytest.raises(InputError, match="single column, 'flow'"):
        read_series(frame)
