"""The built site in Chromium."""

import re
from contextlib import contextmanager

import built
import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tools import CHAPTERS, PAGES, SITE
from tools.browser import bytes_loaded

PHONE = {
    "viewport": {"width": 390, "height": 750},
    "has_touch": True,
    "is_mobile": True,
}
# Formulas and code have thousands of parts. A token of each kind per ground will do.
THIN_OUT = """() => {
  const all = (selector) => document.querySelectorAll(selector);
  for (const glyphs of all("mjx-math")) glyphs.remove(); // hidden from screen readers
  for (const math of all("math")) math.replaceChildren(math.textContent);
  const grounds = [".cell_input", ".cell_output", "details", ".solution"];
  const seen = new Set();
  for (const token of all("pre span")) {
    const kind = token.className + grounds.map((g) => !!token.closest(g));
    seen.has(kind) ? token.replaceWith(token.textContent) : seen.add(kind);
  }
  document.querySelector("article").normalize();
}"""
# These are slow, and give one answer for all text of the same look on the same ground.
COLOUR_RULES = ["color-contrast", "link-in-text-block"]
MARK_ONE_OF_EACH_LOOK = """() => {
  const seen = new Set();
  const mark = (element, around) => {
    if (!element.checkVisibility()) return;
    const s = getComputedStyle(element);
    const look = [around, element.localName, s.color, s.background, s.opacity, s.font,
      s.textDecoration].join();
    const text = [...element.childNodes]
      .some((node) => node instanceof Text && node.data.trim());
    element.toggleAttribute("data-sample", text && !seen.has(look));
    if (text) seen.add(look);
    for (const child of element.children) mark(child, look);
  };
  mark(document.querySelector("article.bd-article"), "");
}"""
# Or axe would first work out where every other block lies.
HIDE_THE_UNMARKED = """
section > :not([data-sample], :has([data-sample])) { display: none !important }"""


def unfold(tab):
    tab.evaluate(
        """() => {
        document.querySelectorAll('article details').forEach(d => d.open = true);
        document.querySelectorAll('.admonition.toggle-hidden .admonition-title')
            .forEach(t => t.click());
        }"""
    )
    expect(tab.locator(".admonition.toggle-hidden")).to_have_count(0)


@pytest.mark.parametrize("name", PAGES)
def test_the_page_is_light_typeset_fit_for_a_phone_and_accessible(visit, name):
    """One visit serves them all, since setting the formulas is slow."""
    tab = visit(name, **PHONE)
    assert 100_000 < bytes_loaded(tab) < 3_500_000
    unfold(tab)
    assert_every_formula_is_set(tab)
    assert_fits_a_phone(tab)
    tab.evaluate(THIN_OUT)
    assert_the_menu_opens(tab)
    tab.set_viewport_size({"width": 1280, "height": 720})
    assert_accessible_in_both_themes(tab)


def assert_every_formula_is_set(tab):
    assert (
        tab.locator("article .math").count()
        == tab.locator("article .math mjx-container").count()
    )
    assert tab.locator("mjx-merror, mjx-mtext[style*='red']").count() == 0
    prose = "\n".join(tab.locator("article :is(p, td, th)").all_inner_texts())
    assert not re.search(r"\$(?!\d)", prose)  # a formula left unset, and not a price


def load_every_picture(tab):
    tab.evaluate(
        "Promise.all([...document.images].map(i => (i.loading = 'eager', i.decode())))"
    )


def assert_fits_a_phone(tab):
    load_every_picture(tab)
    stretched = """images => images.filter(i =>
        Math.abs(i.height - i.width * i.naturalHeight / i.naturalWidth) > 2).length"""
    assert tab.locator("article img:visible").evaluate_all(stretched) == 0

    # Nothing scrolls sideways but a formula.
    assert tab.evaluate("document.documentElement.scrollWidth") <= 390
    too_wide = tab.evaluate(
        """[...document.querySelectorAll('article *')].filter(e =>
            !e.closest('div.math, mjx-assistive-mml') && e.clientWidth > 0
            && getComputedStyle(e).overflowX != 'visible'
            && e.scrollWidth > e.clientWidth + 1 && !e.matches('.sd-hide-link-text *')
        ).map(e => e.outerHTML.slice(0, 80) + e.textContent.slice(0, 80))"""
    )
    assert too_wide == []


