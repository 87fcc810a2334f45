"""Measure, then weigh: evidence from the data, and a scorer that was learned from simulations.

Series come in, and a `Finding` goes out. On the way, `prepare` and `record` mend the series,
`evidence` measures each pair, `scorer` turns that into probabilities, `decision` names the links,
`describe` gives their delay and gain, and `reasons` and `findings` word the answer. `fit` and
`graph` fit the paper's model. It may import `tvcd.numerics` and what lies below.

docs/sieve.md explains the method and its limits, and docs/sieve-model.md the model.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from math import inf

import numpy as np
from threadpoolctl import ThreadpoolController

from tvcd.contract import Finding, FloatArray
from tvcd.errors import InputError
from tvcd.methods.sieve.decision import GRAPH_RULE, PAIR_RULE, Rule
from tvcd.methods.sieve.findings import Frame, finding_without_news, full_finding
from tvcd.methods.sieve.fit.panel import recording_lengths
from tvcd.methods.sieve.prepare.readings import has_news
from tvcd.methods.sieve.record import MIN_ROWS, Record
from tvcd.methods.sieve.scorer import Weighing, trained_scorer
from tvcd.numerics.scaling import standardise

__all__ = ["run"]

_BUFFER = 1024
"""numpy copies a broadcast operand through its buffer if the rows are shorter than that."""


def run(
    values: FloatArray,
    breaks: Sequence[int] = (),
    exogenous: Sequence[int] = (),
    describe_links: bool = True,
    *,
    max_lag: int = 80,
    min_evidence: float | None = None,
    min_confidence: float | None = None,
    deseason: bool = True,
) -> Finding:
    """Find which series drives which, with the probability of every direct link.

    Parameters
    ----------
    values : (time, variables)
        At least 50 rows. Two columns are judged as a lone pair, and more as a graph.
    breaks
        The rows at which a new recording starts.
    exogenous
        The columns that no other drives.
    describe_links
        Whether to fit the links' filters, delays and gains. The links are the same without.
    max_lag
        The longest delay or memory to look for, in rows, and never more than a fifth of the
        series. Raise it for finely sampled data.
    min_evidence
        The strength that a named link needs. It is 10 for a link that is as likely as not, and 2
        more for each unit of log odds. By default it is 13.5 for a lone pair (a probability of
        85%) and 9.5 in a graph (44%). Raise it to ignore doubtful links.
    min_confidence
        How likely a direction must be before it is named, if one series drives the other. By
        default it is 0.75 for a lone pair and 0.62 in a graph. Raise it to abstain more often.
    deseason
        Whether most of the evidence is measured with fixed cycles taken out.

    Notes
    -----
    The probabilities come from a small neural network that was trained on made-up series alone.
    They are only as good as the simulator's likeness to the data. See docs/sieve.md.

    References
    ----------
    Du, K. and Xiang, Y. Causal Inference from Slowly Varying Nonstationary Processes.

    Examples
    --------
    >>> cause, noise = np.random.default_rng(0).normal(size=(2, 500))
    >>> finding = run(np.column_stack([cause, np.roll(cause, 3) + noise]))
    >>> finding.adjacency.tolist(), finding.leans[0].response.delay
    ([[False, True], [False, False]], 3)
    >>> bool(finding.edge_scores[0, 1] > 0.9)
    True
    """
    usual = PAIR_RULE if values.shape[1] == 2 else GRAPH_RULE
    min_evidence = usual.min_evidence if min_evidence is None else min_evidence
    min_confidence = usual.min_confidence if min_confidence is None else min_confidence
    if not 0 < min_evidence < inf:
        raise InputError(f"min_evidence must be a positive number, but is {min_evidence}.")
    if not 0.5 <= min_confidence <= 1:
        raise InputError(f"min_confidence must be between 0.5 and 1, but is {min_confidence}.")
    with _one_thread():
        frame = _prepare(values, breaks, max_lag, deseason)
        if isinstance(frame, Finding):
            return frame
        known = [node for node, column in enumerate(frame.columns) if column in exogenous]
        weighing = Weighing(frame.record, trained_scorer(), known)
        rule = Rule(min_evidence, min_confidence)
        return full_finding(frame, weighing, rule, known, describe=describe_links)


def _prepare(
    values: FloatArray, breaks: Sequence[int], max_lag: int, deseason: bool
) -> Frame | Finding:
    """The working series of `values`, or the answer if fewer than two of them move."""
    length, n_variables = values.shape
    if length < MIN_ROWS:
        raise InputError(
            f"The series are too short: sieve needs at least {MIN_ROWS} rows, and there are "
            f"{length}. Use a longer record."
        )
    if max_lag < 1:
        raise InputError(f"max_lag must be at least 1, but is {max_lag}.")
    recording_lengths(length, breaks)  # Refuses breaks that are out of order or range.
    series, spreads = standardise(values)
    if not spreads.all():
        raise InputError(f"Column {spreads.argmin() + 1} is constant. Leave it out.")
    # Searches and rounding break ties by position, so let the data fix the positions.
    memory = np.einsum("vt,vt->v", series[:, 1:], series[:, :-1])
    ranked = np.lexsort((np.einsum("vt,vt,t->v", series, series, np.arange(length)), memory))
    columns = [column for column in ranked.tolist() if has_news(series[column], breaks)]
    left_out = tuple(sorted(set(range(n_variables)) - set(columns)))
    if len(columns) < 2:
        return finding_without_news(n_variables, left_out)
    record = Record(series[columns], max_lag, breaks, deseason)
    return Frame(record, columns, spreads[columns], left_out)


@cache
def _blas() -> ThreadpoolController:
    return ThreadpoolController().select(user_api="blas")


@contextmanager
def _one_thread() -> Iterator[None]:
    """The matrices are too small for threads to pay, and their number would change the rounding."""
    with _blas().limit(limits=1), np.errstate():
        np.setbufsize(_BUFFER)  # `errstate` restores it.
        yield
