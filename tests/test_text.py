import io

import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from markdown_it import MarkdownIt
from matplotlib.figure import Figure

from tvcd.explain.style import plot_style
from tvcd.text import csv_text, fill, latex_text, markdown_text, plot_text, printable

markup = st.text("ab_*`[]()<>|\\$&#!~{}^%:/;-", min_size=1, max_size=12)


def test_names_with_braces_are_not_filled_again():
    assert fill("{0} drives {1}, {x} {7}", ["{1}", r"\1{0}"]) == r"{1} drives \1{0}, {x} {7}"


def test_terminal_controls_are_spelled_out_and_other_scripts_kept():
    assert printable("a\x1b[2J\n\x9b\u202e") == r"a\x1b[2J\n\x9b\u202e"
    assert printable("流量\u00a0°C") == "流量\u00a0°C"


@given(markup)
@example("[a](http://b)")
@example("_a_")
@example("[1, 2](b) [3, 4]")
@example("&amp;")
def test_a_markdown_parser_reads_back_the_same_text(text):
    parser = MarkdownIt("commonmark").enable(["table", "strikethrough"])
    tokens = parser.parse(f"| {markdown_text(text)} |\n|---|\n")
    (cell,) = (token for token in tokens if token.type == "inline")
    assert [(child.type, child.content) for child in cell.children] == [("text", text)]


def test_latex_commands_are_inert():
    assert latex_text(r"\input{a}_5% & $x^2$") == (
        r"\textbackslash{}input\{a\}\_5\% \& \$x\textasciicircum{}2\$"
    )
    assert latex_text("[1] x -> y") == r"{}[1] x $\to$ y"


@pytest.mark.parametrize("text", ["=1+1", "+SUM(A1)", "-2+3", "@x", " =1"])
def test_spreadsheet_formulas_are_quoted(text):
    assert csv_text(text) == "'" + text


@pytest.mark.parametrize("text", ["-1.5", "+2e-3", "rain", ""])
def test_numbers_and_words_stay_as_they_are_in_csv(text):
    assert csv_text(text) == text


@pytest.mark.parametrize("text", [r"$\nonsense$", "_hidden", r"a\$b$", "cost $"])
def test_matplotlib_draws_the_same_text_in_a_legend(text):
    buffer = io.StringIO()
    with plot_style():
        axes = Figure().subplots()
        axes.plot([0, 1], label=plot_text(text))
        axes.legend()
        axes.figure.savefig(buffer, format="svg")
    assert f"{text}</text>" in buffer.getvalue()


def test_an_interval_stays_readable_in_markdown():
    assert markdown_text("-17.2 [-18.4, -16.0] [a]") == r"-17.2 [-18.4, -16.0] \[a\]"
