"""``tvcd trial``: one stored trial again, in this process, where it can be debugged."""

import argparse
import sys
import traceback
from pathlib import Path

from tvcd.cli.configured import command_parser, plain_warnings
from tvcd.cli.simulate import write_series

EXAMPLES = """\
  tvcd trial runs/exp2 --method sieve --trial 17
  tvcd trial results --experiment exp3 --case noise=uniform --method sieve --trial 4 -o data.csv
  tvcd trial runs/mine --method peak --trial 0 --pdb
"""

FAILED = 1


def _parser() -> argparse.ArgumentParser:
    parser = command_parser(
        "trial",
        "Rerun one stored trial in the foreground, with today's code and no time limit."
        "\nThe folder is not changed. Give as many of the row's columns as it takes to pick one.",
        EXAMPLES,
    )
    parser.add_argument("folder", type=Path, metavar="DIR", help="a run folder")
    parser.add_argument("--method", metavar="M", help="the method's name")
    parser.add_argument("--trial", type=int, metavar="N", help="the trial's number, from 0")
    parser.add_argument("--experiment", metavar="E", help="the experiment's name")
    parser.add_argument("--case", metavar="C", help="the case's label, such as noise=uniform")
    parser.add_argument("--variant", metavar="V", help="the variant's label, such as window=64")
    parser.add_argument("--job", metavar="J", help="a multirun's job, such as data.length=512")
    parser.add_argument(
        "-o", "--output", metavar="FILE", help="write the series as CSV, as the method sees them"
    )
    parser.add_argument("--force", action="store_true", help="replace FILE if it exists")
    parser.add_argument("--pdb", action="store_true", help="start the debugger where it fails")
    return parser


def main(argv: list[str]) -> int:
    """Run the command. The exit status is 1 if the generator or the method raises an error."""
    arguments = _parser().parse_args(argv)

    from threadpoolctl import threadpool_limits

    from tvcd.experiments.execution.recheck import difference
    from tvcd.experiments.execution.replay import find_trial
    from tvcd.experiments.execution.trial import Trial, draw
    from tvcd.experiments.storage.rows import UNFINISHED, Row, name_row
    from tvcd.text import fill, printable

    key = {name: getattr(arguments, name) for name in Row._fields[:5]}
    stored = find_trial(arguments.folder, arguments.job, key)
    out = sys.stderr if arguments.output == "-" else sys.stdout
    print(printable(name_row(stored.row.key)), file=out)
    print(
        printable(f"stored: {stored.row.outcome} {stored.row.error}".strip()), file=out, flush=True
    )
    with plain_warnings():
        batch, function, task = stored.load()
        try:
            sample, order = draw(batch, task.trial)
        except (Exception, SystemExit) as error:
            return _show(error, debug=arguments.pdb)
        if arguments.output:
            write_series(sample, order.tolist(), arguments.output, force=arguments.force)
        trial = Trial(batch, function, sample, order)
        try:
            with threadpool_limits(1):
                finding, seconds = trial.alone(task)
            row = trial.reply(task, finding, seconds).row
        except (Exception, SystemExit, KeyboardInterrupt) as error:
            return _show(error, debug=arguments.pdb)
    reason = fill(finding.reason, trial.names())
    print(printable(f"now: {row.outcome} in {seconds:g} s. {reason}".strip()), file=out)
    if stored.row.outcome not in UNFINISHED:
        print(printable(difference(stored.row, row) or "It agrees with the stored row."), file=out)
    return 0


def _show(error: BaseException, *, debug: bool) -> int:
    """Ctrl-C comes here too, since its traceback tells where a method hangs."""
    traceback.print_exception(error)
    if debug:
        import pdb

        pdb.post_mortem(error.__traceback__)
    if isinstance(error, KeyboardInterrupt):
        raise error
    return FAILED
