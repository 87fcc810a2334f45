"""Shows on a terminal that long work is still going on."""

import shutil
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from tvcd.text import printable

QUIET_SECONDS = 2.0
_TICK = 0.25


@contextmanager
def waiting(stage: str, started: float) -> Iterator[None]:
    """Keep one line with `stage` and the time taken on standard error, if that is a terminal.

    Nothing shows until `QUIET_SECONDS` after `started`, a reading of `time.monotonic`, and the
    line is wiped when the block ends.
    """
    stream, done = sys.stderr, threading.Event()

    def show() -> None:
        line = ""
        while not done.wait(_TICK):
            if (seconds := time.monotonic() - started) >= QUIET_SECONDS:
                # A line that wrapped could not be overwritten.
                width = shutil.get_terminal_size().columns - 1
                line = f"tvcd: [{seconds:.0f} s] {printable(stage)}"[:width]
                print(f"\r{line}", end="", file=stream, flush=True)
        if line:
            print(f"\r{' ' * len(line)}\r", end="", file=stream, flush=True)

    if not stream.isatty():
        yield
        return
    thread = threading.Thread(target=show, daemon=True)
    thread.start()
    try:
        yield
    finally:
        done.set()
        thread.join()
