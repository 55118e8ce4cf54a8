"""Record this checkout as a release: see "A new version" in docs/writing.md."""

import inspect
import json
import re
from pathlib import Path

import matplotlib.pyplot as plt
import nbformat
from nbformat.v4 import new_code_cell
from reading import Reading

import lib
from lib import plot, show
from tools import CHAPTERS, LECTURES, NOTEBOOKS, PAGES, SITE, decks


def signatures():
    """Each public function, class and method, without its types."""
    found = {
        f"{module.__name__}.{name}": getattr(module, name)
        for module in (lib.data, lib.dynamics, plot, show)
        for name in module.__all__
    }
    for model in lib.Hicks, lib.Kaldor, lib.CreditCycles, lib.CattleCycles:
        found[f"{model.__module__}.{model.__name__}"] = model
        for name, method in inspect.getmembers(model, inspect.isfunction):
            if not name.startswith("_"):
                found[f"lib.{model.__name__}.{name}"] = method

    def untyped(function):
        parameters = inspect.signature(function).parameters.values()
        return inspect.Signature([p.replace(annotation=p.empty) for p in parameters])

    return {name: str(untyped(f)) for name, f in found.items() if callable(f)}


def addresses():
    """Each page with its labelled sections and exercises, and each download."""
    found = {}
    for page in PAGES:
        text = (LECTURES / f"{page}.md").read_text(encoding="utf-8")
        labels = re.findall(r"(?m)^\((\S+)\)=$|^:label: (\S+)$", text)
        found[f"lectures/{page}.html"] = ["".join(label) for label in labels]
    files = ["index.html", *(f"lectures/slides/{name}.html" for name in decks())]
    for pattern in "_downloads/*/*.ipynb", "lectures/slides/*.zip":
        files += sorted(p.relative_to(SITE).as_posix() for p in SITE.glob(pattern))
    return found | dict.fromkeys(files, [])


def cells(name):
    """A notebook's code, with the text that each cell shows."""
    notebook = nbformat.read(NOTEBOOKS / f"{name}.ipynb", as_version=4)
    reading = Reading(name, {}, [new_code_cell("0")])
    for cell in notebook.cells:
        if cell.cell_type == "code":
            with plt.style.context("default"):
                text = reading.run(cell)
            yield {"code": cell.source, "shows": None if text[:4] == "def " else text}


if __name__ == "__main__":
    records = {"signatures": signatures(), "addresses": addresses()}
    records |= {name: list(cells(name)) for name in CHAPTERS}
    folder = Path(__file__).parent / lib.__version__.rpartition(".")[0]
    folder.mkdir()  # and so never over an earlier record
    for name, record in records.items():
        text = json.dumps(record, indent=1, ensure_ascii=False)
        (folder / f"{name}.json").write_text(text + "\n", encoding="utf-8")
