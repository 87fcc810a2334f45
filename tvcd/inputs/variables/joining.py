"""Puts observations together: side by side on their times, or one after the other."""

from collections import Counter
from dataclasses import replace
from itertools import pairwise

import numpy as np
import pandas as pd

from tvcd.errors import InputError
from tvcd.inputs.settings import ReadOptions
from tvcd.inputs.tables.names import find_columns, fitting, wanted_names
from tvcd.inputs.variables.observations import Observations
from tvcd.inputs.wording import listed, moment, quoted


def join_files(
    files: dict[str, Observations], options: ReadOptions, notices: list[str]
) -> Observations:
    """The observations of several files, each under the short name of its file.

    Files with the same columns that follow each other in time, or that ``--group file`` makes
    recordings, are stacked. Any others are joined on the times that they share.
    """
    offered = [name for part in files.values() for name in part.offered]
    qualified = [f"{file} {name}" for file, part in files.items() for name in part.offered]
    timing = None if options.time_column == "none" else options.time_column
    for flag, names in {"--columns": options.columns, "--time-column": timing}.items():
        for name in wanted_names(names, offered):
            if not fitting(name, offered + qualified):
                find_columns([name], list(dict.fromkeys(offered)), flag)
    for name, part in files.items():
        if not part.variables:
            raise part.refusal(f"{quoted(name)} has no column to analyse. Leave that file out.")
    files = _on_one_scale(files, notices)
    parts = list(files.values())
    alike = len({frozenset(each.name for each in part.variables) for part in parts}) == 1
    untimed = [name for name, part in files.items() if part.time is None]
    if options.by_file or (alike and len(untimed) == len(files) and len(parts[0].variables) > 1):
        if not alike:
            raise InputError("--group file needs the same columns in every file. Pass --columns.")
        notices.append(f"Each of the {len(files)} files was taken as a recording.")
        return _stacked([_labelled(part, name) for name, part in files.items()])
    if untimed and not (options.assume_regular and len(untimed) == len(files)):
        raise InputError(
            f"Files are joined on time, and {listed(map(quoted, untimed))} has no time axis. Name "
            "it with --time-column, or pair the rows in order with --time-column none "
            "--assume-regular."
        )
    spans = [(part.time.min(), part.time.max()) for part in parts if part.time is not None]
    if alike and spans and _follow_each_other(spans):
        notices.append(
            f"The {len(files)} files follow each other in time, and were put end to end."
        )
        return _stacked([parts[at] for at in sorted(range(len(parts)), key=spans.__getitem__)])
    if len({bool(part.labels) for part in parts}) > 1:
        raise InputError(
            "Only some of the files hold several recordings. Give each a --group column."
        )

    joined = side_by_side(_named_apart(files), options)
    if joined.time is None:
        return joined
    start, end = max(span[0] for span in spans), min(span[1] for span in spans)
    if start > end:
        covered = [
            f"{quoted(name)} runs from {moment(first)} to {moment(last)}"
            for name, (first, last) in zip(files, spans, strict=True)
        ]
        raise InputError(f"The files share no time: {listed(covered)}. Check their time columns.")
    hint = " To take each as a recording of one system, pass --group file." if alike else ""
    notices.append(
        f"The files were joined on the time that they share, {moment(start)} to "
        f"{moment(end)}.{hint}"
    )
    # A reading stands for its whole step, whether it is stamped at the start or at the end.
    reach = max(part.axis.unique().sort_values().to_series().diff().median() for part in parts)
    return joined.take(np.asarray((joined.time > start - reach) & (joined.time < end + reach)))


