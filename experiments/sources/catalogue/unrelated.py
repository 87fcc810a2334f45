"""Pairs of real series that have no link, because they come from different sources."""

from typing import NamedTuple

import numpy as np

from tvcd.contract import FloatArray, adjacency_of
from tvcd.errors import InputError
from tvcd.experiments.sources.catalogue.entries import Entry, list_entries
from tvcd.experiments.sources.catalogue.recipes import load_entry
from tvcd.experiments.sources.sample import Sample

__all__ = ["unrelated_cases", "unrelated_pair"]

MAX_PAIRINGS = 100_000


class _Pick(NamedTuple):
    """One series, and where its window lies, from 0 (the earliest) to 1."""

    entry: Entry
    column: int
    position: float


def unrelated_cases(
    *, pairing: int | None = None, count: int = 300, seed: int = 0
) -> list[dict[str, int]]:
    """One case for each of the first `count` pairings, or for `pairing` alone.

    The one with the smallest files comes first, since a quick run takes it alone.
    """
    if pairing is not None:
        return [{"pairing": pairing}]
    if not 1 <= count <= MAX_PAIRINGS:
        raise InputError(f"count must be between 1 and {MAX_PAIRINGS:,}, not {count}.")
    sizes = [sum(pick.entry.source.size for pick in _draw(seed, n)) for n in range(count)]
    smallest = int(np.argmin(sizes))
    return [{"pairing": n} for n in sorted(range(count), key=lambda n: n != smallest)]


def unrelated_pair(*, pairing: int | None = None, count: int = 300, seed: int = 0) -> Sample:
    """Two series of the catalogue that share neither a family nor a publisher.

    The longer one is cut to the other's length, at a random place.

    Parameters
    ----------
    pairing
        Its number, from 0. With `seed`, it fixes the pair, whichever files are at hand.
    count
        How many pairings an experiment has. It does not change any one of them.

    Returns
    -------
    Sample
        With no edge. Its tag family names both families, joined by "+".
    """
    if pairing is None:
        raise InputError(f"pairing must be given: a number from 0 to {count - 1}.")
    picks = _draw(seed, pairing)
    samples = [load_entry(entry=pick.entry.name) for pick in picks]
    length = min(len(sample.values) for sample in samples)
    windows, names = [], []
    for pick, sample in zip(picks, samples, strict=True):
        windows.append(_window(sample.values[:, pick.column], length, pick.position))
        names.append(f"{pick.entry.name}.{sample.names[pick.column]}")
    tags = {"family": "+".join(sorted(pick.entry.source.family for pick in picks))}
    return Sample(np.column_stack(windows), adjacency_of(2), tuple(names), tags=tags)


def _draw(seed: int, pairing: int) -> list[_Pick]:
    if pairing < 0:
        raise InputError(f"pairing must not be negative, but is {pairing}.")
    # A run's seed may be negative, and NumPy's may not.
    rng, entries, picks = np.random.default_rng([seed % 2**64, pairing]), list_entries(), []
    for _ in range(2):
        # The family is drawn first, so that one with many entries has no more weight.
        families = sorted({entry.source.family for entry in entries})
        family = families[rng.integers(len(families))]
        members = [entry for entry in entries if entry.source.family == family]
        entry = members[rng.integers(len(members))]
        picks.append(_Pick(entry, int(rng.integers(len(entry.columns))), rng.random()))
        # One publisher's families can be neighbours, under the same weather.
        publishers = {_publisher(member) for member in members}
        entries = [other for other in entries if _publisher(other) not in publishers]
    return picks


def _publisher(entry: Entry) -> str:
    return entry.source.address.partition("/")[0]


def _window(series: FloatArray, length: int, position: float) -> FloatArray:
    """`length` rows of `series` that are not all the same, as they are while a rig rests."""
    changes = np.concatenate([[0], np.cumsum(np.diff(series) != 0)])
    starts = np.flatnonzero(changes[length - 1 :] > changes[: len(series) - length + 1])
    start = starts[int(position * len(starts))]
    return series[start : start + length]
