"""The effect's own slow drift, which every description allows for.

Without it, two series that both trend get the ratio of their trends as a gain. The drift is a
cubic spline in the position within a recording, shared by all recordings. Where there are several,
each also has a polynomial of its own.
"""

from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import pairwise

import numpy as np
from numpy.polynomial.legendre import legvander
from scipy.linalg import blas

from tvcd.contract import FloatArray
from tvcd.methods.sieve.fit.panel import Panel, Term, less_levels, typical_length
from tvcd.methods.sieve.fit.selection import cholesky, finest_level, solved
from tvcd.numerics.splines import evaluate, nested_basis

CUBIC = 4
"""The number of shapes that are always fitted: a level, a slope and two bends."""
_LEVEL = 4
_OWN_SLOPE, _OWN_CUBIC = 60, 150
"""From these many rows, each of several recordings has its own slope, and its own cubic."""
_SLOPED = 0.4
"""Shorter ones get a slope too if lines explain this share of a cause's variance within them."""
_WAVY = 0.1
"""The share of a series' movements about its cubic from which rougher shapes are offered."""
_FEW_STEPS = 4
_JUMP, _STILL = 0.2, 0.02
"""A step is this share of the largest move, and steps leave at most that share of the variance."""
_GRID = 512
_KEPT_ROWS = 20_000
"""The shapes of longer records take too much memory to keep for the next one."""


class Trend:
    """The drift that is allowed for in an equation, with knots to at least `level`.

    `nodes` are the effect and then its causes.

    Attributes
    ----------
    shapes : (shapes, rows)
        The shared spline's orthonormal basis on the fitted rows, from smooth to rough. The rougher
        ones are on offer only if some series moves along them.
    least, n_own
        How many of the `shapes` are always fitted, and how many parameters `less_own` spends.
    stepped
        Whether the causes only make a few steps, as in a test. A slow answer to a step looks like a
        bend, so then only a slope is always fitted.
    slow : (nodes, nodes)
        The products of the series' cubic trends, over those of their norms.
    """

    def __init__(self, panel: Panel, nodes: Sequence[int], level: int = 0) -> None:
        self._edges = [0, *panel.breaks, panel.n]
        self._lengths = [stop - start for start, stop in pairwise(self._edges)]
        self._typical = typical_length(np.array(self._lengths))
        self._level = min(max(level, _LEVEL), finest_level(self._typical))
        lines = np.array(panel.columns([Term(node, 0) for node in nodes]))
        lines -= lines.sum(axis=1, keepdims=True) / panel.n
        lines /= np.sqrt(np.vecdot(lines, lines))[:, None] + 1e-300
        self._own, rest = 0, lines
        if panel.breaks:
            self._own = 2
            rest = self.less_own(lines, np.ones(panel.n))
            left = np.vecdot(rest[1:], rest[1:])
            slope = self._typical >= _OWN_SLOPE or bool(left.min() < 1 - _SLOPED)
            self._own = CUBIC if self._typical >= _OWN_CUBIC else 1 + slope
            rest = self.less_own(lines, np.ones(panel.n))
        self.least, self.n_own = CUBIC - self._own, sum(min(n, self._own) for n in self._lengths)
        build = _kept_shapes if panel.n <= _KEPT_ROWS else _shapes
        shapes = build(tuple(self._lengths), self._level)[self._own :]
        parts = rest.dot(shapes.T)
        cubic, rough = parts[:, : self.least], parts[:, self.least :]
        movements = rest.dot(rest.T) - cubic.dot(cubic.T)
        self.slow = lines.dot(lines.T) - movements
        wavy = (np.vecdot(rough, rough) > _WAVY * movements.diagonal()).any()
        self.shapes = shapes if wavy or level else shapes[: self.least].copy()
        self.stepped = all(_is_stepped(line, _FEW_STEPS * len(self._lengths)) for line in lines[1:])
        if self.stepped:
            self.least = max(2 - self._own, 0)

    def less_own(self, lines: FloatArray, weights: FloatArray) -> FloatArray:
        """(lines, rows) values less each recording's own polynomial, by weighted least squares."""
        if not self._own:
            return lines
        rest, ridge = lines.copy(), 1e-9 * weights.mean() * np.eye(self._own)
        for start, stop in pairwise(self._edges):
            powers = _powers(stop - start, self._own)
            weighted = powers.T * weights[start:stop]
            part = rest[:, start:stop]
            part -= part @ np.linalg.solve(weighted @ powers + ridge, weighted).T @ powers.T
        return rest

    def movements(self, columns: Sequence[FloatArray]) -> FloatArray:
        """The `columns` less all the drift that is on offer, as (columns, rows)."""
        lines = self.less_own(np.array(columns), np.ones(len(columns[0])))
        if not len(self.shapes):
            return lines
        parts = self.shapes.dot(lines.T)
        return blas.dgemm(-1.0, self.shapes.T, parts, 1.0, lines.T, overwrite_c=True).T

    def overlaps(self, size: int, n_lags: int) -> FloatArray:
        """By lag, the sum of that subdiagonal of the projection on the drift with `size` shapes."""
        table, lags = _overlaps(self._level), np.arange(n_lags)

        def of(curve: FloatArray, length: int) -> FloatArray:
            return np.interp(lags * (_GRID / length), np.arange(_GRID), curve, right=0)

        total = of(table[self._own + size] - table[self._own], self._typical)
        if self._own:
            for length, count in zip(*np.unique(self._lengths, return_counts=True), strict=True):
                total += count * of(table[self._own], length)
        return total


def _is_stepped(line: FloatArray, most: int) -> bool:
    """Whether a `line` of norm 1 is level between at most so many jumps, but for a little noise."""
    moves = np.abs(line[1:] - line[:-1])
    starts = np.flatnonzero(moves > _JUMP * moves.max()) + 1
    if len(starts) > most:
        return False
    rest = less_levels(line, np.diff([0, *starts, len(line)]))
    return bool(rest.dot(rest) < _STILL)


def _shapes(lengths: tuple[int, ...], level: int) -> FloatArray:
    """The nested basis along each recording, made orthonormal in place."""
    pieces = {n: evaluate(nested_basis(level).T, n, level) for n in set(lengths)}
    shapes = np.hstack([pieces[n] for n in lengths]) if len(lengths) > 1 else pieces[lengths[0]]
    return solved(cholesky(shapes.dot(shapes.T)), shapes)


_kept_shapes = lru_cache(maxsize=4)(_shapes)


@lru_cache(maxsize=256)
def _powers(length: int, size: int) -> FloatArray:
    return np.asarray(legvander(np.linspace(-1, 1, length), size - 1), float)


@cache
def _overlaps(level: int) -> FloatArray:
    """Row k holds the sum of the first k shapes' autocorrelations, on a grid of any recording."""
    spectra = np.fft.rfft(_shapes((_GRID,), level), 2 * _GRID)
    each = np.fft.irfft(np.abs(spectra) ** 2)[:, :_GRID]
    return np.vstack([np.zeros(_GRID), each.cumsum(axis=0)])
