import base64
import io
import re
from xml.etree import ElementTree

import matplotlib as mpl
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib import pyplot

from tvcd.explain.page import render_page
from tvcd.explain.plots import extreme_rows

HOSTILE = ("<script>x</script>", r"_$\bad{$", "流量\x00{0}")


@pytest.fixture(autouse=True)
def close_figures():
    yield
    pyplot.close("all")


def drawn(result):
    figure = result.plot()
    figure.savefig(io.BytesIO(), format="png", dpi=30)
    return figure


def test_a_pair_shows_series_filters_with_bands_and_both_residuals(make_result):
    result = make_result()
    rain, flow, forward, backward, *residuals = drawn(result).axes
    assert np.array_equal(flow.lines[0].get_ydata(), result.values[:, 1])
    assert rain.get_title("left") == "rain"
    assert forward.get_title("left") == "rain → flow"
    assert backward.get_title("left") == "flow → rain (not chosen)"
    assert np.array_equal(forward.lines[-1].get_ydata(), result.fits[1].coefficients[:, 1])
    assert len(forward.collections) == 2
    for axes, fit in zip(residuals, result.fits[::-1], strict=True):
        assert np.array_equal(axes.lines[0].get_ydata(), fit.residuals, equal_nan=True)


def test_plotting_leaves_the_users_settings_alone(make_result):
    with mpl.rc_context({"font.size": 17}):
        backend = mpl.get_backend()
        drawn(make_result(n_lags=0))
        assert (mpl.get_backend(), mpl.rcParams["font.size"]) == (backend, 17)


@pytest.mark.parametrize(
    ("time", "label"),
    [
        (pd.date_range("2020", periods=300, tz="Europe/Paris", name="day"), "day"),
        (pd.period_range("1990-01", periods=300, freq="M"), "time"),
        (pd.timedelta_range(0, periods=300, freq="s"), "time (seconds)"),
        (pd.RangeIndex(1700, 2000, name="year"), "year"),
        (pd.Index([f"t{i}" for i in range(300)]), "row"),
    ],
)
def test_a_long_filter_is_an_image_on_any_time_axis(make_result, time, label):
    figure = drawn(make_result(n_lags=130, time=time))
    image = next(image for axes in figure.axes for image in axes.images)
    assert image.get_array().shape[0] == 130
    assert image.axes.get_xlabel() == label
    assert image.axes.get_xlim() == figure.axes[0].get_xlim()
    assert image.get_extent()[1] == pytest.approx(image.axes.get_xlim()[1])


def test_a_large_cyclic_network_draws_every_link(make_result):
    edges = [(i, (i + 1) % 30) for i in range(30)]
    names = tuple(f"v{i}" for i in range(30))
    graph = drawn(make_result(names, edges, n_lags=1, unoriented=((0, 5),))).axes[0]
    assert len(graph.patches) == 31
    assert [text.get_text() for text in graph.texts] == list(names)


def test_a_million_rows_make_a_small_page(make_result):
    assert len(make_result(length=1_000_000).to_html()) < 1_000_000


@given(st.integers(4001, 30_000), st.integers(0, 4000))
def test_thinning_keeps_every_spike(length, row):
    series = np.zeros(length)
    series[[row, -1]] = 5, -5
    series[row + 1 : -1 : 3] = np.nan
    rows = extreme_rows(series)
    assert len(rows) <= 2000 and rows[-1] == length - 1
    assert row in rows or row == length - 1


def test_hostile_names_stay_text_on_a_self_contained_page(make_result):
    results = [
        make_result(HOSTILE, [(0, 1), (1, 2)], unoriented=((0, 2),), unplaced=(0,)),
        make_result(HOSTILE, (), method="<b>mine</b>"),
    ]
    page = render_page(results)
    for html in (page, results[0]._repr_html_()):
        assert "&lt;script&gt;x" in html
        assert not re.search("<script|<b>|\x00", html)
    assert all(url.startswith(("data:", "#")) for url in re.findall('(?:src|href)="(.*?)"', page))
    images = [base64.b64decode(code) for code in re.findall('base64,(.*?)"', page)]
    labels = {text for image in images for text in ElementTree.fromstring(image).itertext()}
    assert {HOSTILE[0], r"流量\x00{0}"} <= labels
