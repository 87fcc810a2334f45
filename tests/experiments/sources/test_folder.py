"""A folder of labelled files, from its truth.csv to its rows."""

import shlex

import numpy as np
import pandas as pd
import pytest
from hydra.core.override_parser.overrides_parser import OverridesParser

from tvcd import InputError
from tvcd.experiments.sources.folder import _with_keys, labelled_file, labelled_files
from tvcd.experiments.storage import read_run

pytestmark = pytest.mark.usefixtures("no_workers")


def write(path, names, seed=0, length=200):
    """The second column drives the first."""
    values = np.random.default_rng(seed).standard_normal((length, len(names)))
    values[1:, 0] += values[:-1, 1]
    pd.DataFrame(values, columns=names).to_csv(path, index=False)


@pytest.fixture
def folder(tmp_path):
    folder = tmp_path / "my files"
    folder.mkdir()
    write(folder / "=pair, 1.csv", ["flow", "rain"])
    write(folder / "three.csv", ["a", "b", "c"])
    write(folder / "none.csv", ["a", "b"])
    rows = ['"=pair, 1.csv";rain;flow', "three.csv;b;a", "", "three.csv; c ;a;weak", "none.csv;;"]
    text = "\r\n".join(["File;Cause;Effect;notes", *rows])
    (folder / "truth.csv").write_text(text, encoding="utf-8-sig")
    return folder


def test_the_truth_is_read_by_name(folder):
    with pytest.warns(UserWarning, match="are used, and not: .*notes"):
        files = [case["file"] for case in labelled_files(folder=str(folder))]
    edges = [np.argwhere(labelled_file(folder=str(folder), file=f).adjacency) for f in files]
    assert [each.tolist() for each in edges] == [[[1, 0]], [[1, 0], [2, 0]], []]


def test_lags_and_self_loops_reach_the_sample(folder):
    rows = ["b,a,3", "b,a,1.0", "c,a,", "a,c,0", "a,a,1"]
    text = "file,cause,effect,Lag\n" + "".join(f"three.csv,{row}\n" for row in rows)
    (folder / "truth.csv").write_text(text)
    sample = labelled_file(folder=str(folder), file="three.csv")
    assert np.argwhere(sample.adjacency).tolist() == [[0, 0], [0, 2], [1, 0], [2, 0]]
    assert sample.lags == {(1, 0): (1, 3), (0, 2): (0,), (0, 0): (1,)}

    frame = pd.read_csv(folder / "three.csv")
    frame.index = pd.date_range("2020-01-01", periods=len(frame), freq="h", name="time")
    frame.to_csv(folder / "three.csv")
    with pytest.warns(UserWarning) as caught:
        assert not labelled_file(folder=str(folder), file="three.csv", resample="2h").lags
    assert any("delays are not scored" in str(each.message) for each in caught)


def test_cells_under_no_heading_are_named(folder):
    rows = ["file,cause,effect,", '"=pair, 1.csv",rain,flow,', "three.csv,b,a,,2", "none.csv"]
    (folder / "truth.csv").write_text("\n".join(rows))
    with pytest.warns(UserWarning, match="and not: '?column 5'?$"):
        labelled_files(folder=str(folder))


@pytest.mark.parametrize(
    ("truth", "message"),
    [
        ("", "needs the columns"),
        ("file,from,to\nnone.csv,a,b", "needs the columns"),
        ("file,cause,effect\nnone.csv,a,", "Row 2"),
        ("file,cause,effect,lag\nnone.csv,,,1", "Row 2 .* no edge"),
        ("file,cause,effect,lag\nnone.csv,a,b,-1", "Row 2 .* not '-1'"),
        ("file,cause,effect,lag\nnone.csv,a,b,1.5", "Row 2 .* not '1.5'"),
        ("file,cause,effect,lag\nnone.csv,a,b,2 h", "Row 2 .* not '2 h'"),
        ("file,cause,effect,lag,Lag\nnone.csv,a,b,1,2", "two columns called lag"),
        ("file,cause,effect\nnone.csv,a,z", "the column 'z'"),
        ("file,cause,effect\nthree.csv,a,b", "not 'none.csv'"),
    ],
)
def test_a_bad_truth_is_named(folder, truth, message):
    (folder / "truth.csv").write_text(truth)
    with pytest.raises(InputError, match=message):
        labelled_file(folder=str(folder), file="none.csv")


