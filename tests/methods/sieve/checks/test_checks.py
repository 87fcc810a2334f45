from functools import partial

import numpy as np
import pytest
from scipy.signal import lfilter

from tvcd.experiments.sources import no_direction, paper
from tvcd.experiments.sources.processes import drifting_cause, random_arma
from tvcd.experiments.sources.realistic import realistic
from tvcd.methods.sieve.checks import objection
from tvcd.methods.sieve.checks.dependence import dependence
from tvcd.methods.sieve.checks.shared_driver import phase_parts
from tvcd.methods.sieve.fit.scores import FOUND

UNRELATED = {
    "counts": partial(no_direction.sparse, form="counts", length=600),
    "alarms": partial(no_direction.sparse, form="alarms", length=600),
    "spells": partial(no_direction.sparse, form="spells", length=600),
    "two cycles": partial(no_direction.shared_cycle, repeats=2, length=600),
    "three cycles": partial(no_direction.shared_cycle, repeats=3, length=600),
    "realistic": partial(realistic, link="none", length=600),
}


@pytest.mark.parametrize("source", UNRELATED.values(), ids=UNRELATED)
def test_unrelated_series_seldom_seem_linked(pair_of, source):
    rng = np.random.default_rng(11)
    assert sum(dependence(pair_of(*source(rng).values.T)) > FOUND for _ in range(25)) <= 2


def test_a_slow_link_under_sensor_noise_is_found(pair_of):
    rng = np.random.default_rng(0)
    cause = lfilter([1], [1, -0.95], rng.normal(size=3000))
    effect = lfilter([0.05], [1, -0.95], cause)
    assert dependence(pair_of(*([cause, effect] + 4 * rng.normal(size=(2, 3000))))) > 10


def test_the_share_out_of_step_is_the_squared_sine_of_the_phase(pair_of):
    rng = np.random.default_rng(1)
    x = rng.normal(size=8192)
    for phase in (0, np.pi / 6, np.pi / 4, np.pi / 2):
        y = np.fft.irfft(np.fft.rfft(x) * np.exp(-1j * phase)) + 3 * rng.normal(size=len(x))
        together, apart = phase_parts(pair_of(x, y))
        assert apart / (together + apart) == pytest.approx(np.sin(phase) ** 2, abs=0.1)


def test_a_clean_and_a_noisy_view_of_one_driver_are_in_step(pair_of):
    rng = np.random.default_rng(2)
    driver = lfilter([1], [1, -0.9], rng.normal(size=2000))
    pair = pair_of(*(driver + [[0.2], [2]] * rng.normal(size=(2, 2000))))
    assert pair.lead[0] > 50
    assert objection(pair, 0) == "in_step"


def test_a_cause_that_drifts_is_no_objection_while_its_model_fits(pair_of):
    rng, objections = np.random.default_rng(4), []
    for _ in range(6):
        cause = drifting_cause(rng, 12_000)
        effect = lfilter([1, 0.6, 0.3], 1, cause) + random_arma(rng, 12_000, 60)
        objections.append(objection(pair_of(cause, effect), 0))
    assert objections.count(None) >= 5


@pytest.mark.parametrize(
    ("source", "expected"),
    [
        (paper.high_order, None),
        (no_direction.feedback, "feedback"),
        (no_direction.hidden_driver, "drifting_noise"),
    ],
)
def test_each_check_answers_its_own_case(pair_of, source, expected):
    rng = np.random.default_rng(3)
    assert [objection(pair_of(*source(rng).values.T), 0) for _ in range(8)].count(expected) >= 7
