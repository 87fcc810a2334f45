"""The paper's claims, each judged from the rows. Claims about tvcd's own methods are not here."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from tvcd.experiments.reporting.paper.reference import (
    BASELINES,
    FORMS,
    NOISES,
    PLOTTED_WINDOWS,
    select,
)
from tvcd.experiments.reporting.paper.rules import (
    Judgement,
    alike,
    bound,
    closest,
    gap,
    same_drop,
    same_outcome,
    same_rate,
    undecided,
)
from tvcd.experiments.reporting.statistics.tally import Tally

Find = Callable[..., Tally | None]
Claims = Iterator[tuple[str, Judgement | None]]

# The paper says "well" of rates from 80.8% up.
_WELL = "right", "above", 80, "performs well"
_GRAPHS = {"exact": "Exact graphs", "other": "Graphs with false edges"}


class Claim(NamedTuple):
    """A claim of the experiment with this number. It has no judgement if its rows are absent."""

    experiment: str
    text: str
    judgement: Judgement | None


def judge_claims(tallies: Sequence[Tally]) -> list[Claim]:
    """Every claim, in the paper's order."""
    return [
        Claim(number, text, judgement)
        for number, experiment, claims_of in _EXPERIMENTS
        for text, judgement in claims_of(partial(_find, tallies, experiment))
    ]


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

    for which, windows in (
        ("the windows of Figure 1 (64, 128, 256)", PLOTTED_WINDOWS),
        ("the windows that it omits (32, 512)", (32, 512)),
    ):
        slow = [cell(scale, window) for scale in (100, 200, 400) for window in windows]
        yield f"Does well from L = 100 up, at {which}", bound(slow, *_WELL)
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
    yield "granger is wrong", same_rate(find("granger"), "wrong")
    for method in ("timino", "tcm"):
        yield f"{method} stays undecided", undecided([find(method)], "both_dependent")


def _modulated(find: Find) -> Claims:
    def cells(method: str) -> list[Tally | None]:
        return [find(method, {"noise": noise}) for noise in NOISES]

    for noise, tally in zip(NOISES, cells("spectral"), strict=True):
        yield f"Right with {noise} noise", same_rate(tally, "right")
    yield "Rarely wrong with any noise", bound(cells("spectral"), "wrong", "below", 1, "below 1%")
    # lingam never abstains, so its wrong rate is no further claim.
    for method, outcome in (("granger", "right"), ("granger", "wrong"), ("lingam", "right")):
        for noise, tally in zip(NOISES, cells(method), strict=True):
            yield f"{method} is {outcome}, with {noise} noise", same_rate(tally, outcome)
    yield (
        "granger is right less often than a guess",
        bound(cells("granger"), "right", "below", 50, "below 50%"),
    )
    for noise, lingam, spectral in zip(NOISES, cells("lingam"), cells("spectral"), strict=True):
        claim = f"lingam is wrong more often, with {noise} noise"
        yield claim, gap(lingam, spectral, "wrong", "higher")
    for method in ("timino", "tcm"):
        yield f"{method} stays mostly undecided", undecided(cells(method))


def _triangle(find: Find) -> Claims:
    cells = {vertex: find(data={"vertex": vertex}) for vertex in (0, 0.125, 0.25, 0.375, 0.5)}
    for vertex, tally in cells.items():
        yield f"Right at b = {vertex}", same_rate(tally, "right")
    yield "Collapses from b = 0.25 to the jump at b = 0", same_drop(cells[0.25], cells[0], "right")


def _networks(find: Find) -> Claims:
    forms = {f"{form} form": partial(find, data={"form": form}) for form in FORMS}
    printed = {
        form + ", with the fallback" * fallback: partial(
            cell, variant="printed", fallback=fallback, stationarity_alpha=0.05, threshold=0.15
        )
        for form, cell in forms.items()
        for fallback in (False, True)
    }
    for alpha in (0.01, 0.05):
        for outcome, graphs in _GRAPHS.items():
            rates = {
                reading: same_rate(cell(stationarity_alpha=alpha), outcome)
                for reading, cell in printed.items()
            }
            yield f"{graphs} at alpha = {alpha}", closest(rates)
    gaps = {
        reading: gap(cell(threshold=0.1), cell(threshold=0.175), "other", "11.1% against 3.8%")
        for reading, cell in printed.items()
    }
    yield "More false edges at a = 0.1 than at 0.175", closest(gaps)
    for method in ("granger", "lingam"):
        for outcome, graphs in _GRAPHS.items():
            rates = {form: same_rate(cell(method), outcome) for form, cell in forms.items()}
            yield f"{graphs} from {method}", closest(rates)
    silences = {form: undecided([cell("timino")]) for form, cell in forms.items()}
    yield "timino stays mostly undecided", closest(silences)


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
