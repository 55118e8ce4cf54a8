"""The decks in Chromium, opened from a folder as they would be from a memory stick."""

import copy
import os
import re

import built
import pytest
from docutils.core import publish_doctree
from myst_parser.docutils_ import Parser
from playwright.sync_api import expect

from tools import SITE, decks
from tools.slides import borrowing, pictures

pytestmark = pytest.mark.usefixtures("site")
each_deck = pytest.mark.parametrize("name", decks())
SLIDER = ".slider:not(section:has(.fragment) *)"  # there a click would show a step
LAPTOP = {"viewport": {"width": 1280, "height": 720}}
PHONE = {
    "viewport": {"width": 390, "height": 844},
    "has_touch": True,
    "is_mobile": True,
}

# Type on a slide 720 high, in pixels. A figure is 6 inches wide with labels of 10.5 pt.
TEXT, LABELS = 24, 15.5
_FAULTS = """([TEXT, LABELS]) => Reveal.getSlides().flatMap((slide, i) => {
  Reveal.slide(i, 0, 99);
  const [edge, scale, faults] = [slide.getBoundingClientRect(), Reveal.getScale(), []];
  const within = (box, around) => box.left > around.left - 1 && box.top > around.top - 1
    && box.right < around.right + 1 && box.bottom < around.bottom + 1;
  const meets = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom
    && b.top < a.bottom;
  const box = (element) => element.getBoundingClientRect();
  const screen = new DOMRect(0, 0, innerWidth, innerHeight);
  if (!within(edge, screen)) faults.push("off the screen");
  const room = new DOMRect(edge.x, edge.y, edge.width, edge.height - 20 * scale);
  for (const part of slide.querySelectorAll(":not(mjx-math *, math, math *)")) {
    if (!part.checkVisibility()) continue;
    if (!within(box(part), room)) faults.push(`${part.localName} spills`);
    const words = [...part.childNodes].some((n) => n instanceof Text && n.data.trim());
    if (words && parseFloat(getComputedStyle(part).fontSize) < TEXT)
      faults.push(`small text in ${part.localName}`);
    const numbered = part.matches(".eqno") && part.parentNode.querySelector("mjx-math");
    if (numbered && meets(box(part), box(numbered))) faults.push("a formula is wide");
    const buttons = [...document.querySelectorAll(".controls .enabled, nav a")];
    if (words && buttons.some((button) => meets(box(part), box(button))))
      faults.push(`a button covers ${part.localName}`);
    if (part.matches("[data-borrowed] img")) {
      const shape = part.naturalWidth / part.naturalHeight;
      const width = Math.min(part.offsetWidth, part.offsetHeight * shape);
      const label = width / 6 * 10.5 / 72;
      if (!(label >= LABELS)) faults.push(`labels of ${label.toFixed(1)} px`);
    }
  }
  for (const slider of slide.querySelectorAll(".slider")) {
    const [control, readout] = slider.querySelectorAll("input, output");
    const top = box(control).top;
    for (const step of slider.querySelectorAll("img").keys()) {
      control.value = step;
      control.dispatchEvent(new Event("input"));
      if (readout.scrollHeight > readout.clientHeight) faults.push("a readout spills");
      if (box(control).top !== top) faults.push("the slider jumps");
    }
  }
  return [...new Set(faults)].map((fault) => `${i + 1}, ${slide.id}: ${fault}`);
})"""


# All that a deck needs of MathJax in order to start.
_START = "MathJax.startup.defaultPageReady = () => {}; MathJax.startup.pageReady()"


@pytest.fixture
def present(visit):
    def open_deck(name, screen=LAPTOP, formulas=False):
        tab = visit(f"slides/{name}", base=SITE.as_uri(), formulas=formulas, **screen)
        if not formulas:
            tab.evaluate(_START)
        tab.wait_for_selector(".reveal.ready")
        return tab

    return open_deck