def side_by_side(parts: list[Observations], options: ReadOptions) -> Observations:
    """All the variables, on a row for each time of each recording that any of them has."""
    whole = _stacked([replace(part, variables=[]) for part in parts])
    lengths = [len(part.groups) for part in parts]
    keys = pd.DataFrame({"group": whole.groups, "time": 0 if whole.time is None else whole.time})
    # A time that one series repeats keeps its rows, to be explained or refused with the spacing.
    owner = np.repeat(np.arange(len(parts)), lengths)
    keys["repeat"] = keys.groupby([owner, "group", "time"], dropna=False).cumcount()
    rows = keys.groupby(list(keys), dropna=False).ngroup().to_numpy()
    joined = whole.take(np.unique(rows, return_index=True)[1])
    width = sum(len(part.variables) for part in parts)
    options.check_size(columns=width, size=8 * width * len(joined.groups))
    variables = []
    for part, own in zip(parts, np.split(rows, np.cumsum(lengths)[:-1]), strict=True):
        for variable in part.variables:
            variables.append(replace(variable, values=np.full(len(joined.groups), np.nan)))
            variables[-1].values[own] = variable.values
    return replace(joined, variables=variables)


def _stacked(parts: list[Observations]) -> Observations:
    labels = pd.Index(dict.fromkeys(label for part in parts for label in part.labels))
    groups = [
        labels.get_indexer(pd.Index(part.labels))[part.groups] if part.labels else part.groups
        for part in parts
    ]
    times = [part.time for part in parts if part.time is not None]
    time = times[0].append(times[1:]).rename(times[0].name) if len(times) == len(parts) else None
    by_name = [{each.name: each.values for each in part.variables} for part in parts]
    variables = [
        replace(each, values=np.concatenate([values[each.name] for values in by_name]))
        for each in parts[0].variables
    ]
    left_out = tuple(dict.fromkeys(said for part in parts for said in part.left_out))
    first = replace(parts[0], labels=tuple(labels), rows=None, left_out=left_out)
    return replace(first, variables=variables, time=time, groups=np.concatenate(groups))


def _labelled(part: Observations, name: str) -> Observations:
    return replace(part, labels=tuple(f"{name} {label}" for label in part.labels) or (name,))


def _follow_each_other(spans: list[tuple]) -> bool:
    """Whether each span starts about where another ends. Downloads often overlap a little."""
    return all(
        start >= end or end - start < min(end - first, last - start) / 4
        for (first, end), (start, last) in pairwise(sorted(spans))
    )


def _named_apart(files: dict[str, Observations]) -> list[Observations]:
    """The parts with the file's name before any shared name, and with a variable that must stay."""
    uses = Counter(name for part in files.values() for name in set(part.offered))
    parts = []
    for file, part in files.items():
        fullest = part.variables[part.known.sum(axis=0).argmax()]
        variables = [
            replace(
                each,
                name=f"{file} {each.name}" if uses[each.name] > 1 else each.name,
                required=each.required or each is fullest,
            )
            for each in part.variables
        ]
        parts.append(replace(part, variables=variables))
    return parts


def _on_one_scale(files: dict[str, Observations], notices: list[str]) -> dict[str, Observations]:
    """The files with times that can be compared."""
    times = {name: part.time for name, part in files.items() if part.time is not None}
    dated = any(isinstance(time, pd.DatetimeIndex) for time in times.values())
    zones = {str(getattr(time, "tz", None)) for time in times.values()}
    for name, time in times.items():
        if dated and time.dtype.kind == "i" and time.min() >= 1700 and time.max() <= 2200:
            times[name] = pd.to_datetime(time.astype(str), format="%Y")
        elif time.dtype.kind == "f":
            # 3 * 0.1 in one file is 0.3 in another.
            times[name] = pd.Index([float(f"{each:.14g}") for each in time], name=time.name)
        elif len(zones) > 1 and isinstance(time, pd.DatetimeIndex) and time.tz is not None:
            times[name] = time.tz_convert(None)
            notices.append(f"The times of {quoted(name)} were converted to UTC.")
    kinds = {"M": "dates", "m": "times of day or durations"}
    held = {name: kinds.get(time.dtype.kind, "numbers") for name, time in times.items()}
    if len(set(held.values())) > 1:
        told = listed(f"{quoted(name)} has {kind}" for name, kind in held.items())
        raise InputError(f"The files tell the time in different ways: {told}. Write it one way.")
    return {name: replace(part, time=times.get(name)) for name, part in files.items()}
