"""A direct fit of the time-varying filter model, with checks that let it abstain.

docs/sieve.md states the model, the decision rule and the limits.
"""

from math import inf

import numpy as np

from tvcd.contract import Finding, FloatArray
from tvcd.errors import InputError
from tvcd.methods.sieve.decision import decide
from tvcd.methods.sieve.findings import Frame, finding_without_news, network_finding, pair_finding
from tvcd.methods.sieve.fit.models import Models
from tvcd.methods.sieve.link import weigh
from tvcd.methods.sieve.network import find_graph
from tvcd.methods.sieve.prepare import has_news, remove_cycles
from tvcd.numerics.scaling import standardise

__all__ = ["run"]

_MIN_ROWS = 50
_ROWS_PER_VARIABLE = 20


def run(
    values: FloatArray, *, max_lag: int = 80, min_evidence: float = 10.0, deseason: bool = True
) -> Finding:
    """Find which series drives which. Orders, delays, smoothness and noise come from the data.

    Parameters
    ----------
    values : (time, variables)
        Two columns get the pair procedure, and more get the network procedure.
    max_lag
        The longest delay or memory to look for, in rows, and never more than a fifth of the
        series. Raise it for finely sampled data.
    min_evidence
        What a direction needs, as twice the log of a Bayes factor. Raise it to abstain more often.
    deseason
        Whether to take out fixed cycles first. Turn it off only when a cycle is known to be the
        input, as in an experiment driven by a sine wave.
    """
    length, n_variables = values.shape
    needed = max(_MIN_ROWS, _ROWS_PER_VARIABLE * n_variables)
    if length < needed:
        raise InputError(
            f"The series are too short: sieve needs at least {needed} rows for {n_variables} "
            f"variables, and there are {length}. Use a longer record or fewer columns."
        )
    if max_lag < 1:
        raise InputError(f"max_lag must be at least 1, but is {max_lag}.")
    if not 0 < min_evidence < inf:
        raise InputError(f"min_evidence must be a positive number, but is {min_evidence}.")
    series, spreads = standardise(values)
    if not spreads.all():
        raise InputError(f"Column {spreads.argmin() + 1} is constant. Leave it out.")
    # Searches break ties by position, so let the data fix the positions.
    ranked = np.argsort(np.einsum("vt,vt->v", series[:, 1:], series[:, :-1])).tolist()
    columns = [column for column in ranked if has_news(series[column])]
    left_out = tuple(sorted(set(ranked) - set(columns)))
    if len(columns) < 2:
        return finding_without_news(n_variables, left_out)
    series, periods = remove_cycles(series[columns]) if deseason else (series[columns], [])
    models = Models(series, max_lag)
    frame = Frame(models, columns, spreads[columns], periods, left_out)
    if n_variables > 2:
        return network_finding(frame, find_graph(models, min_evidence))
    link = weigh(models, 0, 1)
    return pair_finding(frame, link, decide(link, min_evidence))
