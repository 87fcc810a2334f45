import multiprocessing.context

import numpy as np
import pytest

from tvcd.errors import InputError
from tvcd.registry import load_method

pytest.importorskip("pyEDM")
run = load_method("ccm")


def logistic_maps(forward, backward=0.0, delay=0, length=600):
    """Two chaotic maps, the system that cross mapping was made for."""
    x, y = np.random.default_rng(1000).uniform(0.2, 0.6, (2, length + 100))
    for t in range(delay, length + 99):
        x[t + 1] = x[t] * (3.78 - 3.78 * x[t] - backward * y[t])
        y[t + 1] = y[t] * (3.77 - 3.77 * y[t] - forward * x[t - delay])
    return np.column_stack([x, y])[100:]


@pytest.mark.parametrize("delay", [0, 4])
def test_it_finds_which_map_drives_the_other(delay):
    finding = run(logistic_maps(0.1, delay=delay))
    assert np.argwhere(finding.adjacency).tolist() == [[0, 1]]
    assert finding.score > 0


def test_it_abstains_on_feedback_and_on_separate_maps():
    assert run(logistic_maps(0.08, 0.07)).unoriented == ((0, 1),)
    assert run(logistic_maps(0.0)).verdict == "independent"


def test_the_embedding_follows_the_data():
    # Each value depends on the fourth last alone, so an embedding needs four rows to forecast it.
    interleaved = np.random.default_rng(1000).uniform(0.2, 0.6, 600)
    for t in range(4, 600):
        interleaved[t] = 3.9 * interleaved[t - 4] * (1 - interleaved[t - 4])
    values = np.column_stack([logistic_maps(0.0)[:, 0], interleaved])
    assert run(values, max_lag=1).settings == {"dimensions": [2, 4]}


def test_it_starts_no_process(monkeypatch):
    monkeypatch.delattr(multiprocessing.context.BaseContext, "Pool")
    assert run(logistic_maps(0.1, length=300), max_lag=2).verdict == "directed"


@pytest.mark.filterwarnings("error")
def test_the_shortest_series_and_one_of_rare_events_get_an_answer():
    rng = np.random.default_rng(1000)
    for values in (rng.normal(size=(32, 2)), rng.poisson(0.03, (200, 2)).astype(float)):
        finding = run(values, max_lag=40, detrend=False)
        assert np.isfinite([finding.score, *(each.value for each in finding.statistics)]).all()


@pytest.mark.parametrize("options", [{"max_lag": 0}, {"alpha": 1.5}, {"max_dimension": 1}])
def test_a_bad_option_is_named(options):
    with pytest.raises(InputError, match=next(iter(options))):
        run(logistic_maps(0.1), **options)
