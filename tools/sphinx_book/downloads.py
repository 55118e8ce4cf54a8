"""What a reader can take from the site: notebooks, slides, figures, wheels and PDFs."""

import json
import shutil
from pathlib import Path
from urllib.parse import quote

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.util.osutil import relative_uri

from .. import (
    CHAPTERS,
    LECTURES,
    LEFT_OUT,
    NOTEBOOKS,
    PAGES,
    PDF,
    ROOT,
    VERSION,
    addresses,
    course,
    decks,
    notebooks,
    pdfs,
)
from ..notebooks.page import Page
from . import figures, wheels

logger = logging.getLogger(__name__)


def _link(text: str, address: str) -> list[nodes.Node]:
    return [nodes.Text(" · "), nodes.reference("", text, refuri=address)]


def _notebook_link(page: str, name: str, words: list[nodes.Node]) -> list[nodes.Node]:
    """As Sphinx writes a download, but to a file that the build has yet to make."""
    address = relative_uri(page, quote(notebooks.place(name)))
    tag = f'<a class="reference download internal" download="" href="{address}">'
    return [
        nodes.raw("", tag, format="html"),
        *words,
        nodes.raw("", "</a>", format="html"),
    ]


def _file(app: Sphinx, link: nodes.Element) -> Path:
    return (ROOT / app.env.relfn2path(link["reftarget"])[0]).resolve()


def add_links(app: Sphinx, doctree: nodes.document) -> None:
    """Give a lecture a line of downloads, and add those that exist only sometimes."""
    page = app.env.docname
    name = page.removeprefix("lectures/")
    boxes = [b for b in doctree.findall(nodes.container) if "downloads" in b["classes"]]
    if name in CHAPTERS and not boxes and (title := doctree.next_node(nodes.title)):
        boxes = [nodes.container(classes=["downloads"])]
        title.parent.insert(1, boxes[0])
    for box in boxes:
        if not (line := box.next_node(nodes.paragraph)):
            box += (line := nodes.paragraph())
        if name in CHAPTERS:
            _offer_the_notebook(app, name, line)
            box += _for_teaching(name, app.config.offer_pdf)
        if app.config.offer_pdf:
            line += _link("The book as a PDF", relative_uri(page, PDF.name))


def _offer_the_notebook(app: Sphinx, name: str, line: nodes.paragraph) -> None:
    links = line.parent.findall(addnodes.download_reference)
    if NOTEBOOKS / f"{name}.ipynb" not in (_file(app, link) for link in links):
        words = nodes.Text("Download this lecture as a notebook")
        added = _notebook_link(app.env.docname, name, [words])
        if line.children:
            added.append(nodes.Text(" · "))
        elif "running" in PAGES:
            added += _link("How to run it", "running.html")
        line[:0] = added
    if colab := addresses.read().colab(name):
        line[:0] = _link("Open in Colab", colab)[::-1]


def _for_teaching(name: str, offer_pdf: bool) -> nodes.paragraph:
    links = []
    if name in decks():
        links += _link("Slides", f"slides/{name}.html")
        if offer_pdf:
            links += _link("Slides as a PDF", f"slides/{name}.pdf")
    links += _link("All the figures (zip)", f"slides/{name}-figures.zip")
    return nodes.paragraph("", "For teaching: ", *links[1:], classes=["teaching"])


def link_to_exports(app: Sphinx, doctree: nodes.document) -> None:
    """Point a link to a committed notebook at the site's own export.

    Sphinx would copy the committed one, which may lag and always has its solutions. So
    nothing else of its folder may be offered, nor a lecture that holds something back.
    """
    for link in list(doctree.findall(addnodes.download_reference)):
        file = _file(app, link)
        held = (LECTURES / f"{name}.md" for name in (*course.withheld(), *LEFT_OUT))
        if file in (NOTEBOOKS / f"{name}.ipynb" for name in CHAPTERS):
            export = _notebook_link(app.env.docname, file.stem, link.children)
            link.parent.replace(link, export)
        elif file.is_file() and (file.is_relative_to(NOTEBOOKS) or file in held):
            logger.warning(
                f"{link['reftarget']} may hold solutions. Keep a download of your own "
                "outside lectures/notebooks.",
                location=link,
            )
            link.parent.remove(link)


def export(app: Sphinx) -> None:
    """Make each lecture's notebook and its zip of figures from its finished page."""
    site, address = Path(app.outdir), addresses.read().site
    titles = {page: title.astext() for page, title in app.env.titles.items()}
    (site / "lectures" / "slides").mkdir(exist_ok=True)
    for name in CHAPTERS:
        page = Page(name, site, address, titles)
        figures.pack(page, site / "lectures" / "slides" / f"{name}-figures.zip")
        path = site / notebooks.place(name)
        path.parent.mkdir(parents=True)
        notebooks.write(notebooks.export(page), path)
        # From file:// a script is all that a page may load: see book.js.
        text = json.dumps(path.read_text(encoding="utf-8"))
        script = f"document.currentScript.notebook = {text};\n"
        path.with_suffix(".js").write_text(script, encoding="utf-8")


def copy_committed(site: Path) -> None:
    """What a draft offers, since an export would slow it."""
    for name in CHAPTERS:
        if (file := NOTEBOOKS / f"{name}.ipynb").exists():
            (site / notebooks.place(name)).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(file, site / notebooks.place(name))


def publish(site: Path, offer_pdf: bool) -> None:
    """Put the wheels and the PDFs on the site."""
    # At the top of the site, where a notebook's first cell looks for it.
    for version in {*wheels.VERSIONS, VERSION}:
        wheels.build(site, version)
    if offer_pdf:
        for place, file in pdfs().items():
            shutil.copy(file, site / place)
    elif PDF.exists():
        print("The book differs from its PDFs, so the site omits them: run `make pdf`")
