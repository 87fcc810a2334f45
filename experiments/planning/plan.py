"""From a composed config to the tasks of one experiment. Every key is checked on the way."""

import inspect
import json
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from tvcd.errors import InputError, MissingExtraError
from tvcd.experiments.planning.fingerprint import digest, fingerprint
from tvcd.experiments.planning.settings import (
    MAX_TRIALS,
    Settings,
    check_settings,
    expand_grids,
    section,
)
from tvcd.experiments.planning.tasks import Batch, Call, Task, check_sample, load_target
from tvcd.experiments.sources.files import DataUnavailableError
from tvcd.experiments.sources.sample import Sample
from tvcd.experiments.storage.manifest import Experiment, Origin, Planned
from tvcd.experiments.storage.rows import format_tags
from tvcd.options import check_options, option_defaults, suggest

__all__ = ["Plan", "make_plan", "plan_data"]

_UNRECORDED = ("output", "engine", "recompute")
"""These keys describe the machine or the moment, not the rows."""


@dataclass(frozen=True)
class Plan:
    """One experiment, ready to run.

    Attributes
    ----------
    settings
        Its config.
    record
        What the run folder keeps about it.
    cases
        The source of each case by label: a generator's call, a loaded data set, or the reason why
        it is skipped.
    variants
        By (method, variant label): the method's call, or the reason why it is skipped.
    """

    settings: Settings
    record: Experiment
    cases: dict[str, Call | Sample | str]
    variants: dict[tuple[str, str], Call | str]

    def batch(self, case: str) -> Batch:
        """A batch with no tasks yet, for a case that is not skipped."""
        settings, source = self.settings, self.cases[case]
        assert not isinstance(source, str)
        as_graph = settings.scoring == "graph"
        return Batch(settings.name, case, settings.seed, source, as_graph, settings.timeout)

    def tasks(self, case: str) -> Iterator[tuple[Task, str]]:
        """The tasks of a case, trial by trial, each with the reason to skip it or else ""."""
        settings, source = self.settings, self.cases[case]
        counts = {key: self.record.planned[key[0]][key[1]][case] for key in self.variants}
        for trial in range(max(counts.values())):
            for (method, variant), call in self.variants.items():
                if trial >= counts[method, variant]:
                    continue
                if isinstance(source, str) or isinstance(call, str):
                    reason = source if isinstance(source, str) else str(call)
                    yield Task(trial, method, variant, None), reason
                else:
                    exhibit = trial == 0 and method in settings.exhibit
                    yield Task(trial, method, variant, call, exhibit), ""


def make_plan(config: Mapping[str, Any]) -> Plan:
    """Check a composed config against its source's and methods' signatures, and load data sets."""
    settings = check_settings(config)
    named = [*settings.methods, *settings.variants, *settings.caps, *settings.exhibit]
    defined = [
        name
        for name, options in settings.method.items()
        if "_target_" in section(options, f"method.{name}")
    ]
    for name in (name for name in [*named, *settings.method] if name not in defined):
        raise InputError(
            f"There is no method {name!r}.{suggest(name, defined)} "
            f"Choose from: {', '.join(defined)}."
        )
    # A method that will not run is checked too if it was given options.
    tuned = [name for name in defined if len(settings.method[name]) > 1]
    planned = {name: _plan_method(settings, name) for name in [*tuned, *settings.methods]}
    methods = {name: planned[name][0] for name in settings.methods}
    variants = {(name, label): call for name in methods for label, call in planned[name][1].items()}
    data, cases = plan_data(settings)
    recorded = {key: value for key, value in config.items() if key not in _UNRECORDED}
    recorded["method"] = {name: settings.method[name] for name in methods}
    planned_rows: Planned = {name: {} for name in methods}
    for name, label in variants:
        planned_rows[name][label] = {
            case: min(settings.count(name, case), MAX_TRIALS if isinstance(source, Call) else 1)
            for case, source in cases.items()
        }
    record = Experiment(_plain(recorded), data, methods, planned_rows)
    return Plan(settings, record, cases, variants)


