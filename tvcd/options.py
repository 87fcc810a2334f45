"""Checks options against a function's signature, before the function does any work."""

import difflib
import inspect
import math
import numbers
import os
import types
import typing
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any, Literal

from tvcd.errors import InputError

__all__ = ["check_options", "option_defaults", "suggest"]

_KINDS = {
    bool: "true or false",
    int: "a whole number",
    float: "a number",
    str: "text",
    types.NoneType: "None",
}
_SEQUENCES = (tuple, list, Sequence)


class _Mismatch(Exception):
    """A value does not fit an annotation."""


def option_defaults(function: Callable[..., Any]) -> dict[str, Any]:
    """The keyword-only parameters of `function` with their defaults.

    One without a default has ``inspect.Parameter.empty``.
    """
    parameters = inspect.signature(function).parameters.values()
    return {each.name: each.default for each in parameters if each.kind is each.KEYWORD_ONLY}


def check_options(
    function: Callable[..., Any], options: Mapping[str, Any], owner: str
) -> dict[str, Any]:
    """Check `options` against the keyword-only parameters of `function` and their annotations.

    Numbers, booleans, text, ``Literal``, unions and sequences of these are checked. Any other
    annotation accepts every value. Ranges are left to the function.

    Parameters
    ----------
    function
        A method or a data source.
    options
        The values by name.
    owner
        What messages call the function, such as ``"method 'spectral'"``.

    Returns
    -------
    dict
        The options as plain Python values of the annotated types: 64.0 or a NumPy integer for an
        ``int`` becomes 64, and a list for a ``tuple`` becomes a tuple.

    Raises
    ------
    InputError
        If an option is unknown, has a value of the wrong kind, or is required and absent.
    """
    defaults = option_defaults(function)
    parameters = inspect.signature(function).parameters.values()
    if not any(each.kind is each.VAR_KEYWORD for each in parameters):
        for name in options:
            if name not in defaults:
                known = f"Its options are: {', '.join(defaults)}." if defaults else "It has none."
                raise InputError(
                    f"There is no option {name!r} for {owner}.{suggest(name, defaults)} {known}"
                )
    for name, default in defaults.items():
        if default is inspect.Parameter.empty and name not in options:
            raise InputError(f"The option {name!r} is required for {owner}.")

    annotations = _annotations(function)
    checked = {}
    for name, value in options.items():
        annotation = annotations.get(name, Any)
        try:
            checked[name] = _convert(value, annotation)
        except _Mismatch:
            raise InputError(
                f"The option {name!r} for {owner} must be {_describe(annotation)}, not {value!r}."
            ) from None
    return checked


def suggest(word: object, choices: Iterable[str]) -> str:
    """A sentence, with a space before it, that offers the choice nearest to `word`, if any is."""
    nearest = difflib.get_close_matches(str(word), list(choices), n=1)
    return f" Did you mean {nearest[0]!r}?" if nearest else ""


def _annotations(function: Callable[..., Any]) -> dict[str, Any]:
    parameters = inspect.signature(function).parameters.values()
    annotations = {each.name: each.annotation for each in parameters}
    # It fails on names imported for type checkers only, and on a functools.partial.
    with suppress(NameError, TypeError):
        annotated = function.__init__ if inspect.isclass(function) else function
        annotations |= typing.get_type_hints(annotated)
    return annotations


def _convert(value: Any, annotation: Any) -> Any:
    origin, arguments = typing.get_origin(annotation), typing.get_args(annotation)
    if hasattr(value, "tolist") and (annotation in _KINDS or origin in (Literal, *_SEQUENCES)):
        value = value.tolist()
    if origin in (typing.Union, types.UnionType):
        # The value's own type goes first, so that `int | float` keeps 2.0 a float.
        for member in sorted(arguments, key=lambda member: member is not type(value)):
            try:
                return _convert(value, member)
            except _Mismatch:
                continue
        raise _Mismatch
    if origin is Literal:
        if not any(type(value) is type(choice) and value == choice for choice in arguments):
            raise _Mismatch
        return value
    if origin in _SEQUENCES:
        return _convert_sequence(value, origin, arguments)
    if annotation in (int, float):
        return _convert_number(value, annotation)
    if annotation is str and isinstance(value, os.PathLike):
        return os.fspath(value)
    if annotation in _KINDS and not isinstance(value, annotation):
        raise _Mismatch
    return value


def _convert_number(value: Any, kind: type) -> Any:
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise _Mismatch
    try:
        converted = kind(value)
        if math.isnan(converted) or (kind is int and converted != value):
            raise _Mismatch
    except (OverflowError, ValueError):
        raise _Mismatch from None
    return converted


def _convert_sequence(value: Any, origin: Any, arguments: tuple[Any, ...]) -> Any:
    if isinstance(value, str | bytes) or not isinstance(value, Sequence):
        raise _Mismatch
    if origin is not tuple or not arguments or arguments[-1] is Ellipsis:
        arguments = (arguments[:1] or (Any,)) * len(value)
    if len(arguments) != len(value):
        raise _Mismatch
    items = [_convert(item, kind) for item, kind in zip(value, arguments, strict=True)]
    return tuple(items) if origin is tuple else items


def _describe(annotation: Any) -> str:
    origin, arguments = typing.get_origin(annotation), typing.get_args(annotation)
    if origin in (typing.Union, types.UnionType):
        return " or ".join(map(_describe, arguments))
    if origin is Literal:
        return " or ".join(map(repr, arguments))
    if origin is tuple and arguments and arguments[-1] is not Ellipsis:
        return f"a list of {len(arguments)} items ({', '.join(map(_describe, arguments))})"
    if origin in _SEQUENCES:
        return f"a list (each item {_describe(arguments[0])})" if arguments else "a list"
    return _KINDS.get(annotation, "another kind of value")
