import csv
import re

import numpy as np
import pytest
from markdown_it import MarkdownIt
from matplotlib.figure import Figure

from tvcd.cli.main import main
from tvcd.errors import InputError
from tvcd.experiments.reporting import write_report
from tvcd.experiments.reporting.files import INVENTORY
from tvcd.experiments.reporting.outline import outline
from tvcd.experiments.running.manifest import Manifest
from tvcd.experiments.running.store import read_run
from tvcd.experiments.sources.paper import high_order


def mixed(*_):
    return ["right", "right", "wrong", "undecided"]


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != "trials.csv")
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def run(folder, *arguments):
    command = ["run", *arguments, "engine.workers=1", f"output={folder}"]
    assert main(command) == 0


def draw(folder, name):
    blocks = [block for section in outline(read_run(folder)).sections for block in section.blocks]
    (chart,) = (block for block in blocks if hasattr(block, "draw") and block.name == name)
    figure = Figure()
    chart.draw(figure)
    return figure


def curves(axes):
    handles, labels = axes.get_legend_handles_labels()
    return {label: list(line.get_ydata()) for line, label in zip(handles, labels, strict=True)}


def test_the_report_depends_on_neither_the_folder_nor_the_order_of_rows(invent, tmp_path):
    first, second = (invent(mixed, "experiment=exp4", "", folder=tmp_path / n) for n in "ab")
    header, *rows = (second / "trials.csv").read_bytes().splitlines(keepends=True)
    (second / "trials.csv").write_bytes(b"".join([header, *reversed(rows), b"exp4,vertex=0,spe"]))
    assert write_report(first) == first / "index.html"
    write_report(second)
    files = contents(first)
    assert files == contents(second)
    assert files["figures/custom.png"].startswith(b"\x89PNG")
    assert files["figures/custom.pdf"].startswith(b"%PDF")
    record = next(csv.DictReader(files["tables/table3.csv"].decode().splitlines()))
    figures = [record[f"right %{part}"] for part in ("", " low", " high", " paper")]
    assert figures == ["50.00", "15.00", "85.00", "33.00"]
    assert "| 0 | spectral | **50.0** [15.0, 85.0] (paper 33) |" in files["README.md"].decode()
    for link in re.findall(r"\]\(([^#)]+)\)", files["README.md"].decode()):
        assert (first / link).is_file()
    links = re.findall('(?:src|href)="(.*?)"', files["index.html"].decode())
    assert links and all(link.startswith(("data:", "#")) for link in links)


def test_stale_files_go_and_other_peoples_stay(invent):
    folder = invent(mixed, "experiment=exp4")
    write_report(folder)
    theirs = {"README.md": b"mine", "tables/notes.md": b"mine too", "keep.csv": b"and this"}
    for name, content in theirs.items():
        (folder / name).write_bytes(content)
    with (folder / INVENTORY).open("a") as inventory:
        inventory.write("tables/../keep.csv\n")
    write_report(invent(mixed, "experiment=exp3"))
    files = contents(folder)
    assert "tables/table2.tex" in files and "tables/table3.tex" not in files
    assert theirs.items() <= files.items()
    assert b"Table II." in files["REPORT.md"]


def test_a_folder_with_no_rows_is_a_clear_error(invent, tmp_path, capsys):
    assert main(["report", str(tmp_path / "absent")]) == 2
    assert "not a run folder" in capsys.readouterr().err
    assert main(["report", str(invent(lambda *_: [], "experiment=exp2"))]) == 2
    assert "has no rows" in capsys.readouterr().err
    assert not (tmp_path / "index.html").exists()


def test_a_folder_that_cannot_be_written_is_a_clear_error(invent):
    folder = invent(mixed, "experiment=exp4")
    (folder / "tables").write_text("in the way")
    with pytest.raises(InputError, match="Cannot write the report"):
        write_report(folder)


def test_hostile_names_stay_text_in_every_file(invent):
    name = "=<script>|$\\bad{_1}$[a](b)"
    folder = invent(mixed, "name=EXPERIMENT title=TITLE cases.length=[64,128]")
    for file in ("run.json", "trials.csv"):
        text = (folder / file).read_text().replace("EXPERIMENT", "../../up")
        # Both files double a backslash.
        spelled = name.replace("\\", "\\\\")
        text = text.replace("TITLE", spelled).replace('"spectral"', f'"{spelled}"')
        (folder / file).write_text(text.replace(",spectral,", f",'{spelled},"))
    write_report(folder)
    files = {path: content.decode(errors="replace") for path, content in contents(folder).items()}
    rendered = MarkdownIt("commonmark").enable("table").render(files["README.md"])
    for html in (files["index.html"], rendered):
        assert "<script" not in html
        assert f"<td>{name.replace('<script>', '&lt;script&gt;')}</td>" in html
    assert next(csv.DictReader(files["tables/up.csv"].splitlines()))["method"] == "'" + name
    assert "\\bad" not in files["tables/up.tex"]


