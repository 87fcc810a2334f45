"""Configs as a user reads them: with every option, and the default that its signature gives it."""

import inspect
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

import yaml
from omegaconf import OmegaConf

from tvcd.errors import InputError, MissingExtraError
from tvcd.experiments.planning.compose import Composer
from tvcd.experiments.planning.functions import find_function, plain
from tvcd.experiments.planning.settings import check_settings
from tvcd.options import option_defaults

__all__ = ["GROUPS", "config_text", "options_text", "with_defaults"]

GROUPS = ("experiment", "data", "method", "engine")


def with_defaults(section: Mapping[str, Any], owner: str) -> dict[str, Any]:
    """The section of a source or a method, with the options that it leaves at their defaults."""
    defaults = option_defaults(find_function(section.get("_target_"), owner))
    required = {name: "???" for name, value in defaults.items() if value is inspect.Parameter.empty}
    return dict(section) | {k: v for k, v in plain(defaults | required).items() if k not in section}


def config_text(
    composer: Composer, overrides: Sequence[str], part: str, package: str | None = None
) -> str:
    """What ``--cfg PART`` prints, or the `package` inside it. Selected methods show all options."""
    config: Any = {}
    if part != "job":
        config["hydra"] = OmegaConf.to_container(composer.tree(overrides).hydra)
    if part != "hydra":
        config |= (job := composer.compose(overrides))
        settings = check_settings(job)
        composer.warn_of_idle(overrides, settings.methods)
        config["data"] = with_defaults(settings.data, "the data source")
        for name in (name for name in settings.methods if name in settings.method):
            with suppress(MissingExtraError):
                config["method"][name] = with_defaults(settings.method[name], f"method {name!r}")
    for key in package.split(".") if package else ():
        if not isinstance(config, dict) or key not in config:
            raise InputError(f"The config has no key {package!r}.")
        config = config[key]
    return yaml.safe_dump(config, sort_keys=False, allow_unicode=True).removesuffix("...\n")


def options_text(composer: Composer) -> str:
    """What ``--list`` prints: each group's configs, then the options of sources and methods."""
    lines = [f"{group}: {', '.join(composer.choices(group))}" for group in GROUPS]
    for group, key in (("data", "data.NAME=VALUE"), ("method", "method.METHOD.NAME=VALUE")):
        lines += ["", f"Options and their defaults. Set one with {key}."]
        for name, path in composer.choices(group).items():
            section: Any = OmegaConf.to_container(OmegaConf.load(path))
            try:
                options = with_defaults(section, f"{group} {name!r}").items()
                text = " ".join(f"{k}={_flow(v)}" for k, v in options if not k.startswith("_"))
            except InputError as error:
                text = str(error)
            lines.append(f"  {name}: {text or 'none'}")
    return "\n".join(lines) + "\n"


def _flow(value: object) -> str:
    return yaml.safe_dump([value], default_flow_style=True, width=10**6).strip()[1:-1]
