"""Export the lectures as executed notebooks: `python -m tools.notebooks [name ...]`."""

import argparse
import re
from concurrent.futures import ProcessPoolExecutor
from typing import Any

import jupytext
import nbformat
from nbclient import NotebookClient
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from . import CHAPTERS, LECTURES, NOTEBOOKS, prepare_kernels
from .plain_markdown import Lecture


def export(name: str) -> Any:
    """A lecture as an unexecuted notebook with no MyST in it."""
    source = jupytext.read(LECTURES / f"{name}.md")
    lecture = Lecture(name, source.cells)
    cells = []
    for cell in source.cells:
        if cell.cell_type == "markdown":
            cells += _markdown_cells(lecture.convert(cell.source))
            continue
        cells.append(new_code_cell(cell.source))
        if "hide-input" in cell.metadata.get("tags", []):
            cells[-1].metadata["jupyter"] = {"source_hidden": True}
        if figure := cell.metadata.get("mystnb", {}).get("figure"):
            number, caption = lecture.numbers[figure["name"]], figure["caption"]
            cells += _markdown_cells(f"**{number}.** {lecture.convert(caption)}")
    cells += _markdown_cells(lecture.references())
    for i, cell in enumerate(cells):
        cell.id = f"cell-{i}"
    return new_notebook(
        cells=cells, metadata={"kernelspec": source.metadata.kernelspec}
    )


def _markdown_cells(text: str) -> list[Any]:
    """A cell per heading. JupyterLab folds the cells under a solution's heading."""
    cells = []
    for piece in re.split(r"(?m)^(?=#+ )", text):
        if piece.startswith("#### Solution"):
            heading, _, piece = piece.partition("\n")
            cells.append(
                new_markdown_cell(
                    heading, metadata={"jp-MarkdownHeadingCollapsed": True}
                )
            )
        if piece.strip():
            cells.append(new_markdown_cell(piece.strip()))
    return cells


def regenerate(name: str) -> str:
    """Run a lecture and store it. The old notebook stays if a cell fails."""
    notebook = export(name)
    NotebookClient(
        notebook, timeout=600, record_timing=False, coalesce_streams=True
    ).execute()
    notebook.metadata.language_info = {"name": "python"}  # no version, so no idle diffs
    text = nbformat.writes(notebook) + "\n"
    (NOTEBOOKS / f"{name}.ipynb").write_text(text, encoding="utf-8", newline="\n")
    return f"wrote lectures/notebooks/{name}.ipynb"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help=f"default: {' '.join(CHAPTERS)}")
    names = parser.parse_args().names or CHAPTERS
    if unknown := set(names) - set(CHAPTERS):
        parser.error(
            f"no lecture {', '.join(unknown)}: choose from {', '.join(CHAPTERS)}"
        )
    prepare_kernels()
    with ProcessPoolExecutor(2) as pool:
        for message in pool.map(regenerate, names):
            print(message)


if __name__ == "__main__":
    main()
