"""Things for a notebook to display: source code, tables and sliders.

Each looks the same on the website and in JupyterLab, and has a plain-text form for
nbval to compare.
"""

import ast
import base64
import inspect
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from html import escape
from numbers import Complex, Integral
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from . import _checks as check
from ._png import png

__all__ = ["slider", "source", "table"]


@dataclass(frozen=True, repr=False)
class _Output:
    rich: dict[str, str]
    plain: str

    def __repr__(self) -> str:
        return self.plain

    def _repr_mimebundle_(self, **_: Any) -> dict[str, str]:
        return dict(self.rich)


def source(*functions: Callable[..., Any]) -> object:
    """The code of functions or methods: without decorators, types or docstring."""
    code = "\n".join(map(_listing, functions))
    return _Output({"text/markdown": f"```python\n{code}```"}, code)


def _listing(function: Callable[..., Any]) -> str:
    if not inspect.isroutine(function) or function.__name__ == "<lambda>":
        raise check.wrong_type("function", function, "a function or method made by def")
    lines = inspect.getsourcelines(function)[0]
    margin = lines[0].removesuffix(lines[0].lstrip())
    lines = [line.removeprefix(margin) for line in lines]
    (tree,) = ast.parse("".join(lines)).body
    assert isinstance(tree, ast.FunctionDef)
    for node in ast.walk(tree.args):
        if isinstance(node, ast.arg):
            node.annotation = None
    heading = f"def {tree.name}({ast.unparse(tree.args)}):\n"
    first = tree.body[0]
    if ast.get_docstring(tree) is not None:
        return heading + "".join(lines[first.end_lineno :]).lstrip("\n")
    start = first.lineno - 1
    if lines[start][: first.col_offset].strip():  # the body follows the colon
        lines[start] = "    " + lines[start].encode()[first.col_offset :].decode()
        return heading + "".join(lines[start:])
    while lines[start - 1].lstrip().startswith("#") or lines[start - 1].isspace():
        start -= 1
    return heading + "".join(lines[start:]).lstrip("\n")


def table(
    rows: Any, columns: Iterable[str] | None = None, corner: str = "", digits: int = 3
) -> object:
    """A table with numbers rounded to `digits` decimals, and a dash for nan or None.

    Parameters
    ----------
    rows : DataFrame or dict
        A dict maps each row's name to its values, which `columns` then names.
    corner : str
        The heading above the rows' names.

    Examples
    --------
    >>> show.table({"slump": [1 / 3, 2]}, ["depth", "years"], "Event")
    | Event | depth | years |
    |:--|--:|--:|
    | slump | 0.333 | 2 |
    """
    digits = check.whole("digits", digits, 0, 15)
    if isinstance(rows, pd.DataFrame) and columns is None:
        corner, columns = corner or str(rows.index.name or ""), rows.columns
        body = [[str(name), *values] for name, *values in rows.itertuples()]
    elif isinstance(rows, dict) and columns is not None:
        for name, values in rows.items():
            if isinstance(values, str | dict) or not np.iterable(values):
                raise check.wrong_type(f"rows[{name!r}]", values, "a list of values")
        body = [[str(name), *values] for name, values in rows.items()]
    else:
        raise check.wrong_type(
            "rows", rows, "a DataFrame alone, or a dict with `columns`"
        )
    heading = [corner, *columns]
    for row in body:
        if len(row) != len(heading):
            raise ValueError(
                f"row {row[0]!r} must have one value for each of {heading[1:]}"
            )

    def text(value: Any) -> str:
        if pd.isna(value) is True:
            return "–"
        if isinstance(value, Complex):
            spec = "" if isinstance(value, Integral) else f"z.{digits}f"
            return format(value, spec).replace("-", "−").replace("inf", "∞")
        return str(value).replace("|", r"\|")

    lines = ["| " + " | ".join(map(text, row)) + " |" for row in [heading, *body]]
    lines.insert(1, "|:--" + "|--:" * (len(heading) - 1) + "|")
    return _Output({"text/markdown": "\n".join(lines)}, "\n".join(lines))


_MAX_FRAMES = 200

