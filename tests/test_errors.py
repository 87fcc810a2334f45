import json
import sys

import pytest

from tvcd.errors import install_hint

EDITABLE = {"url": "file:///home/my%20code", "dir_info": {"editable": True}}
FROM_GIT = {"url": "https://example.org/tvcd.git", "vcs_info": {"vcs": "git"}}


@pytest.mark.parametrize(
    ("origin", "installer", "extra", "hint"),
    [
        (EDITABLE, "pip", "pcmci", 'Run: py -m pip install -e "/home/my code[pcmci]"'),
        (FROM_GIT, "pip", "pcmci", 'Run: py -m pip install "tigramite>=5.2"'),
        (None, "uv", "pcmci", 'Run: uv pip install --python py "tigramite>=5.2"'),
        (FROM_GIT, "pipx", "pcmci", 'Run: pipx runpip tvcd install "tigramite>=5.2"'),
        (EDITABLE, "pip", "newer", 'In the tvcd checkout, run: pip install ".[newer]"'),
    ],
)
def test_the_remedy_fits_the_installation(origin, installer, extra, hint, tmp_path, monkeypatch):
    record = tmp_path / "tvcd-1.dist-info"
    record.mkdir()
    (record / "INSTALLER").write_text(f"{installer}\n")
    (record / "METADATA").write_text(
        'Name: tvcd\nRequires-Dist: numpy\nRequires-Dist: tigramite>=5.2; extra == "pcmci"\n'
    )
    if origin:
        (record / "direct_url.json").write_text(json.dumps(origin))
    if installer == "pipx":
        (tmp_path / "pipx_metadata.json").touch()
    monkeypatch.syspath_prepend(tmp_path)
    leftovers = tmp_path / "checkout" / "tvcd.egg-info"
    leftovers.mkdir(parents=True)
    (leftovers / "PKG-INFO").write_text("Name: tvcd\n")
    monkeypatch.syspath_prepend(leftovers.parent)
    monkeypatch.setattr(sys, "executable", "py")
    monkeypatch.setattr(sys, "prefix", str(tmp_path))
    assert install_hint(extra) == hint
