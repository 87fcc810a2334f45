"""A table as Markdown, CSV and LaTeX, and a figure as PNG and PDF."""

import csv
import io
from collections.abc import Sequence

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from tvcd.experiments.reporting.document import Cell, Chart, Table
from tvcd.experiments.reporting.rates import Rate
from tvcd.explain.style import plot_style
from tvcd.text import csv_text, latex_text, markdown_text

WIDTH = 9.0
DPI = 120
_LONG_TEXT = 32
"""A LaTeX column with a longer cell wraps its text."""


def markdown_table(table: Table) -> str:
    """The table and its caption in GitHub's Markdown, without its title."""

    def text(cell: Cell) -> str:
        if not isinstance(cell, Rate):
            return markdown_text(str(cell))
        percent, interval, paper = cell.parts()
        return f"**{percent}** {interval}" + (f" ({paper})" if paper else "")

    rows = [table.header, ["---"] * len(table.header), *table.grouped_rows()]
    lines = "".join(f"| {' | '.join(map(text, row))} |\n" for row in rows)
    return lines + (f"\n{markdown_text(table.caption)}\n" if table.caption else "")


def csv_table(table: Table) -> str:
    """The table for programs: a rate's bounds and the paper's value get columns of their own."""
    columns: list[Sequence[str]] = []
    for heading, *cells in zip(table.header, *table.rows, strict=True):
        rates = [cell if isinstance(cell, Rate) else None for cell in cells]
        if not any(rates):
            columns.append([heading, *map(str, cells)])
            continue
        parts = {
            "": [rate and rate.percent for rate in rates],
            " low": [rate and rate.interval[0] for rate in rates],
            " high": [rate and rate.interval[1] for rate in rates],
            " paper": [rate and rate.paper for rate in rates],
        }
        columns += [
            [heading + suffix, *("" if value is None else f"{value:.2f}" for value in values)]
            for suffix, values in parts.items()
            if any(value is not None for value in values)
        ]
    file = io.StringIO()
    rows = zip(*columns, strict=True)
    csv.writer(file, lineterminator="\n").writerows(map(csv_text, row) for row in rows)
    return file.getvalue()


def latex_table(table: Table) -> str:
    """The table as a float that needs no package."""

    def text(cell: Cell) -> str:
        if not isinstance(cell, Rate):
            return latex_text(str(cell))
        percent, *small = filter(None, cell.parts())
        lines = [percent, *(rf"{{\tiny {part}}}" for part in small)]
        return r"\begin{tabular}[t]{@{}r@{}}" + r"\\".join(lines) + r"\end{tabular}"

    def alignment(cells: Sequence[Cell]) -> str:
        if not all(isinstance(cell, str) for cell in cells):
            return "r"
        return r"p{0.25\linewidth}" if any(len(str(c)) > _LONG_TEXT for c in cells) else "l"

    header, *body = (
        " & ".join(map(text, row)) + r" \\" for row in [table.header, *table.grouped_rows()]
    )
    lines = [
        r"\begin{table*}",
        r"\centering\footnotesize\setlength{\tabcolsep}{3pt}",
        rf"\caption{{{latex_text(f'{table.title}. {table.caption}'.strip())}}}",
        rf"\label{{tab:{table.name}}}",
        rf"\begin{{tabular}}{{{''.join(map(alignment, zip(*table.rows, strict=True)))}}}",
        *(r"\hline", header, r"\hline", *body, r"\hline"),
        r"\end{tabular}",
        r"\end{table*}",
    ]
    return "\n".join(lines) + "\n"


def chart_images(chart: Chart) -> dict[str, bytes]:
    """The figure by file extension. The files hold no date, so equal rows give equal bytes."""
    png, pdf = io.BytesIO(), io.BytesIO()
    with plot_style():
        figure = Figure(figsize=(WIDTH, chart.height), dpi=DPI)
        canvas = FigureCanvasAgg(figure)
        chart.draw(figure)
        canvas.draw()
        # A palette makes the file, and the page that holds it, a third of the size.
        image = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")
        image.quantize(method=Image.Quantize.MAXCOVERAGE).save(png, format="png")
        figure.savefig(pdf, format="pdf", metadata={"CreationDate": None})
    return {"png": png.getvalue(), "pdf": pdf.getvalue()}
