"""The paper's claims, each judged from the rows."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from tvcd.experiments.reporting.document import Section, Table
from tvcd.experiments.reporting.reference import BASELINES, FORMS, NOISES, select
from tvcd.experiments.reporting.rules import (
    RULES,
    Judgement,
    alike,
    bound,
    gap,
    same_outcome,
    same_rate,
)
from tvcd.experiments.reporting.tally import Tally
from tvcd.text import count

Find = Callable[..., Tally | None]
Claims = Iterator[tuple[str, Judgement | None]]

# Bounds for the claims that the paper makes in words. It says "well" of rates from 80.8% up.
_WELL = "right", "above", 80, "performs well"
_UNDECIDED = "verdict:undecided", "above", 50, "undecided"


def scorecard(tallies: Sequence[Tally]) -> list[Section]:
    """The section on the claims that `tallies` bear on; none if there is no such claim."""
    claims = [
        (label, claim, judgement)
        for label, experiment, claims_of in _EXPERIMENTS
        for claim, judgement in claims_of(partial(_find, tallies, experiment))
    ]
    rows = [(label, claim, *judgement) for label, claim, judgement in claims if judgement]
    if not rows:
        return []
    answers = Counter(row[-1].partition(",")[0] for row in rows)
    words = {"yes": "reproduced", "no": "not reproduced", "unclear": "unclear"}
    words["too few trials"] = "with too few trials to judge"
    totals = ", ".join(f"{answers[key]} {text}" for key, text in words.items() if answers[key])
    summary = f"{count(len(rows), 'claim')}: {totals}."
    if missing := len(claims) - len(rows):
        summary += f" This run has no rows at the paper's settings for the other {missing}."
    header = ["experiment", "claim", "paper", "ours", "rule", "reproduced"]
    caption = f"Claims are about spectral, the paper's method, unless they name another. {RULES}"
    table = Table("scorecard", "The paper's claims", caption, header, rows)
    return [Section("Scorecard", [summary, table])]


def _find(
    tallies: Sequence[Tally],
    experiment: str,
    method: str = "spectral",
    data: dict[str, object] | None = None,
    **options: object,
) -> Tally | None:
    where = {f"data.{name}": value for name, value in (data or {}).items()}
    where |= {f"option.{name}": value for name, value in options.items()}
    return next((t for t in select(tallies, experiment, method, where) if t.trials), None)


def _speed(find: Find) -> Claims:
    def cell(scale: int, window: int) -> Tally | None:
        return find(data={"time_scale": scale}, window=window)

    slow = [cell(scale, window) for scale in (100, 200, 400) for window in (32, 64, 128, 256, 512)]
    yield "Does well from L = 100 up, at any window", bound(slow, *_WELL)
    yield "Does well at L = 25 with window 32", bound([cell(25, 32)], *_WELL)
    yield (
        "At L = 25, window 32 is right more often than window 256",
        gap(cell(25, 32), cell(25, 256), "right", "higher"),
    )


def _noise_level(find: Find) -> Claims:
    cells = [find(data={"noise_sd": sd}) for sd in (5, 10, 15, 20, 25, 40, 55, 70, 85, 100)]
    yield "Right at every noise level", bound(cells, "right", "above", 80, "above 80%")


def _high_order(find: Find) -> Claims:
    for alpha in (0.01, 0.05):
        for outcome in ("right", "wrong"):
            claim = f"{outcome.capitalize()} at alpha = {alpha}"
            yield claim, same_rate(find(stationarity_alpha=alpha), outcome)
    spectral = find(stationarity_alpha=0.05)
    yield "Both directions dependent at alpha = 0.05", same_rate(spectral, "kind:both_dependent")
    for method in ("granger", "lingam"):
        yield f"{method} is right", same_rate(find(method), "right")
        yield f"Right more often than {method}", gap(spectral, find(method), "right", "higher")
    for method in ("timino", "tcm"):
        yield f"{method} stays undecided", bound([find(method)], *_UNDECIDED)


def _modulated(find: Find) -> Claims:
    def cells(method: str) -> list[Tally | None]:
        return [find(method, {"noise": noise}) for noise in NOISES]

    for noise, tally in zip(NOISES, cells("spectral"), strict=True):
        yield f"Right with {noise} noise", same_rate(tally, "right")
    yield "Rarely wrong with any noise", bound(cells("spectral"), "wrong", "below", 1, "below 1%")
    yield (
        "granger is right less often than a guess",
        bound(cells("granger"), "right", "below", 50, "below 50%"),
    )
    for noise, lingam, spectral in zip(NOISES, cells("lingam"), cells("spectral"), strict=True):
        claim = f"lingam is wrong more often, with {noise} noise"
        yield claim, gap(lingam, spectral, "wrong", "higher")
    for method in ("timino", "tcm"):
        yield f"{method} stays mostly undecided", bound(cells(method), *_UNDECIDED)


def _triangle(find: Find) -> Claims:
    cells = {vertex: find(data={"vertex": vertex}) for vertex in (0, 0.125, 0.25, 0.375, 0.5)}
    for vertex, tally in cells.items():
        yield f"Right at b = {vertex}", same_rate(tally, "right")
    yield (
        "Right more often at b = 0.25 than with the jump at b = 0",
        gap(cells[0.25], cells[0], "right", "86% against 33%"),
    )


def _networks(find: Find) -> Claims:
    for form in FORMS:
        data = {"form": form}
        spectral = partial(find, "spectral", data, stationarity_alpha=0.05, threshold=0.15)
        for variant in ("printed", "corrected"):
            for alpha in (0.01, 0.05):
                yield (
                    f"Exact graphs at alpha = {alpha} ({variant} procedure, {form} form)",
                    same_rate(spectral(variant=variant, stationarity_alpha=alpha), "exact"),
                )
            smallest, largest = (spectral(variant=variant, threshold=a) for a in (0.1, 0.175))
            yield (
                f"More false edges at a = 0.1 than at 0.175 ({variant} procedure, {form} form)",
                gap(smallest, largest, "other", "11.1% against 3.8%"),
            )
        for method in ("granger", "lingam"):
            claim = f"Graphs of {method} with false edges ({form} form)"
            yield claim, same_rate(find(method, data), "other")
        yield (
            f"timino stays mostly undecided ({form} form)",
            bound([find("timino", data)], *_UNDECIDED),
        )


def _real_data(find: Find, data: dict[str, object] | None = None) -> Claims:
    spectral = partial(find, "spectral", data, window=64, criterion="bic")
    yield "The direction at window 64 (p forward / backward)", same_outcome(spectral())
    yield (
        "Similar p-values at windows 32, 64 and 128",
        alike([spectral(window=window) for window in (32, 64, 128)]),
    )
    yield "Similar p-values under AIC and BIC", alike([spectral(criterion="aic"), spectral()])
    for method in BASELINES:
        yield f"The outcome of {method}", same_outcome(find(method, data))


_EXPERIMENTS: list[tuple[str, str, Callable[[Find], Claims]]] = [
    ("1", "exp1", _speed),
    ("1", "exp1_snr", _noise_level),
    ("2", "exp2", _high_order),
    ("3", "exp3", _modulated),
    ("4", "exp4", _triangle),
    ("5", "exp5", _networks),
    ("6", "exp6", _real_data),
    ("7", "exp7", partial(_real_data, data={"version": "selected"})),
    ("8", "exp8", _real_data),
]
