"""Let a search find a thing by its number, and a term of the glossary by its name.

Sphinx's own index will not serve. It matches a title or an entry by any large part, so
"exercise" alone would list them all, and it knows only one spelling of each.
"""

import json
from collections.abc import Iterator
from html import escape
from typing import Any

from sphinx.application import Sphinx


def _numbered(app: Sphinx) -> Iterator[dict[str, str]]:
    """All that this build has numbered, with its name and its page's title as HTML."""
    formats = app.config.numfig_format | {"equation": "Equation (%s)"}
    for page in sorted(app.env.titles):
        headings = app.env.toc_secnumbers.get(page, {})
        sections = {link[1:]: n for link, n in headings.items() if link and n}
        kinds = {"section": sections} | app.env.toc_fignumbers.get(page, {})
        for sphinx_kind, places in kinds.items():
            kind = "equation" if sphinx_kind == "displaymath" else sphinx_kind
            for anchor, parts in places.items():
                number = ".".join(map(str, parts))
                yield {
                    "kind": kind,
                    "number": number,
                    "name": escape(formats[kind] % number),
                    "title": escape(app.env.titles[page].astext()),
                    "page": page,
                    "id": anchor,
                }


def _terms(app: Sphinx) -> Iterator[dict[str, str]]:
    """The glossary's terms, in the same form."""
    for name, _, kind, page, anchor, _ in app.env.domains["std"].get_objects():
        if kind == "term":
            title = escape(app.env.titles[page].astext())
            yield {"name": escape(name), "title": title, "page": page, "id": anchor}


def add_numbers(app: Sphinx, page: str, _: str, __: Any, ___: Any) -> None:
    """Give the search page the numbers and terms, and the script that looks them up."""
    if page == "search":
        for name, items in ("numbered", _numbered(app)), ("terms", _terms(app)):
            body = json.dumps(list(items))
            app.add_js_file(None, body=body, id=name, type="application/json")
        # Deferred, it runs when Sphinx's search is loaded but has not yet begun.
        app.add_js_file("search.js", loading_method="defer")
