"""What ``tvcd run`` computes, keeps and refuses."""

from collections import Counter
from pathlib import Path

import numpy as np
import pytest

import tvcd
from tvcd.experiments.execution.batches import _split
from tvcd.experiments.execution.trial import draw
from tvcd.experiments.planning.tasks import Batch, Task
from tvcd.experiments.sources.sample import Sample
from tvcd.experiments.storage import read_run

pytestmark = pytest.mark.usefixtures("no_workers")


def test_more_trials_or_another_method_computes_only_what_is_new(lab):
    assert (lab.run("trials=5"), len(lab.calls())) == (0, 5)
    first = lab.rows()
    assert (lab.run("trials=5"), len(lab.calls())) == (0, 0)
    assert (lab.run("trials=8"), len(lab.calls())) == (0, 3)
    assert (lab.run("trials=8", "methods=[twin,toy]"), len(lab.calls())) == (0, 8)
    rows = lab.rows()
    assert rows[:5] == first
    assert [row | {"method": "toy"} for row in rows[8:]] == rows[:8]


def test_all_methods_and_variants_see_the_same_series_and_cases_do_not(lab):
    grids = ("variants.toy.level=[0,1]", "cases.gain=[0.4,0.4001]")
    assert lab.run("methods=[toy,twin]", "trials=3", *grids) == 0
    table = read_run(lab.home / "out").table("toy")
    assert len(table) == 18
    assert (table.groupby(["case", "trial"])["p_forward"].nunique() == 1).all()
    assert np.diff(np.log(np.sort(table["p_backward"].unique()))).min() > 1e-3
    assert set(table["data.gain"]) == {0.4, 0.4001} and set(table["data.length"]) == {64}
    assert set(table[table["variant"] == "level=1"]["option.level"]) == {1.0}


def test_a_method_is_told_to_describe_only_the_first_trial(lab):
    assert lab.run("method.toy._target_=toy_method.thrifty", "trials=2", "exhibit=[toy]") == 0
    assert [row["kind"] for row in lab.rows()] == ["True", "False"]
    assert read_run(lab.home / "out").exhibit("toy", "", "toy").fits


def test_sieve_still_gives_the_delays_of_every_trial_that_has_true_lags(tmp_path):
    run = tvcd.run(experiment="structural", methods=["sieve"], trials=2, output=tmp_path)
    later = run.rows[run.rows["trial"] == 1]
    assert later["right_delays"].mean() > 0.5


def test_scores_and_exhibits_undo_the_shuffle(lab):
    lengths = "cases.length=[600,601,602,603,604,605]"
    assert lab.run("data.gain=2", "trials=2", lengths, "exhibit=[toy]") == 0
    run = read_run(lab.home / "out")
    assert set(run.rows["outcome"]) == {"right"}
    assert (run.rows["p_forward"] < 1e-100).all() and (run.rows["p_backward"] > 1e-100).all()
    for case in run.experiments["toy"].data.labels:
        exhibit = run.exhibit("toy", case, "toy")
        assert exhibit.filters[0, 1][0].tolist() == [0, 2]
        assert exhibit.fits[0, 1].coefficients == pytest.approx(2, abs=0.5)
        assert np.array_equal(exhibit.fits[0, 1].residuals, exhibit.values[:, 1])
        assert len(exhibit.fits[1, 0].times) <= 256
    assert run.exhibit("toy", case, "twin") is None


def test_a_trial_gets_the_same_data_as_when_format_1_was_written(lab):
    # No fingerprint covers the seeding, so a change to it would mix unlike rows in old folders.
    assert lab.run("trials=2", "cases.length=[16,32]") == 0
    now, then = read_run(lab.home / "out"), read_run(Path(__file__).parents[1] / "storage/format_1")
    assert now.rows["p_forward"].tolist() == pytest.approx(then.rows["p_forward"].tolist(), 1e-4)


