"""Figures 1 and 2 of the paper, drawn from their captions and the text."""

from collections.abc import Sequence
from itertools import cycle
from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from tvcd.contract import Fit
from tvcd.experiments.reporting.charts import INTERVALS, case_axis, draw_curves
from tvcd.experiments.reporting.document import Chart
from tvcd.experiments.reporting.tally import Tally, split
from tvcd.experiments.running.store import Exhibit
from tvcd.explain.style import BLACK, BLUE, GREEN, VERMILION
from tvcd.text import plot_text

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
            entries = axes.get_legend_handles_labels()
            axes.legend(*entries, loc="center left", bbox_to_anchor=(1.01, 0.5), handlelength=3.5)
        figure.subplots_adjust(left=0.07, right=0.77, bottom=0.09, top=0.95, hspace=0.4)

    caption = (
        "The coefficient is a(t) = 0.5 cos(t / L), so it varies fastest on the left. In (a), red "
        f"is the true direction x -> y and blue is y -> x. {INTERVALS}"
    )
    return Chart("figure1", "Figure 1. Speed of variation and window", caption, 5.6, draw)


def figure2(tallies: Sequence[Tally]) -> list[Chart]:
    """The residuals and the estimates of a(t) in trial 0; nothing if no exhibit was kept."""
    exhibits = {
        tally: exhibit
        for tally in sorted(tallies, key=lambda tally: tally.method != "spectral")
        if (exhibit := tally.run.exhibit(tally.experiment, tally.case, tally.method, tally.variant))
        and (0, 1) in exhibit.fits
        and (0, 1) in exhibit.filters
    }
    if not exhibits:
        return []
    cases = split(exhibits, lambda tally: tally.case)
    example = next((t for t in exhibits if t.data.get("noise_sd") == 25), next(iter(exhibits)))
    colours = dict(zip(split(exhibits, lambda t: t.label), cycle((BLUE, BLACK, GREEN))))
    n_rows = -(-len(cases) // _COLUMNS)
    height = 2.2 + 1.5 * n_rows

    def draw(figure: Figure) -> None:
        sides: dict[str, Any] = {"left": 0.06, "right": 0.99}
        above = sides | {"top": 1 - 0.28 / height, "bottom": 1 - 1.5 / height, "wspace": 0.22}
        below = sides | {"top": 1 - 2.1 / height, "bottom": 0.6 / height, "wspace": 0.08}
        _draw_residuals(figure.subplots(1, 3, gridspec_kw=above), exhibits[example])
        grid = figure.add_gridspec(n_rows, min(len(cases), _COLUMNS), hspace=0.3, **below)
        for position, (case, members) in enumerate(cases.items()):
            axes = figure.add_subplot(grid[position])
            _draw_truth(axes, exhibits[members[0]])
            for tally in members:
                fit = exhibits[tally].fits[0, 1]
                _draw_estimate(axes, fit, plot_text(tally.label), colours[tally.label])
            axes.set_title(plot_text(f"(b) {case}", 24), size=9)
            axes.label_outer()
        handles = figure.axes[3].get_legend_handles_labels()
        figure.legend(*handles, loc="lower center", ncols=4)

    caption = (
        f"Trial 0, against time. (a-1) The standard deviation of x over {_SPREAD_WINDOW} rows. "
        f"(a-2) and (a-3) The residuals that {example.label} leaves in each direction at "
        f"{example.case or 'the defaults'}. (b) The coefficient a(t) at lag 1: the truth in red, "
        "and each estimate with its 95% band."
    )
    return [Chart("figure2", "Figure 2. Residuals and estimated filters", caption, height, draw)]


def _draw_residuals(row: Sequence[Axes], exhibit: Exhibit) -> None:
    spread, forward, backward = row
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


def _draw_truth(axes: Axes, exhibit: Exhibit) -> None:
    truth = exhibit.filters[0, 1][:, 1:2].sum(axis=1)
    axes.plot(truth, color=VERMILION, linewidth=2.2, label="truth")
    # Where x is faint the bands are far wider than anything else in the picture.
    limit = 3 * abs(truth).max() or 1
    axes.set_ylim(-limit, limit)
    axes.locator_params(nbins=3)


def _draw_estimate(axes: Axes, fit: Fit, label: str, colour: str) -> None:
    # A sum over no lag is zero, which is the estimate of a filter that stops short of lag 1.
    lag = fit.lags == 1
    if fit.lower is not None and fit.upper is not None:
        band = fit.lower[:, lag].sum(axis=1), fit.upper[:, lag].sum(axis=1)
        axes.fill_between(fit.times, *band, color=colour, alpha=0.18, linewidth=0)
    estimate = fit.coefficients[:, lag].sum(axis=1)
    axes.plot(fit.times, estimate, color=colour, linewidth=0.8, label=label)
