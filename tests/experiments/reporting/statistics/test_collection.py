import pytest

from tvcd.experiments.reporting.statistics.estimates import Rate
from tvcd.experiments.storage.manifest import Manifest


@pytest.fixture
def folders(invent, tmp_path):
    def store(**runs):
        return [
            invent(lambda *_, rows=rows: rows, command, folder=tmp_path / name)
            for name, (command, *rows) in runs.items()
        ]

    return store


def test_folders_with_other_methods_join_and_are_paired(folders, tables_of):
    runs = folders(
        a=("methods=[granger]", "wrong", "right"), b=("methods=[sieve]", "right", "right")
    )
    sieve, granger = tables_of(*runs)["custom"]
    assert (sieve["method"], granger["right vs sieve"].value) == ("sieve", -50)


def test_a_trial_in_two_folders_counts_once(folders, tables_of):
    runs = folders(a=("", "right", "wrong"), b=("", "right", "skipped", "right"))
    assert tables_of(*runs, pool_seeds=True)["custom"][0]["right %"] == Rate(2, 3)


def test_seeds_stand_side_by_side_unless_pooled(folders, tables_of, tmp_path):
    runs = folders(a=("seed=1", "right", "wrong"), b=("seed=2", "right", "right"))
    jobs = {"a": {"seed": 1}, "b": {"seed": 2}}
    (tmp_path / "run.json").write_bytes(Manifest(jobs=jobs).to_bytes())
    for given in (runs, [tmp_path]):
        apart = tables_of(*given)["custom_sweep"]
        assert [(row["seed"], row["right %"].value) for row in apart] == [("1", 50), ("2", 100)]
        assert tables_of(*given, pool_seeds=True)["custom"][0]["right %"] == Rate(3, 4)


@pytest.mark.parametrize("override", ["data.length=512", "method.spectral.window=64"])
def test_rows_from_other_settings_are_never_pooled(folders, tables_of, report_of, override):
    runs = folders(a=("seed=1", "right"), b=(f"seed=2 {override}", "wrong"))
    table = tables_of(*runs, pool_seeds=True)["custom_sweep"]
    assert [(row["folder"], row["right %"].value) for row in table] == [("a", 100), ("b", 0)]
    ((_, sentence),) = report_of(*runs, pool_seeds=True).answers
    assert sentence == "spectral is right in 0.0% at folder=b, up to 100.0% at folder=a."


def test_another_seed_adds_no_real_pair(catalogue, tables_of, tmp_path):
    field = {"granger": [{"outcome": "right"}] * 3}
    runs = [catalogue(tmp_path / str(seed), seed, field=field) for seed in (0, 1)]
    assert tables_of(*runs, pool_seeds=True)["field"][0]["trials"] == 3


def test_a_sweep_of_real_pairs_has_a_row_for_each_job(catalogue, tables_of, tmp_path):
    field = {"granger": [{"outcome": "right"}, {"outcome": "wrong"}]}
    runs = [catalogue(tmp_path / str(seed), seed, field=field) for seed in (0, 1)]
    table = tables_of(*runs)["field_sweep"]
    assert [(row["seed"], row["right %"]) for row in table] == [(s, Rate(1, 2)) for s in "01"]
    assert "entry" not in table[0]