def test_the_shuffle_is_fair():
    sample = Sample(np.zeros((4, 3)), np.zeros((3, 3), dtype=bool))
    batch = Batch("name", "", 0, sample, False, None)
    orders = Counter(tuple(draw(batch, trial)[1]) for trial in range(600))
    assert len(orders) == 6 and min(orders.values()) > 70


@pytest.mark.parametrize(
    ("override", "named", "recomputed"),
    [
        ("seed=1", "24 rows of all methods: seed was 0, is now 1", 24),
        ("data.length=32", "data.length was 64, is now 32", 24),
        ("method.twin.level=1", "12 rows of twin: method.twin.level was 0.0, is now 1", 12),
    ],
)
def test_another_config_is_never_mixed_in(lab, capsys, override, named, recomputed):
    assert lab.run("methods=[toy,twin]") == 0
    before = lab.rows()
    assert lab.run("methods=[toy,twin]", override) == 2
    assert named in capsys.readouterr().err
    assert lab.rows() == before
    assert lab.run("methods=[toy,twin]", override, "--recompute") == 0
    assert f"24 rows, {recomputed} to compute" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("overrides", "named"),
    [
        ("trails=3", "Did you mean 'trials'"),
        ("trials=0", "trials must be between"),
        ("trials=many", "'trials'"),
        ("trials", "not an override"),
        ("trials=1,2", "--multirun"),
        ("timeout=-1", "timeout"),
        ("experiment=exp9", "no experiment 'exp9'"),
        ("experiment=folder", "data.folder=VALUE"),
        ("methods=[tyo]", "no method 'tyo'"),
        ("methods=[]", "methods must not be empty"),
        ("data.lenght=3", "Did you mean 'length'"),
        ("data.length=2.5", "'length'"),
        ("data.length=3", "length must be at least 8"),
        ("data._target_=nowhere.pair", "PYTHONPATH"),
        ("cases.length=3", "cases.length must be a list"),
        ("method.toy.levl=1", "Did you mean 'level'"),
        ("method.twin.levl=1", "Did you mean 'level'"),
        ("method.tyo.level=1", "no method 'tyo'"),
        ("method.toy.level=-1", "level must not be negative"),
        ("caps.toy=-1", "caps.toy"),
        ("case_caps.toy=-1", "a number of cases"),
        ("recheck_rows=0", "recheck_rows"),
        ("distrust=[tyo]", "no method 'tyo'"),
        ("engine.workers=0", "engine.workers"),
        ("engine.adress=x", "'adress'"),
        ("title=${nothing}", "nothing"),
        ("hydra/launcher=basic", "--multirun"),
        ("--multirun data.length=64,3", "length must be at least 8"),
    ],
)
def test_a_bad_config_stops_before_any_work(lab, capsys, overrides, named):
    assert lab.run(*overrides.split()) == 2
    assert named in capsys.readouterr().err
    assert not (lab.home / "out").exists()
    # Only the method itself knows the range of its option.
    assert len(lab.calls()) == (overrides == "method.toy.level=-1")


def test_caps_pins_and_a_missing_extra(lab, capsys):
    grid = ("cases.length=[32,64]", "caps.twin=2", "methods=[toy,twin,absent]", "trials=3")
    assert lab.run(*grid, "data.length=48") == 0
    rows = lab.rows()
    assert Counter(row["method"] for row in rows) == {"toy": 3, "twin": 2, "absent": 3}
    assert {row["case"] for row in rows} == {"length=48"}
    assert rows[0]["outcome"] == "skipped" and 'pip install ".[toys]"' in rows[0]["error"]
    assert "3 skipped (absent" in capsys.readouterr().err


def test_a_case_cap_keeps_a_method_to_the_first_cases(lab):
    assert lab.run("cases.length=[64,16,32]", "case_caps.twin=2", "methods=[toy,twin]") == 0
    cases = {row["case"] for row in lab.rows() if row["method"] == "twin"}
    assert cases == {"length=64", "length=16"} and len(lab.rows()) == 60
    assert read_run(lab.home / "out").missing == {}


