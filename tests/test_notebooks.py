"""The committed notebooks. nbval checks their outputs; these check everything else."""

import re
from dataclasses import astuple

import jupytext
import nbformat
import pytest
from nbformat.v4 import new_markdown_cell

from lib import CattleCycles, CreditCycles, Hicks, Kaldor
from tools import CHAPTERS, LECTURES, NOTEBOOKS
from tools.notebooks import export
from tools.plain_markdown import Lecture

each_lecture = pytest.mark.parametrize("name", CHAPTERS)


def stored(name):
    return nbformat.read(NOTEBOOKS / f"{name}.ipynb", as_version=4)


def code_cells(name):
    return [cell for cell in stored(name).cells if cell.cell_type == "code"]


def test_there_is_one_notebook_for_each_lecture():
    assert sorted(path.stem for path in NOTEBOOKS.glob("*.ipynb")) == sorted(CHAPTERS)


@each_lecture
def test_the_notebook_matches_its_lecture(name):
    def content(notebook):
        return [(c.cell_type, c.source, c.metadata) for c in notebook.cells]

    assert content(stored(name)) == content(export(name)), "run `make notebooks`"


@each_lecture
def test_every_cell_was_run_in_order_and_every_figure_is_there(name):
    cells = code_cells(name)
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1))
    for cell in cells:
        kinds = {output.get("name", output.output_type) for output in cell.outputs}
        assert not kinds & {"error", "stderr"}
        shows = re.search(r"print\(|show\.\w+\(|plt\.show|causal_graph", cell.source)
        assert bool(kinds) == bool(shows), cell.source


@each_lecture
def test_every_decimal_in_the_prose_is_in_a_cell_or_its_output(name):
    """A number that a change to lib has made stale will usually have no match."""
    number = r"\d+\.\d+(?:e[-+]?\d+)?|\d+"
    models = Hicks(), Kaldor(), CreditCycles(), CattleCycles()
    evidence = list(astuple(models[CHAPTERS.index(name)]))
    for cell in code_cells(name):
        texts = [
            o.get("text") or o.data["text/plain"]
            for o in cell.outputs
            if "text/html" not in o.get("data", {})
        ]
        evidence += map(float, re.findall(number, " ".join([cell.source, *texts])))
    unmatched = []
    for cell in jupytext.read(LECTURES / f"{name}.md").cells:
        caption = cell.metadata.get("mystnb", {}).get("figure", {}).get("caption", "")
        # The closing note quotes other people's numbers.
        prose = (
            cell.source.split("## Sources")[0]
            if cell.cell_type == "markdown"
            else caption
        )
        for quoted in re.findall(r"\d+\.\d+", prose):
            half = 0.5001 * 10.0 ** -len(quoted.split(".")[1])
            if not any(abs(float(quoted) - x) <= half for x in evidence):
                unmatched.append(quoted)
    assert not unmatched


@each_lecture
def test_each_lecture_has_five_exercises_with_solutions_that_run(name):
    text = (LECTURES / f"{name}.md").read_text(encoding="utf-8")
    solutions = re.findall(r"(?s)\{solution-start\} (\S+)(.*?)\{solution-end\}", text)
    assert [label for label, _ in solutions] == re.findall(r":label: (\S+)", text)
    assert len(solutions) >= 5 and all("{code-cell}" in body for _, body in solutions)


def convert(text):
    return Lecture("kaldor", [new_markdown_cell(text)]).convert(text)


def test_myst_becomes_plain_markdown():
    text = (
        "(part)=\n## Part\n\n$$\nx\n$$ (one)\n\n"
        "{eq}`one`, {numref}`part`, {cite:t}`KiyotakiMoore1997`, "
        "{ref}`roots <eigenvalues>`"
        "\n\n:::{admonition} Mind\nthe gap\n:::"
    )
    assert convert(text) == (
        "## 2.1. Part\n\n$$\nx\n\\tag{2.1}\n$$\n\n"
        "(2.1), Section 2.1, Kiyotaki and Moore (1997), "
        "roots (see *Toolkit* in the book)"
        "\n\n> **Mind**\n> \n> the gap"
    )


@pytest.mark.parametrize(
    "text",
    [
        "{term}`x`",
        ":::{margin}\nx\n:::",
        "{eq}`missing`",
        "(x)=\ntext",
        "[x](toolkit.md)",
    ],
)
def test_myst_with_no_plain_form_is_an_error(text):
    with pytest.raises(ValueError, match="kaldor.md"):
        convert(text)
