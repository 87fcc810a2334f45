"""The rules by which a claim of the paper counts as reproduced.

Each returns None when the run lacks the rows that it needs.
"""

from collections.abc import Sequence
from typing import NamedTuple

from tvcd.experiments.reporting.rates import Rate
from tvcd.experiments.reporting.reference import SETUPS, paper_values
from tvcd.experiments.reporting.tally import Tally
from tvcd.text import number

MIN_TRIALS = 20
LEVEL = 0.05

RULES = (
    "Rate: yes if our 95% interval overlaps the interval of the paper's rate at the paper's "
    "number of trials; if not, the answer says whether ours is higher or lower. "
    "Bound: in the least favourable cell, yes if our rate meets the bound, no if its whole "
    "interval misses it, and otherwise unclear. "
    "Gap: yes if the first interval lies wholly above the second, no if the first rate is not "
    "the higher one, and otherwise unclear. "
    "Outcome: yes if it is the paper's. "
    f"Alike: yes if every setting puts each direction's p-value on the same side of {LEVEL}. "
    f"A rate from fewer than {MIN_TRIALS} trials is not judged."
)

Cells = Sequence[Tally | None]


class Judgement(NamedTuple):
    """The last four columns of a row of the scorecard."""

    paper: str
    ours: str
    rule: str
    reproduced: str


def same_rate(tally: Tally | None, what: str) -> Judgement | None:
    """Whether our rate and the paper's could be the same, given the trials behind each."""
    if tally is None:
        return None
    percent, trials = paper_values(tally)[what], SETUPS[tally.experiment].trials
    ours = tally.rate(what)
    (low, high), (paper_low, paper_high) = (
        ours.interval,
        Rate(percent * trials / 100, trials).interval,
    )
    answer = "no, higher" if low > paper_high else "no, lower" if high < paper_low else "yes"
    return _judge(f"{percent:g}%", _show(ours), "rate", answer, [ours])


def bound(cells: Cells, what: str, side: str, percent: float, paper: str) -> Judgement | None:
    """Whether the rate is "above" or "below" `percent` in every cell."""
    tallies = _complete(cells)
    if not tallies:
        return None
    sign = 1 if side == "above" else -1
    worst = min(tallies, key=lambda tally: sign * tally.rate(what).percent)
    rate = worst.rate(what)
    if sign * (rate.percent - percent) > 0:
        answer = "yes"
    else:
        answer = "unclear" if any(sign * (end - percent) > 0 for end in rate.interval) else "no"
    where = f", at {worst.case} {worst.variant}".rstrip() if len(tallies) > 1 else ""
    rates = [tally.rate(what) for tally in tallies]
    return _judge(paper, _show(rate) + where, f"bound: {side} {percent:g}%", answer, rates)


def gap(higher: Tally | None, lower: Tally | None, what: str, paper: str) -> Judgement | None:
    """Whether the rate of `higher` is clearly above that of `lower`."""
    if higher is None or lower is None:
        return None
    first, second = higher.rate(what), lower.rate(what)
    if first.interval[0] > second.interval[1]:
        answer = "yes"
    else:
        answer = "unclear" if first.percent > second.percent else "no"
    return _judge(paper, f"{_show(first)} against {_show(second)}", "gap", answer, [first, second])


def same_outcome(tally: Tally | None) -> Judgement | None:
    """Whether a real data set gave the outcome that the paper reports."""
    if tally is None:
        return None
    values, row = paper_values(tally), tally.rows[0]
    paper, ours = values["outcome"], row.outcome
    answer = "yes" if ours == paper else "no"
    if "p_forward" in values:
        paper += f", p = {_both(values['p_forward'], values['p_backward'])}"
        ours += f", p = {_both(row.p_forward, row.p_backward)}"
    return Judgement(paper, ours, "outcome", answer)


def alike(cells: Cells) -> Judgement | None:
    """Whether both p-values lead to the same decisions under every setting."""
    rows = [tally.rows[0] for tally in _complete(cells)]
    if not rows:
        return None
    sides = {(row.p_forward >= LEVEL, row.p_backward >= LEVEL) for row in rows}
    same = len(sides) == 1 and all(row.outcome != "failed" for row in rows)
    ours = "; ".join(_both(row.p_forward, row.p_backward) for row in rows)
    return Judgement("similar", f"p = {ours}", "alike", "yes" if same else "no")


def _complete(cells: Cells) -> list[Tally]:
    tallies = [cell for cell in cells if cell is not None]
    return tallies if len(tallies) == len(cells) else []


def _judge(paper: str, ours: str, rule: str, answer: str, rates: Sequence[Rate]) -> Judgement:
    enough = min(rate.trials for rate in rates) >= MIN_TRIALS
    return Judgement(paper, ours, rule, answer if enough else "too few trials")


def _show(rate: Rate) -> str:
    percent, interval, _ = rate.parts()
    return f"{percent}% {interval} of {rate.trials}"


def _both(forward: float, backward: float) -> str:
    return f"{number(forward)} / {number(backward)}"
