"""The errors that a user can put right. The command line prints them without a traceback."""

import json
import sys
from pathlib import Path


class InputError(ValueError):
    """Bad data, a bad option or a bad config. The message names the cause and a remedy."""


class MissingExtraError(InputError):
    """A feature needs an optional dependency that is not installed."""

    @classmethod
    def of(cls, feature: str, extra: str) -> "MissingExtraError":
        """Say that `feature` needs the extra called `extra`, and how to install it."""
        return cls(f"{feature} needs an optional package. {install_hint(extra)}")


def install_hint(extra: str) -> str:
    """A sentence with the command that adds `extra` to this installation of tvcd.

    It never asks an index for ``tvcd[extra]``, since tvcd is not on PyPI. A checkout is installed
    again with the extra, and any other installation gets the extra's own packages.
    """
    # Both are slow to load, and every command imports this module.
    from importlib import metadata
    from urllib.request import url2pathname

    # In the checkout, a build's leftovers come first on the path. They have no installer.
    found = metadata.distributions(name="tvcd")
    installed = min(found, key=lambda one: one.read_text("INSTALLER") is None, default=None)
    requirements = [line.partition(";") for line in (installed and installed.requires) or ()]
    packages = [name.strip() for name, _, marker in requirements if f'extra == "{extra}"' in marker]
    if installed is None or not packages:
        return f'In the tvcd checkout, run: pip install ".[{extra}]"'

    origin = json.loads(installed.read_text("direct_url.json") or "{}")
    targets = " ".join(f'"{name}"' for name in packages)
    if origin.get("dir_info", {}).get("editable"):
        targets = f'-e "{url2pathname(origin["url"].removeprefix("file://"))}[{extra}]"'
    python = f'"{sys.executable}"' if " " in sys.executable else sys.executable
    # The environments of pipx and uv have no pip of their own.
    if (Path(sys.prefix) / "pipx_metadata.json").exists():
        return f"Run: pipx runpip tvcd install {targets}"
    if (installed.read_text("INSTALLER") or "").strip() == "uv":
        return f"Run: uv pip install --python {python} {targets}"
    return f"Run: {python} -m pip install {targets}"
