"""A result as a self-contained page, and as a card in a notebook."""

import io
from collections.abc import Sequence
from typing import TYPE_CHECKING

from tvcd.explain import summary
from tvcd.explain.html import data_url, render

if TYPE_CHECKING:
    from tvcd.explain.plots import Panel
    from tvcd.result import Result

__all__ = ["render_page"]


def render_page(results: Sequence["Result"]) -> str:
    """One HTML page that loads nothing else.

    Parameters
    ----------
    results
        The results of one or several methods on the same data.
    """
    from tvcd.explain.plots import fit_panels, graph_panels, series_panel

    return render(
        "tvcd.explain",
        "result.html.jinja",
        results=results,
        summary=summary,
        series_panel=series_panel,
        graph_panels=graph_panels,
        fit_panels=fit_panels,
        image=_image,
    )


def render_card(result: "Result") -> str:
    """The summary as an HTML fragment. It has no plots, so that it shows at once."""
    return render("tvcd.explain", "card.html.jinja", result=result, summary=summary)


def _image(panel: "Panel") -> str:
    from matplotlib.figure import Figure

    from tvcd.explain.plots import WIDTH
    from tvcd.explain.style import plot_style

    # SVG leaves the text to the browser, which has fonts for every script.
    buffer = io.BytesIO()
    with plot_style():
        figure = Figure(figsize=(WIDTH, panel.height), layout="constrained")
        panel.draw(figure)
        figure.savefig(buffer, format="svg", dpi=150, metadata={"Date": None})
    return data_url(buffer.getvalue(), "image/svg+xml")
