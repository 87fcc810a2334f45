"""One method on one trial: its data, the shuffle, the call and the row. Runs in a worker."""

import hashlib
import random
import sys
import time
import traceback
from collections.abc import Callable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from inspect import Parameter, signature
from typing import Any, cast

import numpy as np

from tvcd.contract import Finding, FloatArray, IntArray
from tvcd.errors import MissingExtraError
from tvcd.experiments.execution.scoring import graph_of, score_graph
from tvcd.experiments.planning.tasks import Batch, Call, OtherCodeError, Task, group_tasks
from tvcd.experiments.sources.sample import Sample, check_sample
from tvcd.experiments.storage.exhibits import pack_exhibit
from tvcd.experiments.storage.graphs import format_graph
from tvcd.experiments.storage.privacy import error_cell, traceback_cell
from tvcd.experiments.storage.rows import Reply, format_tags
from tvcd.validation import check_finding

__all__ = ["Trial", "draw", "run_batch"]

SETUP_SECONDS = 120.0
"""Imports and generators get this much on top of the time limit, which is meant for methods."""

SEED_STRIDE = 2_654_435_761
"""2**32 over the golden ratio, which keeps the trials of one seed far from those of any other."""


def draw(batch: Batch, trial: int) -> tuple[Sample, IntArray]:
    """A trial's data, and the order in which methods see its columns.

    Both depend on the seed, the experiment's name, the case's label and `trial`, and nothing else.
    """
    identity = ascii((batch.seed, batch.experiment, batch.case, trial)).encode()
    entropy = int.from_bytes(hashlib.sha256(identity).digest())
    data, shuffle = np.random.default_rng(entropy).spawn(2)
    source = batch.source
    if isinstance(source, Call):
        generate = source.load()  # Its module may seed the global generators, or import PyTorch.
        _seed_globals(entropy)
        source = generate(data, **source.arguments)
    sample = check_sample(source)
    return sample, shuffle.permutation(sample.values.shape[1])


def run_batch(batch: Batch, limit: Callable[[float | None], None]) -> Iterator[Reply]:
    """One reply for each task, in order. ``limit(seconds)`` is called before each stage."""
    drawn: dict[int, tuple[Sample, IntArray]] = {}
    loaded: dict[str, Callable[..., Any]] = {}
    for tasks in group_tasks(batch.tasks):
        trial, method, _, call, *_ = tasks[0]
        try:
            if trial not in drawn or (call and method not in loaded):
                limit(batch.timeout and batch.timeout + SETUP_SECONDS)
            if trial not in drawn:
                drawn = {trial: draw(batch, trial)}
            if call and method not in loaded:
                loaded[method] = call.load()
        except OtherCodeError:
            raise
        except (Exception, SystemExit) as error:
            yield from (Reply(batch.row(task, **_failure(error))) for task in tasks)
            continue
        if call is None:
            yield Reply(batch.row(tasks[0], outcome=""))
        else:
            yield from Trial(batch, loaded[method], *drawn[trial]).replies(tasks, limit)


