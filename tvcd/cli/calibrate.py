"""``tvcd calibrate``: check the scorer of `sieve` on fresh draws of the simulator."""

from pathlib import Path
from tempfile import TemporaryDirectory

from tvcd.cli import train
from tvcd.cli.configured import command_parser
from tvcd.errors import InputError

EXAMPLES = """\
  tvcd calibrate                                       check the weights in use
  tvcd calibrate --weights runs/training/weights.npz   check newly trained ones
"""
_SEED = 1
"""Training uses another, so these draws are new to the scorer."""
_PAIRS, _GRAPHS = 3000, 800


def main(argv: list[str]) -> int:
    """Print how reliable the probabilities are, and what each kind of evidence adds."""
    parser = command_parser(
        "calibrate",
        "Check sieve's scorer on made-up series that it has not seen. It takes a few minutes.",
        EXAMPLES,
    )
    parser.add_argument("--weights", type=Path, metavar="FILE", help="from 'tvcd train'")
    parser.add_argument("--write", action="store_true", help="run 'tvcd train --write' first")
    parser.add_argument(
        "--output",
        type=Path,
        metavar="DIR",
        help="only write this run folder's held_out.csv, for scripts that read it: sieve is fitted "
        "on no real series, so its ordinary rows on them are held out",
    )
    flags = parser.parse_args(argv)
    if flags.write:
        train.main(["--write"])
    if flags.output:
        print(_write_held_out(flags.output))
    else:
        _print_checks(flags.weights)
    return 0


def _print_checks(weights: Path | None) -> None:
    from tvcd.experiments.training import checks, examples
    from tvcd.methods.sieve.scorer import WEIGHTS_FILE, Scorer

    try:
        scorer = Scorer.load(weights or WEIGHTS_FILE)
    except (OSError, ValueError) as error:
        raise InputError(f"{weights} is not a file that 'tvcd train' wrote: {error}") from error
    shards = examples.plan_shards(_PAIRS, _GRAPHS)
    with TemporaryDirectory() as folder:
        examples.make_missing(shards, _SEED, Path(folder), -1, lambda _: None)
        drawn = examples.load_shards(shards, Path(folder))
    tables = {
        "Stated probability against the share of edges that are true": checks.reliability(
            checks.edges_of(scorer, drawn)
        ),
        "F1, with each kind of evidence hidden in turn": checks.worth_of_kinds(scorer, drawn),
    }
    for title, table in tables.items():
        print(f"{title}:\n{table.to_string(float_format='{:.3f}'.format)}\n")


def _write_held_out(folder: Path) -> Path:
    from tvcd.experiments.storage import read_run, write_held_out

    rows = read_run(folder).rows
    rows = rows[(rows["method"] == "sieve") & rows["experiment"].str.startswith("field")]
    if rows.empty:
        raise InputError(
            f"{folder} has no field experiment. Run 'tvcd run experiment=field' first."
        )
    # The weights of the sieve before edge scores were fitted on these very series.
    if rows["auroc"].isna().all() and not set(rows["experiment"]).isdisjoint({"field"}):
        raise InputError(
            f"The rows of sieve in {folder} come from weights that were fitted on the same series. "
            "Replace them first, with 'tvcd run experiment=field recompute=true'."
        )
    return write_held_out(folder, rows)
