"""A result in plain words. The terminal and the pages show the same parts."""

import textwrap
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from tvcd.contract import Statistic
from tvcd.text import count, number, printable

if TYPE_CHECKING:
    from tvcd.result import Result

__all__ = ["compare", "summarise"]

WIDTH = 88
MAX_GROUPS = 12
"""A large network has hundreds of statistics; the summary shows this many groups of them."""


@dataclass(frozen=True)
class Evidence:
    """The statistics of one direction, or of the whole fit, as (value, meaning) in words."""

    heading: str
    chosen: bool
    lines: list[tuple[str, str]]


def verdict_lines(result: "Result") -> list[str]:
    """One line per edge, or one line that says why there is none."""
    if result.edges:
        return [f"{cause} -> {effect}" for cause, effect in result.edges]
    names = result.variables
    scope = (
        f"between {names[0]} and {names[1]}"
        if len(names) == 2
        else f"among the {len(names)} variables"
    )
    if result.verdict == "independent":
        return [f"Independent: no link found {scope}"]
    return [f"Undecided: no direction found {scope}"]


def describe_data(result: "Result") -> str:
    """Such as "296 rows of 2 variables"."""
    return f"{count(len(result.values), 'row')} of {count(len(result.variables), 'variable')}"


def evidence(result: "Result") -> list[Evidence]:
    """The statistics by direction: those of the whole fit first, then the edges, then the rest."""
    groups: dict[tuple[int, int] | None, list[Statistic]] = {}
    for statistic in result.statistics:
        cause, effect = statistic.cause, statistic.effect
        direction = None if cause is None or effect is None else (cause, effect)
        groups.setdefault(direction, []).append(statistic)
    parts = []
    for direction, statistics in groups.items():
        lines = [(_value(statistic), statistic.meaning) for statistic in statistics]
        if direction is None:
            parts.append(Evidence("Overall", False, lines))
        else:
            heading = " -> ".join(result.variables[column] for column in direction)
            parts.append(Evidence(f"For {heading}", bool(result.adjacency[direction]), lines))
    return sorted(parts, key=lambda part: (part.heading != "Overall", not part.chosen))


def evidence_note(result: "Result") -> str:
    """How to read the p-values; empty if there are none."""
    if any(statistic.name.endswith("_p") for statistic in result.finding.statistics):
        return "A small p-value is evidence against the statement beside it."
    return ""


def remarks(result: "Result") -> dict[str, list[str]]:
    """Everything that qualifies the verdict, under headings. Empty headings are left out."""
    links = [f"{a} -- {b}" for a, b in result.unoriented]
    sections = {
        "Linked, but the data do not say which way": links,
        "Could not be placed in the graph": [", ".join(result.unplaced)] if result.unplaced else [],
        "Caveats": result.caveats,
        "Notes on the data": list(result.notices),
    }
    return {heading: lines for heading, lines in sections.items() if lines}


def summarise(result: "Result") -> str:
    """The verdict, the reason, the evidence and the remarks, safe to print on a terminal."""
    blocks = [[printable(line) for line in verdict_lines(result)], _wrap(result.reason)]
    if parts := evidence(result):
        note = evidence_note(result)
        blocks.append([f"Evidence. {note}" if note else "Evidence", *_evidence_lines(parts)])
    for heading, lines in remarks(result).items():
        blocks.append([heading, *(row for line in lines for row in _wrap(line, "  - "))])
    blocks.append(_wrap(f"Method: {result.method}, on {describe_data(result)}."))
    return "\n\n".join("\n".join(block) for block in blocks)


def link_table(results: Sequence["Result"]) -> list[list[str]]:
    """A header, then each link that any method found, with each method's view of it."""
    links = [link for result in results for link in result.edges + result.unoriented]
    pairs = {frozenset(link): link for link in reversed(links)}
    ordered = [link for link in dict.fromkeys(links) if pairs[frozenset(link)] == link]
    return [
        ["link", *(result.method for result in results)],
        *([f"{a}, {b}", *(_arrow(result, a, b) for result in results)] for a, b in ordered),
    ]


def short_verdict(result: "Result") -> str:
    """The verdict in a few words, for a table's cell."""
    if not result.edges:
        return result.verdict
    if len(result.variables) == 2:
        return ", ".join(verdict_lines(result))
    return count(len(result.edges), "edge")


def agreement(results: Sequence["Result"]) -> str:
    """One sentence on how far the methods agree."""
    if len({(result.verdict, frozenset(result.edges)) for result in results}) == 1:
        return "The methods agree."
    edges = [set(result.edges) for result in results]
    one_way = {(a, b) for found in edges for a, b in found if (b, a) not in found}
    if any((b, a) in one_way for a, b in one_way):
        return "The methods disagree: they name opposite directions."
    return "The methods differ, but none reverses another's direction."


def compare(results: Sequence["Result"]) -> str:
    """Several methods' results on the same data, side by side as plain text.

    Parameters
    ----------
    results
        One result per method. A single result gives its summary.
    """
    if len(results) == 1:
        return summarise(results[0])
    verdicts = [["method", "verdict"], *([r.method, short_verdict(r)] for r in results)]
    blocks = [_columns(verdicts), agreement(results)]
    if len(results[0].variables) > 2 and len(links := link_table(results)) > 1:
        blocks.append(_columns(links))
    for result in results:
        blocks.append(f"== {printable(result.method)} ==\n{summarise(result)}")
    return "\n\n".join(blocks)


def _value(statistic: Statistic) -> str:
    return ("p = " if statistic.name.endswith("_p") else "") + number(statistic.value)


def _arrow(result: "Result", a: str, b: str) -> str:
    edges = result.edges
    if (a, b) in edges:
        return "<->" if (b, a) in edges else "->"
    if (b, a) in edges:
        return "<-"
    return "--" if {(a, b), (b, a)} & set(result.unoriented) else "none"


def _evidence_lines(parts: list[Evidence]) -> list[str]:
    shown = parts[:MAX_GROUPS]
    width = max(len(value) for part in shown for value, _ in part.lines)
    lines = []
    for part in shown:
        lines.append(f"  {printable(part.heading)}")
        for value, meaning in part.lines:
            lines += _wrap(meaning, f"    {value:<{width}}  ")
    if len(parts) > len(shown):
        more = count(len(parts) - len(shown), "more direction")
        lines.append(f"  ... and {more}: see --json, --report or to_frame().")
    return lines


def _wrap(text: str, prefix: str = "") -> list[str]:
    return textwrap.wrap(
        printable(text),
        WIDTH,
        initial_indent=prefix,
        subsequent_indent=" " * len(prefix),
        break_long_words=False,
        break_on_hyphens=False,
    ) or [prefix.rstrip()]


def _columns(rows: list[list[str]]) -> str:
    rows = [[printable(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
