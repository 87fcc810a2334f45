"""``tvcd trial``."""

import pdb
import shlex

import numpy as np
import pandas as pd
import pytest

from tvcd.cli.main import main

pytestmark = pytest.mark.usefixtures("no_workers")


def trial(lab, *flags):
    return main(["trial", str(lab.home / "out"), *flags])


def test_a_failure_keeps_its_traceback_and_the_hint_leads_to_the_debugger(lab, capsys, monkeypatch):
    assert lab.run("method.toy._target_=toy_method.lookup", "trials=2") == 0
    assert 'in lookup\\u000a    return {}["k"]\\u000aKeyError' in lab.rows()[0]["traceback"]
    hint = next(line for line in capsys.readouterr().err.splitlines() if "tvcd trial" in line)

    debugged = []
    monkeypatch.setattr(pdb, "post_mortem", debugged.append)
    command = shlex.split(hint.partition(": tvcd ")[2])
    assert (main([*command, "--output", str(lab.home / "data.csv")]), debugged) == (1, [])
    assert "in lookup" in capsys.readouterr().err
    assert pd.read_csv(lab.home / "data.csv").shape == (64, 2)
    assert (main([*command, "--pdb"]), len(debugged)) == (1, 1)


@pytest.mark.parametrize("number", ["0", "3"])
def test_the_file_holds_the_series_of_the_stored_row(lab, capsys, number):
    assert lab.run("-m", "seed=3,4", "cases.length=[16,32]", "trials=4") == 0
    key = ("seed=4", "length=32", number)
    (row,) = [r for r in lab.rows() if (r["job"], r["case"], r["trial"]) == key]
    flags = [f"--{name}={value}" for name, value in zip(("job", "case", "trial"), key, strict=True)]
    assert trial(lab, *flags, "-o", str(lab.home / "data.csv")) == 0
    assert "It agrees with the stored row." in capsys.readouterr().out
    series = pd.read_csv(lab.home / "data.csv")
    slope = series["x"].to_numpy()[:-1] @ series["y"].to_numpy()[1:] / 32
    assert np.exp(-32 * slope**2) == pytest.approx(float(row["p_forward"]), rel=1e-5)


def test_a_choice_is_asked_for_and_a_change_is_told(lab, capsys):
    assert lab.run("methods=[toy,twin]", "trials=2") == 0
    for flags, named in [
        (["--trial", "0"], "Add --method with one of: 'toy', 'twin'"),
        (["--method", "tyo"], "Did you mean 'toy'"),
        (["--method", "toy", "--trial", "2"], "Choose from: 0, 1"),
        (["--job", "a"], "not a multirun"),
    ]:
        assert trial(lab, *flags) == 2
        assert named in capsys.readouterr().err
    lab.edit("run.json", r'"toy_method": "\w+"', '"toy_method": "older"')
    lab.edit("trials.csv", "draw", "old")
    assert trial(lab, "--method", "toy", "--trial", "0") == 0
    out, err = capsys.readouterr()
    assert "kind was old" in out and "the code of toy changed" in err
