import io

import numpy as np
import pandas as pd
import pytest

from tvcd.cli.main import main
from tvcd.cli.simulate import write_series
from tvcd.experiments.sources.sample import Sample


@pytest.fixture(autouse=True)
def no_downloads(monkeypatch, tmp_path):
    monkeypatch.setenv("TVCD_DATA_DIR", str(tmp_path))


def test_the_file_obeys_the_model_and_the_truth_goes_to_stderr(capsys):
    assert main(["simulate", "first_order", "length=100", "noise_sd=0", "data.amplitude=0"]) == 0
    out, err = capsys.readouterr()
    frame = pd.read_csv(io.StringIO(out))
    assert frame.shape == (100, 2) and frame["x"].std() > 0
    assert np.array_equal(frame["x"], frame["y"])
    assert "x -> y" in err


def test_the_seed_decides_and_no_file_is_replaced_unasked(tmp_path):
    path = tmp_path / "graph.csv"
    command = ["simulate", "large_graph", "--output", str(path), "nodes=5", "length=64"]
    assert main(command) == 0
    first = path.read_text()
    assert first.startswith("x0,x1,x2,x3,x4\n")
    assert (main([*command, "--seed", "1"]), path.read_text()) == (2, first)
    assert (main([*command, "--force"]), path.read_text()) == (0, first)
    assert main([*command, "--force", "--seed", "1"]) == 0
    assert path.read_text() != first


@pytest.mark.parametrize(
    ("word", "named"),
    [
        ("first_ordr", "Did you mean 'first_order'"),
        ("lenght=9", "Did you mean 'length'"),
        ("length=3", "length must be at least"),
        ("gas_furnace", "TVCD_DATA_DIR"),
    ],
)
def test_bad_input_is_named(capsys, word, named):
    assert main(["simulate", word]) == 2
    out, err = capsys.readouterr()
    assert named in err and not out


def test_a_time_column_comes_first_and_is_no_series(capsys):
    sample = Sample(np.array([[1.0, 2.0], [3.0, 4.0]]), np.zeros((2, 2), dtype=bool))
    write_series(sample, [1, 0], "-", force=False, time=("day", [0, 7]))
    out, err = capsys.readouterr()
    assert out == "day,y,x\n0,2.0,1.0\n7,4.0,3.0\n" and "2 rows of 2 series" in err
