"""The sentences of `sieve`'s answers. ``{cause}`` and ``{effect}`` stand for a link's ends."""

REASONS = {
    "time_order": "The past of {cause} foretells {effect} better than the other way round.",
    "nonstationarity": (
        "A filter from {cause} to {effect} leaves steady noise, while the reverse model needs "
        "noise or coefficients that drift."
    ),
    "mixing": "{cause} comes in bursts, and {effect} looks like a blend of them.",
    "structure": "Turning it round would need a link that the other series do not show.",
    "exogenous": "The two are linked, and nothing here drives {cause}, as was stated.",
    "feedback": "Each series also leads the other, which points to feedback.",
    "drifting_noise": (
        "No one-way model fits: the noise that is left drifts, as it does between two noisy views "
        "of one driver."
    ),
    "in_step": (
        "Neither series runs behind the other, so a driver of both could explain the link."
    ),
    "low_confidence": "Neither time order nor drift favours one direction enough.",
    "weak_link": "The link is too faint to trust its direction.",
    "both_exogenous": "Both were stated to be exogenous, so something else may drive both.",
}
"""Why a link is oriented, or what kept it back, by `Lean.kind`."""

WITNESS_KINDS = {
    "time_order": "time_order",
    "slow_order": "time_order",
    "shock_order": "time_order",
    "steady_noise": "nonstationarity",
    "mixing": "mixing",
}
"""The kind of ground that each witness gives."""

WITNESS_MEANINGS = {
    "time_order": "log odds from forecasts 1 to 8 rows ahead",
    "slow_order": "log odds from forecasts 4 and 8 rows ahead, with any cycles",
    "shock_order": "log odds from the order of the two series' surprises",
    "steady_noise": "log odds from which direction leaves steady noise",
    "mixing": "log odds from which series is the more lopsided",
}

GROUNDS = {
    "time_order": "time order",
    "nonstationarity": "nonstationarity",
    "mixing": "burstiness",
    "structure": "the graph's shape",
    "exogenous": "known drivers",
}

NO_LINK = {
    "independent": (
        "No linear link was found, constant or drifting, at the same time or at lags of up to "
        "{max_lag} rows. Curved links and longer delays were not searched for; the option "
        "max_lag raises that limit, up to a fifth of the rows."
    ),
    "too_little_data": (
        "No linear link was found at lags of up to {max_lag} rows, but the series have too few "
        "rows or too few changes to rule one out."
    ),
}

NO_NEWS = (
    "Nothing can be learnt from {names}: a series that hardly ever changes, or is exactly "
    "predictable, cannot show what follows what."
)
CYCLES = (
    "Fixed cycles, {periods} rows long, were taken out first. A link that shows only in "
    "them cannot be told from a shared clock, and is not reported."
)
HELD = (
    "{name} repeats its value in blocks of about {rows} rows, like a slow sensor or a stepped "
    "input. Being late in that way was not counted against it, and a delay may be off by as much."
)
GLITCHES = "{count} in {name} stood far from the rest, and {were} replaced by nearby values."
WEAK_RETURN = (
    "A weaker lead runs from {effect} to {cause}. Noise on the readings can do that, and so can "
    "some feedback or a shared driver."
)
LOOSE_FIT = (
    "The model from {cause} to {effect} fits only loosely, so its filter is a rough summary."
)
AGAINST_KNOWLEDGE = "The data alone point from {effect} to {cause}, against what was stated."
