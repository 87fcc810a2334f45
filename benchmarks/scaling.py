"""Time and memory on long series."""

import tracemalloc
from collections.abc import Callable, Iterator

import numpy as np
from measure import Effort, Figure, median_seconds, milliseconds
from processes import probe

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
    (values,) = effort.pairs(LONGEST, limit=1)
    for method in METHODS:
        seconds, peak, _ = probe(method, values)
        name = f"`{method}` peak memory, {LONGEST:,} rows"
        yield Figure(name, peak / 1e9, "<=", 2, " GB", f"whole process; {seconds:.3g} s")


def _growth(
    method: str, draws: list[tuple[FloatArray, FloatArray]], repeats: int
) -> Iterator[Figure]:
    run, rows = load_method(method), f"{LONG:,} / {SHORT:,} rows"
    calls = [lambda draw: run(draw[0]), lambda draw: run(draw[1])]
    short, long = median_seconds(calls, draws, repeats)
    detail = f"{milliseconds(long)} / {milliseconds(short)}"
    yield Figure(f"`{method}` time, {rows}", long / short, "<=", 11, "x", detail)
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
