import pytest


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
        (right(16), "no, lower"),
        (right(17), "yes"),
        (right(52), "yes"),
        (right(53), "no, higher"),
        (right(3, 9), "too few trials"),
    ],
)
def test_a_rate_is_reproduced_when_the_intervals_overlap(judge, rows, answer):
    assert judge(lambda *_: rows, "experiment=exp4")["Right at b = 0"] == answer


@pytest.mark.parametrize(("at_zero", "answer"), [(33, "yes"), (80, "unclear"), (90, "no")])
def test_the_collapse_at_a_jump_needs_a_clear_gap(judge, at_zero, answer):
    answers = judge(
        lambda case, *_: right(at_zero if case == "vertex=0" else 86), "experiment=exp4"
    )
    assert [found for claim, found in answers.items() if "jump" in claim] == [answer]


@pytest.mark.parametrize(("worst", "answer"), [(81, "yes"), (75, "unclear"), (60, "no")])
def test_a_bound_is_judged_in_the_least_favourable_cell(judge, worst, answer):
    answers = judge(
        lambda case, *_: right(worst if case == "noise_sd=70" else 95), "experiment=exp1_snr"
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
        "Similar p-values at windows 32, 64 and 128": "no",
        "Similar p-values under AIC and BIC": "yes",
        "The outcome of granger": "no",
    }
