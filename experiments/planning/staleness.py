"""Which stored rows come from other code or another config than a plan's."""

import json
from collections.abc import Container, Iterator
from dataclasses import dataclass, replace
from typing import Any

from tvcd.experiments.storage.manifest import Experiment, Origin
from tvcd.experiments.storage.rows import Row
from tvcd.inputs.wording import listed

__all__ = ["Change", "changed_modules", "pruned", "reconcile"]

_SHARED = ("seed", "scoring")
"""Beside the data, these keys shape every row of an experiment."""

MAX_NAMED = 4


@dataclass(frozen=True)
class Change:
    """A difference, and the rows of one experiment that it makes stale. None stands for all.

    If it is `code_only`, the rows may well be the same under the new code.
    """

    what: str
    method: str | None = None
    case: str | None = None
    code_only: bool = False

    def covers(self, row: Row) -> bool:
        """Whether `row` is stale."""
        return self.method in (None, row.method) and self.case in (None, row.case)


def reconcile(stored: Experiment, planned: Experiment) -> tuple[Experiment, list[Change]]:
    """The record of an experiment once `planned` has joined `stored`, and what that makes stale."""
    before, after = ({key: each.config[key] for key in _SHARED} for each in (stored, planned))
    differences = [
        *_values(before, after, ""),
        *_settings(stored.data, planned.data, planned.config["data"], "data."),
    ]
    if differences:
        return planned, [Change("; ".join(differences))]

    changes = list(_code(stored.data, planned.data, None))
    for label in planned.data.labels:
        key = f"data:{label}"
        if len({each.data.code[key] for each in (stored, planned) if key in each.data.code}) > 1:
            changes.append(Change(f"the content of the data {label}".strip(), case=label))
    methods, counts = dict(stored.methods), dict(stored.planned)
    for name, origin in planned.methods.items():
        old, given = methods.get(name, origin), planned.config["method"][name]
        if not origin.code:
            # The method is not installed here and will add no finished row, so its rows stand.
            methods[name] = replace(old, labels=origin.labels | old.labels)
        elif differences := list(_settings(old, origin, given, f"method.{name}.")):
            changes.append(Change("; ".join(differences), method=name))
            methods[name], counts[name] = origin, {}
        else:
            changes += _code(old, origin, name)
            methods[name] = _join(old, origin)
    data = _join(stored.data, planned.data)
    return Experiment(planned.config, data, methods, _overlay(counts, planned.planned)), changes


def pruned(joined: Experiment, planned: Experiment) -> Experiment:
    """A record from `reconcile`, without the cases, methods and variants that `planned` lacks."""
    contents = {f"data:{label}" for label in planned.data.labels}
    code = {key: value for key, value in joined.data.code.items() if key in contents}
    methods = {
        name: origin if origin.code else replace(joined.methods[name], labels=origin.labels)
        for name, origin in planned.methods.items()
    }
    data = replace(planned.data, code=code | planned.data.code)
    return replace(planned, data=data, methods=methods)


def changed_modules(old: Origin, new: Origin) -> list[str]:
    """The modules, and their data files, in which two fingerprints differ."""
    names = sorted(name for name in old.code | new.code if not name.startswith("data:"))
    return [name for name in names if old.code.get(name) != new.code.get(name)]


def _code(old: Origin, new: Origin, method: str | None) -> Iterator[Change]:
    if modules := changed_modules(old, new):
        yield Change(f"the code of {listed(modules, MAX_NAMED)}", method, code_only=True)


def _settings(old: Origin, new: Origin, given: Container[str], prefix: str) -> Iterator[str]:
    if old.target != new.target:
        yield f"{prefix}_target_ was {old.target}, is now {new.target}"
        return
    # Where one side varies a parameter, the rows' labels already tell its values apart.
    varied = [set.intersection(*map(set, each.labels.values())) for each in (old, new)]
    before, after = (
        {key: value for key, value in each.settings.items() if key not in other}
        for each, other in zip((old, new), reversed(varied), strict=True)
    )
    # A new parameter at its default came with new code, and is judged with it.
    after = {key: value for key, value in after.items() if key in before or key in given}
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
    contents = {key: value for key, value in old.code.items() if key.startswith("data:")}
    settings, labels = old.settings | new.settings, old.labels | new.labels
    shares_work = old.shares_work or new.shares_work
    return Origin(new.target, contents | new.code, settings, labels, shares_work)
