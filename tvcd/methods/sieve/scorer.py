"""The scorer: from a record's evidence to the probability of each relation between two series.

The coarse network weighs the cheap evidence of all pairs. Where that leaves doubt and the paper's
model may hold, the model is refitted, and the fine network weighs what that shows. Any other lone
pair that is in doubt gets a closer look, by a jury of networks, as a whole and on each half.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from tvcd.contract import FloatArray
from tvcd.methods.sieve import network
from tvcd.methods.sieve.colliders import favouring, find_arrows
from tvcd.methods.sieve.evidence import look_closer, measure
from tvcd.methods.sieve.evidence.refit import refit
from tvcd.methods.sieve.evidence.table import KINDS, Table
from tvcd.methods.sieve.record import Record

WEIGHTS_FILE = Path(__file__).with_name("weights.npz")
CLIP = 6.0
"""A statistic counts as at most this many standard deviations from its mean in training."""
_SURE = 0.9
"""No dear evidence is gathered where every pair's links are this sure."""
_DRIFTING = 0.3
"""Nor for a record that is less likely than this to follow the paper's model."""
_ROWS_AT_ONCE = 20_000

Weights = Mapping[str, NDArray]
Singles = NDArray[np.float32]


@dataclass(frozen=True, eq=False)
class Scorer:
    """The weights of the networks, and the `ranges` of the statistics in training.

    The `lone` ones have learned lone pairs only, with the closer look's statistics too.
    """

    coarse: Weights
    fine: Weights
    ranges: Weights
    lone: Sequence[Weights] = ()

    @classmethod
    def load(cls, path: Path) -> "Scorer":
        """The scorer in a file of plain arrays, whose names are ``part/name``."""
        parts: dict[str, dict[str, NDArray]] = {}
        with np.load(path, allow_pickle=False) as arrays:
            for key in arrays:
                part, _, name = key.partition("/")
                if part != "probe":
                    parts.setdefault(part, {})[name] = arrays[key].astype(np.float32)
        if missing := {"coarse", "fine", "ranges"} - parts.keys():
            raise ValueError(f"it has no arrays named {min(missing)}/...")
        return cls(parts.pop("coarse"), parts.pop("fine"), parts.pop("ranges"), [*parts.values()])

    def parts(self) -> dict[str, Weights]:
        """All weights, under the names that `load` reads."""
        lone = {f"lone {number}": weights for number, weights in enumerate(self.lone)}
        return {"coarse": self.coarse, "fine": self.fine, "ranges": self.ranges, **lone}


@cache
def trained_scorer() -> Scorer:
    """The scorer that ``tvcd train --write`` last stored."""
    return Scorer.load(WEIGHTS_FILE)


def log_probabilities(weights: Weights, pairs: NDArray, series: NDArray) -> tuple[Singles, Singles]:
    """One network's answer for a batch: (graphs, pairs, relations), and (graphs,).

    The first is the log probability of each relation, and the second the log odds of drift. A
    network reads as many of the first statistics as it was trained on.
    """
    pairs = pairs[..., : len(weights["pairs centre"])]
    inputs = (
        ((values - weights[f"{name} centre"]) / weights[f"{name} spread"]).clip(-CLIP, CLIP)
        for name, values in (("pairs", pairs), ("series", series))
    )
    odds, drifting = network.forward(weights, *inputs)
    return _normalised(odds), drifting


def jury_answer(jury: Sequence[Weights], pairs: NDArray, series: NDArray) -> Singles:
    """The log probabilities of several networks' geometric mean, which evens out their quirks."""
    return _normalised(np.mean([log_probabilities(x, pairs, series)[0] for x in jury], axis=0))


def _normalised(odds: Singles) -> Singles:
    odds = odds - odds.max(axis=-1, keepdims=True)
    return odds - np.log(np.exp(odds).sum(axis=-1, keepdims=True))


def fine_inputs(coarse: Singles, pairs: NDArray) -> Singles:
    """The fine network's statistics of each pair: the dear ones, and the coarse one's answer."""
    return np.concatenate([pairs, coarse.clip(-8), np.exp(coarse)], axis=-1, dtype=np.float32)


def least_sure(relations: FloatArray) -> float:
    """The lowest probability that any pair gives to its likeliest set of direct links."""
    unlinked = relations[..., network.NONE] + relations[..., network.SHARED]
    return float(np.maximum(relations.max(axis=-1), unlinked).min())


def with_halves(whole: FloatArray, halves: list[FloatArray]) -> FloatArray:
    """The (pairs, relations) probabilities of a `whole` record, after hearing its `halves`.

    One spell of a real record can fool a statistic, but seldom fools it in both halves. So the kind
    of link goes by the geometric mean of all, each weighted by how sure it is of some link. Whether
    there is a link at all is left to the whole, which sees a faint one best.
    """
    linked = np.array([whole, *halves])[..., network.NONE + 1 :] + 1e-12
    weights = linked.sum(axis=-1, keepdims=True)
    kinds = np.exp((weights * np.log(linked)).sum(axis=0) / weights.sum(axis=0))
    return np.hstack([whole[:, :1], weights[0] * kinds / kinds.sum(axis=-1, keepdims=True)])


