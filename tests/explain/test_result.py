import dataclasses
import json
import pickle
import subprocess
import sys

import networkx as nx
import numpy as np
import pytest

from tvcd.contract import Statistic
from tvcd.explain.summary import compare


def test_the_answer_is_given_by_name(make_result):
    result = make_result(("a", "{0}", "c", "d"), [(2, 0)], unoriented=((0, 1),), unplaced=(3,))
    assert result.edges == [("c", "a")]
    assert result.unoriented == [("a", "{0}")]
    assert result.unplaced == ["d"]
    assert result.reason == "The past of a predicts {0}."
    assert result.statistics[0].meaning == "c leads a"
    assert result.settings == {"alpha": 0.05, "knots": 4}


@pytest.mark.parametrize("copy", [lambda r: r, lambda r: pickle.loads(pickle.dumps(r))])
def test_a_result_cannot_be_changed(make_result, copy):
    result = copy(make_result())
    for array in (result.values, result.adjacency, result.fits[0].lower, result.fits[0].residuals):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 0
    with pytest.raises(TypeError):
        result.settings["alpha"] = 1
    with pytest.raises(dataclasses.FrozenInstanceError):
        result.method = "other"


def test_the_callers_array_stays_its_own(make_result):
    values = np.zeros((300, 2))
    result = dataclasses.replace(make_result(), values=values)
    values[0] = 1
    assert not result.values.any()


def test_to_dict_is_strict_json(make_result):
    statistics = (Statistic("score", np.float32("nan"), "m", np.int64(0), np.int64(1)),)
    settings = {"orders": np.array([1.0, np.inf]), "nested": {1: np.True_}}
    exported = make_result(statistics=statistics, settings=settings).to_dict()
    assert json.loads(json.dumps(exported, allow_nan=False)) == exported
    assert exported["edges"] == [["rain", "flow"]]
    assert exported["statistics"] == [
        {"name": "score", "value": None, "meaning": "m", "cause": "rain", "effect": "flow"}
    ]
    assert exported["settings"]["orders"] == [1.0, None]


def test_to_frame_has_both_directions_of_a_pair(make_result):
    assert make_result().to_frame().to_dict("list") == {
        "cause": ["rain", "flow"],
        "effect": ["flow", "rain"],
        "edge": [True, False],
        "unoriented": [False, False],
        "order": [1, 1],
        "lead_p": [0.25, 1.5e-9],
    }


def test_to_frame_of_an_empty_graph_keeps_its_columns(make_result):
    frame = make_result(tuple("abc"), ()).to_frame()
    assert frame[frame.edge][["cause", "effect"]].shape == (0, 2)


def test_to_networkx_has_the_same_adjacency(make_result):
    result = make_result(tuple("abcd"), [(2, 0), (0, 1)], unoriented=((1, 2),))
    graph = result.to_networkx()
    assert np.array_equal(nx.to_numpy_array(graph, result.variables), result.adjacency)
    assert graph.edges["a", "b"]["lead_p"] == 0.25
    assert graph.graph["unoriented"] == [("b", "c")]


def test_the_summary_gives_the_verdict_then_reason_evidence_and_caveats(make_result):
    summary = make_result().summary()
    assert summary.splitlines()[0] == "rain -> flow"
    parts = ["The past of rain", "p = 0.25", "p = 1.5e-09", "heavy tails", "Interpolated", "sieve"]
    positions = [summary.index(part) for part in parts]
    assert positions == sorted(positions)


def test_the_summary_tells_undecided_from_independent(make_result):
    undecided = make_result(tuple("abc"), (), unoriented=((0, 1),), unplaced=(2,)).summary()
    assert undecided.startswith("Undecided")
    assert "  - a -- b\n" in undecided and "  - c\n" in undecided
    assert make_result(edges=(), kind="independent").summary().startswith("Independent")


def test_no_control_character_reaches_the_terminal(make_result):
    results = [make_result(("\x1b[2Ja", "b\r\n\x07", "c"), method=name) for name in "pq"]
    for text in (results[0].summary(), compare(results), repr(results[0])):
        assert text.replace("\n", "").isprintable()
        assert r"\x1b[2Ja" in text


@pytest.mark.parametrize(
    ("edges", "words", "cell"),
    [([(0, 1)], "agree.", "->"), ([(1, 0)], "opposite", "<-"), ([], "none reverses", "none")],
)
def test_compare_says_how_far_methods_agree(make_result, edges, words, cell):
    names = tuple("abc")
    text = compare([make_result(names), make_result(names, edges, method="granger")])
    assert words in text
    assert [line.split() for line in text.splitlines() if line.startswith(("a, b", "b, a"))] == [
        ["a,", "b", "->", cell]
    ]


def test_words_and_json_need_no_plotting_library():
    script = """
import sys, numpy as np
from tvcd.contract import Finding, adjacency_of
from tvcd.result import Result
import tvcd.explain.summary
finding = Finding(adjacency_of(2, (0, 1)), "kind", "reason")
result = Result(finding=finding, variables=("a", "b"), values=np.eye(2), method="m")
result.summary(), result.to_dict()
print([name for name in ("matplotlib", "jinja2", "networkx") if name in sys.modules])
result.to_html()
print("matplotlib.pyplot" in sys.modules)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout.split() == ["[]", "False"], done.stderr
