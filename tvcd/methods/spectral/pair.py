"""Algorithm 1: fit a filter each way, and see which leaves independent, stationary residuals."""

from dataclasses import dataclass

import numpy as np

from tvcd.contract import Finding, Fit, Statistic, adjacency_of
from tvcd.methods.spectral.options import Options
from tvcd.methods.spectral.series import Series, at_best_order, pair_spectra
from tvcd.numerics.filters import TimeVaryingFilter, estimate_filter
from tvcd.numerics.stationarity import PsrTest, psr_test

_UNDECIDED = {
    "both_dependent": "In both directions the residuals depend on the supposed cause, so neither "
    "model fits.",
    "both_independent": "In both directions the residuals pass as independent of the supposed "
    "cause, and their stationarity was not consulted.",
    "both_stationary": "In both directions the residuals pass as independent of the supposed cause "
    "and as {noise}, so nothing tells the directions apart.",
    "both_nonstationary": "In both directions the residuals pass as independent of the supposed "
    "cause, but in neither are they {noise}.",
}
_MANY_WINDOWS = 256
_NOISE_WORDS = {"stationary": "stationary", "modulated": "stationary up to a changing variance"}


@dataclass(frozen=True)
class _Direction:
    fit: Fit
    independence_p: float
    stationarity: PsrTest


def pair_finding(series: Series, options: Options) -> Finding:
    """Test both directions between the two rows of `series`, and decide."""
    directions = [
        _test_direction(series, cause, fitted, options)
        for cause, fitted in enumerate(_both_filters(series, options))
    ]
    kind, cause = decide(
        [direction.independence_p >= options.alpha for direction in directions],
        [_passes(direction.stationarity, options) for direction in directions],
        options.rule,
    )
    return Finding(
        adjacency=adjacency_of(2) if cause is None else adjacency_of(2, (cause, 1 - cause)),
        kind=kind,
        reason=_reason(kind, cause, _NOISE_WORDS[options.noise]),
        statistics=tuple(item for direction in directions for item in _statistics(direction)),
        fits=tuple(direction.fit for direction in directions),
        caveats=_caveats(kind, directions, options),
    )


def decide(independent: list[bool], stationary: list[bool], rule: str) -> tuple[str, int | None]:
    """The kind of outcome and the cause, if any. The lists are indexed by the supposed cause."""
    if independent[0] != independent[1]:
        return "independence", independent.index(True)
    if not independent[0]:
        return "both_dependent", None
    if rule == "independence":
        return "both_independent", None
    if stationary[0] != stationary[1]:
        return "stationarity", stationary.index(True)
    return "both_stationary" if stationary[0] else "both_nonstationary", None


def stationarity_statistics(
    test: PsrTest, subject: str, cause: int | None, effect: int
) -> list[Statistic]:
    """The two p-values of Algorithm 2 as evidence about the residuals called `subject`."""
    return [
        Statistic(
            "ump_p",
            test.interaction_p,
            f"{subject} keep their spectrum's shape",
            cause,
            effect,
        ),
        Statistic("power_p", test.time_p, f"{subject} keep a constant power", cause, effect),
    ]


def _both_filters(series: Series, options: Options) -> list[TimeVaryingFilter]:
    """The filter from each row to the other, from one set of spectra."""
    x, y = series.rows.astype(np.float32)
    spectra = pair_spectra(x, y, options.window)
    return [
        at_best_order(estimate_filter(spectra), x, y, options),
        at_best_order(estimate_filter(spectra.swapped()), y, x, options),
    ]


def _test_direction(
    series: Series, cause: int, fitted: TimeVaryingFilter, options: Options
) -> _Direction:
    effect = 1 - cause
    x, y = series.rows[cause], series.rows[effect]
    rows = fitted.rows
    residuals = np.full(series.length, np.nan)
    residuals[rows] = (y - fitted.apply(x))[rows]
    return _Direction(
        series.fit(
            cause, effect, fitted.times, fitted.coefficients, residuals, fitted.standard_errors
        ),
        options.independence_p(x[rows], residuals[rows]),
        psr_test(residuals[rows]),
    )


def _passes(test: PsrTest, options: Options) -> bool:
    check = test.is_stationary if options.noise == "stationary" else test.is_modulated
    return check(options.stationarity_alpha)


def _reason(kind: str, cause: int | None, noise: str) -> str:
    if cause is None:
        return _UNDECIDED[kind].format(noise=noise)
    source, target = f"{{{cause}}}", f"{{{1 - cause}}}"
    quality = f"independent of {source}" if kind == "independence" else noise
    return (
        f"A time-varying filter from {source} to {target} leaves residuals that pass as {quality}, "
        "while the reverse model fails the same test."
    )


def _statistics(direction: _Direction) -> list[Statistic]:
    cause, effect = direction.fit.cause, direction.fit.effect
    subject = f"the residuals of {{{effect}}}"
    independent = f"{subject} are independent of {{{cause}}}"
    return [
        Statistic("independence_p", direction.independence_p, independent, cause, effect),
        *stationarity_statistics(direction.stationarity, subject, cause, effect),
        Statistic("order", direction.fit.order, "the filter's largest lag", cause, effect),
    ]


def _caveats(kind: str, directions: list[_Direction], options: Options) -> tuple[str, ...]:
    n_windows = len(directions[0].fit.residuals) // options.window
    if kind == "both_dependent" and n_windows > _MANY_WINDOWS:
        return (
            f"With {n_windows} windows, the test can detect the filter's own estimation error. "
            "If the link changes slowly, try a longer window.",
        )
    if kind != "independence":
        return ()
    accepted = max(directions, key=lambda direction: direction.independence_p)
    if _passes(accepted.stationarity, options):
        return ()
    return (
        f"The residuals of {{{accepted.fit.effect}}} are not {_NOISE_WORDS[options.noise]}, which "
        "the model requires: the direction rests on the independence tests alone.",
    )
