import re
from functools import partial

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.signal import lfilter

from tvcd import InputError
from tvcd.experiments.sources import coincidences, no_direction, paper, stresses
from tvcd.experiments.sources.realistic import realistic
from tvcd.methods.sieve import run

DIRECTED = {
    "fast": partial(paper.first_order, time_scale=25),
    "high order": paper.high_order,
    "modulated t noise": partial(paper.high_order, noise="student"),
    "sawtooth": partial(paper.triangle, vertex=0),
    "long memory": partial(stresses.long_memory, memory=64),
    "heavy tails": partial(stresses.heavy_tails, dof=2),
    "seasonal": partial(stresses.seasonal, amplitude=5),
}
FAULTY = {
    "outliers": partial(stresses.outliers, share=0.02),
    "saturation": partial(stresses.nonlinear, saturation=2),
    "held sensor": stresses.held_sensor,
}


def draws(source, count):
    return [source(np.random.default_rng([7, seed])) for seed in range(count)]


@pytest.mark.parametrize("source", DIRECTED.values(), ids=DIRECTED)
def test_the_true_direction_is_found(source):
    for sample in draws(source, 3):
        assert np.array_equal(run(sample.values).adjacency, sample.adjacency)


@pytest.mark.parametrize("source", FAULTY.values(), ids=FAULTY)
def test_a_faulty_sensor_seldom_hides_the_direction_and_does_not_reverse_it(source):
    named = sum(run(sample.values).adjacency.astype(int) for sample in draws(source, 10))
    assert named[0, 1] >= 8
    assert named[1, 0] == 0


@pytest.mark.parametrize(
    ("source", "kind"),
    [
        (stresses.delayed, "time_order"),
        (stresses.same_time, "nonstationarity"),
        (no_direction.independent, "independent"),
        (no_direction.constant_link, "not_identifiable"),
        (no_direction.feedback, "no_model_fits"),
    ],
)
def test_the_reason_names_the_case(source, kind):
    assert [run(sample.values).kind for sample in draws(source, 8)].count(kind) >= 7


def test_a_delayed_filter_is_recovered():
    sample = draws(partial(stresses.delayed, delay=64), 1)[0]
    fit, truth = run(sample.values).fits[0], sample.filters[0, 1]
    assert fit.lags[0] == 64
    expected = np.pad(truth, ((0, 0), (0, 40)))[np.ix_(fit.times, fit.lags)]
    assert np.abs(fit.coefficients - expected).mean() < 0.03
    assert np.nanstd(fit.residuals) == pytest.approx(25, rel=0.1)


def test_bands_cover_the_true_filter():
    covered = []
    for sample in draws(paper.first_order, 20):
        fit = run(sample.values).fits[0]
        truth = sample.filters[0, 1][fit.times]
        covered.append((fit.lower[:, :2] <= truth) & (truth <= fit.upper[:, :2]))
    assert 0.85 < np.mean(np.concatenate(covered)) < 0.99


def test_the_rejected_filter_has_bands_too():
    kept, rejected = run(draws(paper.high_order, 1)[0].values).fits
    assert (rejected.cause, rejected.effect) == (kept.effect, kept.cause)
    assert (
        (rejected.lower < rejected.coefficients) & (rejected.coefficients < rejected.upper)
    ).all()


@pytest.mark.parametrize("breaks", [[0], [100], [-200], [50, 20]])
def test_breaks_outside_the_record_or_out_of_order_are_named(breaks):
    with pytest.raises(InputError, match="ascending rows from 1 to 99"):
        run(np.random.default_rng(0).normal(size=(100, 2)), breaks)


def test_numpys_settings_are_left_as_they_were():
    with np.errstate():
        np.setbufsize(4096)
        run(np.random.default_rng(0).normal(size=(100, 2)))
        assert np.getbufsize() == 4096


