"""Time and memory on long series. As a script, this is the process whose peak memory is read."""

import resource
import sys
import time
import tracemalloc
from collections.abc import Callable, Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from measure import Effort, Figure, median_seconds, milliseconds, run_python

from tvcd.contract import FloatArray
from tvcd.registry import load_method

METHODS = ("spectral", "sieve")
SHORT, LONG, LONGEST = 2048, 20_480, 1_000_000


def tenfold(effort: Effort) -> Iterator[Figure]:
    """Time and peak memory at ten times the rows."""
    draws = list(zip(effort.pairs(SHORT), effort.pairs(LONG), strict=True))
    for method in METHODS:
        yield from _growth(method, draws, effort.repeats)


def million(effort: Effort) -> Iterator[Figure]:
    """The peak resident memory of a process that analyses a million rows."""
    with TemporaryDirectory() as folder:
        path = Path(folder) / "pair.npy"
        np.save(path, effort.pairs(LONGEST, limit=1)[0])
        for method in METHODS:
            peak, seconds = map(float, run_python(__file__, method, str(path))[1].split())
            name = f"`{method}` peak memory, {LONGEST:,} rows"
            yield Figure(name, peak / 1e9, "<=", 2, " GB", f"whole process; {seconds:.3g} s")


def _growth(
    method: str, draws: list[tuple[FloatArray, FloatArray]], repeats: int
) -> Iterator[Figure]:
    run, rows = load_method(method), f"{LONG:,} / {SHORT:,} rows"
    calls = [lambda draw: run(draw[0]), lambda draw: run(draw[1])]
    short, long = median_seconds(calls, draws, repeats)
    detail = f"{milliseconds(long)} / {milliseconds(short)}"
    yield Figure(f"`{method}` time, {rows}", long / short, "<=", 13, "x", detail)
    short, long = np.median(
        [[_peak_bytes(run, values) for values in draw] for draw in draws], axis=0
    )
    detail = f"{long / 1e6:.3g} MB / {short / 1e6:.3g} MB allocated"
    yield Figure(f"`{method}` peak memory, {rows}", long / short, "<=", 10, "x", detail)


def _peak_bytes(run: Callable[[FloatArray], object], values: FloatArray) -> int:
    """What one call allocates at its peak. Resident memory would be mostly the libraries."""
    tracemalloc.start()
    try:
        run(values)
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def _peak_resident_bytes() -> int:
    if sys.platform == "darwin":
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    # On Linux, getrusage would start from the peak of the parent process.
    status = Path("/proc/self/status").read_text()
    return 1024 * int(status.split("VmHWM:")[1].split()[0])


def _analyse(method: str, path: str) -> None:
    run, values = load_method(method), np.load(path)
    start = time.process_time()
    run(values)
    print(_peak_resident_bytes(), time.process_time() - start)


if __name__ == "__main__":
    _analyse(*sys.argv[1:])
