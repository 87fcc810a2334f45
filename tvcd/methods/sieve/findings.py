"""Put a decision into words, numbers and filters, in the caller's columns and units."""

from dataclasses import dataclass

import numpy as np

from tvcd.contract import Finding, Fit, FloatArray, Statistic, adjacency_of
from tvcd.methods.sieve.decision import FOUND, Decision
from tvcd.methods.sieve.fit.equation import Equation
from tvcd.methods.sieve.fit.filters import edge_filter
from tvcd.methods.sieve.fit.models import Models
from tvcd.methods.sieve.fit.noise import GAUSSIAN
from tvcd.methods.sieve.link import Link
from tvcd.methods.sieve.network import Graph

_REASONS = {
    "time_order": "Changes in {cause} show up later in {effect}, and not the other way round.",
    "nonstationarity": (
        "A filter from {cause} to {effect} leaves steady noise, while the reverse model needs "
        "noise or coefficients that drift."
    ),
    "independent": "Neither series says anything about the other, at the same time or later.",
    "not_identifiable": (
        "The series are linked, but neither time order nor drift favours one direction enough."
    ),
    "no_model_fits": (
        "The series are linked, but no one-way model fits, which points to feedback or a hidden "
        "common driver."
    ),
}
_UNORIENTED = {
    "not_identifiable": "neither time order nor drift favours one direction",
    "no_model_fits": "no one-way model fits (feedback or a hidden driver)",
}
_STRENGTHS = {
    "independent": "the best evidence of any link",
    "not_identifiable": "evidence of a link, whichever way it runs",
    "no_model_fits": "evidence against the better one-way model",
}


@dataclass(frozen=True)
class Frame:
    """What ties the working series to the caller's: their columns, spreads and cycles."""

    models: Models
    columns: list[int]
    spreads: FloatArray
    periods: list[float]
    left_out: tuple[int, ...]

    def name(self, node: int) -> str:
        """The placeholder for a node's name."""
        return f"{{{self.columns[node]}}}"

    def statistic(
        self, name: str, value: float, meaning: str, cause: int, effect: int
    ) -> Statistic:
        """A statistic of one direction; `meaning` may use {cause} and {effect}."""
        meaning = meaning.format(cause=self.name(cause), effect=self.name(effect))
        return Statistic(name, float(value), meaning, self.columns[cause], self.columns[effect])

    def fit(self, equation: Equation, cause: int) -> Fit:
        """The filter from `cause`. The residuals are the equation's one-step errors."""
        models, effect = self.models, equation.target
        rows, lags, values, widths = edge_filter(equation, cause, models.max_lag + models.order)
        scale = self.spreads[effect] / self.spreads[cause]
        return Fit(
            self.columns[cause],
            self.columns[effect],
            rows + models.order,
            lags,
            scale * values,
            np.r_[np.full(models.order, np.nan), self.spreads[effect] * equation.shocks],
            scale * (values - widths),
            scale * (values + widths),
        )

    def settings(self, equations: list[Equation]) -> dict[str, object]:
        """What the data chose for the equations, in the order of their columns."""
        equations = sorted(equations, key=lambda equation: self.columns[equation.target])
        return {
            "longest_lag": self.models.max_lag,
            "cycle_periods": [round(period, 2) for period in self.periods],
            "spline_intervals": [2**e.estimate.level if e.varying else 0 for e in equations],
            "noise_order": [len(e.whitener()) - 1 for e in equations],
            "noise_envelope": [e.noise.n_envelope > 0 for e in equations],
            "noise_tails": [
                "Gaussian" if e.noise.dof == GAUSSIAN else f"t({e.noise.dof:g})" for e in equations
            ],
        }

    def caveats(self) -> list[str]:
        """The caveats that hold whatever the answer is."""
        caveats = [_no_news(self.left_out)] if self.left_out else []
        if self.periods:
            periods = ", ".join(f"{period:.1f}" for period in sorted(self.periods, reverse=True))
            caveats.append(
                f"Fixed cycles (periods of {periods} rows) were taken out first. A link that shows "
                "only in them cannot be told from a shared clock, and is not reported."
            )
        return caveats


def _no_news(columns: tuple[int, ...]) -> str:
    names = ", ".join(f"{{{column}}}" for column in columns)
    return (
        f"Nothing can be learnt from {names}: a series that hardly ever changes, or is exactly "
        "predictable, cannot show what follows what."
    )


def finding_without_news(n_variables: int, left_out: tuple[int, ...]) -> Finding:
    """The answer when fewer than two series have any surprises."""
    return Finding(
        adjacency_of(n_variables), "not_identifiable", _no_news(left_out), unplaced=left_out
    )