@dataclass(frozen=True)
class Trial:
    """One method, `run`, before one trial's data."""

    batch: Batch
    run: Callable[..., Any]
    sample: Sample
    order: IntArray

    def values(self) -> FloatArray:
        """The shuffled series: a new copy, so that no method can change what the next one sees."""
        return np.ascontiguousarray(np.asarray(self.sample.values, dtype=float)[:, self.order])

    def names(self) -> tuple[str, ...]:
        """The names of the shuffled columns."""
        return tuple(self.sample.column_names[column] for column in self.order)

    def alone(self, task: Task, *, describe: bool = True) -> tuple[Finding, float]:
        """The checked finding of one task and its seconds. Errors are the caller's."""
        values, options = self.values(), {**_arguments(task), **self._knowledge()}
        # After the `*`, it would be an option of the user's own.
        if not describe and self._kind_of("describe_links") is Parameter.POSITIONAL_OR_KEYWORD:
            options["describe_links"] = False
        return self._timed(task, lambda: self.run(values, **options))

    def reply(self, task: Task, finding: Finding, seconds: float) -> Reply:
        """The scored row of a finding, with its graph and its exhibit."""
        sample, batch, order = self.sample, self.batch, self.order
        graph = graph_of(finding, sample.adjacency, order, sample.lags)
        columns = score_graph(graph, finding, order, as_graph=batch.as_graph)
        row = batch.row(task, seconds=seconds, tags=format_tags(sample.tags), **columns)
        exhibit = pack_exhibit(sample, finding.fits, order) if task.exhibit else None
        stored = graph if batch.store_lags else graph.without_lags()
        return Reply(row, exhibit, format_graph(row.key, stored))

    def replies(self, tasks: list[Task], limit: Callable[[float | None], None]) -> Iterator[Reply]:
        """One reply for each of a method's variants. An error costs the row of its variant."""
        shared: Iterator[tuple[Finding, float]] | None = None
        for done, task in enumerate(tasks):
            if shared is None and len(tasks) - done > 1 and not self._knowledge():
                shared = self._together(tasks[done:])
            try:
                answer = None
                if shared:
                    limit(self.batch.timeout)
                    answer = next(shared, None)
                if answer is None:
                    # The error may have been another variant's, or that of `many` itself.
                    shared = None
                    limit(self.batch.timeout)
                    # Only a first trial has an exhibit, and a delay needs a true lag to be scored.
                    answer = self.alone(task, describe=not task.trial or bool(self.sample.lags))
                reply = self.reply(task, *answer)
            except (Exception, SystemExit) as error:
                tags = format_tags(self.sample.tags)
                reply = Reply(self.batch.row(task, tags=tags, **_failure(error)))
            yield reply

    def _knowledge(self) -> dict[str, Any]:
        """A method without `breaks` gets the recordings joined, as in the field's benchmarks."""
        is_told = self.sample.breaks and self._kind_of("breaks") is not None
        return {"breaks": tuple(self.sample.breaks)} if is_told else {}

    def _kind_of(self, name: str) -> object:
        """The kind of the method's parameter of this name, or None if it has none."""
        found = signature(self.run).parameters.get(name)
        return found and found.kind

    def _together(self, tasks: list[Task]) -> Iterator[tuple[Finding, float]]:
        """Findings from the method's ``many``, until its first error."""
        with suppress(Exception, SystemExit):
            values, option_sets = self.values(), [dict(_arguments(task)) for task in tasks]
            many = cast(Any, self.run).many
            # Called inside the first timing, since it may do its work before it yields.
            findings = cache(lambda: iter(many(values, option_sets)))
            for task in tasks:
                yield self._timed(task, lambda: next(findings()))

    def _timed(self, task: Task, answer: Callable[[], object]) -> tuple[Finding, float]:
        _seed_globals(self.batch.seed * SEED_STRIDE + task.trial)
        start = time.perf_counter()
        finding = answer()
        seconds = float(f"{time.perf_counter() - start:.3g}")
        return check_finding(finding, len(self.order)), seconds


def _failure(error: BaseException) -> dict[str, str]:
    """The columns of a row that tell of `error`, without this machine's folders and name."""
    if isinstance(error, MissingExtraError):
        return {"outcome": "skipped", "error": error_cell(str(error))}
    report = traceback.TracebackException.from_exception(error)
    # The frames of this module are the same in every row.
    report.stack[:] = [frame for frame in report.stack if frame.filename != __file__]
    return {
        "outcome": "failed",
        "error": error_cell(f"{type(error).__name__}: {error}"),
        "traceback": traceback_cell("".join(report.format())),
    }


def _arguments(task: Task) -> Mapping[str, Any]:
    assert task.call is not None
    return task.call.arguments


def _seed_globals(seed: int) -> None:
    """Code that draws from the global generators must not depend on what its worker ran before."""
    random.seed(seed)
    np.random.seed(seed % 2**32)  # noqa: NPY002
    if torch := sys.modules.get("torch"):
        torch.manual_seed(seed % 2**32)
