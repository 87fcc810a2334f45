"""What every method takes and returns.

A method is a function ``run(values, *, option=default, ...) -> Finding``. `values` is a finite
float array of shape (time, variables) with at least two columns. The method sees no names and no
truth, and refers to variables by column number. It raises `InputError` for a bad option or a
series that is too short for it.

A method may also be told more, by naming these parameters before the ``*``:

``breaks: Sequence[int] = ()``
    The rows, ascending, at which a new recording starts. No lag may cross one, and each recording
    has its own level. A method without this parameter is given the longest recording alone by
    `tvcd.discover`, and all of them joined end to end in an experiment.
``exogenous: Sequence[int] = ()``
    The columns that no other column drives.
``describe_links: bool = True``
    False where the caller has no use for fits and responses, so that they may be left out. An
    experiment passes that after each case's first trial, unless it has true lags to score.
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
class Curve:
    """Values at the points `at`, with a pointwise 95% band. All have the same shape (points,)."""

    at: IntArray
    values: FloatArray
    lower: FloatArray
    upper: FloatArray


@dataclass(frozen=True, eq=False)
class Response:
    """How late and how much an effect follows its cause, in rows and in the data's own units.

    Attributes
    ----------
    delay, delay_interval
        The lag of the largest response, and the first and last lag that could be it, at 95%.
    gain, gain_interval
        The effect's total change for one unit of the cause, averaged over time, and its 95%
        interval.
    step
        By lag, the effect's change after the cause rises by one unit and stays, averaged over time.
    over_time
        By row, the gain.
    drifts
        Whether the filter changes over time.
    settles
        Whether `step` levels off within the lags searched. If not, `gain` is the change so far.
    """

    delay: int
    delay_interval: tuple[int, int]
    gain: float
    gain_interval: tuple[float, float]
    step: Curve
    over_time: Curve
    drifts: bool
    settles: bool = True


@dataclass(frozen=True, eq=False)
class Lean:
    """One link between two columns, in its likelier direction.

    Attributes
    ----------
    cause, effect
        Column numbers. The link is oriented if the adjacency has this edge.
    confidence
        From 0.5 to 1: the chance that this direction is right, if one drives the other.
    kind, reason
        What oriented the link or kept it back: a stable key, and one plain sentence in which
        ``{0}``, ``{1}``, ... stand for variables.
    shared_driver
        Whether a driver of both could explain the link.
    response
        Its delay and size.
    probability
        The chance that the direct link from `cause` to `effect` exists.
    curved
        Whether the effect follows the cause along a curve, which a gain sums up only roughly.
    """

    cause: int
    effect: int
    confidence: float | None = None
    kind: str = ""
    reason: str = ""
    shared_driver: bool = False
    response: Response | None = None
    probability: float | None = None
    curved: bool = False


@dataclass(frozen=True, eq=False)
class Finding:
    """A method's answer, by column number.

    Attributes
    ----------
    adjacency : (variables, variables)
        ``adjacency[i, j]`` is true when i -> j. Oriented edges only. In a graph, a two-way link is
        two edges. 0 and 1 may stand for false and true, and the diagonal is ignored.
    kind
        A stable key for the reason, such as ``"time_order"`` or ``"both_dependent"``.
        ``"independent"`` makes the verdict of an empty graph "independent", not "undecided". So
        does leaving the kind out, unless a link is unoriented or a column is unplaced.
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
    leans
        What is known of each link, oriented or not. A link of `adjacency` or `unoriented` needs no
        entry.
    score
        For two columns: positive for 0 -> 1, negative for 1 -> 0, and further from 0 when surer.
        It is given whatever the verdict, and swapping the columns changes its sign. Scores of
        different methods are not comparable.
    edge_scores : (variables, variables) or (lags, variables, variables)
        Larger where i -> j is likelier, whether or not it is in `adjacency`. Scores by lag start at
        lag 0: an edge's score is then its largest, and its delay is the lag of that score. NaN
        ranks last, and the diagonal is ignored.
    scores_are_probabilities
        Whether each edge's score is the chance that it exists. A report then checks that claim.

    Examples
    --------
    >>> scores = np.array([[0.0, 0.9], [0.1, 0.0]])
    >>> Finding(scores > 0.5, edge_scores=scores).verdict
    'directed'
    """

    adjacency: BoolArray
    kind: str = "unstated"
    reason: str = "The method gives no reason."
    unoriented: tuple[tuple[int, int], ...] = ()
    unplaced: tuple[int, ...] = ()
    statistics: tuple[Statistic, ...] = ()
    fits: tuple[Fit, ...] = ()
    caveats: tuple[str, ...] = ()
    settings: Mapping[str, object] = field(default_factory=dict)
    leans: tuple[Lean, ...] = ()
    score: float | None = None
    edge_scores: FloatArray | None = None
    scores_are_probabilities: bool = False

    @property
    def verdict(self) -> Verdict:
        """One of "directed" (there is an edge), "independent" and "undecided"."""
        if self.adjacency.any():
            return "directed"
        is_plain = self.kind == "unstated" and not len(self.unoriented) and not len(self.unplaced)
        return "independent" if is_plain or self.kind == "independent" else "undecided"


def adjacency_of(n_variables: int, *edges: tuple[int, int]) -> BoolArray:
    """The adjacency matrix with the given (cause, effect) edges.

    Examples
    --------
    >>> adjacency_of(2, (0, 1)).tolist()
    [[False, True], [False, False]]
    """
    adjacency = np.zeros((n_variables, n_variables), dtype=bool)
    for edge in edges:
        adjacency[edge] = True
    return adjacency


def best_scores(edge_scores: FloatArray) -> FloatArray:
    """One score for each edge: its largest, if `edge_scores` are by lag."""
    return edge_scores if edge_scores.ndim == 2 else np.fmax.reduce(edge_scores)


def best_lags(edge_scores: FloatArray | None, edges: BoolArray) -> dict[tuple[int, int], int]:
    """The lag at which each of `edges` first has its largest score. Empty without scores by lag."""
    if edge_scores is None or edge_scores.ndim == 2:
        return {}
    is_best = edge_scores == best_scores(edge_scores)
    lags = is_best.argmax(axis=0)
    return {(i, j): int(lags[i, j]) for i, j in np.argwhere(edges & is_best.any(axis=0)).tolist()}


def filter_times(start: int, stop: int) -> IntArray:
    """The rows of ``range(start, stop)`` at which a `Fit` keeps its filter.

    Examples
    --------
    >>> filter_times(2, 5).tolist()
    [2, 3, 4]
    """
    return np.arange(start, stop, -(-(stop - start) // MAX_FILTER_TIMES))
