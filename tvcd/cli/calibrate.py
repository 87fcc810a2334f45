"""``tvcd calibrate``: refit the weights of `sieve`'s witnesses, and score them out of family."""

import json
from pathlib import Path

from tvcd.cli.configured import command_parser
from tvcd.errors import InputError

EXAMPLES = """\
  tvcd calibrate                    print the weights, and what each witness adds
  tvcd calibrate --write            make them the weights of sieve
  tvcd calibrate --output results   add the out-of-family rows to a run, for its report
"""


def main(argv: list[str]) -> int:
    """Fit the weights, print them with each witness's worth, and store what was asked for."""
    parser = command_parser(
        "calibrate",
        "Fit the weights of sieve's witnesses on generators and the catalogue.\n"
        "It needs the catalogue's files ('tvcd data fetch'), and takes about a minute.",
        EXAMPLES,
    )
    parser.add_argument("--write", action="store_true", help="replace sieve's weights.json")
    parser.add_argument(
        "--output", type=Path, metavar="DIR", help="write held_out.csv into this run folder"
    )
    arguments = parser.parse_args(argv)

    from threadpoolctl import threadpool_limits

    from tvcd.experiments.calibration.examples import gather_examples, null_limits
    from tvcd.experiments.calibration.held_out import held_out_rows, summarise
    from tvcd.experiments.calibration.weights import fit_weights, rules_without
    from tvcd.experiments.storage import read_run, write_held_out
    from tvcd.methods.sieve.decision import WEIGHTS_FILE, fitted_weights
    from tvcd.methods.sieve.witnesses import WITNESSES

    experiments = read_run(arguments.output).experiments if arguments.output else {}
    seeds = [each.config["seed"] for name, each in experiments.items() if name.startswith("field")]
    if arguments.output and not seeds:
        raise InputError(
            f"{arguments.output} has no field experiment. Run 'tvcd run experiment=field' first."
        )
    with threadpool_limits(1):
        examples = gather_examples()
        weights = fit_weights(examples, WITNESSES)
        print(f"fitted: {weights}\nin use: {fitted_weights()}")
        print(f"95% of unlinked pairs stay within: {null_limits()}\n")
        rules = {f"without {left}": [w for w in WITNESSES if w != left] for left in WITNESSES}
        rules = {"all witnesses": [*WITNESSES], **rules}
        _print_table({name: summarise(examples, kept) for name, kept in rules.items()})
        if arguments.write:
            WEIGHTS_FILE.write_text(json.dumps(weights, indent=2) + "\n")
        if arguments.output:
            rows = list(held_out_rows(rules_without(examples), seeds[0]))
            print(write_held_out(arguments.output, rows))
    return 0


def _print_table(rows: dict[str, dict[str, float]]) -> None:
    import pandas as pd

    print("The first four columns are of the catalogue's pairs, each scored out of family.")
    print(pd.DataFrame(rows).T.to_string(float_format="{:.3g}".format))
