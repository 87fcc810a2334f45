"""Is there a link at all? Correlations of the two series' shocks, at several time scales."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from tvcd.contract import FloatArray, IntArray
from tvcd.methods.sieve.fit.scores import cross_scores, evidence, tame
from tvcd.methods.sieve.pair import ENDS, Pair

_BLOCKS = (1, 3, 9)
_MIN_MEANS = 40
_ORDER = 4
_LAGS = 8
_ENVELOPE = 31


def dependence(pair: Pair) -> float:
    """The best evidence of a linear link, constant or drifting, at any lag and either way.

    A slow link is faint in one-row shocks, so means of 3 and 9 rows are tested too.
    """
    models = pair.record.models
    shocks = [pair.alone(end).tamed for end in ENDS]
    if any(pair.given):
        breaks = models.panel.breaks
        both = [cross_scores(shocks[end], shocks[1 - end], models.max_lag, breaks) for end in ENDS]
    else:
        both = [models.scores(*nodes) for nodes in (pair.nodes, pair.nodes[::-1])]
    fine = [evidence(part) for part in (both[0][:1], both[0][1:], both[1][1:])]
    return max(fine + [_at_scale(pair, block) for block in _BLOCKS])


def _at_scale(pair: Pair, block: int) -> float:
    """The evidence of a constant link between means of `block` rows."""
    record = pair.record
    rows = np.arange(pair.acyclic.shape[1])
    ages = rows - record.starts
    ends = rows[(ages % block == block - 1) & (ages >= block * (_ORDER + 1) - 1)]
    if len(ends) < _MIN_MEANS:
        return -np.inf
    shocks = [_shocks(pair, series, ends, block) for series in pair.acyclic]
    lags = max(min(_LAGS, len(ends) // 5, record.models.max_lag // block), 1)
    breaks = (np.flatnonzero(np.diff(record.starts[ends])) + 1).tolist()
    return max(
        evidence(cross_scores(shocks[end], shocks[1 - end], lags, breaks)[:, :1]) for end in ENDS
    )


def _shocks(pair: Pair, series: FloatArray, ends: IntArray, block: int) -> FloatArray:
    """The tamed errors of a short autoregression of the means that end at the rows `ends`."""
    means = sliding_window_view(series, block).sum(axis=1) if block > 1 else series
    lagged = means[ends + 1 - block * np.arange(1, _ORDER + 2)[:, None]]
    design = pair.record.centred(np.vstack([lagged, ends / len(series)]), ends)
    gram = design @ design.T
    errors = design[0] - np.linalg.lstsq(gram[1:, 1:], gram[1:, 0], rcond=1e-12)[0] @ design[1:]
    squares = errors**2
    local = np.convolve(squares, np.full(_ENVELOPE, 1 / _ENVELOPE), "same")
    return tame(errors, local + squares.mean() / 5 + 1e-300)
