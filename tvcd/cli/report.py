"""``tvcd report DIR``: tables, figures and pages from a run's stored rows."""

import argparse
from pathlib import Path


def main(argv: list[str]) -> int:
    """Write the report and print the path of its page."""
    parser = argparse.ArgumentParser(
        prog="tvcd report",
        description="Write DIR/index.html, DIR/README.md, DIR/tables/ and DIR/figures/ from the "
        "rows stored in DIR. No method is run, and the run may be unfinished.",
    )
    parser.add_argument(
        "folder", type=Path, metavar="DIR", help="the output of 'tvcd run' or 'tvcd reproduce'"
    )
    folder = parser.parse_args(argv).folder

    from tvcd.experiments.reporting import write_report

    print(write_report(folder))
    return 0
