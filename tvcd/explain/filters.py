"""Drawing the fitted filters, lag by lag over time, and their residuals."""

from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import FigureBase
from matplotlib.ticker import MaxNLocator

from tvcd.answer import Answer
from tvcd.contract import Fit
from tvcd.explain.style import BLUE, GREY, PALETTE, Panel
from tvcd.explain.timeline import (
    draw_curve,
    is_timed,
    label_time,
    positions,
    smooth_points,
    stretches,
    trace,
)
from tvcd.text import plot_text

MAX_LINES = 4
"""A longer filter is drawn as an image, and only its largest lags as lines."""


def fit_panels(result: Answer, limit: int) -> list[Panel]:
    """The `limit` largest filters and their residuals; nothing for a method that fits none."""
    ranked = sorted(result.fits, key=lambda fit: (not _is_edge(result, fit), -_size(result, fit)))
    fits = ranked[:limit]
    if not fits:
        return []
    some = f" (the {len(fits)} largest of {len(ranked)})" if len(ranked) > len(fits) else ""
    caption = "How much one unit of the cause adds to the effect at each lag, over time."
    if any(fit.lower is not None for fit in fits):
        caption += " Shading is the pointwise 95% confidence band."
    long = any(len(fit.lags) > MAX_LINES for fit in fits)
    if long:
        caption += f" Lines show up to {MAX_LINES} of the largest lags, and the image all of them."
    # In a network the edges into one variable share their residuals.
    by_effect = list({fit.effect: fit for fit in reversed(fits)}.values())[::-1]
    return [
        Panel(
            f"Filter over time{some}",
            caption,
            _n_rows(fits) * (3.7 if long else 2.4),
            partial(_draw_filters, result=result, fits=fits, long=long),
        ),
        Panel(
            "Residuals",
            "What the fit leaves unexplained. In the true direction this is noise that owes "
            "nothing to the cause; a spread that follows the cause's counts against a direction.",
            _n_rows(by_effect) * 1.9,
            partial(_draw_residuals, result=result, fits=by_effect),
        ),
    ]


def _draw_filters(figure: FigureBase, result: Answer, fits: list[Fit], long: bool) -> None:
    depth = 2 if long else 1
    grid = figure.add_gridspec(depth * _n_rows(fits), min(len(fits), 2))
    for position, fit in enumerate(fits):
        row, column = depth * (position // 2), position % 2
        has_image = len(fit.lags) > MAX_LINES
        axes = figure.add_subplot(grid[row : row + (1 if has_image else depth), column])
        axes.set_title(_direction(result, fit))
        _draw_filter_lines(axes, result, fit)
        if has_image:
            axes.tick_params(labelbottom=False)
            axes = figure.add_subplot(grid[row + 1, column], sharex=axes)
            _draw_filter_image(axes, result, fit)
        label_time(axes, result)


def _draw_filter_lines(axes: Axes, result: Answer, fit: Fit) -> None:
    largest = np.sort(np.argsort(-np.abs(fit.coefficients).mean(axis=0))[:MAX_LINES])
    axes.axhline(0, color=GREY, linewidth=0.6)
    for colour, k in zip(PALETTE, largest, strict=False):
        bands = [band[:, k] for band in (fit.lower, fit.upper) if band is not None]
        label = f"lag {fit.lags[k]}"
        draw_curve(
            axes, result, fit.times, fit.coefficients[:, k], *bands, colour=colour, label=label
        )
    low, high = axes.get_ylim()
    axes.set(ylim=(low, high + 0.2 * (high - low)), ylabel="coefficient")
    axes.legend(loc="upper center", ncols=MAX_LINES, borderpad=0, handlelength=1.2)


def _draw_filter_image(axes: Axes, result: Answer, fit: Fit) -> None:
    lags = np.arange(fit.lags[0], fit.order + 1)
    rows, kept = smooth_points(result, fit.times)
    image = np.zeros((len(lags), len(kept)))
    image[fit.lags - fit.lags[0]] = fit.coefficients[kept].T
    limit = np.abs(image[np.isfinite(image)]).max(initial=0.0) or 1.0
    # An image's columns are evenly spaced, so each stretch of a real time axis needs its own.
    for part in stretches(result, rows) if is_timed(result) else [np.arange(len(rows))]:
        start, stop = axes.convert_xunits(positions(result, rows[part[[0, -1]]]))
        shown = axes.imshow(
            image[:, part],
            cmap="RdBu_r",
            vmin=-limit,
            vmax=limit,
            origin="lower",
            aspect="auto",
            interpolation="nearest",
            extent=(start, max(stop, np.nextafter(start, np.inf)), lags[0] - 0.5, lags[-1] + 0.5),
        )
    axes.set_ylabel("lag")
    axes.yaxis.set_major_locator(MaxNLocator(5, integer=True))
    axes.figure.colorbar(shown, cax=axes.inset_axes((1.02, 0, 0.025, 1)))


def _draw_residuals(figure: FigureBase, result: Answer, fits: list[Fit]) -> None:
    for position, fit in enumerate(fits, start=1):
        axes = figure.add_subplot(_n_rows(fits), min(len(fits), 2), position)
        trace(axes, result, fit.residuals, BLUE if _is_edge(result, fit) else GREY)
        is_pair = len(result.variables) == 2
        axes.set_title(
            _direction(result, fit) if is_pair else plot_text(result.variables[fit.effect])
        )
        label_time(axes, result)


def _direction(result: Answer, fit: Fit) -> str:
    names = (plot_text(result.variables[column], 22) for column in (fit.cause, fit.effect))
    if _is_edge(result, fit):
        return " → ".join(names)
    return " → ".join(names) + (" (not chosen)" if result.edges else " (candidate)")


def _is_edge(result: Answer, fit: Fit) -> bool:
    return bool(result.adjacency[fit.cause, fit.effect])


def _size(result: Answer, fit: Fit) -> float:
    """The filter's norm in standard deviations, so that edges rank alike in any units."""
    if len(result.variables) == 2:
        return 0.0
    spread = result.values[:, [fit.cause, fit.effect]].std(axis=0)
    norm = np.linalg.norm(fit.coefficients, axis=1).mean()
    return float(norm * spread[0] / (spread[1] or 1.0))


def _n_rows(fits: list[Fit]) -> int:
    return (len(fits) + 1) // 2
