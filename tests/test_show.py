import matplotlib.pyplot as plt
import pandas as pd
from bs4 import BeautifulSoup

from lib import Hicks, data, plot, show


def test_source_is_the_code_itself_without_its_docstring():
    text = repr(show.source(Hicks._step))
    assert text.startswith(
        "def _step(self, Y_1, Y_2):\n    C = self.c0 + self.c1 * Y_1\n"
    )


def test_a_table_rounds_and_has_no_negative_zero():
    frame = pd.DataFrame({"a|b": [-1e-9, -0.126]}).rename_axis("t")
    assert repr(show.table(frame, digits=2)).splitlines() == [
        r"| t | a\|b |",
        "|:--|--:|",
        "| 0 | 0.00 |",
        "| 1 | −0.13 |",
    ]


def test_a_line_takes_the_books_own_data_in_its_variables_colour():
    fig, ax = plot.figure()
    plot.line(ax, data.us_national_accounts()["I"])
    plt.close(fig)
    assert ax.lines[0].get_color() == plot.COLORS["I"]
    assert len(ax.lines[0].get_xydata()) == 203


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
