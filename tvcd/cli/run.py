"""``tvcd run``: one experiment, or a sweep of it, from config to stored rows."""

from tvcd.cli.completion import complete
from tvcd.cli.configured import add_run_arguments, config_parser, plain_warnings, run_overrides

EXAMPLES = """\
  tvcd run experiment=exp2 trials=100 'methods=[spectral,granger]' seed=0 output=runs/exp2
  tvcd run experiment=exp2 data.noise_sd=50 method.spectral.window=64 output=runs/noisy
  tvcd run --multirun experiment=exp2 trials=100 data.length=512,1024 output=runs/lengths
  tvcd run experiment=folder data.folder=my_benchmark
"""

_INFO = ("all", "config", "defaults", "defaults-tree", "plugins", "searchpath")


def main(argv: list[str]) -> int:
    """Run the command. Failed trials are rows, so they do not change the exit status."""
    description = "Run an experiment into OUTPUT/trials.csv. The same command again resumes it."
    parser = config_parser("run", description, EXAMPLES)
    add_run_arguments(parser)
    parser.add_argument("-m", "--multirun", action="store_true", help="sweep each KEY=A,B,...")
    parser.add_argument(
        "-c", "--cfg", choices=["job", "hydra", "all"], help="print the config, defaults included"
    )
    parser.add_argument("-p", "--package", metavar="KEY", help="with --cfg, only this part of it")
    parser.add_argument("--resolve", action="store_true", help="accepted, as --cfg always resolves")
    parser.add_argument("--list", action="store_true", help="list the configs and their options")
    parser.add_argument(
        "-i", "--info", nargs="?", const="all", choices=_INFO, help="print Hydra's own account"
    )
    parser.add_argument(
        "-sc",
        "--shell-completion",
        metavar="install=SHELL",
        help='for tab completion, run: eval "$(tvcd run -sc install=bash)"',
    )
    arguments = parser.parse_intermixed_args(argv)
    overrides = run_overrides(arguments)
    if arguments.shell_completion:
        return complete(arguments.shell_completion)

    from tvcd.experiments.planning.compose import open_composer
    from tvcd.experiments.planning.listing import config_text, options_text

    with plain_warnings(), open_composer(arguments.config_dir) as composer:
        if arguments.list:
            print(options_text(composer), end="")
        elif arguments.cfg:
            print(config_text(composer, overrides, arguments.cfg, arguments.package), end="")
        elif arguments.info:
            composer.print_info(arguments.info, overrides)
        else:
            from tvcd.experiments.execution.progress import note
            from tvcd.experiments.execution.sweep import run_command

            folder = run_command(composer, overrides, multirun=arguments.multirun)
            note(f"done. For tables and figures: tvcd report {folder}")
    return 0
