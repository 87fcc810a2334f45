"""Ids, flags and calendar columns are not series, and measurements that look like them are."""

import numpy as np
import pandas as pd
import pytest

from tvcd.inputs import read_series

DAYS = pd.date_range("2023-11-20", periods=120)
FEW = np.random.default_rng(0).integers(0, 3, 120)
MANY = np.random.default_rng(0).integers(0, 900, 120)
DESCRIBING = {
    **dict.fromkeys(
        ["flow_qc", "RAIN_F_QC", "QC", "flag", "Quality", "flow status", "Q_flow"], FEW
    ),
    **dict.fromkeys(["QN_9", "Fill Flag", "flowFlag", "rainq", "season", "is_holiday"], FEW),
    **dict.fromkeys(["sensor_id", "OrderID", "ID"], MANY),
    "NEE_QC": FEW / 2,
    "mes_num": DAYS.month - 1,
    "wochentag": (DAYS.day_of_week + 1) % 7,
    "KW": DAYS.isocalendar().week.to_numpy(int),
}
MEASURED = {
    **dict.fromkeys(["pump_status", "promo_flag", "air quality", "Q", "occupancy", "run"], FEW),
    **dict.fromkeys(["QN_cases", "NO", "sensor", "well", "unit", "number of users", "humid"], MANY),
    "Id": MANY / 7,
    "law": 1 * (DAYS.year > 2023),
}


@pytest.mark.parametrize("name", DESCRIBING)
def test_column_is_left_out(name, beside, assert_clean):
    frame = beside({"date": DAYS, name: DESCRIBING[name]})
    assert_clean(read_series(frame), f"Left out {name!r}")
    assert read_series(frame, columns=[name, "flow"]).names == (name, "flow")


@pytest.mark.parametrize("name", MEASURED)
def test_column_is_a_variable(name, beside):
    assert read_series(beside({"date": DAYS, name: MEASURED[name]})).names == (name, "rain", "flow")


def test_a_status_is_a_variable_if_it_makes_the_pair(clean):
    assert read_series(clean[["flow"]].assign(status=FEW)).names == ("flow", "status")
