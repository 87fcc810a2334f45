"""The scorer's examples: draws of the simulator with their evidence, kept in shards on disk."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from joblib import Parallel, delayed
from numpy.typing import NDArray
from threadpoolctl import threadpool_limits

from tvcd.experiments.sources.simulator import FAMILIES, Draw, FamilyName, draw
from tvcd.experiments.sources.stresses import large_graph
from tvcd.methods.sieve import network
from tvcd.methods.sieve.evidence import look_closer, measure
from tvcd.methods.sieve.evidence.refit import refit
from tvcd.methods.sieve.record import Record
from tvcd.numerics.scaling import standardise

Examples = dict[int, dict[str, NDArray]]
"""By the number of series, arrays whose first axis runs over the examples.

They are ``pairs`` and ``series`` (the cheap evidence), ``relations``, ``drifting``, and
``refitted``, which says of which examples ``refit pairs`` and ``refit series`` hold dear evidence.
The ``pairs`` of a lone pair end in the statistics of the closer look.
"""

_SHARD = {True: 250, False: 50}
"""The examples in a shard of pairs, and in one of graphs."""
_PER_DEEP = 440
"""There is one deep graph for so many others."""


class Shard(NamedTuple):
    """One numbered batch of pairs or graphs of one family, or of `deep` graphs of the paper's."""

    family: FamilyName
    pairs: bool
    number: int
    deep: bool = False

    def path(self, folder: Path) -> Path:
        """Where it is kept."""
        kind = "deep" if self.deep else "pairs" if self.pairs else "graphs"
        return folder / f"{self.family}-{kind}-{self.number}.npz"


def plan_shards(pairs: int, graphs: int) -> list[Shard]:
    """Enough shards for about so many examples, with the families mixed from the start."""
    shards = [
        ((number + 0.5) / count, Shard(name, kind, number))
        for name, family in FAMILIES.items()
        for kind, wanted in ((True, pairs * family.pairs), (False, graphs * family.graphs))
        for count in [max(round(wanted / 100 / _SHARD[kind]), 1)]
        for number in range(count)
    ]
    return [shard for _, shard in sorted(shards)]


