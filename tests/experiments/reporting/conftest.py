from functools import cache

import pytest

from tvcd.experiments.reporting.document import Table
from tvcd.experiments.reporting.outline import outline
from tvcd.experiments.running.compose import open_composer
from tvcd.experiments.running.manifest import MANIFEST, ROWS, Manifest
from tvcd.experiments.running.plan import make_plan
from tvcd.experiments.running.rows import Row, format_line
from tvcd.experiments.running.store import read_run
from tvcd.experiments.sources import real
from tvcd.experiments.sources.files import DataUnavailableError


@cache
def _plan(command):
    with open_composer() as composer:
        return make_plan(composer.compose(["methods=[spectral]", *command.split()]))


@pytest.fixture
def invent(tmp_path, monkeypatch):
    """Store made-up rows under the project's real configs, and return the folder.

    Each of `commands` is one experiment's overrides. ``rows(case, method, variant)`` gives that
    cell's trials, each an outcome or a dictionary of a row's columns.
    """

    def unavailable(*_):
        raise DataUnavailableError("not needed")

    monkeypatch.setattr(real, "upstream_file", unavailable)

    def store(rows, *commands, folder=tmp_path):
        manifest, lines = Manifest([{}]), [Row._fields]
        for plan in map(_plan, commands):
            manifest.experiments[plan.settings.name] = plan.record
            for key in [(case, *variant) for case in plan.cases for variant in plan.variants]:
                for trial, row in enumerate(rows(*key)):
                    columns = {"outcome": row} if isinstance(row, str) else row
                    lines.append(Row(plan.settings.name, *key, trial, **columns))
        folder.mkdir(exist_ok=True)
        (folder / MANIFEST).write_bytes(manifest.to_bytes())
        (folder / ROWS).write_bytes("".join(map(format_line, lines)).encode())
        return folder

    return store


@pytest.fixture(scope="session")
def tables_of():
    """A folder's tables by name, each as a list of {heading: cell}. No figure is drawn."""

    def read(folder):
        return {
            block.name: [dict(zip(block.header, row, strict=True)) for row in block.rows]
            for section in outline(read_run(folder)).sections
            for block in section.blocks
            if isinstance(block, Table)
        }

    return read
