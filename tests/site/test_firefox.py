"""The built site in Firefox, which scrolls, downloads and prints in ways of its own."""

import base64
import io
import shutil
import sys

import built
import pytest
from pypdf import PdfReader

from tools import CHAPTERS, SITE

if sys.platform != "linux":
    pytest.skip("Firefox's driver is installed only on Linux", allow_module_level=True)

from marionette_driver import By, Wait
from marionette_driver.keys import Keys
from marionette_driver.marionette import Marionette

# The driver itself turns off telemetry, updates and the like. With no proxy and no
# names to look up, nothing that it has missed can reach another host.
PREFERENCES = {
    "network.dns.disabled": True,
    "network.proxy.type": 0,
    "toolkit.telemetry.enabled": False,
    "browser.download.folderList": 2,  # the folder in browser.download.dir
    "browser.download.alwaysOpenPanel": False,
}


@pytest.fixture(scope="module")
def downloads(tmp_path_factory):
    return tmp_path_factory.mktemp("downloads")


@pytest.fixture(scope="module")
def firefox(site, firefox_program, downloads, tmp_path_factory):
    folder = str(tmp_path_factory.mktemp("firefox"))
    prefs = PREFERENCES | {"browser.download.dir": str(downloads)}
    settings = {"workspace": folder, "gecko_log": folder, "prefs": prefs}
    driver = Marionette(
        app="fxdesktop", bin=firefox_program, port=0, headless=True, **settings
    )
    try:
        driver.start_session({"timeouts": {"implicit": 30_000}})
        driver.set_window_rect(width=1280, height=900)
        yield driver
    finally:
        driver.cleanup()
        driver.instance.profile.cleanup()


@pytest.fixture(scope="module")
def untypeset(site, tmp_path_factory):
    """The address of a copy of the site that sets no formulas, and so loads quickly."""
    copy, skip = (
        tmp_path_factory.mktemp("site") / "html",
        shutil.ignore_patterns("mathjax"),
    )
    return shutil.copytree(SITE, copy, ignore=skip).as_uri()


def visit(firefox, address):
    firefox.navigate("about:blank")
    firefox.navigate(address)
    for promise in "window.MathJax?.startup?.promise", "document.fonts.ready":
        script = f"return Promise.resolve({promise}).then(() => true)"
        firefox.execute_script(script, sandbox=None)


def find(parent, selector):
    return parent.find_element(By.CSS_SELECTOR, selector)


def until(firefox, condition):
    Wait(firefox, timeout=30).until(lambda _: condition())


def top(firefox, element):
    return element.rect["y"] - firefox.execute_script("return window.scrollY")


def test_a_link_lands_on_its_exercise_and_a_fold_opens(firefox, site):
    for name, label in ("hicks", "hicks-samuelson"), ("kaldor", "kaldor-lopsided"):
        visit(firefox, f"{site}/lectures/{name}.html#{label}")
        assert 40 < top(firefox, find(firefox, f"#{label}")) < 100  # under the top bar
    body = find(firefox, f"{built.FOLD} > :nth-child(2)")
    assert not body.is_displayed()
    find(firefox, f"{built.FOLD} button").send_keys(Keys.ENTER)
    until(firefox, body.is_displayed)


def test_from_a_file_a_reload_keeps_the_place_and_an_open_solution(firefox):
    visit(firefox, built.path(built.lecture_with(".solution")).as_uri())
    find(firefox, ".solution button").send_keys(Keys.ENTER)
    link = find(firefox, ".exercise .headerlink")
    for _ in range(2):  # the second time, it leads to the present address
        firefox.execute_script("arguments[0].click()", [link])
    body = ".solution > :nth-child(2)"
    scroll = "arguments[0].scrollIntoView({behavior: 'instant'})"
    firefox.execute_script(scroll, [find(firefox, body)])
    before = top(firefox, find(firefox, body))
    # The driver's own refresh is a forced one, which always goes to the top.
    firefox.execute_script("document.body.id = 'before'; location.reload()")
    reloaded = find(firefox, f"body:not(#before) {body}")
    until(firefox, reloaded.is_displayed)
    until(firefox, lambda: abs(top(firefox, reloaded) - before) < 3)


