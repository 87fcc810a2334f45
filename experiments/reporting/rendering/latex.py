"""A table as LaTeX that needs no package, and fits the page of a two-column journal."""

import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import replace

from tvcd.experiments.reporting.document import Cell, Table
from tvcd.text import latex_text

_LINE_WIDTH, _PAGE_HEIGHT = 510, 590
"""In points: IEEEtran's text, less the room of a caption."""

_SIZES = {r"\footnotesize": 8, r"\scriptsize": 7, r"\tiny": 5.5}
_PADDING = 3
_CELL_LENGTH, _HEADING_LENGTH = 34, 10
"""Longer text is broken into lines."""


def latex_table(table: Table) -> str:
    """The table as a float, or as several if it is longer than a page."""
    header = [_wrap(heading, _HEADING_LENGTH) for heading in table.header]
    columns = list(zip(*table.rows, strict=True))
    characters = sum(
        max(*map(len, heading), *map(_width, cells))
        for heading, cells in zip(header, columns, strict=True)
    )
    # A character is about half as wide as its font is high.
    room = (_LINE_WIDTH - 2 * _PADDING * len(columns)) / (0.49 * characters)
    size = next((name for name, points in _SIZES.items() if points <= room), r"\tiny")
    sides = ["l" if all(isinstance(cell, str) for cell in cells) else "r" for cells in columns]
    lines = []
    for number, part in enumerate(_pages(table, int(_PAGE_HEIGHT / (1.2 * _SIZES[size])))):
        caption = f"{table.title}, continued." if number else f"{table.title}. {table.caption}"
        lines += [
            r"\begin{table*}",
            rf"\centering{size}\setlength{{\tabcolsep}}{{{_PADDING}pt}}",
            rf"\caption{{{latex_text(caption.strip())}}}",
            *([] if number else [rf"\label{{tab:{table.name}}}"]),
            rf"\begin{{tabular}}{{{''.join(sides)}}}",
            r"\hline",
            _row([list(map(latex_text, heading)) for heading in header]),
            r"\hline",
            *(_row(list(map(_lines, row))) for row in part.grouped_rows()),
            r"\hline",
            r"\end{tabular}",
            r"\end{table*}",
        ]
    return "\n".join(lines) + "\n"


def _pages(table: Table, n_lines: int) -> Iterator[Table]:
    start, used = 0, len(table.caption) / 100
    for at, row in enumerate(table.rows):
        height = max(len(_lines(cell)) for cell in row)
        if used + height > n_lines and at > start:
            yield replace(table, rows=table.rows[start:at])
            start, used = at, 0
        used += height + 0.25 * (height > 1)
    yield replace(table, rows=table.rows[start:])


def _wrap(text: str, length: int) -> list[str]:
    return textwrap.wrap(text, length, break_long_words=False) or [""]


def _width(cell: Cell) -> float:
    if isinstance(cell, str | int):
        return max(map(len, _wrap(str(cell), _CELL_LENGTH)))
    return max(map(len, cell.parts())) * 0.9


def _lines(cell: Cell) -> list[str]:
    if isinstance(cell, str | int):
        return list(map(latex_text, _wrap(str(cell), _CELL_LENGTH)))
    value, *notes = (part.replace("-", "$-$") for part in cell.parts() if part)
    return [value, *(f"{{{note}}}" for note in notes)]


def _row(cells: Sequence[Sequence[str]]) -> str:
    """A row whose cells have several lines is set as several rows."""
    height = max(map(len, cells))
    lines = zip(*([*cell, *[""] * (height - len(cell))] for cell in cells), strict=True)
    return "\n".join(" & ".join(line) + r" \\" for line in lines) + "[2pt]" * (height > 1)
