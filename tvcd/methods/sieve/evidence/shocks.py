"""Which series' surprises come first, at any delay."""

from collections.abc import Mapping

import numpy as np
from numpy.typing import NDArray
from scipy.fft import irfft, next_fast_len, rfft

from tvcd.contract import FloatArray
from tvcd.methods.sieve.evidence.table import Table, excess
from tvcd.methods.sieve.evidence.views import LAGS, NOW, View, tame
from tvcd.numerics.scaling import unit

_CHANNELS = {"tamed": (0, 0), "raw": (1, 1), "sizes": (2, 2), "bent": (3, 0), "direct": (0, 4)}
"""Which of `_channels` each cross-correlation takes of the cause, and of the effect."""
_SHOWN = 17
_CHUNK = 60


def measure_shocks(table: Table, views: Mapping[str, View | None]) -> None:
    """Add summaries of the cross-correlations of the shocks in each view."""
    reach = max(_SHOWN - 1, *(view.reach for view in views.values() if view))
    shape = len(views), len(_CHANNELS), len(table.causes)
    by_view, chance = np.zeros((*shape, reach + 1), np.float32), np.ones(shape)
    for place, view in enumerate(views.values()):
        if view:
            by_view[place, ..., : view.reach + 1], chance[place] = _cross_scores(table, view)
    scores, spreads = by_view.reshape(-1, shape[2], reach + 1), chance.reshape(-1, shape[2])
    squares = np.square(scores[..., 1:])
    found = {
        "now": np.arcsinh(scores[..., 0]),
        "next": np.arcsinh(scores[..., 1]),
        "soon": excess(squares[..., :4].sum(axis=-1), 4),
        "later": excess(squares[..., 4 : _SHOWN - 1].sum(axis=-1), _SHOWN - 5),
        "sum": np.arcsinh(scores[..., 1:9].sum(axis=-1) / 3),
        "peak": np.log(squares.max(axis=-1) + 4),
        "delay": np.log1p(squares.argmax(axis=-1)),
        "chance": np.log(spreads),
    }
    prefixes = [f"shock_order/{name}, {channel}" for name in views for channel in _CHANNELS]
    table.of_pairs.add(prefixes, found)


def _channels(view: View) -> FloatArray:
    """Tamed shocks, raw ones, their sizes, bends, and the shocks that no series' past explains."""
    count, levels = len(view.series), np.abs(view.lines[:, :2])
    bent = levels[:, NOW] - levels[:, 1] * view.gram.diagonal(1)[:: view.lines.shape[1], None]
    lags = min(max(view.n // (6 * count), 1), len(LAGS))
    past = view.lines[:, 1 : lags + 1].reshape(-1, view.n)
    places = (view.lines.shape[1] * np.arange(count)[:, None] + LAGS[:lags]).ravel()
    crowding = 0.3 * max(len(places) / view.n - 0.15, 0) ** 2 * np.eye(len(places))
    weights = np.linalg.solve(
        view.gram[places[:, None], places] + crowding, past @ view.shocks.T / view.n
    )
    others = tame(unit(np.array([bent, view.shocks - weights.T @ past])))
    return np.array([view.tamed, view.shocks, unit(np.abs(view.tamed)), *others], np.float32)


def _cross_scores(table: Table, view: View) -> tuple[NDArray[np.float32], FloatArray]:
    """z-scores (channels, pairs, lags), and how much wider than 1 chance alone makes them.

    Chance is measured on the far shifts, so cycles and sparse events do not pose as a link.
    """
    channels = _channels(view)
    if len(view.kept) > 1:
        # Zeros keep the recordings apart.
        channels = np.insert(channels, view.kept.cumsum()[:-1].repeat(view.reach), 0, axis=2)
    size = next_fast_len(channels.shape[2] + view.reach, real=True)
    spectra = rfft(channels * view.n**-0.25, size)
    before, after = (spectra[list(ends)] for ends in zip(*_CHANNELS.values(), strict=True))
    before, near, far = before.conj(), [], []
    for first in range(0, len(table.causes), _CHUNK):
        pairs = slice(first, first + _CHUNK)
        shifts = irfft(before[:, table.causes[pairs]] * after[:, table.effects[pairs]], size)
        near.append(shifts[..., : view.reach + 1].copy())  # A view would keep all the shifts.
        skipped = min(view.reach, _SHOWN, size // 6) + 1
        rest = shifts[..., skipped:-skipped]
        far.append(np.vecdot(rest, rest) / rest.shape[2] * (size / view.n))
    spreads = np.sqrt(np.concatenate(far, axis=1) + 0.01)
    return np.concatenate(near, axis=1) / np.maximum(spreads, 1)[..., None], spreads
