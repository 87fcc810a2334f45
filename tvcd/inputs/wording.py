"""Users' names and cells, as they appear in notices and errors."""

from collections.abc import Iterable


def quoted(text: object, limit: int = 60) -> str:
    """A user's text for a message: in quotes, cut short, with control characters escaped."""
    text = str(text)
    return repr(text if len(text) <= limit else text[:limit] + "...")


def listed(items: Iterable[object], limit: int = 8) -> str:
    """The first few items, with commas between them."""
    words = [str(item) for item in items]
    rest = f" and {len(words) - limit} more" if len(words) > limit else ""
    return ", ".join(words[:limit]) + rest


def moment(time: object) -> str:
    """A row's time for a message, without the clock at midnight."""
    return str(time).removesuffix(" 00:00:00")
