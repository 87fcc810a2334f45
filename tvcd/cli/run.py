"""``tvcd run``: one experiment, or a sweep of it, from config to stored rows."""

from tvcd.cli.configured import add_run_arguments, config_parser, plain_warnings, run_overrides

EXAMPLES = """\
  tvcd run experiment=exp2 trials=100 'methods=[spectral,granger]' seed=0 output=runs/exp2
  tvcd run experiment=exp2 data.noise_sd=50 method.spectral.window=64 output=runs/noisy
  tvcd run --multirun experiment=exp2 trials=100 data.length=512,1024 output=runs/lengths
  tvcd run experiment=folder data.folder=my_benchmark
"""


def main(argv: list[str]) -> int:
    """Run the command. Failed trials are rows, so they do not change the exit status."""
    description = "Run an experiment into OUTPUT/trials.csv. The same command again resumes it."
    parser = config_parser("run", description, EXAMPLES)
    add_run_arguments(parser)
    parser.add_argument("-m", "--multirun", action="store_true", help="sweep each KEY=A,B,...")
    parser.add_argument("--cfg", choices=["job"], help="print the resolved config and stop")
    parser.add_argument("--list", action="store_true", help="list the configs and stop")
    arguments = parser.parse_intermixed_args(argv)
    overrides = run_overrides(arguments)

    from omegaconf import OmegaConf

    from tvcd.errors import InputError
    from tvcd.experiments.execution.progress import note
    from tvcd.experiments.execution.runner import run_configs
    from tvcd.experiments.execution.sweep import run_sweep
    from tvcd.experiments.planning.compose import open_composer

    with plain_warnings(), open_composer(arguments.config_dir) as composer:
        if arguments.list:
            for group in ("experiment", "data", "method", "engine"):
                print(f"{group}: {', '.join(composer.choices(group))}")
            return 0
        if arguments.cfg:
            print(OmegaConf.to_yaml(composer.compose(overrides)), end="")
            return 0
        if arguments.multirun:
            folder = run_sweep(composer, overrides)
        elif any(line.lstrip("+").startswith("hydra/launcher=") for line in overrides):
            raise InputError("A launcher takes the jobs of a multirun. Add --multirun.")
        else:
            folder = run_configs([composer.compose(overrides)])
    note(f"done. For tables and figures: tvcd report {folder}")
    return 0
