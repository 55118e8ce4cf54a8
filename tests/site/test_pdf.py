import io
import re
import shutil
from functools import cache
from unittest import mock

import built
import numpy as np
import pytest
from built import letters
from PIL import Image
from playwright.sync_api import sync_playwright
from pypdf import PdfReader

from tools import CHAPTERS, PAGES, SITE, addresses, browser, pdf

OUTSIDE = "https://example.org/papers/hicks.html#page=2"


def bookmarks(outline):
    for item in outline:
        yield from bookmarks(item) if isinstance(item, list) else [item.title]


def addresses_in(pages):
    """Where each link that leaves the PDF leads."""
    marks = [mark.get_object() for page in pages for mark in page.annotations or []]
    return [mark["/A"]["/URI"] for mark in marks if "/A" in mark]


@pytest.fixture(scope="module")
def book(site, has_chromium, tmp_path_factory):
    """The whole book, printed from a copy of the site that has an outside link."""
    copy = shutil.copytree(SITE, tmp_path_factory.mktemp("book") / "html")
    page = copy / "lectures" / f"{PAGES[-1]}.html"
    link = f'<p><a href="{OUTSIDE}">A paper</a></p></article>'
    page.write_text(page.read_text("utf-8").replace("</article>", link), "utf-8")
    with mock.patch.object(pdf, "SITE", copy):
        pdf.print_book(copy / "book.pdf")
    return PdfReader(copy / "book.pdf")


def test_an_outside_link_stays_one_and_no_link_leads_to_a_file(book):
    links = addresses_in(book.pages)
    assert OUTSIDE in links
    assert not any(link.startswith("file:") for link in links)


def test_the_pdf_holds_the_whole_book(book):
    headings = [
        h.text for name in PAGES for h in built.article(name).select("h1, h2, h3, h4")
    ]
    assert list(map(letters, bookmarks(book.outline))) == list(map(letters, headings))

    pages = [page.extract_text() for page in book.pages]
    text = " ".join(pages)
    assert "\\frac" not in text and "Show the code" not in text
    contents, printed = " ".join(" ".join(pages[1:3]).split()), letters(text)
    for name in CHAPTERS:
        article = built.article(name)
        title = article.h1.text.rstrip("#")
        start = int(re.search(rf"{re.escape(title)} ?(\d+)", contents)[1])
        assert letters(pages[start - 1]).startswith(letters(title))
        for fold in article.select(".dropdown"):  # solutions, answers and derivations
            prose = [s for p in fold("p") for s in p(string=True, recursive=False)]
            longest = letters(max(prose, key=len, default=""))
            # A page may end in the middle of it, and other text is then read between.
            assert longest[:30] in printed or longest[-30:] in printed


def pixels(image):
    return np.asarray(image.convert("L"), float)


@pytest.fixture(scope="module")
def deck_pages(site, has_chromium, tmp_path_factory):
    """Prints a deck, once for each address at which the site is published."""

    @cache
    def pages(name, home):
        file = tmp_path_factory.mktemp("deck") / "deck.pdf"
        published = addresses.Addresses(site=home)
        with mock.patch.object(addresses, "read", return_value=published):
            pdf.print_deck(built.path(f"slides/{name}"), file)
        return PdfReader(file).pages

    return pages


def test_a_deck_prints_a_slide_to_a_page_with_each_sliders_chosen_frame(deck_pages):
    name = built.deck_with(".slider")
    deck, pages = built.path(f"slides/{name}"), deck_pages(name, "")
    for slide, page in zip(built.deck(name)("section"), pages, strict=True):
        text = page.extract_text()
        assert "\\" not in text
        if slide.select("div.math"):  # Chromium embeds MathJax's fonts as Type 3
            fonts = [font.get_object() for font in page["/Resources"]["/Font"].values()]
            assert re.search("Type3|MathJax|MJX", str(fonts))
        printed = [pixels(picture.image) for picture in page.images]
        for image in slide.select("[data-borrowed] img:not(.frame)"):
            wanted = pixels(Image.open(deck.parent / image["src"]))
            assert any(np.array_equal(found, wanted) for found in printed)
        for shown in slide.select("h1, h2, .printed, .answer > p"):
            words = max(shown(string=True, recursive=False), key=len)
            assert letters(words) in letters(text)


def test_a_handout_has_a_page_of_notes_after_each_slide(site, has_chromium):
    name = built.deck_with(".slider")
    address = built.path(f"slides/{name}").as_uri()
    with sync_playwright() as playwright:
        tab = browser.launch(playwright).new_page()
        tab.goto(f"{address}?print-pdf&showNotes=separate-page")
        tab.wait_for_selector(".pdf-page")
        pages = iter(PdfReader(io.BytesIO(tab.pdf(prefer_css_page_size=True))).pages)
    for slide in built.deck(name)("section"):
        assert len(next(pages).images) >= len(slide.select("figure[data-borrowed]"))
        if slide.aside:
            assert letters(slide.aside.text)[:30] in letters(next(pages).extract_text())
    assert not list(pages)


@pytest.mark.parametrize("home", ["", "https://example.org/cycles"])
def test_a_printed_deck_links_to_the_published_site_or_nowhere(deck_pages, home):
    name = built.deck_with("a[href*='laboratory.html']")
    links = addresses_in(deck_pages(name, home))
    assert not any(link.startswith("file:") for link in links)
    laboratory = f"{home}/lectures/laboratory.html#"
    assert any(link.startswith(laboratory) for link in links) == bool(home)
