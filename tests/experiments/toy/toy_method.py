"""A quick method that logs its calls, and misbehaves while a file called `trap` tells it to."""

import ctypes
import os
import random
import signal
import subprocess
import time
from dataclasses import replace
from pathlib import Path

import numpy as np
from threadpoolctl import threadpool_info

from tvcd import Finding, Fit, InputError, Statistic
from tvcd.contract import adjacency_of


def run(values, *, level: float = 0.0):
    if level < 0:
        raise InputError(f"level must not be negative, but is {level}.")
    _spring_trap(Path(os.environ["TOY_HOME"]))
    print("noise on standard output")
    length, statistics, fits = len(values), [], []
    for cause, effect in [(0, 1), (1, 0)]:
        slope = float(values[:-1, cause] @ values[1:, effect]) / length
        statistics.append(Statistic("lead_p", np.exp(-length * slope**2), "", cause, effect))
        filters = np.full((length, 1), slope)
        fits.append(
            Fit(cause, effect, np.arange(length), np.array([1]), filters, values[:, effect].copy())
        )
    values[:] = 0  # The next method must not see this.
    best = min(statistics, key=lambda each: each.value)
    kind = f"draw{np.random.randint(1000)}"  # noqa: NPY002
    adjacency = adjacency_of(2, (best.cause, best.effect))
    return Finding(adjacency, kind, "", statistics=tuple(statistics), fits=tuple(fits))


def levels(values, *, level: float = 0.0):
    """Its work takes 50 ms whatever the level. Level 13 raises an error, and 99 hangs."""
    return next(_levels(values, [{"level": level}], eager=False))


def _levels(values, option_sets, eager=True):
    finding = run(values)
    time.sleep(0.05)
    if eager and {"level": 99} in option_sets:
        time.sleep(600)  # Before the variants that are not at fault have been answered.
    for options in option_sets:
        time.sleep(600 * (options["level"] == 99))
        yield replace(finding, score=options["level"] / (options["level"] - 13))


levels.many = _levels


def by_lag(values, *, threshold: float = 0.3):
    if threshold < 0:
        raise InputError(f"threshold must not be negative, but is {threshold}.")
    scores = np.zeros((3, values.shape[1], values.shape[1]))
    scores[1:] = [abs(values[:-lag].T @ values[lag:]) / len(values) for lag in (1, 2)]
    return Finding(scores.max(axis=0) > threshold, edge_scores=scores)


def dice(values):
    return Finding(adjacency_of(2), f"{random.random()} {np.random.random()}")  # noqa: NPY002


def weights(values):
    return Finding(np.corrcoef(values.T))


def lookup(values):
    return {}["k"]


def length_seen(values):
    return Finding(adjacency_of(2), f"{len(values)} rows", "")


def breaks_seen(values, breaks=()):
    return Finding(adjacency_of(2), f"{len(values)} rows, {list(breaks)}", "")


def breaks_by_keyword(values, *, breaks=()):
    return breaks_seen(values, breaks)


def threads(values):
    counts = {pool["num_threads"] for pool in threadpool_info()}
    return Finding(adjacency_of(2), f"threads{max(counts, default=1)}", "")


def _spring_trap(home):
    with (home / "calls").open("a") as log:
        log.write(f"{os.getpid()}\n")
    try:
        action, first, last = (home / "trap").read_text().split()
    except FileNotFoundError:
        return
    if not int(first) <= len((home / "calls").read_text().split()) <= int(last):
        return
    if action.endswith("+children"):
        action = action.removesuffix("+children")
        # Only a worker that is ended alive can be traced to a child outside its process group.
        for apart in {False, action == "hang" and (home / "apart").exists()}:
            child = subprocess.Popen(["sleep", "600"], start_new_session=apart)
            (home / f"child-{child.pid}").touch()
    (home / f"trapped-{os.getpid()}").touch()
    if action == "raise":
        raise RuntimeError(f"=cannot open {home / 'secret.txt'}\nat all")
    if action == "crash":
        os.kill(os.getpid(), signal.SIGKILL)
    if action == "hang":
        ctypes.PyDLL(None).sleep(600)  # In C, holding the interpreter lock.
    while action == "wait" and (home / "trap").exists():
        time.sleep(0.02)


def thrifty(values, describe_links=True):
    finding = run(values)
    return replace(finding, kind=f"{describe_links}", fits=finding.fits if describe_links else ())