def plan_deep_shards(graphs: int) -> list[Shard]:
    """Large graphs of the paper's model, one to a shard, for the fine network alone.

    Far down such a graph a series' own noise is a trace of its variance. The cheap evidence fails
    there and the dear evidence does not, which small graphs cannot teach.
    """
    return [Shard("drifting", False, number, deep=True) for number in range(graphs // _PER_DEEP)]


def make_shard(shard: Shard, seed: int, folder: Path) -> None:
    """Draw and measure a shard, and write it."""
    parts: dict[str, list[NDArray]] = defaultdict(list)
    with threadpool_limits(1):
        for place in range(1 if shard.deep else _SHARD[shard.pairs]):
            key = [seed, list(FAMILIES).index(shard.family), shard.pairs, shard.number, place]
            rng = np.random.default_rng(key + [1] * shard.deep)
            nodes = 2 if shard.pairs else None
            drawn = _deep(rng) if shard.deep else draw(rng, family=shard.family, nodes=nodes)
            example = dict(_example(rng, drawn, always_refit=shard.deep))
            # Both directions are true of a reversible system, so there is no luck to be learned.
            turned = [_turned(example)] if shard.family == "reversible" else []
            for each in (example, *turned):
                for name, values in each.items():
                    parts[f"{len(drawn.shared)}/{name}"].append(values)
    save_whole(shard.path(folder), {name: np.array(values) for name, values in parts.items()})


def make_missing(
    shards: list[Shard], seed: int, folder: Path, workers: int, report: Callable[[str], None]
) -> None:
    """Make those of the `shards` that `folder` lacks."""
    folder.mkdir(parents=True, exist_ok=True)
    missing = [shard for shard in shards if not shard.path(folder).exists()]
    jobs = (delayed(make_shard)(shard, seed, folder) for shard in missing)
    finished = Parallel(workers, return_as="generator_unordered")(jobs)
    for done, _ in enumerate(finished, len(shards) - len(missing) + 1):
        if not done % 20:
            report(f"examples: {done} of {len(shards)} shards")


def save_whole(path: Path, arrays: Mapping[str, Any], *, compress: bool = True) -> None:
    """Write plain arrays to `path`, whole or not at all."""
    partial = path.with_suffix(".part")
    with partial.open("wb") as file:
        (np.savez_compressed if compress else np.savez)(file, **arrays)
    partial.replace(path)


def load_shards(shards: Iterable[Shard], folder: Path) -> Examples:
    """The examples of these shards, together."""
    parts: dict[int, dict[str, list[NDArray]]] = defaultdict(lambda: defaultdict(list))
    for shard in shards:
        with np.load(shard.path(folder)) as arrays:
            for key in arrays:
                count, name = key.split("/")
                parts[int(count)][name].append(arrays[key])
    return {n: {k: np.concatenate(v) for k, v in parts[n].items()} for n in sorted(parts)}


def relations_of(drawn: Draw) -> NDArray[np.int8]:
    """How each two series of a draw are related, in the network's numbering."""
    edges = drawn.sample.adjacency
    cases = [edges & edges.T, edges, edges.T, drawn.shared]
    labels = [network.BOTH, network.FORWARD, network.BACKWARD, network.SHARED]
    return np.select(cases, labels, network.NONE).astype(np.int8)


def _deep(rng: np.random.Generator) -> Draw:
    nodes = int(rng.choice([12, 18, 24]))
    sample = large_graph(
        rng, length=int(rng.integers(1000, 2500)), nodes=nodes, mean_parents=rng.uniform(1.5, 3)
    )
    return Draw(sample, "drifting", np.zeros((nodes, nodes), bool))


def _example(
    rng: np.random.Generator, drawn: Draw, *, always_refit: bool
) -> Iterator[tuple[str, NDArray]]:
    # The simulator numbers its series in causal order, which the searches must not profit by.
    order = rng.permutation(count := len(drawn.shared))
    max_lag = 80 if rng.random() < 0.93 else int(rng.choice([2, 5, 10, 20, 200]))
    series = standardise(drawn.sample.values[:, order])[0]
    record = Record(series, max_lag, drawn.sample.breaks, deseason=rng.random() < 0.98)
    table = look_closer(measure(record), record) if count == 2 else measure(record)
    yield from zip(("pairs", "series"), _halved(table.arrays()), strict=True)
    yield "relations", relations_of(drawn)[np.ix_(order, order)][~np.eye(count, dtype=bool)]
    yield "drifting", np.array(drawn.family == "drifting")
    chance = 1 if always_refit else _refit_chance(drawn.family, count)
    refitted = rng.random() < chance and record.can_be_refitted
    yield "refitted", np.array(refitted)
    if refitted:
        arrays = _halved(refit(record.models)[0].arrays())
        yield from zip(("refit pairs", "refit series"), arrays, strict=True)


def _turned(example: dict[str, NDArray]) -> dict[str, NDArray]:
    """The same evidence, with every link's direction reversed."""
    labels = np.arange(5, dtype=np.int8)
    labels[[network.FORWARD, network.BACKWARD]] = network.BACKWARD, network.FORWARD
    return example | {"relations": labels[example["relations"]]}


def _halved(arrays: Iterable[NDArray]) -> list[NDArray[np.float16]]:
    """Each of `arrays` in half precision, which halves the disk and the memory that they take."""
    return [array.astype(np.float16) for array in arrays]


def _refit_chance(family: FamilyName, count: int) -> float:
    """The dear evidence is for the paper's model, and for what may be mistaken for it."""
    chance = {"drifting": 1.0, "autoregressions": 0.25, "plain": 0.6, "reversible": 1.0}.get(
        family, 0.04
    )
    if count == 2:
        return chance * 0.5
    return chance * min((6 / count) ** 2, 1) if family == "drifting" else chance / count
