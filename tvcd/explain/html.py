"""What the pages share: the template engine and embedded images."""

import base64
from typing import Any

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from tvcd.text import printable


def render(package: str, template: str, **context: Any) -> str:
    """Fill a template of `package`, which may extend those here. Every value is escaped."""
    environment = Environment(
        loader=ChoiceLoader([PackageLoader(name, ".") for name in (package, "tvcd.explain")]),
        autoescape=True,
        finalize=_finalize,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    return environment.get_template(template).render(context)


def data_url(content: bytes, media_type: str) -> str:
    """An address that holds `content` itself, so that a page needs no other file."""
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"


def _finalize(value: object) -> object:
    if isinstance(value, str) and not isinstance(value, Markup):
        return printable(value).replace(" -> ", " → ")
    return value
