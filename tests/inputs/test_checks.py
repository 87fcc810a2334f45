"""Faults in the values get a message that names the column or row, and a remedy."""

import io

import numpy as np
import pytest

from tvcd import InputError
from tvcd.inputs import read_series


def with_cells(clean, rows, value, column="flow"):
    frame = clean.astype(object)
    frame.loc[rows, column] = value
    return frame


@pytest.mark.parametrize(
    "spelling",
    [
        "",
        " ",
        "NA",
        "n/a",
        "NaN",
        "null",
        "None",
        "-",
        ".",
        "?",
        "#N/A",
        "#DIV/0!",
        -999,
        "-9999.0",
        99999,
        1e20,
    ],
)
@pytest.mark.parametrize("column", ["rain", "flow"])
def test_missing_value_is_interpolated(spelling, column, clean, csv, read):
    series = read(csv(with_cells(clean, [30, 31], spelling, column)))
    expected = with_cells(clean, [30, 31], np.nan, column).astype(float).interpolate()
    np.testing.assert_allclose(series.values, expected)
    assert f"2 missing values in column '{column}' (first: line 32)" in series.notices[-1]


@pytest.mark.parametrize(("cell", "missing"), [("Fault", "x,fault"), ("-7.0", -7), ("inf", "inf")])
def test_users_own_missing_values(cell, missing, clean, csv, read):
    series = read(csv(with_cells(clean, 30, cell)), missing=missing)
    assert series.values[30, 1] == pytest.approx(clean.flow[[29, 31]].mean())


def test_a_code_is_kept_among_like_values_or_on_request(clean):
    assert read_series(with_cells(clean, 30, 999)).values[30, 1] == 999
    assert read_series(with_cells(clean, 30, -999), keep_codes=True).values[30, 1] == -999


def test_run_longer_than_the_limit(clean):
    frame = with_cells(clean, range(30, 36), None)
    with pytest.raises(
        InputError, match=r"'flow' is missing 6 values in a row from row 30.*--max-gap"
    ):
        read_series(frame)
    assert len(read_series(frame, max_gap=6).values) == 120
    with pytest.raises(InputError, match="1 value in a row"):
        read_series(with_cells(clean, 30, None), max_gap=0)


def test_mostly_missing_column(clean):
    frame = with_cells(clean, range(1, 119, 2), None)
    with pytest.raises(InputError, match=r"'flow' is missing 49%.*--max-missing"):
        read_series(frame)
    assert len(read_series(frame, max_missing=0.5).values) == 120


def test_missing_ends_are_cut_with_a_notice(clean, csv, read):
    series = read(csv(with_cells(with_cells(clean, range(8), None), 119, None, "rain")))
    np.testing.assert_array_equal(series.values, clean[8:119])
    assert "8 rows at the start (from line 2), where column 'flow'" in series.notices[0]
    assert "1 row at the end (from line 121), where column 'rain'" in series.notices[1]


def test_unlabelled_totals_row(clean, csv, read, assert_clean):
    assert_clean(
        read(csv(clean) + "{:.2f},{:.2f}".format(*clean.sum())), "line 122, which is the total"
    )


