"""Lay a page out flat, as a notebook is: headings, text, and places for code cells."""

import re
from collections.abc import Iterator
from typing import Any

from bs4 import BeautifulSoup, Comment
from nbformat.v4 import new_markdown_cell

#: A solution's heading folds all as far as the next, so this one ends it.
END_OF_SOLUTION = "End of the solution"
_MARK = re.compile(r"code cell (\d+)")


def mark_cells(notebook: Any) -> None:
    """Have the page show where each code cell stands, even one that it removes."""
    cells, lines = notebook.cells, notebook.metadata.source_map
    for i, cell in reversed(list(enumerate(cells))):
        if cell.cell_type == "code":  # after it, since a label may stand before it
            cells.insert(i + 1, new_markdown_cell(f"<!--code cell {i}-->"))
            lines.insert(i + 1, lines[i])


def in_order(element: Any) -> Iterator[Any]:
    """The elements in reading order, with a code cell's index in its place."""
    captions: list[Any] = []
    for child in list(element.children):
        if isinstance(child, Comment):
            if mark := _MARK.fullmatch(child):
                yield int(mark[1])
                yield from captions
                captions = []
        elif not child.name:
            yield child
        elif child.css.match("div.cell"):
            captions = child.select("figcaption")
        elif child.css.match(".admonition.exercise"):
            _head_exercise(child.p)
            yield from in_order(child)
        elif child.css.match(".admonition.solution"):
            _head_solution(child.p)
            yield from in_order(child)
            yield BeautifulSoup(f"<h4>{END_OF_SOLUTION}</h4>", "html.parser").h4
        elif child.name == "section" or child.find(string=_MARK):
            yield from in_order(child)
        else:
            yield child


def _head_exercise(title: Any) -> None:
    """'Exercise 1.1 (Thrift)' becomes the heading 'Exercise 1.1: Thrift'."""
    title.name = "h3"
    if title.find(class_="caption-number") and title.text.endswith(")"):
        number, opening, *_ = title.strings
        number.replace_with(number.strip())
        opening.replace_with(opening.replace(" (", ": ", 1))
        *_, closing = title.strings
        closing.replace_with(closing.removesuffix(")"))


def _head_solution(title: Any) -> None:
    """Under its exercise, a solution needs only that one's number."""
    title.name, title["folds"] = "h4", True
    if numbered := re.match(r"Solution to Exercise [\d.]+", title.text):
        title.string = numbered[0]
