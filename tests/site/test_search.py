"""Following a search's result, in Chromium."""

import json

import built
import pytest
from playwright.sync_api import expect

from tools import CHAPTERS, PAGES, SITE

# Words that the book does not use, on their own, in one paragraph, and side by side.
PARAGRAPHS = [
    "Tundra, perhaps narwhal.",
    "A narwhal, an auk and",
    "puffins.",
    "No puffin has met a narwhal.",
    "The <em>narwhals</em> of the tundra.",
    "Every tundra has its lichen.",
]


def search(tab, words, name):
    tab.locator("button.search-button-field:visible").click()
    tab.keyboard.type(words + "\n")
    # By keyboard, since the list shifts under a pointer while results are arriving.
    tab.locator(f"#search-results a[href*='{name}.html']").first.press("Enter")
    return tab.locator("article mark").first


@pytest.fixture(scope="module")
def search_page(window, site):
    tab = window().new_page()
    tab.goto(f"{site}/search.html")
    tab.wait_for_function("Search.hasIndex()")
    yield tab
    tab.close()


def ranked(search_page, query):
    """The name and place of each result, best first, with no page loaded for them."""
    ask = "query => Search._performSearch(...Search._parseQuery(query)).reverse()"
    return [
        (name, f"{page}.html{anchor}".removeprefix("lectures/"))
        for page, name, anchor, *_ in search_page.evaluate(ask, query)
    ]


def results(tab, query):
    """The links that the search page, which must be open, lists for a query."""
    box = tab.locator(".bd-search-container input[name=q]")
    box.fill(query)
    with tab.expect_navigation():
        box.press("Enter")
    expect(tab.locator(".search-summary")).not_to_be_empty(timeout=30_000)
    return tab.locator("#search-results a")


def numbers_shown():
    """Each name such as "Fig. 2.3" on the pages, with its page and its anchor."""
    return {
        kind
        + number.text.strip(" ."): f"{name}.html#{number.find_parent(id=True)['id']}"
        for name in PAGES
        for kind, selector in [
            ("", ".caption-number"),
            ("Section ", ":not(h1) > .section-number"),
        ]
        for number in built.article(name).select(selector)
    }


def test_the_search_knows_the_numbers_that_the_pages_show_and_no_others():
    known = json.loads(built.read(SITE / "search.html").find(id="numbered").text)
    assert numbers_shown() == {
        item["name"]: f"{item['page'].removeprefix('lectures/')}.html#{item['id']}"
        for item in known
        if item["kind"] != "equation"
    }


def test_a_search_for_a_number_gives_that_first_however_it_is_spelt(search_page):
    equation = built.article(CHAPTERS[0]).select(".eqno a")[1]["href"]
    places = numbers_shown() | {"Equation 1.2": f"{CHAPTERS[0]}.html{equation}"}
    for query, name in [
        ("Exercise 3.4", "Exercise 3.4"),
        ("ex 3.4(b)", "Exercise 3.4"),
        ("Fig. 2.3", "Fig. 2.3"),
        ("figure 3.1", "Fig. 3.1"),  # and not 3.10
        ("eq. (1.2)", "Equation 1.2"),
        ("(1.2)", "Equation 1.2"),
        ("section 3.4", "Section 3.4"),
    ]:
        first, *others = (place for _, place in ranked(search_page, query))
        assert first == places[name] and "#" not in "".join(others)
    assert not [r for r in ranked(search_page, "Exercise 3.99") if "Exercise" in r[0]]


def test_a_search_for_a_number_alone_gives_all_that_have_it(search_page):
    names = {name for name, _ in ranked(search_page, "3.4")[:4]}
    assert names == {"Section 3.4", "Fig. 3.4", "Equation (3.4)", "Exercise 3.4"}


