"""What a reader can take from the site: notebooks, slides, figures, wheels and PDFs."""

import json
import shutil
from pathlib import Path

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment

from .. import (
    CHAPTERS,
    LECTURES,
    LEFT_OUT,
    NOTEBOOKS,
    PDF,
    ROOT,
    VERSION,
    addresses,
    course,
    decks,
    notebooks,
    pdfs,
)
from ..running import execution, solutions
from . import figures, wheels


def _link(text: str, address: str) -> list[nodes.Node]:
    return [nodes.Text(" · "), nodes.reference("", text, refuri=address)]


def add_links(app: Sphinx, doctree: nodes.document) -> None:
    """Extend a page's line of downloads with those that exist only sometimes."""
    name = Path(app.env.docname).name
    for box in doctree.findall(nodes.container):
        if "downloads" in box["classes"]:
            line = box.next_node(nodes.paragraph)
            if name in CHAPTERS and (colab := addresses.read().colab(name)):
                line[:0] = _link("Open in Colab", colab)[::-1]
            if app.config.offer_pdf:
                line += _link("The book as a PDF", f"../{PDF.name}")
            if name in CHAPTERS:
                box += _for_teaching(name, app.config.offer_pdf)


def _for_teaching(name: str, offer_pdf: bool) -> nodes.paragraph:
    links = []
    if name in decks():
        links += _link("Slides", f"slides/{name}.html")
        if offer_pdf:
            links += _link("Slides as a PDF", f"slides/{name}.pdf")
    links += _link("All the figures (zip)", f"slides/{name}-figures.zip")
    return nodes.paragraph("", "For teaching: ", *links[1:])


def write_notebooks(app: Sphinx, env: BuildEnvironment) -> None:
    """Export the notebooks to where the pages link.

    Sphinx would copy the committed ones there, which may lag and always have their
    solutions. So their whole folder is struck off its list, and so is the source of any
    lecture that holds something back.
    """
    sources = [LECTURES / f"{name}.md" for name in (*course.withheld(), *LEFT_OUT)]
    exported = {NOTEBOOKS / f"{name}.ipynb": name for name in CHAPTERS}
    files = {link: (ROOT / link).resolve() for link in sorted(env.dlfiles)}
    places = {
        link: env.dlfiles.pop(link)[1]
        for link, file in files.items()
        if file.is_relative_to(NOTEBOOKS) or file in sources
    }
    if refused := [link for link in places if files[link] not in exported]:
        raise ValueError(
            f"a page links to {', '.join(refused)}, which may hold solutions. Keep a "
            "download of your own outside lectures/notebooks."
        )
    for link, place in places.items():
        name = exported[files[link]]
        path = Path(app.outdir, "_downloads", place)
        path.parent.mkdir(parents=True)
        notebooks.write(notebooks.export(name), path)
        # From file:// a script is all that a page may load: see book.js.
        text = json.dumps(path.read_text(encoding="utf-8"))
        script = f"document.currentScript.notebook = {text};\n"
        path.with_suffix(".js").write_text(script, encoding="utf-8")


def publish(site: Path, offer_pdf: bool) -> None:
    """Put the files behind the other links on the site."""
    folder = site / "lectures" / "slides"
    folder.mkdir(exist_ok=True)
    for name in CHAPTERS:
        notebook = execution.executed(name)
        solutions.withhold(name, notebook)
        figures.pack(name, notebook, folder / f"{name}-figures.zip")
    # At the top of the site, where a notebook's first cell looks for it.
    for version in {*wheels.VERSIONS, VERSION}:
        wheels.build(site, version)
    if offer_pdf:
        for place, file in pdfs().items():
            shutil.copy(file, site / place)
    elif PDF.exists():
        print("The book differs from its PDFs, so the site omits them: run `make pdf`")