def test_a_folder_runs_and_a_changed_file_makes_only_its_own_row_stale(lab, folder, capsys):
    command = ("experiment=folder", f"data.folder={folder}", "methods=[toy]")
    assert lab.run(*command) == 0
    table = read_run(lab.home / "out").table("folder")
    outcomes = dict(zip(table["data.file"], table["outcome"], strict=True))
    assert (outcomes["=pair, 1.csv"], outcomes["none.csv"]) == ("right", "wrong")
    assert outcomes["three.csv"] == "failed"  # The toy method answers for two columns only.

    write(folder / "none.csv", ["a", "b"], seed=1)
    assert lab.run(*command) == 2
    assert "1 row of all methods: the content of the data file=none.csv" in capsys.readouterr().err


def test_an_absent_folder_is_skipped_until_it_appears(lab, folder, monkeypatch):
    monkeypatch.setenv("TVCD_DATA_DIR", str(lab.home))
    command = ("experiment=pairs", "methods=[toy]")
    assert lab.run(*command) == 0
    assert [row["outcome"] for row in lab.rows()] == ["skipped"]
    folder.rename(lab.home / "pairs")
    assert lab.run(*command) == 0
    finished = lab.rows()
    assert [row["case"] for row in finished] == [
        "file==pair, 1.csv",
        "file=none.csv",
        "file=three.csv",
    ]

    (lab.home / "pairs").rename(folder)
    assert lab.run(*command) == 0
    assert lab.rows()[1:] == finished


def test_an_unreadable_file_fails_its_own_row_until_a_reading_option_mends_it(lab, folder, capsys):
    write(folder / "none.csv", ["a", "b"], length=400)
    (folder / "three.csv").write_bytes(b"\0\1\2")
    write(folder / "forgotten.csv", ["a", "b"])
    command = ("experiment=folder", f"data.folder={folder}", "methods=[toy]")

    assert lab.run(*command, "data.max_rows=300") == 0
    assert [row["outcome"] for row in lab.rows()] == ["right", "failed", "failed"]
    assert "data.max_rows" in lab.rows()[1]["error"] and str(folder) not in str(lab.rows())
    assert "truth.csv has no row for: forgotten.csv" in capsys.readouterr().err

    assert lab.run(*command, "data.max_rows=400", output="wider") == 0
    assert [row["outcome"] for row in lab.rows("wider")] == ["right", "wrong", "failed"]


@pytest.mark.parametrize(
    ("remedy", "key", "value"),
    [
        ("--time-column none", "time_column", "none"),
        ("--header 12", "header", 12),
        ("--group NAME", "group", "NAME"),
        ("--decimal .", "decimal", "."),
        ("--decimal ,", "decimal", ","),
        ("--missing=-999", "missing", -999),
        ("--transpose", "transpose", True),
        ("--no-day-first", "day_first", False),
    ],
)
def test_a_remedy_can_be_typed_as_it_is_printed(remedy, key, value):
    (typed,) = shlex.split(_with_keys(remedy))
    override = OverridesParser.create().parse_override(typed)
    assert override.key_or_group == f"data.{key}"
    assert getattr(override.value(), "text", override.value()) == value


def test_the_words_after_a_flag_are_not_taken_for_its_value():
    message = _with_keys("Pass --sheet with a name, or --resample. Then --columns, or --group.")
    assert "=" not in message and "--" not in message


@pytest.mark.parametrize(
    ("option", "named"),
    [
        ("max_gpa=1", "Did you mean 'max_gap'"),
        ("max_gap=x", "whole"),
        ("max_gap=-1", "data.max_gap"),
    ],
)
def test_a_bad_reading_option_stops_the_run(lab, folder, capsys, option, named):
    assert (
        lab.run("experiment=folder", f"data.folder={folder}", "methods=[toy]", f"data.{option}")
        == 2
    )
    assert named in capsys.readouterr().err


@pytest.mark.parametrize("told", ["breaks_seen", "breaks_by_keyword"])
def test_a_method_gets_every_recording_and_their_breaks_if_it_takes_them(lab, folder, told):
    frame = pd.read_csv(folder / "none.csv").assign(subject=["p"] * 80 + ["q"] * 120)
    frame.to_csv(folder / "none.csv", index=False)
    data = (f"data.folder={folder}", "data.file=none.csv", "data.group=subject")
    targets = (
        f"method.toy._target_=toy_method.{told}",
        "method.twin._target_=toy_method.length_seen",
    )
    assert lab.run("experiment=folder", *data, *targets, "methods=[toy,twin]") == 0
    assert [row["kind"] for row in lab.rows()] == ["200 rows, [80]", "200 rows"]
