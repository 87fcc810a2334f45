"""Put the links into words, numbers and filters, in the caller's columns and units."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass
from math import sinh

import numpy as np

from tvcd.contract import Finding, FloatArray, Lean, Statistic, adjacency_of
from tvcd.methods.sieve import decision, wording
from tvcd.methods.sieve.decision import Link, Rule
from tvcd.methods.sieve.describe import Description
from tvcd.methods.sieve.figures import Figures
from tvcd.methods.sieve.filters import Filters
from tvcd.methods.sieve.fit.equation import Equation
from tvcd.methods.sieve.network import BOTH, NONE, SHARED
from tvcd.methods.sieve.prepare.readings import refresh_rows
from tvcd.methods.sieve.reasons import KIND_WORDS, reason
from tvcd.methods.sieve.record import Record
from tvcd.methods.sieve.scorer import Weighing
from tvcd.numerics.scaling import median
from tvcd.text import count

_ENOUGH_ROWS = 150
"""With fewer, even a correlation of 0.3 between the shocks is often missed."""


@dataclass(frozen=True)
class Frame:
    """What ties the working series to the caller's: their columns and spreads."""

    record: Record
    columns: list[int]
    spreads: FloatArray
    left_out: tuple[int, ...]

    @property
    def width(self) -> int:
        """The number of the caller's columns."""
        return len(self.columns) + len(self.left_out)

    def name(self, node: int) -> str:
        """The placeholder for a node's name."""
        return f"{{{self.columns[node]}}}"

    def names(self, nodes: Collection[int]) -> str:
        """Those of several, in the caller's order."""
        return ", ".join(map(self.name, sorted(nodes, key=self.columns.__getitem__)))

    def edge(self, link: Link) -> tuple[int, int]:
        """The caller's columns of a link's cause and effect."""
        return self.columns[link.cause], self.columns[link.effect]

    def say(self, sentence: str, cause: int, effect: int, fellow: int | None = None) -> str:
        """`sentence` with placeholders for its {cause}, its {effect} and a {fellow} parent."""
        other = "" if fellow is None else self.name(fellow)
        return sentence.format(cause=self.name(cause), effect=self.name(effect), fellow=other)

    def statistic(self, name: str, value: float, cause: int, effect: int) -> Statistic:
        """A statistic of one direction."""
        meaning = wording.MEANINGS.get(name) or f"log odds from {KIND_WORDS[name]}"
        meaning = self.say(meaning, cause, effect)
        return Statistic(name, float(value), meaning, self.columns[cause], self.columns[effect])


def finding_without_news(n_variables: int, left_out: tuple[int, ...]) -> Finding:
    """The answer when fewer than two series move."""
    return Finding(
        adjacency_of(n_variables),
        "not_identifiable",
        _no_news(left_out),
        unplaced=left_out,
        edge_scores=np.zeros((n_variables, n_variables)),
        scores_are_probabilities=True,
    )


