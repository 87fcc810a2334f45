"""``held_out.csv``: rows of a method whose weights were fitted without each row's family."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING

from tvcd.experiments.storage.manifest import HELD_OUT, read_manifest
from tvcd.experiments.storage.rows import Row
from tvcd.experiments.storage.table import write_rows

if TYPE_CHECKING:
    import pandas as pd

__all__ = ["write_held_out"]


def write_held_out(folder: str | os.PathLike[str], rows: "Iterable[Row] | pd.DataFrame") -> Path:
    """Replace the held-out rows of a run folder, and return their file.

    Parameters
    ----------
    folder
        An existing run folder.
    rows
        `Row` records, or a DataFrame with the columns of ``Run.rows``. Further columns are ignored.
    """
    import pandas as pd

    read_manifest(Path(folder))
    if isinstance(rows, pd.DataFrame):
        rows = [Row(**cells) for cells in rows.filter(Row._fields).to_dict("records")]
    write_rows(Path(folder) / HELD_OUT, rows)
    return Path(folder) / HELD_OUT
