"""Real series with a known truth: the catalogue, and folders of labelled files."""

from collections.abc import Iterator, Sequence

import numpy as np

from tvcd.experiments.reporting.document import Block, Cell, Section, Table
from tvcd.experiments.reporting.figures.bars import outcome_chart
from tvcd.experiments.reporting.figures.confidence import accuracy_chart, reliability_chart
from tvcd.experiments.reporting.figures.curves import case_axis
from tvcd.experiments.reporting.paper.reference import is_from_paper
from tvcd.experiments.reporting.sections import tables
from tvcd.experiments.reporting.sections.simulated import FALSE_DIRECTIONS
from tvcd.experiments.reporting.statistics import confidence
from tvcd.experiments.reporting.statistics.collection import FITTED_METHOD
from tvcd.experiments.reporting.statistics.tally import (
    GRAPH_OUTCOMES,
    IN_SAMPLE,
    OUT_OF_FAMILY,
    PAIR_OUTCOMES,
    Tally,
    by_tag,
    split,
    tag,
    totals,
)
from tvcd.experiments.reporting.statistics.tasks import Task
from tvcd.text import count

_SHARES = (25, 50, 75, 100)
_MAX_UNLINKED = 100
"""More pairs with no direction are made by the hundred, and not worth listing one by one."""

_TAGS = {"strength": "strength of the truth", "domain": "domain"}


def fitting_note(tallies: Sequence[Tally]) -> str:
    """Whether `sieve` has seen these series. Empty if it is not among `tallies`."""
    states = {t.fitting for t in tallies if t.record.methods[t.method].target == FITTED_METHOD}
    if OUT_OF_FAMILY in states:
        return (
            f'"{OUT_OF_FAMILY.capitalize()}" is sieve with weights fitted without the source of '
            "the series that it scores; its rule was still designed with them in view. "
            f'"{IN_SAMPLE.capitalize()}" has seen them, and flatters.'
        )
    if IN_SAMPLE in states:
        return (
            f'"{IN_SAMPLE.capitalize()}": these series were used to fit sieve, which flatters it.'
        )
    if not states:
        return ""
    # Users' files may be copies of the catalogue's. The paper's three are not in it.
    unless = "" if all(map(is_from_paper, tallies)) else ", unless they are in tvcd's catalogue"
    return f"sieve's weights were not fitted on these series{unless}."


def real_section(task: Task) -> Section:
    """The totals of one kind of real series, what lies behind them, and each file's outcome."""
    every = totals(task.tallies)
    # A method that was skipped has no result, and stays in the table.
    shown = [task.results.get(name, same)[0] for name, same in split(every, _name).items()]
    note = fitting_note(shown)
    blocks: list[Block] = [_scope(task, shown, len(every) > len(shown))]
    if task.kind == "pairs":
        blocks.append(outcome_chart(task.name, f"{task.title}: outcomes", note, shown))
    blocks.append(tables.table_of(task.name, *_totals(task, "totals", shown)))
    if task.kind == "pairs":
        blocks += [*_scores(task, shown), *_confidence(task, shown)]
        blocks += [table for name in _TAGS for table in _by_tag(task, shown, name)]
    if len(every) > len(shown):
        columns = _totals(task, "every variant", every)
        blocks.append(tables.table_of(f"{task.name}_variants", *columns, folded=True))
    labels = {tally.label for tally in shown}
    blocks += _by_file(task, [tally for tally in task.tallies if tally.label in labels])
    return Section(task.title, blocks)


def _name(tally: Tally) -> str:
    return tally.name


def _scope(task: Task, shown: Sequence[Tally], has_variants: bool) -> str:
    series = {key: row for tally in shown for key, row in tally.by_series.items()}
    text = count(len(series), "network" if task.kind == "networks" else "pair")
    if families := {n for row in series.values() for n in tag(row, "family").split("+") if n}:
        text += (
            f" from {count(len(families), 'source')}. Series of one source are a family and not "
            "independent, so the intervals come from resampling families"
        )
    text += "."
    if task.kind == "no_direction":
        text += " There is no direction to find, so naming one is wrong."
    if has_variants:
        rule = {
            "pairs": "the most right less wrong on these pairs, which favours it a little",
            "networks": "the higher mean F1 on these networks, which favours it a little",
            "no_direction": "the best result on the real pairs that have a direction, or failing "
            "that, on these",
        }
        text += (
            " A method that ran in several variants, such as a short and a long reach, is shown at "
            f"its better one: that with {rule[task.kind]}."
        )
    return text


