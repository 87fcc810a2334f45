"""A method's answer with the variables' names, and the ways to show and export it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, TypeVar

import numpy as np

from tvcd.contract import BoolArray, Finding, Fit, FloatArray, Statistic, Verdict
from tvcd.text import fill

if TYPE_CHECKING:
    import networkx as nx
    import pandas as pd
    from matplotlib.figure import Figure

__all__ = ["Result"]

_Record = TypeVar("_Record", Finding, Fit)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Result:
    """What `tvcd.discover` found, with its evidence. Its arrays are read-only copies.

    Attributes
    ----------
    finding
        The method's own answer, by column number.
    variables
        The names of the columns.
    values : (time, variables)
        The series that the method saw.
    method
        The method's name.
    settings
        The options used, and over them what the method chose from the data.
    time
        The time of each row, if the data had a time axis.
    notices
        What was done to the data before the method saw them.
    """

    finding: Finding
    variables: tuple[str, ...]
    values: FloatArray
    method: str
    settings: Mapping[str, object] = field(default_factory=dict)
    time: "pd.Index | None" = None
    notices: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        fits = tuple(_with_read_only_arrays(fit) for fit in self.finding.fits)
        frozen = {
            "finding": _with_read_only_arrays(replace(self.finding, fits=fits)),
            "variables": tuple(self.variables),
            "values": _read_only(self.values),
            "settings": MappingProxyType({**self.settings, **self.finding.settings}),
            "notices": tuple(self.notices),
        }
        for name, value in frozen.items():
            object.__setattr__(self, name, value)

    def __getstate__(self) -> dict[str, Any]:
        # A mapping proxy cannot be pickled.
        return {**vars(self), "settings": dict(self.settings)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self.__post_init__()

    @property
    def verdict(self) -> Verdict:
        """One of "directed" (there is an edge), "independent" and "undecided"."""
        return self.finding.verdict

    @property
    def kind(self) -> str:
        """A stable key for the reason, such as ``"time_order"``."""
        return self.finding.kind

    @property
    def reason(self) -> str:
        """Why, in one plain sentence."""
        return fill(self.finding.reason, self.variables)

    @property
    def adjacency(self) -> BoolArray:
        """``adjacency[i, j]`` is true when i -> j. Shape (variables, variables)."""
        return self.finding.adjacency

    @property
    def edges(self) -> list[tuple[str, str]]:
        """The oriented edges, as (cause, effect)."""
        return [(self.variables[i], self.variables[j]) for i, j in np.argwhere(self.adjacency)]

    @property
    def unoriented(self) -> list[tuple[str, str]]:
        """Linked pairs that the data did not orient."""
        return [(self.variables[i], self.variables[j]) for i, j in self.finding.unoriented]

    @property
    def unplaced(self) -> list[str]:
        """Variables that a network procedure could not place in the graph."""
        return [self.variables[i] for i in self.finding.unplaced]

    @property
    def caveats(self) -> list[str]:
        """Sentences that qualify the answer."""
        return [fill(caveat, self.variables) for caveat in self.finding.caveats]

    @property
    def statistics(self) -> tuple[Statistic, ...]:
        """The evidence. Each `cause` and `effect` is a position in `variables`."""
        return tuple(
            replace(statistic, meaning=fill(statistic.meaning, self.variables))
            for statistic in self.finding.statistics
        )

    @property
    def fits(self) -> tuple[Fit, ...]:
        """The filters and residuals. Each `cause` and `effect` is a position in `variables`."""
        return self.finding.fits

    def summary(self) -> str:
        """The verdict, then the reason, the evidence and any caveat, as plain text."""
        from tvcd.explain.summary import summarise

        return summarise(self)

    def plot(self) -> "Figure":
        """Draw the series, the filters and the residuals, and the graph of a network.

        The figure belongs to pyplot, so ``plt.show()`` shows it and ``plt.close(figure)`` frees it.
        """
        from tvcd.explain.plots import plot_result

        return plot_result(self)

    def to_dict(self) -> dict[str, Any]:
        """The answer and its evidence as strict JSON values, without the series and filters."""
        from tvcd.explain.export import as_dict

        return as_dict(self)

    def to_frame(self) -> "pd.DataFrame":
        """One row per direction that is linked or has evidence.

        The columns are `cause`, `effect`, `edge`, `unoriented`, `order` and one per statistic.
        """
        from tvcd.explain.export import as_frame

        return as_frame(self)

    def to_networkx(self) -> "nx.DiGraph":
        """Every variable as a node, and every oriented edge with its statistics.

        Unoriented links are listed in ``graph.graph["unoriented"]``, since they are not edges.
        """
        from tvcd.explain.export import as_graph

        return as_graph(self)

    def to_html(self) -> str:
        """A self-contained page with the summary and the plots."""
        from tvcd.explain.page import render_page

        return render_page([self])

    def _repr_html_(self) -> str:
        from tvcd.explain.page import render_card

        return render_card(self)

    def __str__(self) -> str:
        return self.summary()

    def __repr__(self) -> str:
        return f"Result(method={self.method!r}, verdict={self.verdict!r}, edges={self.edges!r})"


def _read_only(array: np.ndarray) -> np.ndarray:
    copy = np.array(array)
    copy.flags.writeable = False
    return copy


def _with_read_only_arrays(record: _Record) -> _Record:
    values = {item.name: getattr(record, item.name) for item in fields(record)}
    arrays: dict[str, Any] = {
        name: _read_only(value) for name, value in values.items() if isinstance(value, np.ndarray)
    }
    return replace(record, **arrays)
