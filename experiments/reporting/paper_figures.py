"""Figures 1 and 2 of the paper, drawn from their captions and the text."""

from collections.abc import Sequence

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure, FigureBase

from tvcd.experiments.reporting.charts import INTERVALS, add_legend, case_axis, draw_curves
from tvcd.experiments.reporting.document import Chart
from tvcd.experiments.reporting.tally import Tally, split
from tvcd.experiments.running.store import Exhibit
from tvcd.explain.style import BLACK, BLUE, VERMILION
from tvcd.explain.text import plot_text

_COLUMNS = 5
_SPREAD_WINDOW = 128


def figure1(tallies: Sequence[Tally]) -> Chart:
    """How often each direction is named, against the speed of variation, for each window."""
    label, position = case_axis(tallies)
    axis = ("L (time_scale)" if label == "time_scale" else label), position
    spectral = [tally for tally in tallies if tally.method == "spectral"]
    shown = [tally for tally in spectral if tally.options.get("window") in (64, 128, 256)]

    def draw(figure: Figure) -> None:
        as_printed, everything = figure.subplots(2, 1)
        for outcome, arrow, colour in (("right", "x → y", VERMILION), ("wrong", "y → x", BLUE)):
            drawn = len(as_printed.get_legend_handles_labels()[0])
            draw_curves(as_printed, shown or tallies, axis, outcome, color=colour, marker=".")
            for line in as_printed.get_legend_handles_labels()[0][drawn:]:
                line.set_label(f"{arrow}, {str(line.get_label()).removeprefix('spectral ')}")
        as_printed.set_ylabel("direction named (%)")
        as_printed.set_title("(a) As in the paper")
        draw_curves(everything, tallies, axis, "right", markersize=3)
        everything.set_title("(b) Every window and method")
        for axes in (as_printed, everything):
            axes.legend(loc="center left", bbox_to_anchor=(1.01, 0.5), handlelength=3.5)

    caption = (
        "The coefficient is a(t) = 0.5 cos(t / L), so it varies fastest on the left. In (a), red "
        f"is the true direction x -> y and blue is y -> x. {INTERVALS}"
    )
    return Chart("figure1", "Figure 1. Speed of variation and window", caption, 5.6, draw)


def figure2(tallies: Sequence[Tally]) -> list[Chart]:
    """The residuals and the estimates of a(t) in trial 0, for each method that kept exhibits."""
    charts = []
    for members in split(tallies, lambda tally: tally.label).values():
        exhibits = {
            tally: exhibit
            for tally in members
            if (exhibit := tally.run.exhibit(tally.experiment, tally.case, *_method(tally)))
            and (0, 1) in exhibit.fits
            and (0, 1) in exhibit.filters
        }
        if exhibits:
            charts.append(_exhibit_chart(exhibits))
    return sorted(charts, key=lambda chart: chart.name)


def _method(tally: Tally) -> tuple[str, str]:
    return tally.method, tally.variant


def _exhibit_chart(exhibits: dict[Tally, Exhibit]) -> Chart:
    first = next(iter(exhibits))
    example = next((tally for tally in exhibits if tally.data.get("noise_sd") == 25), first)
    n_rows = -(-len(exhibits) // _COLUMNS)

    def draw(figure: Figure) -> None:
        top, bottom = figure.subfigures(2, 1, squeeze=False, height_ratios=[1.15, n_rows]).flat
        _draw_residuals(top, exhibits[example])
        grid = bottom.subplots(
            n_rows, min(len(exhibits), _COLUMNS), sharex=True, sharey=True, squeeze=False
        )
        for axes, (tally, exhibit) in zip(grid.flat, exhibits.items(), strict=False):
            _draw_coefficient(axes, exhibit)
            axes.set_title(plot_text(f"(b) {tally.case}", 24), size=9)
        for axes in grid.flat[len(exhibits) :]:
            axes.set_visible(False)
        add_legend(figure)

    caption = (
        f"Trial 0, against time. (a-1) The standard deviation of x over {_SPREAD_WINDOW} rows. "
        f"(a-2) and (a-3) The residuals of each direction at {example.case or 'the defaults'}. "
        "(b) The coefficient a(t) at lag 1: the truth in red, and the estimate in blue with its "
        "95% band."
    )
    name = "figure2" if first.label == "spectral" else f"figure2_{first.label}"
    title = f"Figure 2. Residuals and estimated filter ({first.label})"
    return Chart(name, title, caption, 1.9 + 1.5 * n_rows, draw)


def _draw_residuals(figure: FigureBase, exhibit: Exhibit) -> None:
    spread, forward, backward = figure.subplots(1, 3, sharex=True)
    cause = pd.Series(exhibit.values[:, 0])
    spread.plot(cause.rolling(_SPREAD_WINDOW, center=True).std().to_numpy(), color=BLACK)
    spread.set_title("(a-1) Standard deviation of x", size=9)
    for axes, edge, title in (
        (forward, (0, 1), "(a-2) Residuals of x → y"),
        (backward, (1, 0), "(a-3) Residuals of y → x"),
    ):
        axes.set_title(title, size=9)
        if edge in exhibit.fits:
            axes.plot(exhibit.fits[edge].residuals, color=BLACK, linewidth=0.3)


def _draw_coefficient(axes: Axes, exhibit: Exhibit) -> None:
    fit, truth = exhibit.fits[0, 1], exhibit.filters[0, 1]
    # A sum over no lag is zero, which is the estimate of a filter that stops short of lag 1.
    lag = fit.lags == 1
    if fit.lower is not None and fit.upper is not None:
        band = fit.lower[:, lag].sum(axis=1), fit.upper[:, lag].sum(axis=1)
        axes.fill_between(fit.times[::2], *(b[::2] for b in band), color=BLUE, alpha=0.2, lw=0)
    axes.plot(truth[:, 1:2].sum(axis=1), color=VERMILION, label="truth")
    estimate = fit.coefficients[:, lag].sum(axis=1)
    axes.plot(fit.times, estimate, color=BLUE, linewidth=0.9, label="estimate")
    # Where x is faint the bands are far wider than anything else in the picture.
    limit = 3 * abs(truth[:, 1:2]).max(initial=0) or 1
    axes.set_ylim(-limit, limit)