@each_deck
def test_every_slide_fits_and_can_be_read_from_the_back(present, name):
    tab = present(name, formulas=True)
    assert tab.locator(".math").count() == tab.locator(".math mjx-container").count()
    assert tab.locator("mjx-merror, mjx-mtext[style*='red']").count() == 0
    assert tab.locator(".math [tabindex='0']").count() == 0  # Tab passes them by
    for width, height in (1280, 720), (1024, 768):
        tab.set_viewport_size({"width": width, "height": height})
        tab.evaluate("Reveal.layout()")
        assert tab.evaluate(_FAULTS, [TEXT, LABELS]) == []


def go_to(tab, selector):
    """Show the first slide that has such a thing, and give its place in the deck."""
    slide = tab.locator(f"section:has({selector})").first
    place = slide.evaluate("slide => Reveal.getIndices(slide).h")
    tab.evaluate(f"Reveal.slide({place}, 0, -1)")
    return place


def place_of(tab):
    return tab.evaluate("Reveal.getIndices().h")


def test_the_clicker_changes_the_slide_whatever_was_done_to_a_slider(present):
    tab = present(built.deck_with(SLIDER))
    slider = tab.locator(".present .slider")
    control = slider.locator("input")

    def drag():
        control.drag_to(control, target_position={"x": 1, "y": 20})

    for use, key, step in [
        (drag, "PageDown", 1),
        (drag, "PageUp", -1),
        (drag, "ArrowRight", 1),  # which some clickers send
        (lambda: control.press("Home"), "PageDown", 1),
        (lambda: control.press("Home"), "PageUp", -1),
    ]:
        place = go_to(tab, SLIDER)
        control.press("End")
        use()
        expect(slider.locator("img").first).to_be_visible()
        held = control.element_handle()
        tab.keyboard.press(key)
        assert place_of(tab) == place + step
        assert held.input_value() == "0"

    for key in "ArrowRight", "Space":
        place = go_to(tab, SLIDER)
        label = slider.locator("label").bounding_box()
        tab.mouse.click(label["x"] + 10, label["y"] + 10)
        tab.keyboard.press(key)
        assert place_of(tab) == place + 1


@pytest.mark.parametrize(("screen", "press"), [(LAPTOP, "click"), (PHONE, "tap")])
def test_a_deck_turns_by_its_arrows_and_leads_back_to_its_lecture(
    present, screen, press
):
    name = built.deck_with(SLIDER)
    tab = present(name, screen)
    place = go_to(tab, SLIDER)
    for arrow, reached in ("right", place + 1), ("left", place):
        getattr(tab.locator(f".navigate-{arrow}"), press)()
        assert place_of(tab) == reached
    assert tab.evaluate("document.activeElement.localName") == "body"  # for the keys
    lecture = built.path(name).as_uri()
    tab.route(lecture, lambda route: route.fulfill(body=""))  # it is slow to load
    with tab.expect_navigation(url=lecture):
        getattr(tab.locator("nav a"), press)()


def test_on_a_phone_a_swipe_turns_the_slide_unless_it_is_pinched_or_magnified(present):
    figure = "figure:not(section:has(.fragment, .slider) *)"
    tab = present(built.deck_with(figure), PHONE)
    session = tab.context.new_cdp_session(tab)

    def drag(*fingers):
        """Each finger goes from one x to another, across the middle of the screen."""
        for step in range(12):
            points = [
                {"x": start + (end - start) * step / 11, "y": 422, "id": n}
                for n, (start, end) in enumerate(fingers)
            ]
            touch = {"type": "touchMove" if step else "touchStart"}
            session.send("Input.dispatchTouchEvent", touch | {"touchPoints": points})
        session.send(
            "Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []}
        )

    place = go_to(tab, figure)
    drag((160, 70), (230, 320))
    tab.wait_for_function("visualViewport.scale > 2")
    tab.evaluate("new Promise(requestAnimationFrame)")  # by when the page has heard
    left = tab.evaluate("visualViewport.offsetLeft")
    drag((300, 100))
    tab.wait_for_function(f"visualViewport.offsetLeft > {left + 30}")
    assert place_of(tab) == place

    drag((20, 180), (370, 210))
    tab.wait_for_function("visualViewport.scale === 1")
    tab.evaluate("new Promise(requestAnimationFrame)")
    assert place_of(tab) == place
    drag((300, 100))
    tab.wait_for_function(f"Reveal.getIndices().h === {place + 1}")


