"""A whole report as one HTML page and as one Markdown page."""

import re
from collections import Counter
from collections.abc import Mapping
from html import escape

from tvcd.experiments.reporting.document import Block, Chart, Report, Table
from tvcd.experiments.reporting.rendering.tables import markdown_table
from tvcd.explain.html import data_url, render
from tvcd.text import markdown_text, printable

SIGNATURE = "<!-- Written by tvcd report, which overwrites this file while this line is here. -->"

_TONES = {
    **dict.fromkeys(["yes", "right", "exact"], "good"),
    **dict.fromkeys(["no", "no, worse", "wrong", "failed"], "bad"),
}


def html_page(report: Report, files: Mapping[str, bytes]) -> str:
    """The page, with the PNG figures among `files` inside it."""
    return render(
        "tvcd.experiments.reporting.rendering",
        "report.html.jinja",
        report=report,
        tones=_TONES,
        image=lambda chart: data_url(files[f"figures/{chart.name}.png"], "image/png"),
    )


def markdown_page(report: Report, *, has_rows: bool) -> str:
    """The page for a repository browser. It links to trials.csv if the folder `has_rows`."""
    seen: Counter[str] = Counter()
    contents = []
    for section in report.sections:
        # GitHub's anchors: no punctuation, hyphens for spaces, and a number after a repeat.
        anchor = re.sub(r"[^\w\- ]", "", section.title.lower()).replace(" ", "-")
        suffix = f"-{seen[anchor]}" if seen[anchor] else ""
        seen[anchor] += 1
        contents.append(f"- [{markdown_text(section.title)}](#{anchor}{suffix})")
    parts = [
        SIGNATURE,
        f"# {report.title}",
        report.warning and f"> **{markdown_text(report.warning)}**",
        "\n".join(
            f"- **{markdown_text(subject)}:** {markdown_text(text)}"
            for subject, text in report.answers
        ),
        *(_markdown_block(block, titled=False) for block in report.opening),
        "The rows are in [trials.csv](trials.csv). " * has_rows
        + "[index.html](index.html) is this page as one file.",
        "\n".join(contents),
    ]
    for section in report.sections:
        parts += [f"## {markdown_text(section.title)}", *map(_markdown_block, section.blocks)]
    return "\n\n".join(filter(None, parts)) + "\n"


def _markdown_block(block: Block, *, titled: bool = True) -> str:
    if isinstance(block, str):
        return markdown_text(block)
    title, caption = markdown_text(block.title), markdown_text(block.caption)
    heading = f"### {title}\n\n" * titled
    if isinstance(block, Chart):
        path = f"figures/{block.name}"
        return f"{heading}![{title}]({path}.png)\n\n{caption} [PDF]({path}.pdf)"
    links = f"[CSV](tables/{block.name}.csv), [LaTeX](tables/{block.name}.tex)"
    if block.folds:
        return "\n\n".join([*map(_folded, block.parts()), f"{caption} {links}"])
    return _folded(block, links) if block.folded else f"{heading}{markdown_table(block)}\n{links}"


def _folded(table: Table, links: str = "") -> str:
    # Markdown is not read inside this element, so its text is escaped as HTML.
    summary = f"<summary>{escape(printable(table.title))}</summary>"
    body = f"{markdown_table(table)}\n{links}".strip()
    return f"<details>\n{summary}\n\n{body}\n\n</details>"
