import io
import re

import built
import numpy as np
import pytest
from built import letters
from PIL import Image
from playwright.sync_api import sync_playwright
from pypdf import PdfReader

from tools import CHAPTERS, PAGES, addresses, browser, pdf


def bookmarks(outline):
    for item in outline:
        yield from bookmarks(item) if isinstance(item, list) else [item.title]


def test_the_pdf_holds_the_whole_book(site, has_chromium, tmp_path):
    pdf.print_book(tmp_path / "book.pdf")
    reader = PdfReader(tmp_path / "book.pdf")
    headings = [
        h.text for name in PAGES for h in built.article(name).select("h1, h2, h3, h4")
    ]
    assert list(map(letters, bookmarks(reader.outline))) == list(map(letters, headings))

    pages = [page.extract_text() for page in reader.pages]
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


def test_a_deck_prints_a_slide_to_a_page_with_each_sliders_chosen_frame(
    site, has_chromium, tmp_path
):
    name = built.deck_with(".slider")
    deck = built.path(f"slides/{name}")
    pdf.print_deck(deck, tmp_path / "deck.pdf")
    pages = PdfReader(tmp_path / "deck.pdf").pages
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
def test_a_printed_deck_links_to_the_published_site_or_nowhere(
    site, has_chromium, tmp_path, monkeypatch, home
):
    monkeypatch.setattr(addresses, "read", lambda: addresses.Addresses(site=home))
    name = built.deck_with("a[href*='laboratory.html']")
    pdf.print_deck(built.path(f"slides/{name}"), tmp_path / "deck.pdf")
    pages = PdfReader(tmp_path / "deck.pdf").pages
    marks = [mark.get_object() for page in pages for mark in page.annotations or []]
    links = [mark["/A"]["/URI"] for mark in marks if "/A" in mark]
    assert not any(link.startswith("file:") for link in links)
    laboratory = f"{home}/lectures/laboratory.html#"
    assert any(link.startswith(laboratory) for link in links) == bool(home)
