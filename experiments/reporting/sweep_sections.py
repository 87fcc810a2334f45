"""A multirun: one experiment's outcomes against the swept keys."""

from collections.abc import Sequence

from tvcd.experiments.reporting.benchmark_sections import title_of
from tvcd.experiments.reporting.charts import curve_chart
from tvcd.experiments.reporting.document import Block, Chart, Section
from tvcd.experiments.reporting.paper_sections import departure_notes
from tvcd.experiments.reporting.reference import is_from_paper
from tvcd.experiments.reporting.tables import outcome_table
from tvcd.experiments.reporting.tally import Tally, assignments, split

MAX_FACETS = 6


def sweep_section(tallies: Sequence[Tally]) -> Section:
    """A figure for each swept key, and one table with every job."""
    first = tallies[0]
    caption = ""
    if first.config.get("group") == "no_direction":
        caption = "There is no direction to find, so naming one is wrong."
    blocks: list[Block] = [
        *departure_notes([tally for tally in tallies if is_from_paper(tally)]),
        *(_chart(tallies, key) for key in first.swept),
        outcome_table(f"{first.experiment}_sweep", "Every job", caption, tallies),
    ]
    return Section(title_of(first), blocks)


def _chart(tallies: Sequence[Tally], key: str) -> Chart:
    def others(tally: Tally) -> str:
        swept = {name: value for name, value in tally.swept.items() if name != key}
        return " ".join(assignments(swept | tally.case_values))

    facets, caption = split(tallies, others), ""
    if len(facets) > MAX_FACETS:
        caption = (
            f"Pooled over {len(facets)} settings of the other keys and cases. If those share "
            "their data, the intervals are too narrow."
        )
        facets = {"": list(tallies)}
    name, title = f"{tallies[0].experiment}_by_{key}", f"Outcome against {key}"
    return curve_chart(name, title, caption, facets, (key, lambda tally: tally.swept[key]))
