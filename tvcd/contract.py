"""What every method takes and returns.

A method is a function ``run(values, *, option=default, ...) -> Finding``. `values` is a finite
float array of shape (time, variables) with at least two columns. The method sees no names and no
truth, and refers to variables by column number. It raises `InputError` for a bad option or a
series that is too short for it.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

import numpy as np
from numpy.typing import NDArray

FloatArray = NDArray[np.float64]
IntArray = NDArray[np.intp]
BoolArray = NDArray[np.bool_]
Verdict = Literal["directed", "independent", "undecided"]

MAX_FILTER_TIMES = 4096
"""A `Fit` holds its filter at no more times than this, so that long series stay small."""


@dataclass(frozen=True)
class Statistic:
    """One number of evidence.

    Attributes
    ----------
    name
        A stable key, such as ``"independence_p"``. The names of p-values end in ``_p``.
    value
        The number.
    meaning
        What it measures, as a short phrase. ``{0}``, ``{1}``, ... stand for variables.
    cause, effect
        The columns of the candidate direction that it belongs to, if any.
    """

    name: str
    value: float
    meaning: str
    cause: int | None = None
    effect: int | None = None


@dataclass(frozen=True, eq=False)
class Fit:
    """The filter from one column to another, in the data's own units.

    The model is ``effect[t] = sum_u d_t(u) cause[t - u] + noise[t]``.

    Attributes
    ----------
    cause, effect
        Column numbers. For a pair, methods keep the fit of the rejected direction too.
    times : (m,)
        The rows at which the filter is given.
    lags : (k,)
        The lags u, ascending.
    coefficients : (m, k)
        The filter d_t(u).
    residuals : (time,)
        The effect's estimated noise, NaN on the rows where there is no estimate.
    lower, upper : (m, k), optional
        Pointwise 95% confidence bands.
    """

    cause: int
    effect: int
    times: IntArray
    lags: IntArray
    coefficients: FloatArray
    residuals: FloatArray
    lower: FloatArray | None = None
    upper: FloatArray | None = None

    @property
    def order(self) -> int:
        """The largest lag, p."""
        return int(self.lags[-1])


@dataclass(frozen=True, eq=False)
class Finding:
    """A method's answer, by column number.

    Attributes
    ----------
    adjacency : (variables, variables)
        ``adjacency[i, j]`` is true when i -> j. Oriented edges only.
    kind
        A stable key for the reason, such as ``"time_order"`` or ``"both_dependent"``.
        ``"independent"`` makes the verdict of an empty graph "independent", not "undecided".
    reason
        Why, in one plain sentence. ``{0}``, ``{1}``, ... stand for variables.
    unoriented
        Linked pairs ``(i, j)``, i < j, that the data did not orient.
    unplaced
        Columns that a network procedure could not place in the graph.
    statistics, fits
        The evidence.
    caveats
        Sentences that qualify the answer, with the same placeholders as `reason`.
    settings
        What the method chose from the data, as plain numbers, strings and lists.
    """

    adjacency: BoolArray
    kind: str
    reason: str
    unoriented: tuple[tuple[int, int], ...] = ()
    unplaced: tuple[int, ...] = ()
    statistics: tuple[Statistic, ...] = ()
    fits: tuple[Fit, ...] = ()
    caveats: tuple[str, ...] = ()
    settings: Mapping[str, object] = field(default_factory=dict)

    @property
    def verdict(self) -> Verdict:
        """One of "directed" (there is an edge), "independent" and "undecided"."""
        if self.adjacency.any():
            return "directed"
        return "independent" if self.kind == "independent" else "undecided"


def adjacency_of(n_variables: int, *edges: tuple[int, int]) -> BoolArray:
    """The adjacency matrix with the given (cause, effect) edges."""
    adjacency = np.zeros((n_variables, n_variables), dtype=bool)
    for edge in edges:
        adjacency[edge] = True
    return adjacency


def filter_times(start: int, stop: int) -> IntArray:
    """The rows of ``range(start, stop)`` at which a `Fit` keeps its filter."""
    return np.arange(start, stop, -(-(stop - start) // MAX_FILTER_TIMES))
