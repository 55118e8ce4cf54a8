"""See to a page's pictures: the book's own drawings, and those in an author's HTML."""

import posixpath
import re
import shutil
from pathlib import Path
from urllib.parse import unquote, urlsplit

from bs4 import BeautifulSoup
from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging

from .. import ROOT

logger = logging.getLogger(__name__)


def mark_drawings(app: Sphinx, doctree: nodes.document) -> None:
    """book.css inverts these in the dark theme, and a cell's, but no other picture."""
    for image in doctree.findall(nodes.image):
        if image["uri"].startswith("/_build/generated/"):
            image["classes"].append("drawing")


def copy_those_in_html(app: Sphinx, doctree: nodes.document) -> None:
    """Sphinx does not look for the file of an `<img src="photo.png" width="200">`."""
    for raw in doctree.findall(nodes.raw):
        if not re.search(r"src=(?!.data:)", raw.astext()):  # a slider is slow to parse
            continue
        html = BeautifulSoup(raw.astext(), "html.parser")
        for element in html.select(":is(img, video, audio, source)[src]"):
            address = urlsplit(str(element["src"]))
            folder = posixpath.dirname(app.env.docname)
            place = posixpath.normpath(posixpath.join(folder, unquote(address.path)))
            if address.scheme or not place.startswith("lectures/"):
                continue  # on the web, or elsewhere on the site
            if (ROOT / place).is_file():
                Path(app.outdir, place).parent.mkdir(parents=True, exist_ok=True)
                shutil.copyfile(ROOT / place, Path(app.outdir, place))
            else:
                logger.warning(f"there is no file {place}", location=raw)
