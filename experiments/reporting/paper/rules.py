"""The rules by which a claim of the paper counts as reproduced.

Each returns None when the run lacks the rows that it needs.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from scipy.special import bdtr

from tvcd.experiments.reporting.paper.reference import SETUPS, paper_values
from tvcd.experiments.reporting.statistics.comparison import difference
from tvcd.experiments.reporting.statistics.estimates import Rate, mean_rate, rate_difference
from tvcd.experiments.reporting.statistics.tally import MIN_TRIALS, Tally
from tvcd.text import number

LEVEL = 0.05
YES, NO, UNCLEAR, TOO_FEW = "yes", "no", "unclear", "too few trials"
BETTER, WORSE = "no, better", "no, worse"

RULES = (
    '"Better" and "worse" say how the method in question did here against the paper. '
    "Rate: yes if our 95% interval overlaps that of the paper's rate at the paper's number of "
    "trials, or at ours where it states none. "
    "Drop: the same, for the difference of two rates. "
    "Bound: no if any cell, or their mean, misses the bound by more than chance allows for that "
    "many cells; otherwise yes if their mean meets it, and unclear if not. "
    "Gap: yes if the interval of the paired difference lies above 0, no if the difference is not "
    "positive, and otherwise unclear. "
    "Outcome: yes if it is the paper's. "
    f"Alike: yes if every setting puts each direction's p-value on the same side of {LEVEL}. "
    f"A rate from fewer than {MIN_TRIALS} trials is not judged."
)

Cells = Sequence[Tally | None]

# 1 where more is better, and -1 where less is.
_MERIT = {"right": 1, "exact": 1, "wrong": -1, "other": -1, "kind:both_dependent": -1}
_RANK = {"right": 2, "undecided": 1, "wrong": 0, "failed": 0}
_REASONS = {"both_dependent": "rejects both directions", "both_independent": "accepts both"}


class Judgement(NamedTuple):
    """The last four columns of a row of the scorecard, and how far ours is from the paper's."""

    paper: str
    ours: str
    rule: str
    reproduced: str
    distance: float = 0.0


def same_rate(tally: Tally | None, what: str) -> Judgement | None:
    """Whether our rate and the paper's could be the same, given the trials behind each."""
    if tally is None:
        return None
    ours, theirs = tally.rate(what), _paper_rate(tally, what)
    answer = _overlap(ours.interval, theirs.interval, _MERIT[what])
    judgement = Judgement(f"{theirs.paper:g}%", _show(ours), "rate", answer)
    return _if_enough(judgement, [tally])._replace(distance=abs(ours.value - theirs.value))


def same_drop(higher: Tally | None, lower: Tally | None, what: str) -> Judgement | None:
    """Whether the rate falls from one case to another by as much as in the paper."""
    if higher is None or lower is None:
        return None
    ours = rate_difference(higher.rate(what), lower.rate(what))
    theirs = rate_difference(_paper_rate(higher, what), _paper_rate(lower, what))
    answer = _overlap(ours.interval, theirs.interval, -_MERIT[what])
    paper = f"from {paper_values(higher)[what]:g}% to {paper_values(lower)[what]:g}%"
    shown = f"from {_show(higher.rate(what))} to {_show(lower.rate(what))}"
    return _if_enough(Judgement(paper, shown, "drop", answer), [higher, lower])


def bound(cells: Cells, what: str, side: str, percent: float, paper: str) -> Judgement | None:
    """Whether the rate is "above" or "below" `percent` in every cell, as far as chance allows.

    The least of many rates falls below its truth, so the cells share one level of 2.5%.
    """
    tallies = _complete(cells)
    if not tallies:
        return None
    sign = 1 if side == "above" else -1
    worst = min(tallies, key=lambda tally: sign * tally.rate(what).value)
    mean = mean_rate([tally.rate(what) for tally in tallies])
    share = percent / 100 if sign > 0 else 1 - percent / 100
    chance = min(
        bdtr(
            tally.count(what) if sign > 0 else tally.trials - tally.count(what), tally.trials, share
        )
        for tally in tallies
    )
    if chance < LEVEL / 2 / len(tallies) or all(sign * (e - percent) < 0 for e in mean.interval):
        answer = {1: WORSE, -1: BETTER, 0: NO}[sign * _MERIT.get(what, 0)]
    else:
        answer = YES if sign * (mean.value - percent) > 0 else UNCLEAR
    ours = _show(worst.rate(what))
    if len(tallies) > 1:
        where = f"{worst.case} {worst.variant}".strip()
        ours = f"{mean.value:.1f}% over {len(tallies)} cells; {ours} at {where}"
    judgement = Judgement(paper, ours, f"bound: {side} {percent:g}%", answer, -sign * mean.value)
    return _if_enough(judgement, tallies)


