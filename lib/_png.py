"""Turn a figure into a picture for a notebook."""

import io

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure


def png(fig: Figure, dpi: float) -> bytes:
    """The figure as a PNG. `savefig` would draw it twice, and compress it harder."""
    canvas, own_dpi, file = fig.canvas, fig.dpi, io.BytesIO()
    try:
        agg = FigureCanvasAgg(fig)
        fig.set_dpi(dpi)
        agg.print_png(file, pil_kwargs={"compress_level": 1})
    finally:
        fig.set_dpi(own_dpi)
        fig.set_canvas(canvas)
    return file.getvalue()
