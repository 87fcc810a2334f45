"""Composing configs with Hydra. What leaves this module is plain dictionaries."""

import itertools
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

import hydra
from hydra.core.global_hydra import GlobalHydra
from hydra.core.override_parser.overrides_parser import OverridesParser
from hydra.core.override_parser.types import Override, Quote, QuotedString
from hydra.errors import HydraException, MissingConfigException
from omegaconf import DictConfig, OmegaConf
from omegaconf.errors import MissingMandatoryValue, OmegaConfBaseException
from yaml import YAMLError

import tvcd.conf
from tvcd.errors import InputError
from tvcd.options import suggest

__all__ = ["Composer", "open_composer", "reproduced_experiments"]

CONF = Path(tvcd.conf.__file__).parent
_GROUPS = ("experiment", "data", "engine")


class Composer:
    """Turns command-line overrides into configs. Use `open_composer`."""

    def __init__(self, folders: Sequence[Path]) -> None:
        self._folders = [*folders, CONF]
        parser = OverridesParser.create(GlobalHydra.instance().config_loader())
        self._parse_override = cache(parser.parse_override)

    def choices(self, group: str) -> dict[str, Path]:
        """The files of a config group by name. As in Hydra, a built-in file comes first."""
        return {
            path.stem: path
            for folder in self._folders
            for path in sorted((folder / group).glob("*.yaml"))
        }

    def expand(self, overrides: Sequence[str]) -> list[tuple[list[str], dict[str, Any]]]:
        """The jobs of a sweep: each one's overrides, and the values of its swept keys."""
        axes: dict[str, list[tuple[str, dict[str, Any]]]] = {}
        for override in map(self._parse, overrides):
            key, element = override.key_or_group, override.get_key_element()
            if not override.is_sweep_override():
                axes[key] = [(str(override.input_line), {})]
                continue
            texts = override.sweep_string_iterator() if override.is_discrete_sweep() else ()
            lines = [f"{element}={text}" for text in dict.fromkeys(texts)]
            if not lines:
                raise InputError(f"{override.input_line} must list the values to sweep.")
            axes[key] = [(line, {key: self._scalar(line)}) for line in lines]
        return [
            ([line for line, _ in job], {k: v for _, swept in job for k, v in swept.items()})
            for job in itertools.product(*axes.values())
        ]

    def compose(self, overrides: Sequence[str]) -> dict[str, Any]:
        """One run's resolved config. Its keys are checked later, by `make_plan`."""
        tree = self.tree(overrides)
        OmegaConf.set_struct(tree, False)
        del tree["hydra"]
        with _explained():
            files = self.choices("method")
            methods = {"method": {name: OmegaConf.load(path) for name, path in files.items()}}
            merged = OmegaConf.merge(tree, methods, tree)
            config: Any = OmegaConf.to_container(merged, resolve=True, throw_on_missing=True)
        for override in map(self._parse, overrides):
            if not override.is_delete():
                _pin(config, override.key_or_group.split("."))
        return config

    def tree(self, overrides: Sequence[str]) -> DictConfig:
        """Hydra's own config of one run, with its ``hydra`` section."""
        folders = ",".join(_quoted(f"file://{folder}") for folder in self._folders[:-1])
        lines = [f"hydra.searchpath=[{folders}]"] if folders else []
        with _explained():
            return hydra.compose("config", lines + self.lines(overrides), return_hydra_config=True)

    def lines(self, overrides: Sequence[str]) -> list[str]:
        """The overrides as Hydra needs them.

        The files list no defaults of sources and methods, since their signatures do. So every
        value is let in here without a ``+``, and checked against those signatures afterwards.
        """
        lines = []
        for override in map(self._parse, overrides):
            key, line = override.key_or_group, str(override.input_line)
            if override.is_sweep_override():
                raise InputError(f"{line} gives several values. Add --multirun to sweep them.")
            if override.is_delete() or override.is_hydra_override():
                lines.append(line)
            elif key in _GROUPS:
                self._check_choice(key, override.value())
                lines.append(line.lstrip("+"))
            elif key == "method" and isinstance(override.value(), str):
                lines.append(f"methods=[{line.partition('=')[2]}]")
            else:
                lines.append("++" + line.lstrip("+"))
        return lines

    def _check_choice(self, group: str, value: object) -> None:
        names = list(self.choices(group))
        # Hydra itself looks for a name in a subfolder, or on a search path of the user's.
        if str(value) not in names and "/" not in str(value):
            raise InputError(
                f"There is no {group} {value!r}.{suggest(value, names)} "
                f"Choose from: {', '.join(names)}."
            )

    def _parse(self, line: str) -> Override:
        key, _, value = line.partition("=")
        # Hydra's grammar would refuse many paths, and read others as numbers or sweeps.
        is_path = key == "output" or (key == "data.folder" and "," not in value)
        if is_path and not value.startswith(("'", '"')):
            line = f"{key}={_quoted(value)}"
        try:
            return self._parse_override(line)
        except HydraException:
            raise InputError(
                f"{line!r} is not an override. Write KEY=VALUE, such as trials=100 or "
                "'methods=[sieve,granger]', and put a value with special characters in quotes."
            ) from None

    def _scalar(self, line: str) -> Any:
        value = self._parse(line).value()
        return line.partition("=")[2] if isinstance(value, list | dict) else value


@contextmanager
def open_composer(config_dirs: Sequence[Path] = ()) -> Iterator[Composer]:
    """Start Hydra on the built-in configs and the user's `config_dirs`."""
    for folder in config_dirs:
        if not folder.is_dir():
            raise InputError(f"The config folder {folder} does not exist.")
    with hydra.initialize_config_dir(str(CONF), job_name="tvcd", version_base="1.3"):
        yield Composer([folder.resolve() for folder in config_dirs])


def reproduced_experiments() -> list[str]:
    """The experiments of ``tvcd reproduce``, in order."""
    listing: Any = OmegaConf.load(CONF / "reproduce.yaml")
    return list(listing.experiments)


def _pin(config: dict[str, Any], path: list[str]) -> None:
    """A value given on the command line replaces the experiment's grid over that parameter."""

    def get(mapping: Any, key: str) -> Any:
        return mapping.get(key) if isinstance(mapping, dict) else None

    match path:
        case ["data", name]:
            values, grids = config.get("data"), config.get("cases")
        case ["method", method, name]:
            values, grids = get(config.get("method"), method), get(config.get("variants"), method)
        case _:
            return
    for grid in grids if isinstance(grids, list) else [grids]:
        if isinstance(grid, dict) and name in grid:
            grid[name] = [get(values, name)]


def _quoted(text: str) -> str:
    return QuotedString(text, Quote.single).with_quotes()


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except MissingMandatoryValue as error:
        raise InputError(f"This config needs a value: add {error.full_key}=VALUE.") from None
    except MissingConfigException as error:
        name = str(error.missing_cfg_file)
        remedy = ' In the tvcd checkout, run: pip install ".[slurm]"' if "submitit" in name else ""
        raise InputError(f"There is no config {name!r}.{remedy}") from None
    except (HydraException, OmegaConfBaseException, YAMLError, ValueError) as error:
        if isinstance(error, InputError):
            raise
        cause = f" ({str(error.__cause__).splitlines()[0]})" if error.__cause__ else ""
        raise InputError(f"The config cannot be composed: {error}{cause}") from None