def assert_the_menu_opens(tab):
    link = tab.locator(".bd-sidebar-primary .bd-links a").first
    expect(link).not_to_be_in_viewport()
    tab.locator("button.primary-toggle:visible").tap()
    expect(link).to_be_in_viewport()
    tab.keyboard.press("Escape")
    expect(tab.locator("dialog[open]")).to_have_count(0)


def assert_accessible_in_both_themes(tab):
    tab.add_script_tag(content=Axe().axe_script)
    others = {rule: {"enabled": False} for rule in COLOUR_RULES}
    assert serious_faults(tab, "article.bd-article", rules=others) == []
    tab.add_style_tag(content="* { transition: none !important }")
    for theme in "light", "dark":
        tab.emulate_media(color_scheme=theme)
        expect(tab.locator("html")).to_have_attribute("data-theme", theme)
        tab.evaluate(MARK_ONE_OF_EACH_LOOK)
        hiding = tab.add_style_tag(content=HIDE_THE_UNMARKED)
        assert serious_faults(tab, "[data-sample]", runOnly=COLOUR_RULES) == []
        hiding.evaluate("style => style.remove()")


def serious_faults(tab, selector, **options):
    options |= {"preload": False, "resultTypes": ["violations"]}
    # `Axe.run` would load axe each time, and carry back every check that passed.
    run = "([part, options]) => axe.run(part, options).then((r) => r.violations)"
    return [
        (v["id"], v["nodes"][0]["html"], v["nodes"][0]["failureSummary"])
        for v in tab.evaluate(run, [selector, options])
        if v["impact"] in ("serious", "critical")
    ]


@pytest.mark.parametrize("name", PAGES)
def test_from_a_file_the_page_works_and_its_sliders_move_and_print(visit, name):
    tab = visit(name, base=SITE.as_uri(), formulas=False)
    unfold(tab)
    load_every_picture(tab)
    for slider in tab.locator(".slider").all():
        control, image = slider.locator("input"), slider.locator("img:visible")
        seen = []
        for key in "End", "Home":
            control.press(key)
            image.evaluate("image => image.decode()")
            value = slider.locator("b").inner_text()
            expect(control).to_have_attribute("aria-valuetext", value)
            readout = slider.locator("output").text_content()
            assert readout == image.get_attribute("data-readout")
            seen.append((value, image.screenshot(), image.bounding_box()["height"]))
        values, pictures, heights = map(set, zip(*seen, strict=True))
        assert len(values) == len(pictures) == 2 and len(heights) == 1
    tab.emulate_media(media="print")
    assert_only_baselines_show(tab)


def test_tabbing_to_a_slider_brings_its_whole_picture_into_view(visit):
    tab = visit(built.lecture_with(".slider"), formulas=False)
    slider = tab.locator(".slider:visible").last
    slider.locator("input").press("Tab")
    slider.locator("input").evaluate("control => control.scrollIntoView()")
    tab.keyboard.press("Shift+Tab")
    expect(slider.locator("input")).to_be_focused()
    expect(slider).to_be_in_viewport(ratio=0.99)


def assert_only_baselines_show(tab):
    count = tab.locator(".slider").count()
    for shown in "img", ".baseline", ".printed":
        assert tab.locator(f".slider {shown}:visible").count() == count
    assert tab.locator(".slider input:visible").count() == 0


@contextmanager
def finger(control, across=0, down=0):
    """A finger lands near a slider's right end and moves. It lifts after the block."""
    control.evaluate("e => e.scrollIntoView({block: 'end', behavior: 'instant'})")
    control.page.evaluate("scrollBy({top: 100, behavior: 'instant'})")
    control.hover()  # waits for the page to stand still
    box = control.bounding_box()
    x, y = box["x"] + 0.95 * box["width"], box["y"] + box["height"] / 2
    session = control.page.context.new_cdp_session(control.page)

    def touch(kind, *shares):
        points = [{"x": x + s * across, "y": y + s * down} for s in shares]
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

    touch("touchStart", 0)
    for share in 0.03, 0.1, 0.3, 0.6, 1:
        touch("touchMove", share)
    yield box["y"] - control.bounding_box()["y"]  # how far the page has scrolled
    touch("touchEnd")


