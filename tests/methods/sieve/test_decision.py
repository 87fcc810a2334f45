import numpy as np
import pytest

from tvcd.methods.sieve.decision import Rule, edge_probabilities, judge_graph, judge_pair

RULE = Rule(10, 0.7)


def relations(count=2, **pairs):
    """From `p01=(none, forward, backward, both, shared)` and so on. Other pairs have no link."""
    found = np.tile([1.0, 0, 0, 0, 0], (count, count, 1))
    for name, chances in pairs.items():
        i, j = int(name[1]), int(name[2])
        found[i, j], found[j, i] = chances, np.take(chances, [0, 2, 1, 3, 4])
    return found


@pytest.mark.parametrize(
    ("chances", "cause", "hold"),
    [
        ((0, 0.9, 0.05, 0, 0.05), 0, None),
        ((0, 0.05, 0.9, 0, 0.05), 1, None),
        ((0.95, 0.04, 0.01, 0, 0), 0, "unlinked"),
        ((0.3, 0.69, 0.01, 0, 0), 0, "weak_link"),
        ((0, 0.55, 0.45, 0, 0), 0, "low_confidence"),
        ((0, 0.2, 0, 0.7, 0.1), 0, "feedback"),
        ((0, 0, 0.2, 0.1, 0.7), 1, "shared_driver"),
    ],
)
def test_what_holds_a_lone_pair_back(chances, cause, hold):
    link = judge_pair(relations(p01=chances), Rule(13, 0.7), ())
    assert (link.cause, link.hold) == (cause, hold)


def test_a_links_figures_follow_from_the_five_probabilities():
    link = judge_pair(relations(p01=(0.2, 0.6, 0.1, 0.05, 0.05)), RULE, ())
    assert link.probability == pytest.approx(0.65)
    assert link.confidence == pytest.approx(6 / 7)
    assert link.strength == pytest.approx(10 + 2 * np.log(4))


def test_a_known_driver_takes_the_links_probability_and_gets_none():
    chances = relations(p01=(0.1, 0.5, 0.2, 0.1, 0.1))
    np.testing.assert_allclose(edge_probabilities(chances, [1]), [[0, 0], [0.8, 0]])
    assert not edge_probabilities(chances, [0, 1]).any()


def test_a_link_that_follows_from_a_known_driver_has_the_probability_of_either_direction():
    even = (0.1, 0.45, 0.45, 0, 0)
    chances = relations(3, p01=even, p12=even)
    links = judge_graph(chances, RULE, [0])
    assert [(x.cause, x.effect, x.hold) for x in links] == [(0, 1, None), (1, 2, None)]
    assert [x.probability for x in links] == pytest.approx([0.9, 0.9])
    np.testing.assert_allclose(edge_probabilities(chances, [0], links), 0.9 * np.eye(3, k=1))


def test_a_link_stays_open_if_two_known_drivers_imply_opposite_directions():
    even = (0.1, 0.45, 0.45, 0, 0)
    links = judge_graph(relations(4, p01=even, p12=even, p23=even), RULE, [0, 3])
    holds = {frozenset((x.cause, x.effect)): x.hold for x in links}
    assert holds[frozenset((1, 2))] == "low_confidence"
    assert {(x.cause, x.effect) for x in links if not x.hold} == {(0, 1), (3, 2)}


def test_a_graph_keeps_both_directions_of_feedback_and_drops_unlikely_links():
    chances = relations(
        3, p01=(0, 0.1, 0, 0.9, 0), p12=(0.1, 0, 0.9, 0, 0), p02=(0.8, 0.2, 0, 0, 0)
    )
    links = judge_graph(chances, RULE, ())
    assert [(x.cause, x.effect, x.two_way) for x in links] == [
        (0, 1, True),
        (1, 0, True),
        (2, 1, False),
    ]
    assert len(judge_graph(chances, Rule(6, 0.7), ())) == 4


def test_a_link_with_no_likelier_direction_is_not_two_way():
    (link,) = judge_graph(relations(3, p01=(0, 0.5, 0.5, 0, 0)), RULE, ())
    assert (link.hold, link.two_way) == ("low_confidence", False)


def test_a_shared_driver_makes_a_link_only_of_a_pair_that_stands_alone():
    shared = (0.1, 0.1, 0, 0, 0.8)
    assert [x.hold for x in judge_graph(relations(3, p01=shared), RULE, ())] == ["shared_driver"]
    assert not judge_graph(relations(3, p01=shared, p02=shared, p12=shared), RULE, ())
