"""The dear evidence: the paper's model, fitted with lags and smoothness chosen from the data.

A search gives the best acyclic graph. Each of its links is then fitted in both directions, given
the other parents of its two ends.
"""

from collections.abc import Collection
from math import asinh, log, log1p

import numpy as np

from tvcd.contract import FloatArray
from tvcd.methods.sieve.evidence.table import Table, excess
from tvcd.methods.sieve.fit import scores
from tvcd.methods.sieve.fit.equation import Equation
from tvcd.methods.sieve.fit.models import Models
from tvcd.methods.sieve.graph.search import Parents, ancestors, find_parents

_OF_A_DIRECTION = (
    "examined",
    "chosen",
    "worth",
    "margin",
    "lead",
    "drifting lead",
    "early drifting lead",
    "noise drift",
    "colour drift",
    "tails",
    "tails alone",
    "envelope",
    "envelope alone",
    "smoothness",
    "curves",
    "curves alone",
    "noise share",
    "noise share alone",
    "tightness",
    "delay",
    "news",
    "expected news",
    "shortcut",
    "unlinked parents",
    "other parents",
)
_LAGS = _WAVES = 4


def refit(models: Models, exogenous: Collection[int] = ()) -> tuple[Table, str]:
    """The statistics of every ordered pair, and the name of the search.

    Most are 0 for a pair that the search left apart, unless it is the only pair.
    """
    table = Table(count := models.n_variables)
    parents, search = find_parents(models, exogenous)
    links = {(min(ends), max(ends)) for e in parents for c in parents[e] for ends in [(c, e)]}
    found = np.zeros((len(_OF_A_DIRECTION), count, count))
    for one, other in links if count > 2 else [(0, 1)]:
        rest = {**parents, one: parents[one] - {other}, other: parents[other] - {one}}
        for cause, effect in ((one, other), (other, one)):
            figures = _direction(models, rest, cause, effect)
            found[:, cause, effect] = [1, cause in parents[effect], *figures]
    of_pairs = dict(zip(_OF_A_DIRECTION, table.flat(found), strict=True))
    equations = [models.fit(node, parents[node]) for node in range(count)]
    table.of_pairs.add(["steady_noise/"], of_pairs | _left_over(table, equations))
    of_series = {
        "parents": np.log1p([len(parents[node]) for node in range(count)]),
        "noise share": np.log([each.noise_share for each in equations]),
        "rows": np.full(count, log(min(models.panel.n, 6000))),
    }
    table.of_series.add(["steady_noise/"], of_series)
    return table, search


def _direction(models: Models, rest: Parents, cause: int, effect: int) -> list[float]:
    """The statistics of one direction, in a graph that is `rest` without it."""
    alone, cause_alone = (models.fit(node, rest[node]) for node in (effect, cause))
    driven = models.fit(effect, rest[effect] | {cause})
    reverse = models.fit(cause, rest[cause] | {effect})
    reach, n = (models.max_lag, models.panel.breaks), models.panel.n
    # News that the cause alone had, in the effect later on.
    leads = scores.cross_scores(alone.tamed, reverse.tamed, *reach)[1:]
    early = leads[:_LAGS, 1 : _WAVES + 1]
    # A link that only cancels another path passes none of the cause's own news on.
    bare = models.fit(effect)
    news = scores.cross_scores(bare.tamed, cause_alone.tamed, models.order, reach[1])
    expected = n * cause_alone.noise_share * max(alone.noise_share - driven.noise_share, 0)
    worth = alone.score - driven.score
    return [
        asinh(worth / 10),
        asinh((worth - cause_alone.score + reverse.score) / 10),
        asinh(scores.evidence(leads) / 4),
        asinh(scores.evidence(leads[:, 1:]) / 4),
        float(excess(np.vdot(early, early), early.size)),
        asinh(scores.drift_evidence(driven.tamed, reach[1]) / 4),
        _colour_drift(driven),
        1 / driven.noise.dof,
        1 / alone.noise.dof,
        log1p(driven.noise.n_envelope),
        log1p(alone.noise.n_envelope),
        driven.estimate.level * bool(driven.varying),
        sum(term.source == cause for term in driven.varying),
        sum(term.source == effect for term in alone.varying),
        log(driven.noise_share),
        log(alone.noise_share),
        scores.shared_variance(alone.tamed, cause_alone.tamed) ** 0.5,
        log1p(models.delay(cause, effect)),
        asinh(scores.evidence(news) / 4),
        log1p(expected / bare.noise_share / models.fit(cause).noise_share),
        cause in ancestors(rest, effect),
        log1p(sum(cause not in rest[other] and other not in rest[cause] for other in rest[effect])),
        log1p(len(rest[effect])),
    ]


def _colour_drift(equation: Equation) -> float:
    """Whether the autocorrelation of the shocks changes slowly, as a noisy cause makes it."""
    shocks = equation.tamed
    waves = scores.cosines(len(shocks), _WAVES + 1)[:, 1:]
    sums = np.array([(shocks[k:] * shocks[:-k]) @ waves[k:] for k in range(1, _LAGS + 1)])
    return float(excess(np.vdot(sums, sums), sums.size))


def _left_over(table: Table, equations: list[Equation]) -> dict[str, FloatArray]:
    """What the graph leaves of a link between each two series' shocks."""
    shocks = np.array([equation.tamed for equation in equations], np.float32)
    count, n = shocks.shape
    waves = scores.cosines(n, _WAVES + 1).T.astype(np.float32, order="C")
    weighted = (waves[:, None] * shocks).reshape(-1, n)
    sums = np.array([weighted[:, : n - lag] @ shocks[:, lag:].T for lag in range(_LAGS)])
    squares = table.flat(np.square(sums).reshape(_LAGS, -1, count, count).sum(axis=1))
    return {
        "left now": excess(squares[0], _WAVES + 1),
        "left later": excess(squares[1:].sum(axis=0), (_LAGS - 1) * (_WAVES + 1)),
    }
