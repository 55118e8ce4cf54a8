"""The book in a frame of another site's page, embedded as docs/publishing.md says."""

import re

import built
import pytest
from playwright.sync_api import expect

from tools import CHAPTERS, ROOT, browser


@pytest.fixture
def embed(window, site, tmp_path):
    """Opens a course page that holds a page of the book. A script's error fails."""
    manual = (ROOT / "docs" / "publishing.md").read_text(encoding="utf-8")
    (snippet,) = re.findall(r"(?s)<iframe.*?</iframe>", manual)
    problems, context = [], window(viewport={"width": 900, "height": 900})
    before = set(context.pages)

    def open_page(page, formulas=True):
        frame = re.sub(r'src="[^"]+"', f'src="{site}/lectures/{page}"', snippet)
        (tmp_path / "index.html").write_text(f"<textarea></textarea>{frame}")
        tab = context.new_page()
        if not formulas:
            tab.route("**/mathjax/**", lambda route: route.fulfill(body=""))
        tab.on("pageerror", lambda error: problems.append(error.stack))
        tab.goto(host.replace("127.0.0.1", "localhost"))  # which is another site
        return tab, tab.frames[1]

    with browser.serving(tmp_path) as host:
        yield open_page
    for tab in set(context.pages) - before:
        tab.close()
    assert problems == []


def saved(tab, control):
    with tab.expect_download() as started:
        control.click()
    return started.value.path().read_bytes()


def test_without_storage_the_theme_menu_and_search_work(embed):
    tab, book = embed("intro.html")
    # Playwright's windows are private, and there a frame is refused its storage.
    assert book.evaluate("!(localStorage instanceof Storage)")
    book.locator(".theme-switch-button").click()
    expect(book.locator("html")).to_have_attribute("data-theme", "dark")

    book.locator("button.primary-toggle:visible").click()
    expect(book.locator(".bd-sidebar-primary .bd-links a").first).to_be_in_viewport()
    tab.keyboard.press("Escape")

    word = built.word_first_used_in(CHAPTERS[0], "section section")
    book.locator("button.search-button:visible").click()
    tab.keyboard.type(word + "\n")
    # By keyboard, since the list shifts under a pointer while results are arriving.
    book.locator(f"#search-results a[href*='{CHAPTERS[0]}.html']").first.press("Enter")
    expect(book.locator("mark").first).to_be_in_viewport(timeout=30_000)


def test_without_storage_a_reload_keeps_a_fold_open(embed):
    _, book = embed("comparison.html")
    button = book.locator(".toggle-button").first
    button.press("Enter")
    book.evaluate("document.body.id = 'before'; location.reload()")
    expect(book.locator("#before")).to_have_count(0, timeout=30_000)
    expect(button).to_have_attribute("aria-expanded", "true", timeout=30_000)


def test_a_notebook_is_saved_and_an_outside_link_leaves_the_frame(embed):
    tab, book = embed(f"{CHAPTERS[0]}.html", formulas=False)
    link = book.locator("a.download[href$='.ipynb']").first
    assert saved(tab, link) == built.notebook(CHAPTERS[0]).read_bytes()

    outside = book.locator("article a.reference.internal").first
    outside.evaluate("(link, address) => link.href = address", tab.url)
    with tab.context.expect_page():
        outside.click()


def test_the_laboratory_saves_and_copies(embed):
    tab, book = embed("laboratory.html#model=kaldor&alpha=1.5")
    assert saved(tab, book.locator(".lab-csv")).startswith(b"t,")
    assert saved(tab, book.locator(".lab-save button").first).startswith(b"\x89PNG")
    book.locator(".lab-copy-link").click()
    expect(book.locator(".lab-copied")).not_to_be_empty()
    tab.evaluate("getSelection().empty()")
    tab.locator("textarea").press("ControlOrMeta+v")
    expect(tab.locator("textarea")).to_have_value(book.url)