def full_finding(
    frame: Frame, weighing: Weighing, rule: Rule, known: Collection[int], *, describe: bool
) -> Finding:
    """The answer. `known` are the exogenous nodes, and `describe` asks for the links' filters."""
    relations, lone = weighing.relations, frame.width == 2
    if lone:
        judged = [decision.judge_pair(relations, rule, known)]
    else:
        judged = sorted(decision.judge_graph(relations, rule, known), key=frame.edge)
    links = [link for link in judged if link.hold != "unlinked"]
    filters = Filters(frame.record, weighing, frame.columns, frame.spreads, lone=lone)
    described = filters.describe(judged if describe else [])
    leans = [_lean(frame, weighing, link, links, described.get(link)) for link in links]
    fits = [described[link].fit for link in judged if describe and (lone or not link.hold)]
    statistics = [each for link in judged for each in _statistics(frame, weighing, link)]
    if lone:
        link = judged[0]
        fits += [filters.rejected(link)] if describe else []
        statistics = _of_the_pair(weighing, link) + statistics[1:] + _raw(frame, weighing, link)
    scores = np.zeros((frame.width, frame.width))
    edges = decision.edge_probabilities(relations, known, judged)
    scores[np.ix_(frame.columns, frame.columns)] = edges
    shared = [] if lone else _sharing(relations, links)
    caveats = _caveats(frame, weighing, links, shared)
    caveats += dict.fromkeys(c for link in links if describe for c in described[link].caveats)
    return Finding(
        adjacency_of(frame.width, *(frame.edge(link) for link in links if not link.hold)),
        *_reason(frame, links, leans, bool(shared)),
        unoriented=tuple(
            sorted((min(e), max(e)) for x in links if x.hold for e in [frame.edge(x)])
        ),
        unplaced=frame.left_out,
        statistics=tuple(statistics),
        fits=tuple(fits),
        caveats=tuple(caveats),
        settings=_settings(frame, weighing, rule, filters.equations),
        leans=tuple(leans),
        score=judged[0].log_odds * (1 - 2 * frame.edge(judged[0])[0]) if lone else None,
        edge_scores=scores,
        scores_are_probabilities=True,
    )


def _lean(
    frame: Frame, weighing: Weighing, link: Link, links: list[Link], found: Description | None
) -> Lean:
    near = {x.cause + x.effect - link.cause for x in links if link.cause in (x.cause, x.effect)}
    parents = {x.cause for x in links if x.effect == link.effect and not x.hold}
    fellow = min(parents - near - {link.cause}, default=None)
    kind, sentence = reason(link, weighing, fellow)
    return Lean(
        *frame.edge(link),
        None if link.two_way else link.confidence,
        kind,
        frame.say(sentence, link.cause, link.effect, fellow),
        link.may_share_a_driver,
        found.response if found else None,
        link.probability,
        Figures(weighing, link.cause, link.effect).curved,
    )


def _statistics(frame: Frame, weighing: Weighing, link: Link) -> list[Statistic]:
    """A link's strength, and each kind of evidence's share of the log odds of its direction."""
    shares = {kind: parts[link.cause, link.effect] for kind, parts in weighing.shares.items()}
    values = {"strength": link.strength, **shares}
    return [frame.statistic(name, x + 0.0, link.cause, link.effect) for name, x in values.items()]


def _of_the_pair(weighing: Weighing, link: Link) -> list[Statistic]:
    values = {
        "strength": link.strength,
        "same_time": Figures(weighing, link.cause, link.effect).same_time ** 2,
        "no_link": link.chances[NONE],
        "feedback": link.chances[BOTH],
        "shared_driver": link.chances[SHARED],
    }
    return [Statistic(name, value, wording.MEANINGS[name]) for name, value in values.items()]


def _raw(frame: Frame, weighing: Weighing, link: Link) -> list[Statistic]:
    """The plain figures of both directions of a pair."""
    forward = Figures(weighing, link.cause, link.effect)
    return [
        frame.statistic(name, value, figures.cause, figures.effect)
        for figures in (forward, forward.reverse)
        for name, value in (
            ("lead", figures.peak() ** 2),
            ("forecast", 100 * figures.forecast()),
            ("noise_drift", sinh(figures["steady_noise/noise drift"])),
            ("score_margin", 10 * sinh(figures.dear("margin"))),
        )
    ]


def _sharing(relations: FloatArray, links: list[Link]) -> list[int]:
    """The series that seem to share a hidden driver with one that they have no link to."""
    likely = decision.related(relations) & (relations[..., SHARED] > 0.5)
    for link in links:
        likely[link.cause, link.effect] = likely[link.effect, link.cause] = False
    return np.flatnonzero(likely.any(axis=0)).tolist()


