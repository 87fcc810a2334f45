"""``tvcd discover FILE``: which series in a file drives which."""

import argparse
import json
import os
import sys
from contextlib import redirect_stdout, suppress
from dataclasses import fields, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tvcd.errors import InputError
from tvcd.inputs.settings import ReadOptions, flag
from tvcd.options import check_options, option_defaults, suggest
from tvcd.registry import DEFAULT_METHOD, METHODS, load_method

if TYPE_CHECKING:
    from tvcd.result import Result

_WORDS = {"true": True, "false": False, "none": None, "null": None}


def main(argv: list[str]) -> int:
    """Run the command. The exit status is 0 for any verdict."""
    arguments = _parser().parse_args(argv)
    if arguments.report is not None:
        _check_report_path(arguments.report, arguments.file)
    # Standard output is for the answer alone, whatever a library prints while it loads or runs.
    with redirect_stdout(sys.stderr):
        plans = _plan(arguments)
        results, failures = _run(arguments, plans)
    if results:
        try:
            _show(results, as_json=arguments.json, several=len(plans) > 1)
        finally:  # A reader that closes the pipe early still gets the report.
            if arguments.report is not None:
                _write_report(results, arguments.report)
    if failures:
        raise InputError("\n".join(failures))
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="tvcd discover",
        usage="%(prog)s FILE [--method NAME] [--columns A,B] [--json] [--report OUT.html] [...]",
        description="Find which series in a file drives which. Time runs down the rows.",
        allow_abbrev=False,
    )
    parser.add_argument(
        "file",
        metavar="FILE",
        help="CSV, TSV, whitespace-separated text, Excel, Parquet or .npy; - for standard input",
    )
    method = parser.add_argument_group("method")
    method.add_argument(
        "--method",
        default=DEFAULT_METHOD,
        metavar="NAME",
        help=f"one of {', '.join(METHODS)}, or several with commas to compare them "
        "(default: %(default)s)",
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
    names = [name.strip().lower() for name in arguments.method.split(",") if name.strip()]
    runs = {name: load_method(name) for name in names or [""]}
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


def _check_report_path(report: Path, source: str) -> None:
    shown = f"--report {str(report)!r}"
    try:
        if report.is_dir():
            raise InputError(f"{shown} is a folder. Name a file, such as report.html.")
        if report.is_file() and _is_input(report, source):
            raise InputError(f"{shown} is the input file. Choose another name.")
        if (
            report.is_file()
            and report.stat().st_size
            and report.suffix.lower() not in (".html", ".htm")
        ):
            raise InputError(f"{shown} exists and is not an HTML file. Choose another name.")
        existed = os.path.lexists(report)
        report.open("a").close()
        if not existed:
            report.unlink()
    except OSError as error:
        raise InputError(
            f"{shown} cannot be written: {error.strerror}. Check its folder."
        ) from None


def _is_input(report: Path, source: str) -> bool:
    try:
        status = os.fstat(0) if source == "-" else os.stat(os.path.expanduser(source))
    except OSError:
        return False
    return os.path.samestat(status, report.stat())


def _run(
    arguments: argparse.Namespace, plans: dict[str, dict[str, Any]]
) -> tuple[list["Result"], list[str]]:
    """The results, and a message for each method that refused, which stops no other method."""
    from tvcd.api import analyse
    from tvcd.inputs import read_series

    source = arguments.file
    if source == "-":
        if sys.stdin is None or sys.stdin.isatty():
            raise InputError("- stands for standard input. Pipe a table in, or name a file.")
        source = sys.stdin.buffer
    given = {option.name: getattr(arguments, option.name) for option in fields(ReadOptions)}
    series = read_series(
        source, **{name: value for name, value in given.items() if value is not None}
    )
    for notice in series.notices:
        print(f"tvcd: note: {notice}", file=sys.stderr)
    results, failures = [], []
    for method, options in plans.items():
        try:
            results.append(analyse(series, method, options))
        except InputError as error:
            failures.append(f"{method}: {error}" if len(plans) > 1 else str(error))
    return results, failures


def _show(results: list["Result"], *, as_json: bool, several: bool) -> None:
    if as_json:
        answers = [result.to_dict() for result in results]
        print(json.dumps(answers if several else answers[0], indent=2, allow_nan=False))
    else:
        from tvcd.explain.summary import compare

        # The notices are already on standard error.
        print(compare([replace(result, notices=()) for result in results]))


def _write_report(results: list["Result"], path: Path) -> None:
    from tvcd.explain.page import render_page

    page = render_page(results)
    try:
        path.write_text(page, encoding="utf-8", errors="xmlcharrefreplace")
    except OSError as error:
        raise InputError(f"--report {str(path)!r} was not written: {error.strerror}.") from None
    print(f"tvcd: wrote {str(path)!r}", file=sys.stderr)
