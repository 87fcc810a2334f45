"""Stored rows, counted by experiment, case, method and variant."""

import math
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, TypeVar

from tvcd.experiments.reporting.rates import Rate
from tvcd.experiments.running.rows import Row
from tvcd.experiments.running.store import Run
from tvcd.registry import METHODS

PAIR_OUTCOMES = ("right", "wrong", "undecided")
GRAPH_OUTCOMES = ("exact", "subgraph", "other")
# Where pairs and graphs are mixed, a pair counts as a graph of two nodes.
_AS_GRAPH = {"right": "exact", "undecided": "subgraph", "wrong": "other"}

_Key = TypeVar("_Key", bound=Hashable)


@dataclass(frozen=True, eq=False)
class Tally:
    """The trials of one method and variant on one case.

    Attributes
    ----------
    run
        The run, or the multirun's job, that holds the rows.
    swept
        The job's value of each swept key, as text.
    """

    run: Run
    experiment: str
    case: str
    method: str
    variant: str
    swept: Mapping[str, str]
    rows: Sequence[Row]

    @property
    def config(self) -> dict[str, Any]:
        """The experiment's resolved config."""
        return self.run.experiments[self.experiment].config

    @property
    def data(self) -> dict[str, Any]:
        """Every parameter of the source."""
        return self.run.experiments[self.experiment].data.resolve(self.case)

    @property
    def options(self) -> dict[str, Any]:
        """Every option of the method."""
        return self.run.experiments[self.experiment].methods[self.method].resolve(self.variant)

    @property
    def case_values(self) -> dict[str, str]:
        """The parameters that make up the case, as text, without those that are swept."""
        return self._unswept("data", self.run.experiments[self.experiment].data.labels[self.case])

    @property
    def variant_values(self) -> dict[str, str]:
        """The options that make up the variant, as text, without those that are swept."""
        origin = self.run.experiments[self.experiment].methods[self.method]
        return self._unswept(f"method.{self.method}", origin.labels[self.variant])

    @property
    def variant_number(self) -> int:
        """The variant's position among those of the method."""
        origin = self.run.experiments[self.experiment].methods[self.method]
        return list(origin.labels).index(self.variant)

    @property
    def label(self) -> str:
        """The method with its variant."""
        return " ".join([self.method, *assignments(self.variant_values)])

    @property
    def trials(self) -> int:
        """The denominator of every rate: failed trials count, and skipped ones never ran."""
        return len(self.rows) - self.count("skipped")

    def count(self, what: str) -> int:
        """The rows with an outcome, a ``verdict:<verdict>`` or a ``kind:<kind>``."""
        pairs = [pair for pair, graph in _AS_GRAPH.items() if graph == what]
        return sum(self._counts[name] for name in [what, *pairs])

    def _unswept(self, prefix: str, values: Mapping[str, object]) -> dict[str, str]:
        texts = _texts(values).items()
        return {name: text for name, text in texts if f"{prefix}.{name}" not in self.swept}

    @cached_property
    def _counts(self) -> Counter[str]:
        return Counter(
            name
            for row in self.rows
            for name in (row.outcome, f"verdict:{row.verdict}", f"kind:{row.kind}")
        )

    def rate(self, what: str) -> Rate:
        """`count` out of `trials`."""
        return Rate(self.count(what), self.trials)

    def mean(self, score: str) -> float:
        """The mean of a graph score where it is defined. A failure has no recall and no F1."""
        values = [getattr(row, score) for row in self.rows if row.outcome != "failed"]
        values = [value for value in values if not math.isnan(value)]
        if score in ("recall", "f1"):
            values += [0.0] * self.count("failed")
        # An exact sum does not depend on the order of the rows.
        return math.fsum(values) / len(values) if values else math.nan


def tally_run(run: Run) -> list[Tally]:
    """Every tally that has rows, in the order of the configs and whatever that of the rows."""
    if not run.jobs:
        return _tally_job(run, {})
    keys = [key for key in run.swept if key not in Row._fields]
    jobs = run.rows.drop_duplicates("job")[["job", *keys]].to_dict("records")
    return [
        tally
        for values in jobs
        for tally in _tally_job(run.jobs[values.pop("job")], _texts(values))
    ]


def split(tallies: Iterable[Tally], key: Callable[[Tally], _Key]) -> dict[_Key, list[Tally]]:
    """The tallies by `key`, in order of first appearance."""
    groups: dict[_Key, list[Tally]] = {}
    for tally in tallies:
        groups.setdefault(key(tally), []).append(tally)
    return groups


def pool(tallies: Sequence[Tally]) -> Tally:
    """The rows of all `tallies` under the labels of the first."""
    return replace(tallies[0], rows=[row for tally in tallies for row in tally.rows])


def outcomes_of(tallies: Sequence[Tally]) -> tuple[str, ...]:
    """The three outcomes by which `tallies` were scored, the best first."""
    is_graph = tallies[0].config.get("scoring") == "graph" or any(
        row.outcome in GRAPH_OUTCOMES for tally in tallies for row in tally.rows
    )
    return GRAPH_OUTCOMES if is_graph else PAIR_OUTCOMES


def assignments(values: Mapping[str, str]) -> list[str]:
    """Such as ``["window=64", "criterion=bic"]``."""
    return [f"{name}={value}" for name, value in values.items()]


def as_text(value: object) -> str:
    """A setting as a user would type it."""
    return repr(value).removesuffix(".0") if isinstance(value, float) else str(value)


def _tally_job(run: Run, swept: Mapping[str, str]) -> list[Tally]:
    rows: dict[tuple[str, ...], list[Row]] = {}
    for row in map(Row._make, zip(*(run.rows[name].tolist() for name in Row._fields), strict=True)):
        rows.setdefault(row[:4], []).append(row)
    rank = {method: position for position, method in enumerate(METHODS)}
    return [
        Tally(run, name, case, method, variant, swept, rows[name, case, method, variant])
        for name, experiment in run.experiments.items()
        for case in experiment.data.labels
        for method in sorted(experiment.methods, key=lambda m: (rank.get(m, len(rank)), m))
        for variant in experiment.methods[method].labels
        if (name, case, method, variant) in rows
    ]


def _texts(values: Mapping[Any, object]) -> dict[str, str]:
    return {key: as_text(value) for key, value in values.items()}
