"""The committed notebooks. nbval checks their outputs; these check everything else."""

import re

import nbformat
import pytest

from tools import CHAPTERS, NOTEBOOKS, SITE, addresses
from tools.notebooks import __main__ as command
from tools.notebooks import committed, first_cell, page

each_lecture = pytest.mark.parametrize("name", CHAPTERS)


def stored(name):
    return nbformat.read(NOTEBOOKS / f"{name}.ipynb", as_version=4)


def code_cells(name):
    return [cell for cell in stored(name).cells if cell.cell_type == "code"]


def test_there_is_one_notebook_for_each_lecture():
    assert sorted(path.stem for path in NOTEBOOKS.glob("*.ipynb")) == sorted(CHAPTERS)


@each_lecture
def test_the_notebook_matches_its_lecture(site, name):
    """The text holds the computed numbers, so this finds any that have gone stale."""
    assert committed.is_current(name, SITE), "run `make notebooks`"


@each_lecture
def test_every_cell_was_run_in_order_and_every_figure_is_there(name):
    cells = code_cells(name)
    assert [cell.execution_count for cell in cells] == list(range(1, len(cells) + 1))
    for cell in cells:
        kinds = {output.get("name", output.output_type) for output in cell.outputs}
        assert not kinds & {"error", "stderr"}
        if re.search(r"plt\.show|causal_graph|show\.slider", cell.source):
            assert any("image/png" in o.get("data", {}) for o in cell.outputs)


@pytest.fixture
def check(site, tmp_path, monkeypatch, capsys):
    """What `--check` says of Kaldor's notebook after an edit, and whether it fails."""

    def run(edit, colab):
        notebook = stored("kaldor")
        edit(notebook.cells)
        nbformat.write(notebook, tmp_path / "kaldor.ipynb")
        book = ("https://example.org", "https://github.com/a/b") if colab else ()
        monkeypatch.setattr(addresses, "read", lambda: addresses.Addresses(*book))
        monkeypatch.setattr(committed, "NOTEBOOKS", tmp_path)
        try:
            command.check(["kaldor"], SITE)
        except SystemExit as failure:
            return str(failure), True
        return capsys.readouterr().out, False

    return run


def add_to_code(cells):
    next(cell for cell in cells[2:] if cell.cell_type == "code").source += "\n1"


STALE = {
    "a number": lambda cells: cells[0].update(source=cells[0].source.replace("2", "1")),
    "the first cell": lambda cells: cells[1].update(source=first_cell("http://old")),
    "a fold": lambda cells: cells[1].metadata.clear(),
    "code": add_to_code,
}


@pytest.mark.parametrize("colab", [False, True])
@pytest.mark.parametrize("what", STALE)
def test_a_stale_notebook_fails_the_check_only_for_its_code_or_for_colab(
    check, what, colab
):
    said, failed = check(STALE[what], colab)
    assert "kaldor.ipynb" in said and "`make notebooks`" in said
    assert failed == (colab or what == "code")


def test_a_current_notebook_passes_the_check_in_silence(check):
    assert check(len, colab=True) == ("", False)


def test_a_notebook_is_stale_when_its_data_is(
    course_root, course_site, tmp_path, monkeypatch
):
    monkeypatch.setattr(page, "LECTURES", course_root / "lectures")
    monkeypatch.setattr(committed, "LECTURES", course_root / "lectures")
    monkeypatch.setattr(committed, "NOTEBOOKS", tmp_path)
    assert not committed.has_the_code("open", course_site)  # there is none
    committed.save("open", course_site)
    assert committed.is_current("open", course_site)
    (tmp_path / "prices.csv").write_text("price\n1\n")
    assert not committed.is_current("open", course_site)