def test_figure_1_draws_both_directions_at_the_papers_windows(invent):
    as_printed, everything = draw(invent(mixed, "experiment=exp1"), "figure1").axes
    assert curves(as_printed) == {
        f"{arrow}, window={window}": [rate] * 5
        for arrow, rate in (("x → y", 50), ("y → x", 25))
        for window in (64, 128, 256)
    }
    assert len(curves(everything)) == 5


def test_figure_2_draws_the_stored_truth_and_estimate(tmp_path):
    run(tmp_path, "experiment=exp1_snr", "methods=[spectral]", "trials=1", "data.noise_sd=5")
    truth, estimate = draw(tmp_path, "figure2").axes[3].lines
    assert truth.get_ydata() == pytest.approx(0.5 * np.cos(np.arange(2048) / 200), abs=1e-6)
    error = estimate.get_ydata() - truth.get_ydata()[estimate.get_xdata()]
    assert np.median(np.abs(error)) < 0.05


def test_a_multirun_is_tabulated_and_plotted_against_the_swept_key(tmp_path, tables_of):
    sweep = ["--multirun", "experiment=exp4", "methods=[spectral]", "data.length=512,2048"]
    run(tmp_path, *sweep, "data.vertex=0", "trials=3")
    rows = read_run(tmp_path).rows
    expected = (100 * (rows.outcome == "right").groupby(rows["data.length"]).mean()).tolist()
    table = tables_of(tmp_path)["exp4_sweep"]
    assert [(row["data.length"], row["right %"].paper) for row in table] == [
        ("512", None),
        ("2048", 33),
    ]
    right = draw(tmp_path, "exp4_by_data_length").axes[0]
    assert curves(right) == {"spectral": pytest.approx(expected)}
    assert [tick.get_text() for tick in right.get_xticklabels()] == ["512", "2048"]


def test_a_sweep_over_an_experiments_own_grid_gives_whole_curves(invent, tmp_path):
    jobs = {
        f"job{scale}_{window}": {"data.time_scale": scale, "method.spectral.window": window}
        for scale in (25, 50)
        for window in (32, 64)
    }
    for job, values in jobs.items():
        overrides = " ".join(f"{key}={value}" for key, value in values.items())
        invent(mixed, f"experiment=exp1 {overrides}", folder=tmp_path / job)
    (tmp_path / "run.json").write_bytes(Manifest(jobs=jobs).to_bytes())
    for key in ("data_time_scale", "method_spectral_window"):
        panels = draw(tmp_path, f"exp1_by_{key}").axes
        assert list(map(curves, panels[::2])) == [{"spectral": [50, 50]}] * 2


def test_a_folder_of_pairs_and_networks_has_totals_and_each_file(invent, tmp_path, tables_of):
    data = tmp_path / "data"
    data.mkdir()
    values = np.hstack([high_order(np.random.default_rng(s), length=128).values for s in (1, 2)])
    for name, header in {"a": "x,y", "b": "x,y", "c": "x,y,z"}.items():
        columns = values[:, : header.count(",") + 1]
        np.savetxt(data / f"{name}.csv", columns, delimiter=",", header=header, comments="")
    (data / "truth.csv").write_text("file,cause,effect\na.csv,x,y\nb.csv,x,y\nc.csv,x,y\n")
    outcomes = {"file=a.csv": "right", "file=b.csv": "failed", "file=c.csv": "subgraph"}
    folder = invent(lambda case, *_: [outcomes[case]], f"experiment=folder data.folder={data}")
    tables = tables_of(folder)
    (pairs,), (networks,) = tables["folder_pairs"], tables["folder_networks"]
    assert (pairs["right"], pairs["failed"], pairs["trials"]) == (1, 1, 2)
    assert (networks["subgraph"], networks["trials"]) == (1, 1)
    assert tables["folder_pairs_by_file"] == [
        {"file": "a.csv", "spectral": "right"},
        {"file": "b.csv", "spectral": "failed"},
    ]
