"""Drawing how much and how late an effect follows: the step response, and the gain over time."""

from functools import partial

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import FigureBase
from matplotlib.ticker import MaxNLocator

from tvcd.answer import Answer, Link
from tvcd.contract import FloatArray, Response
from tvcd.explain.clock import duration, row_length
from tvcd.explain.sentences import by_strength, typical_rise
from tvcd.explain.style import BLACK, BLUE, GREY, Panel
from tvcd.explain.timeline import draw_curve, label_time
from tvcd.text import plot_text, rounded

_WIDEST_BAND = 4
"""A band that is wider than so many times its usual width may run off the plot."""


def response_panels(result: Answer, limit: int) -> list[Panel]:
    """The responses of the `limit` strongest links; nothing for a method that gives none."""
    ranked = by_strength(result)
    links = ranked[:limit]
    if not links:
        return []
    some = f" (the {len(links)} strongest of {len(ranked)} links)" if ranked[limit:] else ""
    caption = (
        "Left: the step response, or how the effect changes after the cause rises and stays up, "
        "averaged over the record. Right: the gain, or the total of that change, at each time in "
        "the record. Shading is the pointwise 95% band."
    )
    if not all(link.oriented for link in links):
        caption += " Grey curves hold only if the direction that the data lean to is right."
    draw = partial(_draw_responses, result=result, links=links)
    height = 2.6 if len(links) == 1 else 2.0 * len(links)
    return [Panel(f"How much, and how late{some}", caption, height, draw)]


def _draw_responses(figure: FigureBase, result: Answer, links: list[Link]) -> None:
    grid = figure.subplots(len(links), 2, squeeze=False, sharey="row", width_ratios=(2, 3))
    for (left, right), link in zip(grid, links, strict=True):
        assert link.response is not None
        rise, colour = typical_rise(result, link), BLUE if link.oriented else GREY
        cause, effect = plot_text(link.cause, 22), plot_text(link.effect, 22)
        left.set_title(f"{'After' if link.oriented else 'If'} {cause} rises by {rounded(rise)}")
        left.set_ylabel(f"change in\n{effect}" if len(effect) > 12 else f"change in {effect}")
        right.set_title(
            "The total change, over time"
            if link.response.drifts
            else "The total change: no drift found"
        )
        for axes in (left, right):
            axes.axhline(0, color=GREY, linewidth=0.6)
        _draw_step(left, result, link.response, rise, colour)
        gain = link.response.over_time
        curves = (rise * curve for curve in (gain.values, gain.lower, gain.upper))
        draw_curve(right, result, gain.at, *curves, colour=colour)
        right.tick_params(labelleft=True)
        label_time(right, result)
        left.set_ylim(*rise * _useful_range(link.response))


def _useful_range(response: Response) -> FloatArray:
    """The vertical range to show. Where little is known a band is huge, and would hide the rest."""
    ends = [0.0, response.step.values.min(), response.step.values.max()]
    for curve in (response.step, response.over_time):
        width = curve.upper - curve.lower
        known = width <= _WIDEST_BAND * np.median(width)
        ends += [curve.lower[known].min(), curve.upper[known].max()]
    low, high = min(ends), max(ends)
    return np.array([low, high]) + 0.06 * (high - low or 1.0) * np.array([-1, 1])


def _draw_step(axes: Axes, result: Answer, response: Response, rise: float, colour: str) -> None:
    step, (size, unit) = response.step, row_length(result)
    # Nothing has changed before the rise, and each lag's level holds until the next lag.
    lags = size * np.r_[step.at[0] - 1, step.at, step.at[-1] + 1]
    values, lower, upper = (
        rise * np.r_[0, curve, curve[-1]] for curve in (step.values, step.lower, step.upper)
    )
    axes.step(lags, values, where="post", color=colour)
    axes.fill_between(lags, lower, upper, step="post", color=colour, alpha=0.18, linewidth=0)
    label = f"delay: {duration(result, response.delay)}"
    axes.axvline(size * response.delay, color=BLACK, linewidth=0.8, linestyle=":", label=label)
    axes.legend(loc="best", handlelength=1.2)
    axes.set(xlim=(lags[0], lags[-1]), xlabel=f"{unit}s after the rise")
    axes.xaxis.set_major_locator(MaxNLocator(7, integer=size >= 1, steps=[1, 2, 5, 10]))
