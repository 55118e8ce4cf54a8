"""The book's colours as CSS variables, for the light theme and paper, and the dark."""

import numpy as np
from matplotlib.colors import to_hex, to_rgb

from lib import plot

_LUMINANCE = np.array([0.213, 0.715, 0.072])  # the weights in CSS's hue-rotate


def _darken(colour: str) -> str:
    """What `invert(1) hue-rotate(180deg)` makes of it, as in the book's figures."""
    inverted = 1 - np.array(to_rgb(colour))
    turned = 2 * _LUMINANCE @ inverted - inverted
    # Figures are blended with the page, so that white ends up as its grey, not black.
    return to_hex(tuple(0.09 + 0.91 * np.clip(turned, 0, 1)))


def stylesheet() -> str:
    fills = {f"fill-{name}": colour for name, colour in plot.FILLS.items()}
    colours = dict(plot.COLORS) | fills
    light = "".join(f"  --{name}: {value};\n" for name, value in colours.items())
    dark = "".join(f"  --{name}: {_darken(c)};\n" for name, c in colours.items())
    rules = "".join(f".lab svg .{name} {{ fill: var(--{name}); }}\n" for name in fills)
    return (
        f".lab, .lab-sheet {{\n{light}}}\n"
        f'@media screen {{ html[data-theme="dark"] .lab {{\n{dark}}} }}\n'
        f"{rules}"
    )
