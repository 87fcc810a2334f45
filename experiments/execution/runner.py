"""Running plans into one folder: only the rows that it lacks, and never beside stale ones."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from tvcd.errors import InputError
from tvcd.experiments.execution.engines import Engine, make_engine
from tvcd.experiments.execution.preflight import preflight
from tvcd.experiments.execution.progress import note, progress_bar, summarise
from tvcd.experiments.planning.plan import Plan, make_plan
from tvcd.experiments.planning.settings import Settings, check_settings, section
from tvcd.experiments.planning.staleness import changed_modules, reconcile
from tvcd.experiments.planning.tasks import Batch, Task
from tvcd.experiments.storage.exhibits import exhibit_path
from tvcd.experiments.storage.journal import Journal, open_journal
from tvcd.experiments.storage.rows import UNFINISHED, Key, Reply, Row
from tvcd.text import count, printable

__all__ = ["fill_folder", "run_configs"]

BATCH_SECONDS = 0.25
"""Long enough to hide the cost of sending a batch, and short enough to keep all workers busy."""


def run_configs(configs: Sequence[Mapping[str, Any]]) -> Path:
    """Check and run composed configs that share an output and an engine, and return the folder."""
    checked = [check_settings(config) for config in configs]
    if len({settings.name for settings in checked}) < len(checked):
        raise InputError("Experiments that share a folder need different values of 'name'.")
    folder = Path(checked[0].output).expanduser()
    with make_engine(checked[0].engine, _method_modules(checked)) as engine:
        plans = [make_plan(config) for config in configs]
        preflight(plans, engine)
        fill_folder(folder, plans, engine)
    return folder


def fill_folder(folder: Path, plans: Sequence[Plan], engine: Engine) -> None:
    """Compute and store every row of `plans` that `folder` has not finished."""
    with open_journal(folder) as journal:
        _admit(journal, plans)
        wanted: list[Key] = []
        work = [(plan, case) for plan in plans for case in plan.cases]
        pending = [(plan, case, _pending(journal, plan, case, wanted)) for plan, case in work]
        total = sum(len(tasks) for _, _, tasks in pending)
        note(f"{folder}: {count(len(wanted), 'row')}, {total:,} to compute")
        costs: dict[tuple[str, ...], float] = {}
        with progress_bar(total) as advance:

            def deliver(reply: Reply) -> None:
                journal.add(reply)
                costs[reply.row[:4]] = reply.row.seconds
                advance(reply.row)

            batches = (
                batch
                for plan, case, tasks in pending
                if tasks
                for batch in _split(plan.batch(case), tasks, costs)
            )
            engine(batches, deliver)
        summarise((journal.rows[key] for key in wanted), table=len(plans) == 1)


def _method_modules(checked: Sequence[Settings]) -> list[str]:
    targets = (
        section(settings.method.get(name), f"method.{name}").get("_target_")
        for settings in checked
        for name in settings.methods
    )
    return list(dict.fromkeys(str(target).rpartition(".")[0] for target in targets if target))


def _admit(journal: Journal, plans: Sequence[Plan]) -> None:
    """Enter the plans in the folder's manifest, unless that would mix unlike rows."""
    experiments = journal.manifest.experiments
    dropped: set[Key] = set()
    refusals = []
    for plan in plans:
        name, record = plan.settings.name, plan.record
        rows = [row for row in journal.rows.values() if row.experiment == name]
        experiments[name], changes = reconcile(experiments.get(name, record), record)
        for change in changes:
            stale = [row for row in rows if change.covers(row)]
            dropped.update(row.key for row in stale)
            if finished := sum(row.outcome not in UNFINISHED for row in stale):
                text = f"{name}, {count(finished, 'row')} of {change.method or 'all methods'}"
                if plan.settings.recompute:
                    note(f"dropping {text}: {change.what}")
                else:
                    refusals.append(f"\n  {printable(f'{text}: {change.what}')}")
        # Such as the one case that stood for a folder of files while it was absent.
        dropped.update(r.key for r in rows if r.outcome == "skipped" and r.case not in plan.cases)
    if refusals:
        raise InputError(
            f"{journal.folder} holds rows from other code or another config. What changed:"
            f"{''.join(refusals)}\nAdd --recompute to replace just these rows, or choose another "
            "output."
        )
    _note_older_code(journal, plans)
    known = len(journal.manifest.versions)
    journal.begin(lambda row: row.key in dropped)
    if 0 < known < len(journal.manifest.versions):
        note("package versions differ from those of the stored rows; run.json lists both.")


def _note_older_code(journal: Journal, plans: Sequence[Plan]) -> None:
    """Experiments that are not running keep their rows, but not in silence."""
    current = {name: each for plan in plans for name, each in plan.record.methods.items()}
    for method, origin in current.items():
        older = [
            name
            for name, experiment in journal.manifest.experiments.items()
            if (stored := experiment.methods.get(method, origin)).code
            and origin.code
            and changed_modules(stored, origin)
        ]
        if older:
            note(f"the rows of {method} in {', '.join(older)} still come from other code.")


def _pending(journal: Journal, plan: Plan, case: str, wanted: list[Key]) -> list[Task]:
    """The tasks of a case that need a worker. Stores the skipped ones, and adds to `wanted`."""
    tasks = []
    for task, reason in plan.tasks(case):
        key = (plan.settings.name, case, task.method, task.variant, task.trial)
        wanted.append(key)
        stored = journal.rows.get(key)
        is_finished = stored is not None and stored.outcome not in UNFINISHED
        if is_finished and (not task.exhibit or exhibit_path(journal.folder, *key[:4]).exists()):
            continue
        if reason:
            journal.add(Reply(Row(*key, outcome="skipped", error=reason)))
        else:
            tasks.append(task)
    return tasks


def _split(empty: Batch, tasks: list[Task], costs: dict[tuple[str, ...], float]) -> Iterator[Batch]:
    """Cut tasks into batches by the latest `costs`. A task of unknown cost ends its batch."""
    start, seconds = 0, 0.0
    for stop, task in enumerate(tasks, 1):
        cost = costs.get((empty.experiment, empty.case, task.method, task.variant), math.nan)
        seconds += BATCH_SECONDS if math.isnan(cost) else max(cost, 0.001)
        if seconds >= BATCH_SECONDS or stop == len(tasks):
            yield replace(empty, tasks=tuple(tasks[start:stop]))
            start, seconds = stop, 0.0
