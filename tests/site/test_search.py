"""Following a search's result, in Chromium."""

import json

import built
import pytest
from playwright.sync_api import expect

from tools import SITE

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


@pytest.mark.parametrize("from_file", [False, True])
def test_a_search_shows_its_word_even_in_a_fold(visit, site, from_file):
    name = built.lecture_with(built.FOLD)
    word = built.word_first_used_in(name, built.FOLD)
    tab = visit("intro", base=SITE.as_uri() if from_file else site)
    mark = search(tab, f"the {word}s", name)
    expect(mark).to_be_in_viewport(timeout=30_000)
    expect(mark).to_be_visible()
    expect(mark).to_have_text(word, ignore_case=True)
    assert tab.url.endswith(f"{name}.html")


def test_a_search_shows_a_challenge_of_another_model(visit):
    word = built.word_first_used_in("laboratory", "#challenges > #cattle")
    mark = search(visit("intro"), word, "laboratory")
    expect(mark).to_be_in_viewport(timeout=30_000)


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


def test_the_magnifier_lies_clear_of_the_query(visit):
    tab = visit("../search", formulas=False)
    icon, box = (
        tab.locator(f".bd-search-container form {part}").bounding_box()
        for part in ("i", "input")
    )
    assert 0 < icon["width"] <= box["x"] - icon["x"]
