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
from tvcd.explain.timeline import extreme_rows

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


def test_a_link_shows_its_step_response_and_its_gain_over_time(make_result, make_lean):
    time = pd.date_range("2021", periods=300, freq="10min")
    lean = make_lean(gains=[-0.4, -1.2])
    result = make_result(leans=(lean,), time=time, about={"step": pd.Timedelta("10min")})
    step, gain, *series = drawn(result).axes
    minutes, change = step.lines[1].get_data()
    assert dict(zip(minutes, change, strict=True)).items() >= {20: 0, 30: -0.8, 50: -0.8}.items()
    assert step.get_xlabel() == "minutes after the rise"
    assert np.array_equal(gain.lines[1].get_ydata(), lean.response.over_time.values)
    assert len(step.collections) == len(gain.collections) == 1
    assert len(series) == 2
    assert len(result.plot(verbose=True).axes) == 8


def test_the_graph_shows_sign_confidence_doubt_and_loops(make_result, make_lean):
    leans = (
        make_lean(0, 1),
        make_lean(1, 0, steps=(0, 2), confidence=0.999),
        make_lean(2, 1, confidence=0.7),
        make_lean(0, 2, confidence=0.52, shared_driver=True),
    )
    result = make_result(tuple("abc"), [(0, 1), (1, 0)], unoriented=((0, 2), (1, 2)), leans=leans)
    graph = drawn(result).axes[0]
    labels = [text.get_text().replace("\N{MINUS SIGN}", "-") for text in graph.texts]
    assert labels[:4] == ["(-) 97%", "(+) >99%", "52%", "(-) 70%"]
    assert [arrow.get_linestyle() for arrow in graph.patches] == ["-", "-", ":", "--"]
    assert len({arrow.get_edgecolor() for arrow in graph.patches}) == 4
    assert [bool(arrow.get_connectionstyle().rad) for arrow in graph.patches] == [1, 1, 0, 0]


@pytest.mark.parametrize(
    ("time", "groups", "gap"),
    [
        (np.r_[0:100, 500:700], (), (99, 500)),
        (np.r_[0:100, 0:200], ("ann", "bo"), (99, 100)),
    ],
)
def test_no_line_crosses_a_break(make_result, make_lean, time, groups, gap):
    about = {"breaks": (100,), "groups": groups}
    result = make_result(n_lags=6, leans=(make_lean(),), time=pd.Index(time), about=about)
    over_time = result.plot(verbose=True).axes[1:]
    lines = [line for axes in over_time for line in axes.lines if len(line.get_xdata()) > 2]
    assert len(lines) == 1 + 2 + 2 * 4 + 2
    for x, y in (line.get_data() for line in lines):
        joined = np.isfinite(y[:-1]) & np.isfinite(y[1:])
        assert not (joined & (x[:-1] <= gap[0]) & (x[1:] >= gap[1])).any()
    if groups:
        assert tuple(label.get_text() for label in over_time[0].get_xticklabels()) == groups
    else:
        assert [image.get_extent()[1] for image in over_time[3 + 1].images] == [99, 699]


def test_the_page_names_its_input_and_folds_the_statistics_away(make_result, make_lean):
    page = make_result(leans=(make_lean(),), about={"source": "<b>.csv"}).to_html()
    shown, folded = page.split("<body>")[1].split("<details>")
    assert "&lt;b&gt;.csv" in shown
    assert re.search(
        "<h1.*?>A rise of 1 in rain lowers flow by about 0.8, 3 rows later.</h1>", shown
    )
    assert "p = 0.25" in folded and "p = " not in shown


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
