"""Number the lectures as _toc.yml orders them, and tell the pages which there are."""

from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

from .. import CHAPTERS, OUTLINE, decks


def number(app: Sphinx, doctree: nodes.document) -> None:
    """Lectures count from 1 wherever they stand, as they do in their notebooks.

    So no list that leads to one is numbered. A hidden list of them all is, which
    `keep_out_of_the_menu` removes again.
    """
    leading = {f"lectures/{page}" for n in CHAPTERS for page in (n, *OUTLINE[n])}
    for tree in doctree.findall(addnodes.toctree):
        if leading.intersection(tree["includefiles"]):
            tree["numbered"] = 0
            tree["style"] = None  # or sphinx-external-toc would still count its pages
    if app.env.docname == app.config.root_doc:
        pages = [f"lectures/{name}" for name in CHAPTERS]
        entries = [(None, page) for page in pages]
        tree = addnodes.toctree(entries=entries, includefiles=pages, numbered=2)
        tree["hidden"] = True
        doctree.insert(0, tree)
        app.env.numbered_toctrees.add(app.env.docname)


def keep_out_of_the_menu(app: Sphinx, _: Any) -> None:
    """The menu is made from this copy of the front page."""
    del app.env.master_doctree[0]


def tags() -> list[str]:
    """What a page may ask for in an `only` directive."""
    return [f"with_{name}" for name in CHAPTERS] + ["with_slides"] * bool(decks())
