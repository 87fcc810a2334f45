"""Why a link is named or held back, in figures that were measured on these data.

The scorer says which kind of evidence counted most. A sentence cites that kind only if its plain
figures point the same way, and else the next. ``{cause}`` and ``{effect}`` stand for a link's ends.
"""

from collections.abc import Callable
from math import exp, expm1, log, sinh

from tvcd.methods.sieve.colliders import SHAPE_ODDS
from tvcd.methods.sieve.decision import Link
from tvcd.methods.sieve.figures import CLEAR, CLEAR_PEAK, Figures
from tvcd.methods.sieve.network import BOTH, SHARED
from tvcd.methods.sieve.scorer import Weighing
from tvcd.text import count

_VIEWS = {
    "time_order/rows": "",
    "time_order/ranks": " on ranks",
    "slow_order/cycles": " in means of 2 rows",
    "slow_order/fours": " in means of 4 rows",
    "slow_order/sixteens": " in means of 16 rows",
}
KIND_WORDS = {
    "time_order": "forecasts one row ahead",
    "slow_order": "slower forecasts and phases",
    "shock_order": "the order of surprises",
    "steady_noise": "drift",
    "mixing": "the series' shapes",
}
_KEYS = {"steady_noise": "nonstationarity", "mixing": "mixing"}
"""A kind's key in `Lean.kind`. That of the others is ``time_order``."""


def reason(link: Link, weighing: Weighing, fellow: int | None) -> tuple[str, str]:
    """A link's key and its sentence. `fellow` is a parent of the effect with no link to the cause.

    The sentence may have ``{fellow}`` in it too.
    """
    figures = Figures(weighing, link.cause, link.effect)
    if link.hold:
        return _held(link, figures)
    if link.stated:
        return "exogenous", "The two are linked, and nothing here drives {cause}, as was stated."
    if link.follows:
        return "structure", "It carries on from a known driver, and the reverse would have shown."
    if link.two_way:
        return "two_way", f"The link runs both ways. {_both_forecasts(figures)}"
    shares = {kind: parts[link.cause, link.effect] for kind, parts in weighing.shares.items()}
    implied = weighing.arrows[link.cause, link.effect]
    least = log(SHAPE_ODDS) if implied else 0.05
    leaning = sorted((kind for kind in shares if shares[kind] > least), key=lambda x: -shares[x])
    for kind in leaning:
        for cite in _CITE[kind]:
            if sentence := cite(figures):
                return _KEYS.get(kind, "time_order"), sentence
    if fellow is not None:
        return "structure", (
            "{cause} and {fellow} are each linked to {effect} but not to one another, as two "
            "causes of one effect are."
        )
    if implied:
        return "structure", "What drives {cause} shows in {effect} too, so it is passed on."
    if not leaning:
        return "structure", "No one measurement settles it, but together they lean this way."
    parts = ", ".join(f"{shares[kind]:.1f} from {KIND_WORDS[kind]}" for kind in leaning)
    sentence = f"No one measurement settles it. Its log odds gain {parts}."
    return _KEYS.get(leaning[0], "time_order"), sentence


def _held(link: Link, figures: Figures) -> tuple[str, str]:
    if link.hold == "feedback":
        chance = f"Feedback has a chance of {link.chances[BOTH]:.0%}."
        return "feedback", f"{chance} {_both_forecasts(figures)}"
    if link.hold == "shared_driver":
        chance = (
            f"A driver of both could explain the link: its chance is {link.chances[SHARED]:.0%}"
        )
        if min(figures.dear("noise drift"), figures.reverse.dear("noise drift")) > CLEAR / 2:
            return "drifting_noise", f"{chance}, as either direction leaves noise that drifts."
        if figures.in_step:
            return "in_step", f"{chance}, and the two move most closely at the same time."
        return "shared_driver", f"{chance}."
    sentences = {
        "weak_link": "The link is too faint to trust its direction.",
        "both_exogenous": "Both were stated to be exogenous, so something else may drive both.",
    }
    unsure = f"Neither direction is favoured enough. {_both_forecasts(figures)}"
    return str(link.hold), sentences.get(str(link.hold), unsure)


def _both_forecasts(figures: Figures) -> str:
    return (
        f"The past of {{cause}} cuts the squared error of forecasts of {{effect}} by "
        f"{_percent(figures.forecast())}, and the other way round by "
        f"{_percent(figures.reverse.forecast())}."
    )


