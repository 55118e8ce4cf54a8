"""Find things in the built site, so that a test need not know what a lecture says."""

import re
from functools import cache
from unicodedata import normalize
from urllib.parse import unquote, urlsplit

from bs4 import BeautifulSoup
from missing import missing

from tools import CHAPTERS, SITE, decks

FOLD = ".admonition.dropdown"


def path(name):
    return SITE / "lectures" / f"{name}.html"


@cache
def read(file):
    return BeautifulSoup(file.read_text(encoding="utf-8"), "html.parser")


def article(name):
    return read(path(name)).article


def lecture_with(selector):
    return next(name for name in CHAPTERS if article(name).select_one(selector))


def deck(name):
    return read(path(f"slides/{name}"))


def deck_with(selector):
    """A lecturer may have dropped every such slide: outside CI the test then skips."""
    found = (name for name in decks() if deck(name).select_one(selector))
    return next(found, None) or missing(f"no deck has {selector}")


def notebook(name):
    link = article(name).select_one("a.download[href$='.ipynb']")
    return (path(name).parent / link["href"]).resolve()


def dead_links(name):
    def works(url):
        target = (path(name).parent / (unquote(url.path) or path(name).name)).resolve()
        if not url.fragment or "=" in url.fragment:  # that is a Laboratory setting
            return target.is_file()
        return target.is_file() and unquote(url.fragment) in ids(target)

    links = [urlsplit(link["href"]) for link in read(path(name)).select("a[href]")]
    return [url.geturl() for url in links if not url.scheme and not works(url)]


@cache
def ids(file):
    return {element["id"] for element in read(file).find_all(id=True)}


def letters(text):
    """What survives the breaking of lines and pages, and ligatures."""
    return re.sub("[^A-Za-z]", "", normalize("NFKC", text))


def word_first_used_in(name, selector):
    """A word there that could take an "s", with no word like it earlier on the page."""
    texts = article(name).find_all(string=True)
    inside = {id(t) for e in article(name).select(selector) for t in e.strings}
    seen = set()
    for text in texts:
        for word in re.findall(r"\w+", text.lower()):
            prose = id(text) in inside and text.parent.name == "p"
            if (
                prose
                and word[:4] not in seen
                and re.fullmatch("[a-z]{5,}(?<![es])", word)
            ):
                return word
            seen.add(word[:4])
    raise LookupError(f"{name} has no word of its own in {selector}")
