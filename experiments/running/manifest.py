"""``run.json``: the format version, the package versions and what made each experiment's rows."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from tvcd.errors import InputError

__all__ = ["FORMAT", "MANIFEST", "ROWS", "Experiment", "Manifest", "Origin", "read_manifest"]

FORMAT = 1
MANIFEST = "run.json"
ROWS = "trials.csv"


@dataclass(frozen=True)
class Origin:
    """The code and settings of a data source or a method.

    Attributes
    ----------
    target
        The function's dotted name.
    code
        A digest of each module that it depends on. For a data set: of each case's content.
    settings
        Its parameters, defaults included.
    labels
        What each case or variant changes in `settings`, by label.
    """

    target: str
    code: dict[str, str]
    settings: dict[str, Any]
    labels: dict[str, dict[str, Any]]

    def resolve(self, label: str) -> dict[str, Any]:
        """Every parameter of the case or variant called `label`."""
        return self.settings | self.labels[label]


@dataclass(frozen=True)
class Experiment:
    """What made one experiment's rows.

    Attributes
    ----------
    config
        The latest resolved config, without the keys that describe the machine.
    data
        The source. Its labels are the cases.
    methods
        Every method that has run, by name. Its labels are the variants.
    """

    config: dict[str, Any]
    data: Origin
    methods: dict[str, Origin]


@dataclass
class Manifest:
    """The content of ``run.json``.

    Attributes
    ----------
    versions
        Each set of package versions that has written to the folder, oldest first.
    experiments
        By name, in the order in which they first ran.
    jobs
        In a multirun folder only: each job's subfolder, with the values of its swept keys.
    """

    versions: list[dict[str, str]] = field(default_factory=list)
    experiments: dict[str, Experiment] = field(default_factory=dict)
    jobs: dict[str, dict[str, Any]] = field(default_factory=dict)

    def to_bytes(self) -> bytes:
        """The file's content."""
        return (json.dumps({"format": FORMAT, **asdict(self)}, indent=1) + "\n").encode()


def read_manifest(folder: Path) -> Manifest:
    """Read a folder's ``run.json``. A missing, damaged or newer one is an `InputError`."""
    path = folder / MANIFEST
    if not path.is_file():
        raise InputError(
            f"{folder} is not a run folder: it has no {MANIFEST}. "
            "Name the output folder of 'tvcd run' or 'tvcd reproduce'."
        )
    try:
        content = json.loads(path.read_bytes())
        version = content["format"]
        if version <= FORMAT:
            experiments = {name: _experiment(**one) for name, one in content["experiments"].items()}
            return Manifest(list(content["versions"]), experiments, dict(content["jobs"]))
    except (OSError, ValueError, KeyError, TypeError, AttributeError) as error:
        raise InputError(f"{path} cannot be read ({type(error).__name__}: {error}).") from None
    raise InputError(
        f"{folder} is in run format {version}, and this tvcd reads formats up to {FORMAT}. "
        "Upgrade tvcd."
    )


def _experiment(config: Any, data: Any, methods: Any) -> Experiment:
    origins = {name: Origin(**origin) for name, origin in methods.items()}
    return Experiment(dict(config), Origin(**data), origins)
