"""Python's values as the command line's overrides, so that both take one path."""

import os
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from hydra.core.override_parser.types import Quote, QuotedString

from tvcd.errors import InputError

__all__ = ["flatten", "spell"]


def spell(value: Any) -> str:
    """A value in the grammar of overrides."""
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, str | os.PathLike):
        return QuotedString(os.fspath(value), Quote.single).with_quotes()
    if isinstance(value, Mapping):
        keys = (re.sub(r"[\\()\[\]{}:=, \t]", r"\\\g<0>", str(key)) for key in value)
        return (
            "{"
            + ",".join(f"{k}:{spell(v)}" for k, v in zip(keys, value.values(), strict=True))
            + "}"
        )
    if isinstance(value, Sequence):
        return f"[{','.join(map(spell, value))}]"
    if value is not None and not isinstance(value, int | float):
        raise InputError(f"A config holds numbers, text, lists and dictionaries, not {value!r}.")
    return "null" if value is None else repr(value)


def flatten(tree: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """Nested dictionaries as dotted keys. One whose keys are not words, such as labels, stays."""
    for key, value in tree.items():
        if isinstance(value, Mapping) and value and all(map(_is_word, value)):
            yield from flatten(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value


def _is_word(key: object) -> bool:
    return isinstance(key, str) and all(map(str.isidentifier, key.split(".")))
