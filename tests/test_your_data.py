"""The guide's examples run as printed, and the page on input files names every flag."""

import json
import os
import re
import subprocess
import sys
from dataclasses import fields
from pathlib import Path

from tvcd.inputs import ReadOptions
from tvcd.inputs.settings import flag

DOCS = Path(__file__).parents[1] / "docs"


def page(name):
    return (DOCS / name).read_text(encoding="utf-8")


def examples(language):
    return "\n".join(re.findall(rf"```{language}\n(.*?)```", page("your-data.md"), re.DOTALL))


def test_the_guides_examples_run(tmp_path):
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    environment = os.environ | {"PATH": path, "MPLBACKEND": "agg", "OMP_NUM_THREADS": "1"}

    def run(*command):
        done = subprocess.run(
            command, cwd=tmp_path, env=environment, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stderr
        return done

    shell = run("sh", "-ec", examples("sh"))
    truth = re.search(r"(\w+) -> (\w+)", shell.stderr)
    assert f"\n{truth[0]}\n" in shell.stdout
    assert json.loads((tmp_path / "answer.json").read_text())["settings"]["criterion"] == "aic"
    assert (tmp_path / "pair.html").exists()

    python = run(sys.executable, "-c", examples("python"))
    assert f"directed [{truth.groups()}]" in python.stdout
    assert "Interpolated 8 missing values" in python.stdout


def test_every_reading_flag_is_documented():
    text = page("input-files.md")
    assert [each.name for each in fields(ReadOptions) if flag(each.name) not in text] == []
