"""One method on one trial: its data, the shuffle, the call and the row. Runs in a worker."""

import hashlib
import random
import time
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from tvcd.contract import Finding, IntArray
from tvcd.errors import MissingExtraError
from tvcd.experiments.execution.scoring import score
from tvcd.experiments.planning.tasks import Batch, Call, OtherCodeError, Task, check_sample
from tvcd.experiments.sources.sample import Sample
from tvcd.experiments.storage import without_machine
from tvcd.experiments.storage.exhibits import pack_exhibit
from tvcd.experiments.storage.rows import Reply, format_tags

__all__ = ["draw", "run_batch"]

SETUP_SECONDS = 120.0
"""Imports and generators get this much on top of the time limit, which is meant for methods."""

MAX_ERROR_LENGTH = 400


def draw(batch: Batch, trial: int) -> tuple[Sample, IntArray]:
    """A trial's data, and the order in which methods see its columns.

    Both depend on the seed, the experiment's name, the case's label and `trial`, and nothing else.
    """
    identity = ascii((batch.seed, batch.experiment, batch.case, trial)).encode()
    entropy = int.from_bytes(hashlib.sha256(identity).digest())
    data, shuffle = np.random.default_rng(entropy).spawn(2)
    source = batch.source
    if isinstance(source, Call):
        _seed_globals(entropy)
        source = source.load()(data, **source.arguments)
    return source, shuffle.permutation(check_sample(source).values.shape[1])


def run_batch(batch: Batch, limit: Callable[[float | None], None]) -> Iterator[Reply]:
    """One reply for each task, in order. ``limit(seconds)`` is called before each stage."""
    drawn: dict[int, tuple[Sample, IntArray]] = {}
    loaded: dict[str, Callable[..., Any]] = {}
    for task in batch.tasks:
        try:
            if task.trial not in drawn or (task.call and task.method not in loaded):
                limit(batch.timeout and batch.timeout + SETUP_SECONDS)
            if task.trial not in drawn:
                drawn = {task.trial: draw(batch, task.trial)}
            if task.call is None:
                reply = Reply(batch.row(task, outcome=""))
            else:
                if task.method not in loaded:
                    loaded[task.method] = task.call.load()
                limit(batch.timeout)
                reply = _run(batch, task, loaded[task.method], task.call, *drawn[task.trial])
        except OtherCodeError:
            raise
        except (Exception, SystemExit) as error:
            outcome = "skipped" if isinstance(error, MissingExtraError) else "failed"
            reply = Reply(batch.row(task, outcome=outcome, error=_describe(error)))
        yield reply


def _run(
    batch: Batch, task: Task, run: Callable[..., Any], call: Call, sample: Sample, order: IntArray
) -> Reply:
    # A copy for each method, so that none can change what the next one sees.
    values = np.ascontiguousarray(np.asarray(sample.values, dtype=float)[:, order])
    _seed_globals(task.trial)
    start = time.perf_counter()
    finding = run(values, **call.arguments)
    seconds = float(f"{time.perf_counter() - start:.4g}")
    if not isinstance(finding, Finding):
        raise TypeError(f"the method returned {type(finding).__name__}, not a Finding")
    truth = np.asarray(sample.adjacency, dtype=bool)
    columns = score(finding, truth, order, as_graph=batch.as_graph)
    row = batch.row(task, seconds=seconds, tags=format_tags(sample.tags), **columns)
    return Reply(row, pack_exhibit(sample, finding.fits, order) if task.exhibit else None)


def _seed_globals(seed: int) -> None:
    """Code that draws from the global generators must not depend on what its worker ran before."""
    random.seed(seed)
    np.random.seed(seed % 2**32)  # noqa: NPY002


def _describe(error: BaseException) -> str:
    """The error without this machine's folders and name, since rows get published."""
    text = str(error)
    if not isinstance(error, MissingExtraError):
        text = f"{type(error).__name__}: {text}"
    return without_machine(text)[:MAX_ERROR_LENGTH]
