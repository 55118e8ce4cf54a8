"""Print the built site as one PDF, and each deck as another: `python -m tools.pdf`."""

import io
import posixpath
import sys
from functools import partial
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

from bs4 import BeautifulSoup
from playwright.sync_api import sync_playwright
from pypdf import PdfReader

from . import (
    CHAPTERS,
    PAGES,
    PDF,
    ROOT,
    SITE,
    addresses,
    browser,
    build,
    cache,
    course,
    pdfs,
)

_SCREEN_ONLY = (
    "details.hide.above-input, .downloads, .headerlink, .toctree-wrapper, img.frame, "
    ".lab, .lab-setup"
)
_NUMBER_THE_CONTENTS = """(links, pages) => links.forEach(
    (link) => (link.lastChild.textContent = pages[link.hash.slice(1)]))"""
_POINT_AT_THE_SITE = """(links, [folder, site]) => links.forEach((link) => {
    if (site) link.href = link.href.replace(folder, site);
    if (link.protocol === "file:") link.removeAttribute("href");
})"""
_FOOTER = (
    '<div style="width:100%;text-align:center;font-size:9px" class="pageNumber"></div>'
)


def _read(page: str) -> Any:
    html = (SITE / "lectures" / f"{page}.html").read_text(encoding="utf-8")
    return BeautifulSoup(html, "html.parser")


def _anchor(page: str, anchor: str = "") -> str:
    """An id that is unique in the book, and that a PDF can have as a name."""
    return f"{page.replace('/', '.')}--{anchor}"


def _from_lectures(page: str, file: str) -> str:
    """A page's relative address, as it would be written on a page in lectures/."""
    return posixpath.normpath(posixpath.join(posixpath.dirname(page), file))


def _chapter(page: str) -> Any:
    """A page's content, unfolded, with ids and links that are unique in the book."""
    article = _read(page).select_one("article.bd-article")
    for element in article.select(_SCREEN_ONLY):
        element.decompose()
    for fold in article.select("details.lab-answer, details.sd-dropdown"):
        fold["open"] = ""
    for element in article.select(".dropdown"):
        element["class"].remove("dropdown")
    for image in article.select("img[src]"):
        del image["loading"]
        if not urlsplit(image["src"]).scheme:
            image["src"] = _from_lectures(page, image["src"])
    for element in article.select("[id]"):
        element["id"] = _anchor(page, element["id"])
    article["id"] = _anchor(page)
    for link in article.select("a[href]"):
        file, _, anchor = link["href"].partition("#")
        if "download" in link.get("class", []):
            link.unwrap()
        elif not urlsplit(file).scheme:
            target = _from_lectures(page, unquote(file)) if file else page
            # With "=" it is a setting of the Laboratory, which paper cannot show.
            anchor = "" if "=" in anchor else anchor
            link["href"] = f"#{_anchor(target.removesuffix('.html'), anchor)}"
    return article


def _document(chapters: list[Any]) -> str:
    """The whole book as one page of HTML, with the site's styles and formulas."""
    # Only a page that has formulas loads MathJax.
    pages = (_read(page) for page in (*CHAPTERS, *PAGES) if "/" not in page)
    head = next((p for p in pages if p.select_one(".math")), _read(CHAPTERS[0])).head
    for script in head.select("script"):
        if "mathjax" not in str(script).lower():
            script.decompose()
    head.title.string = course.title()
    entries = []
    for chapter in chapters:
        numbered = [h for h in chapter.select("h2") if h.select(".section-number")]
        for heading in [chapter.h1, *numbered]:
            anchor = heading.parent["id"]
            entries.append(
                f'<a class="{heading.name}" href="#{anchor}">'
                f"<span>{escape(heading.text)}</span><span></span></a>"
            )
    style = (Path(__file__).parent / "pdf.css").read_text(encoding="utf-8")
    return (
        f'<!DOCTYPE html><html lang="en" data-theme="light">{head}'
        f"<body><style>{style}</style>"
        f'<div class="cover"><p class="name">{escape(course.title())}</p>'
        "<p>Lectures on why economies fluctuate</p>"
        f'<p class="author">{escape(course.byline())}</p>'
        f'<p class="credit">{course.credit()}</p></div>'
        f'<div class="book-contents"><p>Contents</p>{"".join(entries)}</div>'
        f"{''.join(map(str, chapters))}</body></html>"
    )


def print_book(output: Path) -> None:
    chapters = [_chapter(page) for page in PAGES]
    draft = SITE / "lectures" / "_print.html"  # there, so that relative paths hold
    with sync_playwright() as playwright:
        tab = browser.launch(playwright).new_page(
            viewport={"width": 640, "height": 900}
        )
        tab.set_default_timeout(300_000)  # the whole book's formulas are set at once
        tab.emulate_media(media="print")
        draft.write_text(_document(chapters), encoding="utf-8")
        try:
            tab.goto(draft.as_uri())
        finally:
            draft.unlink()
        browser.wait_for_formulas(tab)
        print_pages = partial(
            tab.pdf,
            prefer_css_page_size=True,
            print_background=True,
            display_header_footer=True,
            header_template="<span></span>",
            footer_template=_FOOTER,
        )
        # The first printing finds the page numbers for the contents of the second.
        reader = PdfReader(io.BytesIO(print_pages()))
        pages = {
            name.lstrip("/"): (reader.get_destination_page_number(place) or 0) + 1
            for name, place in reader.named_destinations.items()
        }
        tab.locator(".book-contents a").evaluate_all(_NUMBER_THE_CONTENTS, pages)
        print_pages(path=output, outline=True, tagged=True)


def print_deck(page: Path, output: Path) -> None:
    """One slide to a page, with every step shown, just as a browser prints it.

    Links lead to the published site, or are dropped if it has no address.
    """
    with sync_playwright() as playwright:
        tab = browser.launch(playwright).new_page()
        tab.goto(page.as_uri())
        tab.wait_for_selector(".reveal.ready")
        browser.wait_for_formulas(tab)
        places = [SITE.as_uri(), addresses.read().site]
        outward = tab.locator("a[href]:not([href^='#'])")
        outward.evaluate_all(_POINT_AT_THE_SITE, places)
        tab.pdf(path=output, prefer_css_page_size=True, print_background=True)


def main() -> None:
    if not browser.find_chromium():
        sys.exit(browser.NOT_FOUND)
    book = cache.book()
    if not build.site_is_current(book):
        sys.exit("The site is not up to date: run `python -m tools.build` first")
    for place, file in pdfs().items():
        if place == PDF.name:
            print_book(file)
        else:
            print_deck((SITE / place).with_suffix(".html"), file)
        print(f"wrote {file.relative_to(ROOT)}")
    try:
        build.stamp_pdf(book)
    except cache.InputChanged as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
