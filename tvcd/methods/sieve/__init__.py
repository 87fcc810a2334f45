"""A direct fit of the time-varying filter model, and a few witnesses that weigh each direction.

Series come in, and a `Finding` goes out. On the way: `prepare` and `record` mend the series, `fit`
and `graph` find the equations, `witnesses` and `checks` examine each `pair`, `decision` applies
the rule, and `findings` words the answer. It may import `tvcd.numerics` and what lies below.

docs/sieve.md states the rule and its limits, and docs/sieve-model.md the model.
"""

from collections.abc import Sequence
from math import inf

import numpy as np

from tvcd.contract import Finding, FloatArray
from tvcd.errors import InputError
from tvcd.methods.sieve.decision import Rule, hear
from tvcd.methods.sieve.findings import Frame, finding_without_news, network_finding, pair_finding
from tvcd.methods.sieve.fit.panel import recording_lengths
from tvcd.methods.sieve.graph.parallel import sharing_cores
from tvcd.methods.sieve.link import judge
from tvcd.methods.sieve.network import find_links
from tvcd.methods.sieve.pair import Pair
from tvcd.methods.sieve.prepare.readings import has_news
from tvcd.methods.sieve.record import Record
from tvcd.numerics.scaling import standardise

__all__ = ["run"]

_MIN_ROWS = 50
_ROWS_PER_VARIABLE = 20


def run(
    values: FloatArray,
    breaks: Sequence[int] = (),
    exogenous: Sequence[int] = (),
    *,
    max_lag: int = 80,
    min_evidence: float = 10.0,
    min_confidence: float = 0.7,
    deseason: bool = True,
) -> Finding:
    """Find which series drives which. Orders, delays, smoothness and noise come from the data.

    Parameters
    ----------
    values : (time, variables)
        Two columns get the pair procedure, and more get the network procedure.
    breaks, exogenous
        The rows at which a new recording starts, and the columns that no other drives.
    max_lag
        The longest delay or memory to look for, in rows, and never more than a fifth of the
        series. Raise it for finely sampled data.
    min_evidence
        What a directed link needs, as twice the log of a Bayes factor. Raise it to ignore faint
        links.
    min_confidence
        How likely a direction must be before it is named. Raise it to abstain more often.
    deseason
        Whether to take out fixed cycles first. Turn it off only when a cycle is known to be the
        input, as in an experiment driven by a sine wave.
    """
    if not 0 < min_evidence < inf:
        raise InputError(f"min_evidence must be a positive number, but is {min_evidence}.")
    if not 0.5 <= min_confidence <= 1:
        raise InputError(f"min_confidence must be between 0.5 and 1, but is {min_confidence}.")
    rule = Rule(min_evidence, min_confidence)
    return answer(prepare_frame(values, breaks, max_lag, deseason), rule, exogenous)


def prepare_frame(
    values: FloatArray, breaks: Sequence[int], max_lag: int, deseason: bool
) -> Frame | Finding:
    """The working series of `values`, or the answer if fewer than two have any surprises."""
    length, n_variables = values.shape
    needed = max(_MIN_ROWS, _ROWS_PER_VARIABLE * n_variables)
    if length < needed:
        raise InputError(
            f"The series are too short: sieve needs at least {needed} rows for {n_variables} "
            f"variables, and there are {length}. Use a longer record or fewer columns."
        )
    if max_lag < 1:
        raise InputError(f"max_lag must be at least 1, but is {max_lag}.")
    recording_lengths(length, breaks)  # Refuses breaks that are out of order or range.
    series, spreads = standardise(values)
    if not spreads.all():
        raise InputError(f"Column {spreads.argmin() + 1} is constant. Leave it out.")
    # Searches break ties by position, so let the data fix the positions.
    memory = np.einsum("vt,vt->v", series[:, 1:], series[:, :-1])
    ranked = np.lexsort((np.einsum("vt,vt,t->v", series, series, np.arange(length)), memory))
    columns = [column for column in ranked.tolist() if has_news(series[column], breaks)]
    left_out = tuple(sorted(set(range(n_variables)) - set(columns)))
    if len(columns) < 2:
        return finding_without_news(n_variables, left_out)
    record = Record(series[columns], max_lag, breaks, deseason)
    return Frame(record, columns, spreads[columns], left_out)


def answer(frame: Frame | Finding, rule: Rule, exogenous: Sequence[int] = ()) -> Finding:
    """Apply `rule` to what `prepare_frame` gave. A frame keeps its fits for the next rule."""
    if isinstance(frame, Finding):
        return frame
    known = [node for node, column in enumerate(frame.columns) if column in exogenous]
    with sharing_cores(frame.record.models):
        if len(frame.columns) + len(frame.left_out) > 2:
            return network_finding(frame, *find_links(frame.record, rule, known))
        pair = Pair(frame.record)
        return pair_finding(frame, judge(pair, hear(pair), rule, known))
