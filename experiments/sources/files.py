"""Finding the files of real data sets, which are not part of the package."""

import hashlib
import os
from pathlib import Path

from tvcd.errors import InputError

__all__ = ["DataUnavailableError", "data_dir", "upstream_file"]

UPSTREAM_URL = "https://raw.githubusercontent.com"
"""``$TVCD_UPSTREAM_URL`` replaces this with a mirror."""


class DataUnavailableError(InputError):
    """A data set is not at hand. A run skips its trials and gives this message as the remedy."""


def data_dir() -> Path | None:
    """The folder that ``$TVCD_DATA_DIR`` names, if it is set."""
    value = os.environ.get("TVCD_DATA_DIR")
    return Path(value).expanduser() if value else None


def upstream_file(address: str, sha256: str) -> Path:
    """A published file, checked against its checksum.

    If ``$TVCD_DATA_DIR`` is set, the file is read from its ``upstream`` folder and the network is
    left alone. Otherwise it is downloaded once into the user's cache.

    Parameters
    ----------
    address
        ``repository/commit/path`` on the upstream host.
    sha256
        The file's checksum.
    """
    name = address.rpartition("/")[2]
    url = f"{os.environ.get('TVCD_UPSTREAM_URL', UPSTREAM_URL).rstrip('/')}/{address}"
    remedy = f"Save {UPSTREAM_URL}/{address} in $TVCD_DATA_DIR/upstream"
    folder = data_dir()
    if folder is None:
        try:
            return _download(url, name, sha256)
        except (OSError, ValueError) as error:
            cause = "its checksum is wrong" if type(error) is ValueError else type(error).__name__
            raise DataUnavailableError(
                f"{name} could not be downloaded ({cause}). {remedy}, or run again when online."
            ) from error
    path = folder / "upstream" / name
    if not path.is_file():
        raise DataUnavailableError(
            f"{name} is absent. {remedy}, or unset TVCD_DATA_DIR to have it downloaded."
        )
    if hashlib.sha256(path.read_bytes()).hexdigest() != sha256:
        raise InputError(f"{path} is not the published file: its checksum differs. {remedy}.")
    return path


def _download(url: str, name: str, sha256: str) -> Path:
    import pooch

    downloader = pooch.HTTPDownloader(timeout=20)
    cache = pooch.os_cache("tvcd")
    return Path(pooch.retrieve(url, f"sha256:{sha256}", name, cache, downloader=downloader))
