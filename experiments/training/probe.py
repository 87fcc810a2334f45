"""Fixed records whose evidence is stored with the weights, to show when the two have parted."""

from collections.abc import Iterator
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from tvcd.methods.sieve.evidence import look_closer, measure
from tvcd.methods.sieve.evidence.refit import refit
from tvcd.methods.sieve.evidence.table import Table
from tvcd.methods.sieve.record import Record
from tvcd.numerics.recursions import rational_filter
from tvcd.numerics.scaling import standardise

_TOLERANCE = 0.02
"""Rounding differs between machines, in single precision most of all."""


def probe_arrays() -> dict[str, NDArray]:
    """The names and the values of the probe's statistics, as the code measures them now."""
    found: dict[str, NDArray] = {}
    for label, record in _records():
        tables = {"cheap": measure(record), "dear": refit(record.models)[0]}
        if len(record.series) == 2:
            tables["closer"] = look_closer(Table(2), record)
        for stage, table in tables.items():
            for part, values in (("pairs", table.of_pairs), ("series", table.of_series)):
                if values:
                    group = f"probe/{stage} {part}"
                    found[group] = np.array(list(values), bytes)
                    found[f"{group}/{label}"] = np.array(list(values.values()), np.float32)
    return found


def cheap_names() -> dict[str, list[str]]:
    """The names of the cheap statistics of ``pairs`` and of ``series``, in the scorer's order."""
    table = measure(next(_records())[1])
    return {"pairs": list(table.of_pairs), "series": list(table.of_series)}


def changed_statistics(path: Path) -> list[str]:
    """The statistics that the code no longer measures as it did when `path` was trained."""
    changed, now = [], probe_arrays()
    with np.load(path, allow_pickle=False) as stored:
        for key, values in now.items():
            group = "/".join(key.split("/")[:2])
            names = now[group].astype(str)
            if not np.array_equal(now[group], known := stored.get(group, np.array([]))):
                changed += sorted(set(names) ^ set(known.astype(str))) or ["their order"]
            elif key != group:
                changed += names[np.abs(values - stored[key]).max(axis=1) > _TOLERANCE].tolist()
    return list(dict.fromkeys(map(str, changed)))


def _records() -> Iterator[tuple[str, Record]]:
    """Series with a bit of everything: drift, a bend, a cycle, steps, a glitch and breaks."""
    rows = np.arange(7000)
    a, b, c, d = np.random.default_rng(0).standard_normal((4, len(rows)))
    cause = rational_filter([1], [1, -0.6], a)
    effect = (1 + np.cos(rows / 90) / 2) * cause + np.roll(cause, 2) / 2 + b / 2
    bent = np.abs(np.roll(effect, 1)) + np.sin(rows / 4) + c
    steps = d[rows // 9 * 9] + 30 * (rows == 400)
    series = standardise(np.column_stack([cause, effect, bent, steps]))[0]
    yield "graph", Record(series[:, :900], 80)
    yield "recordings", Record(series[:2, :600], 80, range(100, 600, 100))
    yield "long", Record(series[1:3], 80)
