"""The loaders of real data. Downloads only ever go to a server on loopback."""

import hashlib

import numpy as np
import pandas as pd
import pytest

from tvcd import InputError
from tvcd.experiments.sources.files import DataUnavailableError, upstream_file
from tvcd.experiments.sources.real import gas_furnace, old_faithful, santa_fe

CONTENT = b"1 2\n3 4\n"
FILE = ("owner/commit/table.txt", hashlib.sha256(CONTENT).hexdigest())


@pytest.fixture
def served(upstream):
    return upstream.publish(FILE[0], CONTENT)


def test_a_file_is_downloaded_once(served):
    assert upstream_file(*FILE).read_bytes() == CONTENT
    served.unlink()
    assert upstream_file(*FILE).read_bytes() == CONTENT


def test_a_wrong_download_is_not_kept(served, tmp_path):
    served.write_bytes(b"<html>Please log in</html>")
    with pytest.raises(DataUnavailableError, match="checksum is wrong"):
        upstream_file(*FILE)
    assert not list((tmp_path / "cache").iterdir())


def test_offline_gives_the_remedy(upstream):
    upstream.stop()
    with pytest.raises(DataUnavailableError, match=r"gas-furnace.csv in \$TVCD_DATA_DIR/upstream"):
        gas_furnace()


def test_the_data_folder_is_checked_and_stands_in_for_the_network(served, tmp_path, monkeypatch):
    monkeypatch.setenv("TVCD_DATA_DIR", str(tmp_path))
    with pytest.raises(DataUnavailableError, match="absent"):
        upstream_file(*FILE)
    local = tmp_path / "upstream" / "table.txt"
    local.parent.mkdir()
    local.write_bytes(CONTENT)
    assert upstream_file(*FILE) == local
    local.write_bytes(b"other")
    with pytest.raises(InputError, match="checksum differs"):
        upstream_file(*FILE)


def test_the_loaders_match_the_clean_copies(unpublished):
    def clean(name):
        return pd.read_csv(unpublished("paper") / f"{name}.csv")

    assert np.allclose(gas_furnace().values, clean("gas_furnace")[["gas_rate", "co2"]])
    assert np.allclose(old_faithful().values, clean("old_faithful_194"))
    breathing = clean("santa_fe_b1")[["chest_volume", "heart_rate"]]
    assert np.allclose(santa_fe().values, breathing[1999:4047])
    # Within a row of the file the correlation is -0.645.
    consecutive = old_faithful(version="consecutive").values
    assert len(consecutive) == 298
    assert np.corrcoef(consecutive.T)[0, 1] == pytest.approx(0.888, abs=5e-4)


def test_a_segment_outside_the_recording_is_refused(upstream):
    with pytest.raises(InputError, match="17000 rows"):
        santa_fe(start=16_000)
