import gc
import weakref
from dataclasses import asdict

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tvcd.errors import InputError
from tvcd.experiments.sources.paper import first_order, network
from tvcd.methods.spectral import corrected, pair, printed, run, series

CHOICES = {
    "window": [None, 64],
    "alpha": [0.05, 0.4],
    "stationarity_alpha": [None, 0.001],
    "noise": ["stationary", "modulated"],
    "criterion": ["bic", "aic"],
    "penalty": ["local", "global"],
    "independence": ["auto", "iid"],
    "rule": ["full", "independence"],
    "detrend": [True, False],
    "procedure": ["auto", "network"],
    "variant": ["corrected", "printed"],
    "ancestor_test": ["threshold", "hsic"],
    "threshold": [0.15, 1.0],
    "fallback": [False, True],
    "joint_check": [False, True],
}


def graph(nodes, seed=0):
    return network(np.random.default_rng(seed), length=512, min_nodes=nodes, max_nodes=nodes).values


def assert_same_as_alone(values, option_sets):
    for finding, options in zip(run.many(values, option_sets), option_sets, strict=True):
        np.testing.assert_equal(asdict(finding), asdict(run(values, **options)))


@settings(max_examples=12)
@given(
    st.integers(2, 4),
    st.integers(0, 99),
    st.fixed_dictionaries({name: st.sampled_from(values) for name, values in CHOICES.items()}),
)
def test_changing_any_one_option_gives_what_a_run_of_its_own_gives(nodes, seed, base):
    assert set(CHOICES) == set(run.__kwdefaults__)
    changes = [{name: v} for name, values in CHOICES.items() for v in values if v != base[name]]
    assert_same_as_alone(graph(nodes, seed), [base, *(base | change for change in changes), {}])


@pytest.mark.parametrize("variant", ["corrected", "printed"])
def test_results_that_were_dropped_to_save_memory_are_computed_again(monkeypatch, variant):
    values = graph(4)
    expected = asdict(run(values, variant=variant))
    monkeypatch.setattr(series, "_SHARED_SAMPLES", 0)
    for finding in run.many(values, [{"variant": variant}] * 2):
        np.testing.assert_equal(asdict(finding), expected)


@pytest.mark.parametrize(
    ("owner", "step", "options"),
    [
        (pair, "pair_spectra", {}),
        (printed, "pair_spectra", {"procedure": "network", "variant": "printed"}),
        (corrected.Blocks, "scores", {"procedure": "network"}),
    ],
)
def test_other_levels_and_thresholds_fit_nothing_anew(monkeypatch, owner, step, options):
    values = first_order(np.random.default_rng(0), bump_width=100).values
    levels = {"alpha": 0.04, "stationarity_alpha": 0.0009, "threshold": 0.14}
    findings = run.many(values, [options | {"stationarity_alpha": 0.001}, options | levels])
    assert next(findings).fits
    monkeypatch.delattr(owner, step)
    assert next(findings).fits


def test_a_bad_set_fails_in_its_turn():
    findings = run.many(graph(2), [{}, {"alpha": 2}])
    assert next(findings).settings["window"] == 128
    with pytest.raises(InputError, match="alpha must be"):
        next(findings)


def test_shared_work_is_freed_without_the_garbage_collector():
    gc.disable()
    try:
        residuals = [weakref.ref(fit.residuals) for fit in run(graph(2)).fits]
        assert [reference() for reference in residuals] == [None, None]
    finally:
        gc.enable()
