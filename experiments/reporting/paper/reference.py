"""The settings and reference values that Du and Xiang print. Nothing here was measured by tvcd."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from tvcd.experiments.reporting.statistics.tally import (
    GRAPH_OUTCOMES,
    PAIR_OUTCOMES,
    Tally,
    as_text,
)

UNDECIDED_KINDS = ("kind:both_dependent", "kind:both_stationary", "kind:both_nonstationary")
NOISES = ("gaussian", "uniform", "student")
FORMS = ("structural", "reduced")
PLOTTED_WINDOWS = (64, 128, 256)
"""Those of Experiment 1's five windows that Figure 1 shows."""

_FIRST_ORDER: dict[str, object] = {
    "length": 2048,
    "time_scale": 200,
    "amplitude": 0.5,
    "noise_sd": 25,
    "cause_sd": 100,
    "bump_centre": 0.5,
    "bump_width": 0.2,
}
PARAMETERS: dict[str, dict[str, object]] = {
    "paper.first_order": _FIRST_ORDER,
    "paper.triangle": _FIRST_ORDER,
    "paper.high_order": {
        "length": 2048,
        "noise": "stationary",
        "min_order": 1,
        "max_order": 5,
        "decay": 1.5,
        "min_gain": 0.05,
        "max_gain": 0.2,
        "cause_sd": 100,
        "noise_sd": 25,
        "uniform_bound": 30,
        "student_scale": 15,
        "student_dof": 5,
    },
    "paper.network": {
        "length": 2048,
        "min_nodes": 2,
        "max_nodes": 5,
        "edge_probability": 0.6,
        "order": 2,
        "min_gain": 0.5,
        "max_gain": 2,
        "min_variance": 5,
        "max_variance": 10,
    },
    "real.gas_furnace": {},
    "real.old_faithful": {},
    "real.santa_fe": {"start": 1999, "length": 2048},
}
"""The paper's data, by their function in tvcd.experiments.sources."""


@dataclass(frozen=True)
class Setup:
    """One experiment of the paper.

    Attributes
    ----------
    source
        The key of its data in `PARAMETERS`.
    trials
        The paper's count in each cell, if it states one.
    varied
        The parameters and options that the experiment itself varies.
    spectral
        The options that the paper states for it, beyond `_SPECTRAL`.
    baselines
        The options that the paper states for the compared methods.
    """

    source: str
    trials: int | None
    varied: tuple[str, ...]
    spectral: Mapping[str, object] = field(default_factory=dict)
    baselines: Mapping[str, object] = field(default_factory=dict)


def _real_setup(source: str, *varied: str, **spectral: object) -> Setup:
    options = {"stationarity_alpha": 0.05, "detrend": True, **spectral}
    varied += ("option.window", "option.criterion")
    return Setup(f"real.{source}", 1, varied, options, {"max_lag": 10})


SETUPS = {
    "exp1": Setup("paper.first_order", 100, ("data.time_scale", "option.window")),
    "exp1_snr": Setup("paper.first_order", 100, ("data.noise_sd",)),
    "exp2": Setup("paper.high_order", 1000, ("option.stationarity_alpha",)),
    "exp3": Setup("paper.high_order", 1000, ("data.noise",), {"noise": "modulated"}),
    "exp4": Setup("paper.triangle", 100, ("data.vertex",)),
    "exp5": Setup(
        "paper.network",
        None,
        ("data.form", "option.stationarity_alpha", "option.threshold"),
        {"procedure": "network"},
    ),
    "exp6": _real_setup("gas_furnace"),
    "exp7": _real_setup("old_faithful", "data.version"),
    "exp8": _real_setup("santa_fe", rule="independence"),
}

# Only what the paper fixes. Under an option that it leaves open, its values still apply.
_SPECTRAL = {
    "window": 128,
    "alpha": 0.05,
    "noise": "stationary",
    "criterion": "bic",
    "independence": "auto",
    "rule": "full",
    "procedure": "auto",
    "ancestor_test": "threshold",
    "threshold": 0.15,
}
BASELINES = ("granger", "lingam", "timino", "tcm")


@dataclass(frozen=True)
class Reference:
    """What the paper prints for one method, at the settings in `where`."""

    experiment: str
    method: str
    where: Mapping[str, object]
    values: Mapping[str, Any]


def _rates(experiment: str, method: str, where: Mapping[str, object], *rates: float) -> Reference:
    outcomes = GRAPH_OUTCOMES if experiment == "exp5" else PAIR_OUTCOMES + UNDECIDED_KINDS
    return Reference(experiment, method, where, dict(zip(outcomes, rates, strict=False)))


def _network(alpha: float, threshold: float, *rates: float) -> Reference:
    where = {"option.stationarity_alpha": alpha, "option.threshold": threshold}
    # The corrected procedure is tvcd's, so the paper has no value for it.
    return _rates("exp5", "spectral", where | {"option.variant": "printed"}, *rates)


def _real(experiment: str, forward: float, backward: float, *outcomes: str) -> list[Reference]:
    where: dict[str, object] = {"data.version": "selected"} if experiment == "exp7" else {}
    values = {"outcome": "right", "p_forward": forward, "p_backward": backward}
    return [
        Reference(experiment, "spectral", where | {"option.window": 64}, values),
        *(
            Reference(experiment, method, where, {"outcome": outcome})
            for method, outcome in zip(BASELINES, outcomes, strict=True)
        ),
    ]


