"""A sweep's folder, and how it grows."""

import pytest

from tvcd.experiments.storage import read_run

pytestmark = pytest.mark.usefixtures("no_workers")


def test_a_sweep_joins_its_rows_and_grows(lab):
    output = "a sweep, é=1"
    assert lab.run("data.length=32,64", "--multirun", "trials=3", output=output) == 0
    lab.calls()
    assert lab.run("-m", "data.length=16,32,64", "trials=3", output=output) == 0
    assert len(lab.calls()) == 3
    assert [row["data.length"] for row in lab.rows(output)] == ["16"] * 3 + ["32"] * 3 + ["64"] * 3
    run = read_run(lab.home / output)
    assert run.swept == ("data.length",)
    assert run.table("toy")["data.length"].tolist() == [16] * 3 + [32] * 3 + [64] * 3
    assert run.jobs["data.length=16"].experiments["toy"].data.settings["length"] == 16
    assert lab.run(output=output) == 2


@pytest.mark.parametrize("flag", [["--multirun"], []])
def test_a_single_value_adds_a_job(lab, flag):
    assert lab.run("-m", "data.length=32,64", "trials=2") == 0
    lab.calls()
    assert lab.run(*flag, "data.length=16", "trials=2") == 0
    assert len(lab.calls()) == 2
    assert [row["data.length"] for row in lab.rows()] == ["32", "32", "64", "64", "16", "16"]


def test_a_job_of_another_config_is_not_mixed_in(lab, capsys):
    assert lab.run("-m", "data.length=32,64", "trials=1") == 0
    other = ("-m", "data.length=16", "trials=1", "data.gain=2")
    assert lab.run(*other) == 2
    assert "data.length=32: data.gain was 0.4, is now 2" in capsys.readouterr().err
    assert len(read_run(lab.home / "out").jobs) == 2
    assert lab.run(*other, "--recompute") == 0
    assert list(read_run(lab.home / "out").jobs) == ["data.length=16"]
    assert len(lab.rows("out/data.length=32")) == 1


def test_jobs_that_did_not_start_are_missing(lab, monkeypatch):
    def stop(*_):
        raise KeyboardInterrupt

    assert lab.run("-m", "seed=0,1", "trials=2") == 0
    assert read_run(lab.home / "out").missing == {}
    monkeypatch.setattr("tvcd.experiments.execution.sweep.fill_folder", stop)
    assert lab.run("-m", "seed=0,1,2", "trials=5") == 130
    assert read_run(lab.home / "out").missing == {"toy": 3 + 3 + 5}


@pytest.mark.parametrize(
    ("overrides", "size"),
    [
        ("seed=range(1000000000000)", "1,000,000,000,000 jobs"),
        ("seed=range(200) data.gain=range(0,1,0.01)", "20,000 jobs"),
        ("seed=range(100) trials=1000000", "100,000,000 rows"),
    ],
)
def test_an_absurd_sweep_is_refused_with_its_size(lab, capsys, overrides, size):
    assert lab.run("-m", *overrides.split()) == 2
    assert size in capsys.readouterr().err
    assert not (lab.home / "out").exists()
