"""A lecture as a notebook that plain JupyterLab and Colab can show.

Its text is that of its built page, and its code and outputs are those of its run.
"""

import hashlib
import inspect
from itertools import takewhile
from pathlib import Path
from typing import Any

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from .. import VERSION
from ..running import execution
from . import markdown
from .package_check import find_the_package
from .page import Page
from .parts import END_OF_SOLUTION, in_order

FIRST_LINE = "# Run this cell first: it checks for the book's package.\n"
#: The one that ran it. An author's own, such as conda's, would be on no other machine.
_KERNEL = {"display_name": "Python 3", "language": "python", "name": "python3"}
_FOLDED = {"jupyter": {"source_hidden": True}, "cellView": "form"}  # the second: Colab
_COLLAPSED = "jp-MarkdownHeadingCollapsed"
_HEADINGS = "h1", "h2", "h3", "h4", "h5", "h6"


def place(name: str) -> str:
    """Where the site offers a lecture's notebook: where Sphinx would put the file."""
    file = f"lectures/notebooks/{name}.ipynb".encode()
    folder = hashlib.md5(file, usedforsecurity=False).hexdigest()
    return f"_downloads/{folder}/{name}.ipynb"


def export(page: Page) -> Any:
    """An executed notebook with all that the page has, and no MyST."""
    source = execution.executed(page.name)
    cells = _cells(page, source)
    setup = new_code_cell(first_cell(page.address), metadata=_FOLDED)
    opening = [*takewhile(lambda cell: cell.cell_type == "markdown", cells)]
    titles = (i for i, cell in enumerate(opening, 1) if cell.source.startswith("# "))
    cells.insert(next(titles, 0), setup)  # after the title, unless code comes first
    for i, cell in enumerate(cells):
        cell.id = f"cell-{i}"
    for count, cell in enumerate((c for c in cells if c.cell_type == "code"), 1):
        for part in cell, *cell.outputs:
            if "execution_count" in part:
                part.execution_count = count
    metadata = {"kernelspec": _KERNEL, "language_info": source.metadata.language_info}
    headings = [cell for cell in cells if _COLLAPSED in cell.metadata]
    for cell in headings:
        cell.metadata.id = cell.id  # where Colab looks for it
    metadata["colab"] = {"collapsed_sections": [cell.id for cell in headings]}
    return new_notebook(cells=cells, metadata=metadata)


def first_cell(site: str) -> str:
    """The code that makes sure of the package."""
    return (
        f"{FIRST_LINE}{inspect.getsource(find_the_package)}\n\n"
        f'find_the_package(\n    version="{VERSION}",\n    site="{site}",\n)'
    )


def _cells(page: Page, source: Any) -> list[Any]:
    """A heading begins a cell. A solution's is alone, and so is a figure's caption."""
    cells: list[Any] = []
    has_room = False
    for part in in_order(page.article):
        if isinstance(part, int):
            cells.append(_code_cell(source.cells[part]))
            has_room = False
        elif text := markdown.convert(part):
            is_heading = part.name in _HEADINGS
            folds = is_heading and part.has_attr("folds")
            if is_heading:
                _drop_needless_end(cells)
            if has_room and not is_heading:
                cells[-1].source += f"\n\n{text}"
            else:
                metadata = {_COLLAPSED: True} if folds else {}
                cells.append(new_markdown_cell(text, metadata=metadata))
            has_room = not folds and part.name != "figcaption"
    _drop_needless_end(cells)
    return cells


def _drop_needless_end(cells: list[Any]) -> None:
    if cells and cells[-1].source == f"#### {END_OF_SOLUTION}":
        cells.pop()


def _code_cell(cell: Any) -> Any:
    is_folded = {"hide-input", "hide-cell"} & set(cell.metadata.get("tags", []))
    metadata = _FOLDED if is_folded else {}
    if tags := execution.running_tags(cell):
        metadata = metadata | {"tags": tags}
    return new_code_cell(cell.source, outputs=cell.outputs, metadata=metadata)


def write(notebook: Any, path: Path) -> None:
    path.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8", newline="\n")
