"""The figures that any experiment can have."""

import textwrap
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from tvcd.experiments.reporting.document import Chart
from tvcd.experiments.reporting.tables import SCORES
from tvcd.experiments.reporting.tally import GRAPH_OUTCOMES, Tally, outcomes_of, pool, split
from tvcd.explain.style import BLACK, BLUE, VERMILION, method_style
from tvcd.text import plot_text

Position = Callable[[Tally], str]
"""A tally's place on the horizontal axis. Places are evenly spaced, in order of appearance."""

INTERVALS = "Bars are 95% intervals."
_DASHES: tuple[Any, ...] = ("-", "--", ":", "-.", (0, (5, 1, 1, 1, 1, 1)), (0, (8, 3)), (0, (1, 3)))
_CHARACTER = 0.07
"""The width of a character of a label, in inches."""
_LEGEND_WIDTH = 28
_OUTCOME_COLOURS = {
    "right": BLUE,
    "exact": BLUE,
    "undecided": "#D5D8DC",
    "subgraph": "#D5D8DC",
    "wrong": VERMILION,
    "other": VERMILION,
    "failed": BLACK,
}


def case_axis(tallies: Sequence[Tally]) -> tuple[str, Position]:
    """The label of an axis of cases, and each tally's place on it."""
    keys = dict.fromkeys(key for tally in tallies for key in tally.case_values)
    return ", ".join(keys), lambda tally: ", ".join(tally.case_values.values())


def curve_chart(
    name: str,
    title: str,
    caption: str,
    facets: Mapping[str, Sequence[Tally]],
    axis: tuple[str, Position],
) -> Chart:
    """Each method's outcomes against `axis`, in one row of panels for each facet."""
    tallies = [tally for facet in facets.values() for tally in facet]
    is_graph = outcomes_of(tallies) == GRAPH_OUTCOMES
    measures = ("exact", "f1", "shd") if is_graph else ("right", "wrong")

    def draw(figure: Figure) -> None:
        grid = figure.subplots(len(facets), len(measures), squeeze=False)
        for row, (facet, members) in zip(grid, facets.items(), strict=True):
            for axes, measure in zip(row, measures, strict=True):
                draw_curves(axes, members, axis, measure)
            row[0].set_title(plot_text(facet, 60))
        lay_out(figure)

    legend_lines = sum(1 + len(label) // _LEGEND_WIDTH for label in {t.label for t in tallies})
    height = max(2.9 * len(facets), 0.19 * legend_lines)
    return Chart(name, title, f"{caption} {INTERVALS}".strip(), height, draw)


def draw_curves(
    axes: Axes,
    tallies: Sequence[Tally],
    axis: tuple[str, Position],
    measure: str,
    **style: Any,
) -> None:
    """One line per method and variant of an outcome's rate or a graph score's mean.

    Tallies at the same place are pooled. `style` overrides that of the method.
    """
    label, position = axis
    places = list(split(tallies, position))
    lines = split((tally for tally in tallies if tally.trials), lambda tally: tally.label)
    for index, (name, members) in enumerate(lines.items()):
        points = {places.index(place): pool(at) for place, at in split(members, position).items()}
        # Side by side, so that equal rates do not hide each other.
        shift = (index - (len(lines) - 1) / 2) * min(0.06, 0.5 / len(lines))
        x = np.array(sorted(points))
        dashes = _DASHES[members[0].variant_number % len(_DASHES)]
        look = method_style(members[0].method) | {"linestyle": dashes} | style
        if measure in SCORES:
            y = [points[place].mean(measure) for place in x]
        else:
            rates = [points[place].rate(measure) for place in x]
            y = [rate.percent for rate in rates]
            low, high = zip(*(rate.interval for rate in rates), strict=True)
            # One broken line draws several times as fast as a collection of bars.
            ends = np.column_stack([low, high, np.full(len(x), np.nan)]).ravel()
            axes.plot(np.repeat(x + shift, 3), ends, color=look["color"], alpha=0.35, linewidth=1)
        axes.plot(x + shift, y, label=plot_text(name, 80), zorder=3 - index / 100, **look)
    crowded = sum(map(len, places)) > 45
    axes.set_xticks(
        range(len(places)),
        [plot_text(place, 24) for place in places],
        rotation=30 if crowded else 0,
        ha="right" if crowded else "center",
    )
    axes.set(xlabel=plot_text(label), xlim=(-0.5, len(places) - 0.5))
    axes.set_ylabel(f"mean {SCORES[measure]}" if measure in SCORES else f"{measure} (%)")
    if measure != "shd":
        top = 1 if measure in SCORES else 100
        axes.set(ylim=(-0.04 * top, 1.04 * top), yticks=np.linspace(0, top, 5))
    axes.grid(axis="y", color="#E8EAED")
    axes.set_axisbelow(True)


def lay_out(figure: Figure, left: float = 0.65) -> None:
    """Space a grid of panels, with one legend to their right and `left` inches to their left.

    The margins are set by rule, since matplotlib's automatic layout takes a third of the time.
    """
    entries = {
        textwrap.fill(label, _LEGEND_WIDTH): handle
        for axes in figure.axes
        for handle, label in zip(*axes.get_legend_handles_labels(), strict=True)
    }
    longest = max((len(line) for label in entries for line in label.splitlines()), default=0)
    width, height = figure.get_size_inches()
    right = 1 - (0.7 + _CHARACTER * longest) / width
    slanted = [len(t.get_text()) for t in figure.axes[0].get_xticklabels() if t.get_rotation()]
    below = 0.5 + 0.5 * _CHARACTER * max(slanted, default=0)
    n_rows, n_columns = figure.axes[0].get_gridspec().get_geometry()  # type: ignore[union-attr]
    figure.subplots_adjust(
        left=left / width,
        right=right,
        bottom=below / height,
        top=1 - 0.28 / height,
        wspace=0.65 / ((right * width - left + 0.65) / n_columns - 0.65),
        hspace=(below + 0.28) / (height / n_rows - below - 0.28),
    )
    figure.legend(
        entries.values(), entries, loc="center left", bbox_to_anchor=(right, 0.5), handlelength=3
    )


def bar_chart(name: str, title: str, caption: str, tallies: Sequence[Tally]) -> Chart:
    """The share of each outcome, in one bar per method and variant."""
    bars = [pool(group) for group in split(tallies, lambda tally: tally.label).values()]
    return Chart(name, title, caption, 1.3 + 0.25 * len(bars), partial(_draw_bars, bars=bars))


def _draw_bars(figure: Figure, bars: Sequence[Tally]) -> None:
    axes = figure.subplots()
    left = np.zeros(len(bars))
    shown = {*outcomes_of(bars), "failed"}
    for outcome, colour in _OUTCOME_COLOURS.items():
        if outcome in shown:
            widths = [bar.rate(outcome).percent if bar.trials else 0 for bar in bars]
            axes.barh(range(len(bars)), widths, 0.7, left, color=colour, label=outcome)
            left = left + widths
    labels = [plot_text(bar.label, 64) + ("" if bar.trials else " (skipped)") for bar in bars]
    axes.set_yticks(range(len(bars)), labels)
    axes.set(xlim=(0, 100), ylim=(len(bars) - 0.5, -0.5), xlabel="share of trials (%)")
    lay_out(figure, left=0.3 + _CHARACTER * max(map(len, labels)))
