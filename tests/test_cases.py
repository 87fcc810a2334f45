"""Small made-up files of the kinds that trip analysts' tools, through the command line."""

import json
from pathlib import Path

import pytest

from tvcd.cli.main import main

CASES = Path(__file__).parent / "cases"


@pytest.fixture
def discover(capsys, monkeypatch):
    """The command's JSON, or with `text` what it prints."""
    monkeypatch.chdir(CASES)

    def run(command, text=False):
        status = main(["discover", *command.split(), *([] if text else ["--json"])])
        out, err = capsys.readouterr()
        assert status == 0, err
        return " ".join(out.split()) if text else json.loads(out)

    return run


@pytest.mark.parametrize(
    ("command", "cause", "effect", "noted"),
    [
        ("code_99.csv", "wind", "wave", ["99"]),
        (
            "years_across.csv --header 5 --transpose --columns Northland,Southland",
            "Northland",
            "Southland",
            [],
        ),
        ("sparse_side_columns.csv", "x", "y", ["gust", "snow", "x_qc", "y_qc"]),
        ("long_format.csv", "x", "y", []),
        ("daq_header.lvm", "force", "accel", []),
        ("units_in_cells.csv", "cpu", "latency", []),
        ("clock_hhmm.csv", "x", "y", []),
        ("weather_year.epw", "x6", "x7", []),
        ("pair.mat", "x", "y", []),
        ("pair.nc", "x", "y", []),
        ("delay_100.csv -o max_lag=150", "x", "y", []),
        ("quarterly_with_monthly.csv", "x", "y", []),
        ("irregular_times.csv", "x", "y", []),
    ],
)
def test_the_file_gives_its_one_link(command, cause, effect, noted, discover):
    answer = discover(command)
    assert sorted(answer["variables"]) == sorted([cause, effect])
    assert answer["edges"] == [[cause, effect]]
    assert [word for word in noted if word not in " ".join(answer["notices"])] == []


def test_rare_counts_are_independent(discover):
    assert discover("indep_rare_counts.csv")["verdict"] == "independent"


def test_a_shared_annual_cycle_gives_no_direction(discover):
    answer = discover("indep_three_annual_cycles.csv")
    assert answer["edges"] == []
    assert answer["verdict"] == "independent" or "cycle" in " ".join(answer["caveats"])


def test_a_held_sensor_is_not_turned_round(discover):
    assert discover("held_slow_sensor.csv")["edges"] == [["slow_cause", "effect"]]


def test_a_loop_keeps_all_its_links(discover):
    assert discover("loop_of_three.csv")["edges"] == [["a", "b"], ["b", "c"], ["c", "a"]]


def test_an_id_is_not_a_series(discover):
    answer = discover("panel_id_as_series.csv")
    assert (answer["variables"], answer["verdict"]) == (["x", "y"], "independent")
    assert "subject" in " ".join(answer["notices"])


def test_years_across_the_columns_stop_with_the_remedy(capsys):
    assert main(["discover", str(CASES / "years_across_many_rows.csv")]) == 2
    err = capsys.readouterr().err
    assert "years" in err and "--transpose" in err and "--columns" in err


def test_event_rows_are_skipped_and_no_row_is_invented(discover):
    lines = (CASES / "logger_event_rows.csv").read_text().splitlines()[1:]
    answer = discover("logger_event_rows.csv")
    assert answer["edges"] == [["x", "y"]]
    assert answer["n_rows"] == sum(bool(line.split(",")[1]) for line in lines) == len(lines) - 2


def test_no_link_says_how_far_it_looked(discover):
    summary = discover("delay_100.csv", text=True)
    assert summary.startswith("Independent") and "up to 80" in summary


def test_no_link_says_that_only_linear_ones_were_sought(discover):
    summary = discover("squared_link.csv", text=True)
    assert summary.startswith("Independent") and "no linear link" in summary.lower()


def test_stamps_with_a_colon_make_a_dated_axis(discover):
    answer = discover("stamp_colon.csv")
    assert (answer["edges"], answer["step"]) == ([["x", "y"]], "1 hour")


def test_a_link_has_its_delay_sign_and_size(discover):
    (link,) = discover("lag3_negative.csv")["links"]
    assert (link["cause"], link["effect"], link["oriented"]) == ("price", "sales", True)
    assert (link["delay"], link["gain"]) == (3, pytest.approx(-0.8, rel=0.15))
    size = f"{-link['gain']:.2g}"
    opening = f"A rise of 1 in price lowers sales by about {size}, 3 rows later."
    assert discover("lag3_negative.csv", text=True).startswith(opening)


def test_a_known_driver_is_accepted(discover):
    answer = discover("lag3_negative.csv --exogenous price")
    assert (answer["edges"], answer["exogenous"]) == ([["price", "sales"]], ["price"])
    assert "afterwards" not in " ".join(answer["caveats"])


def test_subjects_are_pooled(discover):
    answer = discover("panel.csv --group subject")
    assert (answer["variables"], answer["edges"]) == (["x", "y"], [["x", "y"]])
    assert (len(answer["groups"]), len(answer["breaks"])) == (20, 19)


def test_two_files_are_joined_on_their_shared_dates(discover):
    names = "two_files_a.csv", "two_files_b.csv"
    a, b = ({line[:10] for line in (CASES / name).read_text().splitlines()[1:]} for name in names)
    answer = discover(" ".join(names))
    assert (answer["edges"], answer["n_rows"]) == ([["x", "y"]], len(a & b))
