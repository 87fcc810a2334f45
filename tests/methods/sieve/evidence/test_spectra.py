import numpy as np
import pytest
from scipy.signal import lfilter

from tvcd.methods.sieve.evidence import look_closer
from tvcd.methods.sieve.evidence.table import Table
from tvcd.methods.sieve.record import Record
from tvcd.numerics.scaling import standardise


def phases(x, y):
    """By name, the statistic of x -> y and that of y -> x."""
    record = Record(standardise(np.column_stack([x, y]))[0], 80)
    found = look_closer(Table(2), record).of_pairs
    return {name.removeprefix("slow_order/phases, "): values for name, values in found.items()}


def noises(seed, n=2000):
    slow, *others = np.random.default_rng(seed).normal(size=(3, n))
    return lfilter([1], [1, -0.8], slow), *others


def test_the_lead_is_a_z_score_for_two_views_of_one_input_however_unlike_their_noise():
    leads = [phases(z + a / 5, z + 2 * b)["lead"][0] for z, a, b in map(noises, range(150))]
    assert np.mean(np.sinh(leads)) == pytest.approx(0, abs=0.25)
    assert np.std(np.sinh(leads)) == pytest.approx(1, abs=0.25)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_noisy_cause_still_leads_its_clean_effect(sign):
    z, a, _ = noises(0)
    ahead, back = np.sinh(phases(z + a, sign * lfilter([1], [1, -0.5], z))["clear lead"])
    assert ahead > 8
    assert back == pytest.approx(-ahead)


def test_only_the_true_slope_of_a_same_time_link_is_one_at_all_scales():
    found = [phases(z, z + 2 * b)["uneven slope"] for z, _, b in map(noises, range(40))]
    ahead, back = np.sinh(found).mean(axis=0)
    assert ahead == pytest.approx(0, abs=0.6)
    assert back > 20


def test_a_sensors_curve_changes_nothing():
    z, a, b = noises(1)
    plain, bent = phases(z + a, z + b), phases(z + a, np.exp((z + b) / 9))
    np.testing.assert_allclose(list(bent.values()), list(plain.values()), atol=1e-6)
