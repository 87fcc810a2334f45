import hashlib

import pytest
import yaml

from tvcd.experiments.sources.catalogue import entries

ENTRY = {
    "name": "tank",
    "domain": "process",
    "step": "1 s",
    "columns": {"level": "b", "inflow": 0},
    "edges": ["inflow -> level"],
    "strength": "designed",
    "why": "The pump fills the tank.",
}


@pytest.fixture
def catalogue(upstream, tmp_path, monkeypatch):
    """Replaces the catalogue with one file for each (text, changes to its entry; None drops)."""

    def write(*files):
        items = []
        for number, (text, changes) in enumerate(files):
            address = f"owner{number}/repository/commit/data.csv"
            upstream.publish(address, text.encode())
            entry = {key: value for key, value in (ENTRY | changes).items() if value is not None}
            items.append(
                {
                    "family": f"rig{number}",
                    "citation": "A test rig",
                    "licence": "CC0",
                    "address": address,
                    "sha256": hashlib.sha256(text.encode()).hexdigest(),
                    "size": len(text),
                    "entries": [entry],
                }
            )
        path = tmp_path / "catalogue.yaml"
        path.write_text(yaml.safe_dump(items, sort_keys=False))
        monkeypatch.setattr(entries, "CATALOGUE", path)

    return write
