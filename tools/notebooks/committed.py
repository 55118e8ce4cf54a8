"""The notebooks in lectures/notebooks, as copies of those that a built site offers."""

import shutil
from pathlib import Path
from typing import Any

import nbformat

from .. import CHAPTERS, LECTURES, NOTEBOOKS, course
from . import FIRST_LINE, place
from .page import data_files


def save(name: str, site: Path) -> None:
    """Write a lecture's notebook, and put its data files beside it."""
    NOTEBOOKS.mkdir(exist_ok=True)
    for file in site / place(name), *(LECTURES / f for f in data_files(name, site)):
        shutil.copyfile(file, NOTEBOOKS / file.name)
    print(f"wrote lectures/notebooks/{name}.ipynb")


def save_missing(site: Path) -> None:
    """Give a new lecture its first notebook, unless the site's lacks its solutions."""
    for name in CHAPTERS:
        if name not in course.withheld() and not (NOTEBOOKS / f"{name}.ipynb").exists():
            save(name, site)


def _cells(file: Path) -> list[Any]:
    try:
        return nbformat.read(file, as_version=4).cells
    except (FileNotFoundError, nbformat.reader.NotJSONError):
        return []


def has_the_code(name: str, site: Path) -> bool:
    """Is the notebook's code its lecture's, so that nbval checks the lecture?"""
    stored, fresh = (
        [
            cell.source
            for cell in _cells(file)
            if cell.cell_type == "code" and not cell.source.startswith(FIRST_LINE)
        ]
        for file in (NOTEBOOKS / f"{name}.ipynb", site / place(name))
    )
    return stored == fresh and (NOTEBOOKS / f"{name}.ipynb").exists()


def is_current(name: str, site: Path) -> bool:
    """Would `save` write the same text, code and data? The outputs are for nbval."""
    stored, fresh = (
        [(cell.cell_type, cell.source, cell.metadata) for cell in _cells(file)]
        for file in (NOTEBOOKS / f"{name}.ipynb", site / place(name))
    )
    copies = {NOTEBOOKS / file: LECTURES / file for file in data_files(name, site)}
    return stored == fresh and all(
        copy.exists() and copy.read_bytes() == file.read_bytes()
        for copy, file in copies.items()
    )
