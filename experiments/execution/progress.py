"""What a run tells its user: notes and a progress bar on standard error, and a closing table."""

import shlex
import sys
import threading
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

from tvcd.experiments.storage.rows import UNFINISHED, Row
from tvcd.text import printable

__all__ = ["note", "progress_bar", "summarise", "trial_command"]

LOG_SECONDS = 30.0
MAX_PROBLEMS = 10
_OUTCOMES = ("right", "wrong", "undecided", "exact", "subgraph", "other", *UNFINISHED)


def note(text: object) -> None:
    """Print one line on standard error."""
    print(f"tvcd: {printable(str(text))}", file=sys.stderr, flush=True)


@contextmanager
def progress_bar(total: int) -> Iterator[Callable[[Row], None]]:
    """Give a function to call with each new row. A log file gets a line now and then instead."""
    console = Console(stderr=True)
    title = TextColumn("{task.description}", markup=False)
    columns = (title, BarColumn(), MofNCompleteColumn(), TimeElapsedColumn())
    lock, logged = threading.Lock(), time.monotonic()
    with Progress(
        *columns, console=console, refresh_per_second=2, redirect_stdout=False, disable=not total
    ) as bar:
        task = bar.add_task("starting", total=total)

        def advance(row: Row) -> None:
            nonlocal logged
            bar.update(task, advance=1, description=printable(row.experiment))
            with lock:
                if not console.is_terminal and time.monotonic() > logged + LOG_SECONDS:
                    logged = time.monotonic()
                    note(f"{bar.tasks[0].completed:.0f}/{total} rows, now at {row.experiment}")

        yield advance


def trial_command(folder: Path, row: Row) -> str:
    """The command that reruns a stored row."""
    flags = (f"--{name}={value}" for name, value in zip(Row._fields, row.key, strict=False))
    return shlex.join(["tvcd", "trial", str(folder), *flags])


def summarise(rows: Iterable[Row], *, table: bool) -> None:
    """Say why rows failed or were skipped, and print a `table` of outcomes on standard output."""
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    problems: dict[tuple[str, str], list[Row]] = defaultdict(list)
    for row in rows:
        counts[printable(f"{row.method} {row.variant}")][row.outcome] += 1
        if row.outcome in UNFINISHED:
            problems[row.outcome, row.error].append(row)
    if table:
        for method, count in counts.items():
            shares = [f"{count[outcome]} {outcome}" for outcome in _OUTCOMES if count[outcome]]
            print(f"{method:{max(map(len, counts))}}  {', '.join(shares)}")
    for (outcome, error), group in list(problems.items())[:MAX_PROBLEMS]:
        methods = ", ".join(sorted({row.method for row in group}))
        note(f"{len(group)} {outcome} ({methods}; first in {group[0].experiment}): {error}")
    if len(problems) > MAX_PROBLEMS:
        note(f"{len(problems) - MAX_PROBLEMS} more messages are in the rows' column 'error'.")
