"""The file of ``--report``. It is written whole or not at all, and replaces only a page."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from tvcd.errors import InputError


def check_page_path(report: Path, sources: list[str]) -> None:
    """Refuse, before any work, a path that cannot be written or whose file would be a loss."""
    shown = f"--report {str(report)!r}"
    try:
        if report.is_dir():
            raise InputError(f"{shown} is a folder. Name a file, such as report.html.")
        if report.is_file() and any(_is_input(report, source) for source in sources):
            raise InputError(f"{shown} is the input file. Choose another name.")
        if (
            report.is_file()
            and report.stat().st_size
            and report.suffix.lower() not in (".html", ".htm")
        ):
            raise InputError(f"{shown} exists and is not an HTML file. Choose another name.")
        if report.is_file():
            report.open("a").close()
        if _is_ordinary(report):
            with _draft_of(report) as draft:
                draft.touch()
    except OSError as error:
        raise InputError(
            f"{shown} cannot be written: {error.strerror}. Check its folder."
        ) from None


def _is_input(report: Path, source: str) -> bool:
    try:
        status = os.fstat(0) if source == "-" else os.stat(os.path.expanduser(source))
    except OSError:
        return False
    return os.path.samestat(status, report.stat())


def write_page(page: str, report: Path) -> None:
    """Write `page`. If that fails, an earlier page stays as it was, and no new file is left."""
    content = page.encode("utf-8", errors="xmlcharrefreplace")
    try:
        if not _is_ordinary(report):
            report.write_bytes(content)
            return
        with _draft_of(report) as draft:
            draft.write_bytes(content)
            if report.exists():
                shutil.copymode(report, draft)
            draft.replace(os.path.realpath(report))
    except OSError as error:
        raise InputError(f"--report {str(report)!r} was not written: {error.strerror}.") from None


def _is_ordinary(report: Path) -> bool:
    """Whether `report` is or will be a file, and not a device or a pipe such as /dev/stdout."""
    return report.is_file() or not report.exists()


@contextmanager
def _draft_of(report: Path) -> Iterator[Path]:
    """A path beside the file that `report` leads to, which is gone after the block."""
    draft = Path(os.path.realpath(report)).with_name(f".tvcd-{os.getpid()}.part")
    try:
        yield draft
    finally:
        draft.unlink(missing_ok=True)
