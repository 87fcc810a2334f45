"""Finds the table in a grid: its header, its rows of data, and the titles and totals around it."""

import re
from collections import Counter
from dataclasses import dataclass

import numpy as np

from tvcd.contract import BoolArray, IntArray
from tvcd.errors import InputError
from tvcd.explain.text import count
from tvcd.inputs.grid import DATA, Grid, Kind, kind_of, spread
from tvcd.inputs.header import choose_header, is_header_shaped, numbers_as_names, uncommented
from tvcd.inputs.numbers import equal_to, matches
from tvcd.inputs.settings import ReadOptions
from tvcd.inputs.table import Table, listed, quoted

_COMMENT = r"^(#|%|//|```)"
# Spreadsheet errors, cells too narrow to show, and labels such as #12.
_NOT_COMMENT = r"^#([0-9]+|N/?A|NV|[A-Z/0]+[!?])$"
_TOTALS = (
    r"(?i)^((grand |sub-?)?totals?|totale|totaal|sum|summe|somme|suma|gesamt|mean|average|avg"
    r"|mittelwert|median|min|max|minimum|maximum|count|std|st\.? ?dev|合计|合計|итого)\b.{0,12}$"
)
_EDGE_ROWS = 500
_FOOTER_ROWS = 50


@dataclass(frozen=True)
class _Profile:
    """What a row of data looks like: its usual length, and the kind of cell in each column."""

    length: int
    kinds: list[Kind]

    @property
    def width(self) -> int:
        """The length without the empty cells that trailing delimiters make."""
        return max(column for column, kind in enumerate(self.kinds) if kind != "missing") + 1

    @property
    def needed(self) -> int:
        """The length below which a row lacks a number or a date."""
        return max(column for column, kind in enumerate(self.kinds) if kind in DATA) + 1

    def compare(self, cells: list[str]) -> tuple[int, int]:
        """How many of the numbers and dates the row has, and how many are something else."""
        pairs = zip(self.kinds, map(kind_of, cells), strict=False)
        found = [kind == usual for usual, kind in pairs if usual in DATA and kind != "missing"]
        return sum(found), len(found) - sum(found)


def find_table(grid: Grid, options: ReadOptions, notices: list[str]) -> Table:
    """The table in `grid`. Whatever is left out, comments and padding aside, gets a notice."""
    usual_length = int(np.median(grid.lengths[grid.filled() > 0])) if grid.filled().any() else 0
    options.check_size(columns=0 if options.transpose else usual_length)
    if options.transpose:
        options.check_size(columns=int(np.sum(grid.filled() > 1)))
        grid = grid.transposed()
    blank = grid.filled() == 0
    if blank.all():
        raise InputError("The file is empty. Check that it was saved or exported in full.")
    first_cells = grid.column(0, np.arange(len(blank)))
    comment = matches(first_cells, _COMMENT) & ~matches(first_cells, _NOT_COMMENT)
    content = np.flatnonzero(~blank & ~comment)

    header = _stated_header(grid, options)
    body = content if header is None else content[content > header]
    body = body[grid.numbers[body] >= (options.first_row or 0)]
    if options.last_row is not None:
        body = body[grid.numbers[body] <= options.last_row]
    profile = _profile(grid, body, options)
    start = _first_data_row(grid, body, profile)
    if options.header is None:
        # With --first-row, the header is still above the table's own first row.
        top = _first_data_row(grid, content, profile) if options.first_row else start
        header = _find_header(grid, content, comment, top, profile, options, notices)
    elif options.first_row is not None:
        start = body[0]
    body = body[body >= (start if header is None else max(start, header + 1))]
    if options.last_row is None:
        body = _without_footer(grid, body, profile, notices)
    if not len(body):
        raise InputError("The file has a header but no rows of data.")

    names = _names(grid, header, comment, profile)
    body = _without_repeats(grid, body, header, notices)
    _check_rows(grid, body, len(names), profile)
    skipped = content[(content < body[0]) & (content != header)]
    if len(skipped) and options.first_row is None:
        notices.append(f"Skipped above the data: {_show(grid, skipped)}.")
    body = _settle_empty_rows(grid, body, blank, comment, options, notices)
    options.check_size(rows=len(body), columns=len(names))
    columns = [grid.column(column, body) for column in range(len(names))]
    return Table(names, columns, grid.numbers[body], grid.unit, grid.delimiter)


