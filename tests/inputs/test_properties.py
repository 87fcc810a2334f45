"""Whatever the reader is given, it returns usable series or raises the project's own error."""

import io

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tvcd import InputError
from tvcd.inputs import read_series

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

STARTS = [
    b"",
    b"PAR1",
    b"\x93NUMPY\x01\x00",
    b"PK\x03\x04",
    b"\xd0\xcf\x11\xe0",
    b"\x1f\x8b",
    b"\xff\xfe",
    b"CDF\x01",
    b"MATLAB 5.0 MAT-file",
]
NAMES = st.sampled_from(
    ["", "a", "b", "date", "time", "year", "month", "day", "hour", "id", "#", "1", "name", "doy"]
)
ODD_CELLS = st.one_of(
    st.sampled_from(
        ["", "NA", "-999", "inf", "1e999", "1,234", "1.234", '"', "Total", "#", "12:30"]
    ),
    st.sampled_from(
        [
            "0001-01-01",
            "9999-12-31 23:59",
            "01/02/03",
            "2024Q9",
            "(1)",
            "5%",
            "3 ms",
            "M",
            "\n",
            "\0",
        ]
    ),
    st.text(max_size=5),
    st.floats(),
    st.integers(),
)
OPTIONS = st.dictionaries(
    st.integers(0, 1),
    st.sampled_from(
        [
            ("decimal", ","),
            ("header", "none"),
            ("header", 2),
            ("first_row", 3),
            ("last_row", 14),
            ("transpose", True),
            ("assume_regular", True),
            ("time_column", "a"),
            ("time_column", "none"),
            ("time_column", "date,time"),
            ("columns", "a,b"),
            ("max_missing", 1),
            ("day_first", True),
            ("keep_empty_rows", True),
            ("time_format", "%Y-%m-%d"),
            ("missing", "1"),
            ("delimiter", "space"),
            ("group", "id"),
            ("resample", "2h"),
            ("resample", 2),
            ("max_gap", 0),
        ]
    ),
).map(lambda chosen: dict(chosen.values()))


@st.composite
def tables(draw):
    """Plausible columns, to reach the later stages, with a few arbitrary cells."""
    length = draw(st.integers(8, 24))
    rng = np.random.default_rng(draw(st.integers(0, 9)))
    times = pd.date_range(
        "2024-03-30", periods=length, freq=draw(st.sampled_from(["h", "B", "MS"]))
    )
    kinds = [
        *rng.normal(size=(3, length)),
        np.arange(length) + draw(st.sampled_from([0, 1, 1990, 45_000, 20240101, 1.7e9])),
        np.arange(length) % 12 + 1,
        *(times.strftime(form) for form in ("%Y-%m-%d %H:%M", "%d/%m/%y", "%H:%M")),
        times,
        ["north"] * length,
        np.resize(["north", "south"], length),
        np.arange(length) // 6,
        times[np.arange(length) // 2],
        np.where(np.arange(length) % 2, np.nan, rng.normal(size=length)),
    ]
    chosen = draw(st.lists(st.integers(0, len(kinds) - 1), max_size=3))
    columns = [list(kinds[kind]) for kind in [*chosen, 0, 1]]
    for cell in draw(st.lists(ODD_CELLS, max_size=3)):
        draw(st.sampled_from(columns))[draw(st.integers(0, length - 1))] = cell
    frame = pd.DataFrame(dict(enumerate(columns)))
    return frame.set_axis([*(draw(NAMES) for _ in chosen), "a", "b"], axis=1)


def assert_series_or_input_error(data, **options):
    try:
        series = read_series(data, **options)
    except InputError as error:
        assert str(error).isprintable()
        return
    assert np.isfinite(series.values).all()
    assert series.values.shape[1] == len(set(series.names)) >= 2
    assert series.time is None or len(series.time) == len(series.values)
    assert all(np.diff([0, *series.breaks, len(series.values)]) > 0)
    assert len(series.groups) in (0, len(series.breaks) + 1)
    assert all(notice.isprintable() for notice in series.notices)


@settings(max_examples=100)
@given(
    st.sampled_from(STARTS), st.binary() | st.text('0123456789,;.\t "#\n\r-:/eé').map(str.encode)
)
def test_arbitrary_bytes(start, rest):
    assert_series_or_input_error(io.BytesIO(start + rest))


@settings(max_examples=60)
@given(tables(), st.sampled_from(",;\t "), OPTIONS)
def test_arbitrary_text_tables(frame, delimiter, options):
    rows = [frame.columns, *frame.to_numpy()]
    text = "\n".join(delimiter.join(map(str, row)) for row in rows)
    assert_series_or_input_error(io.StringIO(text), **options)


@settings(max_examples=60)
@given(tables(), st.booleans(), OPTIONS)
def test_arbitrary_frames(frame, indexed, options):
    if indexed:
        frame = frame.iloc[:, 1:].set_axis(pd.Index(frame.iloc[:, 0]))
    assert_series_or_input_error(frame, **options)


@settings(max_examples=30)
@given(
    seed=st.integers(0, 1000),
    exponent=st.integers(-12, 12),
    marks=st.sampled_from([",.", ";.", ";,", "\t.", "\t,", " .", " ,", ",,"]),
    header=st.booleans(),
    quoting=st.sampled_from([0, 1]),
    ending=st.sampled_from(["\n", "\r\n", "\r"]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
)
def test_any_dialect_reads_back_exactly(seed, exponent, marks, header, quoting, ending, encoding):
    values = np.random.default_rng(seed).normal(size=(20, 3)) * 10.0**exponent
    text = pd.DataFrame(values, columns=["é", "b", "c"]).to_csv(
        index=False,
        sep=marks[0],
        decimal=marks[1],
        header=header,
        quoting=quoting,
        lineterminator=ending,
    )
    np.testing.assert_array_equal(read_series(io.BytesIO(text.encode(encoding))).values, values)
