"""Cut the solutions out of a lecture's outermost level, where they may hold code cells.

tools/sphinx_book/withholding.py removes those that lie deeper.
"""

from typing import Any

from nbformat.v4 import new_markdown_cell

from . import myst


def cut(name: str, notebook: Any) -> None:
    """Blank each `solution`, and all from a `solution-start` to its `solution-end`.

    What is left keeps its line, for the sake of Sphinx's messages.
    """
    spans = find(name, notebook)
    for i, first in enumerate(notebook.metadata.source_map):
        cell = notebook.cells[i]
        if cell.cell_type == "markdown":
            cell.source = "\n".join(
                "" if any(number in span for span in spans) else line
                for number, line in enumerate(cell.source.split("\n"), first)
            )
        elif any(first in span for span in spans):
            notebook.cells[i] = new_markdown_cell("")


def find(name: str, notebook: Any) -> list[range]:
    """The lines that each solution takes up in the file, counted from 0."""

    def unpaired(line: int, end: str) -> ValueError:
        return ValueError(
            f"lectures/{name}.md:{line + 1}: this solution-{end} is unpaired. A "
            "solution needs both its ends, and they must stand at the same depth"
        )

    spans, start = [], None
    for cell, first in zip(notebook.cells, notebook.metadata.source_map, strict=True):
        text = cell.source if cell.cell_type == "markdown" else ""
        for kind, lines in myst.directives(text):
            top, bottom = first + lines.start, first + lines.stop
            if kind == "solution":
                spans.append(range(top, bottom))
            elif kind == "solution-start":
                if start is not None:
                    raise unpaired(start, "start")
                start = top
            elif kind == "solution-end":
                if start is None:
                    raise unpaired(top, "end")
                spans.append(range(start, bottom))
                start = None
    if start is not None:
        raise unpaired(start, "start")
    return spans
