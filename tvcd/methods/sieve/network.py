"""The scorer's neural network, written once for NumPy and for PyTorch.

It keeps a state for each ordered pair of series. In each round, a pair hears from its reverse, from
the other pairs at its two ends, and from the paths between them through a third series. Nothing
depends on the series' order, so permuting them permutes the answer.
"""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

import numpy as np

Array = Any
"""A NumPy array, or a PyTorch tensor in training."""

NONE, FORWARD, BACKWARD, BOTH, SHARED = range(5)
"""How series i and j can be related. `SHARED` is a hidden driver of both, with no direct link."""
_POOLED, _PATHS = 24, 8


def direct(relations: Array) -> Array:
    """From (..., relations) probabilities, that of a direct link in either direction or both."""
    return relations[..., FORWARD] + relations[..., BACKWARD] + relations[..., BOTH]


def shapes(of_pair: int, of_series: int, width: int, rounds: int) -> dict[str, tuple[int, ...]]:
    """The shape of each array of weights, for so many statistics of a pair and of a series."""
    found: dict[str, tuple[int, ...]] = {}
    for layer in ("in", *map(str, range(rounds))):
        heard, ends = (of_pair, of_series) if layer == "in" else (width, 3 * _POOLED)
        sizes = {"pair": heard, "reverse": heard, "cause": ends, "effect": ends}
        found |= {f"{name} {layer}": (size, width) for name, size in sizes.items()}
        found[f"bias {layer}"] = (width,)
        if layer != "in":
            found |= {f"pool {layer}": (width, _POOLED), f"legs {layer}": (width, 2 * _PATHS)}
            found |= {f"paths {layer}": (_PATHS, width), f"mix {layer}": (width, width)}
    return found | {"out": (width, 4), "bias out": (4,)}


def forward(
    weights: Mapping[str, Array], pairs: Array, series: Array, xp: Any = np
) -> tuple[Array, Array]:
    """Log odds from standardised statistics, with the functions of the array library `xp`.

    Parameters
    ----------
    pairs : (graphs, ordered pairs, statistics)
        By cause and then by effect, without a series and itself.
    series : (graphs, series, statistics)

    Returns
    -------
    relations : (graphs, ordered pairs, 5)
        Of each relation against `NONE`.
    drifting : (graphs,)
        That the graph follows the paper's model.
    """
    (graphs, count), width = series.shape[:2], len(weights["bias in"])
    effects, reverse, square = map(xp.asarray, _places(count))

    def relu(values: Array) -> Array:
        return np.maximum(values, 0) if xp is np else values.relu()

    def times(values: Array, name: str) -> Array:
        flat = values.reshape(-1, values.shape[-1]) @ weights[name]
        return flat.reshape(*values.shape[:-1], -1)

    def take(values: Array, places: Array) -> Array:
        return values.take(places, 1) if xp is np else values.index_select(1, places)

    def by_cause(values: Array) -> Array:
        return values.reshape(graphs, count, count - 1, -1)

    def gathered(of_pairs: Array, of_series: Array, layer: str) -> Array:
        """The sum of what a pair, its reverse, its cause and its effect each give."""
        total = times(of_pairs, f"pair {layer}") + take(
            times(of_pairs, f"reverse {layer}"), reverse
        )
        total = by_cause(total + take(times(of_series, f"effect {layer}"), effects))
        total = total + (times(of_series, f"cause {layer}") + weights[f"bias {layer}"])[:, :, None]
        return total.reshape(graphs, -1, width)

    state = relu(gathered(pairs, series, "in"))
    for layer in [name.removeprefix("mix ") for name in weights if name.startswith("mix ")]:
        pooled = by_cause(relu(times(state, f"pool {layer}")))
        largest = xp.amax(pooled, 2)
        typical = largest.sum(1)[:, None] / count + 0 * largest
        ends = xp.concatenate([largest, xp.log1p(pooled.sum(2)), typical], -1)
        inner = gathered(state, ends, layer)
        if count > 2:
            # A series has no leg to itself, so its place holds zeros.
            legs = relu(times(state, f"legs {layer}"))
            legs = take(xp.concatenate([legs, 0 * legs[:, :1]], 1), square)
            legs = xp.moveaxis(legs.reshape(graphs, count, count, -1), 3, 1)
            paths = (legs[:, :_PATHS] @ legs[:, _PATHS:].swapaxes(2, 3)).reshape(graphs, _PATHS, -1)
            paths = paths.swapaxes(1, 2)[:, square < len(effects)]
            inner = inner + times(xp.log1p(paths), f"paths {layer}")
        state = state + times(relu(inner), f"mix {layer}")
    out = times(state, "out") + weights["bias out"]
    back = take(out, reverse)
    either = out + back
    relations = [0 * out[..., 0], out[..., 0], back[..., 0], either[..., 1], either[..., 2]]
    return xp.stack(relations, -1), out[..., 3].mean(1)


@lru_cache(maxsize=32)
def _places(count: int) -> tuple[Array, Array, Array]:
    """Each ordered pair's effect and its reverse, and the pair in each cell of a square."""
    causes, effects = np.nonzero(~np.eye(count, dtype=bool))
    square = np.full((count, count), len(causes))
    square[causes, effects] = range(len(causes))
    return effects, square[effects, causes], square.ravel()
