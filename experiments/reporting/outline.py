"""Which sections a run's report has, and in what order."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from tvcd.errors import InputError
from tvcd.experiments.reporting import benchmark_sections as benchmark
from tvcd.experiments.reporting.document import Block, Report, Section
from tvcd.experiments.reporting.paper_sections import paper_sections
from tvcd.experiments.reporting.reference import is_from_paper
from tvcd.experiments.reporting.scorecard import scorecard
from tvcd.experiments.reporting.sweep_sections import sweep_section
from tvcd.experiments.reporting.tables import problem_table
from tvcd.experiments.reporting.tally import Tally, as_text, split, tally_run
from tvcd.experiments.running.store import Run
from tvcd.text import count

_HOW_TO_READ = (
    "Rates are percentages with their 95% Wilson intervals in brackets. Failed trials count in "
    "the denominators; skipped trials never ran, and do not."
)
_PAPER = (
    'A figure marked "paper" is a reference value from Du and Xiang, not a measurement of this '
    "run. Their method is spectral, and tvcd's own is sieve."
)


def outline(run: Run) -> Report:
    """The report of `run`. A run with no rows is an `InputError`."""
    tallies = tally_run(run)
    if not tallies:
        raise InputError(
            f"{run.folder} has no rows yet, so there is nothing to report. "
            "Wait for its run to finish a trial, or start the run again."
        )
    sections = list(_sections(tallies))
    if (problems := problem_table(tallies)).rows:
        sections.append(Section("Failed and skipped trials", [problems]))
    title = "tvcd multirun report" if run.swept else "tvcd run report"
    return Report(title, _introduction(run, tallies), _with_file_names(sections))


def _sections(tallies: Sequence[Tally]) -> Iterator[Section]:
    if tallies[0].swept:
        yield from map(sweep_section, _by_experiment(tallies))
        return
    groups = split(tallies, _group)
    paper = groups.get("paper", [])
    yield from scorecard(paper)
    yield from paper_sections(paper)
    if "no_direction" in groups:
        yield benchmark.no_direction_section(groups["no_direction"])
    if "stress" in groups:
        yield benchmark.stress_section(groups["stress"])
    yield from map(benchmark.files_section, _by_experiment(groups.get("real", [])))
    for members in _by_experiment(groups.get("custom", [])):
        yield Section(benchmark.title_of(members[0]), benchmark.experiment_blocks(members))


def _group(tally: Tally) -> str:
    if is_from_paper(tally):
        return "paper"
    group = tally.config.get("group")
    return group if group in ("no_direction", "stress", "real") else "custom"


def _by_experiment(tallies: Sequence[Tally]) -> list[list[Tally]]:
    return list(split(tallies, lambda tally: tally.experiment).values())


def _introduction(run: Run, tallies: Sequence[Tally]) -> list[str]:
    experiments = {tally.experiment for tally in tallies}
    methods = dict.fromkeys(tally.method for tally in tallies)
    seeds = dict.fromkeys(as_text(tally.config.get("seed")) for tally in tallies)
    failed, skipped = (sum(t.count(what) for t in tallies) for what in ("failed", "skipped"))
    scope = (
        f"{count(len(run.rows), 'row')} ({failed:,} failed, {skipped:,} skipped) from "
        f"{count(len(experiments), 'experiment')}. Methods: {', '.join(methods)}. "
        f"Seed: {', '.join(seeds)}."
    )
    if run.swept:
        scope += f" Swept over {', '.join(run.swept)}, in {count(len(run.jobs), 'job')}."
    if waiting := [name for name in run.experiments if name not in experiments]:
        scope += f" No rows yet from {', '.join(waiting)}."
    if any(tally.config.get("quick") for tally in tallies):
        scope += " This is a quick run: it shows that everything works, and its rates are rough."
    return [scope, _HOW_TO_READ + f" {_PAPER}" * any(map(is_from_paper, tallies))]


def _with_file_names(sections: Sequence[Section]) -> list[Section]:
    """Make each name a safe and unique file name, since experiments are named by users."""
    taken: set[tuple[type, str]] = set()

    def renamed(block: Block) -> Block:
        if isinstance(block, str):
            return block
        stem = name = re.sub("[^a-z0-9]+", "_", block.name.lower())[:80].strip("_") or "experiment"
        copies = 1
        while (type(block), name) in taken:
            copies += 1
            name = f"{stem}_{copies}"
        taken.add((type(block), name))
        return replace(block, name=name)

    return [replace(section, blocks=list(map(renamed, section.blocks))) for section in sections]
