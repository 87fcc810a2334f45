"""What the commands share: parsers, flags and warnings. Only the standard library is imported."""

import argparse
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


def command_parser(command: str, description: str, examples: str) -> argparse.ArgumentParser:
    """A parser whose help ends with `examples`."""
    return argparse.ArgumentParser(
        prog=f"tvcd {command}",
        description=description,
        epilog=f"examples:\n{examples}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )


def config_parser(command: str, description: str, examples: str) -> argparse.ArgumentParser:
    """A parser that takes ``--config-dir``. Parse with ``parse_intermixed_args``."""
    parser = command_parser(command, description, examples)
    parser.add_argument(
        "--config-dir",
        "-cd",
        type=Path,
        action="append",
        default=[],
        metavar="DIR",
        help="a folder with your own experiment/, data/ and method/ configs",
    )
    return parser


def add_run_arguments(parser: argparse.ArgumentParser) -> None:
    """Add the overrides, and the flags that settle what becomes of stored rows."""
    parser.add_argument("overrides", nargs="*", metavar="KEY=VALUE", help="config overrides")
    parser.add_argument(
        "--recompute",
        action="store_true",
        help="replace the stored rows that come from other code or another config",
    )
    parser.add_argument(
        "--recheck",
        action="store_true",
        help="where only code has changed, keep the stored rows if a recomputed sample agrees",
    )
    parser.add_argument(
        "--prune", action="store_true", help="delete the stored rows that are no longer planned"
    )


def run_overrides(arguments: argparse.Namespace) -> list[str]:
    """The overrides that the arguments of `add_run_arguments` stand for."""
    flags = [name for name in ("recompute", "recheck", "prune") if getattr(arguments, name)]
    return [*arguments.overrides, *(f"{name}=true" for name in flags)]


@contextmanager
def plain_warnings() -> Iterator[None]:
    """Show warnings, such as a data file's notices, as one line with no source code."""
    from tvcd.text import printable

    with warnings.catch_warnings():
        warnings.showwarning = lambda message, *_, **__: print(
            f"tvcd: {printable(str(message))}", file=sys.stderr
        )
        yield
