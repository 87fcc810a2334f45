"""Workbooks, Parquet, .npy, archives and objects in memory give the clean result."""

import gzip
import io
import zipfile
from decimal import Decimal

import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

from tvcd import InputError
from tvcd.inputs import read_series

DAYS = pd.date_range("2023-11-20", periods=120, name="date")


def saved(write):
    buffer = io.BytesIO()
    write(buffer)
    return buffer.getvalue()


def workbook(**sheets):
    def write(buffer):
        with pd.ExcelWriter(buffer, engine="openpyxl") as writer:
            for name, frame in sheets.items():
                frame.to_excel(writer, sheet_name=name, index=False)

    return saved(write)


def archive(members):
    def write(buffer):
        with zipfile.ZipFile(buffer, "w") as file:
            for name, content in members.items():
                file.writestr(name, content)

    return saved(write)


def test_excel_with_a_title_dates_and_totals(clean, read, assert_clean):
    def write(buffer):
        with pd.ExcelWriter(buffer, engine="openpyxl") as writer:
            clean.set_index(DAYS)[::-1].to_excel(writer, sheet_name="Data", startrow=3, startcol=1)
            writer.sheets["Data"]["B1"] = "River survey"
            writer.sheets["Data"].append([None, "Total", 1.5, 2.5])

    series = read(saved(write))
    assert_clean(series, "row 125")
    assert list(series.time) == list(DAYS)


def test_excel_numbers_are_never_ambiguous(read):
    values = np.random.default_rng(0).integers(1000, 999_000, size=(30, 2)) / 1000
    values[3] = 500, 250
    for decimal in (None, ","):
        series = read(workbook(data=pd.DataFrame(values, columns=["a", "b"])), decimal=decimal)
        np.testing.assert_array_equal(series.values, values)


def test_excel_sheets(clean, read, assert_clean):
    assert_clean(read(workbook(About=pd.DataFrame({"note": ["hello"]}), Data=clean)), "'Data'")
    content = workbook(Old=clean * 2, New=clean)
    with pytest.raises(InputError, match=r"'Old', 'New'.*--sheet"):
        read(content)
    assert_clean(read(content, sheet="new"))
    assert_clean(read(content, sheet=2))
    with pytest.raises(InputError, match="no sheet 'Newer'"):
        read(content, sheet="Newer")


def test_opendocument(clean, read, assert_clean):
    def cell(value):
        if isinstance(value, str):
            return f'<table:table-cell office:value-type="string" office:string-value="{value}"/>'
        return f'<table:table-cell office:value-type="float" office:value="{value}"/>'

    rows = [clean.columns, *clean.to_numpy()]
    body = "".join(f"<table:table-row>{''.join(map(cell, row))}</table:table-row>" for row in rows)
    sheet = f'<table:table table:name="a">{body}</table:table>'
    content = {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest:manifest/>",
        "content.xml": f"<office:spreadsheet>{sheet}</office:spreadsheet>",
    }
    assert_clean(read(archive(content)))


def test_parquet(clean, read, assert_clean):
    series = read(clean.set_index(DAYS).assign(site="north")[::-1].to_parquet())
    assert_clean(series, "'site'")
    assert list(series.time) == list(DAYS)


def test_npy(clean, read, assert_clean):
    for array in (clean.to_numpy(), clean.to_numpy().astype(">f8")):
        assert_clean(read(saved(lambda file, a=array: np.save(file, a))), names=("x0", "x1"))
    assert_clean(read(saved(lambda file: np.save(file, clean.to_records(index=False)))))
    assert_clean(read(saved(lambda file: np.savez(file, clean))), names=("x0", "x1"))


def test_pickles_are_never_loaded(clean, read):
    with pytest.raises(InputError, match="pickled"):
        read(saved(lambda file: np.save(file, clean.to_numpy(dtype=object))))


def test_zip(clean, csv, read, assert_clean):
    assert_clean(read(archive({"a.csv": csv(clean), "__MACOSX/._a.csv": "x"})))
    with pytest.raises(InputError, match="holds 2 files"):
        read(archive({"a.csv": csv(clean), "b.csv": csv(clean)}))


BINARY = {
    "xlsx": lambda frame: workbook(data=frame),
    "parquet": lambda frame: frame.to_parquet(),
    "npy": lambda frame: saved(lambda file: np.save(file, frame.to_numpy())),
}


