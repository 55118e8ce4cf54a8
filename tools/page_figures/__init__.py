"""The figures and numbers of the plain pages, which have no cells of their own."""

from pathlib import Path

import matplotlib.pyplot as plt

from . import comparison, front, toolkit

#: The function that draws each figure, under the name of its file.
FIGURES = front.FIGURES | comparison.FIGURES | toolkit.FIGURES


def numbers() -> dict[str, str]:
    """The text of every ``{{ name }}`` on the plain pages."""
    return comparison.numbers() | toolkit.numbers()


def draw_all(folder: Path) -> None:
    """Write every figure to `folder` as a PNG."""
    plt.switch_backend("agg")
    for name, draw in FIGURES.items():
        with plt.style.context("lib.book"):
            fig = draw()
            fig.savefig(folder / f"{name}.png", dpi=200)
        plt.close(fig)