def test_from_a_file_a_slider_moves_and_the_notebook_is_saved(
    firefox, untypeset, downloads
):
    name = built.lecture_with(".slider")
    visit(firefox, f"{untypeset}/lectures/{name}.html")
    slider = find(firefox, ".slider")
    frames = slider.find_elements(By.TAG_NAME, "img")
    for key, frame in (Keys.HOME, frames[0]), (Keys.END, frames[-1]):
        find(slider, "input").send_keys(key)
        assert [f for f in frames if f.is_displayed()] == [frame]

    find(firefox, "a.download[href$='.ipynb']").click()
    saved, offered = downloads / f"{name}.ipynb", built.notebook(name).read_bytes()
    until(firefox, lambda: saved.exists() and saved.read_bytes() == offered)


def test_from_a_file_a_search_leads_to_its_word(firefox):
    name = built.lecture_with(built.FOLD)
    word = built.word_first_used_in(name, built.FOLD)
    visit(firefox, f"{SITE.as_uri()}/search.html?q={word}")
    find(firefox, f"#search-results a[href*='{name}.html']").send_keys(Keys.ENTER)
    # Or the driver may go on looking for the mark in the page that was left.
    until(firefox, lambda: f"/{name}.html" in firefox.get_url())
    mark = find(firefox, "article mark")
    until(firefox, lambda: mark.text.lower() == word and 60 < top(firefox, mark) < 700)


def printed_pages(firefox):
    pdf = firefox._send_message("WebDriver:Print", {}, key="value")  # it has no method
    return PdfReader(io.BytesIO(base64.b64decode(pdf))).pages


def test_from_a_file_a_deck_prints_a_slide_to_a_page_and_obeys_the_clicker(firefox):
    plain = "section:has(.slider):not(:has(.fragment))"
    name = built.deck_with(plain)
    visit(firefox, built.path(f"slides/{name}").as_uri())
    find(firefox, ".reveal.ready .math mjx-container")
    pages = printed_pages(firefox)
    for slide, page in zip(built.deck(name)("section"), pages, strict=True):
        assert len(page.images) >= len(slide.select("figure[data-borrowed]"))

    slide = find(firefox, plain)
    firefox.execute_script(f"location.hash = '/{slide.get_attribute('id')}'")
    until(firefox, slide.is_displayed)
    find(slide, "input").send_keys(Keys.HOME)
    assert find(slide, "img").is_displayed()
    find(slide, "input").send_keys(Keys.PAGE_DOWN)
    until(firefox, lambda: not slide.is_displayed())


def test_no_printed_figure_is_sliced(firefox, untypeset):
    name = max(CHAPTERS, key=lambda name: len(built.article(name).select("figure")))
    visit(firefox, f"{untypeset}/lectures/{name}.html")
    # Of a picture that crosses a page, Firefox stores the two parts. Its shadows are
    # pictures too, but small ones.
    printed = [
        image["/Height"] / image["/Width"]
        for page in printed_pages(firefox)
        for image in page["/Resources"].get("/XObject", {}).values()
        if image.get_object().get("/Width", 0) > 500
    ]
    images = built.article(name).select("img:not(.frame)")
    shapes = [int(image["height"]) / int(image["width"]) for image in images]
    assert sorted(printed) == pytest.approx(sorted(shapes), abs=0.01)


def test_the_laboratory_follows_its_address_and_its_controls(firefox, site, downloads):
    # Hicks's cycle dies out if beta < 1, and not if beta > 1.
    visit(firefox, f"{site}/lectures/laboratory.html#model=hicks&c1=0.75&beta=0.5")
    headline, box = find(firefox, ".lab-headline"), find(firefox, ".lab [name=beta]")
    damped = headline.text
    assert box.get_property("value") == "0.5" and damped
    find(firefox, ".lab-control:has([name=beta]) [type=range]").send_keys(Keys.END)
    assert float(box.get_property("value")) > 1 and headline.text != damped
    find(firefox, ".lab-csv").click()
    saved = downloads / "hicks.csv"
    until(firefox, lambda: saved.exists() and saved.read_text().startswith("t,"))