def test_a_method_with_no_trials_is_not_even_tried(lab):
    assert lab.run("methods=[toy,twin]", "method.twin.level=1", "caps.twin=0", "trials=1") == 0
    assert len(lab.calls()) == 1


def test_a_foreign_table_is_left_alone(lab):
    (lab.home / "out").mkdir()
    (lab.home / "out" / "trials.csv").write_text("mine")
    assert lab.run() == 2
    assert (lab.home / "out" / "trials.csv").read_text() == "mine"


@pytest.mark.parametrize(("cost", "size"), [(0.008, 32), (3.0, 1), (float("nan"), 1)])
def test_batches_grow_as_tasks_get_cheaper(cost, size):
    tasks = [Task(trial, "m", "", None) for trial in range(100)]
    whole = Batch("e", "", 0, None, False, None, tuple(tasks))
    batches = list(_split(whole, {("e", "", "m", ""): cost}))
    assert len(batches[0].tasks) == size
    assert [task for batch in batches for task in batch.tasks] == tasks


def test_the_seed_reaches_the_global_generators(lab):
    def draws(seed, output):
        method = "method.toy._target_=toy_method.dice"
        assert lab.run(method, "trials=3", f"seed={seed}", output=output) == 0
        return [number for row in lab.rows(output) for number in row["kind"].split()]

    first = draws(0, "a")
    assert first == draws(0, "b")
    assert len({*first, *draws(1, "c")}) == 12


def test_a_breach_of_the_contract_is_a_failed_row_with_the_remedy(lab):
    assert lab.run("method.toy._target_=toy_method.weights", "trials=1") == 0
    (row,) = lab.rows()
    assert row["outcome"] == "failed" and "scores > threshold" in row["error"]


def test_the_reports_keys_are_checked_and_make_no_row_stale(lab):
    assert (lab.run("trials=1"), len(lab.calls())) == (0, 1)
    keys = ("report.labels.toy=Toy+", "report.reference=toy", "report.tuning_trials=1")
    assert (lab.run("trials=1", *keys), lab.calls()) == (0, [])
    assert read_run(lab.home / "out").experiments["toy"].config["report"]["reference"] == "toy"
    for line in ("report.label.toy=a", "report.labels.toy=[a]", "report.tuning_trials=-1"):
        assert lab.run(line) == 2


def test_size_caps_keep_a_method_from_large_data_sets_that_were_absent_at_first(lab, capsys):
    keys = ["data._target_=toy_more.recorded", "cases.width=[2,3,4]", "methods=[toy,twin]"]
    keys += [f"method.{name}._target_=toy_method.by_lag" for name in ("toy", "twin")]
    keys += ["size_caps.toy.series=2", "size_caps.twin.values=60"]
    (lab.home / "offline").touch()
    assert (lab.run(*keys), len(lab.rows())) == (0, 6)
    (lab.home / "offline").unlink()
    assert lab.run(*keys, "method.toy.threshold=-1") == 2
    assert lab.run(*keys) == 0
    cells = [(row["case"][-1], row["method"]) for row in lab.rows()]
    assert cells == [("2", "toy"), ("2", "twin"), ("3", "twin")]
    assert "2 data sets from toy, 1 data set from twin" in capsys.readouterr().err
    assert read_run(lab.home / "out").missing == {}


def test_cases_can_be_a_list_of_grids_in_a_file_or_one_grid_on_the_command_line(lab):
    assert lab.run("trials=1", "cases.length=[16]", "cases.gain=[1,2]", output="line") == 0
    assert [row["case"] for row in lab.rows("line")] == ["length=16 gain=1", "length=16 gain=2"]
    with (lab.code / "conf" / "experiment" / "toy.yaml").open("a") as file:
        file.write("cases: [{length: [16, 32]}, {gain: [2]}]\n")
    assert lab.run("trials=1") == 0
    assert [row["case"] for row in lab.rows()] == ["gain=2", "length=16", "length=32"]
