"""One method on one trial: its data, the shuffle, the call and the row. Runs in a worker."""

import hashlib
import platform
import random
import re
import time
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from importlib import import_module
from typing import Any, NamedTuple

import numpy as np

from tvcd.contract import Finding, IntArray
from tvcd.errors import InputError, MissingExtraError
from tvcd.experiments.running.exhibits import pack_exhibit
from tvcd.experiments.running.fingerprint import fingerprint
from tvcd.experiments.running.rows import Row
from tvcd.experiments.running.scoring import score
from tvcd.experiments.sources.sample import Sample

__all__ = ["Batch", "Call", "Reply", "Task", "check_sample", "draw", "load_target", "run_batch"]

SETUP_SECONDS = 120.0
"""Imports and generators get this much on top of the time limit, which is meant for methods."""

MAX_ERROR_LENGTH = 400
_FOLDERS = re.compile(r"""(?<![\w:/.$])(?:[A-Za-z]:)?(?:[/\\][^\s/\\'"]+)+[/\\]""")


class OtherCodeError(InputError):
    """A worker would run other code than the run has recorded."""


@dataclass(frozen=True)
class Call:
    """A function by its dotted name, with its fingerprint and its keyword arguments."""

    target: str
    code: Mapping[str, str]
    arguments: Mapping[str, Any]

    def load(self) -> Callable[..., Any]:
        """Import the function, and make sure that it is the code that was fingerprinted."""
        if fingerprint(self.target.rpartition(".")[0]) != self.code:
            raise OtherCodeError(
                f"A worker has other code for {self.target} than this run started with, or none. "
                "Install the same version on every worker, and run the command again."
            )
        return load_target(self.target)


class Task(NamedTuple):
    """One row to compute. With no `call`, the data are made and nothing else."""

    trial: int
    method: str
    variant: str
    call: Call | None
    exhibit: bool = False


class Reply(NamedTuple):
    """A finished task: its row, and its exhibit's file if it asked for one."""

    row: Row
    exhibit: bytes | None = None


@dataclass(frozen=True)
class Batch:
    """Tasks of one case, with all that a worker needs. A data set travels as its `Sample`."""

    experiment: str
    case: str
    seed: int
    source: Call | Sample
    as_graph: bool
    timeout: float | None
    tasks: tuple[Task, ...] = ()

    def row(self, task: Task, **columns: Any) -> Row:
        """The row of `task`."""
        return Row(self.experiment, self.case, task.method, task.variant, task.trial, **columns)


def load_target(target: str) -> Callable[..., Any]:
    """The function with the dotted name `target`."""
    module, _, name = target.rpartition(".")
    return getattr(import_module(module), name)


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


def check_sample(sample: object) -> Sample:
    """Hold a source to its contract."""
    if not isinstance(sample, Sample):
        raise InputError(f"The source returned {type(sample).__name__}, not a Sample.")
    shape = np.shape(sample.values)
    if len(shape) != 2 or shape[1] < 2 or np.shape(sample.adjacency) != (shape[1], shape[1]):
        raise InputError(
            f"The source returned values of shape {shape} and an adjacency of shape "
            f"{np.shape(sample.adjacency)}, not (time, n) and (n, n) with n of at least 2."
        )
    if not np.isfinite(sample.values).all():
        raise InputError("The source returned values that are not finite.")
    return sample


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
    row = batch.row(task, seconds=seconds, **score(finding, truth, order, as_graph=batch.as_graph))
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
    text = _FOLDERS.sub("", text)
    if host := platform.node():
        text = re.sub(rf"(?<![\w-]){re.escape(host)}(?![\w-])", "HOST", text)
    return text[:MAX_ERROR_LENGTH]
