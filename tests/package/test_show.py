import base64
import functools
import io

import nbformat
import numpy as np
import pandas as pd
import pytest
from bs4 import BeautifulSoup
from IPython.core.compilerop import CachingCompiler
from myst_nb.core.render import get_mime_priority
from nbconvert import HTMLExporter, LatexExporter
from PIL import Image

from lib import Hicks, plot, show


def wrapped(method):
    return functools.wraps(method)(lambda *arguments: method(*arguments))


# fmt: off
class Economy:
    @wrapped
    def long(
        self,
        Y: float,  # output: real
        shocks: dict[str, float] | None = None,
        *more: float,
        lag: int = 1,
    ) -> tuple[
        float, float
    ]:
        """Two things.

        Y : float
        """
        # a reason
        if Y:
            return Y, Y

    def bare(self, Y=0.0):
        # a reason

        return Y

    @staticmethod
    def short(Y: float): return Y
# fmt: on


@pytest.mark.parametrize(
    "function, listing",
    [
        (
            Economy.long,
            "def long(self, Y, shocks=None, *more, lag=1):\n"
            "    # a reason\n    if Y:\n        return Y, Y\n",
        ),
        (Economy().bare, "def bare(self, Y=0.0):\n    # a reason\n\n    return Y\n"),
        (Economy.short, "def short(Y):\n    return Y\n"),
    ],
)
def test_source_is_the_code_without_its_trimmings(function, listing):
    shown = show.source(function)
    assert repr(shown) == listing
    assert shown._repr_mimebundle_() == {"text/markdown": f"```python\n{listing}```"}


def test_the_listed_equations_run_and_are_the_models():
    listed = {"np": np}
    exec(repr(show.source(Hicks.consumption, Hicks.investment, Hicks.step)), listed)
    assert listed["investment"](Hicks(), 50, 45) == Hicks().investment(50, 45)
    assert listed["step"](Hicks(), 50, 45, 2) == Hicks().step(50, 45, 2)


def test_source_lists_a_subclass_from_a_notebook_cell():
    method = "def consumption(self, Y_1):\n        return 0.5 * Y_1"
    cell, variables = f"class Mine(Hicks):\n    {method}", {"Hicks": Hicks}
    # This is how IPython runs a cell, and keeps its text.
    exec(compile(cell, CachingCompiler().cache(cell), "exec"), variables)
    listing = repr(show.source(variables["Mine"].consumption))
    assert listing == "def consumption(self, Y_1):\n    return 0.5 * Y_1\n"


def test_a_table_rounds_and_has_no_negative_zero():
    frame = pd.DataFrame({"a|b": [-1e-9, -0.126]}).rename_axis("t")
    assert repr(show.table(frame, digits=2)).splitlines() == [
        r"| t | a\|b |",
        "|:--|--:|",
        "| 0 | 0.00 |",
        "| 1 | −0.13 |",
    ]


def test_slider_frames_share_the_axes_of_the_baseline():
    axes = {}

    def draw(height):
        fig, axes[height] = plot.figure()
        axes[height].plot([0, height])
        return fig, ""

    show.slider(draw, [1, 2, 100_000], start=2, label="", alt="")
    assert len({(ax.get_ylim(), ax.get_position().bounds) for ax in axes.values()}) == 1
    assert axes[1].get_ylim() == (-0.1, 2.1)


def test_slider_labels_stay_text():
    text = "a<b & \"c\" 'd' </label><i>{e}</i>"
    slider = show.slider(
        lambda _: (plot.figure()[0], text), range(2), start=1, label=text, alt=text
    )
    html = BeautifulSoup(slider._repr_mimebundle_()["text/html"], "html.parser")
    assert not html.select("i")
    assert html.label.text.strip() == f"{text}: 1"
    assert (
        html.output.text == html.input["aria-label"] == html.img["data-readout"] == text
    )
    assert html.img["alt"].startswith(text)


VALUES = [0.2, 0.8, 0.4, 0.6]


def grey_slider(start):
    """Each frame is the shade of grey that its value names."""

    def draw(value):
        fig, ax = plot.figure(height=1)
        ax.set_facecolor(str(value))
        return fig, f"shade {value}"

    return show.slider(draw, VALUES, start=start, label="grey", alt="A panel.")


def picture(text):
    return Image.open(io.BytesIO(base64.b64decode(text.split(",")[-1]))).convert("RGB")


def shade(text):
    image = picture(text)
    return round(image.getpixel((image.width // 2, image.height // 3))[0] / 255, 2)


@pytest.mark.parametrize("start", [0.2, 0.4, 0.6])
def test_each_picture_belongs_to_its_value(start):
    slider = grey_slider(start)
    bundle = slider._repr_mimebundle_()
    html = BeautifulSoup(bundle["text/html"], "html.parser")
    images = html.select("div.slider img")
    assert [shade(image["src"]) for image in images] == VALUES
    for image, value in zip(images, VALUES, strict=True):
        assert image["data-value"] == str(value)
        assert image["data-readout"] == f"shade {value}"
        assert image["alt"] == f"A panel. grey: {value}."
        assert (image["class"], image["style"]) == (
            (["baseline"], "display:block")
            if value == start
            else (["frame"], "display:none")
        )
    assert (VALUES[int(html.input["value"])], html.input["max"]) == (start, "3")
    assert (html.b.text, html.output.text) == (str(start), f"shade {start}")
    assert html.select_one("p.printed").text == f"grey: {start}. shade {start}"
    assert shade(bundle["image/png"]) == start
    assert repr(slider).splitlines() == [f"grey: {v}. shade {v}" for v in VALUES]


def test_latex_gets_the_baseline_frame_and_the_web_gets_the_slider():
    slider = grey_slider(0.4)
    bundle = slider._repr_mimebundle_() | {"text/plain": repr(slider)}
    output = nbformat.v4.new_output("execute_result", bundle, execution_count=1)
    cell = nbformat.v4.new_code_cell("slider", outputs=[output], execution_count=1)
    notebook = nbformat.v4.new_notebook(cells=[cell])

    latex, resources = LatexExporter().from_notebook_node(notebook)
    ((name, png),) = resources["outputs"].items()
    assert name in latex and shade(base64.b64encode(png).decode()) == 0.4

    html, _ = HTMLExporter(template_name="basic").from_notebook_node(notebook)
    assert 'type="range"' in html
    assert next(m for m in get_mime_priority("html", []) if m in bundle) == "text/html"


def test_frames_must_have_the_same_panels():
    with pytest.raises(ValueError, match=r"draw\(2\) made 2 axes.* the 1 of the first"):
        show.slider(
            lambda n: (plot.figure(int(n))[0], ""), [1, 2], start=1, label="", alt=""
        )


def test_a_table_has_signs_for_minus_for_infinity_and_for_no_answer():
    table = show.table({"row": [-1, np.inf, np.nan, None]}, "abcd")
    assert repr(table).endswith("| row | −1 | ∞ | – | – |")
