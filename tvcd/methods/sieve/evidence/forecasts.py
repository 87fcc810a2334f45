"""What one series' past adds to a forecast of another: Granger's question, asked many ways.

Every answer comes from the views' Gram matrices, with no further pass over the data.
"""

from collections.abc import Mapping, Sequence
from functools import lru_cache

import numpy as np

from tvcd.contract import FloatArray, IntArray
from tvcd.methods.sieve.evidence.nested import Nested
from tvcd.methods.sieve.evidence.table import Table, excess, ordered_pairs
from tvcd.methods.sieve.evidence.views import BENT, BENT_NOW, LAGS, LINES, MEANS, NOW, View

_PAST = LAGS + MEANS + BENT
_PARENTS = 3
"""How many of an effect's likeliest other parents a cause is tested against."""


def measure_forecasts(table: Table, views: Mapping[str, View | None]) -> FloatArray:
    """Add the tests of every view. Returns the first view's (cause, effect) likeliness."""
    present = [view for view in views.values() if view]
    grams = np.array([view.gram for view in present])
    rows = np.array([view.n for view in present], float)[:, None]
    pairs, series = _given_own_past(table, grams, rows)
    pairs |= _given_all(table, grams, rows)
    likeliness = table.square(pairs["all, long"] + pairs["all, bent"] + pairs["past"] / 2 + 99)
    pairs |= _given_parents(table, grams, rows, likeliness) if table.count > 2 else _again(pairs)
    series["rows"] = np.log(rows).repeat(table.count, axis=1)
    # A missing view has zeros for all its statistics.
    places = np.array([view is not None for view in views.values()])
    for found, into in ((pairs, table.of_pairs), (series, table.of_series)):
        stack = np.zeros((len(found), len(views), len(next(iter(found.values()))[0])))
        stack[:, places] = list(found.values())
        into.add(views, dict(zip(found, stack, strict=True)))
    return likeliness[0]


def _places(*parts: tuple[IntArray, Sequence[int]]) -> IntArray:
    """For (..., pairs) series and the lines to take of each, their places: (..., pairs, terms)."""
    return np.concatenate([LINES * nodes[..., None] + lines for nodes, lines in parts], axis=-1)


@lru_cache(maxsize=4)
def _orders(count: int) -> tuple[IntArray, IntArray, IntArray]:
    """The places of the terms in each of the regressions of `_given_own_past`."""
    cause, effect = (ends[None] for ends in ordered_pairs(count))
    own, target, later = (effect, _PAST), (effect, [NOW]), [*LAGS[-2::-1], NOW]
    return (
        _places(own, (cause, [*_PAST, NOW, BENT_NOW]), target),
        _places(own, (cause, [NOW, *LAGS, *MEANS]), target),
        _places((effect, later), (cause, later), (effect, LAGS[-1:])),
    )


def _given_own_past(
    table: Table, grams: FloatArray, rows: FloatArray
) -> tuple[dict[str, FloatArray], dict[str, FloatArray]]:
    """Each pair by itself: forwards, with the same-time value first, and with time reversed."""
    first, orders = len(_PAST), _orders(table.count)
    plain, instant = (Nested(grams, order, rows, first) for order in orders[:2])
    backwards = Nested(grams, orders[2], rows, len(LAGS))
    pairs = {
        "lag 1": plain.signed(first),
        "lag 2": plain.signed(first + 1),
        "lags 3-5": plain.test(first + 2, first + 5),
        "means": plain.test(first + 5, first + 7),
        "past": plain.test(first, first + 7),
        "bent": plain.test(first + 7, first + 10),
        "now": plain.signed(first + 10),
        "bent now": plain.test(first + 11, first + 12),
        "past gain": np.sqrt(plain.gain(first, first + 7).clip(0)),
        "bent gain": np.sqrt(plain.gain(first + 7, first + 10).clip(0)),
        "now gain": np.sqrt(plain.gain(first + 10, first + 11).clip(0)),
        "now first": instant.signed(first),
        "lag 1 after now": instant.signed(first + 1),
        "past after now": instant.test(first + 1, first + 8),
        "backwards": backwards.test(5, 10),
    }
    pairs["net"] = plain.test(first, first + 5) - pairs["backwards"]
    # The first pair that ends in each series has all that its own past explains.
    one = np.array([table.count - 1, *range(table.count - 1)])
    series = {
        "own lag 1": plain.logs[:, one, 1],
        "own lags": plain.gain(1, 5)[:, one],
        "own means": plain.test(5, 7)[:, one],
        "own bent": plain.test(7, 10)[:, one],
    }
    return pairs, series