def _totals(task: Task, what: str, tallies: Sequence[Tally]) -> tuple[str, str, tables.Columns]:
    """A table's title, caption and columns."""
    caption = fitting_note(tallies)
    if task.kind == "networks":
        caption = f"{tables.GRAPH_TERMS} {caption}".strip()
        columns = tables.count_columns(tallies, GRAPH_OUTCOMES) | tables.score_columns(tallies)
        columns["F1"] = [tally.mean("f1") or "" for tally in tallies]
        columns |= tables.difference_columns(tallies, {"F1": "f1"})
    elif task.kind == "pairs":
        columns = tables.count_columns(tallies, PAIR_OUTCOMES)
        columns |= tables.rate_columns(tallies, {outcome: outcome for outcome in PAIR_OUTCOMES})
        columns |= tables.difference_columns(tallies, {"right": "right", "wrong": "wrong"})
    else:
        columns = {"direction named": [tally.count("wrong") for tally in tallies]}
        counted = FALSE_DIRECTIONS | {"called independent": "verdict:independent"}
        columns |= tables.rate_columns(tallies, counted)
        columns |= tables.difference_columns(tallies, FALSE_DIRECTIONS)
    columns = tables.method_columns(tallies) | columns | tables.trial_columns(tallies)
    return f"{task.title}: {what}", caption, columns


def _scores(task: Task, shown: Sequence[Tally]) -> Iterator[Block]:
    curves = {t: curve for t in shown if len((curve := confidence.accuracy_curve(t))[0])}
    if not curves:
        return
    name, title = f"{task.name}_accuracy", "Accuracy against the share answered"
    note = fitting_note(shown)
    yield accuracy_chart(name, title, note, [tally for tally in shown if tally.trials])

    def accuracy(tally: Tally, share: int) -> str:
        answered, right = curves[tally]
        at = np.searchsorted(answered, share - 1e-9)
        return f"{right[at]:.1f}" if at < len(right) else ""

    yield tables.table_of(
        name,
        f"{title}: the rates",
        "The percentage right among the surest pairs. A cell is empty if the method scores too few "
        f"pairs. {note}".strip(),
        tables.method_columns(list(curves)),
        {f"{share}% answered": [accuracy(tally, share) for tally in curves] for share in _SHARES},
        folded=True,
    )


def _confidence(task: Task, shown: Sequence[Tally]) -> Iterator[Block]:
    links = {tally: rows for tally in shown if (rows := confidence.links(tally))}
    if not links:
        return
    sure = [[row for row in rows if row.confidence >= confidence.SURE] for rows in links.values()]
    name, note = f"{task.name}_confidence", fitting_note(list(links))
    yield reliability_chart(name, "Reliability of the confidence", note, list(links))
    yield tables.table_of(
        name,
        "What the confidence is worth",
        "A link counts whether or not its direction was named. The Brier score is the mean squared "
        "gap between 1 and the chance given to the true direction: 0 is perfect, and a coin gets "
        f"0.25. Over all pairs, those with no link count as a coin. {note}".strip(),
        tables.method_columns(list(links)),
        {
            "links": list(map(len, links.values())),
            "Brier score": [confidence.brier_score(t, every_pair=False) for t in links],
            "over all pairs": [confidence.brier_score(t, every_pair=True) for t in links],
            f"links at {confidence.SURE} or more": list(map(len, sure)),
            "right among those %": [confidence.share_right(rows) if rows else "" for rows in sure],
        },
    )


def _by_tag(task: Task, shown: Sequence[Tally], name: str) -> Iterator[Table]:
    if parts := by_tag(shown, name):
        tallies = [tally for _, tally in parts]
        yield tables.table_of(
            f"{task.name}_by_{name}",
            f"{task.title}: by {_TAGS[name]}",
            fitting_note(shown),
            {name: [value for value, _ in parts], "method": [tally.label for tally in tallies]},
            tables.count_columns(tallies, PAIR_OUTCOMES),
            tables.rate_columns(tallies, {"right": "right", "wrong": "wrong"}),
            {"trials": [tally.trials for tally in tallies]},
            folded=True,
        )


def _by_file(task: Task, tallies: Sequence[Tally]) -> Iterator[Table]:
    # A generator in place of the files has no single outcome for a case.
    if any(len(tally.rows) > 1 for tally in tallies):
        return
    if task.kind == "no_direction" and len({tally.case for tally in tallies}) > _MAX_UNLINKED:
        return
    names = f"{task.name}_by_file", f"{task.title}: each one", fitting_note(tallies)
    if task.kind == "networks":
        outcome: tables.Columns = {"outcome": [tally.rows[0].outcome for tally in tallies]}
        columns = tables.label_columns(tallies), outcome, tables.score_columns(tallies)
        yield tables.table_of(*names, *columns, folded=True)
        return
    axis, labels = case_axis(tallies), list(split(tallies, lambda tally: tally.label))
    rows: list[list[Cell]] = []
    for file, members in split(tallies, axis.place).items():
        found = {tally.label: tally.rows[0].outcome for tally in members}
        rows.append([file, *(found.get(label, "") for label in labels)])
    yield Table(*names, [axis.label or "file", *labels], rows, folded=True)
