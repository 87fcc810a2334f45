"""``tvcd reproduce``: every experiment into one folder, then the report."""

import argparse
from collections.abc import Collection

from tvcd.cli.configured import add_run_arguments, config_parser, plain_warnings, run_overrides
from tvcd.errors import InputError
from tvcd.options import suggest

EXAMPLES = """\
  tvcd reproduce --quick
  tvcd reproduce --output results
  tvcd reproduce --output results --recheck --recompute
  tvcd reproduce --output results --verify
  tvcd reproduce --experiments exp2,exp3 --methods sieve,spectral engine.workers=4
"""


def _parser() -> argparse.ArgumentParser:
    description = "Run every experiment, then write the report. The same command again resumes."
    parser = config_parser("reproduce", description, EXAMPLES)
    add_run_arguments(parser)
    parser.add_argument("--quick", action="store_true", help="a few trials of each experiment")
    parser.add_argument(
        "--output", metavar="DIR", help="default: runs/reproduce, or runs/quick with --quick"
    )
    parser.add_argument("--experiments", type=_names, metavar="A,B", help="only these experiments")
    parser.add_argument(
        "--methods", type=_names, metavar="A,B", help="only these of each experiment's methods"
    )
    parser.add_argument(
        "--verify",
        action="store_true",
        help="write nothing: recompute a sample of the stored rows, and exit 1 if they differ",
    )
    return parser


def _names(text: str) -> list[str]:
    return list(dict.fromkeys(name.strip() for name in text.split(",")))


def _check_methods(names: list[str], known: Collection[str]) -> None:
    for name in names:
        if name not in known:
            raise InputError(
                f"None of these experiments runs a method {name!r}.{suggest(name, known)} "
                f"They run: {', '.join(known)}."
            )


def main(argv: list[str]) -> int:
    """Run the command, and print the path of the report's page."""
    arguments = _parser().parse_intermixed_args(argv)
    output = arguments.output or ("runs/quick" if arguments.quick else "runs/reproduce")
    given = run_overrides(arguments)
    overrides = [f"output={output}", f"quick={arguments.quick}", *given]

    from tvcd.experiments.execution.runner import run_configs, verify_configs
    from tvcd.experiments.planning.compose import open_composer, reproduced_experiments

    with plain_warnings(), open_composer(arguments.config_dir) as composer:
        names = arguments.experiments or reproduced_experiments()
        configs = [composer.compose([*overrides, f"experiment={name}"]) for name in names]
        if configs[0]["prune"] and (arguments.methods or configs[0]["quick"]):
            raise InputError("With --methods or --quick, --prune would delete every other row.")
        if arguments.methods:
            known = {method: None for config in configs for method in config["methods"]}
            _check_methods(arguments.methods, known)
            for config in configs:
                config["methods"] = [m for m in config["methods"] if m in arguments.methods]
            configs = [config for config in configs if config["methods"]]
        composer.warn_of_idle(given, {name for config in configs for name in config["methods"]})
        if arguments.verify:
            return 0 if verify_configs(configs) else 1
        folder = run_configs(configs, complete=not arguments.experiments)

    from tvcd.experiments.reporting import write_report

    print(write_report(folder))
    return 0