def _given_all(table: Table, grams: FloatArray, rows: FloatArray) -> dict[str, FloatArray]:
    """Each cause given the past of all series, and given their present too."""
    found = {}
    sets = {"short": LAGS[:1], "long": LAGS + MEANS, "bent": LAGS[:2] + BENT}
    count, nodes, roots = table.count, np.arange(table.count), np.sqrt(rows)[:, None]
    for name, lines in sets.items():
        k, past = len(lines), _places((nodes, lines)).ravel()
        # With few rows for each term, the coefficients are shrunk.
        crowding = len(past) / rows[:, :, None]
        products, own = grams.take(past, 1), np.arange(len(past))
        sides, products = products[..., ::LINES], products.take(past, 2)
        products[:, own, own] += 0.3 * np.maximum(crowding[:, 0] - 0.15, 0) ** 2
        weights, inverse = _solved_and_inverted(products, sides)
        left = grams[:, ::LINES, ::LINES] - sides.mT @ weights
        spreads = np.sqrt(np.maximum(left.diagonal(0, 1, 2), 1e-12))
        blocks = inverse.reshape(-1, count, k, count, k)[:, nodes, :, nodes].swapaxes(0, 1)
        information = np.linalg.inv(blocks) if k > 1 else 1 / blocks
        information *= (rows[:, :, None] * np.maximum(1 - crowding, 0.2))[:, None]
        scaled = (weights / spreads[:, None]).reshape(-1, count, k, count)
        found[f"all, {name}"] = excess((scaled * (information @ scaled)).sum(axis=2), k)
        if name == "bent":
            continue
        correlations = left / (spreads[:, None] * spreads[:, :, None])
        precision, partial = partial_correlations(correlations)
        # Taking out the other series' shocks removes a common factor from the noise.
        sharp = scaled @ (precision / np.sqrt(precision.diagonal(0, 1, 2)[:, None]))[:, None]
        found[f"all and now, {name}"] = excess((sharp * (information @ sharp)).sum(axis=2), k)
        found[f"correlation, {name}"] = np.arcsinh(correlations * roots)
        found[f"partial, {name}"] = np.arcsinh(partial * roots)
        by_lag = weights.reshape(scaled.shape)
        found[f"largest weight, {name}"] = np.arcsinh(30 * by_lag.max(axis=2))
        if k > 1:
            found["summed weights"] = np.arcsinh(30 * by_lag.sum(axis=2))
    return dict(zip(found, table.flat(np.array(list(found.values()))), strict=True))


def _solved_and_inverted(grams: FloatArray, sides: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Each view's least-squares weights for its `sides`, and the inverse of its Gram matrix.

    The inverse times the sides would lose all that is left of an exactly predictable series.
    """
    size, count = sides.shape[1:]
    both = np.empty((len(grams), size, count + size))
    both[..., :count], both[..., count:] = sides, np.eye(size)
    solved = np.asarray(np.linalg.solve(grams, both), float)
    return solved[..., :count], solved[..., count:]


def partial_correlations(correlations: FloatArray) -> tuple[FloatArray, FloatArray]:
    """The slightly shrunk inverses of (..., series, series) correlations, and the partial ones."""
    nodes = np.arange(correlations.shape[-1])
    shrunk = correlations.clip(-1, 1)
    shrunk[..., nodes, nodes] = 1.01
    precision = np.linalg.inv(shrunk)
    precision[..., nodes, nodes] = diagonal = np.abs(precision[..., nodes, nodes]) + 1e-9
    return precision, -precision / np.sqrt(diagonal[..., None] * diagonal[..., None, :])


def _given_parents(
    table: Table, grams: FloatArray, rows: FloatArray, likeliness: FloatArray
) -> dict[str, FloatArray]:
    """Each cause given the effect's likeliest other parents."""
    count = min(_PARENTS, table.count - 2)
    best = np.argsort(-likeliness, axis=1)[:, : count + 1].mT[:, table.effects]
    # The cause itself goes to the back, and is dropped.
    places = np.argsort(best == table.causes[:, None], axis=2, kind="stable")[..., :count]
    others = np.take_along_axis(best, places, axis=2)
    cause, effect = (np.tile(ends, (len(grams), 1)) for ends in (table.causes, table.effects))
    given = [(others[..., place], LAGS[:3] + BENT[:1]) for place in range(count)]
    order = _places((effect, _PAST), *given, (cause, [*_PAST, NOW]), (effect, [NOW]))
    nested = Nested(grams, order, rows, order.shape[2] - 12)
    return {
        "parents, lag 1": nested.signed(-12),
        "parents, past": nested.test(-12, -5),
        "parents, bent": nested.test(-5, -2),
        "parents, now": nested.signed(-2),
    }


def _again(pairs: Mapping[str, FloatArray]) -> dict[str, FloatArray]:
    """What `_given_parents` is where there are no others."""
    return {f"parents, {name}": pairs[name] for name in ("lag 1", "past", "bent", "now")}