def test_a_recursive_system_gives_its_impulse_response():
    cause, noise = np.random.default_rng(0).normal(size=(2, 4000))
    fit = run(np.column_stack([cause, lfilter([1], [1, -0.8], np.roll(cause, 2) + noise)])).fits[0]
    assert fit.lags[0] == 2
    np.testing.assert_allclose(fit.coefficients[0], 0.8 ** (fit.lags - 2), atol=0.05)


@settings(max_examples=12)
@given(
    source=st.sampled_from([paper.high_order, no_direction.hidden_driver, stresses.same_time]),
    seed=st.integers(0, 1000),
    powers=st.tuples(st.integers(-12, 12), st.integers(-12, 12)),
    sign=st.sampled_from([-1, 1]),
    offset=st.floats(-1e4, 1e4),
)
def test_column_order_units_and_offsets_change_nothing(source, seed, powers, sign, offset):
    values = source(np.random.default_rng(seed), length=500).values
    scales = [sign, 1] * 10.0 ** np.array(powers)
    plain, changed = run(values), run(((values + offset) * scales)[:, ::-1])
    assert changed.kind == plain.kind
    assert np.array_equal(changed.adjacency, plain.adjacency[::-1, ::-1])
    assert changed.statistics[0].value == pytest.approx(plain.statistics[0].value, abs=1e-2)


@settings(max_examples=10)
@given(st.integers(0, 1000), st.sampled_from(["one_way", "feedback", "shared_driver"]))
def test_swapping_the_columns_mirrors_the_answer_exactly(seed, link):
    values = realistic(np.random.default_rng(seed), link=link, length=300).values
    plain, swapped = run(values), run(values[:, ::-1])
    assert (swapped.kind, swapped.score) == (plain.kind, -plain.score)
    assert [(x.effect, x.confidence) for x in swapped.leans] == [
        (x.cause, x.confidence) for x in plain.leans
    ]


@pytest.mark.parametrize(
    "source",
    [coincidences.lone_spikes, coincidences.shared_volatility, coincidences.shared_outages],
)
def test_a_coincidence_seldom_gets_a_direction(source):
    assert sum(run(sample.values).verdict == "directed" for sample in draws(source, 15)) <= 1


@pytest.mark.parametrize(
    "cause",
    [
        np.repeat([0.0, 1, 0, 2, 1], 120),
        np.sin(np.arange(600)[:, None] / [3.1, 7.3, 13.7, 29]).sum(axis=1),
    ],
    ids=["steps", "sines"],
)
def test_a_designed_input_is_found(cause):
    noise = np.random.default_rng(0).normal(0, 0.03, 600)
    finding = run(np.column_stack([cause, lfilter([0, 0, 0.1], [1, -0.9], cause) + noise]))
    assert finding.adjacency[0, 1]
    assert finding.leans[0].response.gain == pytest.approx(1, rel=0.25)


@pytest.mark.parametrize(
    ("link", "curved"), [(np.square, True), (np.abs, True), (np.positive, False)]
)
@pytest.mark.parametrize("delay", [1, 6])
def test_a_curved_link_is_found_and_marked(link, curved, delay):
    cause, noise = np.random.default_rng(0).normal(size=(2, 600))
    finding = run(np.column_stack([cause, link(np.roll(cause, delay)) + noise / 2]))
    assert (finding.adjacency[0, 1], finding.leans[0].curved) == (True, curved)


def test_the_reason_cites_a_figure_of_these_data():
    cause, noise = np.random.default_rng(0).normal(size=(2, 3000))
    reason = run(np.column_stack([cause, np.roll(cause, 1) + noise])).reason
    # The cause is half of the effect's variance, so their correlation is the root of a half.
    if share := re.search(r"squared error by (\d+)%", reason):
        assert int(share[1]) == pytest.approx(50, abs=4)
    else:
        errors = re.search(r"1 row later, by (\d+) standard errors", reason)
        assert int(errors[1]) == pytest.approx(1500**0.5, rel=0.1)


