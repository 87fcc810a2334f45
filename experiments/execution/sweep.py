"""A multirun: one run folder for each job, here or through a Hydra launcher such as submitit."""

import re
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from hydra._internal.callbacks import Callbacks
from hydra.core.global_hydra import GlobalHydra
from hydra.core.hydra_config import HydraConfig
from hydra.core.plugins import Plugins
from hydra.types import HydraContext
from omegaconf import DictConfig

from tvcd.errors import InputError
from tvcd.experiments.execution.engines import make_engine
from tvcd.experiments.execution.preflight import preflight
from tvcd.experiments.execution.progress import note
from tvcd.experiments.execution.runner import fill_folder
from tvcd.experiments.planning.compose import Composer
from tvcd.experiments.planning.fingerprint import digest
from tvcd.experiments.planning.plan import Plan, make_plan
from tvcd.experiments.storage import read_run
from tvcd.experiments.storage.disk import write_file
from tvcd.experiments.storage.journal import claim
from tvcd.experiments.storage.manifest import MANIFEST, ROWS, Manifest
from tvcd.experiments.storage.rows import format_line

__all__ = ["run_sweep"]


@dataclass(frozen=True)
class _Job:
    name: str
    swept: dict[str, Any]
    overrides: list[str]
    plan: Plan


def run_sweep(composer: Composer, overrides: Sequence[str]) -> Path:
    """Check every job of a sweep, run them, and return the sweep's folder."""
    jobs = [
        _Job(_job_name(swept), swept, lines, make_plan(composer.compose(lines)))
        for lines, swept in composer.expand(overrides)
    ]
    root = _root(jobs, overrides)
    tree = composer.tree([*jobs[0].overrides, f"output={root}"])
    is_launched = tree.hydra.runtime.choices["hydra/launcher"] != "basic"
    engines = {
        repr(job.plan.settings.engine): make_engine(job.plan.settings.engine) for job in jobs
    }
    with ExitStack() as stack:
        if is_launched:
            with make_engine({"kind": "local", "workers": 1}) as engine:
                preflight([job.plan for job in jobs], engine)
        else:
            started = {key: stack.enter_context(engine) for key, engine in engines.items()}
            preflight([job.plan for job in jobs], next(iter(started.values())))
        if jobs[0].swept:
            stack.enter_context(_sweep_folder(root, jobs))
        if is_launched:
            _launch(composer, tree, root, jobs)
        else:
            for job in jobs:
                print(job.name, flush=True)
                fill_folder(root / job.name, [job.plan], started[repr(job.plan.settings.engine)])
    return root


def _root(jobs: list[_Job], overrides: Sequence[str]) -> Path:
    outputs = {job.plan.settings.output for job in jobs}
    if not any(line.lstrip("+").startswith("output=") for line in overrides):
        # Apart from the default folder of a single run.
        return Path(f"{outputs.pop()}_sweep" if len(outputs) == 1 else "runs/sweep")
    if len(outputs) > 1:
        raise InputError("output must be the same for every job: each gets a subfolder of it.")
    return Path(outputs.pop()).expanduser()


def _job_name(swept: dict[str, Any]) -> str:
    """Named for its values, not its number, so that a longer sweep finds the job again."""
    name = ",".join(f"{key}={swept[key]}" for key in sorted(swept))
    safe = re.sub(r"[^A-Za-z0-9_.,=+-]", "_", name)[:100]
    return name if safe == name else f"{safe}-{digest(ascii(name).encode())}"


@contextmanager
def _sweep_folder(root: Path, jobs: list[_Job]) -> Iterator[None]:
    """List the jobs in the sweep's folder, and join their rows when they end or stop."""
    with claim(root, sweep=True) as earlier:
        manifest = Manifest(jobs={job.name: job.swept for job in jobs})
        manifest.job_rows = {
            job.name: {job.plan.settings.name: job.plan.record.size} for job in jobs
        }
        # Nothing shows that they share this sweep's other settings, so they are not mixed in.
        if left := [name for name in earlier.jobs if name not in manifest.jobs]:
            note(f"left out of this sweep's rows, but kept in {root}: {' '.join(left)}")
        write_file(root / MANIFEST, manifest.to_bytes())
        try:
            yield
        except BaseException:
            with suppress(InputError):
                _join_rows(root)
            raise
        _join_rows(root)


def _join_rows(root: Path) -> None:
    rows = read_run(root).rows
    lines = map(format_line, [list(rows.columns), *rows.itertuples(index=False)])
    write_file(root / ROWS, "".join(lines).encode())


def _launch(composer: Composer, tree: DictConfig, root: Path, jobs: list[_Job]) -> None:
    # A job must not take more cores than its launcher has reserved.
    cores = tree.hydra.launcher.get("cpus_per_task") or 1
    context = HydraContext(GlobalHydra.instance().config_loader(), Callbacks(tree))
    launcher = Plugins.instance().instantiate_launcher(
        hydra_context=context,
        task_function=partial(_run_launched, root.resolve(), jobs, cores),
        config=tree,
    )
    note(f"launching {len(jobs)} jobs into {root}")
    lines = [composer.lines([*job.overrides, f"output={root}"]) for job in jobs]
    try:
        results = launcher.launch(lines, initial_job_idx=0)
    except RuntimeError as error:
        raise InputError(
            f"The launcher failed. Finished trials are kept: run the same command again. {error}"
        ) from None
    for result in results:
        _ = result.return_value  # Raises what the job raised.


def _run_launched(root: Path, jobs: list[_Job], cores: int, _config: DictConfig) -> None:
    job = jobs[HydraConfig.get().job.num]
    engine = job.plan.settings.engine
    with make_engine(engine | {"workers": engine.get("workers") or cores}) as started:
        fill_folder(root / job.name, [job.plan], started)