def test_a_phone_is_told_to_turn_and_sideways_nothing_overprints_the_slide(present):
    key = "figure ~ .key"
    tab = present(built.deck_with(key), PHONE)
    hint = tab.locator("body > header")
    expect(hint).to_be_in_viewport()
    box, slide = hint.bounding_box(), tab.locator("section.present").bounding_box()
    assert box["y"] + box["height"] < slide["y"]
    tab.emulate_media(media="print")
    expect(hint).to_be_hidden()
    tab.emulate_media(media="screen")
    tab.set_viewport_size({"width": 844, "height": 390})
    expect(hint).to_be_hidden()

    go_to(tab, key)
    gap = """(link) => link.getBoundingClientRect().top
      + parseFloat(getComputedStyle(link).paddingTop)
      - document.querySelector(".present .key").getBoundingClientRect().bottom"""
    for width, height in (568, 320), (667, 375), (932, 430):
        tab.set_viewport_size({"width": width, "height": height})
        tab.wait_for_function(f"Math.abs(720 * Reveal.getScale() - {height}) < 1")
        assert tab.locator("nav a").evaluate(gap) >= 0, (width, height)


def test_back_undoes_a_link_to_another_slide_but_not_the_clicker(present):
    link = ".check > p a[href^='#']"
    tab = present(built.deck_with(link))
    entries = tab.evaluate("history.length")
    tab.keyboard.press("PageDown")
    place = go_to(tab, link)
    assert tab.evaluate("history.length") == entries
    tab.locator(f".present {link}").first.click()
    linked = place_of(tab)
    assert linked != place
    tab.go_back()
    tab.wait_for_function(f"Reveal.getIndices().h === {place}")
    expect(tab.locator(".present .answer")).to_be_hidden()
    tab.go_forward()
    tab.wait_for_function(f"Reveal.getIndices().h === {linked}")


def test_tab_stops_only_at_the_links_and_sliders_of_the_slide_on_show(present):
    tab = present(built.deck_with(SLIDER))
    strays = """() => Reveal.getSlides().flatMap((slide, i) => {
      Reveal.slide(i, 0, 99);
      return [...document.querySelectorAll(".slides :is(a, input, [tabindex='0'])")]
        .filter((stop) => {
          document.activeElement.blur();
          stop.focus();
          const wanted = slide.contains(stop) && stop.matches("a, input");
          return stop === document.activeElement && !wanted;
        })
        .map((stop) => `${i + 1}: ${stop.localName}`);
    })"""
    assert tab.evaluate(strays) == []
    go_to(tab, SLIDER)
    tab.keyboard.press("Escape")  # the overview still shows the slides around it
    expect(tab.locator("section.present + section")).to_be_visible()


def test_an_answer_and_the_key_under_it_wait_for_a_click_except_on_paper(present):
    tab = present(built.deck_with(".check ~ .key"))
    go_to(tab, ".check ~ .key")
    answer, key = tab.locator(".present .answer"), tab.locator(".present .check ~ .key")
    expect(tab.locator(".present .check > p").first).to_be_visible()
    expect(answer).to_be_hidden()
    expect(key).to_be_hidden()
    tab.emulate_media(media="print")
    expect(key).to_be_visible()
    tab.emulate_media(media="screen")
    tab.keyboard.press("PageDown")
    expect(answer).to_be_visible()
    expect(key).to_be_visible()


