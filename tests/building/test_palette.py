"""A figure that the build has shrunk looks as it did."""

import base64
import io
import re

import numpy as np
from matplotlib.colors import to_rgb
from PIL import Image

from lib import plot, show
from tools.running import palette


def test_a_figure_and_each_frame_keep_their_fills_at_half_the_weight():
    def draw(_):
        fig, ax = plot.figure()
        for y, fill in enumerate(plot.FILLS.values()):
            ax.axhspan(y, y + 1, color=fill)
        for y, colour in enumerate(set(plot.COLORS.values())):
            ax.plot([0, 1], [y, 7 - y], color=colour)
        return fig, ""

    data = show.slider(draw, [0, 1], start=0, label="", alt="")._repr_mimebundle_()
    weight = len(data["image/png"])
    palette.shrink_output(data)
    first, second = re.findall(r'base64,([^"]+)', data["text/html"])
    for png in data["image/png"], first, second:
        assert len(png) < weight / 2
        image = Image.open(io.BytesIO(base64.b64decode(png))).convert("RGB")
        commonest = np.array([rgb for _, rgb in sorted(image.getcolors())[-8:]])
        for fill in plot.FILLS.values():
            assert abs(commonest - 255 * np.array(to_rgb(fill))).max(axis=1).min() < 0.5
