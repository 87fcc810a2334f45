"""Which stored rows come from other code or another config than a plan's."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from tvcd.experiments.storage.manifest import Experiment, Origin
from tvcd.experiments.storage.rows import Row

__all__ = ["Change", "changed_modules", "reconcile"]

_SHARED = ("seed", "scoring")
"""Beside the data, these keys shape every row of an experiment."""


@dataclass(frozen=True)
class Change:
    """A difference, and the rows of one experiment that it makes stale. None stands for all."""

    what: str
    method: str | None = None
    case: str | None = None

    def covers(self, row: Row) -> bool:
        """Whether `row` is stale."""
        return self.method in (None, row.method) and self.case in (None, row.case)


def reconcile(stored: Experiment, planned: Experiment) -> tuple[Experiment, list[Change]]:
    """The record of an experiment once `planned` has joined `stored`, and what that makes stale."""
    before, after = ({key: each.config[key] for key in _SHARED} for each in (stored, planned))
    differences = [*_values(before, after, ""), *_differences(stored.data, planned.data, "data.")]
    if differences:
        return planned, [Change("; ".join(differences))]

    changes = []
    for label in planned.data.labels:
        key = f"data:{label}"
        if len({each.data.code[key] for each in (stored, planned) if key in each.data.code}) > 1:
            changes.append(Change(f"the content of the data {label}".strip(), case=label))
    methods, kept = dict(stored.methods), dict(stored.planned)
    for name, origin in planned.methods.items():
        old = methods.get(name, origin)
        if not origin.code:
            # The method is not installed here and will add no finished row, so its rows stand.
            methods[name] = replace(old, labels=origin.labels | old.labels)
        elif differences := list(_differences(old, origin, f"method.{name}.")):
            changes.append(Change("; ".join(differences), method=name))
            methods[name] = origin
            kept.pop(name, None)
        else:
            methods[name] = _join(old, origin)
    data = _join(stored.data, planned.data)
    return Experiment(planned.config, data, methods, _overlay(kept, planned.planned)), changes


def changed_modules(old: Origin, new: Origin) -> list[str]:
    """The modules in which two fingerprints differ."""
    names = sorted(name for name in old.code | new.code if not name.startswith("data:"))
    return [name for name in names if old.code.get(name) != new.code.get(name)]


def _differences(old: Origin, new: Origin, prefix: str) -> Iterator[str]:
    if old.target != new.target:
        yield f"{prefix}_target_ was {old.target}, is now {new.target}"
        return
    if modules := changed_modules(old, new):
        yield f"the code of {', '.join(modules)}"
    # Where one side varies a parameter, the rows' labels already tell its values apart.
    varied = [set.intersection(*map(set, each.labels.values())) for each in (old, new)]
    before, after = (
        {key: value for key, value in each.settings.items() if key not in other}
        for each, other in zip((old, new), reversed(varied), strict=True)
    )
    yield from _values(before, after, prefix)


def _values(old: dict[str, Any], new: dict[str, Any], prefix: str) -> Iterator[str]:
    for key in old | new:
        before, after = (json.dumps(each[key]) if key in each else "unset" for each in (old, new))
        if before != after and not (key in old and key in new and old[key] == new[key]):
            yield f"{prefix}{key} was {before}, is now {after}"


def _overlay(old: Any, new: Any) -> Any:
    """Nested dictionaries merged. Where both have a value, the new one counts."""
    if not isinstance(old, dict):
        return new
    return old | {key: _overlay(old.get(key), value) for key, value in new.items()}


def _join(old: Origin, new: Origin) -> Origin:
    settings, labels = old.settings | new.settings, old.labels | new.labels
    return Origin(new.target, old.code | new.code, settings, labels)