def test_a_drifting_link_is_explained_by_its_steady_noise():
    reasons = [run(sample.values).reason for sample in draws(paper.first_order, 3)]
    assert all("from {0} to {1} leaves steady noise" in reason for reason in reasons)


def test_an_output_that_is_curtailed_now_and_then_is_the_effect():
    named = np.zeros((2, 2))
    for seed in range(5):
        gusts, orders, noise = np.random.default_rng(seed).normal(size=(3, 2000))
        wind, running = lfilter([0.2], [1, -0.98], gusts), orders[:40].repeat(50) < 1
        power = running * (1 + np.tanh(wind)) + noise / 20
        named += run(np.column_stack([wind, power])).adjacency
    assert named[0, 1] >= 4
    assert named[1, 0] == 0


def test_the_edge_scores_are_the_links_probabilities():
    finding = run(draws(stresses.delayed, 1)[0].values[:, ::-1])
    assert finding.scores_are_probabilities
    assert finding.edge_scores[1, 0] == finding.leans[0].probability > 0.9
    assert finding.edge_scores.sum() - finding.edge_scores[1, 0] < 0.1


def test_only_data_unlike_the_simulators_get_the_caveat():
    cause, noise = np.random.default_rng(0).normal(size=(2, 600))
    for series, strange in ((cause, False), (np.arange(600) % 2 + 1e-9 * cause, True)):
        caveats = run(np.column_stack([series, noise]), deseason=False).caveats
        assert any("has seen no series like {0}" in each for each in caveats) == strange


def test_a_hidden_driver_is_marked_and_seldom_gets_a_direction():
    findings = [run(sample.values) for sample in draws(no_direction.hidden_driver, 30)]
    assert sum(finding.verdict == "directed" for finding in findings) <= 3
    assert sum(finding.leans[0].shared_driver for finding in findings) >= 24


def test_a_link_that_is_held_back_still_leans():
    values = draws(stresses.delayed, 1)[0].values
    for option, kind in (("min_confidence", "low_confidence"), ("min_evidence", "weak_link")):
        finding = run(values, **{option: 1 if option == "min_confidence" else 1e9})
        (lean,) = finding.leans
        assert (finding.verdict, finding.unoriented) == ("undecided", ((0, 1),))
        assert (lean.cause, lean.kind) == (0, kind)
        assert lean.confidence == pytest.approx(1 / (1 + np.exp(-finding.score)))


def test_independence_says_what_was_searched_and_needs_enough_data():
    values = np.random.default_rng(0).normal(size=(300, 2))
    enough, short = run(values), run(values[:80])
    assert enough.verdict == "independent"
    assert "No link" in enough.reason
    assert "up to 60 rows" in enough.reason
    assert (short.verdict, short.kind, short.leans) == ("undecided", "too_little_data", ())


def test_a_known_driver_settles_a_link_but_makes_none():
    linked = draws(no_direction.constant_link, 1)[0].values
    assert run(linked, exogenous=[1]).adjacency[1, 0]
    assert run(linked, exogenous=[0, 1]).verdict == "undecided"
    assert run(np.random.default_rng(0).normal(size=(300, 2)), exogenous=[1]).kind == "independent"
    against = run(draws(stresses.delayed, 1)[0].values, exogenous=[1])
    assert any("against what was stated" in caveat for caveat in against.caveats)


@pytest.mark.parametrize(("gain", "least", "most"), [(0.5, 18, 20), (0, 0, 1)])
def test_short_recordings_are_pooled(gain, least, most):
    rng, named = np.random.default_rng(0), np.zeros((2, 2))
    for _ in range(20):
        x = lfilter([1], [1, -0.6], rng.normal(size=(25, 60)))
        y = gain * np.roll(x, 1, axis=1) + rng.normal(size=x.shape)
        # The recordings' levels are linked, which says nothing of what happens within one.
        values = (np.array([x, y])[:, :, 30:] + 3 * rng.normal(size=(25, 1))).reshape(2, -1).T
        named += run(values, breaks=range(30, 750, 30)).adjacency
    assert least <= named[0, 1] <= named.sum() <= most