def test_the_speakers_view_has_the_notes_and_its_menu_leaves_the_clicker_alone(present):
    plain = "figure:not(section:has(.fragment) *)"
    tab = present(built.deck_with(plain))
    place = go_to(tab, plain)
    notes = tab.locator(".present .notes").first
    expect(notes).to_be_hidden()
    tab.context.route("**/mathjax/*", lambda route: route.fulfill(body=_START))
    with tab.expect_popup() as speaker:
        tab.keyboard.press("s")
    words = re.search(r"\w+ \w+", notes.text_content())[0]
    shown = speaker.value.locator(".speaker-controls-notes")
    expect(shown).to_contain_text(words, timeout=30_000)  # it first loads two decks
    for frame in speaker.value.frames[1:]:
        frame.wait_for_selector(".reveal.ready", state="attached")
    tab.context.unroute("**/mathjax/*")

    # From a folder, this shuts the deck out of the speaker's window.
    tab.wait_for_function("location.hash === '#' + Reveal.getSlidePath()")
    tab.reload()
    tab.evaluate(_START)
    tab.evaluate("new Promise((heard) => addEventListener('message', () => heard()))")
    assert place_of(tab) == place
    menu = speaker.value.locator("select")
    menu.focus()
    menu.select_option("wide")
    expect(menu).not_to_be_focused()
    menu.press("PageDown")  # as after opening it and choosing nothing new
    tab.wait_for_function(f"Reveal.getIndices().h === {place + 1}")
    expect(menu).to_have_value("wide")
    speaker.value.close()


@each_deck
def test_a_deck_shows_its_lectures_own_pictures_and_its_links_work(name):
    def file(page, address):
        return (built.path(page).parent / address.partition("#")[0]).resolve()

    borrowed = built.deck(name).select("[data-borrowed] img")
    ours = {file(f"slides/{name}", image["src"]) for image in borrowed}
    solved = {id(image) for image in built.article(name).select(".solution img")}
    theirs = {
        file(name, i["src"]) for i in built.article(name)("img") if id(i) not in solved
    }
    assert ours and ours <= theirs
    assert built.dead_links(f"slides/{name}") == []
    assert built.article(name).select(f".downloads a[href='slides/{name}.html']")


@each_deck
def test_a_borrowed_figures_caption_joins_the_notes(name):
    for figure in built.deck(name).select("figure[data-borrowed]"):
        caption = built.article(name).find(id=figure["data-borrowed"]).figcaption
        notes = figure.find_parent("section").select("aside.notes")
        assert built.letters(caption.text) in [built.letters(n.text) for n in notes]
        assert not figure.figcaption


@pytest.mark.parametrize(
    ("figure", "shows_the_claim"),
    [
        ("fig-hicks-beta", lambda beta: beta < 1),  # the cycle fades
        ("fig-kaldor-shift", lambda capital: capital > 0.66),  # the boom is gone
        ("fig-kaldor-alpha", lambda alpha: alpha > 10 / 9),  # there is a loop
        ("fig-credit-pi", lambda chance: chance == 1),  # everyone can plant
        ("fig-cattle-rho", lambda rho: rho > 0.81),  # slaughter falls
        ("fig-cattle-spectrum", lambda births: births == 0.85),  # as in the paper
    ],
)
def test_a_slider_prints_the_frame_that_its_title_claims(figure, shows_the_claim):
    selector = f"[data-borrowed={figure}]"
    slider = built.deck(built.deck_with(selector)).select_one(selector)
    (printed,) = slider.select(".baseline")  # the class that lib's styles print
    assert shows_the_claim(float(printed["data-value"]))
    setting, readout = slider.select_one(".printed").strings
    assert setting.endswith(f": {printed['data-value']}")
    assert readout == printed["data-readout"]


def slides_without_notes(name):
    slides = copy.copy(built.deck(name)).select(".slides > section")
    for slide in slides:
        for notes in slide.select(".notes"):
            notes.decompose()
    return slides


@each_deck
def test_a_slide_keys_the_shading_bars_and_brackets_that_it_borrows(name):
    unkeyed = []
    for slide in slides_without_notes(name):
        keys = " ".join(key.text for key in slide.select(".key")).lower()
        for part in slide.select("[data-borrowed]"):
            caption = built.article(name).find(id=part["data-borrowed"]) or part
            caption = caption.figcaption.text.lower() if caption.figcaption else ""
            marks = re.findall(r"\b(shad|bar|band|faint|dotted)", caption)
            if part.table and re.search(r"\d \(\d", part.text):
                marks.append("bracket")
            unkeyed += [(slide["id"], mark) for mark in marks if mark not in keys]
    assert unkeyed == []


