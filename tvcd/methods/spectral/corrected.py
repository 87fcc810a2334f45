"""Algorithm 3, corrected: the same order of work, with each node's filters fitted jointly.

The printed procedure fits one filter per ancestor, with all other ancestors acting as noise, and
takes those total effects for direct ones. Here a node is regressed on placed series together, so
the filters are direct effects, and its parents are the inputs that the regression needs.
"""

from dataclasses import dataclass
from functools import cache

import numpy as np

from tvcd.contract import FloatArray
from tvcd.methods.spectral.joint import Blocks
from tvcd.methods.spectral.network import Placement, min_stationary
from tvcd.methods.spectral.options import Options
from tvcd.methods.spectral.series import Series
from tvcd.numerics.stationarity import psr_test


@dataclass(frozen=True)
class _Model:
    inputs: tuple[int, ...]
    order: int
    score: float


def corrected_search(series: Series, options: Options) -> list[Placement]:
    """Place, again and again, the node that the placed ones leave the most stationary."""
    search = _Search(series, options)
    waiting = {node: search.model(node, ()) for node in range(len(series.rows))}
    tests = {node: psr_test(series.rows[node]) for node in waiting}
    # One false rejection ends the search, so the nodes share the level.
    level = options.stationarity_alpha / len(waiting)
    placed: dict[int, Placement] = {}
    while (newest := min_stationary(tests, level)) is not None:
        del tests[newest]
        placed[newest] = search.place(newest, waiting.pop(newest), placed)
        for node, model in waiting.items():
            waiting[node] = search.improve(node, model, list(placed))
            if waiting[node] != model:
                tests[node] = psr_test(search.residuals(node, waiting[node]))
    return list(placed.values())


class _Search:
    def __init__(self, series: Series, options: Options) -> None:
        self.series, self.options = series, options
        self.blocks = Blocks(series.length, options.window)
        self.model = cache(self._model)

    def _model(self, node: int, inputs: tuple[int, ...]) -> _Model:
        return self._best_order(self.series.rows[list(inputs)], node, inputs)

    def _best_order(self, rows: FloatArray, node: int, inputs: tuple[int, ...]) -> _Model:
        if self.blocks.max_order(len(inputs)) < 0:
            return _Model(inputs, 0, np.inf)
        scores = self.blocks.scores(rows, self.series.rows[node])
        return _Model(inputs, int(scores.argmin()), float(scores.min()))

    def residuals(self, node: int, model: _Model) -> FloatArray:
        rows = self.series.rows
        return self.blocks.fit(rows[list(model.inputs)], rows[node], model.order).residuals

    def improve(self, node: int, model: _Model, placed: list[int]) -> _Model:
        """Add the newest placed node if it helps, then add or drop one input while that does."""
        candidates = placed[-1:]
        while True:
            changed = [tuple(sorted({*model.inputs} ^ {other})) for other in candidates]
            best = min((self.model(node, inputs) for inputs in changed), key=lambda m: m.score)
            if best.score >= model.score:
                return model
            model, candidates = best, placed

    def place(self, node: int, model: _Model, placed: dict[int, Placement]) -> Placement:
        rows = self.series.rows
        if not model.inputs:
            return Placement(node, rows[node])
        fitted = self.blocks.fit(rows[list(model.inputs)], rows[node], model.order)
        noises = np.array([placed[other].noise for other in model.inputs], dtype=float)
        is_parent = self._are_ancestors(node, model, noises, float(fitted.residuals.std()))
        if self.options.fallback and not any(is_parent):
            is_parent = [True] * len(is_parent)
        fits = tuple(
            self.series.fit(
                parent, node, fitted.times, fitted.coefficients[..., i], fitted.residuals
            )
            for i, parent in enumerate(model.inputs)
            if is_parent[i]
        )
        # A stationary effect could as well be the root: only nonstationarity orients a link.
        oriented = not psr_test(rows[node]).is_stationary(self.options.stationarity_alpha)
        return Placement(node, fitted.residuals, fits, oriented)

    def _are_ancestors(
        self, node: int, model: _Model, noises: FloatArray, own_spread: float
    ) -> list[bool]:
        """Whether `node` depends on each input's noise. If not, that input only cancels another."""
        options, target = self.options, self.series.rows[node]
        if options.ancestor_test == "hsic":
            return [options.independence_p(noise, target) < options.alpha for noise in noises]
        order = self._best_order(noises, node, model.inputs).order
        means = self.blocks.fit(noises, target, order).coefficients.mean(axis=0)
        # In units of the two noises, so that the threshold does not depend on the data's units.
        sizes = np.abs(means).max(axis=0) * noises.std(axis=1)
        return [bool(size >= options.threshold * own_spread) for size in sizes]
