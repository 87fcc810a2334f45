"""Time-varying filters from several inputs at once, by local least squares.

The ratio of spectra does not extend to several inputs: each frequency has only K = 5 tapers to fit
them with. Here every coefficient is a quadratic in time on each block of two windows. A constant
would not do, since its error is multiplied by the input, which deep in a graph is many times
the noise.
"""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.polynomial.legendre import legvander

from tvcd.contract import FloatArray, IntArray, filter_times
from tvcd.numerics.spectra import windows

_TERMS = 3
_OWN_LAGS = 2
_BATCH_ENTRIES = 2**19


@dataclass(frozen=True, eq=False)
class JointFit:
    """Filters of one order from each input to a target.

    Attributes
    ----------
    times : (m,)
    coefficients : (m, lags, inputs)
    residuals : (time,)
    """

    times: IntArray
    coefficients: FloatArray
    residuals: FloatArray


class Blocks:
    """A division of `length` rows into equal blocks of about two windows, and the fits on it."""

    def __init__(self, length: int, window: int) -> None:
        count = max(1, round(length / (2 * window)))
        self.length = length
        self.size = -(-length // count)
        # Neighbours share a row when the blocks do not divide the series.
        self._starts = np.linspace(0, length - self.size, count).round().astype(np.intp)
        self._basis = legvander(np.linspace(-1, 1, self.size), _TERMS - 1).T
        self._longest_lag = max(8, window // 16)

    def max_order(self, n_inputs: int) -> int:
        """The longest lag to try: at most half of a block's rows go to parameters. -1 if none."""
        return min(self._longest_lag, self.size // (2 * _TERMS * max(1, n_inputs)) - 1)

    def scores(self, inputs: FloatArray, target: FloatArray) -> FloatArray:
        """A block's mean AIC at each order. (BIC, paid in every block, loses weak parents.)

        The target's own last values are fitted too, or autocorrelated noise would make any input
        look useful.
        `inputs` is (inputs, time) and may have no rows; `target` is (time,).
        """
        order = self.max_order(len(inputs))
        per_lag = _TERMS * len(inputs)
        parameters = per_lag * np.arange(1, order + 2)
        logs = np.zeros(order + 1)
        for _, design in self._designs(inputs, target, order, _OWN_LAGS):
            # The last row of the Cholesky factor splits the target's sum of squares by column.
            shares = np.linalg.cholesky(_gram(design))[:, -1] ** 2
            remaining = np.cumsum(shares[:, ::-1], axis=1)[:, ::-1]
            logs += np.log(remaining[:, _OWN_LAGS + parameters]).sum(axis=0)
        return self.size * logs / len(self._starts) + 2 * parameters

    def fit(self, inputs: FloatArray, target: FloatArray, order: int) -> JointFit:
        """The filters from `inputs` (inputs, time) to `target` (time,) at lags 0 to `order`."""
        residuals = np.empty(self.length)
        solutions = []
        for starts, design in self._designs(inputs, target, order):
            gram = _gram(design)
            solution = np.linalg.solve(gram[:, :-1, :-1], gram[:, :-1, -1:])
            rows = starts[:, None] + np.arange(self.size)
            residuals[rows] = design[:, -1] - (solution.mT @ design[:, :-1])[:, 0]
            solutions.append(solution.reshape(len(starts), order + 1, len(inputs), _TERMS))
        times = filter_times(0, self.length)[::4]
        blocks = np.searchsorted(self._starts, times, side="right") - 1
        basis = self._basis[:, times - self._starts[blocks]]
        coefficients = np.einsum("tuik,kt->tui", np.concatenate(solutions)[blocks], basis)
        return JointFit(times, coefficients, residuals)

    def _designs(
        self, inputs: FloatArray, target: FloatArray, order: int, own_lags: int = 0
    ) -> Iterator[tuple[IntArray, FloatArray]]:
        """Batches of (blocks, columns, rows).

        The columns are the target's past, the inputs by lag, input and power of time, and the
        target.
        """
        own = windows(np.concatenate([np.zeros(own_lags), target]), self.size)
        padded = np.concatenate([np.zeros((len(inputs), order)), inputs], axis=1)
        stretches = windows(padded, self.size).swapaxes(0, 1)
        columns = (order + 1) * len(inputs) * _TERMS
        step = max(1, _BATCH_ENTRIES // ((columns + 1) * self.size))
        for first in range(0, len(self._starts), step):
            starts = self._starts[first : first + step]
            lagged = stretches[starts[:, None] + np.arange(order, -1, -1)]
            lagged = lagged.reshape(len(starts), columns // _TERMS, self.size)
            design = np.empty((len(starts), own_lags + columns + 1, self.size))
            design[:, :own_lags] = own[starts[:, None] + np.arange(own_lags)]
            for power, curve in enumerate(self._basis):
                np.multiply(lagged, curve, out=design[:, own_lags + power : -1 : _TERMS])
            design[:, -1] = own[starts + own_lags]
            yield starts, design


def _gram(design: FloatArray) -> FloatArray:
    gram = design @ design.mT
    # A slight ridge lets a block in which an input is constant or duplicated be solved.
    diagonal = np.einsum("bii->bi", gram)
    diagonal += 1e-10 * diagonal + 1e-20
    return gram
