import numpy as np
import pytest

import tvcd
from tvcd.cli.main import main
from tvcd.experiments.sources.sample import Sample
from tvcd.experiments.sources.simulator import Draw
from tvcd.experiments.training import checks, examples, probe
from tvcd.methods.sieve import network
from tvcd.methods.sieve.scorer import Scorer, log_probabilities, trained_scorer


@pytest.fixture
def small_shards(monkeypatch):
    monkeypatch.setattr(examples, "_SHARD", {True: 6, False: 1})


def test_the_labels_are_the_relations_of_the_truth():
    edges = np.array([[0, 1, 0, 0], [1, 0, 1, 0], [0, 0, 0, 0], [0, 0, 0, 0]], bool)
    shared = np.outer(*[[False, True, True, True]] * 2)
    labels = examples.relations_of(Draw(Sample(np.zeros((1, 4)), edges), "flows", shared))
    found = labels[[0, 1, 2, 2, 0], [1, 2, 1, 3, 3]].tolist()
    assert found == [network.BOTH, network.FORWARD, network.BACKWARD, network.SHARED, network.NONE]


def test_the_scorer_is_calibrated_on_draws_that_it_has_not_seen(tmp_path, monkeypatch):
    monkeypatch.setattr(examples, "_SHARD", {True: 40, False: 10})
    shards = [
        examples.Shard(name, pairs, 0)
        for name in ("responses", "exchanges")
        for pairs in (True, False)
    ]
    examples.make_missing(shards, 5, tmp_path, 1, print)
    edges = checks.edges_of(trained_scorer(), examples.load_shards(shards, tmp_path))
    bands = checks.reliability(edges)
    assert bands["true"].iloc[0] < 0.05
    assert bands["true"].iloc[-1] > 0.9
    assert edges["probability"].sum() == pytest.approx(edges["true"].sum(), rel=0.2)


def test_training_is_seeded_resumes_and_gives_weights_that_numpy_runs(tmp_path, small_shards):
    pytest.importorskip("torch")
    words = ["train", "--pairs", "1", "--graphs", "1", "--workers", "1", "--output", str(tmp_path)]
    assert main(words) == 0
    first = (tmp_path / "weights.npz").read_bytes()
    lost, *kept = sorted(tmp_path.glob("examples-*/*pairs*.npz"))
    times = [path.stat().st_mtime_ns for path in kept]
    for path in (lost, *tmp_path.glob("examples-*/network-[01]-*")):
        path.unlink()
    assert main(words) == 0
    assert [path.stat().st_mtime_ns for path in kept] == times
    assert (tmp_path / "weights.npz").read_bytes() == first
    assert not probe.changed_statistics(tmp_path / "weights.npz")
    with np.load(lost) as arrays:
        scorer = Scorer.load(tmp_path / "weights.npz")
        assert len(scorer.lone) == len(trained_scorer().lone)
        for weights in (scorer.coarse, *scorer.lone):
            logs = log_probabilities(weights, arrays["2/pairs"], arrays["2/series"])[0]
            chosen = np.take_along_axis(logs, arrays["2/relations"][..., None], axis=2)
            assert chosen.mean() > np.log(1 / 5)


def test_numpy_and_pytorch_agree():
    torch = pytest.importorskip("torch")
    rng = np.random.default_rng(0)
    weights = {k: rng.normal(0, 0.3, shape) for k, shape in network.shapes(3, 2, 8, 2).items()}
    inputs = rng.normal(size=(2, 12, 3)), rng.normal(size=(2, 4, 2))
    tensors = {name: torch.tensor(values) for name, values in weights.items()}
    theirs = network.forward(tensors, *map(torch.tensor, inputs), torch)
    for one, other in zip(network.forward(weights, *inputs), theirs, strict=True):
        np.testing.assert_allclose(one, other.numpy())


@pytest.mark.parametrize("shape", [(30, 8), (8, 30)])
def test_muon_takes_the_steps_of_pytorchs_own(shape):
    torch = pytest.importorskip("torch")
    from tvcd.experiments.training.muon import Muon

    start, *gradients = torch.tensor(np.random.default_rng(0).normal(size=(4, *shape))).float()
    ours, theirs = (start.clone().requires_grad_() for _ in range(2))
    # PyTorch lengthens the step of a tall matrix.
    rate = 0.1 / max(shape[0] / shape[1], 1) ** 0.5
    mine, other = Muon([ours]), torch.optim.Muon([theirs], rate, 0.05 / rate, momentum=0.93)
    for gradient in gradients:
        ours.grad, theirs.grad = gradient.clone(), gradient.clone()
        mine.step(0.1, 0.05)
        other.step()
    np.testing.assert_allclose(ours.detach(), theirs.detach(), atol=0.005)


def test_calibrate_prints_its_checks(monkeypatch, capsys):
    monkeypatch.setattr(examples, "plan_shards", lambda *_: [examples.Shard("maps", False, 0)])
    assert main(["calibrate"]) == 0
    assert "without mixing" in capsys.readouterr().out


def test_calibrate_still_writes_held_out_rows(tmp_path, data_dir):
    tvcd.run(experiment="field", methods=["sieve"], output=tmp_path, quick=True)
    assert main(["calibrate", "--output", str(tmp_path)]) == 0
    run = tvcd.read_run(tmp_path)
    assert run.held_out["outcome"].tolist() == run.rows["outcome"].tolist()