def test_a_search_for_a_term_of_the_glossary_gives_its_entry_first(search_page):
    terms = built.article("toolkit").select(".glossary dt")
    places = {term.contents[0]: f"toolkit.html#{term['id']}" for term in terms}
    typed = {name.lower().replace("–", "-"): name for name in places} | {
        "Blanchard Kahn": "Blanchard–Kahn condition",
        "impulse response functions": "Impulse response",
        "eigenvalues": "Eigenvalue",
    }
    for query, name in typed.items():
        assert ranked(search_page, query)[0] == (name, places[name])
    assert "toolkit" not in ranked(search_page, "credit")[0][1]
    assert "#term" not in str(ranked(search_page, "impulse_response"))


def test_from_a_file_a_search_lands_on_a_figure_inside_a_solution(visit):
    inside = ".solution figure .caption-number"
    figure = built.article(built.lecture_with(inside)).select_one(inside).text.strip()
    tab = visit("../search", base=SITE.as_uri(), formulas=False)
    results(tab, figure).first.press("Enter")
    expect(tab.locator(":target .caption-number")).to_have_text(figure, timeout=30_000)
    expect(tab.locator(":target")).to_be_visible()
    expect(tab.locator(":target")).to_be_in_viewport()


def test_the_reference_comes_first_only_for_a_name_in_the_code(search_page, visit):
    for query, page in [
        ("p-value", "toolkit"),
        ("Hicks's", "hicks"),
        ("CreditCycles", "reference"),
    ]:
        assert ranked(search_page, query)[0][1].startswith(f"{page}.html")
    # The page weighs a dotted name as it loads, so this one is typed.
    first = results(visit("../search", formulas=False), "Hicks.simulate").first
    assert "lectures/reference.html" in first.get_attribute("href")


@pytest.mark.parametrize("from_file", [False, True])
def test_a_search_shows_its_word_even_in_a_fold(visit, site, from_file):
    name = built.lecture_with(built.FOLD)
    word = built.word_first_used_in(name, built.FOLD)
    base = SITE.as_uri() if from_file else site
    tab = visit("intro", base=base, formulas=not from_file)
    mark = search(tab, f"the {word}s", name)
    expect(mark).to_be_in_viewport(timeout=30_000)
    expect(mark).to_be_visible()
    expect(mark).to_have_text(word, ignore_case=True)
    assert tab.url.endswith(f"{name}.html")
    expect(mark).to_be_focused()  # so Tab goes on from there


def test_a_search_shows_a_challenge_of_another_model(visit):
    word = built.word_first_used_in("laboratory", "#challenges > #cattle")
    tab = visit("../search", formulas=False)
    results(tab, word).and_(tab.locator("[href*=laboratory]")).first.press("Enter")
    expect(tab.locator("article mark").first).to_be_in_viewport(timeout=30_000)


def test_a_search_prefers_its_words_side_by_side_and_then_in_one_paragraph(visit):
    tab = visit("bibliography", formulas=False)
    page = tab.url
    html = "".join(
        f'<p id="p{i}" style="margin-block: 200vh">{words}</p>'
        for i, words in enumerate(PARAGRAPHS)
    )
    tab.add_init_script(
        f"""addEventListener("DOMContentLoaded", () => document.querySelector("article")
        .insertAdjacentHTML("beforeend", {json.dumps(html)}))"""
    )
    for query, paragraph, marked in [
        ("narwhal tundra", 4, ["narwhals", "tundra"]),
        ("narwhal puffin", 3, ["puffin", "narwhal"]),
        ("lichen auk", 1, ["auk", "lichen"]),
        ("tundra lich", 5, ["tundra", "lichen"]),
    ]:
        tab.goto(f"{page}?search={query}")
        expect(tab.locator("article mark")).to_have_text(marked)
        expect(tab.locator(f"#p{paragraph}")).to_be_in_viewport()


def test_the_magnifier_lies_clear_of_the_query(search_page):
    icon, box = (
        search_page.locator(f".bd-search-container form {part}").bounding_box()
        for part in ("i", "input")
    )
    assert 0 < icon["width"] <= box["x"] - icon["x"]
