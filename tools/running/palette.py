"""Give drawings a palette, which cuts their weight to a third."""

import base64
import io
import re
from typing import Any

import numpy as np
from PIL import Image

#: The share of a drawing that its 16 commonest colours fill, at least.
_FLAT = 0.85


def is_drawing(png: bytes) -> bool:
    """Is it lines and flat fills on white? A photograph must keep all its colours."""
    image = Image.open(io.BytesIO(png)).convert("RGBA")
    area = image.width * image.height
    counts = sorted(count for count, _ in image.getcolors(area) or [])
    return image.getpixel((0, 0)) == (255,) * 4 and sum(counts[-16:]) > _FLAT * area


def shrink(png: bytes) -> bytes:
    """A PNG in at most 128 colours."""
    pixels = np.array(Image.open(io.BytesIO(png)).convert("RGBA"))
    # The work is done on runs of one colour, which are far fewer than the pixels.
    packed = pixels.view(np.uint32).ravel()
    starts = np.flatnonzero(np.r_[True, packed[1:] != packed[:-1]])
    lengths = np.diff(starts, append=len(packed))
    distinct, runs = np.unique(packed[starts], return_inverse=True)
    colours = distinct.view(np.uint8).reshape(-1, 4)[:, :3]
    reduced = Image.fromarray(colours[None]).quantize(112, Image.Quantize.MAXCOVERAGE)
    entries, palette = np.array(reduced)[0], bytes(reduced.getpalette() or [])
    # The commonest colours are kept exactly, or a fill would change hue with the frame.
    commonest = np.bincount(runs, lengths).argsort()[-16:]
    entries[commonest] = len(palette) // 3 + np.arange(len(commonest))
    image = Image.fromarray(entries[runs].repeat(lengths).reshape(pixels.shape[:2]))
    image.putpalette(palette + colours[commonest].tobytes())
    file = io.BytesIO()
    image.save(file, "png")
    return file.getvalue()


def shrink_output(data: dict[str, Any]) -> bool:
    """Shrink the figure and the slider's frames in a cell's output, if it is a drawing.

    Returns whether it is.
    """

    def shrunk(text: str) -> str:
        return base64.b64encode(shrink(base64.b64decode(text))).decode()

    if not is_drawing(base64.b64decode(data["image/png"])):
        return False
    data["image/png"] = shrunk(data["image/png"])
    if "text/html" in data:
        frame = r'(?<=src="data:image/png;base64,)[^"]+'
        data["text/html"] = re.sub(frame, lambda m: shrunk(m[0]), data["text/html"])
    return True
