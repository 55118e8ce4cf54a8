"""Links to a lecture that _toc.yml leaves out become plain words."""

import re
from functools import cache

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.util import docname_join

from .. import LECTURES, LEFT_OUT, NOTEBOOKS, PAGES, ROOT, contents

# A label, as a section, an equation, a directive and a cell's figure declare it.
_LABEL = r"(?m)^ *\((\S+)\)= *$|\$\$ *\((\S+)\) *$|^ *:?(?:label|name): (\S+) *$"


def _text(page: str) -> str:
    return contents.source(page, LECTURES).read_text(encoding="utf-8")


def _labels(page: str) -> set[str]:
    labels = {"".join(groups) for groups in re.findall(_LABEL, _text(page))}
    return labels | {label.lower() for label in labels}  # as `ref` asks for them


@cache
def _places() -> dict[str, str]:
    """Each page, deck, notebook and label that is left out, and its lecture's title."""
    places: dict[str, str] = {}
    # A spare copy of a lecture has the labels of one that is in the book.
    in_book = {label for page in PAGES for label in _labels(page)}
    for name in LEFT_OUT:
        labels = _labels(name) - in_book
        pages = f"lectures/{name}", f"lectures/slides/{name}"
        notebook = str(NOTEBOOKS / f"{name}.ipynb")
        title, *_ = *re.findall(r"(?m)^# (.+)", _text(name)), name
        places |= dict.fromkeys([*labels, *pages, notebook], title)
    return places


def _target(app: Sphinx, link: nodes.Element) -> str:
    target = link["reftarget"]
    if isinstance(link, addnodes.download_reference):
        return str((ROOT / app.env.relfn2path(target)[0]).resolve())
    if link["reftype"] == "doc":
        return docname_join(app.env.docname, target)
    return str(target).removeprefix("#")


def unlink(app: Sphinx, doctree: nodes.document) -> None:
    """Any other link that leads nowhere is left for Sphinx to warn of."""
    for kind in addnodes.pending_xref, addnodes.download_reference:
        for link in list(doctree.findall(kind)):
            if not (title := _places().get(_target(app, link))):
                continue
            if "sd-stretched-link" in link["classes"]:  # a card's, with no words shown
                link.parent.parent["classes"].remove("sd-card-hover")
                link.parent.remove(link)
            else:
                words = (
                    link[0].children if link.get("refexplicit") else nodes.Text(title)
                )
                link.parent.replace(link, words)