REFERENCES = [
    # Table I, where "undecided" is the sum of its three kinds, and the text above it.
    _rates("exp2", "spectral", {"option.stationarity_alpha": 0.01}, 84.1, 0.6, 15.3, 11.7, 1, 2.6),
    _rates(
        "exp2", "spectral", {"option.stationarity_alpha": 0.05}, 82.8, 0.9, 16.3, 10.8, 0.4, 5.1
    ),
    _rates("exp2", "granger", {}, 41, 2.8),
    _rates("exp2", "lingam", {}, 69, 31),
    # Table II.
    _rates("exp3", "spectral", {"data.noise": "gaussian"}, 84.1, 0.7, 15.2),
    _rates("exp3", "spectral", {"data.noise": "uniform"}, 84.2, 0.7, 15.1),
    _rates("exp3", "spectral", {"data.noise": "student"}, 80.8, 0.3, 18.9),
    _rates("exp3", "lingam", {"data.noise": "gaussian"}, 64.4, 35.6, 0),
    _rates("exp3", "lingam", {"data.noise": "uniform"}, 66.1, 33.9, 0),
    _rates("exp3", "lingam", {"data.noise": "student"}, 70.7, 29.3, 0),
    _rates("exp3", "granger", {"data.noise": "gaussian"}, 39.2, 2.5, 58.3),
    _rates("exp3", "granger", {"data.noise": "uniform"}, 29.9, 4.4, 65.7),
    _rates("exp3", "granger", {"data.noise": "student"}, 30.9, 3.5, 65.6),
    # Table III.
    _rates("exp4", "spectral", {"data.vertex": 0}, 33, 4),
    _rates("exp4", "spectral", {"data.vertex": 0.125}, 89, 2),
    _rates("exp4", "spectral", {"data.vertex": 0.25}, 86, 2),
    _rates("exp4", "spectral", {"data.vertex": 0.375}, 86, 2),
    _rates("exp4", "spectral", {"data.vertex": 0.5}, 87, 3),
    # Tables IV and V.
    _network(0.01, 0.15, 91.6, 5.4, 3.0),
    _network(0.05, 0.15, 81.7, 14.2, 4.1),
    _network(0.05, 0.1, 74.7, 14.2, 11.1),
    _network(0.05, 0.125, 77.2, 16.5, 6.3),
    _network(0.05, 0.175, 82.6, 13.6, 3.8),
    _rates("exp5", "granger", {}, 32.4, 14.1, 53.5),
    _rates("exp5", "lingam", {}, 13.0, 9.5, 77.5),
    # The text of Experiments 6-8: both p-values, then the outcome of each of BASELINES.
    *_real("exp6", 0.0895, 5.511e-11, "right", "wrong", "right", "undecided"),
    *_real("exp7", 0.0777, 9.364e-10, "wrong", "right", "right", "undecided"),
    *_real("exp8", 0.0610, 0.004, "right", "wrong", "undecided", "undecided"),
]


def is_from_paper(tally: Tally) -> bool:
    """Whether `tally` belongs to one of the paper's experiments, at whatever settings."""
    return tally.experiment in SETUPS and tally.config.get("group") == "paper"


def departures(tally: Tally) -> list[str]:
    """The settings of `tally` that are not the paper's, such as ``data.length=512``."""
    setup = SETUPS[tally.experiment]
    source = tally.record.data.target
    if source != f"tvcd.experiments.sources.{setup.source}":
        return [f"data={source}"]
    expected = {f"data.{name}": value for name, value in PARAMETERS[setup.source].items()}
    if tally.method == "spectral":
        options = _SPECTRAL | dict(setup.spectral)
        expected |= {f"option.{name}": value for name, value in options.items()}
    elif tally.method in BASELINES:
        expected |= {f"option.{name}": value for name, value in setup.baselines.items()}
    return [
        f"{key.replace('option.', f'method.{tally.method}.')}={as_text(value)}"
        for key, value in _settings(tally).items()
        if key not in setup.varied and value != expected.get(key, value)
    ]


def select(
    tallies: Sequence[Tally], experiment: str, method: str, where: Mapping[str, object]
) -> list[Tally]:
    """The tallies that ran at the paper's settings, with those in `where`."""
    return [
        tally
        for tally in tallies
        if (tally.experiment, tally.method) == (experiment, method)
        and is_from_paper(tally)
        and all(_settings(tally).get(key) == value for key, value in where.items())
        and not departures(tally)
    ]


def paper_values(tally: Tally) -> Mapping[str, Any]:
    """What the paper prints for the settings of `tally`. Empty if it did not run them."""
    for reference in REFERENCES:
        if select([tally], reference.experiment, reference.method, reference.where):
            return reference.values
    return {}


def _settings(tally: Tally) -> dict[str, object]:
    options = tally.options
    if options.get("stationarity_alpha", 0) is None:
        options["stationarity_alpha"] = options.get("alpha")
    return {
        **{f"data.{name}": value for name, value in tally.data.items()},
        **{f"option.{name}": value for name, value in options.items()},
    }
