"""What a report is made of, apart from any file format."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from matplotlib.figure import Figure

from tvcd.experiments.reporting.rates import Rate

Cell = str | int | Rate


@dataclass(frozen=True)
class Table:
    """A table. `name` is the stem of its files; pages show a `folded` one only on request."""

    name: str
    title: str
    caption: str
    header: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    folded: bool = False

    def grouped_rows(self) -> list[list[Cell]]:
        """The rows for a reader: a first cell that repeats the one above is left blank."""
        above = [None, *(row[0] for row in self.rows)]
        return [
            ["" if row[0] == last else row[0], *row[1:]]
            for row, last in zip(self.rows, above, strict=False)
        ]


@dataclass(frozen=True)
class Chart:
    """A figure. `name` is the stem of its files, and `height` is in inches."""

    name: str
    title: str
    caption: str
    height: float
    draw: Callable[[Figure], None]


Block = str | Table | Chart


@dataclass(frozen=True)
class Section:
    """Paragraphs, tables and figures under one heading."""

    title: str
    blocks: Sequence[Block]


@dataclass(frozen=True)
class Report:
    """A whole report."""

    title: str
    introduction: Sequence[str]
    sections: Sequence[Section]
