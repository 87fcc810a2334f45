"""Writing a report into a folder, without harming a file that is not ours."""

import os
import re
from collections.abc import Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from tvcd.errors import InputError
from tvcd.experiments.reporting.document import Block, Chart, Report, Table
from tvcd.experiments.reporting.rendering.images import chart_images
from tvcd.experiments.reporting.rendering.latex import latex_table
from tvcd.experiments.reporting.rendering.pages import SIGNATURE, html_page, markdown_page
from tvcd.experiments.reporting.rendering.tables import csv_table, markdown_table
from tvcd.options import suggest
from tvcd.text import markdown_text

INVENTORY = ".report-files"
"""Lists the files of the last report, so that the next can remove stale ones."""

PAGE = "index.html"
_OURS = re.compile(r"index\.html|tables/[a-z0-9_]+\.(md|csv|tex)|figures/[a-z0-9_]+\.(png|pdf)")


def write_whole(report: Report, folder: Path, *, is_run: bool) -> Path:
    """Write every file of `report`, remove those of the last that it lacks, and return the page.

    `is_run` says that `folder` holds the report's rows, which makes its files ours to replace.
    """
    # Everything is made before anything is written, so that an error leaves the old report whole.
    files = _tables_and_figures(report.blocks)
    files[PAGE] = html_page(report, files).encode()
    with _writing(folder):
        stale = _add(files, folder, is_run)
        if name := _markdown_name(folder):
            _write(folder / name, markdown_page(report, has_rows=is_run).encode())
        for name in stale:
            (folder / name).unlink(missing_ok=True)
        _write_inventory(folder, files)
    return folder / PAGE


def write_named(report: Report, names: Collection[str], folder: Path, *, is_run: bool) -> Path:
    """Write only the tables and figures with these names, and return the first file."""
    blocks = [block for block in report.blocks if not isinstance(block, str)]
    known = list(dict.fromkeys(block.name for block in blocks))
    for name in (name for name in names if name not in known):
        raise InputError(
            f"This report has no table or figure {name!r}.{suggest(name, known)} "
            f"Choose from: {', '.join(known)}."
        )
    files = _tables_and_figures(block for name in names for block in blocks if block.name == name)
    with _writing(folder):
        _add(files, folder, is_run)
    return folder / next(iter(files))


@contextmanager
def _writing(folder: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"Cannot write the report in {folder}: {error}.") from None


def _add(files: Mapping[str, bytes], folder: Path, is_run: bool) -> set[str]:
    """Write `files`, and return the other files of the last report."""
    listed = _inventory(folder)
    for name in files:
        if not is_run and name not in listed and (folder / name).exists():
            raise InputError(
                f"{folder / name} is not from a report, so it will not be replaced. "
                "Move it, or choose another output folder."
            )
    # Listed first, so that an interrupted report leaves no file that the next does not know.
    _write_inventory(folder, listed | set(files))
    for name, content in files.items():
        _write(folder / name, content)
    return listed - set(files)


def _tables_and_figures(blocks: Iterable[Block]) -> dict[str, bytes]:
    files: dict[str, bytes] = {}
    for block in blocks:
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
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.{os.getpid()}.tmp")
    try:
        partial.write_bytes(content)
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)
