"""The whole training, in steps that are kept on disk so that it resumes if stopped."""

import json
from collections.abc import Callable
from pathlib import Path

import numpy as np
from joblib import Parallel, delayed

from tvcd.experiments.planning.fingerprint import digest, fingerprint
from tvcd.experiments.training import examples, weights
from tvcd.methods.sieve.scorer import Scorer, Weights

_LONE = 2
"""The networks for lone pairs. Together they take about as long to fit as the coarse one."""


def train(
    work: Path, pairs: int, graphs: int, seed: int, workers: int, report: Callable[[str], None]
) -> Path:
    """Train a scorer on so many pairs and graphs, and return its file, which is inside `work`."""
    folder = work / f"examples-{_code(examples.__name__, seed)}"
    shards, deep = examples.plan_shards(pairs, graphs), examples.plan_deep_shards(graphs)
    examples.make_missing(deep + shards, seed, folder, workers, report)
    name = _code(weights.__name__, seed, pairs, graphs)
    paths = [folder / f"network-{number}-{name}.npz" for number in range(1 + _LONE)]
    Parallel(workers)(
        delayed(_fit_and_keep)(path, number, shards, seed, report)
        for number, path in enumerate(paths)
        if not path.exists()
    )
    coarse, *lone = map(_load, paths)
    fine = weights.fit_fine(examples.load_shards(shards + deep, folder), coarse, seed, report)
    ranges = weights.ranges_of(examples.load_shards(shards, folder))
    weights.write_weights(work / "weights.npz", Scorer(coarse, fine, ranges, lone))
    return work / "weights.npz"


def _code(module: str, *settings: int) -> str:
    """A digest of the settings and of the code that `module` runs, but for the trained weights."""
    code = {name: value for name, value in fingerprint(module).items() if ".npz" not in name}
    return digest(json.dumps([code, settings]).encode())


def _fit_and_keep(
    path: Path, number: int, shards: list[examples.Shard], seed: int, report: Callable[[str], None]
) -> None:
    """Fit the coarse network, which is number 0, or one for lone pairs."""
    fit, name = (weights.fit_lone, f"lone {number}") if number else (weights.fit_coarse, "coarse")
    loaded = examples.load_shards(shards, path.parent)
    examples.save_whole(path, fit(loaded, seed + number, lambda line: report(f"{name}: {line}")))


def _load(path: Path) -> Weights:
    with np.load(path, allow_pickle=False) as arrays:
        return dict(arrays)
