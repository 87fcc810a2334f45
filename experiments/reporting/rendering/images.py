"""A figure as PNG and PDF."""

import io

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from PIL import Image

from tvcd.experiments.reporting.document import WIDTH, Chart
from tvcd.explain.style import plot_style

DPI = 120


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
        image.quantize(64, method=Image.Quantize.MAXCOVERAGE).save(png, "png", optimize=True)
        figure.savefig(pdf, format="pdf", metadata={"CreationDate": None})
    return {"png": png.getvalue(), "pdf": pdf.getvalue()}
