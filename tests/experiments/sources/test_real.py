"""The loaders of real data. Downloads only ever go to a server on loopback."""

import hashlib
import threading
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler

import numpy as np
import pandas as pd
import pytest

from tvcd import InputError
from tvcd.experiments.sources.files import DataUnavailableError, upstream_file
from tvcd.experiments.sources.real import gas_furnace, old_faithful, santa_fe

CONTENT = b"1 2\n3 4\n"
FILE = ("owner/commit/table.txt", hashlib.sha256(CONTENT).hexdigest())


@pytest.fixture
def server(tmp_path, monkeypatch):
    served = tmp_path / "served" / FILE[0]
    served.parent.mkdir(parents=True)
    served.write_bytes(CONTENT)
    handler = partial(SimpleHTTPRequestHandler, directory=tmp_path / "served")
    with HTTPServer(("127.0.0.1", 0), handler) as http:
        threading.Thread(target=http.serve_forever, args=(0.01,), daemon=True).start()
        monkeypatch.setenv("TVCD_UPSTREAM_URL", f"http://127.0.0.1:{http.server_port}")
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        monkeypatch.delenv("TVCD_DATA_DIR", raising=False)
        monkeypatch.setattr("pooch.os_cache", lambda name: tmp_path / "cache")
        yield http, served
        http.shutdown()


def test_a_file_is_downloaded_once(server):
    assert upstream_file(*FILE).read_bytes() == CONTENT
    server[1].unlink()
    assert upstream_file(*FILE).read_bytes() == CONTENT


def test_a_wrong_download_is_not_kept(server, tmp_path):
    server[1].write_bytes(b"<html>Please log in</html>")
    with pytest.raises(DataUnavailableError, match="checksum is wrong"):
        upstream_file(*FILE)
    assert not list((tmp_path / "cache").iterdir())


def test_offline_gives_the_remedy(server):
    server[0].shutdown()
    server[0].server_close()
    with pytest.raises(DataUnavailableError, match=r"gas-furnace.csv in \$TVCD_DATA_DIR/upstream"):
        gas_furnace()


def test_the_data_folder_is_checked_and_stands_in_for_the_network(server, tmp_path, monkeypatch):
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


def test_the_loaders_match_the_clean_copies(data_dir):
    def clean(name):
        return pd.read_csv(data_dir / "paper" / f"{name}.csv")

    assert np.allclose(gas_furnace().values, clean("gas_furnace")[["gas_rate", "co2"]])
    assert np.allclose(old_faithful().values, clean("old_faithful_194"))
    breathing = clean("santa_fe_b1")[["chest_volume", "heart_rate"]]
    assert np.allclose(santa_fe().values, breathing[1999:4047])
    # Within a row of the file the correlation is -0.645.
    consecutive = old_faithful(version="consecutive").values
    assert len(consecutive) == 298
    assert np.corrcoef(consecutive.T)[0, 1] == pytest.approx(0.888, abs=5e-4)


def test_a_segment_outside_the_recording_is_refused(server):
    with pytest.raises(InputError, match="17000 rows"):
        santa_fe(start=16_000)
