"""Algorithm 3 and Procedure 2 as the paper prints them."""

from collections.abc import Callable
from itertools import combinations

import numpy as np

from tvcd.methods.spectral.network import Placement, min_stationary
from tvcd.methods.spectral.options import Options
from tvcd.methods.spectral.series import Row, Series, at_best_order, pair_spectra
from tvcd.numerics.filters import TimeVaryingFilter, estimate_filter
from tvcd.numerics.stationarity import PsrTest, psr_test

# The paper's "u = 1, ..., 3", read as the lags 0 to 2 that its filters have.
_THRESHOLD_LAGS = 3
_MAX_EXHAUSTIVE = 6


def printed_search(series: Series, options: Options) -> list[Placement]:
    """Place nodes one by one, with a separate filter from each placed node's noise."""
    level = options.stationarity_alpha
    waiting = {node: Placement(node, row) for node, row in enumerate(series.rows)}
    filters: dict[int, dict[int, TimeVaryingFilter]] = {node: {} for node in waiting}
    residuals = series.rows.copy()
    placed = []
    while waiting:
        newest = min_stationary({node: psr_test(waiting[node].noise) for node in waiting}, level)
        if newest is None:
            break
        source = waiting.pop(newest)
        placed.append(source)
        # The filters from nodes that were placed earlier would come out as before.
        for node in waiting:
            fitted = _ancestor_filter(series, source, node, options)
            if fitted is not None:
                filters[node][newest] = fitted
                residuals[node] -= fitted.apply(source.noise)
        best = min_stationary({node: psr_test(residuals[node]) for node in waiting}, level)
        if best is not None:
            noise, ancestors = residuals[best].copy(), filters[best]
            fits = tuple(
                series.fit(parent, best, fitted.times, fitted.coefficients, noise)
                for parent in _select_parents(series, best, ancestors, options)
                for fitted in [ancestors[parent]]
            )
            waiting[best] = Placement(best, noise, fits)
    return placed


def _ancestor_filter(
    series: Series, source: Placement, node: int, options: Options
) -> TimeVaryingFilter | None:
    """The filter from a placed node's noise to `node`, if `node` depends on that noise."""
    x, y = source.noise.astype(np.float32), series.rows[node].astype(np.float32)
    if options.ancestor_test == "hsic" and options.independence_p(x, y) >= options.alpha:
        return None
    fitted = estimate_filter(pair_spectra(x, y, options.window))
    if options.ancestor_test == "threshold":
        means = fitted.coefficients[:, :_THRESHOLD_LAGS].mean(axis=0)
        gain = series.scales[node] / series.scales[source.node]
        if gain * np.abs(means).max() < options.threshold:
            return None
    return at_best_order(fitted, x, y, options)


def _select_parents(
    series: Series, node: int, ancestors: dict[int, TimeVaryingFilter], options: Options
) -> tuple[int, ...]:
    """Procedure 2: the ancestors whose filtered series leave the most stationary remainder."""
    effects = {other: fitted.apply(series.rows[other]) for other, fitted in ancestors.items()}

    def test(subset: tuple[int, ...]) -> PsrTest:
        remainder: Row = series.rows[node] - sum(effects[other] for other in subset)
        return psr_test(remainder)

    candidates = tuple(ancestors)
    if len(candidates) <= _MAX_EXHAUSTIVE:
        sizes = range(len(candidates) + 1)
        tests = {part: test(part) for size in sizes for part in combinations(candidates, size)}
    else:
        tests = _greedy_tests(candidates, test)
    parents = min_stationary(tests, options.stationarity_alpha) or ()
    return candidates if options.fallback and not parents else parents


def _greedy_tests(
    candidates: tuple[int, ...], test: Callable[[tuple[int, ...]], PsrTest]
) -> dict[tuple[int, ...], PsrTest]:
    """The subsets met on growing one by the member that lowers S_T most: n^2 in place of 2^n."""
    chosen: tuple[int, ...] = ()
    tests = {chosen: test(chosen)}
    for _ in candidates:
        grown = [(*chosen, other) for other in candidates if other not in chosen]
        tests |= {subset: test(subset) for subset in grown}
        chosen = min(grown, key=lambda subset: tests[subset].time)
    return tests
