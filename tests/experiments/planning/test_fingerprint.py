import importlib
import sys

import pytest

from tvcd.experiments.planning.fingerprint import _scan, fingerprint

FILES = {
    "__init__.py": "import pack.unrelated\n",
    "main.py": '''"""A docstring."""
import json
from typing import TYPE_CHECKING
from . import sibling
from .inner import name
if TYPE_CHECKING:
    import pack.hints
def run(x: int = 1) -> str:
    from pack.lazy import late
    return f"{x!r:>{late}} and " "more " f"{x=}é"
class Thing:
    pass
''',
    "sibling.py": "import pack.main\n",
    "inner/__init__.py": "from pack.inner.deep import name\n",
    "inner/deep.py": "name = 1\n",
    "lazy.py": "late = 2\n",
    "hints.py": "",
    "unrelated.py": "",
}


@pytest.fixture
def edited(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)

    def forget():
        _scan.cache_clear()
        importlib.invalidate_caches()
        for name in [name for name in sys.modules if name.partition(".")[0] == "pack"]:
            del sys.modules[name]

    def fingerprint_with(changes):
        for name, text in (FILES | changes).items():
            (tmp_path / "pack" / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / "pack" / name).write_text(text, encoding="utf-8")
        forget()
        return fingerprint("pack.main")

    yield fingerprint_with
    forget()


def test_follows_relative_lazy_and_circular_imports_and_no_others(edited):
    modules = {"pack.main", "pack.sibling", "pack.inner", "pack.inner.deep", "pack.lazy"}
    assert set(edited({})) == modules


def test_is_the_same_on_every_python(edited):
    # The value of CPython 3.11.7, 3.12.1 and 3.13.0. Changing it makes all stored rows stale.
    assert edited({})["pack.main"] == "b8147b37b4d0"


def test_ignores_comments_docstrings_and_layout(edited):
    reworded = '"""New."""\n# A remark.\nname = (\n    1\n)\n"""Of the name."""\n'
    assert edited({}) == edited({"inner/deep.py": reworded})


@pytest.mark.parametrize("text", ["late = 3\n", "late = 2.0\n", "late = '2'\n", "late = -2\n"])
def test_sees_a_change_in_a_helper(edited, text):
    before, after = edited({}), edited({"lazy.py": text})
    assert [name for name in before if before[name] != after[name]] == ["pack.lazy"]


@pytest.mark.parametrize("module", ["tvcd.baselines.granger", "tvcd.experiments.sources.stresses"])
def test_a_change_to_sieve_leaves_other_rows_valid(module):
    modules = fingerprint(module)
    assert "tvcd.contract" in modules
    assert not [m for m in modules if m in ("tvcd", "tvcd.registry") or "methods.sieve" in m]