def pair_finding(frame: Frame, link: Link, decision: Decision) -> Finding:
    """The answer for a pair, with the evidence and the fits of both directions."""
    directions = sorted(
        link.directions, key=lambda d: (d is not decision.direction, frame.columns[d.cause])
    )
    mine, rival = directions
    subject = _STRENGTHS.get(decision.kind, "evidence for the direction")
    statistics = [
        Statistic("strength", decision.strength, f"{subject} (6 is strong, 10 very strong)"),
        Statistic("same_time", link.same_time, "evidence of a link at the same time step"),
    ]
    for one, other in (directions, directions[::-1]):
        statistics += [
            frame.statistic(name, value, meaning, one.cause, one.effect)
            for name, value, meaning in (
                ("lead", one.lead, "evidence that news in {cause} reaches {effect} later"),
                ("forecast", one.forecast, "evidence that the past of {cause} forecasts {effect}"),
                ("noise_drift", one.drift, "evidence against: the noise left in {effect} drifts"),
                ("score_margin", other.score - one.score, "how much better this direction fits"),
            )
        ]
    caveats = frame.caveats()
    if decision.direction:
        if rival.lead >= FOUND:
            caveats.append(
                f"A much weaker lead runs from {frame.name(mine.effect)} to "
                f"{frame.name(mine.cause)}, so there may be some feedback or a shared driver."
            )
        if mine.drift >= FOUND:
            caveats.append("The model fits only loosely, so take the filter as a rough summary.")
    edges = [(frame.columns[mine.cause], frame.columns[mine.effect])] if decision.direction else []
    return Finding(
        adjacency_of(2, *edges),
        decision.kind,
        _REASONS[decision.kind].format(
            cause=frame.name(mine.cause), effect=frame.name(mine.effect)
        ),
        unoriented=((0, 1),) if decision.kind in _UNORIENTED else (),
        statistics=tuple(statistics),
        fits=tuple(frame.fit(one.equation, one.cause) for one in directions),
        caveats=tuple(caveats),
        settings=frame.settings([one.equation for one in directions]),
    )


def network_finding(frame: Frame, graph: Graph) -> Finding:
    """The answer for a network, with each edge's evidence and filter."""
    columns, decisions = frame.columns, graph.decisions
    equations = {node: frame.models.fit(node, parents) for node, parents in graph.parents.items()}
    links = sorted(decisions, key=lambda link: (columns[link[0]], columns[link[1]]))
    edges = [link for link in links if link in graph.edges]
    open_links = [link for link in links if link not in graph.edges]
    grounds = {
        link: decisions[link].kind if decisions[link].direction else "structure" for link in edges
    }
    meanings = {
        "time_order": "evidence for the direction, by time order",
        "nonstationarity": "evidence for the direction, by nonstationarity",
        "structure": "evidence for the link, which the graph's shape orients",
    }
    caveats = frame.caveats() + [
        f"{frame.name(one)} and {frame.name(other)} are linked, but "
        f"{_UNORIENTED[decisions[one, other].kind]}."
        for one, other in open_links
    ]
    kind, reason = _network_reason(
        list(grounds.values()), [decisions[link].kind for link in open_links]
    )
    if kind == "independent" and frame.left_out:
        kind, reason = "not_identifiable", "No link shows among the series that can be judged."
    pairs = [(columns[one], columns[other]) for one, other in open_links]
    return Finding(
        adjacency_of(
            len(columns) + len(frame.left_out),
            *((columns[cause], columns[effect]) for cause, effect in edges),
        ),
        kind,
        reason,
        unplaced=frame.left_out,
        unoriented=tuple(sorted((min(pair), max(pair)) for pair in pairs)),
        statistics=tuple(
            frame.statistic("strength", decisions[link].strength, meanings[grounds[link]], *link)
            for link in edges
        ),
        fits=tuple(frame.fit(equations[effect], cause) for cause, effect in edges),
        caveats=tuple(caveats),
        settings={"search": graph.search, **frame.settings(list(equations.values()))},
    )


def _network_reason(grounds: list[str], doubts: list[str]) -> tuple[str, str]:
    """The kind and the reason, from what oriented each edge and what left each other link open."""
    if not grounds and not doubts:
        return "independent", "No series says anything about another, at the same time or later."
    if not grounds:
        kind = max(_UNORIENTED, key=doubts.count)
        return kind, f"Some series are linked, but {_UNORIENTED[kind]}."
    phrases = {
        "time_order": "time order",
        "nonstationarity": "nonstationarity",
        "structure": "the graph's shape",
    }
    parts = [f"{grounds.count(key)} by {words}" for key, words in phrases.items() if key in grounds]
    return max(phrases, key=grounds.count), (
        f"The data orient {len(grounds)} of the {len(grounds) + len(doubts)} links in the "
        f"best-fitting graph: {', '.join(parts)}."
    )
