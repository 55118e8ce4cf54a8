"""Back and reload return a reader to their place, in Chromium."""

import built
import pytest
from playwright.sync_api import expect

from tools import SITE
from tools.browser import wait_for_formulas

OPEN = "article :is(details[open], .toggle:not(.toggle-hidden))"
IN_A_FOLD = f"{built.FOLD} :is(figure, div.math)[id]"
CITATION = "a[href^='bibliography']:not(.admonition *)"
NUMBER = "p a[href^='#equation']:not(.admonition *)"


def wait_until_at(element, top):
    element.page.wait_for_function(
        "([e, top]) => Math.abs(e.getBoundingClientRect().top - top) < 3",
        arg=[element.element_handle(), top],
        timeout=10_000,
    )


def scroll_to(element):
    """Returns how far below the top of the window it then is."""
    element.evaluate("e => e.scrollIntoView({behavior: 'instant'})")
    return element.bounding_box()["y"]


@pytest.mark.parametrize("from_file", [False, True])
def test_back_and_reload_keep_the_place_and_the_open_folds(visit, site, from_file):
    name = built.lecture_with(".solution")
    tab = visit(name, base=SITE.as_uri() if from_file else site, formulas=not from_file)
    solution = tab.locator(".solution").last
    link = tab.locator(f"article {CITATION}").last
    tab.locator("article summary").first.press("Enter")
    for fold in tab.locator(".solution").first, solution:
        fold.locator(".toggle-button").first.press("Enter")
    opened = tab.locator(OPEN).all_text_contents()
    assert len(opened) == 3
    top = scroll_to(solution)

    def leave_and_go_back():
        link.dispatch_event("click")  # which does not scroll to it
        tab.wait_for_url("**/bibliography.html*")
        tab.go_back()

    for come_back in tab.reload, leave_and_go_back:
        come_back()
        wait_for_formulas(tab)
        assert tab.locator(OPEN).all_text_contents() == opened
        wait_until_at(solution, top)
    expect(link).to_be_focused()


def test_back_from_an_equation_returns_to_its_number_and_tab_goes_on(visit):
    name = built.lecture_with(NUMBER)
    tab = visit(name, formulas=False)
    page, number = tab.url, tab.locator(f"article {NUMBER}").last
    heading = "#" + built.article(name).select_one("section section")["id"]
    equation = built.article(name).select(NUMBER)[-1]["href"]
    number.press("Tab")
    following = tab.evaluate_handle("document.activeElement")

    for arrival in heading, equation:
        tab.goto(page + arrival)
        top = scroll_to(number)
        number.press("Enter")
        tab.wait_for_url(page + equation)
        expect(number).not_to_be_focused()
        tab.go_back()
        wait_until_at(number, top)
        tab.keyboard.press("Tab")
        assert following.evaluate("(e) => e === document.activeElement")


def test_a_fresh_visit_starts_at_the_top_with_its_folds_shut(visit):
    tab = visit("comparison", formulas=False)
    page, fold = tab.url, tab.locator(".admonition.toggle").last
    fold.locator(".toggle-button").press("Enter")
    expect(tab.locator(OPEN)).to_have_count(1)
    tab.goto(page.replace("comparison.html", "bibliography.html"))
    tab.goto(page)
    expect(tab.locator(OPEN)).to_have_count(0)
    assert tab.evaluate("scrollY") == 0


def test_back_shuts_the_fold_that_a_link_opened_and_a_reload_leaves_it_shut(visit):
    name = built.lecture_with(IN_A_FOLD)
    tab = visit(name, formulas=False)
    inside = f"{tab.url}#{built.article(name).select_one(IN_A_FOLD)['id']}"
    tab.locator("article summary").first.press("Enter")
    end = tab.locator("article h2").last
    top = scroll_to(end)
    tab.goto(inside)
    expect(tab.locator(OPEN)).to_have_count(2)
    tab.go_back()
    expect(tab.locator(OPEN)).to_have_count(1)
    wait_until_at(end, top)

    tab.goto(inside)
    tab.locator(f"{built.FOLD}:not(.toggle-hidden) .toggle-button").first.press("Enter")
    expect(tab.locator(OPEN)).to_have_count(1)
    tab.reload()
    wait_for_formulas(tab)
    expect(tab.locator(OPEN)).to_have_count(1)
