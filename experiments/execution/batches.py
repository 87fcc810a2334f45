"""Handing tasks to an engine in batches of a useful size, with a progress bar."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from tvcd.experiments.execution.engines import Engine
from tvcd.experiments.execution.progress import progress_bar
from tvcd.experiments.planning.tasks import Batch, Task, group_tasks
from tvcd.experiments.storage.rows import Reply

__all__ = ["compute"]

BATCH_SECONDS = 0.25
"""Long enough to hide the cost of sending a batch, and short enough to keep all workers busy."""


def compute(work: Sequence[Batch], engine: Engine, keep: Callable[[Reply], None]) -> None:
    """Run every task of `work`, which has a batch for each case. Any thread may call `keep`."""
    costs: dict[tuple[str, ...], float] = {}
    with progress_bar(sum(len(whole.tasks) for whole in work)) as advance:

        def deliver(reply: Reply) -> None:
            keep(reply)
            costs[reply.row[:4]] = reply.row.seconds
            advance(reply.row)

        engine((batch for whole in work for batch in _split(whole, costs)), deliver)


def _split(whole: Batch, costs: dict[tuple[str, ...], float]) -> Iterator[Batch]:
    """Cut a batch by the latest `costs`, but never between tasks that share their work.

    A task of unknown cost ends its batch.
    """
    tasks: list[Task] = []
    seconds = 0.0
    for group in group_tasks(whole.tasks):
        tasks += group
        for task in group:
            cost = costs.get((whole.experiment, whole.case, task.method, task.variant), math.nan)
            seconds += BATCH_SECONDS if math.isnan(cost) else max(cost, 0.001)
        if seconds >= BATCH_SECONDS:
            yield replace(whole, tasks=tuple(tasks))
            tasks, seconds = [], 0.0
    if tasks:
        yield replace(whole, tasks=tuple(tasks))
