"""Could the two series be noisy views of one driver?

The cleaner of two such views forecasts the other, so every witness of time order takes it for the
cause. Two things give them away: they move in step, or the cleaner one's noise shows in the other.
"""

import numpy as np
from numpy.typing import NDArray
from scipy.fft import rfft

from tvcd.methods.sieve.fit.noise import GAUSSIAN
from tvcd.methods.sieve.fit.scores import FOUND, cross_scores, evidence
from tvcd.methods.sieve.pair import Pair
from tvcd.methods.sieve.witnesses.steady_noise import steady_noise

_OUT_OF_STEP = 0.1
_CLEAR_DELAY = 4
_LOWEST_BAND = 12
_CLIP = 2.5
"""Changes are clipped at this many times their mean size, so that no one event sets the phase."""
_LIGHT_TAILS = 12
_LAGS = _COSINES = 4
_MISFIT = 25.0
"""Three standard deviations of the misfit when the model holds."""


def in_step(pair: Pair, cause: int) -> bool:
    """Whether neither series runs behind the other, and no drift tells them apart instead."""
    # A held cause is late by its own staleness, which can cancel a real delay. A long delay turns
    # the phase right round within an octave, and so averages out.
    late = pair.delay(cause) >= _CLEAR_DELAY
    if late or pair.readings(cause) is not None or _told_by_drift(pair, cause):
        return False
    return out_of_step(pair) < _OUT_OF_STEP


def out_of_step(pair: Pair) -> float:
    """The share of the link in which one series runs behind the other, from about 0 to 1.

    It is the imaginary part's share of the squared cross-spectrum, over octaves. Independent noise
    on either reading leaves a cross-spectrum as it is. With no link to judge it is at the limit.
    """
    cross = _cross_spectrum(pair)
    edges = [len(cross)]
    while edges[-1] > _LOWEST_BAND:
        edges.append(edges[-1] // 2)
    parts = np.array([cross.real, cross.imag])
    sums, squares = (np.add.reduceat(v, [0, *edges[:0:-1]], axis=1) for v in (parts, parts**2))
    together, apart = (sums**2 / (squares + 1e-12) - 1).sum(axis=1)
    return float((apart + 1) / (max(together + apart, 0) + 1 / _OUT_OF_STEP))


def noise_passes_through(pair: Pair, cause: int) -> bool:
    """Whether the cause seems to carry noise of its own, which the drifting filter passes on.

    The residual's autocorrelation and its lead on the cause then drift with the filter. Heavy
    tails, a restless scale and a curved response do that too, so then the check is silent.
    """
    equation = pair.driven(1 - cause)
    if not pair.tight or equation.noise.dof < _LIGHT_TAILS or pair.restless(cause):
        return False
    own = cross_scores(equation.tamed, equation.tamed, _LAGS, pair.record.models.panel.breaks)[1:]
    both = np.vstack([own, pair.lead_scores[1 - cause][:_LAGS]])[:, 1 : _COSINES + 1]
    # A true cause with a noisy sensor misfits too, but far less than its reverse.
    limit = _MISFIT + 2 * pair.caution + max(pair.drift[1 - cause], 0) / 4
    return bool((both**2 - 1).sum() > limit) and not _curved(pair, cause)


def _told_by_drift(pair: Pair, cause: int) -> bool:
    """Whether the paper's case holds: a drifting filter, with plain noise this way only."""
    mine, rival = pair.driven(1 - cause), pair.driven(cause)
    return (
        (1 - 2 * cause) * steady_noise(pair) > 0.25
        and any(term.source == pair.nodes[cause] for term in mine.varying)
        and mine.noise.dof == GAUSSIAN
        and (rival.noise.n_envelope > mine.noise.n_envelope or pair.drift[1 - cause] > FOUND)
        and not _curved(pair, cause)
    )


def _curved(pair: Pair, cause: int) -> bool:
    """Whether the effect's shocks follow a saturation or a bend in the cause."""
    models, series = pair.record.models, pair.record.acyclic[pair.nodes[cause]]
    shapes = np.array([np.tanh(series), np.abs(series)])
    shapes -= shapes.mean(axis=1, keepdims=True)
    shapes -= np.outer(shapes @ series / (series @ series + 1e-300), series)
    rows = np.maximum(models.panel.rows - pair.delay(cause), 0)
    products = shapes[:, rows] * pair.driven(1 - cause).tamed
    scores = products.sum(axis=1) / np.sqrt((products**2).sum(axis=1) + 1e-9)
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
