"""What every method promises, whoever wrote it: see tvcd/contract.py."""

import json
import re
import warnings
from functools import cache

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from tvcd.contract import MAX_FILTER_TIMES, Finding
from tvcd.errors import InputError, MissingExtraError
from tvcd.options import check_options, option_defaults
from tvcd.registry import METHODS, load_method

LENGTH = 1024
# These save time. At its default level, ccm links the independent column of this draw by chance.
OPTIONS = {
    "ccm": {"max_lag": 2, "max_dimension": 3, "alpha": 0.01},
    "cdnod": {"max_length": 200},
    "dynotears": {"threshold": 0.1},
    "pcmci": {"max_lag": 2},
    "tcm": {"max_weights": 100},
}


@pytest.fixture(params=METHODS)
def method(request):
    try:
        load_method(request.param)
    except MissingExtraError as error:
        pytest.skip(str(error))
    return request.param


def run(method, values):
    return load_method(method)(values, **OPTIONS.get(method, {}))


def series(method, n_variables):
    """Column 1 drives column 0, and a third column is independent of both.

    The link shows in time order, in non-Gaussianity and in a drifting filter, so that every method
    has something to go by. Two methods go by the link's largest part, so there it is delayed, and
    `skew` needs skewed noise.
    """
    values = np.random.default_rng(1000).uniform(-1, 1, (LENGTH, 3))
    values = values**4 if method == "skew" else values
    drift = np.cos(2 * np.pi * np.arange(LENGTH) / LENGTH)
    values[:, 0] += (1 + 0.3 * drift) * values[:, 1] + 0.3 * np.roll(values[:, 1], 1)
    values[:, 0] = np.roll(values[:, 0], int(method in ("ccm", "dynotears")))
    return values[:, :n_variables].copy()


@cache
def answer(method, n_variables):
    return run(method, series(method, n_variables))


def links(finding, columns=None):
    """The answer as a value that can be compared, with the columns renumbered."""
    columns = columns or range(len(finding.adjacency))
    return (
        finding.kind,
        {(columns[i], columns[j]) for i, j in np.argwhere(finding.adjacency)},
        {frozenset((columns[i], columns[j])) for i, j in finding.unoriented},
        {columns[i] for i in finding.unplaced},
    )


def numbers(finding):
    return [statistic.value for statistic in finding.statistics]


def test_options_are_keyword_only_and_their_defaults_fit_their_annotations(method):
    function = load_method(method)
    defaults = option_defaults(function)
    positional = function.__code__.co_varnames[1 : function.__code__.co_argcount]
    assert set(positional) <= {"breaks", "exogenous", "describe_links"}
    assert set(defaults) <= set(function.__annotations__)
    assert check_options(function, defaults, method) == defaults


@pytest.mark.parametrize("n_variables", [2, 3])
def test_the_graph_is_well_formed(method, n_variables):
    finding = answer(method, n_variables)
    adjacency = finding.adjacency
    assert isinstance(finding, Finding)
    assert (adjacency.shape, adjacency.dtype) == ((n_variables, n_variables), bool)
    assert not (adjacency & adjacency.T).any()
    for i, j in finding.unoriented:
        assert 0 <= i < j < n_variables
        assert not adjacency[i, j] and not adjacency[j, i]
    assert set(finding.unplaced) <= set(range(n_variables))
    assert re.fullmatch("[a-z_]+", finding.kind)
    assert json.loads(json.dumps(dict(finding.settings), allow_nan=False)).keys() == set(
        finding.settings
    )


@pytest.mark.parametrize("n_variables", [2, 3])
def test_the_evidence_is_well_formed(method, n_variables):
    finding = answer(method, n_variables)
    for statistic in finding.statistics:
        assert {statistic.cause, statistic.effect} <= {None, *range(n_variables)}
        assert not np.isnan(statistic.value)
        assert 0 <= statistic.value <= 1 or not statistic.name.endswith("_p")
    for fit in finding.fits:
        assert fit.cause != fit.effect and {fit.cause, fit.effect} <= set(range(n_variables))
        assert fit.coefficients.shape == (len(fit.times), len(fit.lags))
        assert np.isfinite(fit.coefficients).all()
        assert fit.residuals.shape == (LENGTH,)
        assert (
            0 < len(fit.times) <= MAX_FILTER_TIMES and 0 <= fit.times[0] <= fit.times[-1] < LENGTH
        )
        assert np.all(np.diff(fit.times) > 0) and np.all(np.diff(fit.lags) > 0)
        assert (fit.lower is None) == (fit.upper is None)
        if fit.lower is not None:
            assert np.all((fit.lower <= fit.coefficients) & (fit.coefficients <= fit.upper))


@pytest.mark.parametrize("n_variables", [2, 3])
def test_sentences_refer_to_real_columns_only(method, n_variables):
    finding = answer(method, n_variables)
    assert all(sentence.endswith(".") for sentence in (finding.reason, *finding.caveats))
    meanings = [statistic.meaning for statistic in finding.statistics]
    for text in (finding.reason, *finding.caveats, *meanings):
        assert not re.search("[{}]", re.sub(rf"\{{[0-{n_variables - 1}]\}}", "", text)), text


@pytest.mark.parametrize("n_variables", [2, 3])
def test_adjacency_runs_from_the_row_to_the_column(method, n_variables):
    assert np.argwhere(answer(method, n_variables).adjacency).tolist() == [[1, 0]]


@pytest.mark.parametrize("n_variables", [2, 3])
def test_a_call_repeats_exactly_and_leaves_no_trace(method, n_variables, capfd):
    first, values = answer(method, n_variables), series(method, n_variables)
    state = np.random.get_state()  # noqa: NPY002
    capfd.readouterr()
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        second = run(method, values)
    assert (links(second), second.reason) == (links(first), first.reason)
    assert (second.statistics, second.settings) == (first.statistics, first.settings)
    assert_array_equal(values, series(method, n_variables))
    np.testing.assert_equal(np.random.get_state(), state)  # noqa: NPY002
    # Python hides a library's deprecation warnings from users.
    assert not [each for each in caught if not issubclass(each.category, DeprecationWarning)]
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("columns", [(1, 0), (1, 2, 0)])
def test_the_order_of_the_columns_does_not_matter(method, columns):
    finding = run(method, series(method, len(columns))[:, columns])
    assert links(finding, columns) == links(answer(method, len(columns)))


def test_a_pairs_score_points_its_way_and_is_mirrored_with_the_columns(method):
    score, swapped = answer(method, 2).score, run(method, series(method, 2)[:, ::-1]).score
    assert answer(method, 3).score is None
    if score is None:
        assert swapped is None
        assert method == "cdnod" or "baselines" not in METHODS[method]
    else:
        assert -np.inf < score < 0 and swapped == pytest.approx(-score, rel=1e-3)


@pytest.mark.parametrize(
    ("scale", "offset"),
    [(1e-12, 0), (1e12, 0), (1, [1e4, -1e3]), ([1e12, 1e-12], [-1e13, 1e-11])],
    ids=["tiny", "huge", "offset", "mixed"],
)
def test_units_and_offsets_do_not_matter(method, scale, offset):
    finding, expected = run(method, series(method, 2) * scale + offset), answer(method, 2)
    assert links(finding) == links(expected)
    assert_allclose(numbers(finding), numbers(expected), rtol=1e-2, atol=2e-3)


@pytest.mark.parametrize("shape", [(0, 2), (1, 2), (7, 2), (7, 3)])
def test_a_series_that_is_too_short_is_refused(method, shape):
    with pytest.raises(InputError, match=r"short|rows"):
        run(method, series(method, shape[1])[: shape[0]])
