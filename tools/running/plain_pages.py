"""Draw the figures and compute the numbers of the pages that have no cells."""

import json
from pathlib import Path

from .. import cache
from . import palette


def folder() -> Path:
    """The folder of their PNGs and numbers.json."""
    return cache.folder("pages", None, _draw)


def _draw(folder: Path) -> None:
    from .. import page_figures  # here, since Matplotlib is slow to load

    print("drawing the plain pages", flush=True)
    page_figures.draw_all(folder)
    for path in folder.glob("*.png"):
        path.write_bytes(palette.shrink(path.read_bytes()))
    numbers = json.dumps(page_figures.numbers())
    (folder / "numbers.json").write_text(numbers, encoding="utf-8")
