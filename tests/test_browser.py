"""The built site in Chromium."""

from contextlib import contextmanager

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tools import CHAPTERS, PAGES, SITE
from tools.browser import bytes_loaded, wait_for_formulas

PHONE = {
    "viewport": {"width": 390, "height": 750},
    "has_touch": True,
    "is_mobile": True,
}


@pytest.fixture
def visit(chromium, site):
    """Opens a page. Any script error or outside request fails the test."""
    problems, contexts = [], []

    def open_page(name, base=site, formulas=True, **options):
        contexts.append(chromium.new_context(**options))
        tab = contexts[-1].new_page()

        def gate(route):
            if not formulas and "/mathjax/" in route.request.url:
                route.fulfill(body="")  # setting them takes most of a visit
            elif route.request.url.startswith(base):
                route.continue_()
            else:
                problems.append(f"outside request: {route.request.url}")
                route.abort()

        tab.route("**/*", gate)
        tab.on("pageerror", lambda error: problems.append(str(error)))
        tab.on(
            "console",
            lambda m: m.type == "error" and problems.append(f"{m.text} {m.location}"),
        )
        tab.goto(f"{base}/lectures/{name}.html")
        if options.get("java_script_enabled", True):
            wait_for_formulas(tab)
        return tab

    yield open_page
    for context in contexts:
        context.close()
    assert problems == []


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
def test_the_page_works_from_a_file(visit, name):
    tab = visit(name, base=SITE.as_uri())
    assert (
        tab.locator("article .math").count()
        == tab.locator("article .math mjx-container").count()
    )
    assert tab.locator("mjx-merror, mjx-mtext[style*='red']").count() == 0
    assert "$" not in "".join(tab.locator("article :is(p, td, th)").all_inner_texts())
    tab.evaluate(
        "Promise.all([...document.images].map(i => (i.loading = 'eager', i.decode())))"
    )
    stretched = """images => images.filter(i =>
        Math.abs(i.height - i.width * i.naturalHeight / i.naturalWidth) > 2).length"""
    assert tab.locator("article img:visible").evaluate_all(stretched) == 0


@pytest.mark.parametrize("name", PAGES)
def test_the_page_is_light_and_accessible_in_both_themes(visit, name):
    tab = visit(name)
    assert 100_000 < bytes_loaded(tab) < 3_500_000
    unfold(tab)
    # Code has thousands of coloured tokens. One of each kind on each ground will do.
    tab.evaluate(
        """() => {
        const grounds = ['.cell_input', '.cell_output', 'details', '.solution'];
        const seen = new Set();
        for (const token of document.querySelectorAll('pre span')) {
            const kind = token.className + grounds.map(g => !!token.closest(g));
            seen.has(kind) ? token.replaceWith(token.textContent) : seen.add(kind);
        }
        document.querySelector('article').normalize();
        }"""
    )
    assert serious_faults(tab, "light") == []
    # A theme changes only the colours.
    colours = {"type": "rule", "values": ["color-contrast", "link-in-text-block"]}
    assert serious_faults(tab, "dark", runOnly=colours) == []


def serious_faults(tab, theme, **options):
    tab.add_style_tag(content="* { transition: none !important }")
    tab.emulate_media(color_scheme=theme)
    expect(tab.locator("html")).to_have_attribute("data-theme", theme)
    # mjx-math holds the glyphs of a formula: thousands, all hidden from screen readers.
    context = {"include": ["article.bd-article"], "exclude": ["mjx-math"]}
    options |= {"preload": False, "resultTypes": ["violations"]}
    return [
        (v["id"], v["nodes"][0]["html"], v["nodes"][0]["failureSummary"])
        for v in Axe().run(tab, context=context, options=options).response["violations"]
        if v["impact"] in ("serious", "critical")
    ]


@pytest.mark.parametrize("name", PAGES)
def test_on_a_phone_only_formulas_scroll_sideways_and_the_menu_opens(visit, name):
    tab = visit(name, **PHONE)
    unfold(tab)
    assert tab.evaluate("document.documentElement.scrollWidth") <= 390
    too_wide = tab.evaluate(
        """[...document.querySelectorAll('article *')].filter(e =>
            !e.closest('div.math, mjx-assistive-mml') && e.clientWidth > 0
            && getComputedStyle(e).overflowX != 'visible'
            && e.scrollWidth > e.clientWidth + 1 && !e.matches('.sd-hide-link-text *')
        ).map(e => e.outerHTML.slice(0, 80) + e.textContent.slice(0, 80))"""
    )
    assert too_wide == []
    link = tab.locator(".bd-sidebar-primary a", has_text="Toolkit").first
    expect(link).not_to_be_in_viewport()
    tab.locator("button.primary-toggle:visible").tap()
    expect(link).to_be_in_viewport()


