"""The rules for every lecture, which docs/writing.md lists."""

import ast
import re
from dataclasses import fields

import numpy as np
import pytest
from lineage import names
from reading import figure_name, model_cells, read

from tools import CHAPTERS
from tools.running import execution

pytestmark = pytest.mark.parametrize("name", CHAPTERS)

END_OF_THE_MAIN_LINE = re.compile(r"(?m)^## (?:Going further|Exercises)")
COMPUTATIONS = {"simulate", "impulse_response", "shoot", "long_run", "sweep", "fit"}


def main_line(name):
    cells = []
    for cell in execution.source(name).cells:
        cells.append(cell)
        if cell.cell_type == "markdown" and END_OF_THE_MAIN_LINE.search(cell.source):
            cell.source = END_OF_THE_MAIN_LINE.split(cell.source)[0]
            break
    return cells


def prose_of(cell):
    if cell.cell_type == "markdown":
        return cell.source
    options = cell.metadata.get("mystnb", {})
    caption = options.get("figure", {}).get("caption", "")
    return f"{caption}\n{options.get('image', {}).get('alt', '')}"


def code(cells):
    return [cell for cell in cells if cell.cell_type == "code"]


def is_folded(cell):
    return bool({"hide-input", "hide-cell"} & set(cell.metadata.get("tags", [])))


def test_the_main_line_takes_an_hour(name):
    text = "\n\n".join(map(prose_of, main_line(name)))
    text = re.sub(r"(?s)\$\$.*?\$\$|\$.*?\$|\{value\}`.*?`", "", text)
    assert len(re.findall(r"\S*[A-Za-z]\S*", text)) <= 3500


def test_no_open_cell_on_the_main_line_needs_a_fold(name):
    hidden = set()
    for cell in code(main_line(name)):
        bound, used = names(cell.source)
        if is_folded(cell):
            hidden |= bound
        else:
            hidden -= bound
            assert not used & hidden, cell.source


def test_no_fold_on_the_main_line_runs_or_fits_a_model_but_for_a_slider(name):
    for cell in filter(is_folded, code(main_line(name))):
        attributes = {getattr(n, "attr", "") for n in ast.walk(ast.parse(cell.source))}
        assert "slider" in attributes or not attributes & COMPUTATIONS, cell.source


def test_no_cell_needs_a_solution_but_its_own(name):
    withheld, own = set(), None
    for cell in execution.source(name).cells:
        if cell.cell_type == "markdown":
            for edge in re.findall(r"\{solution-(start|end)\}", cell.source):
                withheld |= own or set()
                own = set() if edge == "start" else None
            continue
        bound, used = names(cell.source)
        withheld -= bound
        assert not used & withheld, cell.source
        if own is not None:
            own |= bound


def test_the_model_cell_is_open_and_spells_out_the_defaults(name):
    for cell in model_cells(execution.source(name).cells):
        model = read(name).model
        assert not is_folded(cell) and model == type(model)()
        assert [f.name for f in fields(model) if f"{f.name}=" not in cell.source] == []


def test_no_cell_uses_a_private_name(name):
    # A released notebook must run for good, so the name could never change.
    for cell in code(execution.source(name).cells):
        assert not re.search(r"(\.|import )_[a-z]", cell.source), cell.source


def drawn(figure):
    lines = [line for ax in figure.axes for line in ax.lines] if figure else []
    return [np.asarray(line.get_xydata()).tobytes() for line in lines]


def test_any_cell_gives_the_same_when_run_again(name):
    reading = read(name)  # shared, but only a failure here could change it
    pairs = list(zip(reading.cells, reading.outputs, strict=True))
    # Backwards, so that each cell sees whatever every later one has left behind.
    for cell, output in reversed(pairs):
        label = figure_name(cell)
        before = drawn(reading.figures.get(label))
        assert reading.run(cell) == output, cell.source
        assert drawn(reading.figures.get(label)) == before, cell.source
