"""Exhibits: one trial's series, true filters and fits, kept so that a report can draw them."""

import hashlib
import io
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from tvcd.contract import BoolArray, Fit, FloatArray, IntArray
from tvcd.experiments.sources.sample import Sample

__all__ = ["Exhibit", "exhibit_path", "pack_exhibit", "unpack_exhibit"]

MAX_TIMES = 256
"""A fitted filter is kept at no more times than this, which is as many as a figure shows."""


@dataclass(frozen=True, eq=False)
class Exhibit:
    """Trial 0 of one case under one method, in the truth's column order and single precision.

    Attributes
    ----------
    values : (time, variables)
        The series.
    adjacency : (variables, variables)
        The true graph.
    filters
        The true filter of each edge ``(cause, effect)``, of shape (time, lags), where it is known.
    fits
        The method's fits by ``(cause, effect)``.
    """

    values: FloatArray
    adjacency: BoolArray
    filters: Mapping[tuple[int, int], FloatArray]
    fits: Mapping[tuple[int, int], Fit]


def exhibit_path(folder: Path, experiment: str, case: str, method: str, variant: str) -> Path:
    """Where an exhibit is kept. Labels are users' text, so the name holds only their digest."""
    digest = hashlib.sha256(ascii((experiment, case, method, variant)).encode()).hexdigest()
    return folder / "exhibits" / f"{digest[:16]}.npz"


def pack_exhibit(sample: Sample, fits: tuple[Fit, ...], order: IntArray) -> bytes:
    """The npz file of a sample, and of the fits of a method that saw ``values[:, order]``."""
    arrays: dict[str, Any] = {"values": sample.values, "adjacency": sample.adjacency}
    for (cause, effect), operator in sample.filters.items():
        arrays[f"filter_{cause}_{effect}"] = operator
    for fit in fits:
        kept = slice(None, None, max(1, -(-len(fit.times) // MAX_TIMES)))
        parts = {"lags": fit.lags, "residuals": fit.residuals}
        for name in ("times", "coefficients", "lower", "upper"):
            if getattr(fit, name) is not None:
                parts[name] = getattr(fit, name)[kept]
        for name, array in parts.items():
            arrays[f"{name}_{order[fit.cause]}_{order[fit.effect]}"] = array
    file = io.BytesIO()
    np.savez_compressed(file, **{name: _as(array, np.float32) for name, array in arrays.items()})
    return file.getvalue()


def unpack_exhibit(path: Path) -> Exhibit:
    """Read an exhibit's file."""
    with np.load(path, allow_pickle=False) as file:
        arrays = {name: _as(file[name], np.float64) for name in file.files}
    values, adjacency = arrays.pop("values"), arrays.pop("adjacency")
    edges: dict[tuple[int, int], dict[str, Any]] = {}
    for key, array in arrays.items():
        name, cause, effect = key.split("_")
        edges.setdefault((int(cause), int(effect)), {})[name] = array
    filters = {edge: parts.pop("filter") for edge, parts in edges.items() if "filter" in parts}
    fits = {edge: Fit(*edge, **parts) for edge, parts in edges.items() if parts}
    return Exhibit(values, adjacency, filters, fits)


def _as(array: Any, precision: type) -> Any:
    array = np.asarray(array)
    return array.astype(precision) if array.dtype.kind == "f" else array
