"""Could the two series be noisy views of one driver?

The cleaner of two such views forecasts the other, so every witness of time order takes it for the
cause. Two things give them away: they move in step, or the cleaner one's noise shows in the other.
"""

import numpy as np
from numpy.typing import NDArray
from scipy.fft import rfft

from tvcd.contract import FloatArray, IntArray
from tvcd.methods.sieve.fit.scores import FOUND, cosines, evidence
from tvcd.methods.sieve.pair import Pair
from tvcd.methods.sieve.witnesses.steady_noise import steady_noise

_OUT_OF_STEP = 0.1
"""The share of a link that must be out of step."""
_SURE_LAG = 15.0
"""Four standard deviations of the part out of step. From here on its share does not matter."""
_CLEAR_DELAY = 4
_LOWEST_BAND = 12
_CLIP = 2.5
"""Changes are clipped at this many times their mean size, so that no one event sets the phase."""
_LIGHT_TAILS = 12
_LAGS = _COSINES = 4
_MISFIT = 39.0
"""With the weights of the excuse, set to name a direction for about 4% of hidden drivers."""
_LEAST_MISFIT = 14.0
"""Chance passes this one time in twenty. Below it, however the cause drifts, nothing misfits."""


def in_step(pair: Pair, cause: int) -> bool:
    """Whether neither series runs behind the other, and no drift tells them apart instead."""
    if _lead_averages_out(pair, cause) or _told_by_drift(pair, cause):
        return False
    together, apart = phase_parts(pair)
    return apart < min(_SURE_LAG, _OUT_OF_STEP * max(together + apart, 0))