def _forecasts(kind: str) -> Callable[[Figures], str | None]:
    def cite(figures: Figures) -> str | None:
        for view, where in _VIEWS.items():
            ahead, back = figures.forecast(view), figures.reverse.forecast(view)
            clear = max(figures[f"{view} past"], figures[f"{view} bent"]) > CLEAR
            if view.startswith(kind) and clear and ahead > 1.5 * back + 0.02:
                return (
                    f"The past of {{cause}} foretells {{effect}} better than the other way round"
                    f"{where}: it cuts the squared error by {_percent(ahead)}, against "
                    f"{_percent(back)}."
                )
        return None

    return cite


def _smoothing(figures: Figures) -> str | None:
    ends = figures, figures.reverse
    ahead, back = (-expm1(end["slow_order/levels, tanks leave"]) for end in ends)
    if ahead < back + 0.1 or figures["slow_order/levels, tanks gain"] < 0.3:
        return None
    return (
        f"{{effect}} looks like {{cause}} smoothed over its recent past, which explains "
        f"{_percent(ahead)} of its variance. The other way round it is {_percent(max(back, 0))}."
    )


def _phase(figures: Figures) -> str | None:
    if figures.lead < CLEAR_PEAK:
        return None
    return (
        "At the time scales on which the two move together, {cause} is ahead of {effect}, by "
        f"{figures.lead:.0f} standard errors."
    )


def _surprises(figures: Figures) -> str | None:
    channel = "bent" if figures.peak("bent") > figures.peak() else "tamed"
    ahead, back = figures.peak(channel), figures.reverse.peak(channel)
    if ahead < max(CLEAR_PEAK, 1.2 * back):
        return None
    rows = count(round(exp(figures[f"shock_order/rows, {channel} delay"])), "row")
    what = "Large swings" if channel == "bent" else "Surprises"
    return (
        f"{what} in {{cause}} show in {{effect}} {rows} later, by {ahead:.0f} standard errors. "
        f"The other way round they reach {back:.0f}."
    )


def _steady_noise(figures: Figures) -> str | None:
    ends = figures, figures.reverse
    ahead, back = (max(x["steady_noise/noise drift"], x["steady_noise/envelope"]) for x in ends)
    if back < max(CLEAR, ahead + 1) or ahead > CLEAR or not any(end.drifts for end in ends):
        return None
    return (
        "The link changes over time. A filter from {cause} to {effect} leaves steady noise, but "
        f"the reverse leaves noise that drifts, by {sinh(back):.0f} standard errors."
    )


def _better_fit(figures: Figures) -> str | None:
    margin = figures.dear("margin")
    if margin < 1 or not (figures.drifts or figures.reverse.drifts):
        return None
    return (
        "The link changes over time, and a filter from {cause} to {effect} with steady noise fits "
        f"better than the reverse, by {10 * sinh(margin):,.0f} in deviance."
    )


def _shapes(figures: Figures) -> str | None:
    ends = figures, figures.reverse
    still, other = (end.own("mixing/still") for end in ends)
    if still > other + 0.3:
        return (
            f"{{cause}} rests in {still:.0%} of the rows, as an input that is set or that comes in "
            f"bursts does, and {{effect}} in {other:.0%}."
        )
    skew, other = (abs(sinh(end.own("mixing/levels skewness"))) / 3 for end in ends)
    if skew > 1.5 * other + 0.2:
        return (
            f"{{cause}} is more lopsided than {{effect}} (skewness {skew:.1f} against "
            f"{other:.1f}), and an effect blends many values of its cause."
        )
    net = sinh(figures["mixing/levels upper, net"])
    if net > 2:
        return (
            "The two move together more closely when {cause} is high than when {effect} is, as "
            "they do when the bursts start in {cause}."
        )
    return None


def _curve(figures: Figures) -> str | None:
    ahead, back = (exp(end["mixing/slices of levels, left"]) for end in (figures, figures.reverse))
    if ahead < min(0.7 * back, back - 0.05):
        return (
            f"A curve of {{cause}} leaves {_percent(ahead)} of the variance of {{effect}}, and a "
            f"curve of {{effect}} leaves {_percent(back)} of that of {{cause}}."
        )
    ahead, back = (sinh(x["mixing/slices of levels, skewness"]) for x in (figures, figures.reverse))
    if ahead < min(-0.7, back):
        return (
            "{effect} mostly keeps to a curve of {cause} and at times falls away from it, as an "
            f"output does that is switched off (skewness {ahead:.1f})."
        )
    return None


def _percent(share: float) -> str:
    return f"{share:.0%}" if 0.095 <= share < 0.995 else f"{share:.1%}"


_CITE: dict[str, list[Callable[[Figures], str | None]]] = {
    "time_order": [_forecasts("time_order")],
    "slow_order": [_forecasts("slow_order"), _smoothing, _phase],
    "shock_order": [_surprises],
    "steady_noise": [_steady_noise, _better_fit],
    "mixing": [_shapes, _curve],
}
