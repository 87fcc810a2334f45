import pytest

from tvcd.experiments.reporting.outline import outline
from tvcd.experiments.reporting.rates import Rate
from tvcd.experiments.reporting.reference import PARAMETERS, REFERENCES, SETUPS, departures, select
from tvcd.experiments.reporting.tally import tally_run
from tvcd.experiments.running.store import read_run


def one_right(*_):
    return ["right"]


def test_failures_are_in_the_denominator_and_skips_are_shown(invent, tables_of):
    failure = {"outcome": "failed", "error": "OSError: no '/home/me/data/a.csv' or C:\\me\\b.csv"}
    undecided = {"outcome": "undecided", "kind": "both_dependent"}
    trials = {"spectral": ["right"] * 7 + [undecided, failure, failure], "granger": ["skipped"] * 3}
    folder = invent(lambda _, m, __: trials[m], "experiment=exp2 methods=[granger,spectral]")
    tables = tables_of(folder)
    _, spectral, granger = tables["table1"]
    assert spectral["right %"] == Rate(7, 10, paper=82.8)
    assert spectral["both dependent %"] == Rate(1, 10, paper=10.8)
    assert (spectral["trials"], spectral["failed"]) == (10, 2)
    assert (granger["right %"], granger["trials"], granger["skipped"]) == ("", 0, 3)
    assert [(row["outcome"], row["trials"]) for row in tables["problems"]] == [
        ("failed", 4),
        ("skipped", 3),
    ]
    assert tables["problems"][0]["commonest cause"] == "OSError: no '.../a.csv' or .../b.csv"


def test_the_projects_configs_run_every_setting_that_the_paper_prints(invent):
    commands = [
        f"experiment={name} methods=[spectral,granger,lingam,timino,tcm]" for name in SETUPS
    ]
    tallies = tally_run(read_run(invent(one_right, *commands)))
    for tally in tallies:
        setup = SETUPS[tally.experiment]
        assert departures(tally) == []
        # A parameter without a value from the paper could be overridden unnoticed.
        assert all(n in PARAMETERS[setup.source] or f"data.{n}" in setup.varied for n in tally.data)
    for one in REFERENCES:
        assert select(tallies, one.experiment, one.method, one.where), one


@pytest.mark.parametrize(
    "override", ["data.length=512", "method.spectral.window=64", "method.spectral.alpha=0.1"]
)
def test_the_papers_value_does_not_apply_to_other_settings(invent, tables_of, override):
    folder = invent(one_right, f"experiment=exp4 {override}")
    tables = tables_of(folder)
    assert "scorecard" not in tables
    assert [row["right %"].paper for row in tables["table3"]] == [None] * 5
    note = outline(read_run(folder)).sections[0].blocks[0]
    assert "do not apply" in note and override in note


def test_a_case_that_the_paper_lacks_has_no_reference(invent, tables_of):
    folder = invent(one_right, "experiment=exp4 cases.vertex=[0,0.3] data.length=2048")
    assert [row["right %"].paper for row in tables_of(folder)["table3"]] == [33, None]


def test_tables_4_and_5_have_both_readings_and_procedures(invent, tables_of):
    tables = tables_of(invent(lambda *_: ["exact", "subgraph"], "experiment=exp5"))
    table4 = {
        (row["form"], row["variant"], row["stationarity_alpha"]): row["exact %"].paper
        for row in tables["table4"]
    }
    assert len(table4) == len(tables["table4"]) == 8
    assert table4["reduced", "printed", "0.01"] == 91.6
    assert table4["structural", "corrected", "0.05"] == 81.7
    table5 = [row for row in tables["table5"] if row["variant"] == "corrected"]
    assert [row["exact %"].paper for row in table5] == [74.7, 77.2, 81.7, 82.6] * 2


def test_graph_scores_count_a_failure_as_finding_nothing(invent, tables_of):
    rows = [
        {"outcome": "exact", "precision": 1.0, "recall": 1.0, "f1": 1.0, "shd": 0.0},
        {"outcome": "other", "precision": 0.5, "recall": 0.5, "f1": 0.5, "shd": 3.0},
        {"outcome": "undecided", "recall": 0.0, "f1": 0.0, "shd": 1.0},
        {"outcome": "failed"},
    ]
    (row,) = tables_of(invent(lambda *_: rows, "data=network"))["custom"]
    scores = [row[name] for name in ("precision", "recall", "F1", "SHD")]
    assert scores == ["0.750", "0.375", "0.375", "1.33"]
    # Among graphs, an undecided pair is a subgraph.
    assert row["subgraph %"] == Rate(1, 4)


def test_the_no_direction_table_gives_the_rate_of_naming_one(invent, tables_of):
    folder = invent(lambda *_: ["wrong", "right", "right"], "experiment=feedback")
    assert tables_of(folder)["no_direction"][0]["direction named %"] == Rate(1, 3)


def test_real_data_show_the_papers_p_values_at_its_window_only(invent, tables_of):
    row = {"outcome": "right", "p_forward": 0.25, "p_backward": 1e-5}
    table = tables_of(invent(lambda *_: [row], "experiment=exp7"))["real_data"]
    assert {(row["p forward"], row["p backward"]) for row in table} == {("0.25", "1e-05")}
    assert {(row["data"], row["window"]) for row in table if row["paper's p forward"]} == {
        ("7: Old Faithful selected", "64")
    }
