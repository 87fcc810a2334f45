"""What a report opens with: a sentence for each task, and one figure of methods by task."""

from collections.abc import Sequence

from tvcd.experiments.reporting.document import Block, Cell, Table
from tvcd.experiments.reporting.figures.bars import Bar, Panel, bar_chart
from tvcd.experiments.reporting.sections.real import fitting_note
from tvcd.experiments.reporting.sections.simulated import case_title
from tvcd.experiments.reporting.statistics.comparison import best_variants, yardstick
from tvcd.experiments.reporting.statistics.tally import (
    Tally,
    assignments,
    outcomes_of,
    pool,
    split,
)
from tvcd.experiments.reporting.statistics.tasks import Task
from tvcd.text import count

_WORDS = {"other": "direction named", "exact": "exact graphs"}
_HEADINGS = {"f1": "mean F1", "seconds": "median seconds"}
# By the kind of task and whether it is real.
_PREDICATES = {
    ("pairs", False): "is right in {} and wrong in {}",
    ("pairs", True): "is right on {} of {n} and wrong on {}",
    ("networks", False): "finds {} of the graphs exactly",
    ("networks", True): "has a mean F1 of {} on {n}",
    ("no_direction", False): "names a direction in {}",
    ("no_direction", True): "names a direction on {} of {n}",
}


def task_sentence(task: Task) -> tuple[str, str]:
    """The task's title, and how the leading method and the others did."""
    lead = task.results[task.lead][0]
    predicate = _PREDICATES[task.kind, task.is_real]
    text = (
        f"{_label(task, task.lead)} {predicate.format(*_figures(task, task.lead), n=lead.trials)}"
    )
    if failed := sum(tally.count("failed") for tally in task.results[task.lead]):
        text += f", with {count(failed, 'failure')}"
    for name, (first, *_) in task.results.items():
        if name != task.lead and first.method == lead.method:
            text += f" ({first.fitting}: {_briefly(task, name)})"
    if task.kind == "no_direction":
        return task.title, f"{text}{_worst_case(task)}.{_others(task)}"
    if (rival := task.rival) is not None:
        text += f". Best other: {_label(task, rival)}, {_briefly(task, rival)}"
        gap = task.difference(rival, _measures(task)[0])
        if gap and not (gap.interval[0] > 0 or gap.interval[1] < 0):
            text += ", too close to call" + (" on right answers" if task.kind == "pairs" else "")
    return task.title, f"{text}."


def sweep_sentence(tallies: Sequence[Tally]) -> tuple[str, str]:
    """A swept experiment's title, and the range of the leading method's rate over its jobs."""
    lead, best = yardstick(tallies), outcomes_of(tallies)[0]
    own = (tally for tally in tallies if tally.label == lead.label and tally.trials)
    jobs = split(own, lambda tally: " ".join(assignments(tally.swept)))
    rates = {job: pool(members).rate(best).value for job, members in jobs.items()}
    order = sorted(rates, key=rates.__getitem__)
    ends = (f"{rates[job]:.1f}% at {job}" for job in dict.fromkeys([order[0], order[-1]]))
    return lead.title, f"{lead.label} is {best} in {', up to '.join(ends)}."


def overview(tasks: Sequence[Task]) -> list[Block]:
    """The figure of methods by task, and its numbers."""
    if not tasks:
        return []
    measured = [(task, what) for task in tasks for what in _measures(task)]
    # The time goes last among its kind of task, simulated or real.
    measured.append((tasks[0], "seconds"))
    groups: dict[bool, list[Panel]] = {}
    rows: list[list[Cell]] = []
    for task, what in measured:
        bars = {
            name: Bar(members[0].method, value, sum(tally.trials for tally in members))
            for name, members in task.results.items()
            if (value := task.value(name, what))
        }
        if bars:
            groups.setdefault(task.is_real, []).append(
                Panel(task.title, _WORDS.get(what, what), bars)
            )
        measure = _HEADINGS.get(what, f"{_WORDS.get(what, what)} %")
        rows += [
            [
                f"{task.title}: {measure}",
                _label(task, name),
                bar.value,
                task.difference(name, what) or "",
                bar.trials,
            ]
            for name, bar in bars.items()
        ]
    real = [tally for task in tasks if task.is_real for tally in task.tallies]
    caption = "Each method is at its best variant, and a gap is a task that it did not run."
    caption = f"{caption} {fitting_note(real)}".strip()
    scopes = [
        f"{task.title}: {', '.join(split(task.results[task.lead], lambda t: t.experiment))}."
        for task in tasks
    ]
    details = (
        "A simulated task is the mean over those of its cases that the most methods ran. "
        f"{' '.join(scopes)} A difference is from the task's first method, on the series that both "
        f"ran. {caption}"
    )
    header = ["task", "method", "result", "difference", "trials"]
    return [
        bar_chart("overview", "Methods by task", caption, list(groups.values())),
        Table("overview", "Methods by task: the numbers", details, header, rows, folded=True),
    ]


def _measures(task: Task) -> tuple[str, ...]:
    if task.kind == "networks":
        return ("f1",) if task.is_real else ("exact",)
    return ("right", "wrong") if task.kind == "pairs" else ("other",)


def _label(task: Task, name: str) -> str:
    """The method, with the options that its chosen variants have in every case."""
    first, *others = (assignments(tally.variant_values) for tally in task.results[name])
    return " ".join([name, *(option for option in first if all(option in o for o in others))])


def _figures(task: Task, name: str) -> list[str]:
    """A method's result in each measure: real series are counted, and simulated ones rated."""
    if task.is_real and task.kind != "networks":
        return [str(task.results[name][0].count(what)) for what in _measures(task)]
    values = (task.value(name, what) for what in _measures(task))
    return [value.parts()[0] + "%" * (not task.is_real) if value else "n/a" for value in values]


def _briefly(task: Task, name: str) -> str:
    """`_figures`, with the number of real series if it is not the leading method's."""
    trials, usual = (task.results[each][0].trials for each in (name, task.lead))
    return " and ".join(_figures(task, name)) + f" of {trials}" * (task.is_real and trials != usual)


def _worst_case(task: Task) -> str:
    own = [
        tally for tally in best_variants(task.tallies) if tally.name == task.lead and tally.trials
    ]
    worst = max(own, key=lambda tally: tally.rate("other").value)
    if task.is_real or len(own) == 1 or not worst.count("other"):
        return ""
    return f", and at worst in {worst.rate('other').parts()[0]}% ({case_title(worst)})"


def _others(task: Task) -> str:
    """The range of the other methods' false directions."""
    rates = sorted(rate.value for name in task.others if (rate := task.value(name, "other")))
    ends = dict.fromkeys(f"{rate:.1f}%" for rate in rates[:1] + rates[-1:])
    return f" Others: {' to '.join(ends)}." if ends else ""
