"""From stored rows to tables, figures and pages.

Run folders come in, and a report's files go out. Of the harness it imports `storage` alone. Each
stage imports only those above it:

statistics  rows -> tallies, and estimates with their intervals
document    the parts of a report, apart from any file format
paper       the paper's settings and values, and its claims judged against tallies
figures     tallies -> charts
sections    tallies -> the whole report
rendering   a report -> files
api         the path from end to end
"""

from tvcd.experiments.reporting.api import report, write_report
from tvcd.moved import forward

__all__ = ["report", "write_report"]

forward(
    __name__,
    {
        "paper_figures": [f"{__name__}.figures.paper"],
        "paper_sections": [f"{__name__}.sections.paper"],
        "reference": [f"{__name__}.paper.reference"],
    },
)