@pytest.mark.parametrize("form", BINARY)
def test_binary_file_cut_off_or_past_a_limit(form, clean, read):
    content = BINARY[form](clean)
    with pytest.raises(InputError, match="damaged"):
        read(content[: len(content) // 2])
    with pytest.raises(InputError, match="--max-rows"):
        read(content, max_rows=100)


def test_the_byte_limit_applies_once_unpacked(read):
    with pytest.raises(InputError, match="--max-bytes"):
        read(gzip.compress(b"1" * 100_000), max_bytes=10_000)


def test_paths_that_are_not_files(tmp_path):
    with pytest.raises(InputError, match="no file"):
        read_series(tmp_path / "absent.csv")
    with pytest.raises(InputError, match="is a folder"):
        read_series(str(tmp_path))


IN_MEMORY = {
    "nullable": lambda f: f.convert_dtypes(),
    "Arrow dtypes": lambda f: (
        f.set_index(DAYS).reset_index().convert_dtypes(dtype_backend="pyarrow")
    ),
    "objects": lambda f: f.astype(object),
    "strings": lambda f: f.astype(str),
    "decimals": lambda f: f.map(lambda value: Decimal(str(value))),
    "categories": lambda f: f.astype("category"),
    "sparse": lambda f: f.astype(pd.SparseDtype(float)),
    "text and flags": lambda f: f.assign(site="north", wet=f.rain > 0, tags=[[1, 2]] * len(f)),
    "date index": lambda f: f.set_index(DAYS)[::-1],
    "zoned index": lambda f: f.set_index(
        pd.date_range("2024-10-25", periods=120, freq="h", tz="Europe/Berlin")
    ),
    "period index": lambda f: f.set_index(pd.period_range("2001-01", periods=120, freq="M"))[::-1],
    "duration index": lambda f: f.set_index(pd.to_timedelta(range(120), unit="ns"))[::-1],
    "text dates as index": lambda f: f.set_index(DAYS.strftime("%d/%m/%Y"))[::-1],
    "date objects": lambda f: f.assign(day=DAYS.date)[::-1],
    "labels as index": lambda f: f.rename(index="r{}".format),
    "two-level index": lambda f: f.assign(site="a", date=DAYS).set_index(["site", "date"])[::-1],
    "index of a reordered frame": lambda f: f.set_axis(range(119, -1, -1)),
    "index of joined frames": lambda f: f.set_axis([*range(60)] * 2),
    "mapping": lambda f: f.to_dict("list"),
    "records": lambda f: f.to_dict("records"),
    "Arrow table": pa.Table.from_pandas,
    "text stream": lambda f: io.StringIO(f.to_csv(index=False)),
}


@pytest.mark.parametrize("form", IN_MEMORY)
def test_object_gives_the_clean_result(form, clean, assert_clean):
    assert_clean(read_series(IN_MEMORY[form](clean)))


def test_names_that_are_not_strings(clean, assert_clean):
    assert_clean(read_series(clean.set_axis([7, 0], axis=1), columns=[7, 0]), names=("7", "0"))
    levels = pd.MultiIndex.from_tuples([("a", "rain"), ("a", "flow")])
    assert_clean(read_series(clean.set_axis(levels, axis=1)), names=("a rain", "a flow"))
    assert_clean(read_series(clean.to_numpy().tolist(), columns=[0, 1]), names=("x0", "x1"))


def test_masked_and_dropped_rows_are_gaps(clean):
    expected = clean.drop(30).reindex(clean.index).interpolate()
    masked = np.ma.masked_array(clean.to_numpy())
    masked[30] = np.ma.masked
    for data in (masked, clean.drop(30)):
        np.testing.assert_allclose(read_series(data).values, expected)


def test_true_and_false_are_a_variable_on_request(clean):
    series = read_series(clean.assign(wet=clean.rain > 0), columns="wet,flow")
    np.testing.assert_array_equal(series.values[:, 0], clean.rain > 0)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (None, "not NoneType"),
        (np.zeros((20, 2, 2)), r"shape \(20, 2, 2\)"),
        ([[1, 2], [3]], "same length"),
        (np.ones((20, 2)) * 1j, "complex"),
        (pd.DataFrame(), "0 rows"),
        (pd.Series(np.sin(np.arange(20))), "single column"),
    ],
)
def test_objects_that_are_not_tables(data, message):
    with pytest.raises(InputError, match=message):
        read_series(data)


@pytest.mark.parametrize(
    ("name", "options", "columns"),
    [
        ("gas-furnace.csv", {"delimiter": ",", "skiprows": 1}, ("InputGasRate", "CO2")),
        ("geyser.tab", {"skiprows": 1}, ("waiting", "duration")),
        ("pair0019.txt", {}, ("x0", "x1")),
        ("SFI-heartRate_breathVol_bloodOx.txt", {"comments": "%"}, ("x0", "x1", "x2")),
    ],
)
def test_upstream_files_match_loadtxt(name, options, columns, data_dir):
    path = data_dir / "upstream" / name
    series = read_series(path)
    assert series.names == columns
    np.testing.assert_array_equal(series.values, np.loadtxt(path, encoding="utf-8", **options))


@pytest.mark.parametrize("folder", ["paper", "pairs", "networks"])
def test_real_series_load_whole(folder, unpublished):
    paths = [path for path in unpublished(folder).glob("*.csv") if path.name != "truth.csv"]
    assert paths
    for path in paths:
        series = read_series(path)
        assert series.notices == ()
        np.testing.assert_array_equal(series.values, np.loadtxt(path, delimiter=",", skiprows=1))
