"""Writing a report into its run folder, without harming a file that is not ours."""

import os
import re
from collections.abc import Iterable
from pathlib import Path

from tvcd.errors import InputError
from tvcd.experiments.reporting.document import Chart, Report, Table
from tvcd.experiments.reporting.formats import chart_images, csv_table, latex_table, markdown_table
from tvcd.experiments.reporting.outline import outline
from tvcd.experiments.reporting.pages import SIGNATURE, html_page, markdown_page
from tvcd.experiments.running.store import read_run
from tvcd.text import markdown_text

INVENTORY = ".report-files"
"""Lists the tables and figures of the last report, so that the next can remove stale ones."""

_OURS = re.compile(r"tables/[a-z0-9_]+\.(md|csv|tex)|figures/[a-z0-9_]+\.(png|pdf)")


def write_report(folder: str | os.PathLike[str]) -> Path:
    """Write the tables, figures and pages of a run, from its stored rows alone.

    Parameters
    ----------
    folder
        The output of ``tvcd run``, ``tvcd run --multirun`` or ``tvcd reproduce``, finished or
        not. It gains ``tables/``, ``figures/``, ``index.html`` and ``README.md``. If it has a
        README.md that someone else wrote, the Markdown page is ``REPORT.md``.

    Returns
    -------
    Path
        The ``index.html``.

    Raises
    ------
    InputError
        If the folder is not a run, has no rows or cannot be written to.
    """
    folder = Path(folder)
    report = outline(read_run(folder))
    # Everything is made before anything is written, so that an error leaves the old report whole.
    files = _tables_and_figures(report)
    pages = {"index.html": html_page(report, files)}
    try:
        if name := _markdown_name(folder):
            pages[name] = markdown_page(report)
        stale = _inventory(folder) - set(files)
        # Listed first, so that an interrupted report leaves no file that the next does not know.
        _write_inventory(folder, [*files, *stale])
        for name, content in (
            files | {name: page.encode() for name, page in pages.items()}
        ).items():
            _write(folder / name, content)
        for name in stale:
            (folder / name).unlink(missing_ok=True)
        _write_inventory(folder, files)
    except OSError as error:
        raise InputError(f"Cannot write the report in {folder}: {error}.") from None
    return folder / "index.html"


def _tables_and_figures(report: Report) -> dict[str, bytes]:
    files: dict[str, bytes] = {}
    for block in (block for section in report.sections for block in section.blocks):
        if isinstance(block, Table):
            texts = {
                "md": f"# {markdown_text(block.title)}\n\n{markdown_table(block)}",
                "csv": csv_table(block),
                "tex": latex_table(block),
            }
            files |= {f"tables/{block.name}.{kind}": text.encode() for kind, text in texts.items()}
        elif isinstance(block, Chart):
            images = chart_images(block)
            files |= {f"figures/{block.name}.{kind}": image for kind, image in images.items()}
    return files


def _markdown_name(folder: Path) -> str | None:
    for name in ("README.md", "REPORT.md"):
        path = folder / name
        if not path.exists() or path.read_bytes().startswith(SIGNATURE.encode()):
            return name
    return None


def _inventory(folder: Path) -> set[str]:
    path = folder / INVENTORY
    names = path.read_text("utf-8", errors="replace").split() if path.exists() else []
    # The list may come with someone else's folder, so it cannot name just any file.
    return set(filter(_OURS.fullmatch, names))


def _write_inventory(folder: Path, names: Iterable[str]) -> None:
    _write(folder / INVENTORY, "".join(f"{name}\n" for name in sorted(names)).encode())


def _write(path: Path, content: bytes) -> None:
    path.parent.mkdir(exist_ok=True)
    partial = path.with_name(f".{path.name}.{os.getpid()}.tmp")
    try:
        partial.write_bytes(content)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
