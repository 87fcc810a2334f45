"""``tvcd report DIR``: tables, figures and pages from a run's stored rows."""

from pathlib import Path

from tvcd.cli.configured import command_parser

EXAMPLES = """\
  tvcd report runs/exp2
  tvcd report results --methods sieve,pcmci --only field --output paper
  tvcd report runs/seed0 runs/seed1 --pool-seeds --output runs/pooled
"""


def main(argv: list[str]) -> int:
    """Write the report and print the path of its page."""
    parser = command_parser(
        "report",
        "Write index.html, README.md, tables/ and figures/ from the rows in DIR.\n"
        "No method is run, and the run may be unfinished.",
        EXAMPLES,
    )
    parser.add_argument(
        "runs",
        type=Path,
        nargs="+",
        metavar="DIR",
        help="the output of 'tvcd run' or 'tvcd reproduce'; several are combined",
    )
    parser.add_argument("--output", metavar="DIR", help="where to write; default: the one DIR")
    parser.add_argument("--methods", metavar="A,B", help="show only these methods")
    parser.add_argument("--only", metavar="A,B", help="write only these tables and figures")
    parser.add_argument("--pool-seeds", action="store_true", help="count different seeds together")
    arguments = parser.parse_intermixed_args(argv)

    from tvcd.experiments.reporting import report

    print(report(**vars(arguments)))
    return 0