@pytest.mark.parametrize("name", CHAPTERS)
def test_sliders_move_by_keyboard(visit, name):
    sliders = visit(name, base=SITE.as_uri(), formulas=False).locator(".slider").all()
    assert len(sliders) >= 2
    for slider in sliders:
        control, image = (
            slider.locator("input[type=range]"),
            slider.locator("img:visible"),
        )
        seen = []
        for key in "Home", "ArrowRight", "End":
            control.press(key)
            image.evaluate("image => image.decode()")
            value = slider.locator("b").inner_text()
            expect(control).to_have_attribute("aria-valuetext", value)
            seen.append(
                (value, slider.locator("output").inner_text(), image.screenshot())
            )
            seen[-1] += (image.bounding_box()["height"],)
        values, readouts, pictures, heights = map(set, zip(*seen, strict=True))
        assert (
            len(values) == len(pictures) == 3
            and len(readouts) > 1
            and len(heights) == 1
        )


@pytest.mark.parametrize("name", CHAPTERS)
def test_sliders_move_by_touch_and_print_their_baseline(visit, name):
    tab = visit(name, formulas=False, **PHONE)
    for slider in tab.locator(".slider").all():
        slider.locator("input").tap(position={"x": 5, "y": 15})
        expect(slider.locator("img").first).to_be_visible()
        expect(slider.locator(".baseline")).to_be_hidden()
    tab.emulate_media(media="print")
    assert_only_baselines_show(tab)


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


@pytest.mark.parametrize("name", [CHAPTERS[0], "laboratory"])
def test_a_finger_slides_sideways_and_only_scrolls_upwards(visit, name):
    tab = visit(name, formulas=False, **PHONE)
    control = tab.locator("article input[type=range]:visible").first

    def state():
        return control.input_value(), control.get_attribute("aria-valuetext"), tab.url

    start = state()
    with finger(control, across=-40, down=-150) as scrolled:
        assert scrolled > 50 and state() == start
    assert state() == start
    with finger(control):
        pass
    tapped = state()
    assert float(tapped[0]) > float(start[0]) and tapped[1] != start[1]
    with finger(control, across=-200, down=20) as scrolled:
        assert scrolled == 0
        assert float(state()[0]) < float(tapped[0]) and state()[1] != tapped[1]


@pytest.mark.parametrize("name", CHAPTERS)
def test_without_javascript_the_baseline_shows(visit, name):
    assert_only_baselines_show(visit(name, java_script_enabled=False))


def assert_only_baselines_show(tab):
    count = tab.locator(".slider").count()
    assert tab.locator(".slider img:visible").count() == count > 0
    assert tab.locator(".slider .baseline:visible").count() == count
    assert tab.locator(".slider .printed:visible").count() == count
    assert tab.locator(".slider input:visible").count() == 0


@pytest.mark.parametrize("from_file", [False, True])
def test_search_finds_a_lecture(visit, site, from_file):
    tab = visit("intro", base=SITE.as_uri() if from_file else site)
    tab.locator("button.search-button-field:visible").click()
    tab.keyboard.type("nullclines")
    tab.keyboard.press("Enter")
    expect(tab.locator("#search-results a").first).to_contain_text("Kaldor")


@pytest.mark.parametrize("from_file", [False, True])
def test_the_download_link_saves_the_notebook(visit, site, from_file):
    tab = visit("hicks", base=SITE.as_uri() if from_file else site, formulas=False)
    with tab.expect_download() as started:
        tab.get_by_text("Download this lecture").click()
    assert started.value.suggested_filename == "hicks.ipynb"
    (offered,) = SITE.glob("_downloads/*/hicks.ipynb")
    assert started.value.path().read_bytes() == offered.read_bytes()
    assert tab.url.endswith("hicks.html")


def test_a_sliders_frames_load_when_the_reader_nears_it(visit):
    slider = visit("kaldor", formulas=False).locator(".slider").last
    frame = slider.locator("img.frame").last
    expect(frame).to_have_js_property("naturalWidth", 0)
    slider.scroll_into_view_if_needed()
    expect(frame).not_to_have_js_property("naturalWidth", 0)


def test_the_themes_icons_are_drawn_without_its_script(visit):
    icon = visit("intro").locator("button.search-button-field:visible i")
    assert icon.bounding_box()["width"] > 8


def test_a_solution_is_folded_until_asked_for(visit):
    solution = visit("hicks", formulas=False).locator(".solution").first
    assert solution.bounding_box()["height"] < 80
    solution.locator(".admonition-title").click()
    expect(solution.locator(".cell_output").first).to_be_visible()
    assert solution.bounding_box()["height"] > 200


def test_the_front_page_leads_into_each_lecture(visit):
    tab = visit("intro", formulas=False)
    for i, name in enumerate(CHAPTERS):
        tab.locator(".sd-card").nth(i).click()
        tab.wait_for_url(f"**/{name}.html")
        tab.go_back()
