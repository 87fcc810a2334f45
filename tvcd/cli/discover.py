"""``tvcd discover FILE``: which series in a file drives which."""

import argparse
import json
import sys
import time
from contextlib import redirect_stdout, suppress
from dataclasses import fields, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tvcd.cli.page_file import check_page_path, write_page
from tvcd.cli.waiting import waiting
from tvcd.errors import InputError
from tvcd.inputs.settings import ReadOptions, flag
from tvcd.options import check_options, option_defaults, suggest
from tvcd.registry import DEFAULT_METHOD, METHODS

if TYPE_CHECKING:
    from tvcd.result import Result

_WORDS = {"true": True, "false": False, "none": None, "null": None}


def main(argv: list[str]) -> int:
    """Run the command. The exit status is 0 for any verdict."""
    arguments, started = _parser().parse_intermixed_args(argv), time.monotonic()
    if arguments.report is not None:
        check_page_path(arguments.report, arguments.files)
    # Standard output is for the answer alone, whatever a library prints while it loads or runs.
    with redirect_stdout(sys.stderr):
        with waiting("starting", started):
            plans = _plan(arguments)
        results, failures = _run(arguments, plans, started)
    if results:
        try:
            _show(results, arguments, several=len(plans) > 1)
        finally:  # A reader that closes the pipe early still gets the report.
            if arguments.report is not None:
                with waiting("drawing the page", started):
                    _write_report(results, arguments.report)
                print(f"tvcd: wrote {str(arguments.report)!r}", file=sys.stderr)
    if failures:
        raise InputError("\n".join(failures))
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="tvcd discover",
        usage="%(prog)s FILE... [--method NAME] [--columns A,B] [--json] [--report OUT.html] [...]",
        description="Find which series in a file drives which. Time runs down the rows.",
        allow_abbrev=False,
    )
    parser.add_argument(
        "files",
        nargs="+",
        metavar="FILE",
        help="CSV or other text, Excel, Parquet, .npy, MATLAB or NetCDF; - for standard input. "
        "Several files are joined on their time axes",
    )
    method = parser.add_argument_group("method")
    method.add_argument(
        "--method",
        default=DEFAULT_METHOD,
        metavar="NAME",
        help=f"one of {', '.join(METHODS)}, or your own as package.module.function; several "
        "with commas are compared (default: %(default)s)",
    )
    method.add_argument(
        "--exogenous", metavar="A,B", help="known drivers: no other series drives these"
    )
    method.add_argument("--window", type=int, metavar="N", help="spectral's window, in rows")
    method.add_argument("--alpha", type=float, metavar="P", help="the level of the method's tests")
    method.add_argument(
        "--option",
        "-o",
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help="any other option of a method; METHOD.KEY=VALUE gives it to one method only",
    )
    output = parser.add_argument_group("output")
    output.add_argument("--verbose", "-v", action="store_true", help="also print the statistics")
    output.add_argument(
        "--json", action="store_true", help="print JSON: one object, or a list for several methods"
    )
    output.add_argument(
        "--report", type=Path, metavar="OUT.html", help="also write a self-contained page"
    )
    reading = parser.add_argument_group("reading the file (worked out from it, unless given)")
    for option in fields(ReadOptions):
        name, metavar, meaning = flag(option.name), *option.metadata.values()
        if metavar is None:
            action = argparse.BooleanOptionalAction if option.default is None else "store_true"
            reading.add_argument(name, action=action, help=meaning)
        elif option.default is not None:
            meaning += f" (default: {option.default:,})"
            reading.add_argument(name, type=_value, metavar=metavar, help=meaning)
        else:
            reading.add_argument(
                name, type=_row if metavar == "ROW" else str, metavar=metavar, help=meaning
            )
    return parser


def _value(text: str) -> Any:
    """A number, a truth value, None or a list if `text` spells one, and otherwise the text."""
    for parse in (int, float, json.loads, lambda word: _WORDS[word.lower()]):
        with suppress(ValueError, KeyError):
            return parse(text)
    return text


