"""Numbers in words, and keeping users' text as text in every format that we write.

HTML is not here: its templates escape every value.
"""

import math
import re
import unicodedata
from collections.abc import Sequence
from decimal import Decimal

__all__ = [
    "count",
    "csv_text",
    "fill",
    "latex_text",
    "markdown_text",
    "number",
    "plot_text",
    "printable",
    "rounded",
]

# Controls, surrogates and line separators; then the marks that reorder the text after them.
_UNPRINTABLE_CATEGORIES = {"Cc", "Cs", "Zl", "Zp"}
_UNPRINTABLE = set("\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069\ufffe\uffff")

_LATEX = str.maketrans(
    {
        **{character: "\\" + character for character in "&%$#_{}"},
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
    }
)
# An underscore inside a word and a ">" after "-" are plain text, and stay readable in the source.
_MARKDOWN = re.compile(r"[\\`*\[\]<|~$&#@]|(?<!-)>|(?<![^\W_])_|_(?![^\W_])|:(?=//)|(?<=www)\.")
_INTERVAL = re.compile(r"(\[-?[0-9.]+, -?[0-9.]+\](?![(\[:]))")
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?", re.IGNORECASE)


def fill(sentence: str, names: Sequence[str]) -> str:
    """Put `names` in place of ``{0}``, ``{1}``, ... in one pass, and leave other braces alone."""

    def name(match: re.Match[str]) -> str:
        index = int(match[1])
        return names[index] if index < len(names) else match[0]

    return re.sub(r"\{([0-9]+)\}", name, sentence)


def printable(text: str) -> str:
    """`text` on one line, with the characters that a terminal would obey spelled out."""
    if text.isprintable():
        return text
    return "".join(
        ascii(character)[1:-1]
        if character in _UNPRINTABLE or unicodedata.category(character) in _UNPRINTABLE_CATEGORIES
        else character
        for character in text
    )


def plot_text(text: str, limit: int = 40) -> str:
    """`text` as a matplotlib label of at most `limit` characters, never read as mathematics."""
    text = printable(text)
    if len(text) > limit:
        # Long names tend to differ at their ends.
        head = limit // 2
        text = text[:head] + "…" + text[head + 1 - limit :]
    # Legends leave out labels that start with an underscore.
    return (" " if text.startswith("_") else "") + text.replace("$", r"\$")


def latex_text(text: str) -> str:
    """`text` for a cell of a LaTeX table."""
    escaped = printable(text).translate(_LATEX).replace(r"-\textgreater{}", r"$\to$")
    # After the \\ that ends the row above, these two would be read as its arguments.
    return "{}" + escaped if escaped.lstrip().startswith(("[", "*")) else escaped


def markdown_text(text: str) -> str:
    """`text` for a cell, heading or paragraph of GitHub's Markdown."""
    # An interval such as [1.5, 2.5] is no link, and some viewers read \[...\] as mathematics.
    parts = _INTERVAL.split(printable(text))
    parts[::2] = [_MARKDOWN.sub(r"\\\g<0>", part) for part in parts[::2]]
    return "".join(parts)


def csv_text(text: str) -> str:
    """`text` for a CSV cell, with an apostrophe before what a spreadsheet would run."""
    text = printable(text)
    is_formula = text.lstrip().startswith(("=", "+", "-", "@")) and not _NUMBER.fullmatch(text)
    return "'" + text if is_formula else text


def number(value: float) -> str:
    """`value` to three significant digits, or in full from 100 to a million."""
    if math.isnan(value):
        return "n/a"
    return f"{value:.0f}" if 100 <= abs(value) < 1e6 else f"{value:.3g}"


def rounded(value: float, digits: int = 2) -> str:
    """`value` to so many significant digits, as a sentence would give it: 0.8, 1,200 or 3e-09."""
    if not 1e-7 <= abs(value) < 1e12:
        return f"{value + 0.0:.{digits}g}"
    return f"{Decimal(f'{value:.{digits}g}'):,f}"


def count(n: int, noun: str) -> str:
    """Such as "1 edge" or "2,048 rows"."""
    return f"{n:,} {noun}{'' if n == 1 else 's'}"
