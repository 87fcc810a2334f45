from dataclasses import replace

import numpy as np
import pytest

from tvcd.experiments.reporting.paper.claims import judge_claims
from tvcd.experiments.reporting.statistics.collection import collect
from tvcd.experiments.storage import read_run


@pytest.fixture
def judge(invent, tables_of):
    def answers(rows, command):
        table = tables_of(invent(rows, command))["scorecard"]
        return {row["claim"]: row["reproduced"] for row in table}

    return answers


def right(count, trials=100):
    return ["right"] * count + ["undecided"] * (trials - count)


# The Wilson interval of the paper's 33 in 100 is [24.6, 42.7]. Those of 16 and 52 in 100 end at
# 24.4 and start at 42.3; those of 17 and 53 end at 25.5 and start at 43.3.
@pytest.mark.parametrize(
    ("rows", "answer"),
    [
        (right(16), "no, worse"),
        (right(17), "yes"),
        (right(52), "yes"),
        (right(53), "no, better"),
        (right(3, 9), "too few trials"),
    ],
)
def test_a_rate_is_reproduced_when_the_intervals_overlap(judge, rows, answer):
    assert judge(lambda *_: rows, "experiment=exp4")["Right at b = 0"] == answer


@pytest.mark.parametrize(("at_zero", "answer"), [(33, "yes"), (0, "no, worse"), (75, "no, better")])
def test_the_collapse_at_a_jump_must_be_as_deep_as_the_papers(judge, at_zero, answer):
    answers = judge(
        lambda case, *_: right(at_zero if case == "vertex=0" else 86), "experiment=exp4"
    )
    assert [found for claim, found in answers.items() if "jump" in claim] == [answer]


# Of 100 trials at 80%, 67 or fewer are right with a chance of 0.0016, and 68 or fewer with 0.0031.
# Ten cells leave each 0.0025.
@pytest.mark.parametrize(
    ("worst", "others", "answer"),
    [(68, 95, "yes"), (67, 95, "no, worse"), (79, 79, "unclear"), (75, 75, "no, worse")],
)
def test_a_bound_allows_for_chance_in_its_worst_cell(judge, worst, others, answer):
    answers = judge(
        lambda case, *_: right(worst if case == "noise_sd=70" else others), "experiment=exp1_snr"
    )
    assert answers == {"Right at every noise level": answer}


def test_a_claim_on_every_cell_waits_for_every_cell(invent, tables_of):
    folder = invent(lambda case, *_: right(95) * (case != "noise_sd=70"), "experiment=exp1_snr")
    assert "scorecard" not in tables_of(folder)


def test_claims_on_real_data(judge):
    def rows(_, method, variant):
        forward = 0.01 if "window=32" in variant else 0.2
        outcome = "right" if method == "spectral" else "undecided"
        return [{"outcome": outcome, "p_forward": forward, "p_backward": 1e-9}]

    assert judge(rows, "experiment=exp6 methods=[spectral,granger]") == {
        "The direction at window 64 (p forward / backward)": "yes",
        "Similar p-values at windows 32, 64 and 128": "no, worse",
        "Similar p-values under AIC and BIC": "yes",
        "The outcome of granger": "no, worse",
    }


def test_the_windows_that_figure_1_plots_are_judged_apart(judge):
    answers = judge(lambda _, __, v: right(6 if v == "window=512" else 85), "experiment=exp1")
    assert [found for claim, found in answers.items() if "L = 100" in claim] == ["yes", "no, worse"]


def test_a_method_that_is_truly_83_percent_right_does_well(invent):
    tallies = collect([read_run(invent(lambda *_: right(100), "experiment=exp1"))])
    rng = np.random.default_rng(1)

    def drawn(tally):
        undecided = tally.rows[0]._replace(outcome="undecided")
        misses = list(tally.by_series)[: rng.binomial(100, 0.17)]
        return replace(tally, by_series=tally.by_series | dict.fromkeys(misses, undecided))

    answers = [judge_claims(list(map(drawn, tallies)))[0].judgement.reproduced for _ in range(40)]
    assert answers.count("yes") >= 38


def test_experiment_5_is_judged_on_the_printed_procedures_best_reading(invent, tables_of):
    def rows(case, _, variant):
        exact = 60 if case == "form=reduced" and "fallback=True" in variant else 41
        exact = 92 if "corrected" in variant else exact
        return ["exact"] * exact + ["subgraph"] * (100 - exact)

    table = tables_of(invent(rows, "experiment=exp5"))["scorecard"]
    assert "corrected" not in str(table)
    (row,) = (row for row in table if row["claim"] == "Exact graphs at alpha = 0.01")
    assert row["reproduced"] == "no, worse"
    assert row["ours"].startswith("60.0%") and "(reduced form, with the fallback)" in row["ours"]


def test_table_2s_baseline_rates_are_judged_and_fewer_errors_are_better(judge):
    answers = judge(lambda *_: right(392, 1000), "experiment=exp3 methods=[granger,lingam]")
    assert answers["granger is right, with gaussian noise"] == "yes"
    assert answers["granger is wrong, with uniform noise"] == "no, better"
    assert answers["lingam is right, with student noise"] == "no, worse"


def test_being_undecided_for_the_opposite_reason_is_not_the_papers_result(invent, tables_of):
    def rows(_, method, __):
        kind = "both_independent" if method == "tcm" else "both_dependent"
        return [{"outcome": "undecided", "verdict": "undecided", "kind": kind}] * 30

    timino, tcm = tables_of(invent(rows, "experiment=exp2 methods=[timino,tcm]"))["scorecard"]
    assert (timino["reproduced"], tcm["reproduced"]) == ("yes", "no")
    assert "opposite reason" in tcm["ours"] and "opposite" not in timino["ours"]


def test_a_gap_is_paired(judge):
    # Apart, 60 and 52 of 100 could be the same rate. On the same series they never cross.
    answers = judge(
        lambda _, method, __: right(60 if method == "spectral" else 52),
        "experiment=exp2 methods=[spectral,granger]",
    )
    assert answers["Right more often than granger"] == "yes"
