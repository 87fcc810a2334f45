import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

from tvcd.experiments.training import probe
from tvcd.methods.sieve import network
from tvcd.methods.sieve.evidence import shocks
from tvcd.methods.sieve.evidence.table import KINDS
from tvcd.methods.sieve.record import Record
from tvcd.methods.sieve.scorer import (
    WEIGHTS_FILE,
    Weighing,
    jury_answer,
    log_probabilities,
    trained_scorer,
    with_halves,
)


def test_the_weights_were_trained_on_the_evidence_as_it_is_measured_now():
    assert not probe.changed_statistics(WEIGHTS_FILE), "run 'tvcd train --write'"


def test_that_check_notices_a_changed_statistic(monkeypatch):
    monkeypatch.setattr(shocks, "_SHOWN", 12)
    assert "shock_order/rows, tamed later" in probe.changed_statistics(WEIGHTS_FILE)


def test_the_weights_are_small_plain_arrays():
    assert WEIGHTS_FILE.stat().st_size <= 2_000_000
    with np.load(WEIGHTS_FILE, allow_pickle=False) as arrays:
        assert {arrays[name].dtype.kind for name in arrays} == {"f", "S"}


def test_halves_turn_a_link_by_their_geometric_mean_but_do_not_make_or_break_it():
    whole, half, blind = np.array([[[0, 0.8, 0.2, 0, 0]], [[0, 0.1, 0.9, 0, 0]], [[1, 0, 0, 0, 0]]])
    odds = (4 / 9 / 9) ** (1 / 3)
    assert with_halves(whole, [half, half])[0, 1] == pytest.approx(odds / (1 + odds))
    np.testing.assert_allclose(with_halves(whole, [blind, blind]), whole, atol=1e-6)
    faint = 0.7 * blind + 0.3 * whole
    assert with_halves(faint, [half, half])[0, 0] == 0.7
    assert with_halves(faint, [half, half]).sum() == pytest.approx(1)


def test_halves_keep_their_recordings_and_a_half_that_rests_is_left_out():
    series = np.random.default_rng(0).normal(size=(2, 200))
    halves = Record(series, 80, [40, 100, 170]).halves()
    assert [half.lengths.tolist() for half in halves] == [[40, 60], [70, 30]]
    assert not list(Record(series[:, :98], 80).halves())
    series[0, :100] = 0
    (half,) = Record(series, 80).halves()
    assert np.corrcoef(half.series[1], series[1, 100:])[0, 1] == pytest.approx(1)


def answer(pairs, series):
    rng = np.random.default_rng(0)
    weights = {k: rng.normal(0, 0.3, shape) for k, shape in network.shapes(3, 2, 8, 2).items()}
    apart = ~np.eye(len(series), dtype=bool)
    odds, drifting = network.forward(weights, pairs[apart][None], series[None])
    square = np.zeros((*apart.shape, 5))
    square[apart] = odds[0]
    return square, drifting[0]


@given(st.integers(2, 6).flatmap(lambda n: st.permutations(range(n))))
def test_any_weights_permute_with_the_series_and_mirror_each_pair(order):
    rng, n = np.random.default_rng(len(order)), len(order)
    pairs, series = rng.normal(size=(n, n, 3)), rng.normal(size=(n, 2))
    plain, drifting = answer(pairs, series)
    permuted, same = answer(pairs[np.ix_(order, order)], series[order])
    np.testing.assert_allclose(permuted, plain[np.ix_(order, order)], atol=1e-9)
    np.testing.assert_allclose(plain.swapaxes(0, 1), plain[..., [0, 2, 1, 3, 4]], atol=1e-9)
    assert same == pytest.approx(drifting)


def test_a_jury_answers_with_the_geometric_mean_of_its_networks():
    scorer, rng = trained_scorer(), np.random.default_rng(0)
    jury = [scorer.coarse, *scorer.lone]
    pairs, series = (
        rng.normal(jury[-1][f"{name} centre"], size=(4, 2, len(jury[-1][f"{name} centre"])))
        for name in ("pairs", "series")
    )
    chances = np.exp([log_probabilities(each, pairs, series)[0] for each in jury])
    mean = stats.gmean(chances, axis=0)
    assert np.ptp(chances, axis=0).max() > 0.05
    found = np.exp(jury_answer(jury, pairs, series))
    np.testing.assert_allclose(found, mean / mean.sum(axis=-1, keepdims=True), atol=1e-5)


@pytest.mark.parametrize("count", [2, 60])
def test_a_kinds_share_is_what_the_odds_lose_when_it_is_the_same_both_ways(count):
    series = np.random.default_rng(0).normal(size=(count, 300))
    series[1] = (series[1] + np.roll(series[0], 2)) / 2**0.5
    weighing = Weighing(Record(series, 20), trained_scorer())
    table = weighing.table

    def odds(kind):
        pairs, own = table.arrays()
        for place, (name, values) in enumerate(table.of_pairs.items()):
            if name.startswith(kind):
                pairs[:, place] = (values + table.reversed(values)) / 2
        for place, (name, values) in enumerate(table.of_series.items()):
            if name.startswith(kind):
                own[:, place] = values.mean()
        logs = log_probabilities(trained_scorer().coarse, pairs[None], own[None])[0][0, 0]
        return logs[network.FORWARD] - logs[network.BACKWARD]

    found = [weighing.shares[kind][0, 1] for kind in KINDS]
    assert found == pytest.approx([odds("none") - odds(kind) for kind in KINDS], abs=1e-3)
    assert max(found) > 1
