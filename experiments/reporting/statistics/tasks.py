"""Tasks: sets of cases on which each method gets one result."""

import math
import statistics
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Literal

from tvcd.experiments.reporting.statistics.comparison import (
    best_variants,
    difference,
    merit,
    shared_cases,
    yardstick,
)
from tvcd.experiments.reporting.statistics.estimates import (
    Estimate,
    Rate,
    mean_difference,
    mean_rate,
)
from tvcd.experiments.reporting.statistics.tally import (
    GRAPH_OUTCOMES,
    Tally,
    by_experiment,
    outcomes_of,
    pool,
    split,
    totals,
)
from tvcd.experiments.storage import UNFINISHED

Kind = Literal["pairs", "networks", "no_direction"]


@dataclass(frozen=True)
class Task:
    """One question that is put to every method.

    Attributes
    ----------
    name
        The stem of its files.
    tallies
        Every case and variant.
    results
        By `Tally.name`, the tallies of the method's best variant. Each has the same weight: there
        is one for each simulated case, and one for all real files together.
    """

    name: str
    title: str
    kind: Kind
    is_real: bool
    tallies: Sequence[Tally]
    results: dict[str, list[Tally]]

    @property
    def lead(self) -> str:
        """The method that the others are compared with."""
        return yardstick([members[0] for members in self.results.values()]).name

    @property
    def others(self) -> list[str]:
        """The methods that are not `lead`, fitted in whatever way."""
        method = self.results[self.lead][0].method
        return [name for name, members in self.results.items() if members[0].method != method]

    @property
    def rival(self) -> str | None:
        """The best of `others`."""
        return max(self.others, key=lambda name: sum(map(merit, self.results[name])), default=None)

    def value(self, name: str, what: str) -> Rate | Estimate | None:
        """A method's rate of `what`, its mean "f1", or its median "seconds"."""
        members = self.results[name]
        if what == "f1":
            return pool(members).mean(what)
        if what != "seconds":
            return mean_rate([tally.rate(what) for tally in members])
        times = self._seconds(name)
        if not times:
            return None
        median = statistics.median(times)
        return Estimate(median, (math.nan, math.nan), max(0, 1 - math.floor(math.log10(median))))

    def difference(self, name: str, what: str) -> Estimate | None:
        """A method's `value` less that of `lead`, on the series that both ran."""
        if name == self.lead or what == "seconds":
            return None
        pairs = zip(self.results[name], self.results[self.lead], strict=True)
        found = [each for tally, lead in pairs if (each := difference(tally, lead, what))]
        return mean_difference(found) if found else None

    def _seconds(self, name: str) -> list[float]:
        """Each trial's time. Where variants share work, one of them holds what a call takes."""
        shown = self.results[name]
        times = {series: row.seconds for tally in shown for series, row in tally.ran.items()}
        for tally in self.tallies:
            if tally.name == name and tally.record.methods[tally.method].shares_work:
                for series in tally.ran.keys() & times.keys():
                    times[series] = max(times[series], tally.ran[series].seconds)
        return [seconds for seconds in times.values() if seconds > 0]


def kind_of(tallies: Sequence[Tally]) -> Kind:
    """What the tallies of a case ask for."""
    if tallies[0].config.get("group") == "no_direction":
        return "no_direction"
    if outcomes_of(tallies) == GRAPH_OUTCOMES:
        return "networks"
    rows = [row for tally in tallies for row in tally.rows if not math.isnan(row.f1)]
    # A finished trial has no recall only if there is no true edge.
    return "no_direction" if rows and all(math.isnan(row.recall) for row in rows) else "pairs"


def simulated_task(name: str, title: str, tallies: Sequence[Tally]) -> Task:
    """The task of those cases among `tallies` that the most methods ran."""
    results = split(shared_cases(best_variants(tallies)), lambda tally: tally.name)
    return Task(name, title, kind_of(tallies), False, tallies, results)


def real_tasks(tallies: Sequence[Tally]) -> list[Task]:
    """A task for each kind of file in each experiment.

    Where there is no direction, a method keeps the variant that was best on the first set of pairs
    that have one: its hits and its false alarms then belong to one setting.
    """
    parts = [
        (kind, members, len(kinds) > 1)
        for kinds in map(_by_kind, by_experiment(tallies))
        for kind, members in kinds.items()
    ]
    directed = next((members for kind, members, _ in parts if kind == "pairs"), [])
    preferred = {tally.label for tally in best_variants(directed)}
    return [_real_task(*part, preferred if part[0] == "no_direction" else ()) for part in parts]


def _by_kind(tallies: Sequence[Tally]) -> dict[Kind, list[Tally]]:
    kinds = {
        case: kind_of(members)
        for case, members in split(tallies, lambda tally: tally.case).items()
        if any(row.outcome not in UNFINISHED for tally in members for row in tally.rows)
    }
    # A file on which no method finished does not show its kind, so it joins the commonest.
    usual = max(counts := Counter(kinds.values()), key=counts.__getitem__, default=kind_of(tallies))
    return split(tallies, lambda tally: kinds.get(tally.case, usual))


def _real_task(
    kind: Kind, tallies: Sequence[Tally], is_part: bool, preferred: Collection[str]
) -> Task:
    name, title = tallies[0].experiment, tallies[0].title
    if is_part:
        name, title = f"{name}_{kind}", f"{title} ({kind.replace('_', ' ')})"
    best = totals(best_variants(tallies, preferred))
    return Task(name, title, kind, True, tallies, {t.name: [t] for t in best if t.trials})
