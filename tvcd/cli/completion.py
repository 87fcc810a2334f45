"""Tab completion. Hydra's shell scripts ask ``tvcd -sc query=SHELL`` for words."""

import os
from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tvcd.cli import COMMANDS
from tvcd.errors import InputError

if TYPE_CHECKING:
    from tvcd.experiments.planning.compose import Composer

_SHELLS = ("bash", "zsh", "fish")


def complete(request: str) -> int:
    """Serve ``install=SHELL``, ``uninstall=SHELL`` or ``query=SHELL``."""
    action, _, shell = request.partition("=")
    if action not in ("install", "uninstall", "query") or shell not in _SHELLS:
        raise InputError(f"Write install=SHELL or uninstall=SHELL, for {', '.join(_SHELLS)}.")
    if action == "query":
        line = os.environ.get("COMP_LINE", "")
        print(*_matches(line[: int(os.environ.get("COMP_POINT") or len(line))]), sep="\n")
        return 0

    from hydra.core.global_hydra import GlobalHydra

    from tvcd.experiments.planning.compose import open_composer

    with open_composer():
        application = GlobalHydra.instance().hydra
        assert application is not None
        application.shell_completion("config", [request])
    return 0


def _matches(line: str) -> list[str]:
    *words, start = [word.strip("'\"") for word in f"{line}\0".split()]
    start, choices = start.removesuffix("\0"), list(COMMANDS) if len(words) == 1 else []
    if words[1:2] in (["run"], ["reproduce"]):
        from tvcd.experiments.planning.compose import open_composer

        folders = [Path(b) for a, b in pairwise(words) if a in ("--config-dir", "-cd")]
        # Whatever is wrong with a half-typed command, the command itself will say.
        with suppress(InputError), open_composer(folders) as composer:
            overrides = [word for word in words if "=" in word and not word.startswith("-")]
            choices.extend(_choices(composer, overrides, start))
    return sorted({choice for choice in choices if choice.startswith(start)})


def _choices(composer: "Composer", overrides: list[str], start: str) -> Iterator[str]:
    """The configs of a group, or the keys beside the one that `start` begins."""
    from omegaconf import OmegaConf

    from tvcd.experiments.planning.listing import GROUPS, with_defaults

    key, is_value, _ = start.partition("=")
    if is_value:
        yield from (f"{key}={name}" for name in composer.choices(key) if key in GROUPS)
        return
    path = key.split(".")[:-1]
    if not path:
        yield from (f"{group}=" for group in GROUPS)
    # Unresolved, since a key that still needs its value is just what is being looked for.
    section: Any = OmegaConf.to_container(composer.tree(composer.expand(overrides)[0][0]))
    del section["hydra"]
    methods = composer.choices("method").items()
    section["method"] = {name: OmegaConf.to_container(OmegaConf.load(at)) for name, at in methods}
    for name in path:
        section = section.get(name, {}) if isinstance(section, dict) else {}
    if isinstance(section, dict):
        for name, value in (
            with_defaults(section, key) if "_target_" in section else section
        ).items():
            if not name.startswith("_"):
                yield ".".join([*path, name]) + ("." if isinstance(value, dict) else "=")