def undecided(cells: Cells, kind: str = "") -> Judgement | None:
    """Whether most trials are undecided in every cell; for the reason `kind`, if one is given."""
    judgement = bound(cells, "verdict:undecided", "above", 50, "undecided")
    if judgement is None:
        return None
    rows = [row for tally in _complete(cells) for row in tally.rows if row.verdict == "undecided"]
    kinds = Counter(row.kind for row in rows)
    usual = max(sorted(kinds), key=kinds.__getitem__, default="")
    ours, answer = judgement.ours, judgement.reproduced
    if usual in _REASONS:
        opposite = "for the opposite reason: " if kind and usual != kind else ""
        ours += f"; {opposite}it mostly {_REASONS[usual]}"
    if kind and usual != kind and answer in (YES, UNCLEAR):
        answer = NO
    paper = f"undecided: it {_REASONS[kind]}" if kind else judgement.paper
    return judgement._replace(paper=paper, ours=ours, reproduced=answer)


def gap(higher: Tally | None, lower: Tally | None, what: str, paper: str) -> Judgement | None:
    """Whether, on the same series, the rate of `higher` is clearly above that of `lower`."""
    if higher is None or lower is None or not (lead := difference(higher, lower, what)):
        return None
    answer = YES if lead.interval[0] > 0 else UNCLEAR if lead.value > 0 else NO
    ours = f"{higher.rate(what).value:.1f}% against {lower.rate(what).value:.1f}%: {lead} points"
    return _if_enough(Judgement(paper, ours, "gap", answer, -lead.value), [higher, lower])


def same_outcome(tally: Tally | None) -> Judgement | None:
    """Whether a real data set gave the outcome that the paper reports."""
    if tally is None:
        return None
    values, row = paper_values(tally), next(iter(tally.ran.values()))
    paper, ours = values["outcome"], row.outcome
    answer = YES if ours == paper else NO
    if _RANK.get(ours, _RANK[paper]) != _RANK[paper]:
        answer = BETTER if _RANK[ours] > _RANK[paper] else WORSE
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
    return Judgement("similar", f"p = {ours}", "alike", YES if same else WORSE)


def closest(readings: Mapping[str, Judgement | None]) -> Judgement | None:
    """One claim's judgement under the reading of the paper that suits it best, which it names."""
    judged = {name: judgement for name, judgement in readings.items() if judgement}
    if not judged:
        return None
    order = {YES: 0, UNCLEAR: 1, TOO_FEW: 3}
    name = min(judged, key=lambda n: (order.get(judged[n].reproduced, 2), judged[n].distance))
    return judged[name]._replace(ours=f"{judged[name].ours} ({name})")


def _paper_rate(tally: Tally, what: str) -> Rate:
    percent, trials = paper_values(tally)[what], SETUPS[tally.experiment].trials or tally.trials
    return Rate(percent * trials / 100, trials, percent)


def _overlap(ours: tuple[float, float], theirs: tuple[float, float], merit: int) -> str:
    side = (ours[0] > theirs[1]) - (ours[1] < theirs[0])
    return {0: YES, 1: BETTER, -1: WORSE}[side * merit]


def _complete(cells: Cells) -> list[Tally]:
    tallies = [cell for cell in cells if cell is not None]
    return tallies if len(tallies) == len(cells) else []


def _if_enough(judgement: Judgement, tallies: Sequence[Tally]) -> Judgement:
    enough = min(tally.trials for tally in tallies) >= MIN_TRIALS
    return judgement if enough else judgement._replace(reproduced=TOO_FEW)


def _show(rate: Rate) -> str:
    percent, interval, _ = rate.parts()
    return f"{percent}% {interval} of {rate.trials}"


def _both(forward: float, backward: float) -> str:
    return f"{number(forward)} / {number(backward)}"
