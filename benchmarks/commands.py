"""The ``tvcd`` command as a user runs it: wall time of a new process, start-up included."""

from collections.abc import Iterator

import numpy as np
from measure import Effort, Figure, spread
from processes import run_experiment, run_python

# The default of seven draws gives about Experiment 2's own count of trials.
TRIALS_PER_DRAW = 140
METHODS = "[sieve,spectral,granger]"


def runner(effort: Effort) -> Iterator[Figure]:
    """Two workers against one on Experiment 2, and the time that is not the methods'."""
    trials = TRIALS_PER_DRAW * effort.draws
    # Two, one, two: a steady change in the machine's speed falls on both alike.
    runs = np.array([_run(workers, trials, effort.seed) for workers in (2, 1, 2)])
    (one, in_methods), (two, _) = runs[1], runs[[0, 2]].mean(axis=0)
    detail = f"{one:.3g} s / {two:.3g} s; {trials} trials of {METHODS[1:-1].replace(',', ', ')}"
    yield Figure("one worker / two workers", one / two, ">=", 1.7, "x", detail)
    detail = f"{one - in_methods:.3g} s of {one:.3g} s, with start-up and making the data"
    yield Figure("runner's overhead", 100 * (1 - in_methods / one), "<", 10, "%", detail)


def startup(effort: Effort) -> Iterator[Figure]:
    """``tvcd --help``."""
    seconds, detail = spread(run_python("-m", "tvcd", "--help")[0] for _ in range(effort.draws))
    yield Figure("`tvcd --help`", seconds, "<", 0.5, " s", detail)


def _run(workers: int, trials: int, seed: int) -> tuple[float, float]:
    """The wall time of a run, and the sum of its rows' own times."""
    seconds, rows = run_experiment(
        "experiment=exp2",
        f"methods={METHODS}",
        f"trials={trials}",
        f"seed={seed}",
        f"engine.workers={workers}",
    )
    return seconds, float(rows["seconds"].sum())
