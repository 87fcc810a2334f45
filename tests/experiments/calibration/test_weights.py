from dataclasses import replace

import numpy as np
import pytest

import tvcd
from tvcd.cli.main import main
from tvcd.experiments.calibration import examples as gathering
from tvcd.experiments.calibration import held_out
from tvcd.experiments.calibration.examples import Example
from tvcd.experiments.calibration.weights import fit_weights, rules_without
from tvcd.experiments.sources.catalogue import find_entry
from tvcd.methods.sieve.decision import Case, fitted_weights
from tvcd.methods.sieve.witnesses import WITNESSES

TRUE = np.array([1.5, 0.0, 0.7, 3.0, -0.5])


def drawn(count, family=None):
    """Examples whose direction follows the logistic law with the weights TRUE."""
    rng = np.random.default_rng(0)
    figures = rng.normal(size=(count, len(TRUE)))
    causes = rng.logistic(size=count) > figures @ TRUE
    cases = [
        Case(dict(zip(WITNESSES, row, strict=True)), 99, lambda cause: None, True)
        for row in figures
    ]
    return [Example("", family, *both, 1.0) for both in zip(cases, map(int, causes), strict=True)]


def test_the_weights_of_a_logistic_law_are_recovered():
    assert list(fit_weights(drawn(8000), WITNESSES).values()) == pytest.approx(TRUE, abs=0.15)


def test_a_family_has_no_say_in_its_own_rule():
    honest = drawn(200, "a")
    liars = [replace(one, family="b", cause=1 - one.cause) for one in honest]
    rule_without = rules_without(honest + liars)
    assert rule_without(frozenset("b")).weights == fit_weights(honest, WITNESSES)
    assert set(rule_without(frozenset()).weights.values()) == {0}


def test_every_witness_has_a_weight():
    assert list(fitted_weights()) == list(WITNESSES)


def test_the_command_adds_held_out_rows_to_a_run(data_dir, tmp_path, monkeypatch, capsys):
    entries = [find_entry(name) for name in ("armadillo_heating_indoor", "tuebingen_0049")]
    for module in (gathering, held_out):
        monkeypatch.setattr(module, "list_entries", lambda *_: entries)
    monkeypatch.setattr(held_out, "unrelated_cases", lambda seed: [{"pairing": 0}])
    few = {name: (source, 1, weight) for name, (source, _, weight) in gathering.GENERATORS.items()}
    monkeypatch.setattr(gathering, "GENERATORS", few)
    monkeypatch.setattr(gathering, "NULL_DRAWS", 2)
    folder = str(tmp_path / "run")
    command = ["run", "experiment=field", f"data.entry={entries[0].name}", "methods=[sieve]"]
    assert main([*command, "engine.workers=1", f"output={folder}"]) == 0

    assert main(["calibrate", "--output", folder]) == 0
    assert "without mixing" in capsys.readouterr().out
    run = tvcd.read_run(folder)
    assert run.held_out["experiment"].tolist() == ["field", "field", "field_unrelated"]
    assert run.held_out["case"][0] == run.rows["case"][0]
    assert run.held_out["outcome"][0] == "right"