def _show(grid: Grid, rows: IntArray) -> str:
    joint = grid.delimiter or ", "
    shown = [
        f"{grid.unit} {grid.numbers[row]} ({quoted(joint.join(filter(None, grid.row(row))), 40)})"
        for row in rows[:3]
    ]
    return ", ".join(shown) + (f" and {len(rows) - 3} more" if len(rows) > 3 else "")


def _stated_header(grid: Grid, options: ReadOptions) -> int | None:
    if not isinstance(options.header, int):
        return None
    found = np.flatnonzero((grid.numbers == options.header) & (grid.filled() > 0))
    if not len(found):
        raise InputError(f"--header {options.header}: that {grid.unit} is empty or past the end.")
    return int(found[0])


def _profile(grid: Grid, body: IntArray, options: ReadOptions) -> _Profile:
    sample = [
        [kind_of(cell) for cell in grid.row(row)[: options.max_columns + 1]]
        for row in body[spread(len(body))]
    ]
    sample = [kinds for kinds in sample if any(kind in DATA for kind in kinds)]
    if sample:
        lengths = Counter(map(len, sample))
        length = max(lengths, key=lambda each: (lengths[each], each))
        kinds: list[Kind] = []
        for column in zip(*(row for row in sample if len(row) == length), strict=True):
            counts = Counter(kind for kind in column if kind != "missing")
            kinds.append(max(counts, key=lambda k: (counts[k], k in DATA), default="missing"))
        if any(kind in DATA for kind in kinds):
            return _Profile(length, kinds)
    seen = f" It starts with {_show(grid, body[:1])}." if len(body) else ""
    raise InputError(
        f"The file has no rows of numbers.{seen} Check the file, any --first-row or --last-row, "
        "and if the fields have an unusual separator, pass --delimiter."
    )


def _first_data_row(grid: Grid, rows: IntArray, profile: _Profile) -> int:
    """The first row that is clearly data, or an earlier one that adjoins it and may be data."""
    head = rows[:_EDGE_ROWS]
    fits = [profile.compare(grid.row(row)) for row in head]
    scores = [
        good - bad - (grid.lengths[row] != profile.length) / 2
        for row, (good, bad) in zip(head, fits, strict=True)
    ]
    start = int(np.argmax(scores))
    while start > 0:
        good, bad = fits[start - 1]
        cells = grid.row(head[start - 1])
        # A title can hold a number, but it has words too, and another length.
        title = "text" in map(kind_of, cells) and (
            len(cells) != profile.length or not is_header_shaped(cells)
        )
        if (bad and not good) or (title and (bad or not good)):
            break
        start -= 1
    return int(head[start])


def _find_header(
    grid: Grid,
    content: IntArray,
    comment: BoolArray,
    start: int,
    profile: _Profile,
    options: ReadOptions,
    notices: list[str],
) -> int | None:
    above = content[content < start]
    shortest = profile.width - _has_row_labels(grid, content[content >= start], profile)
    header = choose_header(grid, above, range(shortest, profile.length + 1))
    if header is not None:
        return header

    place = f"{grid.unit} {grid.numbers[start]}"
    below = [grid.row(row) for row in content[content > start][:200]]
    is_names = bool(profile.compare(grid.row(start))[1]) or numbers_as_names(grid.row(start), below)
    if is_names is None and options.first_row is None:
        raise InputError(
            f"{_show(grid, np.array([start])).capitalize()} could be column names or data. "
            f"Pass --header {grid.numbers[start]} or --header none."
        )
    if is_names:
        notices.append(f"The column names are from {place}. If it is data, pass --header none.")
        return start
    for row in np.flatnonzero(comment[:start])[::-1][:3]:
        names = uncommented(grid.row(row), grid.delimiter)
        if len(names) in (profile.width, profile.length) and is_header_shaped(names):
            notices.append(f"The column names are from a comment, {_show(grid, np.array([row]))}.")
            return int(row)

    if len(above) and grid.delimiter != " ":
        nearest = grid.row(above[-1])
        if len(nearest) > profile.length and is_header_shaped(nearest):
            return int(above[-1])
        split_numbers = grid.delimiter == "," and all(
            "".join(row).lstrip("-").isdigit() for row in below
        )
        if is_header_shaped(nearest) or (split_numbers and profile.length == 2):
            raise InputError(
                f"The header, {_show(grid, above[-1:])}, has {count(len(nearest), 'field')} but "
                f"the data have {profile.width}. If the numbers hold commas, quote them or save "
                "with another delimiter; if that is no header, pass --header none."
            )
    notices.append("No header was found, so the columns are called x0, x1, ... from the left.")
    return None


