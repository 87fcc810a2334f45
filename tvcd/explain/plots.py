"""A result in pictures: panels that a page shows one by one and `plot_result` stacks."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

import numpy as np
import pandas as pd
from matplotlib import dates
from matplotlib.axes import Axes
from matplotlib.figure import Figure, FigureBase
from matplotlib.ticker import MaxNLocator

from tvcd.contract import Fit, FloatArray, IntArray
from tvcd.explain.graph import draw_graph
from tvcd.explain.style import BLACK, BLUE, GREY, PALETTE, plot_style
from tvcd.explain.summary import short_verdict
from tvcd.text import plot_text

if TYPE_CHECKING:
    from tvcd.result import Result

WIDTH = 9.0
MAX_LINES = 4
"""A longer filter is drawn as an image, and only its largest lags as lines."""
MAX_SERIES = 40
_MAX_FILTER_POINTS = 400
_BINS = 1000


@dataclass(frozen=True)
class Panel:
    """One picture, with the words that explain it and its height in inches."""

    title: str
    caption: str
    height: float
    draw: Callable[[FigureBase], None]


def plot_result(result: "Result") -> Figure:
    """Every panel of `result` in one pyplot figure."""
    from matplotlib import pyplot

    panels = [*graph_panels(result), series_panel(result), *fit_panels(result, limit=6)]
    heights = [panel.height + 0.3 for panel in panels]
    figure = pyplot.figure(figsize=(WIDTH, sum(heights) + 0.4), layout="constrained")
    with plot_style():
        figure.suptitle(plot_text(f"{result.method}: {short_verdict(result)}", 80), size=13)
        parts = figure.subfigures(len(panels), 1, squeeze=False, height_ratios=heights)
        for part, panel in zip(parts.flat, panels, strict=True):
            part.suptitle(panel.title, x=0.005, ha="left", size=10, weight="bold")
            panel.draw(part)
    return figure


def graph_panels(result: "Result") -> list[Panel]:
    """The graph of a network; nothing for a pair."""
    n = len(result.variables)
    if n == 2:
        return []
    caption = "Each arrow points from a cause to its effect."
    if result.unoriented:
        caption += " A dashed line is a link that the data did not orient."
    if result.unplaced:
        caption += " A hollow node could not be placed."
    return [Panel("Graph", caption, min(2.4 + 0.17 * n, 8.0), partial(draw_graph, result=result))]


def series_panel(result: "Result") -> Panel:
    """The series on their time axis."""
    n = len(result.variables)
    title = "Series" if n <= MAX_SERIES else f"Series (the first {MAX_SERIES} of {n})"
    if n <= 4:
        caption = "The data as the method received them."
        return Panel(title, caption, 0.5 + 1.15 * n, partial(_draw_series, result=result))
    caption = "The data as the method received them, each series scaled to the same height."
    height = 0.6 + min(n, MAX_SERIES) * (0.45 if n <= 12 else 0.25)
    return Panel(title, caption, height, partial(_draw_stacked_series, result=result))


def fit_panels(result: "Result", limit: int) -> list[Panel]:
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


def extreme_rows(series: FloatArray) -> IntArray:
    """The rows that keep the outline of a long `series`: each stretch's lowest and highest."""
    if len(series) <= 4 * _BINS:
        return np.arange(len(series))
    width = -(-len(series) // _BINS)
    blocks = np.pad(series, (0, -len(series) % width), constant_values=np.nan).reshape(-1, width)
    missing = np.isnan(blocks)
    lowest = np.where(missing, np.inf, blocks).argmin(axis=1)
    highest = np.where(missing, -np.inf, blocks).argmax(axis=1)
    starts = np.arange(0, len(series), width)
    return np.unique(np.concatenate([starts + lowest, starts + highest]))


def _draw_series(figure: FigureBase, result: "Result") -> None:
    column = figure.subplots(len(result.variables), 1, sharex=True)
    for axes, name, series in zip(column, result.variables, result.values.T, strict=True):
        _trace(axes, result, series, BLACK)
        axes.set_title(plot_text(name, 80))
    _label_time(column[-1], result)


def _draw_stacked_series(figure: FigureBase, result: "Result") -> None:
    axes = figure.subplots()
    names = result.variables[:MAX_SERIES]
    for i in range(len(names)):
        series = result.values[:, i]
        scaled = (series - series.min()) / (np.ptp(series) or 1.0)
        _trace(axes, result, 0.9 * (scaled - 0.5) - i, BLUE if i % 2 else BLACK)
    axes.set_yticks(-np.arange(len(names)), [plot_text(name, 28) for name in names])
    axes.set_ylim(0.4 - len(names), 0.6)
    _label_time(axes, result)


def _draw_filters(figure: FigureBase, result: "Result", fits: list[Fit], long: bool) -> None:
    depth = 2 if long else 1
    grid = figure.add_gridspec(depth * _n_rows(fits), min(len(fits), 2))
    for position, fit in enumerate(fits):
        row, column = depth * (position // 2), position % 2
        # A filter is smooth on this scale, and a page stays small.
        kept = np.unique(np.linspace(0, len(fit.times) - 1, _MAX_FILTER_POINTS).astype(int))
        has_image = len(fit.lags) > MAX_LINES
        axes = figure.add_subplot(grid[row : row + (1 if has_image else depth), column])
        axes.set_title(_direction(result, fit))
        _draw_filter_lines(axes, result, fit, kept)
        if has_image:
            axes.tick_params(labelbottom=False)
            axes = figure.add_subplot(grid[row + 1, column], sharex=axes)
            _draw_filter_image(axes, result, fit, kept)
        _label_time(axes, result)


def _draw_filter_lines(axes: Axes, result: "Result", fit: Fit, kept: IntArray) -> None:
    rows = fit.times[kept]
    if len(rows) == 1:
        # A filter given at one time is constant.
        rows, kept = np.array([0, len(result.values) - 1]), np.zeros(2, dtype=int)
    times = _times(result, rows)
    largest = np.sort(np.argsort(-np.abs(fit.coefficients).mean(axis=0))[:MAX_LINES])
    axes.axhline(0, color=GREY, linewidth=0.6)
    for colour, k in zip(PALETTE, largest, strict=False):
        axes.plot(times, fit.coefficients[kept, k], color=colour, label=f"lag {fit.lags[k]}")
        if fit.lower is not None and fit.upper is not None:
            band = fit.lower[kept, k], fit.upper[kept, k]
            axes.fill_between(times, *band, color=colour, alpha=0.18, linewidth=0)
    low, high = axes.get_ylim()
    axes.set(ylim=(low, high + 0.2 * (high - low)), ylabel="coefficient")
    axes.legend(loc="upper center", ncols=MAX_LINES, borderpad=0, handlelength=1.2)


def _draw_filter_image(axes: Axes, result: "Result", fit: Fit, kept: IntArray) -> None:
    lags = np.arange(fit.lags[0], fit.order + 1)
    image = np.zeros((len(lags), len(kept)))
    image[fit.lags - fit.lags[0]] = fit.coefficients[kept].T
    limit = np.abs(image[np.isfinite(image)]).max(initial=0.0) or 1.0
    ends = fit.times[[0, -1]] if len(kept) > 1 else np.array([0, len(result.values) - 1])
    start, stop = axes.convert_xunits(_times(result, ends))
    shown = axes.imshow(
        image,
        cmap="RdBu_r",
        vmin=-limit,
        vmax=limit,
        origin="lower",
        aspect="auto",
        interpolation="nearest",
        extent=(start, stop, lags[0] - 0.5, lags[-1] + 0.5),
    )
    axes.set_ylabel("lag")
    axes.yaxis.set_major_locator(MaxNLocator(5, integer=True))
    axes.figure.colorbar(shown, cax=axes.inset_axes((1.02, 0, 0.025, 1)))


def _draw_residuals(figure: FigureBase, result: "Result", fits: list[Fit]) -> None:
    for position, fit in enumerate(fits, start=1):
        axes = figure.add_subplot(_n_rows(fits), min(len(fits), 2), position)
        _trace(axes, result, fit.residuals, BLUE if _is_edge(result, fit) else GREY)
        is_pair = len(result.variables) == 2
        axes.set_title(
            _direction(result, fit) if is_pair else plot_text(result.variables[fit.effect])
        )
        _label_time(axes, result)


def _trace(axes: Axes, result: "Result", series: FloatArray, colour: str) -> None:
    rows = extreme_rows(series)
    axes.plot(_times(result, rows), series[rows], color=colour, linewidth=0.6)


def _times(result: "Result", rows: IntArray) -> np.ndarray:
    """Where `rows` lie on the horizontal axis: at their time if it can be drawn, else in order."""
    time = result.time
    if isinstance(time, pd.PeriodIndex):
        return time[rows].to_timestamp().to_numpy()
    if isinstance(time, pd.DatetimeIndex):
        return time[rows].tz_localize(None).to_numpy()
    if isinstance(time, pd.TimedeltaIndex):
        return time[rows].total_seconds().to_numpy()
    if time is not None and pd.api.types.is_numeric_dtype(time):
        return time[rows].to_numpy(dtype=float)
    return rows


def _label_time(axes: Axes, result: "Result") -> None:
    time = result.time
    ends = _times(result, np.array([0, len(result.values) - 1]))
    axes.set_xlim(*ends)
    label = "row"
    if time is not None and ends.dtype.kind != "i":
        label = "time" if time.name is None else plot_text(str(time.name))
    axes.set_xlabel(label + " (seconds)" * isinstance(time, pd.TimedeltaIndex))
    if ends.dtype.kind == "M":
        locator = dates.AutoDateLocator(minticks=3, maxticks=7)
        axes.xaxis.set_major_locator(locator)
        axes.xaxis.set_major_formatter(dates.ConciseDateFormatter(locator))


def _direction(result: "Result", fit: Fit) -> str:
    names = (plot_text(result.variables[column], 22) for column in (fit.cause, fit.effect))
    if _is_edge(result, fit):
        return " → ".join(names)
    return " → ".join(names) + (" (not chosen)" if result.edges else " (candidate)")


def _is_edge(result: "Result", fit: Fit) -> bool:
    return bool(result.adjacency[fit.cause, fit.effect])


def _size(result: "Result", fit: Fit) -> float:
    """The filter's norm in standard deviations, so that edges rank alike in any units."""
    if len(result.variables) == 2:
        return 0.0
    spread = result.values[:, [fit.cause, fit.effect]].std(axis=0)
    norm = np.linalg.norm(fit.coefficients, axis=1).mean()
    return float(norm * spread[0] / (spread[1] or 1.0))


def _n_rows(fits: list[Fit]) -> int:
    return (len(fits) + 1) // 2
