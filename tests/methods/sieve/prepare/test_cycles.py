import numpy as np
import pytest
from scipy.signal import lfilter

from tvcd.methods.sieve.prepare.cycles import remove_cycles

N = 1024


def test_cycles_are_removed_and_resonances_are_not():
    noise = lfilter([1], [1, -1.6, 0.9], np.random.default_rng(6).normal(size=(2, 2048)))
    assert remove_cycles(noise)[1] == []
    rest, periods = remove_cycles(noise + 20 * np.sin(2 * np.pi * np.arange(2048) / 52.18))
    assert periods == pytest.approx([52.18], abs=0.05)
    assert np.std(rest - noise) < 0.5


@pytest.mark.parametrize("repeats", [2, 3, 4])
def test_a_cycle_seen_a_few_times_is_found(repeats):
    rng = np.random.default_rng(repeats)
    wave = 6 * np.cos(2 * np.pi * repeats * np.arange(N) / N + 1)
    rest, periods = remove_cycles(wave + rng.normal(size=(2, N)))
    assert periods[0] == pytest.approx(N / repeats, rel=0.1)
    assert rest.var() < wave.var() / 4
