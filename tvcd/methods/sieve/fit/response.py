"""How late and how much an effect follows its cause, from the fitted filter."""

import numpy as np

from tvcd.contract import Curve, FloatArray, IntArray, Response
from tvcd.methods.sieve.fit.doubt import with_errors
from tvcd.methods.sieve.fit.equation import Equation
from tvcd.methods.sieve.fit.filters import Z_95, Filter
from tvcd.methods.sieve.fit.models import Models

_SETTLED = 0.05
"""A step response has settled if twice the lags would move it by less than this share."""
_FLAT = 0.005
_PLATEAU = 0.9
_MIN_SHOWN = 4


def response(models: Models, equation: Equation, cause: int, scale: float = 1.0) -> Response | None:
    """The delay and the gain of `cause` in `equation`, or None if it kept no term there.

    Parameters
    ----------
    models, equation
        An equation, and the models that fitted it.
    cause
        One of the series that it was offered.
    scale
        The effect's spread over the cause's, which turns standardised units into the data's own.
    """
    if cause not in equation.parents:
        return None
    horizon = models.max_lag + models.order + 1
    found = Filter(equation, with_errors(equation), cause, 2 * horizon)
    mean = found.functions.mean(axis=0)
    steps = scale * (found.curves @ mean).cumsum()
    widths = scale * Z_95 * np.linalg.norm(found.errors_by_lag(mean, horizon).cumsum(0), axis=1)
    gain, width = steps[horizon - 1], widths[-1]
    gains, margins = found.over_time(np.repeat([[scale, 0.0]], horizon, axis=1))
    # A gain that changes sign may average to nothing, so its own size counts too.
    size = max(np.abs(steps[:horizon]).max(), np.abs(gains).mean())
    settles = bool(np.abs(steps[horizon:] - gain).max() <= _SETTLED * size)
    delay, interval = _delay(found, horizon, settles)
    moving = np.flatnonzero(np.abs(steps[:horizon] - gain) > _FLAT * size)
    last = max(moving.max(initial=0), delay)
    shown = np.arange(min(last + max(last // 4, _MIN_SHOWN) + 1, horizon))
    return Response(
        delay,
        interval,
        float(gain),
        (float(gain - width), float(gain + width)),
        _curve(shown, steps[shown], widths[shown]),
        _curve(models.panel.rows[found.rows], gains[:, 0], margins[:, 0]),
        drifts=any(term.source == cause for term in equation.varying),
        settles=settles,
    )


def _curve(at: IntArray, values: FloatArray, widths: FloatArray) -> Curve:
    return Curve(at, values, values - widths, values + widths)


def _delay(found: Filter, horizon: int, settles: bool) -> tuple[int, tuple[int, int]]:
    """The lag whose root mean square over time is largest, and the span of those that could be."""
    curves = found.curves[:horizon]
    pulls = curves @ (found.functions.T @ found.functions / len(found.rows))
    sizes = np.sqrt(np.maximum(np.vecdot(pulls, curves), 0))
    # An integrator's response never fades, so what counts is where its plateau starts.
    delay = int(np.argmax(sizes >= (1 if settles else _PLATEAU) * sizes.max()))
    errors = found.errors_by_lag(pulls / np.maximum(sizes, 1e-300)[:, None], horizon)
    gaps = Z_95 * np.linalg.norm(errors - errors[delay], axis=1)
    rivals = np.flatnonzero((sizes >= sizes[delay] - gaps) & (sizes >= _FLAT * sizes[delay]))
    return delay, (int(rivals[0]), int(rivals[-1]))
