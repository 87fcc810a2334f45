"""Print every speed and memory figure beside its target, as a Markdown table.

Run it on an idle machine with two or more cores. Everything runs on one thread.
"""

import os

# The numerical libraries read these when they load, here and in every process started from here.
os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", MKL_NUM_THREADS="1")

import argparse
import platform
import sys
import time
import warnings
from importlib.metadata import version

import commands
import methods
import scaling
from measure import HEADER, Effort

from tvcd.errors import MissingExtraError

SECTIONS = {
    section.__name__: section
    for section in (
        methods.spectral,
        methods.sieve,
        methods.hsic,
        methods.tcm,
        methods.graph,
        scaling.tenfold,
        scaling.million,
        commands.runner,
        commands.startup,
    )
}


def main() -> int:
    """Run the chosen sections. The exit status is 1 if one was skipped or missed a target."""
    names, effort = _parse_arguments()
    warnings.simplefilter("ignore", SyntaxWarning)  # From a package that lingam imports.
    packages = ", ".join(f"{name} {version(name)}" for name in ("numpy", "scipy", "statsmodels"))
    print(
        f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}, ",
        end="",
    )
    print(f"{packages}; {effort.draws} draws, {effort.repeats} repeats, seed {effort.seed}.\n")
    print(HEADER, flush=True)
    start, all_met = time.perf_counter(), True
    for name in names:
        try:
            for figure in SECTIONS[name](effort):
                print(figure.row(), flush=True)
                all_met &= figure.met
        except MissingExtraError as error:
            print(f"| {name} | skipped | | | {error} |", flush=True)
            all_met = False
    print(f"\nThe run took {time.perf_counter() - start:.0f} s.")
    return 0 if all_met else 1


def _parse_arguments() -> tuple[list[str], Effort]:
    listing = "".join(f"\n  {name:9} {section.__doc__}" for name, section in SECTIONS.items())
    parser = argparse.ArgumentParser(
        description=__doc__,
        epilog=f"sections:{listing.replace('`', '')}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("sections", nargs="*", metavar="SECTION", help="by default, all")
    parser.add_argument("--draws", type=int, default=7, help="series to time (default: 7)")
    parser.add_argument("--repeats", type=int, default=3, help="calls on each (default: 3)")
    parser.add_argument("--seed", type=int, default=0)
    arguments = parser.parse_args()
    for name in arguments.sections:
        if name not in SECTIONS:
            parser.error(f"there is no section {name!r}; choose from: {', '.join(SECTIONS)}")
    if min(arguments.draws, arguments.repeats) < 1 or arguments.seed < 0:
        parser.error("--draws and --repeats must be at least 1, and --seed at least 0")
    effort = Effort(arguments.draws, arguments.repeats, arguments.seed)
    return arguments.sections or list(SECTIONS), effort


if __name__ == "__main__":
    sys.exit(main())