def strangeness(ranges: Weights, series: NDArray) -> FloatArray:
    """How far each series' statistics lie beyond their range in training, in spreads, summed."""
    beyond = np.maximum(ranges["low"] - series, series - ranges["high"]).clip(0)
    return (beyond / ranges["spread"]).sum(axis=-1)


class Weighing:
    """What the `scorer` makes of a record.

    Attributes
    ----------
    table, refitted
        The cheap evidence with any closer look, and the dear evidence if it was gathered.
    search
        How the refitted graph was searched for, or "none".
    relations : (cause, effect, relations)
        The probability of each relation, in the network's numbering.
    arrows : (cause, effect)
        The directions that colliders imply. `relations` favours them.
    drifting
        The probability that the record follows the paper's model.
    strange
        The series that are unlike any in training.
    """

    def __init__(self, record: Record, scorer: Scorer, exogenous: Collection[int] = ()) -> None:
        self.table = measure(record)
        answers = [log_probabilities(scorer.coarse, *batch) for batch in _with_muted(self.table)]
        self._heard, odds = map(np.concatenate, zip(*answers, strict=True))
        self._final, self.drifting = self._heard, (1 + float(np.tanh(odds[0] / 2))) / 2
        self.refitted: Table | None = None
        self.search = "none"
        chances = _chances(self._heard)
        if least_sure(chances) < _SURE:
            if self.drifting > _DRIFTING and record.can_be_refitted and not record.exact:
                chances = self._refit(record, scorer, exogenous)
            elif self.table.count == 2:
                chances = self._look_closer(record, scorer)
        self.relations: FloatArray = np.moveaxis(self.table.square(chances.T), 0, -1)
        self.arrows = find_arrows(self.relations, self.table)
        self.relations = favouring(self.relations, self.arrows)
        far = strangeness(scorer.ranges, self.table.of_series.array()) > scorer.ranges["limit"]
        self.strange: list[int] = np.flatnonzero(far).tolist()

    def _refit(self, record: Record, scorer: Scorer, exogenous: Collection[int]) -> FloatArray:
        self.refitted, self.search = refit(record.models, exogenous)
        pairs, series = _batch(self.refitted)
        pairs = fine_inputs(self._heard[:1], pairs)
        self._final = log_probabilities(scorer.fine, pairs, series)[0]
        return _chances(self._final)

    def _look_closer(self, record: Record, scorer: Scorer) -> FloatArray:
        batches = [*_with_muted(look_closer(self.table, record))]
        batches += [_batch(look_closer(measure(half), half)) for half in record.halves()]
        inputs = map(np.concatenate, zip(*batches, strict=True))
        logs = jury_answer([scorer.coarse, *scorer.lone], *inputs)
        self._final = self._heard = logs[: len(KINDS) + 1]
        halves = [_chances(half[None]) for half in logs[len(KINDS) + 1 :]]
        return with_halves(_chances(logs), halves)

    @cached_property
    def shares(self) -> dict[str, FloatArray]:
        """By kind of evidence, its part in the log odds of i -> j against j -> i.

        That is what they lose when the kind is made to say the same of both directions. The dear
        evidence counts as `steady_noise`. The parts need not add up, since kinds overlap, and
        since what halves and colliders add belongs to no kind.
        """
        heard = _direction(self._heard)
        shares = (heard[0] - heard[1:]).astype(float)
        shares[KINDS.index("steady_noise")] += _direction(self._final[0]) - heard[0]
        return dict(zip(KINDS, self.table.square(shares), strict=True))


def _batch(table: Table) -> tuple[Singles, Singles]:
    pairs, series = table.arrays()
    return pairs[None], series[None]


def _with_muted(table: Table) -> Iterator[tuple[Singles, Singles]]:
    """Batches of the evidence as it is, and then with each kind the same for both directions."""
    pairs, series = table.arrays()
    masks = _muted(tuple(table.of_pairs)), _muted(tuple(table.of_series))
    even = (pairs + table.reversed(pairs.T).T) / 2, series.mean(axis=0)
    step = max(_ROWS_AT_ONCE // table.count**2, 1)
    for first in range(0, len(KINDS) + 1, step):
        of_pairs, of_series = (mask[first : first + step, None] for mask in masks)
        yield np.where(of_pairs, even[0], pairs), np.where(of_series, even[1], series)


def _chances(logs: Singles) -> FloatArray:
    """The (pairs, relations) probabilities of the first of a batch, in double precision."""
    chances = np.exp(logs[0].astype(float))
    return chances / chances.sum(axis=1, keepdims=True)


def _direction(logs: Singles) -> Singles:
    return logs[..., network.FORWARD] - logs[..., network.BACKWARD]


@cache
def _muted(names: tuple[str, ...]) -> NDArray[np.bool_]:
    """Which of the statistics to mute: none at first, and then those of each kind."""
    kinds = np.array([name.partition("/")[0] for name in names])
    return kinds == np.array(["", *KINDS])[:, None]