@each_deck
def test_a_displayed_symbol_is_named_in_words_on_its_slide_or_before(name):
    greek = "alpha|beta|gamma|delta|eta|theta|lambda|mu|nu|pi|rho|sigma|phi|omega"
    symbol = re.compile(rf"(?i)(?:\\(?:{greek})|\b[abcI](?=_0))(?:_0)?|\\mathbb E")
    named, unnamed = set(), []
    for slide in slides_without_notes(name):
        named |= {s for m in slide.select("span.math") for s in symbol.findall(m.text)}
        shown = {s for m in slide.select("div.math") for s in symbol.findall(m.text)}
        unnamed += [(slide["id"], s) for s in shown - named]
    assert unnamed == []


@each_deck
def test_a_deck_has_no_raw_output_and_no_star_taken_for_italics(name):
    assert built.deck(name).select(".cell_output pre") == []
    assert re.findall(r"\w+<em>\w+", str(built.deck(name))) == []


def test_a_question_cites_a_figure_by_its_slide_or_else_as_the_lectures(tmp_path):
    cite = '<a href="#fig-{0}"><span class="std-numref">Fig. 1.{0}</span></a>'.format
    (tmp_path / "toy.html").write_text(
        '<article><figure id="fig-1"></figure><figure id="fig-2"></figure>'
        f'<div class="check" id="ask">{cite(1)} or {cite(2)}?</div></article>'
    )
    slide = '<section id="on-{0}"><div class="borrow" data-print="">{0}</div></section>'
    deck = tmp_path / "slides/toy.html"
    deck.parent.mkdir()
    deck.write_text(f'<div class="slides">{slide.format("ask")}{slide.format("fig-1")}')
    borrowing.fill_places(deck)
    question = built.read(deck).select_one(".check")
    assert question.text == "slide 2 or Fig. 1.2 of the lecture?"
    assert [a["href"] for a in question("a")] == ["#on-fig-1", "../toy.html#fig-2"]


def test_a_lectures_windows_line_ends_are_not_copied_into_its_deck(tmp_path):
    """Writing text on Windows would give each of them a second carriage return."""
    lecture = b'<article><div class="check" id="ask">Why\r\nnot?</div></article>'
    (tmp_path / "toy.html").write_bytes(lecture)
    deck = tmp_path / "slides/toy.html"
    deck.parent.mkdir()
    deck.write_text('<div class="borrow" data-print="">ask</div>')
    borrowing.fill_places(deck)
    assert f"Why{os.linesep}not?".encode() in deck.read_bytes()


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("![A chart](my chart.png)", "space"),
        ("![A *real* chart](my chart.png)", "space"),
        ("- ![A chart](chart.png)", "paragraph of its own"),
        ("See ![a chart](chart.png) here.", "paragraph of its own"),
        ("> ![A chart](chart.png)", "paragraph of its own"),
        ("| a |\n|---|\n| ![A chart](chart.png) |", "paragraph of its own"),
        ("![A chart](chart.png)", None),
        ("[![A chart](chart.png)](https://example.org)", None),
        ("```{figure} chart.png\nIts caption.\n```", None),
        ("```{container} fragment\nWords.\n\n![A chart](chart.png)\n```", None),
        ("```{container} notes\n- See ![a chart](chart.png)\n```", None),
        ("Do not write `![A chart](my chart.png)`.", None),
    ],
)
def test_a_picture_that_a_slide_cannot_show_is_refused_with_advice(text, advice):
    deck = publish_doctree(f"# A talk\n\n## Mine\n\n{text}\n", parser=Parser())
    said = [advice in problem for _, problem in pictures.problems(deck)]
    assert said == ([True] if advice else [])
