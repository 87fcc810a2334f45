import pytest

from tvcd.experiments.reporting.paper.reference import (
    PARAMETERS,
    REFERENCES,
    SETUPS,
    departures,
    select,
)
from tvcd.experiments.reporting.statistics.collection import collect
from tvcd.experiments.storage import read_run


def one_right(*_):
    return ["right"]


def test_the_projects_configs_run_every_setting_that_the_paper_prints(invent):
    commands = [
        f"experiment={name} methods=[spectral,granger,lingam,timino,tcm]" for name in SETUPS
    ]
    tallies = collect([read_run(invent(one_right, *commands))])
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
def test_the_papers_value_does_not_apply_to_other_settings(invent, tables_of, report_of, override):
    folder = invent(one_right, f"experiment=exp4 {override}")
    tables = tables_of(folder)
    assert "scorecard" not in tables
    assert [row["right %"].paper for row in tables["table3"]] == [None] * 5
    note = report_of(folder).sections[0].blocks[0]
    assert "do not apply" in note and override in note


def test_a_case_that_the_paper_lacks_has_no_reference(invent, tables_of):
    folder = invent(one_right, "experiment=exp4 cases.vertex=[0,0.3] data.length=2048")
    assert [row["right %"].paper for row in tables_of(folder)["table3"]] == [33, None]


def test_the_paper_states_the_baselines_reach_for_real_data_only(invent, tables_of):
    reach = "methods=[granger] method.granger.max_lag=4"
    tables = tables_of(invent(one_right, f"experiment=exp2 {reach}", f"experiment=exp6 {reach}"))
    assert tables["table1"][0]["right %"].paper == 41
    assert tables["real_data"][0]["paper's outcome"] == ""
