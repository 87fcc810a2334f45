import gc
import weakref

import numpy as np
import pytest

from tvcd.methods.sieve.checks import objection
from tvcd.methods.sieve.decision import Case, Rule, hear


@pytest.mark.parametrize(
    ("witness", "dependence", "asked"), [(2, 50, [0]), (-2, 50, [1]), (2, 0, [])]
)
def test_only_a_links_likelier_direction_is_checked(witness, dependence, asked):
    calls = []
    Rule(10, 0.7, {"one": 1.0}).decide(Case({"one": witness}, dependence, calls.append, True))
    assert calls == asked


def test_a_closed_case_keeps_its_objections_and_frees_its_pair(pair_of):
    driver, *noises = np.random.default_rng(0).normal(size=(3, 500))
    pair = pair_of(*(driver + noises))
    expected, alive = [objection(pair, cause) for cause in (0, 1)], weakref.ref(pair)
    case = hear(pair).closed()
    del pair
    gc.collect()
    assert alive() is None
    assert [case.objection(cause) for cause in (0, 1)] == expected == ["in_step", "in_step"]
