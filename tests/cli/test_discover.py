import errno
import json
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from tvcd.cli import waiting
from tvcd.cli.main import main


@pytest.fixture
def path(tmp_path):
    rng = np.random.default_rng(3)
    rain = rng.normal(size=512)
    flow = np.linspace(0.5, 1.5, 512) * np.roll(rain, 1) + 0.5 * rng.normal(size=512)
    pd.DataFrame({"site": "a", "flow": flow, "rain": rain}).to_csv(tmp_path / "d.csv", index=False)
    return tmp_path / "d.csv"


@pytest.fixture
def run(path, capsys):
    """The exit status, standard output and standard error of the command on `path`."""
    return lambda *arguments: (
        main(["discover", str(path), *map(str, arguments)]),
        *capsys.readouterr(),
    )


def test_finding_comes_first_and_notices_go_to_standard_error(run):
    status, out, err = run()
    assert status == 0
    assert out.index("rain") < out.index("flow") < out.index("\n\nrain -> flow\n")
    assert "'site'" in err
    assert "'site'" not in out


def test_json_is_one_strict_object_with_the_notices(run):
    _, out, _ = run("--json", "--method", "granger", "--columns", "Rain, FLOW", "--first-row", 3)
    answer = json.loads(out, parse_constant=pytest.fail)
    assert (answer["verdict"], answer["edges"]) == ("directed", [["rain", "flow"]])
    assert (answer["variables"], answer["n_rows"]) == (["rain", "flow"], 511)
    assert "'site'" in json.loads(run("--json", "--method", "spectral")[1])["notices"][0]


def test_each_option_goes_to_the_methods_that_take_it(run):
    options = ["--window", 32, "-o", "granger.alpha=0.2", "--alpha", 0.01, "-o", "detrend=False"]
    _, out, _ = run("--method", "spectral, granger", "--json", *options)
    spectral, granger = (answer["settings"] for answer in json.loads(out))
    assert (spectral["window"], spectral["alpha"], spectral["detrend"]) == (32, 0.01, False)
    assert granger["alpha"] == 0.2
    assert "window" not in granger


def test_comparison_survives_one_method_refusing(run):
    status, out, err = run("--method", "spectral,granger,sieve", "--window", 4096)
    assert status == 2
    assert "error: spectral:" in err
    assert "== granger ==" in out
    assert "== sieve ==" in out


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--window", 64], "No chosen method (sieve) takes the option 'window'"),
        (["--method", "granger", "-o", "maxlag=3"], "Did you mean 'max_lag'"),
        (["--method", "spectral", "-o", "noise=loud"], "'stationary' or 'modulated'"),
        (["-o", "granger.alpha=0.1"], "not in --method"),
        (["-o", "alpha"], "KEY=VALUE"),
        (["--method", "magic"], "no method 'magic'"),
        (["--method", "no_such.method"], "PYTHONPATH"),
        (["--method", "json.decoder"], "not a function"),
        (["--exogenous", "snow"], "no column 'snow'"),
        (["--exogenous", "rain,flow"], "every variable"),
        (["--columns", "rain,snow"], "no column 'snow'"),
        (["--max-rows", "1e2"], "limit of 100 rows"),
        (["--header", "top"], "'header'"),
    ],
)
def test_bad_input_exits_with_2_and_a_message(arguments, message, run):
    status, out, err = run("--json", *arguments)
    assert (status, out) == (2, "")
    assert message in err


def test_names_stay_text_in_the_terminal_and_the_report(run, path):
    names = '"\x1b]0;x\x07","[red]\x1b[2J{1}","<script>\u202e"'
    path.write_text(path.read_text().replace("site,flow,rain", names), encoding="utf-8")
    report = path.with_name("report.html")
    _, out, err = run("--method", "granger", "--report", report)
    _, _, refusal = run("--columns", "a,b")
    assert "<script>\\u202e -> [red]\\x1b[2J{1}" in out
    assert (out + err + refusal).replace("\n", "").isprintable()
    assert "&lt;script&gt;" in report.read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("d.csv", "is the input"),
        ("link.html", "is the input"),
        ("other.csv", "not an HTML file"),
        ("absent/report.html", "cannot be written"),
        (".", "is a folder"),
    ],
)
def test_bad_report_path_fails_before_the_work_and_loses_nothing(name, message, run, path):
    before = path.read_bytes()
    path.with_name("link.html").symlink_to(path)
    path.with_name("other.csv").write_bytes(before)
    status, out, err = run("--report", path.parent / name)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert message in err
    assert path.read_bytes() == path.with_name("other.csv").read_bytes() == before


