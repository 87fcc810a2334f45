"""What `tvcd.discover` returns: an `Answer`, with the views of `tvcd.explain` as its methods.

The views that draw are imported on use, since matplotlib and the templates are slow to load.
"""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from tvcd.answer import Answer
from tvcd.explain.export import as_dict, as_frame, as_graph
from tvcd.explain.summary import summarise

if TYPE_CHECKING:
    import networkx as nx
    import pandas as pd
    from matplotlib.figure import Figure

__all__ = ["Result"]


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class Result(Answer):
    """What `tvcd.discover` found, and the ways to show and export it.

    It is frozen, and has the attributes of `tvcd.answer.Answer`, such as `verdict`, `edges` and
    `links`.
    """

    def summary(self, *, verbose: bool = False) -> str:
        """What was found, how surely and why, as plain text. `verbose` adds the statistics."""
        return summarise(self, verbose=verbose)

    def plot(self, *, verbose: bool = False) -> "Figure":
        """Draw a network's graph, each link's response, and the series.

        `verbose` adds the filters and residuals, which a method without responses always shows.
        The figure belongs to pyplot, so ``plt.show()`` shows it and ``plt.close(figure)`` frees it.
        """
        from tvcd.explain.plots import plot_result

        return plot_result(self, verbose=verbose)

    def to_dict(self) -> dict[str, Any]:
        """The answer and its evidence as strict JSON values, without the series and curves."""
        return as_dict(self)

    def to_frame(self) -> "pd.DataFrame":
        """One row per direction that is linked or has evidence.

        The columns are `cause`, `effect`, `edge`, `unoriented`, `order` and one per statistic. If
        the method gives them, `confidence`, `delay` and `gain` follow, with their intervals' ends.
        """
        return as_frame(self)

    def to_networkx(self) -> "nx.DiGraph":
        """Every variable as a node, and every oriented edge with the numbers of `to_frame`.

        Unoriented links are listed in ``graph.graph["unoriented"]``, since they are not edges, and
        ``graph.graph["links"]`` has all links, as `to_dict` gives them.
        """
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
