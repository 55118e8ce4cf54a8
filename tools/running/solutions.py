"""Withhold the exercises' solutions as `hide_solutions` in _config.yml asks.

By itself sphinx-exercise drops only the line that opens a solution. So the solutions
are cut out of a lecture here, before Sphinx or the export sees it.
"""

from typing import Any

from .. import course
from . import myst


def withhold(name: str, notebook: Any) -> None:
    """Cut the solutions out if this lecture's are withheld."""
    if name in course.withheld():
        cut(name, notebook)


def cut(name: str, notebook: Any) -> None:
    """Cut from each `solution-start` to its `solution-end`."""
    kept, lines, inside = [], [], False
    for cell, line in zip(notebook.cells, notebook.metadata.source_map, strict=True):
        keep = not inside
        if cell.cell_type == "markdown":
            outside = []
            for block in myst.blocks(cell.source):
                if block.directive == ("solution-end" if inside else "solution-start"):
                    inside = not inside
                elif block.directive.startswith("solution-"):
                    raise ValueError(f"{name}.md has an unpaired {block.directive}")
                elif not inside:
                    outside.append(block.source)
            cell.source, keep = "\n\n".join(outside), bool(outside)
        if keep:
            kept.append(cell)
            lines.append(line)
    if inside:
        raise ValueError(f"{name}.md has an unpaired solution-start")
    notebook.cells, notebook.metadata.source_map = kept, lines
