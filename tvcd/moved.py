"""Keeps the import paths of earlier releases working after their modules have moved."""

import sys
from collections.abc import Mapping, Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType


class _OldPaths(MetaPathFinder, Loader):
    """Serves an old module as the public names of the modules that took its place."""

    def __init__(self) -> None:
        self.homes: dict[str, Sequence[str]] = {}

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in self.homes else None

    def exec_module(self, module: ModuleType) -> None:
        for home in map(import_module, reversed(self.homes[module.__name__])):
            vars(module).update({k: v for k, v in vars(home).items() if not k.startswith("_")})


_OLD_PATHS = _OldPaths()


def forward(package: str, homes: Mapping[str, Sequence[str]]) -> None:
    """Serve the former modules of `package`. Call it from the package's ``__init__``.

    `homes` gives, for each former module, the full names of the modules that now hold its names.
    The first one wins where two have the same name. Nothing is imported until an old path is.
    """
    if _OLD_PATHS not in sys.meta_path:
        sys.meta_path.append(_OLD_PATHS)
    _OLD_PATHS.homes.update({f"{package}.{old}": new for old, new in homes.items()})