# An inline handler needs no ids and no script tag, so it works wherever the HTML lands.
# JupyterLab would take the arrow keys for itself.
_SLIDER = """\
<div class="slider" style="max-width:660px">
<style>
.slider input{{display:block;width:100%;height:2.2rem;margin:0;accent-color:#0072B2}}
.slider label,.slider output{{display:block;font-variant-numeric:tabular-nums}}
.slider output{{min-height:3em}}
.slider img{{width:100%;height:auto}}
.slider .printed{{display:none}}
@media print,(scripting:none){{
.slider img,.slider label,.slider output{{display:none!important}}
.slider .baseline,.slider .printed{{display:block!important}}}}
</style>
{images}
<label>{label}: <b>{value}</b>
<input type="range" min="0" max="{last}" step="1" value="{start}" autocomplete="off"
 data-lm-suppress-shortcuts="true" onkeydown="event.stopPropagation()"
 aria-label="{label}" aria-valuetext="{value}" oninput="
 const box = this.closest('.slider'), frames = box.querySelectorAll('img');
 frames.forEach((f, i) =&gt; f.style.display = i == this.value ? 'block' : 'none');
 const shown = frames[this.value].dataset;
 this.setAttribute('aria-valuetext', shown.value);
 box.querySelector('b').textContent = shown.value;
 box.querySelector('output').textContent = shown.readout;"></label>
<output>{readout}</output>
<p class="printed" style="display:none">{label}: {value}. {readout}</p>
</div>"""


def slider(
    draw: Callable[[float], tuple[Figure, str]],
    values: Iterable[float],
    *,
    start: float,
    label: str,
    alt: str,
) -> object:
    """A figure with a slider that needs no server: every frame is drawn in advance.

    All frames get the axis limits and layout of the `start` frame, which is also the
    one that shows in print and without JavaScript.

    Parameters
    ----------
    draw : function
        Takes a value, and returns a new figure and a line of text to go under it.
    values : list of float
        From 2 to 200 positions for the slider.
    start : float
        One of `values`.
    label, alt : str
        The parameter's name, and a description of the figure. Both are plain text.
    """
    grid = check.numbers("values", values)
    if grid.ndim != 1 or not 2 <= len(grid) <= _MAX_FRAMES:
        raise ValueError(
            f"values has shape {grid.shape}, but must list 2 to {_MAX_FRAMES} numbers"
        )
    check.FINITE.check("values", grid)
    matches = np.isclose(
        grid, check.number("start", start), rtol=0, atol=1e-9 * np.ptp(grid)
    )
    if not matches.any():
        raise ValueError(f"start = {start}, but start must be one of values: {grid}")
    for name, text in ("label", label), ("alt", alt):
        if not isinstance(text, str):
            raise check.wrong_type(name, text, "a string")
    if not callable(draw):
        raise check.wrong_type("draw", draw, "a function of the slider's value")

    first = int(matches.argmax())
    layout: list[dict[str, Any]] = []
    frames = {
        i: _frame(draw, grid[i].item(), layout)
        for i in sorted(range(len(grid)), key=lambda i: i != first)
    }
    shown = [f"{value:.6g}".replace("-", "−") for value in grid.round(12) + 0.0]
    images = [
        f'<img class="{"baseline" if i == first else "frame"}" '
        f'style="display:{"block" if i == first else "none"}" '
        f'alt="{escape(f"{alt} {label}: {value}.")}" data-value="{value}" '
        f'data-readout="{escape(frames[i][1])}" '
        f'src="data:image/png;base64,{frames[i][0]}">'
        for i, value in enumerate(shown)
    ]
    html = _SLIDER.format(
        images="\n".join(images),
        label=escape(label),
        value=shown[first],
        readout=escape(frames[first][1]),
        start=first,
        last=len(grid) - 1,
    )
    plain = "\n".join(f"{label}: {v}. {frames[i][1]}" for i, v in enumerate(shown))
    # A browser prefers the HTML. An export to LaTeX cannot use it, and takes the PNG.
    return _Output({"text/html": html, "image/png": frames[first][0]}, plain)


def _frame(
    draw: Callable, value: float, layout: list[dict[str, Any]]
) -> tuple[str, str]:
    """A frame as a base64 PNG, and its readout. The first frame fills in `layout`."""
    drawn = draw(value)
    if not (
        isinstance(drawn, tuple) and len(drawn) == 2 and isinstance(drawn[0], Figure)
    ):
        raise check.wrong_type(f"draw({value:g})", drawn, "a pair (figure, text)")
    fig, readout = drawn
    plt.close(fig)
    if layout:
        if len(fig.axes) != len(layout):
            raise ValueError(
                f"draw({value:g}) made {len(fig.axes)} axes, but every frame must have "
                f"the {len(layout)} of the first"
            )
        fig.set_layout_engine("none")
        for ax, settings in zip(fig.axes, layout, strict=True):
            ax.set(**settings)
    picture = png(fig, dpi=170)
    if not layout:
        for ax in fig.axes:
            limits = {"xlim": ax.get_xlim(), "ylim": ax.get_ylim()}
            layout.append(limits | {"position": ax.get_position()})
    return base64.b64encode(picture).decode(), str(readout)
