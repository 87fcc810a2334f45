"""Is there a link at all? Correlated shocks at several time scales, or a better forecast."""

from collections.abc import Collection, Iterator

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from tvcd.contract import FloatArray, IntArray
from tvcd.methods.sieve.fit.scores import cross_scores, evidence, tame
from tvcd.methods.sieve.forecast import forecast_gains
from tvcd.methods.sieve.pair import ENDS, Pair
from tvcd.methods.sieve.record import Record

_BEYOND_DOUBT = 100.0
_CHANCE_GAIN = 4.0
_GAIN_PRICE = 11.0
"""It puts a gain on the scale of evidence: 6 is passed by chance about once in a hundred."""
_BLOCKS = (1, 3, 9)
_MIN_MEANS = 40
_ORDER = 4
_LAGS = 8
_ENVELOPE = 31


def dependence(pair: Pair) -> float:
    """The best evidence of a linear link, constant or drifting, at any lag and either way."""
    best = -np.inf
    for found in _tests(pair):
        if (best := max(best, found)) > _BEYOND_DOUBT:
            break
    return best


def _tests(pair: Pair) -> Iterator[float]:
    models = pair.record.models
    if any(pair.given):
        shocks, breaks = [pair.alone(end).tamed for end in ENDS], models.panel.breaks
        both = [cross_scores(shocks[end], shocks[1 - end], models.max_lag, breaks) for end in ENDS]
    else:
        both = [models.scores(*nodes) for nodes in (pair.nodes, pair.nodes[::-1])]
    yield max(evidence(part) for part in (both[0][:1], both[0][1:], both[1][1:]))
    # A constant regression would find whatever a drifting filter on another parent leaves behind.
    drifts = [
        any(term.source in pair.given[end] for term in pair.alone(end).varying) for end in ENDS
    ]
    series = [
        np.nan_to_num(models.panel.on_all_rows(pair.alone(end).shocks))
        if drifts[end]
        else pair.own_parts[end]
        for end in ENDS
    ]
    # A slow link is faint in one-row shocks.
    for block in _BLOCKS:
        yield _at_scale(pair.record, series, block)
    for end in ENDS:
        if not drifts[end]:
            yield _by_forecast(pair.record, pair.nodes[1 - end], pair.nodes[end], pair.given[end])


def _by_forecast(record: Record, cause: int, effect: int, given: Collection[int]) -> float:
    """The evidence that the past of `cause` improves forecasts one and two rows ahead.

    A slow cycle helps to forecast any series that has it too, even when it is run backwards. So
    the gain is marked down by that of the reversed cause.
    """
    backwards = record.acyclic.copy()
    backwards[cause] = record.acyclic[cause, ::-1]
    gain, sham = (
        forecast_gains(record, series, (cause, effect, given))[0, :2].mean()
        for series in (record.acyclic, backwards)
    )
    return float(gain / max(sham / _CHANCE_GAIN, 1) - _GAIN_PRICE)


def _at_scale(record: Record, both: list[FloatArray], block: int) -> float:
    """The evidence of a constant link between means of `block` rows."""
    rows = np.arange(len(record.starts))
    ages = rows - record.starts
    ends = rows[(ages % block == block - 1) & (ages >= block * (_ORDER + 1) - 1)]
    if len(ends) < _MIN_MEANS:
        return -np.inf
    shocks = [_shocks(record, series, ends, block) for series in both]
    lags = max(min(_LAGS, len(ends) // 5, record.models.max_lag // block), 1)
    breaks = (np.flatnonzero(np.diff(record.starts[ends])) + 1).tolist()
    return max(
        evidence(cross_scores(shocks[end], shocks[1 - end], lags, breaks)[:, :1]) for end in ENDS
    )


def _shocks(record: Record, series: FloatArray, ends: IntArray, block: int) -> FloatArray:
    """The tamed errors of a short autoregression of the means that end at the rows `ends`."""
    means = sliding_window_view(series, block).sum(axis=1) if block > 1 else series
    lagged = means[ends + 1 - block * np.arange(1, _ORDER + 2)[:, None]]
    errors = record.residuals(np.vstack([lagged, ends / len(series)]), ends)
    squares = errors**2
    local = np.convolve(squares, np.full(_ENVELOPE, 1 / _ENVELOPE), "same")
    return tame(errors, local + squares.mean() / 5 + 1e-300)