FAULTS = {
    "infinity": (
        lambda f: with_cells(f, 30, -np.inf),
        "'flow' has an infinite value at .*--missing=-inf",
    ),
    "constant": (lambda f: f.assign(flow=0.1), "'flow': a constant"),
    "duplicate": (lambda f: f.assign(again=f.rain), "'again' is a duplicate of 'rain'.*--columns"),
    "rescaled": (lambda f: f.assign(flow=1.8 * f.rain + 32), "'flow' is collinear with .*'rain'"),
    "sum": (lambda f: f.assign(both=f.rain + f.flow), "'both' is collinear with .*'rain', 'flow'"),
    "duplicate names": (
        lambda f: f.set_axis(["a", "a"], axis=1),
        "'a' is a duplicate.*'a#1', 'a#2'",
    ),
    "short": (lambda f: f[:6], "too short: 6 rows"),
    "one row": (lambda f: f[:1], "too short: 1 row"),
    "one column": (lambda f: f[["rain"]], "single column"),
    "one column and text": (lambda f: f.assign(flow="high"), "single column.*'flow': text"),
    "transposed": (lambda f: f.T, "transposed"),
    "overflowing": (lambda f: f * 1e200, "'rain' .* Change its units"),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_files_and_frames_get_the_same_checks(fault, clean, csv, read):
    change, message = FAULTS[fault]
    with pytest.raises(InputError, match=message):
        read_series(change(clean))
    with pytest.raises(InputError, match=message):
        read(csv(change(clean)))


def test_chosen_constant_column_is_an_error(clean):
    with pytest.raises(InputError, match="'level' is constant"):
        read_series(clean.assign(level=3), columns=["rain", "flow", "level"])


def test_rounded_conversion_gets_a_notice(clean):
    series = read_series(clean.assign(feet=(clean.flow * 3.281).round()))
    assert "'feet' is almost collinear with 'flow'" in series.notices[0]


@pytest.mark.parametrize(("scale", "offset"), [(1e-12, 0), (1e12, 0), (1, 1e12)])
def test_checks_do_not_depend_on_units(scale, offset, clean, csv, read):
    series = read(csv(clean * scale + offset))
    np.testing.assert_array_equal(series.values, clean * scale + offset)
    assert series.notices == ()


@pytest.mark.parametrize("columns", ["flow,rain", " FLOW , Rain,", ["flow", "rain"], '"flow",rain'])
def test_columns_in_any_case_and_spacing(columns, clean):
    series = read_series(clean.assign(note="x", other=clean.rain), columns=columns)
    assert series.names == ("flow", "rain")
    np.testing.assert_array_equal(series.values, clean[["flow", "rain"]])


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ("rain,flw", "no column 'flw'. Did you mean 'flow'"),
        ("rain,RAIN", "'rain' twice"),
        ("rain,note", "'note' holds text"),
        ("rain,ab", "fits several columns: 'Ab', 'aB'"),
        ("rain", "two or more"),
        ("", "names no column"),
    ],
)
def test_bad_choice_of_columns(columns, message, clean):
    with pytest.raises(InputError, match=message):
        read_series(clean.assign(note="x", Ab=1, aB=2), columns=columns)


def test_duplicate_names_can_be_chosen(clean, assert_clean):
    series = read_series(clean.set_axis(["a", "a"], axis=1), columns="a#1,a#2")
    assert_clean(series, names=("a#1", "a#2"))


@pytest.mark.parametrize(("limit", "fits"), [("max_rows", 120), ("max_columns", 2)])
def test_limits_are_exact(limit, fits, clean, csv, read, assert_clean):
    assert_clean(read(csv(clean), **{limit: fits}))
    for reader, data in ((read, csv(clean)), (read_series, clean)):
        with pytest.raises(InputError, match=limit.replace("_", "-")):
            reader(data, **{limit: fits - 1})


@pytest.mark.parametrize("limit", ["max_rows", "max_bytes"])
def test_endless_stream_is_refused_after_one_read(limit):
    class Endless(io.RawIOBase):
        reads = 0

        def read(self, size):
            self.reads += 1
            return b"1,2\n" * (size // 4)

    stream = Endless()
    with pytest.raises(InputError, match=limit.replace("_", "-")):
        read_series(stream, **{limit: 1000})
    assert stream.reads == 1


def test_huge_file_is_refused_by_its_size(tmp_path):
    with (tmp_path / "sparse.csv").open("wb") as file:
        file.truncate(2_000_000_001)
    with pytest.raises(InputError, match="--max-bytes"):
        read_series(tmp_path / "sparse.csv")


@pytest.mark.parametrize(
    "options",
    [
        {"max_gap": -1},
        {"max_missing": 2},
        {"decimal": ";"},
        {"delimiter": ";;"},
        {"encoding": "klingon"},
        {"header": 999},
        {"max_gaps": 1},
    ],
)
def test_bad_option_is_named(options, clean, csv, read):
    with pytest.raises(InputError, match=next(iter(options)).replace("_", ".")):
        read(csv(clean), **options)