def _has_row_labels(grid: Grid, body: IntArray, profile: _Profile) -> bool:
    """Whether the first column may be R's row names, which have no cell in the header."""
    if profile.width < 3:
        return False
    labels = grid.column(0, body[:20]).to_pylist()
    if profile.kinds[0] != "number":
        return True
    numbers = [int(label) for label in labels if re.fullmatch("[0-9]{1,9}", label)]
    return len(numbers) == len(labels) and bool(np.all(np.diff(numbers) > 0))


def _names(grid: Grid, header: int | None, comment: BoolArray, profile: _Profile) -> list[str]:
    if header is None:
        return [""] * profile.length
    cells = grid.row(header)
    if comment[header]:
        cells = uncommented(cells, grid.delimiter)
    if len(cells) == profile.width - 1:
        cells = ["", *cells]
    if len(cells) < profile.width:
        raise InputError(
            f"The header, {_show(grid, np.array([header]))}, has {count(len(cells), 'field')} "
            f"but the data have {profile.width}. Check --header and --delimiter."
        )
    return [" ".join(cell.split()) for cell in cells]


def _without_footer(grid: Grid, body: IntArray, profile: _Profile, notices: list[str]) -> IntArray:
    def is_data(row: np.integer) -> bool:
        cells = grid.row(row)
        good, bad = profile.compare(cells)
        words = [cell for cell in cells if kind_of(cell) == "text"]
        totals = any(re.match(_TOTALS, word) for word in words)
        return len(cells) >= profile.needed and not (bad or totals or (words and not good))

    tail = body[::-1][:_FOOTER_ROWS]
    below = next((below for below, row in enumerate(tail) if is_data(row)), 0)
    if below:
        notices.append(f"Skipped below the data: {_show(grid, body[-below:])}.")
    return body[: len(body) - below]


def _without_repeats(
    grid: Grid, body: IntArray, header: int | None, notices: list[str]
) -> IntArray:
    """Files that were joined end to end repeat their header."""
    if header is None or all(kind_of(cell) != "text" for cell in grid.row(header)):
        return body
    repeats = body
    for column, name in enumerate(grid.row(header)):
        repeats = repeats[equal_to(grid.column(column, repeats), name)]
    if 0 < len(repeats) < len(body):
        where = listed(grid.numbers[repeats])
        notices.append(f"The header is repeated, and was skipped, at {grid.unit} {where}.")
        return np.setdiff1d(body, repeats)
    return body


def _check_rows(grid: Grid, body: IntArray, width: int, profile: _Profile) -> None:
    ragged = body[(grid.lengths[body] < profile.needed) | (grid.filled(width)[body] > 0)]
    if len(ragged):
        raise InputError(
            f"There are {count(grid.lengths[ragged[0]], 'field')} in {_show(grid, ragged[:1])} "
            f"but {profile.width} in most rows, so its values cannot be matched to columns. "
            "Correct it (write NA for a missing value), check --delimiter, or choose a stretch "
            "with --first-row and --last-row."
        )
    for column, kind in enumerate(profile.kinds):
        if kind in ("text", "missing"):
            totals = body[matches(grid.column(column, body), r"(?i)^(grand |sub-?)?total\b")]
            if 0 < len(totals) < len(body) / 4:
                raise InputError(
                    f"There are totals among the data: {_show(grid, totals)}. Remove those rows."
                )


def _settle_empty_rows(
    grid: Grid,
    body: IntArray,
    blank: BoolArray,
    comment: BoolArray,
    options: ReadOptions,
    notices: list[str],
) -> IntArray:
    inside = np.arange(body[0], body[-1])
    if comment[inside].any():
        notices.append(f"Skipped comments among the data: {_show(grid, inside[comment[inside]])}.")
    empty = inside[blank[inside]]
    if options.keep_empty_rows:
        return np.union1d(body, empty)
    if len(empty):
        notices.append(
            f"Skipped {count(len(empty), 'empty row')} among the data ({grid.unit} "
            f"{listed(grid.numbers[empty], 3)}). If observations are missing there, "
            "pass --keep-empty-rows."
        )
    return body
