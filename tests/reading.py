"""Run a lecture's cells as a reader would, but in this process and without pixels."""

import ast
import io
import linecache
import re
import warnings
from contextlib import redirect_stdout
from functools import cache
from typing import NamedTuple
from unittest import mock

import lineage
import matplotlib.pyplot as plt
from IPython.lib.pretty import pretty

from lib import show
from tools.running import execution


class Frame(NamedTuple):
    value: float
    figure: plt.Figure
    text: str


class Reading:
    """A lecture after Run All.

    `reading.model` is the notebook's variable `model`, and so on for any other.
    `outputs` has the text that each code cell shows, a slider's readouts included.
    `figures["fig-name"]` is a Figure, or for a slider its starting frame.
    `sliders["fig-name"]` is a list of Frames.

    Given `unedited`, a Reading of the same cells, it runs only those that the edits can
    affect, and takes the results of the others from there.
    """

    def __init__(self, name, edits, cells=None, allowed=(), unedited=None):
        self.allowed = allowed
        self.variables = {"__name__": "__main__"}
        self.outputs, self.figures, self.sliders = [], {}, {}
        cells = cells or execution.source(name).cells
        if edits:
            (cell,) = model_cells(cells)
            cell.source = edited(cell.source, edits)
        self.cells = [cell for cell in cells if cell.cell_type == "code"]
        self.codes = [cell.source for cell in self.cells]
        known = lineage.lineages(unedited.codes) if unedited else []
        needed = lineage.must_run(self.codes, known)
        for i, cell in enumerate(self.cells):
            text = self.run(cell) if i in needed else self.borrow(unedited, i)
            self.outputs.append(text)

    def __getattr__(self, name):
        try:
            return self.variables[name]
        except KeyError:
            raise AttributeError(f"the lecture has no variable {name}") from None

    def output(self, code):
        """The text shown by the one cell whose source contains `code`."""
        pairs = zip(self.cells, self.outputs, strict=True)
        (text,) = [text for cell, text in pairs if code in cell.source]
        return text

    def borrow(self, other, place):
        """Take what a cell made from another Reading, and return its text."""
        code, label = self.codes[place], figure_name(self.cells[place])
        exec(lineage.imports(code), self.variables)
        for name in lineage.names(code)[0] & other.variables.keys():
            self.variables[name] = other.variables[name]
        if label in other.figures:
            self.figures[label] = other.figures[label]
        if label in other.sliders:
            self.sliders[label] = other.sliders[label]
        return other.outputs[place]

    def run(self, cell):
        """Run a cell, and return its text. A warning that would show is an error."""
        label = figure_name(cell)
        file = f"<cell {hash(cell.source)}>"
        linecache.cache[file] = 0, None, (cell.source + "\n").splitlines(True), file
        body = ast.parse(cell.source).body
        last = body.pop() if isinstance(body[-1], ast.Expr) else None

        def slider(draw, positions, *, start, **options):
            with mock.patch.object(show, "_frame", record):
                self.sliders[label] = []
                shown = real_slider(draw, positions, start=start, **options)
            self.figures[label] = self.sliders[label][0].figure
            self.sliders[label].sort(key=lambda frame: frame.value)
            return shown

        def record(draw, value, *_):
            figure, text = draw(value)
            plt.close(figure)
            self.sliders[label].append(Frame(value, figure, text))
            return "", str(text)

        real_slider = show.slider
        plt.switch_backend("agg")
        with (
            redirect_stdout(io.StringIO()) as text,
            mock.patch.object(show, "slider", slider),
            mock.patch.object(plt, "show", return_value=None),
            warnings.catch_warnings(record=True) as caught,
        ):
            warnings.simplefilter("always")
            exec(compile(ast.Module(body, []), file, "exec"), self.variables)
            if last:
                code = compile(ast.Expression(last.value), file, "eval")
                if (shown := eval(code, self.variables)) is not None:
                    print(pretty(shown))
        # Jupyter hides these kinds from a reader, unless the cell itself is to blame.
        quiet = DeprecationWarning, PendingDeprecationWarning, ResourceWarning
        seen = [
            w for w in caught if w.filename == file or not issubclass(w.category, quiet)
        ]
        assert not [str(w) for w in seen if not issubclass(w.category, self.allowed)]
        if plt.get_fignums():
            self.figures[label] = plt.gcf()
        plt.close("all")
        return text.getvalue()


@cache
def baseline(name):
    return Reading(name, {})


def read(name, **edits):
    """Run All, with these arguments of the `model = ...` cell changed.

    A string is pasted in as code. The unedited run is shared, and so is whatever an
    edit cannot affect, so do not change them.
    """
    return Reading(name, edits, unedited=baseline(name)) if edits else baseline(name)


def figure_name(cell):
    return cell.metadata.get("mystnb", {}).get("figure", {}).get("name")


def axis_labels(figure):
    """The x and y label of each panel that has axes, with shared labels filled in."""

    def labels(ax):
        x = [a.get_xlabel() for a in [ax, *ax.get_shared_x_axes().get_siblings(ax)]]
        y = [a.get_ylabel() for a in [ax, *ax.get_shared_y_axes().get_siblings(ax)]]
        x, y = filter(None, x), filter(None, y)
        return next(x, figure.get_supxlabel()), next(y, figure.get_supylabel())

    panels = [ax for ax in figure.axes if ax.get_label() != "<colorbar>"]
    return [labels(ax) for ax in panels if ax.axison]


def model_cells(cells):
    code = (cell for cell in cells if cell.cell_type == "code")
    return [cell for cell in code if re.search(r"(?m)^model = ", cell.source)]


def edited(code, edits):
    tree = ast.parse(code)
    (call,) = [s.value for s in tree.body if ast.unparse(s).startswith("model = ")]
    arguments = {argument.arg: argument for argument in call.keywords}
    for name, value in edits.items():
        text = re.sub(r"^inf$", "float('inf')", str(value))
        arguments[name].value = ast.parse(text, mode="eval").body
    return ast.unparse(tree)
