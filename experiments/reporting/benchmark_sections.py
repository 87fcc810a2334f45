"""The benchmark beyond the paper: cases with no direction, graded stresses and labelled files."""

from collections.abc import Sequence

from matplotlib.figure import Figure

from tvcd.experiments.reporting import charts, tables
from tvcd.experiments.reporting.document import Block, Cell, Chart, Section, Table
from tvcd.experiments.reporting.tally import (
    GRAPH_OUTCOMES,
    PAIR_OUTCOMES,
    Tally,
    outcomes_of,
    pool,
    split,
)


def title_of(tally: Tally) -> str:
    """The title that the config gives to the experiment."""
    return str(tally.config.get("title", tally.experiment))


def no_direction_section(tallies: Sequence[Tally]) -> Section:
    """How often each method names a direction where there is none to find."""

    def draw(figure: Figure) -> None:
        axes = figure.subplots()
        axis = "", lambda tally: f"{tally.experiment} {tally.case}".strip()
        charts.draw_curves(axes, tallies, axis, "wrong", linestyle="none")
        axes.set_ylabel("direction named (%)")
        charts.lay_out(figure)

    title = "How often a direction is named"
    caption = "None of these pairs has a direction to find, so lower is better."
    table = tables.table_of(
        "no_direction",
        f"{title}: the rates",
        caption,
        {"case": [title_of(tally) for tally in tallies]},
        tables.label_columns(tallies),
        tables.rate_columns(
            tallies, {"direction named": "wrong", "called independent": "verdict:independent"}
        ),
        tables.trial_columns(tallies),
    )
    chart = Chart("no_direction", title, f"{caption} {charts.INTERVALS}", 3.0, draw)
    return Section("No direction to find", [chart, table])


def stress_section(tallies: Sequence[Tally]) -> Section:
    """A figure and a table for each graded stress."""
    blocks: list[Block] = [
        "Each stress changes one thing in the data, in grades. The slower methods run fewer "
        "trials, as their wider intervals and the tables show."
    ]
    for members in split(tallies, lambda tally: tally.experiment).values():
        blocks += experiment_blocks(members, folded=True)
    return Section("Graded stresses", blocks)


def experiment_blocks(tallies: Sequence[Tally], *, folded: bool = False) -> list[Block]:
    """The figure and the table of any one experiment."""
    name, title = tallies[0].experiment, title_of(tallies[0])
    if len({tally.case for tally in tallies}) > 1:
        chart = charts.curve_chart(name, title, "", {"": tallies}, charts.case_axis(tallies))
    else:
        chart = charts.bar_chart(name, title, "The share of each outcome.", tallies)
    return [chart, tables.outcome_table(name, f"{title}: the rates", "", tallies, folded=folded)]


def files_section(tallies: Sequence[Tally]) -> Section:
    """The totals and each file's outcome, for one folder of labelled files."""
    name, title = tallies[0].experiment, title_of(tallies[0])
    by_file = split(tallies, lambda tally: tally.case).values()
    # A file on which no method finished does not show whether it is a pair or a network.
    has_pairs = any(tally.count(outcome) for tally in tallies for outcome in PAIR_OUTCOMES)
    kinds = {
        tally: outcomes_of(members if has_pairs else tallies)
        for members in by_file
        for tally in members
    }
    parts = split(tallies, kinds.__getitem__)
    blocks: list[Block] = []
    for outcomes, members in parts.items():
        noun = "networks" if outcomes == GRAPH_OUTCOMES else "pairs"
        part = (f"{name}_{noun}", f"{title} ({noun})") if len(parts) > 1 else (name, title)
        blocks += _file_blocks(*part, members, outcomes)
    return Section(title, blocks)


def _file_blocks(
    name: str, title: str, tallies: Sequence[Tally], outcomes: tuple[str, ...]
) -> list[Block]:
    is_graph = outcomes == GRAPH_OUTCOMES
    totals = [pool(members) for members in split(tallies, lambda tally: tally.label).values()]
    summary = tables.table_of(
        name,
        f"{title}: totals",
        "Each file is one trial." + f" {tables.GRAPH_TERMS}" * is_graph,
        tables.method_columns(totals),
        tables.count_columns(totals, outcomes),
        tables.score_columns(totals)
        if is_graph
        else tables.rate_columns(totals, {"right": "right"}),
        tables.trial_columns(totals),
    )
    names = f"{name}_by_file", f"{title}: each file", ""
    if is_graph:
        outcome: tables.Columns = {"outcome": [tally.rows[0].outcome for tally in tallies]}
        columns = tables.label_columns(tallies), outcome, tables.score_columns(tallies)
        return [summary, tables.table_of(*names, *columns)]
    labels = [total.label for total in totals]
    rows: list[list[Cell]] = []
    for file, members in split(tallies, charts.case_axis(tallies)[1]).items():
        found = {tally.label: tally.rows[0].outcome for tally in members}
        rows.append([file, *(found.get(label, "") for label in labels)])
    chart = charts.bar_chart(name, title, "The share of files with each outcome.", tallies)
    return [chart, summary, Table(*names, ["file", *labels], rows)]
