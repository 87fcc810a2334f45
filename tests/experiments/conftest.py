import csv
import os
import re
import shutil
import signal
import subprocess
import sys
import time
from functools import partial
from pathlib import Path

import pytest

from tvcd.cli.main import main
from tvcd.experiments.execution.pool import WorkerPool
from tvcd.experiments.execution.trial import run_batch

TOY = Path(__file__).parent / "toy"


@pytest.fixture(autouse=True)
def no_downloads(monkeypatch, tmp_path):
    """While TVCD_DATA_DIR is set, the loaders leave the network alone."""
    monkeypatch.setenv("TVCD_DATA_DIR", os.environ.get("TVCD_DATA_DIR") or str(tmp_path))


class Lab:
    """Runs the toy experiment from a private copy, in this process or in real ones."""

    def __init__(self, home):
        self.home = home
        self.code = shutil.copytree(TOY, home / "toy", ignore=shutil.ignore_patterns("__pycache__"))
        self.processes = []

    def arguments(self, overrides, output):
        base = ["run", "--config-dir", str(self.code / "conf"), "experiment=toy"]
        workers = [] if "engine=dask" in overrides else ["engine.workers=1"]
        return [*base, *workers, f"output={self.home / output}", *overrides]

    def run(self, *overrides, output="out"):
        return main(self.arguments(overrides, output))

    def spawn(self, *module_and_arguments, **options):
        command = [sys.executable, "-m", *module_and_arguments]
        # Tests that a shell started in the background would hand down an ignored SIGINT.
        hear_ctrl_c = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
        usual = {"text": True, "start_new_session": True, "preexec_fn": hear_ctrl_c}
        options = {"cwd": self.home} | usual | options
        self.processes.append(subprocess.Popen(command, **options))
        return self.processes[-1]

    def start(self, *overrides, output="out", **options):
        arguments = self.arguments(overrides, output)
        return self.spawn("tvcd", *arguments, stderr=subprocess.PIPE, **options)

    def rows(self, output="out"):
        """The file's rows without their timings, read without the project's own reader."""
        with (self.home / output / "trials.csv").open(newline="", encoding="utf-8") as file:
            return [
                {k: v for k, v in row.items() if k != "seconds"} for row in csv.DictReader(file)
            ]

    def edit(self, name, old, new, output="out"):
        """Replace the first match of the pattern `old` in a stored file."""
        path = self.home / output / name
        text, found = re.subn(old, new, path.read_text(), count=1)
        assert found
        path.write_text(text)

    def calls(self):
        """The pid of each call of the method since the last time that this was asked."""
        log = self.home / "calls"
        pids = log.read_text().split() if log.exists() else []
        log.unlink(missing_ok=True)
        return pids

    def trap(self, action, first, last=10**6):
        """Make the method misbehave from its `first` call to its `last`, counting from 1."""
        self.calls()
        (self.home / "trap").write_text(f"{action} {first} {last}")

    def release(self):
        (self.home / "trap").unlink()

    def trapped(self, count=1):
        """Wait until `count` workers are in the trap, and give their pids."""
        self.wait_for(lambda: len(list(self.home.glob("trapped-*"))) >= count)
        return [int(path.name.partition("-")[2]) for path in self.home.glob("trapped-*")]

    def wait_for(self, condition):
        deadline = time.monotonic() + 240
        while not condition():
            assert time.monotonic() < deadline, "gave up waiting"
            time.sleep(0.02)

    def wait_until_gone(self, pids):
        def is_gone(pid):
            try:
                return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] == "Z"
            except OSError:
                return True

        self.wait_for(lambda: all(map(is_gone, pids)))


@pytest.fixture
def lab(tmp_path, monkeypatch):
    lab = Lab(tmp_path)
    monkeypatch.syspath_prepend(lab.code)
    paths = [str(lab.code), *filter(None, [os.environ.get("PYTHONPATH")])]
    monkeypatch.setenv("PYTHONPATH", os.pathsep.join(paths))
    monkeypatch.setenv("TOY_HOME", str(tmp_path))
    yield lab
    for process in lab.processes:
        process.kill()
        process.wait()
        if process.stderr:
            process.stderr.close()


@pytest.fixture
def no_workers(monkeypatch):
    """Run trials in this process, for the tests that are not about processes."""

    def run(self, batch, deliver):
        for reply in run_batch(batch, lambda seconds: None):
            deliver(reply)

    monkeypatch.setattr(WorkerPool, "run", run)
    monkeypatch.setattr(WorkerPool, "start_early", lambda *_: None)