def _reason(frame: Frame, links: list[Link], leans: list[Lean], shared: bool) -> tuple[str, str]:
    """The finding's key and its sentence."""
    if not links:
        if frame.left_out or shared:
            return "not_identifiable", "No direct link shows among the series that can be judged."
        kind = "independent" if frame.record.models.panel.n >= _ENOUGH_ROWS else "too_little_data"
        return kind, wording.NO_LINK[kind].format(max_lag=frame.record.max_lag)
    grounds = Counter(lean.kind for lean, link in zip(leans, links, strict=True) if not link.hold)
    if not grounds:
        misfits = sum(lean.kind in ("feedback", "drifting_noise") for lean in leans)
        kind = "no_model_fits" if 2 * misfits > len(leans) else "not_identifiable"
        return kind, leans[0].reason if frame.width == 2 else wording.NONE_ORIENTED
    if frame.width == 2:
        return leans[0].kind, leans[0].reason
    kind = max(wording.GROUNDS, key=grounds.__getitem__)
    grounds["two_way"] //= 2
    parts = [f"{grounds[key]} {text}" for key, text in wording.GROUNDS.items() if grounds[key]]
    total = count(len(links) - grounds["two_way"], "link")
    return kind, f"The data orient {grounds.total()} of the {total} found: {', '.join(parts)}."


def _no_news(columns: tuple[int, ...]) -> str:
    return wording.NO_NEWS.format(names=", ".join(f"{{{column}}}" for column in columns))


def _caveats(frame: Frame, weighing: Weighing, links: list[Link], shared: list[int]) -> list[str]:
    """What was done to the series, and what the probabilities leave out."""
    record = frame.record
    caveats = [_no_news(frame.left_out)] if frame.left_out else []
    if weighing.strange:
        caveats.append(wording.STRANGE.format(names=frame.names(weighing.strange)))
    if not record.can_be_refitted:
        caveats.append(wording.WIDE.format(rows=record.lengths.sum(), series=len(frame.columns)))
    if shared:
        caveats.append(wording.SHARED.format(names=frame.names(shared)))
    if record.periods:
        periods = ", ".join(f"{period:.1f}" for period in sorted(record.periods, reverse=True))
        caveats.append(wording.CYCLES.format(periods=periods))
    for node in np.argsort(frame.columns).tolist():
        if (readings := refresh_rows(record.series[node])) is not None:
            rows = max(round(median(np.diff(readings))), 2)
            caveats.append(wording.HELD.format(name=frame.name(node), rows=rows))
        if strays := int(record.glitches[node]):
            words = {"count": count(strays, "reading"), "were": "were" if strays > 1 else "was"}
            caveats.append(wording.GLITCHES.format(name=frame.name(node), **words))
    for link in links:
        figures = Figures(weighing, link.cause, link.effect)
        doubts = {
            wording.LONE_EVENTS: figures.lone_events,
            wording.INSTANT_LOOP: link.two_way and link.cause < link.effect and figures.in_step,
            wording.AGAINST_KNOWLEDGE: link.stated and link.log_odds < -2,
        }
        caveats += [frame.say(text, link.cause, link.effect) for text in doubts if doubts[text]]
    return caveats


def _settings(
    frame: Frame, weighing: Weighing, rule: Rule, equations: list[Equation]
) -> dict[str, object]:
    """What the data chose. The lists cover the drifting `equations`, in their columns' order."""
    equations = sorted(equations, key=lambda equation: frame.columns[equation.target])
    return {
        **vars(rule),
        "search": weighing.search,
        "longest_lag": frame.record.max_lag,
        "cycle_periods": [round(period, 2) for period in frame.record.periods],
        "spline_intervals": [2**e.estimate.level if e.varying else 0 for e in equations],
        "noise_order": [len(e.whitener) - 1 for e in equations],
        "noise_envelope": [e.noise.n_envelope > 0 for e in equations],
        "noise_tails": ["Gaussian" if e.gaussian else f"t({e.noise.dof:g})" for e in equations],
    }
