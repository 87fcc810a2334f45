import numpy as np
import pytest
from scipy.signal import lfilter

from tvcd.methods.sieve.forecast import forecast_gains
from tvcd.methods.sieve.record import Record
from tvcd.numerics.scaling import standardise


def test_gains_match_two_plain_regressions(pair_of):
    rng = np.random.default_rng(0)
    x = rng.normal(size=400)
    record = pair_of(x, lfilter([0, 1, 1], [1, -0.5], x) + rng.normal(size=400)).record
    cause, effect = record.acyclic
    origins = np.arange(3, 400 - 8)

    def means(series, widths):
        return [[series[max(t + 1 - w, 0) : t + 1].mean() for t in origins] for w in widths]

    def rss(columns, target):
        return np.linalg.lstsq(np.column_stack([np.ones(len(target)), *columns]), target)[1][0]

    own, expected = means(effect, [1, 2, 3, 4, 8, 16, 32, 64]), []
    offers = {1: [1, 2, 3, 4], 2: [1, 2, 3, 4, 8], 4: [1, 2, 3, 4, 8, 16], 8: [1, 4, 8, 16, 32]}
    for ahead, widths in offers.items():
        target = effect[origins + ahead]
        ratio = rss(own, target) / rss(own + means(cause, widths), target)
        expected.append(np.log(ratio) * len(origins) / ahead)
    np.testing.assert_allclose(
        forecast_gains(record, record.acyclic, (0, 1, ()))[0], expected, rtol=1e-5
    )


def test_no_forecast_crosses_a_break(pair_of):
    # Each recording of y opens with the last values of x in the one before.
    x, y = np.random.default_rng(1).normal(size=(2, 100, 30))
    y[1:, :4] = 5 * x[:-1, -4:]
    joined = pair_of(x.ravel(), y.ravel())
    apart = pair_of(x.ravel(), y.ravel(), range(30, 3000, 30))
    assert joined.acyclic_gains[0].max() > 50
    assert apart.acyclic_gains[0].max() < 15


@pytest.mark.parametrize("hold", [1, 5])
def test_questions_asked_together_get_the_gains_that_each_gets_alone(hold):
    series = np.random.default_rng(2).normal(size=(4, 600)).cumsum(axis=1)
    series[1] = (series[1] + np.roll(series[0], 2))[::hold].repeat(hold)
    record = Record(standardise(series.T)[0], 80)
    assert (1 in record.refreshes) == (hold > 1)
    questions = [(0, 1, {3}), (1, 0, {2, 3}), (2, 1, {0})]
    alone = np.vstack([forecast_gains(record, record.whole, one) for one in questions])
    assert alone.min() > 0
    np.testing.assert_allclose(forecast_gains(record, record.whole, *questions), alone, rtol=1e-6)
