"""Directions that the shape of a graph gives to links within one row.

If a - c - b is a chain or a fork, the correlation of a and b is the product of those along the way.
If both drive c, a collider, it can be nil. The scorer sees that product only dimly, so it is
tested here, as the PC algorithm does.
"""

import numpy as np

from tvcd.contract import BoolArray, FloatArray, IntArray
from tvcd.methods.sieve.evidence.table import Table
from tvcd.methods.sieve.network import BACKWARD, FORWARD, direct

_CLEAR = 5.0
"""The z-score that a product needs before its absence counts."""
_NEAR = 0.25
"""A correlation matches a value if it is within this share of the product."""
SHAPE_ODDS = 20.0
"""By how much the graph's shape raises the odds of a direction."""


def find_arrows(relations: FloatArray, table: Table) -> BoolArray:
    """The directions that colliders imply, among the links that are likelier than not."""
    if table.count == 2:
        return np.zeros((2, 2), bool)
    root = np.exp(table.of_series["time_order/rows rows"][0] / 2)
    scores = np.sinh(table.of_pairs["time_order/rows correlation, long"])
    # The product is no guide along a link whose gain drifts.
    steady = np.sinh(table.of_pairs["steady_noise/same-time waves slow"]) < _CLEAR
    linked = direct(relations) > 0.5
    return implied_arrows(linked, table.square(scores / root), table.square(steady), root)


def favouring(relations: FloatArray, arrows: BoolArray) -> FloatArray:
    """(cause, effect, relations) probabilities, with higher odds on the directions of `arrows`."""
    if not arrows.any():
        return relations
    odds = np.where(arrows, SHAPE_ODDS, 1)
    one_way = relations[..., [FORWARD, BACKWARD]]
    tilted = one_way * np.stack([odds, odds.T], axis=-1)
    relations = relations.copy()
    totals = one_way.sum(axis=-1) / (tilted.sum(axis=-1) + 1e-300)
    relations[..., [FORWARD, BACKWARD]] = tilted * totals[..., None]
    return relations


def implied_arrows(
    linked: BoolArray, correlations: FloatArray, steady: BoolArray, root: float
) -> BoolArray:
    """The links into a collider, and those that carry on from one.

    `correlations` are those of the series' shocks, and `root` is the root of their number of rows.
    """
    a, c, b = paths = open_paths(linked, linked & steady, linked & steady)
    product, found = correlations[a, c] * correlations[c, b], correlations[a, b]
    margin = np.where(np.abs(product) * root > _CLEAR, _NEAR * np.abs(product), 0)
    arrows, collides = np.zeros_like(linked), np.abs(found) < margin
    arrows[a[collides], c[collides]] = True
    return carried_on(arrows, paths[:, np.abs(found - product) < margin])


def open_paths(linked: BoolArray, first: BoolArray, second: BoolArray) -> IntArray:
    """The (3, paths) nodes of each a - c - b with these legs, where a and b are not `linked`."""
    a, c = np.nonzero(first)
    leg, b = np.nonzero(second[c] & ~(linked | np.eye(len(linked), dtype=bool))[a])
    return np.array([a[leg], c[leg], b])


def carried_on(arrows: BoolArray, paths: IntArray) -> BoolArray:
    """`arrows`, and c -> b wherever a -> c starts one of the `paths`, which are no colliders.

    This is Meek's first rule.
    """
    arrows, (a, c, b) = arrows.copy(), paths
    while (onward := arrows[a, c] & ~arrows[c, b] & ~arrows[b, c]).any():
        arrows[c[onward], b[onward]] = True
    return arrows
