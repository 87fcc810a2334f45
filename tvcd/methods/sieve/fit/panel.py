"""The series as regressors: lagged, filtered, and cut to the rows that equations fit."""

from dataclasses import dataclass, field

import numpy as np

from tvcd.contract import FloatArray
from tvcd.methods.sieve.fit.selection import Prices

_ONE = np.ones(1)


@dataclass(frozen=True, eq=False)
class Term:
    """The regressor ``sum_i taps[i] * series[source][t - lag - i]``; no source is the intercept."""

    source: int | None
    lag: int
    taps: FloatArray = field(default_factory=lambda: _ONE)


class Panel:
    """Standardised series (variables, time), and the rows after `order` that equations fit."""

    def __init__(self, series: FloatArray, order: int, max_lag: int) -> None:
        self.series, self.order = series, order
        self.n = series.shape[1] - order
        self.prices = Prices(self.n)
        self._padding = max_lag + 3 * order
        self._padded = np.pad(series, ((0, 0), (self._padding, 0)), mode="edge")

    def present(self, source: int) -> FloatArray:
        """A series on the fitted rows."""
        return self.series[source, self.order :]

    def past(self, source: int) -> list[FloatArray]:
        """A series at lags 1 to `order`."""
        return self.columns([Term(source, lag + 1) for lag in range(self.order)])

    def trend(self) -> list[FloatArray]:
        """A basis for a slow trend, such as a single year's seasons."""
        return list(np.polynomial.legendre.legvander(np.linspace(-1, 1, self.n), 5).T)

    def columns(self, terms: list[Term]) -> list[FloatArray]:
        """Each term's values on the fitted rows. Terms with the same taps share one filtering."""
        filtered: dict[tuple[int, int], FloatArray] = {}
        columns = []
        for term in terms:
            if term.source is None:
                columns.append(np.broadcast_to(1.0, self.n))
                continue
            series, key = self._padded[term.source], (term.source, id(term.taps))
            if key not in filtered:
                filtered[key] = series if term.taps is _ONE else np.convolve(series, term.taps)
            first = self._padding + self.order - term.lag
            columns.append(filtered[key][first : first + self.n])
        return columns
