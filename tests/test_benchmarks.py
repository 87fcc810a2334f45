"""The benchmark command runs and prints its table. Whether it meets a target is not tested."""

import re
import subprocess
import sys
from pathlib import Path

SCRIPT = Path(__file__).parents[1] / "benchmarks" / "speed.py"


def test_a_chosen_section_prints_its_row_and_sets_the_exit_status():
    command = [sys.executable, SCRIPT, "startup", "--draws", "1"]
    process = subprocess.run(command, capture_output=True, text=True)
    header, _, row = [line for line in process.stdout.splitlines() if line.startswith("|")]
    assert header.count("|") == row.count("|")
    met = re.match(r"\| `tvcd --help` \| [\d.]+ s \| < 0.5 s \| (yes|\*\*no\*\*) \|", row)[1]
    assert process.returncode == (met != "yes")


def test_a_comparison_without_the_release_is_skipped_and_a_wrong_folder_refused(tmp_path):
    command = [sys.executable, SCRIPT, "paper"]
    skipped = subprocess.run(command, capture_output=True, text=True)
    assert skipped.returncode == 1
    assert "| paper | skipped | | | It needs --release. |" in skipped.stdout
    refused = subprocess.run([*command, "--release", tmp_path], capture_output=True, text=True)
    assert refused.returncode == 2
    assert "not a checkout of tvcd" in refused.stderr


def test_the_intervals_command_prints_the_rows_that_the_docs_show():
    def labels(text):
        return re.findall(r"^\| ([^|]+) \|", text, re.MULTILINE)

    command = [sys.executable, SCRIPT.with_name("intervals.py"), "--draws", "1"]
    page = (SCRIPT.parents[1] / "docs" / "sieve-model.md").read_text()
    printed = labels(subprocess.check_output(command, text=True))
    assert printed == labels(page.partition("## Bands and intervals")[2])