def _row(text: str) -> Any:
    return "none" if text.lower() == "none" else _value(text)


def _plan(arguments: argparse.Namespace) -> dict[str, dict[str, Any]]:
    """Each method's checked options. An option goes to every chosen method that takes it."""
    from tvcd.api import find_method

    names = [name.strip() for name in arguments.method.split(",") if name.strip()]
    names = [name if "." in name else name.lower() for name in names]
    runs = {name: find_method(name) for name in names or [""]}
    given = [(name, getattr(arguments, name)) for name in ("window", "alpha")]
    given = [(name, value) for name, value in given if value is not None]
    for assignment in arguments.option:
        key, equals, text = assignment.partition("=")
        if not equals:
            raise InputError(f"--option takes KEY=VALUE, such as max_lag=5, not {assignment!r}.")
        given.append((key.strip().replace("-", "_"), _value(text)))

    takes = {name: option_defaults(run) for name, run in runs.items()}
    plans: dict[str, dict[str, Any]] = {name: {} for name in runs}
    # An option for one method is applied last, so that it wins over one for all.
    for key, value in sorted(given, key=lambda pair: "." in pair[0]):
        owner, _, option = key.rpartition(".")
        if owner and owner not in runs:
            raise InputError(f"--option {key!r} is for {owner!r}, which is not in --method.")
        offered = {owner: takes[owner]} if owner else takes
        takers = [name for name in offered if option in offered[name]]
        if not takers:
            raise InputError(_not_taken(option, offered))
        for name in takers:
            plans[name][option] = value
    return {name: check_options(runs[name], plans[name], f"method {name!r}") for name in runs}


def _not_taken(option: str, takes: dict[str, dict[str, Any]]) -> str:
    known = [name for options in takes.values() for name in options]
    hint = " --window is for --method spectral." if option == "window" else suggest(option, known)
    lists = " ".join(f"{name} takes: {', '.join(own) or 'none'}." for name, own in takes.items())
    return f"No chosen method ({', '.join(takes)}) takes the option {option!r}.{hint} {lists}"


def _run(
    arguments: argparse.Namespace, plans: dict[str, dict[str, Any]], started: float
) -> tuple[list["Result"], list[str]]:
    """The results, and a message for each method that refused, which stops no other method."""
    from tvcd.api import analyse, known_drivers, memory_for
    from tvcd.inputs import read_series

    if "-" in arguments.files and (sys.stdin is None or sys.stdin.isatty()):
        raise InputError("- stands for standard input. Pipe a table in, or name a file.")
    sources = [sys.stdin.buffer if name == "-" else name for name in arguments.files]
    given = {option.name: getattr(arguments, option.name) for option in fields(ReadOptions)}
    options = {name: value for name, value in given.items() if value is not None}
    files = ", ".join(arguments.files)
    with waiting(f"reading {files}", started), memory_for(f"Reading {files}"):
        series = read_series(sources if sources[1:] else sources[0], **options)
    for notice in series.notices:
        print(f"tvcd: note: {notice}", file=sys.stderr)
    exogenous = known_drivers(series, arguments.exogenous)
    results, failures = [], []
    for method, options in plans.items():
        try:
            with waiting(f"running {method} on {len(series.values):,} rows", started):
                results.append(analyse(series, method, options, exogenous))
        except InputError as error:
            failures.append(f"{method}: {error}" if len(plans) > 1 else str(error))
    return results, failures


def _show(results: list["Result"], arguments: argparse.Namespace, *, several: bool) -> None:
    if arguments.json:
        answers = [result.to_dict() for result in results]
        print(json.dumps(answers if several else answers[0], indent=2, allow_nan=False))
    else:
        from tvcd.explain.summary import compare

        # The notices are already on standard error.
        results = [replace(result, notices=()) for result in results]
        print(compare(results, verbose=arguments.verbose))


def _write_report(results: list["Result"], path: Path) -> None:
    from tvcd.api import memory_for
    from tvcd.explain.page import render_page

    with memory_for("Drawing the page"):
        write_page(render_page(results), path)