def test_a_series_that_changes_only_between_recordings_is_left_out():
    rng = np.random.default_rng(0)
    values = np.column_stack([rng.normal(size=20).repeat(30), rng.normal(size=600)])
    assert run(values, breaks=range(30, 600, 30)).unplaced == (0,)


AWKWARD = {
    "noise": lambda rng, n: rng.normal(size=n),
    "ramp": lambda rng, n: np.arange(n, dtype=float),
    "sine": lambda rng, n: np.sin(np.arange(n) / 3),
    "step": lambda rng, n: 1.0 * (np.arange(n) > rng.integers(n - 1)),
    "spike": lambda rng, n: 1.0 * (np.arange(n) == rng.integers(n)),
    "alternating": lambda rng, n: np.arange(n) % 2.0,
    "growth": lambda rng, n: np.exp(np.linspace(0, 30, n)),
    "counts": lambda rng, n: np.r_[0.0, 1, rng.poisson(0.05, n - 2)],
    "cauchy": lambda rng, n: rng.standard_cauchy(n).cumsum(),
}


@pytest.mark.filterwarnings("error")
@settings(max_examples=60)
@given(
    kinds=st.lists(st.sampled_from(sorted(AWKWARD)), min_size=2, max_size=2),
    n=st.integers(50, 400),
    pooled=st.booleans(),
)
def test_awkward_series_get_a_finite_answer(kinds, n, pooled):
    rng = np.random.default_rng(n)
    values = np.column_stack([AWKWARD[kind](rng, n) for kind in kinds])
    finding = run(values, breaks=range(20, n, 20) if pooled else ())
    assert np.isfinite([statistic.value for statistic in finding.statistics]).all()
    assert all(np.isfinite(fit.coefficients).all() for fit in finding.fits)
    assert all(np.isfinite(fit.upper).all() for fit in finding.fits)


@pytest.mark.parametrize(
    ("rows", "options", "message"),
    [
        (49, {}, "at least 50 rows"),
        (99, {"max_lag": 0}, "max_lag"),
        (99, {"min_evidence": 0}, "min_evidence"),
        (99, {"min_confidence": 80}, "min_confidence"),
    ],
)
def test_bad_input_is_named(rows, options, message):
    with pytest.raises(InputError, match=message):
        run(np.random.default_rng(0).normal(size=(rows, 2)), **options)


def test_the_development_pairs_keep_their_score(unpublished):
    right = wrong = 0
    for pair in pd.read_csv(unpublished("pairs") / "truth.csv").itertuples():
        frame = pd.read_csv(unpublished("pairs") / pair.file)[[pair.cause, pair.effect]]
        adjacency = run(frame.to_numpy(float)).adjacency
        right, wrong = right + adjacency[0, 1], wrong + adjacency[1, 0]
    assert right >= 11
    assert wrong <= 1


@pytest.mark.parametrize("source", [paper.high_order, paper.network, no_direction.independent])
def test_leaving_the_descriptions_out_changes_no_link(source):
    values = draws(source, 1)[0].values
    whole, brief = run(values), run(values, describe_links=False)
    assert whole.fits and not brief.fits
    assert (brief.reason, brief.statistics) == (whole.reason, whole.statistics)
    np.testing.assert_array_equal(brief.edge_scores, whole.edge_scores)
    assert [vars(x) for x in brief.leans] == [vars(x) | {"response": None} for x in whole.leans]


def test_a_closer_look_can_cite_the_lead_that_it_measured():
    sample = realistic(np.random.default_rng([7, 310]), length=600)
    finding = run(sample.values)
    assert np.array_equal(finding.adjacency, sample.adjacency)
    assert re.search(r"\{0\} is ahead of \{1\}, by \d+ standard errors", finding.reason)