def _plan_method(settings: Settings, name: str) -> tuple[Origin, dict[str, Call | str]]:
    options, owner = dict(settings.method[name]), f"method {name!r}"
    target = options.pop("_target_")
    points = expand_grids(settings.variants.get(name), f"variants.{name}")
    try:
        function = _import(target, owner)
    except MissingExtraError as error:
        origin = Origin(target, {}, _plain(options), {_label(at): _plain(at) for at in points})
        return origin, dict.fromkeys(origin.labels, str(error))
    code = fingerprint(target.rpartition(".")[0])
    origin, calls = _plan_calls(function, Call(target, code, options), points, owner)
    return origin, dict(calls)


def plan_data(settings: Settings) -> tuple[Origin, dict[str, Call | Sample | str]]:
    """The record of the source, and its cases as `Plan` holds them."""
    parameters = dict(settings.data)
    target, lister = parameters.pop("_target_", None), parameters.pop("_cases_", None)
    owner = f"data source {str(target).rpartition('.')[2]!r}"
    function = _import(target, owner)
    points = expand_grids(settings.cases, "cases")
    if lister is not None and points == [{}]:
        list_cases = _import(lister, owner)
        # Loading the one unlabelled case then gives the same reason, as a skipped row.
        listed = _available(list_cases, check_options(list_cases, parameters, owner))
        points = points if isinstance(listed, str) else listed
    if settings.quick:
        points = points[: settings.quick_limits.cases]

    # A generator takes a random generator. A data set takes keywords only, and is known by content.
    signature = inspect.signature(function).parameters.values()
    is_generator = any(each.kind not in (each.KEYWORD_ONLY, each.VAR_KEYWORD) for each in signature)
    code = fingerprint(target.rpartition(".")[0]) if is_generator else {}
    origin, calls = _plan_calls(function, Call(target, code, parameters), points, owner)
    cases: dict[str, Call | Sample | str] = dict(calls)
    for label, call in () if is_generator else calls.items():
        cases[label] = sample = _available(function, call.arguments)
        if not isinstance(sample, str):
            origin.code[f"data:{label}"] = _content_digest(check_sample(sample))
    return origin, cases


def _content_digest(sample: Sample) -> str:
    content = np.vstack([sample.values, sample.adjacency]).astype("<f8").tobytes()
    return digest(content + format_tags(sample.tags).encode(errors="replace"))


def _plan_calls(
    function: Callable[..., Any], base: Call, points: list[dict[str, Any]], owner: str
) -> tuple[Origin, dict[str, Call]]:
    labels, calls = {}, {}
    for point in points:
        arguments = check_options(function, {**base.arguments, **point}, owner)
        changed = {name: arguments[name] for name in point}
        labels[_label(changed)] = changed
        calls[_label(changed)] = Call(base.target, base.code, arguments)
    settings = option_defaults(function) | dict(base.arguments)
    # What every label sets has no shared value.
    shared = {key: value for key, value in settings.items() if any(key not in at for at in points)}
    return Origin(base.target, dict(base.code), _plain(shared), _plain(labels)), calls


def _available(function: Callable[..., Any], arguments: Mapping[str, Any]) -> Any:
    """The function's result, or the reason why its data are not at hand."""
    try:
        return function(**arguments)
    except (DataUnavailableError, MissingExtraError) as error:
        return str(error)


def _import(target: object, owner: str) -> Callable[..., Any]:
    try:
        function = load_target(str(target))
    except MissingExtraError:
        raise
    except (ImportError, AttributeError, ValueError, TypeError) as error:
        raise InputError(
            f"The _target_ of {owner}, {target!r}, cannot be imported ({error}). It must be the "
            "dotted name of a function whose module is installed or on PYTHONPATH."
        ) from None
    if not callable(function):
        raise InputError(f"The _target_ of {owner}, {target!r}, is not a function.")
    return function


def _label(point: Mapping[str, Any]) -> str:
    """Such as "window=64 criterion=bic". It seeds a case's data, so 25.0 reads the same as 25."""
    return " ".join(
        f"{name}={repr(value).removesuffix('.0') if isinstance(value, float) else value}"
        for name, value in point.items()
    )


def _plain(value: Any) -> Any:
    """`value` as JSON gives it back. An object that JSON lacks is known by its name."""

    def name(unknown: Any) -> str:
        return getattr(unknown, "__qualname__", type(unknown).__qualname__)

    return json.loads(json.dumps(value, default=name))
