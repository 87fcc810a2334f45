"""Take out the fixed cycles that would pose as a link."""

from functools import lru_cache
from math import log

import numpy as np
from scipy.fft import next_fast_len, rfft

from tvcd.contract import FloatArray

_MAX_CYCLES = 12
_MIN_REPEATS = 1.75
_NEIGHBOURS = 12
_FAINT = 1e-2
"""Peaks under this share of the mean power are rounding or leakage in a very smooth series."""
_HARMONIC_RATIO = 8.0
_PEAK_RATIO = 35.0
"""How far a periodogram peak must rise above its neighbours' median to count as a fixed cycle."""
_SIDES = np.array([[-2], [2]]) * np.arange(2, _NEIGHBOURS + 1)
"""The places of a peak's neighbours, below and above, in a periodogram padded to twice the rows."""
_taper = lru_cache(maxsize=2)(np.hanning)


def remove_cycles(series: FloatArray) -> tuple[FloatArray, list[float]]:
    """Regress the same sinusoids out of every series. Returns the rest, and their periods.

    A cycle that two series share predicts each from the other, whichever drives which. The same
    frequencies leave all series, so that a linear link between them survives.
    """
    n = series.shape[1]
    if n <= 2 * _NEIGHBOURS:
        return series, []
    frequencies: list[float] = []
    for ratio, frequency in sorted((peak for row in series for peak in _peaks(row)), reverse=True):
        new = all(abs(frequency - known) > 1 / n for known in frequencies)
        harmonic = any(
            min(abs(frequency - k * known), abs(k * frequency - known)) < 1 / n
            for known in frequencies
            for k in (2, 3, 4)
        )
        if new and (ratio > _PEAK_RATIO or harmonic) and len(frequencies) < _MAX_CYCLES:
            frequencies.append(frequency)
    if not frequencies:
        return series, []
    rest, time = series.copy(), np.linspace(-1, 1, n)
    for frequency in frequencies:
        angle = 2 * np.pi * frequency * np.arange(n)
        waves = np.array([np.cos(angle), np.sin(angle)])
        # The sloped pair absorbs the error in the estimated frequency.
        waves = np.vstack([waves, waves * time])
        # Fitting the differences keeps a trend from leaking into the wave's amplitude.
        steps = np.diff(waves)
        rest -= np.linalg.lstsq(steps @ steps.T, steps @ np.diff(rest).T, rcond=1e-8)[0].T @ waves
    return rest, [1 / frequency for frequency in frequencies]


def _peaks(series: FloatArray) -> list[tuple[float, float]]:
    """The (height over the background, frequency) of each spectral line."""
    n = len(series)
    size = 2 * next_fast_len(n, real=True)
    # Differencing stops a trend from leaking over the spectrum, and a local ratio undoes it.
    spectrum = rfft((series[1:] - series[:-1]) * _taper(n - 1), size)
    power, reach = spectrum.real**2 + spectrum.imag**2 + 1e-300, 2 * _NEIGHBOURS
    mirrored = np.concatenate([power[reach:0:-1], power, power[-2 : -reach - 2 : -1]])
    beside = np.maximum(mirrored[reach - 1 : -reach - 1], mirrored[reach + 1 : -reach + 1])
    tops = (power >= np.maximum(beside, _FAINT * power.sum() / len(power))).nonzero()[0]
    tops = tops[tops >= _MIN_REPEATS * size / n]
    sides = mirrored.take(tops[:, None, None] + (reach + _SIDES))
    sides.sort()
    below, above = sides[:, :, sides.shape[2] // 2].T
    # The higher side sets the background, so that the shoulder of a steep spectrum is no peak.
    # Below a cycle seen only a few times there is nothing but its own mirror image.
    ratios = power.take(tops) / np.maximum(below * (tops > _NEIGHBOURS), above)
    lines, high = [], ratios > _HARMONIC_RATIO
    for top, ratio in zip(tops[high].tolist(), ratios[high].tolist(), strict=True):
        left, middle, right = map(log, mirrored[top + reach - 1 : top + reach + 2].tolist())
        shift = 0.5 * (left - right) / min(left - 2 * middle + right, -1e-12)
        lines.append((ratio, (top + shift) / size))
    return lines
