"""Writing files so that none is ever seen half written."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from tvcd.errors import InputError

__all__ = ["write_file", "writing"]


def write_file(path: Path, content: bytes) -> None:
    """Replace a file in one step, so that it is never seen half written."""
    draft = path.with_name(f".{path.name}.part")
    with writing(path.parent):
        if path.exists() and path.read_bytes() == content:
            return
        path.parent.mkdir(exist_ok=True)
        try:
            with draft.open("wb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(path)
        finally:
            draft.unlink(missing_ok=True)


@contextmanager
def writing(folder: Path) -> Iterator[None]:
    """Turn a failure to write in `folder` into a message."""
    try:
        yield
    except OSError as error:
        raise InputError(
            f"Cannot write to {folder}: {error.strerror or error}. The trials saved so far are "
            "kept. Put that right and run the same command again."
        ) from None
