"""Drawing a network."""

from typing import TYPE_CHECKING

import networkx as nx
import numpy as np
from matplotlib.figure import FigureBase
from matplotlib.patches import FancyArrowPatch

from tvcd.explain.style import BLACK, BLUE, GREY
from tvcd.text import plot_text

if TYPE_CHECKING:
    from tvcd.result import Result


def draw_graph(figure: FigureBase, result: "Result") -> None:
    """Draw the variables on a circle, causes first and clockwise from the top.

    On a circle no straight edge can pass through a node, however dense the graph.
    """
    n = len(result.variables)
    angles = np.empty(n)
    angles[_causal_order(result)] = np.pi / 2 - 2 * np.pi * (np.arange(n) + 0.5) / n
    points = np.column_stack([np.cos(angles), np.sin(angles)])
    axes = figure.subplots()
    axes.set(xlim=(-1.3, 1.3), ylim=(-1.2, 1.2), aspect="equal")
    axes.set_axis_off()

    def link(i: int, j: int, arrow: str, colour: str, dashes: str) -> None:
        patch = FancyArrowPatch(
            tuple(points[i]),
            tuple(points[j]),
            arrowstyle=arrow,
            color=colour,
            linestyle=dashes,
            linewidth=1.5 if n <= 12 else 0.9,
            mutation_scale=16 if n <= 12 else 11,
            shrinkA=7,
            shrinkB=7,
        )
        axes.add_patch(patch)

    for i, j in np.argwhere(result.adjacency):
        link(i, j, "-|>", BLUE, "-")
    for i, j in result.finding.unoriented:
        link(i, j, "-", GREY, "--")
    faces = ["white" if i in result.finding.unplaced else BLACK for i in range(n)]
    axes.scatter(points[:, 0], points[:, 1], s=70, c=faces, edgecolors=BLACK, zorder=3)
    for name, (x, y) in zip(result.variables, points, strict=True):
        # Crowded labels point away from the centre, where they cannot overlap.
        rotation = (np.degrees(np.arctan2(y, x)) + 90) % 180 - 90 if n > 12 else 0
        axes.text(
            1.09 * x,
            1.09 * y,
            plot_text(name, 30 if n <= 12 else 18),
            ha="center" if abs(x) < 0.01 and not rotation else "left" if x > 0 else "right",
            va="top" if y < -0.99 and not rotation else "center",
            rotation=rotation,
            rotation_mode="anchor",
        )


def _causal_order(result: "Result") -> list[int]:
    # Some baselines return cycles, which the condensation makes single nodes.
    groups = nx.condensation(nx.from_numpy_array(result.adjacency, create_using=nx.DiGraph))
    members = {group: sorted(groups.nodes[group]["members"]) for group in groups}
    order = nx.lexicographical_topological_sort(groups, key=lambda group: members[group][0])
    return [column for group in order for column in members[group]]
