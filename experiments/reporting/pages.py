"""A whole report as one HTML page and as one Markdown page."""

import re
from collections import Counter
from collections.abc import Mapping

from tvcd.experiments.reporting.document import Block, Chart, Report, Table
from tvcd.experiments.reporting.formats import markdown_table
from tvcd.explain.html import data_url, render
from tvcd.text import markdown_text

SIGNATURE = "<!-- Written by tvcd report, which overwrites this file while this line is here. -->"

_TONES = {
    **dict.fromkeys(["yes", "right", "exact"], "good"),
    **dict.fromkeys(["no", "no, higher", "no, lower", "wrong", "failed"], "bad"),
}


def html_page(report: Report, files: Mapping[str, bytes]) -> str:
    """The page, with the PNG figures among `files` inside it."""
    return render(
        "tvcd.experiments.reporting",
        "report.html.jinja",
        report=report,
        tones=_TONES,
        image=lambda chart: data_url(files[f"figures/{chart.name}.png"], "image/png"),
    )


def markdown_page(report: Report) -> str:
    """The page for a repository browser, which links to the files beside it."""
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
        *map(markdown_text, report.introduction),
        "The rows are in [trials.csv](trials.csv), and [index.html](index.html) is this page as "
        "one file.",
        "\n".join(contents),
    ]
    for section in report.sections:
        parts += [f"## {markdown_text(section.title)}", *map(_markdown_block, section.blocks)]
    return "\n\n".join(parts) + "\n"


def _markdown_block(block: Block) -> str:
    if isinstance(block, Chart):
        title, path = markdown_text(block.title), f"figures/{block.name}"
        caption = markdown_text(block.caption)
        return f"### {title}\n\n![{title}]({path}.png)\n\n{caption} [PDF]({path}.pdf)"
    if isinstance(block, Table):
        path = f"tables/{block.name}"
        body = f"{markdown_table(block)}\n[CSV]({path}.csv), [LaTeX]({path}.tex)"
        if block.folded:
            return f"<details>\n<summary>Table</summary>\n\n{body}\n\n</details>"
        return f"### {markdown_text(block.title)}\n\n{body}"
    return markdown_text(block)
