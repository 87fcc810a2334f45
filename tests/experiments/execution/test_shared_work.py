"""A method's variants through its ``many``. test_survival.py has one that hangs."""

import time

import pytest

from tvcd.experiments.storage import read_run

pytestmark = pytest.mark.usefixtures("no_workers")

METHOD = ("method.toy._target_=toy_method.levels", "trials=2")


@pytest.mark.parametrize(("levels", "calls"), [((1, 2, 3), 1), ((1, 13, 2, 3), 3), ((13, 1), 3)])
def test_the_rows_are_those_of_separate_calls_and_an_error_costs_one(lab, levels, calls):
    assert lab.run(*METHOD, f"variants.toy.level={list(levels)}".replace(" ", "")) == 0
    # The run first tries each variant once.
    assert len(lab.calls()) == len(levels) + 2 * calls
    for level in levels:
        assert lab.run(*METHOD, f"variants.toy.level=[{level}]", output="apart") == 0
    assert lab.rows() == lab.rows("apart")
    failed = {row["variant"] for row in lab.rows() if row["outcome"] == "failed"}
    assert failed == ({"level=13"} if 13 in levels else set())


def test_the_first_variant_pays_for_the_shared_work(lab, monkeypatch):
    clock = [0.0]
    monkeypatch.setattr(time, "perf_counter", lambda: clock[0])
    monkeypatch.setattr(time, "sleep", lambda seconds: clock.append(clock.pop() + seconds))
    assert lab.run(*METHOD, "variants.toy.level=[1,2,3]") == 0
    run = read_run(lab.home / "out")
    assert run.rows["seconds"].tolist() == [0.05, 0.05, 0, 0, 0, 0]
    assert run.experiments["toy"].methods["toy"].shares_work