def test_refused_data_leave_no_empty_report(run, path):
    assert run("--columns", "snow", "--report", path.with_name("r.html"))[0] == 2
    assert not path.with_name("r.html").exists()


@pytest.mark.parametrize("earlier", [None, "an earlier page"])
def test_a_full_disk_leaves_things_as_they_were(earlier, run, path, monkeypatch):
    def fill_up(file, content):
        file.touch()
        raise OSError(errno.ENOSPC, "No space left on device")

    report = path.with_name("r.html")
    if earlier:
        report.write_text(earlier)
    before = {file: file.read_bytes() for file in path.parent.iterdir()}
    monkeypatch.setattr("tvcd.explain.page.render_page", lambda results: "<html>")
    monkeypatch.setattr(Path, "write_bytes", fill_up)
    status, out, err = run("--method", "granger", "--report", report)
    assert status == 2 and "rain -> flow" in out and "No space left" in err
    assert {file: file.read_bytes() for file in path.parent.iterdir()} == before


@pytest.mark.parametrize(
    "stage", ["tvcd.inputs.read_series", "tvcd.api.run_informed", "tvcd.explain.page.render_page"]
)
def test_running_out_of_memory_is_a_message(stage, run, path, monkeypatch):
    monkeypatch.setattr(stage, lambda *_, **__: np.empty(2**58))
    status, _, err = run("--method", "granger", "--report", path.with_name("r.html"))
    assert status == 2 and "more memory" in err
    assert [file.name for file in path.parent.iterdir()] == ["d.csv"]


def test_statistics_are_printed_on_request(run):
    assert "p = " not in run("--method", "granger")[1]
    assert "p = " in run("--method", "granger", "--verbose")[1]


def test_a_users_method_is_named_by_its_path_and_takes_options(run, path, monkeypatch):
    path.with_name("my_Methods.py").write_text(
        "from tvcd.contract import Finding, adjacency_of\n"
        "def Pick(values, *, cause: int = 0):\n"
        "    return Finding(adjacency_of(2, (cause, 1 - cause)), 'picked', 'Just so.')\n"
    )
    monkeypatch.syspath_prepend(path.parent)
    _, out, _ = run("--method", "my_Methods.Pick", "-o", "my_Methods.Pick.cause=1", "--json")
    assert json.loads(out)["edges"] == [["rain", "flow"]]


@pytest.mark.parametrize(
    ("terminal", "age", "shown"), [(True, 3, True), (True, -60, False), (False, 3, False)]
)
def test_progress_shows_on_a_terminal_after_two_seconds(terminal, age, shown, capsys, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    monkeypatch.setattr(waiting, "_TICK", 0.001)
    with waiting.waiting("running sieve", time.monotonic() - age):
        time.sleep(0.3)
    err = capsys.readouterr().err
    assert ("s] running sieve" in err, err.endswith(" \r")) == (shown, shown)


def test_standard_input_and_what_is_imported(path):
    program = (
        "import sys; from tvcd.cli.main import main; main(['discover', '-', '--json']); "
        "print(*sys.modules, file=sys.stderr)"
    )
    content = path.read_text().encode("utf-16")
    done = subprocess.run(
        [sys.executable, "-c", program], input=content, capture_output=True, check=True
    )
    assert json.loads(done.stdout)["edges"] == [["rain", "flow"]]
    unused = {"hydra", "omegaconf", "lingam", "statsmodels", "matplotlib", "openpyxl"}
    unused |= {"tvcd.baselines", "tvcd.experiments"}
    assert not unused & set(done.stderr.decode().split())


def test_gas_furnace_as_published(data_dir, capsys):
    file = data_dir / "upstream" / "gas-furnace.csv"
    assert main(["discover", str(file), "--method", "spectral", "--window", "64"]) == 0
    assert "\nInputGasRate -> CO2\n" in capsys.readouterr().out
