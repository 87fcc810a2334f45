"""How closely two series move together at each time scale, and which of them is ahead there.

Noise on the readings leaves a phase as it is, though it can make either series forecast the other.
"""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray
from scipy.fft import next_fast_len, rfft

from tvcd.contract import FloatArray
from tvcd.methods.sieve.evidence.table import Table, excess
from tvcd.methods.sieve.evidence.views import View
from tvcd.numerics.scaling import unit

_OCTAVES = 8
_PREFIXES = [f"slow_order/octave {octave}" for octave in range(_OCTAVES)]
_CHANCE = 2.5
"""An octave's phase and gain count once its coherence passes this chi-squared value."""
_ENOUGH = 30
"""No octave counts for more than this, or the quickest would outvote all the others."""


def measure_spectra(table: Table, view: View) -> None:
    """Add the power, the coherence and the phase of the series' changes, octave by octave."""
    power, coherence, counts = _octaves(table, view)
    # An octave with few frequencies is coherent by chance.
    coherence *= (counts / (counts + 2)).clip(max=1)
    sign = _sign(coherence, counts)
    found = {
        "in step": np.arcsinh(sign * coherence.real * np.sqrt(counts)),
        "ahead": np.arcsinh(sign * coherence.imag * np.sqrt(counts)),
        "coherence": -np.log(1.001 - np.abs(coherence) ** 2),
    }
    table.of_pairs.add(_PREFIXES, found)
    table.of_series.add(_PREFIXES, {"power": np.log(power + 1e-6)})


def measure_phases(table: Table, view: View) -> None:
    """Add tests of what tells a link from two like responses to one hidden input.

    Those are in step at every time scale, and noise on each makes both slopes vary with the scale.
    An effect lags its cause, or else follows it with one slope at all scales.
    """
    power, coherence, counts = _octaves(table, view)
    coherence *= _sign(coherence * np.sqrt(counts / (counts + 2)), counts)
    # The inverse of the variance that chance gives to either part of a coherence.
    precision = 2 * (counts - 1).clip(0) / (1.002 - np.abs(coherence) ** 2 + 0.3 / (counts + 1))
    terms, leads = max(int((counts > 1).sum()), 1), coherence.imag * np.sqrt(precision)
    clarity = (np.abs(coherence) ** 2 * precision - _CHANCE).clip(0) + 1e-6
    votes = clarity / (1 + clarity / _ENOUGH)
    signed = {
        **{f"lead {octave}": lead for octave, lead in enumerate(leads)},
        "lead": leads.sum(axis=0) / np.sqrt(terms),
        "quick lead": leads[:3].sum(axis=0) / 2,
        "slow lead": leads[3:6].sum(axis=0) / 2,
        "clear lead": _dot(leads, np.sqrt(clarity)) / np.sqrt(clarity.sum(axis=0) + 1),
        "largest lead": leads.max(axis=0),
        "angle": 10 * _dot(votes, np.angle(coherence)) / (votes.sum(axis=0) + 1),
    }
    ratios = np.sqrt(power[:, table.effects] / power[:, table.causes])
    trends, misfits = _slopes(table, coherence, ratios, precision, votes, terms)
    found = {name: np.arcsinh(values) for name, values in (signed | trends).items()}
    found["out of step"] = excess(_dot(leads, leads), terms)
    table.of_pairs.add(["slow_order/phases,"], found | misfits)


def _slopes(
    table: Table,
    coherence: NDArray[np.complex128],
    ratios: FloatArray,
    precision: FloatArray,
    votes: FloatArray,
    terms: int,
) -> tuple[dict[str, FloatArray], dict[str, FloatArray]]:
    """Which way the effect's slope on its cause changes over the octaves, and by how much.

    `ratios` are the effect's amplitudes over the cause's.
    """
    slopes, sizes = coherence.real * ratios, np.abs(coherence)
    misses, slope_trend, slope_span = _about_the_mean(slopes, precision / ratios**2 + 1e-9)
    gains, misfit = sizes * ratios, _dot(misses, misses)
    swings, gain_trend, gain_span = _about_the_mean(np.log(gains + 1e-9), votes)
    least = (gains * (1 - 2 / np.sqrt(sizes**2 * precision + 1e-9)).clip(0.02)).max(axis=0)
    trends = {
        "slope trend": slope_trend / np.sqrt(slope_span + 1e-9),
        "steepest slope": misses.max(axis=0),
        "flattest slope": misses.min(axis=0),
        "gain trend": 5 * gain_trend / (gain_span + 5),
    }
    return trends, {
        "uneven slope": excess(misfit, terms),
        "uneven slope, net": np.log((misfit + terms) / (table.reversed(misfit) + terms)),
        "uneven gain": np.log(_dot(swings, swings) / (votes.sum(axis=0) + 1) + 0.003),
        # Like responses keep this product of the two largest gains under 1.
        "both gains": np.log(least * table.reversed(least) + 0.01),
    }


def _octaves(table: Table, view: View) -> tuple[FloatArray, NDArray[np.complex128], FloatArray]:
    """From the quickest octave on: each series' power, each pair's coherence, and the frequencies.

    The last is a column that counts the independent ones.
    """
    changes = view.series[:, 1:] - view.series[:, :-1]
    changes[:, view.lengths.cumsum()[:-1] - 1] = 0
    n = changes.shape[1]
    rows = np.arange(n, dtype=float)
    taper = np.minimum(np.minimum(rows + 0.5, n - 0.5 - rows) * (10 / n), 1)
    size = max(next_fast_len(n, real=True), 2 << _OCTAVES)
    spectra = rfft(unit(changes) * taper, size)
    tops = (spectra.shape[1] - 1) >> np.arange(_OCTAVES + 1)
    bands = (spectra[:, low + 1 : high + 1] for high, low in pairwise(tops))
    cross = np.array([band.dot(band.conj().T) for band in bands])
    cross /= (n * (tops[:-1] - tops[1:]))[:, None, None]
    power = cross.diagonal(axis1=1, axis2=2).real + 1e-12
    coherence = table.flat(cross / np.sqrt(power[:, None] * power[:, :, None]))
    return power, coherence, (tops[1:] * (n / size))[:, None]


def _sign(coherence: NDArray[np.complex128], counts: FloatArray) -> FloatArray:
    """Whether each pair mostly moves alike or oppositely."""
    return np.sign((coherence.real * np.abs(coherence) * np.sqrt(counts)).sum(axis=0))


def _about_the_mean(
    values: FloatArray, weights: FloatArray
) -> tuple[FloatArray, FloatArray, FloatArray]:
    """The weighted deviations of (octaves, pairs) `values` from their mean over the octaves.

    Also returns the numerator and the denominator of their trend over the octaves.
    """
    both = np.array([values, np.broadcast_to(np.arange(_OCTAVES)[:, None], values.shape)])
    means = (both * weights).sum(axis=1, keepdims=True) / weights.sum(axis=0)
    deviations, octaves = (both - means) * np.sqrt(weights)
    return deviations, _dot(deviations, octaves), _dot(octaves, octaves)


def _dot(one: FloatArray, other: FloatArray) -> FloatArray:
    """The sums of products over the octaves."""
    return np.vecdot(one.T, other.T)
