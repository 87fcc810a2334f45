"""What a report opens with: a sentence for each task, and one figure of methods by task."""

from collections.abc import Sequence

from tvcd.experiments.reporting.document import Block, Cell, Table
from tvcd.experiments.reporting.figures.bars import Bar, Panel, bar_chart
from tvcd.experiments.reporting.sections.real import fitting_note
from tvcd.experiments.reporting.sections.simulated import case_title
from tvcd.experiments.reporting.statistics.comparison import yardstick
from tvcd.experiments.reporting.statistics.tally import (
    IN_SAMPLE,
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


def task_sentence(task: Task) -> tuple[str, str]:
    """The task's title, and how the leading method and the best of the others did."""
    lead, rival = task.lead, task.rival
    text = f"{_label(task, lead)} {_result(task, lead)}"
    if task.kind == "no_direction" and len(cases := task.results[lead]) > 1:
        worst = max((t for t in task.tallies if t.label == cases[0].label and t.trials), key=_false)
        text += f", and at worst in {_false(worst):.1f}% ({case_title(worst)})" * (
            _false(worst) > 0
        )
    method = task.results[lead][0].method
    for name, (first, *_) in task.results.items():
        if name != lead and (first.method, first.fitting) == (method, IN_SAMPLE):
            text += f"; {IN_SAMPLE}, it {_result(task, name, again=True)}"
    if rival is not None and task.kind == "no_direction":
        rates = sorted(
            rate.value
            for name, members in task.results.items()
            if members[0].method != method and (rate := task.value(name, "other"))
        )
        spread = dict.fromkeys(f"{rate:.0f}%" for rate in (rates[0], rates[-1]))
        text += f". Other methods: {' to '.join(spread)}"
    elif rival is not None:
        text += f". The best other, {_label(task, rival)}, {_result(task, rival, again=True)}"
        what = _measures(task)[0]
        if gap := task.difference(rival, what):
            text += f" (difference in {_HEADINGS.get(what, what)}: {gap})"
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
    caption = f"Each method is at its best variant. {fitting_note(real)}".strip()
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


def _result(task: Task, name: str, *, again: bool = False) -> str:
    """The predicate of a sentence about a method. `again` leaves out what was just said."""
    members = task.results[name]

    def share(what: str) -> str:
        value = task.value(name, what)
        return value.parts()[0] if value else "n/a"

    def amount(what: str) -> str:
        return f"on {members[0].count(what)}" if task.is_real else f"in {share(what)}%"

    scope = f" of {members[0].trials}" if task.is_real else ""
    if again and members[0].trials == task.results[task.lead][0].trials:
        scope = ""
    if task.kind == "pairs":
        return f"is right {amount('right')}{scope} and wrong {amount('wrong')}"
    if task.kind == "no_direction":
        cases = f" over {count(len(members), 'case')}" * (len(members) > 1)
        return f"names a direction {amount('other')}{scope}{cases}"
    if task.is_real:
        return f"has a mean F1 of {share('f1')}{scope.replace('of', 'on')}"
    return f"finds {share('exact')}%" + " of the graphs exactly" * (not again)


def _false(tally: Tally) -> float:
    return tally.rate("other").value
