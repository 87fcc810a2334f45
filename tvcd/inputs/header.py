"""Which of the rows above the data holds the column names."""

import re

import numpy as np

from tvcd.contract import IntArray
from tvcd.inputs.grid import Grid

_UNITS = frozenset(
    re.split(
        r"\s+",
        """m mm cm km um µm μm nm ft in inch mi l ml cu cubic gal g kg mg ug µg μg lb t tonnes mol
        mmol s sec secs seconds ms min mins minutes h hr hours d day days yr year years per hz khz
        rpm bpm c f k deg degc degf degrees celsius kelvin rad v mv kv volt volts a ma amps w kw mw
        kwh mwh j kj n pa hpa kpa mpa bar mbar psi mmhg db ppm ppb pct percent mph kph cfs cumecs
        usd eur gbp unit units count counts au none na yyyy dd hh ss utc float int double""",
    )
)
_LOOK_BACK = 6


def is_units(cells: list[str]) -> bool:
    """Whether most of the cells are units, such as "m/s" or "[ppm]", or are ruled lines."""

    def is_unit(cell: str) -> bool:
        words = re.findall(r"[^\W\d_²³]+", cell.lower())
        return bool(re.fullmatch(r"[(\[].*[)\]]|[%°].{0,6}", cell)) or _UNITS.issuperset(words)

    filled = [cell for cell in cells if cell]
    return 2 * sum(map(is_unit, filled)) > len(filled)


def is_header_shaped(cells: list[str]) -> bool:
    """Whether the row is more than a title, which fills the first cell alone."""
    return any(cells[1:])


def choose_header(grid: Grid, above: IntArray, widths: range) -> int | None:
    """The row of names among the rows `above` the data, if one has a width in `widths`.

    Names beat units, more distinct names beat a row of group names, and the nearer row beats a
    title that happens to split into the right number of cells.
    """
    candidates: dict[int, tuple[bool, int, int]] = {}
    for row in above[::-1][:_LOOK_BACK]:
        cells = grid.row(row)
        if any(rank[0] for rank in candidates.values()) and min(candidates) > row + 1:
            break  # Whatever is set apart from a row of names is a title.
        fits = len(cells) >= widths.start and not any(cells[widths.stop - 1 :])
        if fits and (is_header_shaped(cells) or widths.start == 1):
            units = is_units(cells)
            candidates[int(row)] = (not units, len(set(cells) - {""}), -row if units else row)
    return max(candidates, key=lambda row: candidates[row], default=None)


def uncommented(cells: list[str], delimiter: str | None) -> list[str]:
    """The cells of a header that is written as a comment, as `numpy.savetxt` does."""
    first = re.sub(r"^(#+|//|%+$)\s*" if delimiter != " " else r"^(#+|//|%+)", "", cells[0])
    return cells[1:] if delimiter == " " and not first else [first, *cells[1:]]


def numbers_as_names(cells: list[str], below: list[list[str]]) -> bool | None:
    """Whether a first row of numbers is a header, such as pandas' "0,1". None if it may be."""
    labels = cells[1:] if cells[0] == "" else cells
    if len(labels) < 2 or not all(re.fullmatch("[0-9]{1,9}", label) for label in labels):
        return False
    numbers = np.array(labels, dtype=int)
    consecutive = bool(np.all(np.diff(numbers) == 1))
    if cells[0] == "":
        return consecutive and numbers[0] <= 1
    if len(below) < 10 or len(set(labels)) < len(labels):
        return False
    for column in zip(*below, strict=False):
        if np.mean([bool(re.search("[.,]", cell)) for cell in column]) < 0.98:
            return False
    # Whole numbers over columns that have none: labels, or a round starting state.
    return True if consecutive and numbers[0] <= 1 else None