def phase_parts(pair: Pair) -> tuple[float, float]:
    """How much of the link is in step, and how much has one series running behind the other.

    They are the chi-squared of the cross-spectrum's real and imaginary part, over octaves and less
    their means. Independent noise on either reading leaves a cross-spectrum as it is.
    """
    cross = _cross_spectrum(pair)
    edges = [len(cross)]
    while edges[-1] > _LOWEST_BAND:
        edges.append(edges[-1] // 2)
    parts = np.array([cross.real, cross.imag])
    sums, squares = (np.add.reduceat(v, [0, *edges[:0:-1]], axis=1) for v in (parts, parts**2))
    together, apart = (sums**2 / (squares + 1e-12) - 1).sum(axis=1)
    return float(together), float(apart)


def noise_passes_through(pair: Pair, cause: int) -> bool:
    """Whether the cause seems to carry noise of its own, which the drifting filter passes on.

    The residual's autocorrelation and its lead on the cause then drift with the filter. Heavy
    tails, a restless scale and a curved response do that too, so then the check is silent.
    """
    equation, rows = pair.driven(1 - cause), pair.record.models.panel.rows
    if not pair.tight or equation.noise.dof < _LIGHT_TAILS or pair.restless(cause):
        return False
    own = _changes_of_colour(equation.shocks / np.sqrt(equation.noise.variance), rows)
    back = pair.lead_scores[1 - cause][:_LAGS, 1 : _COSINES + 1]
    misfit = np.vdot(own, own) - own.size + np.vdot(back, back) - back.size - 2 * pair.caution
    if misfit <= _LEAST_MISFIT:
        return False
    # A true cause with a noisy sensor misfits too. But then the filter's drift shows in the lead,
    # the reverse fits far worse, and the effect drifts more than the cause. A view drifts as much.
    excuse = max(_drifting_lead(pair, cause), 0) / 2 + max(pair.drift[1 - cause], 0) / 4
    excuse += 2 * _own_drift(pair, 1 - cause) - 4 * _own_drift(pair, cause)
    return bool(misfit > _MISFIT + excuse) and not _curved(pair, cause)


def _changes_of_colour(shocks: FloatArray, rows: IntArray) -> FloatArray:
    """z-scores (lags, cosines) of slow changes in the autocorrelation of shocks at `rows`."""
    n = len(shocks)
    products = np.zeros((_LAGS, n))
    for lag, line in enumerate(products, 1):
        np.multiply(shocks[lag:], shocks[:-lag], line[lag:])
        if rows[-1] - rows[0] >= n:  # No product may cross a break.
            line[lag:] *= rows[lag:] - rows[:-lag] == lag
    variance = max(shocks.dot(shocks) / n - (shocks.sum() / n) ** 2, 1e-300)
    return products.dot(cosines(n, _COSINES + 1))[:, 1:] / variance


def _own_drift(pair: Pair, end: int) -> float:
    """How much an end drifts from a constant autoregression. It is about 4 if it does not."""
    models = pair.record.models
    rows, lags = models.panel.rows, np.arange(models.order + 1)
    shocks = pair.record.residuals(pair.own_parts[end][rows - lags[:, None]], rows)
    return float(np.linalg.norm(_changes_of_colour(shocks, rows)))


def _drifting_lead(pair: Pair, cause: int) -> float:
    return evidence(pair.lead_scores[cause][:, 1:])


def _lead_averages_out(pair: Pair, cause: int) -> bool:
    """Whether the cause leads in a way that one cross-spectrum cannot show.

    A long delay turns the phase right round within an octave, a drifting lead changes its sign,
    and a held reading is late by its own staleness.
    """
    drifting = pair.lead[1 - cause] < FOUND < _drifting_lead(pair, cause)
    return drifting or pair.delay(cause) >= _CLEAR_DELAY or pair.readings(cause) is not None


def _told_by_drift(pair: Pair, cause: int) -> bool:
    """Whether the paper's case holds: this model passes, and the reverse needs more that drifts."""
    if (1 - 2 * cause) * steady_noise(pair) <= 0.25:
        return False
    mine, rival = pair.driven(1 - cause), pair.driven(cause)
    if pair.filter_drifts(cause):
        if pair.drift[1 - cause] > FOUND:
            return True
        needs_more = rival.noise.n_envelope > mine.noise.n_envelope
    else:
        needs_more = pair.filter_drifts(1 - cause) and mine.noise.n_envelope > 0
    return needs_more and mine.gaussian and not _curved(pair, cause)


def _curved(pair: Pair, cause: int) -> bool:
    """Whether the effect's shocks follow a saturation or a bend in the cause."""
    models, series = pair.record.models, pair.record.acyclic[pair.nodes[cause]]
    shapes = np.array([np.tanh(series), np.abs(series)])
    shapes -= shapes.sum(axis=1, keepdims=True) / len(series)
    shapes -= (shapes.dot(series) / (series.dot(series) + 1e-300))[:, None] * series
    rows = np.maximum(models.panel.rows - pair.delay(cause), 0)
    products = shapes.take(rows, axis=1) * pair.driven(1 - cause).tamed
    scores = products.sum(axis=1) / np.sqrt(np.vecdot(products, products) + 1e-9)
    return evidence(scores[:, None]) > FOUND + pair.caution


def _cross_spectrum(pair: Pair) -> NDArray[np.complex128]:
    """The cross-periodogram of the two series' changes, divided by their smoothed spectra."""
    record, changes = pair.record, np.diff(pair.own_parts)
    bound = _CLIP * np.abs(changes).mean(axis=1, keepdims=True)
    rows, starts, stops = np.arange(1, len(record.starts)), record.starts[1:], record.stops[1:]
    # The taper is 0 on the change across a break, and zeros keep the recordings apart.
    taper = np.minimum(20 * np.minimum(rows - starts, stops - rows) / (stops - starts), 1)
    gaps = np.repeat(np.array(record.breaks, dtype=np.intp) - 1, record.models.max_lag)
    spectra = rfft(np.insert(taper * changes.clip(-bound, bound), gaps, 0, axis=1))[:, 1:]
    size = spectra.shape[1]
    bins = np.arange(size)
    reach = np.clip(bins // 3, 4, max(size // 16, 4))
    low, high = np.maximum(bins - reach, 0), np.minimum(bins + reach + 1, size)
    sums = np.pad(np.abs(spectra) ** 2, ((0, 0), (1, 0))).cumsum(axis=1)
    power = (sums[:, high] - sums[:, low]) / (high - low) + 1e-12
    return spectra[0] * spectra[1].conj() / np.sqrt(power[0] * power[1])
