"""Measurements in new processes, which may import tvcd from another checkout."""

import json
import os
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import numpy as np
import pandas as pd

from tvcd.contract import BoolArray, FloatArray
from tvcd.experiments.storage import UNFINISHED, read_run

CHECKOUT = Path(__file__).resolve().parents[1]


class Probe(NamedTuple):
    """One call of a method: its CPU time, its process' peak memory and the edges that it found."""

    seconds: float
    peak_bytes: int
    adjacency: BoolArray


def run_python(*arguments: str, checkout: Path = CHECKOUT) -> tuple[float, str]:
    """The wall time and the standard output of a new Python process."""
    start = time.perf_counter()
    process = subprocess.run(
        [sys.executable, "-P", *arguments],
        env=os.environ | {"PYTHONPATH": str(checkout)},
        capture_output=True,
        text=True,
    )
    if process.returncode:
        raise RuntimeError(
            f"A benchmark process ended with {process.returncode}:\n{process.stderr}"
        )
    return time.perf_counter() - start, process.stdout


def probe(method: str, values: FloatArray, checkout: Path = CHECKOUT) -> Probe:
    """Run `method` on `values`, (time, variables)."""
    with TemporaryDirectory() as folder:
        path, script = Path(folder) / "values.npy", Path(__file__).with_name("probe.py")
        np.save(path, values)
        _, output = run_python(str(script), method, str(path), checkout=checkout)
    seconds, peak_bytes, adjacency = json.loads(output)
    return Probe(seconds, peak_bytes, np.array(adjacency))


def run_experiment(*overrides: str, checkout: Path = CHECKOUT) -> tuple[float, pd.DataFrame]:
    """The wall time and the rows of ``tvcd run``. Every trial must finish."""
    with TemporaryDirectory() as folder:
        command = "-m", "tvcd", "run", *overrides, f"output='{folder}'"
        seconds, _ = run_python(*command, checkout=checkout)
        rows = read_run(folder).rows
    unfinished = rows[rows["outcome"].isin(UNFINISHED)]
    if len(unfinished):
        raise RuntimeError(f"{len(unfinished)} trials did not run: {unfinished['error'].iloc[0]}")
    return seconds, rows
