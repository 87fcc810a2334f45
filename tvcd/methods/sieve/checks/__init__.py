"""The checks: a `Pair` in; the evidence of a link, or an objection to one direction, out.

Their limits are set on made-up series with no direction. They may import the witnesses, `pair`
and what lies below it.
"""

from typing import Literal

from tvcd.methods.sieve.checks.feedback import runs_back
from tvcd.methods.sieve.checks.shared_driver import in_step, noise_passes_through
from tvcd.methods.sieve.pair import Pair

Objection = Literal["feedback", "drifting_noise", "in_step"]


def objection(pair: Pair, cause: int) -> Objection | None:
    """The first check that objects to the direction from end `cause`, if any does."""
    if runs_back(pair, cause):
        return "feedback"
    if noise_passes_through(pair, cause):
        return "drifting_noise"
    return "in_step" if in_step(pair, cause) else None
