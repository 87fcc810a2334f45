import csv
import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from tvcd import InputError
from tvcd.experiments.storage import read_run
from tvcd.experiments.storage.rows import Row, format_line
from tvcd.experiments.storage.table import read_rows

FORMAT_1 = Path(__file__).parent / "format_1"


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(FORMAT_1, tmp_path / "run")


def test_format_1_stays_readable():
    run = read_run(FORMAT_1)
    table = run.table("toy")
    assert table["data.length"].tolist() == [16, 16, 32, 32]
    assert table["trial"].tolist() == [0, 1, 0, 1]
    assert table["error"].tolist() == [""] * 4
    assert run.experiments["toy"].methods["toy"].resolve("") == {"level": 0.0}
    assert run.exhibit("toy", "length=16", "toy").values.shape == (16, 2)
    assert "numpy" in run.versions[0]


def test_a_newer_format_is_refused(folder):
    (folder / "run.json").write_text(json.dumps({"format": 3}))
    with pytest.raises(InputError, match=r"format 3.*Upgrade tvcd"):
        read_run(folder)


@pytest.mark.parametrize(
    ("name", "change", "message"),
    [
        ("run.json", lambda text: text[:50], "cannot be read"),
        ("run.json", lambda text: b"[]", "cannot be read"),
        ("trials.csv", lambda text: text + b"a,b\n", "Line 6"),
        ("trials.csv", lambda text: text + b"\xff\n", "Line 6"),
        ("trials.csv", lambda text: b"x,y\n1,2\n", "Line 1"),
        ("trials.csv", lambda text: text.replace(b"=32", b"=33"), "does not describe"),
    ],
)
def test_damage_is_named(folder, name, change, message):
    (folder / name).write_bytes(change((folder / name).read_bytes()))
    with pytest.raises(InputError, match=message):
        read_run(folder)


def test_another_folder_is_refused(tmp_path):
    with pytest.raises(InputError, match="not a run folder"):
        read_run(tmp_path)


@given(st.text(st.characters(exclude_categories=()) | st.sampled_from("='\"\\u0a,\n\r -@")))
@example("=HYPERLINK(1)")
@example("'quoted")
@example(r"\u000a")
@example("NA")
def test_any_text_round_trips_on_one_line_and_is_no_formula(tmp_path_factory, text):
    row = Row(text, text, "m", "", 0, "failed", error=text)
    line = format_line(row)
    path = tmp_path_factory.getbasetemp() / "rows.csv"
    path.write_bytes((format_line(Row._fields) + line).encode())
    (back,) = read_rows(path)
    assert (back.key, back.error) == (row.key, text)
    assert len(line.splitlines()) == 1
    assert not any(cell.lstrip().startswith(tuple("=+-@")) for cell in next(csv.reader([line])))


def test_reading_needs_no_hydra_and_no_method():
    code = "import sys, tvcd.experiments.storage; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert not [m for m in loaded if m.startswith(("hydra", "tvcd.methods", "tvcd.baselines"))]