@pytest.mark.parametrize("in_laboratory", [False, True])
def test_a_finger_slides_sideways_and_only_scrolls_upwards(visit, in_laboratory):
    name = "laboratory" if in_laboratory else built.lecture_with(".slider")
    tab = visit(name, formulas=False, **PHONE)
    control = tab.locator("article input[type=range]:visible").first

    def state():
        """Where the thumb is, and what the page has made of it."""
        return float(control.input_value()), control.get_attribute("aria-valuetext")

    control.press("Home")
    start = state()
    with finger(control, across=-40, down=-150) as scrolled:
        assert scrolled > 50 and state() == start
    assert state() == start
    with finger(control):
        pass
    tapped = state()
    assert tapped[0] > start[0] and tapped[1] != start[1]
    with finger(control, across=-200, down=20) as scrolled:
        assert scrolled == 0
        assert state()[0] < tapped[0] and state()[1] != tapped[1]


def test_a_sliders_frames_load_when_the_reader_nears_it(visit):
    slider = (
        visit(built.lecture_with(".slider"), formulas=False).locator(".slider").last
    )
    frame = slider.locator("img.frame").last
    expect(frame).to_have_js_property("naturalWidth", 0)
    slider.scroll_into_view_if_needed()
    expect(frame).not_to_have_js_property("naturalWidth", 0)


def test_without_javascript_sliders_show_their_baseline_and_folds_are_open(visit):
    for name in {built.lecture_with(".slider"), built.lecture_with(built.FOLD)}:
        tab = visit(name, java_script_enabled=False)
        assert_only_baselines_show(tab)
        assert tab.locator(f"{built.FOLD} > p:visible").count() == len(
            built.article(name).select(f"{built.FOLD} > p")
        )


def test_folds_are_shut_until_asked_for_and_open_in_print(visit):
    tab = visit(built.lecture_with(built.FOLD), formulas=False)
    bodies = tab.locator(f"{built.FOLD} > :not(.admonition-title)")
    expect(bodies.filter(visible=True)).to_have_count(0)
    for fold in tab.locator(built.FOLD).first, tab.locator(built.FOLD).last:
        title = fold.locator(".admonition-title").first.inner_text().strip()
        fold.get_by_role("button", name=title, exact=True).press("Enter")
        expect(fold.locator("> :last-child")).to_be_visible()

    tab.emulate_media(media="print")
    faint = bodies.evaluate_all(
        """bodies => {
        dispatchEvent(new Event("beforeprint"));
        return bodies.filter(b => !b.checkVisibility({opacityProperty: true})).length;
        }"""
    )
    assert faint == 0


def test_a_link_to_something_in_a_fold_opens_it(visit):
    inside = f"{built.FOLD} :is(figure, div.math, .cell)[id]"
    name = built.lecture_with(inside)
    label = built.article(name).select_one(inside)["id"]
    tab = visit(name, formulas=False)
    page = tab.url

    def follow_the_link():
        tab.goto(f"{page}#{label}")
        expect(tab.locator(":target")).to_be_visible()
        expect(tab.locator(":target")).to_be_in_viewport()

    follow_the_link()  # from the page itself
    tab.goto(page.replace(f"{name}.html", "intro.html"))
    follow_the_link()


def test_a_link_followed_again_opens_a_fold_that_has_been_shut(visit):
    inside = f"{built.FOLD} .eqno a"
    tab = visit(built.lecture_with(inside), formulas=False)
    link = tab.locator("article section > p a[href^='#']").first
    address = tab.locator(inside).first.get_attribute("href")
    link.evaluate("(link, address) => link.href = address", address)
    for _ in range(2):
        link.press("Enter")
        expect(tab.locator(":target")).to_be_visible()
        expect(tab.locator(":target")).to_be_in_viewport()
        tab.locator(f"{built.FOLD}:has(:target) .toggle-button").first.press("Enter")
        expect(tab.locator(":target")).to_be_hidden()


def pasted(tab):
    """What the clipboard gives to a plain editor, and to one that keeps formatting."""
    tab.evaluate(
        """document.body.insertAdjacentHTML("beforeend",
        "<textarea id=plain></textarea><div id=rich contenteditable></div>")"""
    )
    for editor in "#plain", "#rich":
        tab.locator(editor).press("ControlOrMeta+v")
    return tab.locator("#plain").input_value(), tab.locator("#rich").inner_text()


def test_from_a_file_a_copied_exercise_pastes_with_its_formulas_as_tex(visit):
    chosen = ".exercise:has(div.math):has(span.math)"
    name = built.lecture_with(chosen)
    tab = visit(name, base=SITE.as_uri())
    assert_every_formula_is_set(tab)
    exercise = tab.locator(chosen).first
    before = exercise.inner_text()
    exercise.select_text()
    tab.keyboard.press("ControlOrMeta+c")
    for text in pasted(tab):
        for formula in built.article(name).select_one(chosen).select(".math"):
            tex = formula.find_all(string=True)[-1]  # after any number
            assert "".join(tex.split()) in "".join(text.split())
    # Nothing is left for a search or a screen reader to find.
    expect(exercise).to_have_text(before, use_inner_text=True)
    assert "\\(" not in exercise.text_content()


