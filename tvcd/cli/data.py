"""``tvcd data``: list the real series of the field benchmark, fetch them, or write one as CSV."""

import argparse
import re
import sys
import textwrap
from collections import Counter
from collections.abc import Callable, Sequence
from decimal import Decimal
from functools import partial
from typing import TYPE_CHECKING

from tvcd.cli.configured import command_parser
from tvcd.errors import InputError
from tvcd.text import count

if TYPE_CHECKING:
    from tvcd.experiments.sources.catalogue import Entry

EXAMPLES = """\
  tvcd data
  tvcd data list fulda_rain_flow
  tvcd data csv fulda_rain_flow | tvcd discover -
  TVCD_DATA_DIR=~/tvcd-data tvcd data fetch
"""

INCOMPLETE = 1

_DURATION = re.compile(r"(\d+(?:\.\d+)?) (?:(us|ms|s|min)|(hour|day|week|month|year)s?)\b")


def _parser() -> argparse.ArgumentParser:
    parser = command_parser(
        "data",
        "The real series of the field benchmark. With no action, list them.",
        EXAMPLES,
    )
    parser.set_defaults(action=_list, names=[])
    actions = parser.add_subparsers(title="actions", metavar="ACTION")

    def add(name: str, action: Callable[..., int], summary: str) -> argparse.ArgumentParser:
        added = actions.add_parser(name, help=summary, description=summary)
        added.set_defaults(action=action)
        return added

    listing = add("list", _list, "list the entries, with their credit and licence")
    listing.add_argument("names", nargs="*", metavar="NAME", help="describe these entries in full")
    fetch = add("fetch", _fetch, "download files into $TVCD_DATA_DIR if set, or else the cache")
    fetch.add_argument(
        "names", nargs="*", metavar="NAME", help="default: all entries, and the paper's data"
    )
    write = add("csv", _write, "write an entry's series as CSV, with its gaps interpolated")
    write.add_argument("name", metavar="NAME")
    write.add_argument(
        "-o", "--output", metavar="FILE", default="-", help="default: standard output"
    )
    write.add_argument("--force", action="store_true", help="replace FILE if it exists")
    return parser


def _entries(names: Sequence[str]) -> list["Entry"]:
    from tvcd.experiments.sources.catalogue import find_entry, list_entries

    return [find_entry(name) for name in names] or list_entries()


def _truth(entry: "Entry") -> str:
    edges = ", ".join(f"{cause} -> {effect}" for cause, effect in entry.edges)
    return edges or f"no link among {', '.join(entry.columns)}"


def _credit(entry: "Entry") -> str:
    return f"{entry.source.citation}. Licence: {entry.source.licence}."


def _wrap(text: str, indent: int) -> str:
    margin = " " * indent
    return textwrap.fill(
        text,
        100,
        initial_indent=margin,
        subsequent_indent=margin + "  ",
        break_long_words=False,
        break_on_hyphens=False,
    )


def _list(arguments: argparse.Namespace) -> int:
    from tvcd.experiments.sources.downloads import UPSTREAM_URL

    entries = _entries(arguments.names)
    by_credit: dict[str, list[Entry]] = {}
    for entry in entries:
        by_credit.setdefault(_credit(entry), []).append(entry)
    for credit, group in by_credit.items():
        print(_wrap(credit, 0))
        for entry in group:
            facts = f"{entry.domain}, {entry.step}, {entry.strength}"
            print(_wrap(f"{entry.name} ({facts}): {_truth(entry)}", 4))
            if arguments.names:
                for text in filter(None, [entry.why, entry.note]):
                    print(_wrap(text, 8))
                print(_wrap(f"{UPSTREAM_URL}/{entry.source.address}", 8))
        print()
    if not arguments.names:
        kinds, sources = Counter(entry.kind for entry in entries), {e.source for e in entries}
        print(
            f"{count(kinds['directed'], 'directed pair')}, "
            f"{count(kinds['common_cause'], 'common-cause pair')} and "
            f"{count(kinds['network'], 'network')}, from {count(len(sources), 'file')} "
            f"({sum(source.size for source in sources) / 1e6:.0f} MB)."
        )
    print("Directions are model-labelled, except the Tuebingen pairs' (Mooij et al. 2016).")
    return 0


def _fetch(arguments: argparse.Namespace) -> int:
    from tvcd.experiments.sources.downloads import DownloadError, cache_dir
    from tvcd.experiments.sources.files import data_dir, mirrored_file, upstream_file
    from tvcd.experiments.sources.real import PAPER_FILES

    sources = dict.fromkeys(entry.source for entry in _entries(arguments.names))
    files = [partial(mirrored_file, source.address, source.sha256) for source in sources]
    if not arguments.names:
        files += [partial(upstream_file, *file) for file in PAPER_FILES]
    problems: Counter[str] = Counter()
    for file in files:
        try:
            file(fetch=True)
        except InputError as error:
            cause = error.__cause__
            is_shared = isinstance(cause, DownloadError) and cause.affects_all
            problems[f"Nothing can be downloaded: {cause}." if is_shared else str(error)] += 1
    for problem in problems:
        print(f"tvcd: {problem}", file=sys.stderr)
    present = len(files) - problems.total()
    print(f"{present} of {count(len(files), 'file')} at hand in {data_dir() or cache_dir()}")
    return INCOMPLETE if problems else 0


def _elapsed(step: str, length: int) -> tuple[str, list[float]] | None:
    """The heading and the values of a time column, if `step` starts with a duration."""
    if not (match := _DURATION.match(step)):
        return None
    size, symbol, word = match.groups()
    # Decimal arithmetic, or three steps of 0.1 would be 0.30000000000000004.
    kind = float if "." in size else int
    return f"time ({symbol or word + 's'})", [kind(row * Decimal(size)) for row in range(length)]


def _write(arguments: argparse.Namespace) -> int:
    from tvcd.cli.simulate import write_series
    from tvcd.experiments.sources.catalogue import find_entry, load_entry

    entry, sample = find_entry(arguments.name), load_entry(entry=arguments.name)
    columns, time = range(len(entry.columns)), _elapsed(entry.step, len(sample.values))
    write_series(sample, columns, arguments.output, force=arguments.force, time=time)
    print(f"tvcd: {_credit(entry)}", file=sys.stderr)
    return 0


def main(argv: list[str]) -> int:
    """Run the command."""
    arguments = _parser().parse_args(argv)
    return arguments.action(arguments)
