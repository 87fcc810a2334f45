"""Reading run folders. Nothing here imports Hydra, a method or a generator."""

import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd

from tvcd.errors import InputError
from tvcd.experiments.running.exhibits import Exhibit, exhibit_path, unpack_exhibit
from tvcd.experiments.running.manifest import MANIFEST, ROWS, Experiment, Origin, read_manifest
from tvcd.experiments.running.rows import Row, read_rows

__all__ = ["Exhibit", "Experiment", "Origin", "Run", "read_run"]


@dataclass(frozen=True, eq=False)
class Run:
    """The folder of ``tvcd run``, ``tvcd run --multirun`` or ``tvcd reproduce``.

    Attributes
    ----------
    folder
        Where it is.
    rows
        One row per trial and method. Absent text is "" and absent numbers are NaN. A multirun has
        the rows of all its jobs, with a column ``job`` and a column for each swept key.
    experiments
        By name. A multirun gives the first job that ran each.
    versions
        Each set of package versions that wrote rows, oldest first.
    swept
        A multirun's swept keys, such as ``"data.length"``.
    jobs
        A multirun's jobs that have started, by the name in the column ``job``.
    """

    folder: Path
    rows: pd.DataFrame
    experiments: dict[str, Experiment]
    versions: list[dict[str, str]]
    swept: tuple[str, ...] = ()
    jobs: dict[str, "Run"] = field(default_factory=dict)

    def table(self, experiment: str) -> pd.DataFrame:
        """One experiment's rows, with a column for each parameter of its cases and variants.

        They are called ``data.<parameter>`` and ``option.<name>``, and include the defaults.
        An option is missing in the rows of the methods that lack it.
        """
        rows = self.rows[self.rows["experiment"] == experiment]
        keys = ["case", "method", "variant", *(["job"] if self.jobs else [])]
        settings = []
        for group in rows[keys].drop_duplicates().to_dict("records"):
            origin = self.jobs.get(group.get("job", ""), self).experiments[experiment]
            data = origin.data.resolve(group["case"])
            options = origin.methods[group["method"]].resolve(group["variant"])
            settings.append(group | _prefixed("data", data) | _prefixed("option", options))
        if not settings:
            return rows
        extra = pd.DataFrame(settings).drop(columns=rows.columns.difference(keys), errors="ignore")
        return rows.merge(extra, on=keys, how="left")

    def exhibit(self, experiment: str, case: str, method: str, variant: str = "") -> Exhibit | None:
        """The exhibit of trial 0, if the experiment kept one. In a multirun, ask one of `jobs`."""
        path = exhibit_path(self.folder, experiment, case, method, variant)
        return unpack_exhibit(path) if path.exists() else None


def read_run(folder: str | os.PathLike[str]) -> Run:
    """Read a run folder, finished or not.

    Raises
    ------
    InputError
        If it is not a run folder, is damaged, or is in a newer format.
    """
    folder = Path(folder)
    manifest = read_manifest(folder)
    if manifest.jobs:
        return _read_sweep(folder, manifest.jobs)
    rows = read_rows(folder / ROWS)
    for name, case, method, variant in {row[:4] for row in rows}:
        known = manifest.experiments.get(name)
        origin = known.methods.get(method) if known and case in known.data.labels else None
        if origin is None or variant not in origin.labels:
            raise InputError(
                f"{folder / ROWS} has rows that {MANIFEST} does not describe: experiment {name!r}, "
                f"case {case!r}, method {method!r}, variant {variant!r}. Delete those rows."
            )
    return Run(folder, _frame(rows), manifest.experiments, manifest.versions)


def _read_sweep(folder: Path, values: dict[str, dict[str, Any]]) -> Run:
    jobs = {name: read_run(folder / name) for name in values if (folder / name / MANIFEST).exists()}
    swept = tuple(next(iter(values.values())))
    # A swept key such as `experiment` has its column already.
    added = [key for key in swept if key not in Row._fields]
    frames = [
        job.rows.assign(job=name, **{key: values[name][key] for key in added})
        for name, job in jobs.items()
    ]
    empty = _frame([]).assign(**dict.fromkeys(["job", *added], ""))
    experiments: dict[str, Experiment] = {}
    versions: list[dict[str, str]] = []
    for job in jobs.values():
        for name, experiment in job.experiments.items():
            experiments.setdefault(name, experiment)
        versions += [each for each in job.versions if each not in versions]
    rows = pd.concat(frames or [empty], ignore_index=True)
    return Run(folder, rows, experiments, versions, swept, jobs)


def _frame(rows: list[Row]) -> pd.DataFrame:
    return pd.DataFrame(rows, columns=Row._fields).astype(dict(Row.__annotations__))


def _prefixed(prefix: str, settings: dict[str, Any]) -> dict[str, Any]:
    return {f"{prefix}.{name}": value for name, value in settings.items()}