def test_a_copy_button_keeps_the_keyboards_place_and_takes_the_code_alone(visit):
    tab = visit("reference", formulas=False)
    button = tab.locator(".copybtn").last
    button.press("Enter")
    expect(button).to_have_class(re.compile("success"))
    expect(button).to_be_focused()

    tab.locator(".highlight:has(.gp):has(.go) .copybtn").first.click()
    example = built.article("reference").select_one(".highlight:has(.gp):has(.go)")
    code = re.findall(r"(?m)^(?:>>>|\.\.\.) (.*)", example.text)
    assert pasted(tab)[0].strip().split("\n") == code


def test_tab_stops_at_a_formula_only_if_it_scrolls_sideways(visit):
    tab = visit("toolkit")
    unfold(tab)
    formulas = tab.locator("article mjx-container")
    assert formulas.count() == formulas.locator("math").count()  # for a screen reader
    for width in 1280, 280:
        tab.set_viewport_size({"width": width, "height": 720})
        tab.wait_for_function(
            """() => [...document.querySelectorAll("article mjx-container")].every(f =>
            f.tabIndex == (f.matches("div.math *") && f.scrollWidth > f.clientWidth) - 1
            )""",
            timeout=10_000,
        )
    wide = tab.locator("article mjx-container[tabindex='0']").first
    wide.press("ArrowRight")
    expect(wide).not_to_have_js_property("scrollLeft", 0)


def test_an_exercise_has_a_link_to_itself_as_a_heading_does(visit):
    tab = visit(built.lecture_with(".exercise"), formulas=False)
    exercise = tab.locator(".exercise").last
    exercise.locator(".admonition-title").first.hover()
    exercise.get_by_role("link", name="#").first.click()
    assert tab.url.endswith(f"#{exercise.get_attribute('id')}")


def test_on_a_phone_the_contents_give_way_to_the_chosen_section(visit):
    tab = visit(CHAPTERS[0], formulas=False, **PHONE)
    tab.locator("button.secondary-toggle:visible").tap()
    tab.locator("dialog[open] .toc-h2 > a").nth(2).tap()
    expect(tab.locator("dialog[open]")).to_have_count(0)
    expect(tab.locator(":target > h2")).to_be_in_viewport(ratio=1)


def test_the_dark_theme_prints_as_the_light_one_does(visit):
    tab = visit("intro", formulas=False)
    looks = """() => ["p", "img"].map(tag => document.querySelector(`article ${tag}`))
        .map(e => getComputedStyle(e)).map(s => [s.color, s.filter, s.mixBlendMode])"""
    light = tab.evaluate(looks)
    tab.evaluate(
        "document.documentElement.dataset.theme = 'dark'"
    )  # as the switch does
    dark = tab.evaluate(looks)
    tab.evaluate(f"addEventListener('beforeprint', () => window.paper = ({looks})())")
    tab.pdf(page_ranges="1")
    assert tab.evaluate("paper") == light != dark == tab.evaluate(looks)


@pytest.mark.parametrize("from_file", [False, True])
def test_the_download_link_saves_the_notebook(visit, site, from_file):
    name = CHAPTERS[0]
    tab = visit(name, base=SITE.as_uri() if from_file else site, formulas=False)
    with tab.expect_download() as started:
        tab.locator("a.download[href$='.ipynb']").first.click()
    assert started.value.suggested_filename == f"{name}.ipynb"
    assert started.value.path().read_bytes() == built.notebook(name).read_bytes()
    assert tab.url.endswith(f"{name}.html")


def test_the_front_page_has_its_icons_and_each_card_is_a_link(visit):
    tab = visit("intro", formulas=False)
    icon = tab.locator("button.search-button-field:visible i")
    assert icon.bounding_box()["width"] > 8
    cards = tab.locator(".sd-card").all()
    assert cards
    for card in cards:
        address = card.locator("a").last.evaluate("link => link.href")
        # "No content" leaves the browser where it is. The page is tested elsewhere.
        tab.route(address, lambda route: route.fulfill(status=204))
        with tab.expect_response(address):
            card.click()
