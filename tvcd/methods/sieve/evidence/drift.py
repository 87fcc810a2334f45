"""The paper's asymmetry in closed form: only the true direction leaves steady noise."""

from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy.linalg import lapack

from tvcd.contract import FloatArray
from tvcd.methods.sieve.evidence.table import Table, excess
from tvcd.methods.sieve.evidence.views import LAGS, View
from tvcd.methods.sieve.fit.scores import cosines
from tvcd.numerics.scaling import unit

_WAVES = (4, 24)
_BLOCKS = (8, 48)
_NOW_AND_LAGS = len(LAGS) + 1
_FIT = (
    "fitted",
    "lag drift",
    "late drift",
    "now drift",
    "noise drift",
    "late noise drift",
    "own drift",
    "drifting past",
    "filter gain",
    "drift gain",
    "margin",
    "envelope",
    "slow envelope",
    "borrowed envelope",
    "tails",
)
_RIDGE = 3e-5
"""Single precision needs more than the views' own."""


def measure_drift(table: Table, view: View) -> None:
    """Add tests of drift for all pairs, and fits of a drifting filter for the closest ones."""
    closeness = _waves(table, view)
    _blocks(table, view)
    closeness = table.flat(closeness + closeness.T) * (table.causes < table.effects)
    found = np.zeros((len(_FIT), table.count, table.count))
    waves = min(max(view.n // 100, 2), 6)
    curves = _cosines(view.n)[: waves + 1] * (view.n / 2) ** 0.5
    curves[0] = 1
    for place in (-closeness).argsort()[: min(table.count, len(closeness) // 2)]:
        ends = [table.causes[place], table.effects[place]]
        lines = np.array([view.lines[end, :_NOW_AND_LAGS] for end in ends], np.float32)
        found[:, ends, ends[::-1]] = _both_fits(lines, curves)
    table.of_pairs.add(["steady_noise/"], dict(zip(_FIT, table.flat(found), strict=True)))


@lru_cache(maxsize=8)
def _cosines(n: int) -> NDArray[np.float32]:
    """The slow cosines that `n` rows are tested against, as lines, from the constant one."""
    return cosines(n, min(_WAVES[-1], n // 6) + 1).T.astype(np.float32, order="C")


def _waves(table: Table, view: View) -> FloatArray:
    """Add whether the shocks' products follow slow cosines. Returns how closely each pair moves."""
    shocks, n, waves = view.tamed.astype(np.float32), view.n, _cosines(view.n)
    weighted, count = (waves[:, None] * shocks).reshape(-1, n), len(waves) - 1
    pasts = np.zeros((4, table.count, n), np.float32)
    for lag, past in enumerate(pasts):
        past[:, lag:] = shocks[:, : n - lag]
    scores = pasts.reshape(-1, n).dot(weighted.T)
    squares = np.square(scores.reshape(4, table.count, -1, table.count)).swapaxes(1, 2)
    sums = np.array([squares[0], squares[1:].sum(axis=0)])[:, 1:].cumsum(axis=1)
    few = min(_WAVES[0], count)
    terms = np.array([1, 3])[:, None, None]
    slow, fast = excess(sums[:, few - 1], few * terms), excess(sums[:, -1], count * terms)
    found = {"slow": table.flat(slow), "fast": table.flat(fast)}
    table.of_pairs.add(("steady_noise/same-time waves", "steady_noise/lagged waves"), found)
    table.of_series.add(["steady_noise/"], {"own waves": slow[1].diagonal()})
    return squares[:, : few + 1].sum(axis=(0, 1)) + 1


def _blocks(table: Table, view: View) -> None:
    """Add how the slope and the variances of a same-time fit change from block to block."""
    shocks = view.shocks.clip(-5, 5)
    for wanted in _BLOCKS:
        blocks = max(min(wanted, view.n // 12), 2)
        size = view.n // blocks
        parts = shocks[:, : blocks * size].reshape(-1, blocks, size).swapaxes(0, 1)
        moments = parts @ parts.mT / size
        variances = moments.diagonal(axis1=1, axis2=2) + 1e-3
        covariances, cause = table.flat(moments), variances[:, table.causes]
        slopes = covariances / cause
        noises = np.log(variances[:, table.effects] - slopes * covariances)
        stack = np.array([noises.T, np.log(cause.T), np.abs(slopes.T)])
        stack -= stack.sum(axis=2, keepdims=True) / blocks
        products = np.vecdot(stack[:, None], stack) / blocks
        sizes = np.sqrt(products.diagonal().T + 1e-6)
        found = {
            "noise": np.log(sizes[0] * (size / 2) ** 0.5),
            "slope": np.log(sizes[2] * size**0.5),
            "noise with cause": products[0, 1] / (sizes[0] * sizes[1]),
            "slope with cause": products[2, 1] / (sizes[2] * sizes[1]),
            "slope with noise": products[2, 0] / (sizes[2] * sizes[0]),
        }
        prefix, own = [f"steady_noise/{wanted} blocks"], sizes[1, :: table.count - 1]
        table.of_pairs.add(prefix, found)
        table.of_series.add(prefix, {"envelope": np.log(own * (size / 2) ** 0.5)})


def _both_fits(lines: NDArray[np.float32], curves: NDArray[np.float32]) -> FloatArray:
    """The statistics of `_FIT` in both directions, from (2, lags from 0, n) `lines`."""
    n, waves = lines.shape[2], len(curves) - 1
    design = (lines[:, :, None] * curves).reshape(-1, n)
    gram = (design @ design.T).astype(float) / n
    gram.ravel()[:: len(gram) + 1] += _RIDGE * (1 + gram.diagonal())
    places = np.arange(len(design)).reshape(2, _NOW_AND_LAGS, -1)
    rows: list[list[float]] = []
    rests, totals = np.zeros((2, len(design)), np.float32), []
    for cause, effect in (places, places[::-1]):
        steady = [effect[1:, 0], cause[:, 0]]
        filters = [cause[0, 1:], cause[1:3, 1:], cause[3:, 1:]]
        noise = [effect[1:3, 1:], effect[3:, 1:]]
        logs, sizes, factor, order = _in_turn(gram, [*steady, *filters, *noise], effect[0, 0])
        own, own_sizes, _, _ = _in_turn(gram, [effect[1:, 0], *noise, cause[1:]], effect[0, 0])
        free = max(n - len(order), n / 4)
        tests = excess(free * (logs[:-1] - logs[1:]), sizes)
        own_tests = excess(free * (own[[1, 3]] - own[3:]), np.array([5 * waves, own_sizes[3]]))
        used = int(sizes[:5].sum())
        weights = lapack.dtrtrs(factor[:used, :used], factor[-1, :used], lower=True, trans=1)[0]
        rests[len(rows), order[:used]], rests[len(rows), order[-1]] = -weights, 1
        gains = np.sqrt(np.maximum([own[3] - logs[5], logs[2] - logs[5]], 0))
        rows.append([1, *tests[[3, 4, 2, 5, 6]], *own_tests, *gains])
        totals.append(logs[5] - own[3])
    margin = np.arcsinh((totals[1] - totals[0]) * n / 10)
    squares = np.square(unit(np.vstack([rests @ design, lines[:, 0] - lines[:, 1] / 2])))
    tails = np.log(np.vecdot(squares[:2], squares[:2]) / n + 0.1)
    sizes = unit(np.sqrt(squares))
    slow = _cosines(n)[1:].T
    scores = np.square(sizes[:2] @ slow)
    few = min(_WAVES[0], slow.shape[1])
    envelopes = excess(scores.sum(axis=1), slow.shape[1]), excess(scores[:, :few].sum(axis=1), few)
    borrowed = np.arcsinh(np.vecdot(sizes[:2], sizes[2:]) / n**0.5)
    return np.vstack([np.transpose(rows), [margin, -margin], *envelopes, borrowed, tails])


def _in_turn(
    gram: FloatArray, groups: list[NDArray[np.intp]], target: int
) -> tuple[FloatArray, NDArray[np.intp], FloatArray, NDArray[np.intp]]:
    """Regress on `groups` of lines in turn: the log variances left, sizes, factor and order."""
    order = np.concatenate([*groups, target], axis=None)
    factor = lapack.dpotrf(gram.take(order, 0).take(order, 1), lower=True)[0]
    sizes = np.array([0, *(group.size for group in groups)])
    left = np.square(factor[-1, ::-1]).cumsum()[::-1]
    return np.log(left[sizes.cumsum()] + 1e-12), sizes[1:], factor, order
