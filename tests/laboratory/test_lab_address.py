"""The page's address: in the history, in links, and in a course page's frame."""

import re

import pytest
from lab_page import HICKS, MODELS, PAGE, opened, read_csv
from playwright.sync_api import expect

from tools import LECTURES, browser

# As WebKit does it, but with a limit that a test can reach and lift.
_RATION = """() => { for (const name of ["pushState", "replaceState"]) {
  history[name] = (...given) => {
    if (window.allowed-- <= 0) throw new DOMException("Too many", "SecurityError");
    History.prototype[name].apply(history, given);
  };
}}"""


@pytest.fixture(scope="module")
def lab(chromium, site):
    with opened(chromium, permissions=["clipboard-read", "clipboard-write"]) as lab:
        yield lab


def test_reload_back_and_forward_restore_the_state(lab):
    lab.go("hicks").type("beta", 0.5)
    lab.tab.get_by_role("radio", name="Credit").check()
    lab.type("pi", 0.2)
    lab.tab.reload()
    lab.tab.locator(".lab-reset").click()
    for move, key, text in [
        (lab.tab.go_back, "pi", "0.2"),
        (lab.tab.go_back, "beta", "0.5"),
        (lab.tab.go_forward, "pi", "0.2"),
    ]:
        move()
        expect(lab.box(key)).to_have_value(text)


def test_back_from_another_page_chooses_the_tab_of_the_model_shown(lab):
    tab = lab.go("hicks").tab
    for name in "Kaldor", "Credit":
        tab.get_by_role("radio", name=name).check()
    tab.goto("about:blank")
    with tab.expect_navigation():
        tab.evaluate("history.go(-2)")
    expect(lab.box("alpha")).to_be_visible()
    expect(tab.get_by_role("radio", name="Kaldor")).to_be_checked()


def test_a_reload_keeps_the_challenge_and_the_settings_of_the_other_models(lab):
    tab, card = lab.go("kaldor", alpha=2).tab, lab.tab.locator(".lab-task")
    lab.go("hicks").tab.locator("#hicks .lab-setup").last.click()
    question = card.text_content()
    lab.type("beta", 2)
    tab.reload()
    assert card.is_visible() and card.text_content() == question
    tab.get_by_role("radio", name="Kaldor").check()
    assert lab.value("alpha") == 2 and card.is_hidden()


def test_the_page_outlasts_a_browser_that_rations_its_history(lab):
    tab = lab.go("hicks", beta=0.5).tab
    tab.evaluate(f"window.allowed = 100; ({_RATION})()")
    lab.slider("beta").focus()
    for _ in range(12):
        tab.keyboard.press("ArrowRight")
    assert tab.evaluate("allowed") > 94  # not a call for each press
    tab.evaluate("allowed = 0")
    tab.get_by_role("radio", name="Cattle").check()
    expect(lab.box("rho_d")).to_be_visible()
    tab.evaluate("allowed = Infinity")
    expect(tab).to_have_url(f"{PAGE}#model=cattle")


def test_a_link_survives_being_percent_encoded(lab):
    for equals, also in ("%3D", "%26"), ("=", "%26"), ("%253d", "%2526"):
        lab.go("hicks").follow(f"#model{equals}kaldor{also}alpha{equals}1.5")
        assert lab.value("alpha") == 1.5 and not lab.trouble


def test_every_link_from_the_book_is_accepted(lab):
    text = "".join(page.read_text(encoding="utf-8") for page in LECTURES.glob("*.md"))
    links = re.findall(r"\{lab\}`[^`]*<([^`>]*)>`", text)
    assert 0 < len(links) == text.count("{lab}")
    assert [link for link in links if lab.follow(f"#{link}").trouble] == []


def test_a_link_to_a_heading_leaves_the_economy_alone(lab):
    lab.go("kaldor", alpha=1.5).tab.locator("article p [href='#challenges']").click()
    expect(lab.tab.locator("#challenges h2")).to_be_in_viewport()
    expect(lab.tab).to_have_url(f"{PAGE}#model=kaldor&alpha=1.5")
    lab.tab.goto("about:blank")
    lab.tab.goto(f"{PAGE}#cattle")
    expect(lab.tab.locator("#cattle h3")).to_be_in_viewport()


@pytest.mark.parametrize("text", ["<b>bold</b>", "constructor", "__proto__"])
def test_a_strange_address_is_refused_and_stays_text(lab, text):
    for name, asked in [
        *[(text, {}), ("hicks", {text: 1}), ("hicks", {"beta": text})],
        *[("kaldor", {"start": text}), ("cattle", {"shock": text})],
    ]:
        assert text in lab.go(name, **asked).text("notice")


def test_the_link_the_table_and_the_python_can_be_taken_away(lab):
    lab.run(HICKS, seed=7).type("noise", "+2e0")
    copied, names = {}, {}
    for what in "link", "python":
        lab.tab.locator(f".lab-copy-{what}").click()
        expect(lab.tab.locator(".lab-copied")).to_contain_text(what, ignore_case=True)
        copied[what] = lab.tab.evaluate("navigator.clipboard.readText()")
    with lab.tab.expect_download() as download:
        lab.tab.locator(".lab-csv").click()
    exec(copied["python"], names)
    assert read_csv(download.value.path().read_text()).equals(names["path"])
    lab.tab.goto("about:blank")
    lab.tab.goto(copied["link"])
    assert lab.path.equals(names["path"]) and lab.value("noise") == 2
    expect(lab.tab.locator(".lab-4")).to_be_in_viewport(ratio=1)


def test_the_python_points_to_the_page_that_says_how_to_install_lib(lab):
    running = PAGE.replace("laboratory.html", "running.html")
    for name in MODELS:
        assert running in lab.go(name).text("python").split()


@pytest.mark.parametrize("what", ["link", "python"])
def test_what_is_taken_away_while_a_value_is_refused_comes_with_a_warning(lab, what):
    warning, report = lab.tab.locator(".lab-stale"), lab.tab.locator(".lab-copied")
    for beta, refused in (-1, True), (0.5, False):
        lab.run(HICKS, beta=0.7).type("beta", beta)
        lab.tab.locator(f".lab-copy-{what}").click()
        expect(report).to_contain_text(what, ignore_case=True)
        assert ("but" in report.text_content()) == warning.is_visible() == refused
        copied = lab.tab.evaluate("navigator.clipboard.readText()")
        assert f"beta={0.7 if refused else beta}" in copied


def test_a_refusal_with_no_earlier_economy_to_show_says_that_it_shows_the_baseline(lab):
    lab.go("credit", pi=0.3).type("size", -0.05)
    assert "pi=0.3" in lab.text("python") and "baseline" not in lab.text("stale")
    for name in "Hicks", "Credit":
        lab.tab.get_by_role("radio", name=name).check()
    assert "CreditCycles()" in lab.text("python") and lab.value("pi") == 0.3
    lab.tab.locator(".lab-copy-python").click()
    for part in "headline", "stale", "copied":
        expect(lab.tab.locator(f".lab-{part}")).to_contain_text(
            "baseline", ignore_case=True
        )


def test_in_another_sites_frame_the_page_scrolls_alone_and_shows_its_link(
    lab, site, tmp_path
):
    link = f"{site}/lectures/laboratory.html#model=kaldor&alpha=1.5"
    frame = f'<iframe src="{link}" width="1000" height="640"></iframe>'
    (tmp_path / "index.html").write_text(f'<p style="height: 1500px"></p>{frame}')
    with browser.serving(tmp_path) as course, lab.tab.context.new_page() as tab:
        tab.goto(course.replace("127.0.0.1", "localhost") + "/")
        inner = tab.frames[1]
        inner.wait_for_function("scrollY > 0")
        inner.evaluate("document.querySelector('#kaldor .lab-setup').click()")
        inner.evaluate("history.back()")
        expect(inner.locator("[name=alpha]")).to_have_value("1.5")
        assert tab.evaluate("scrollY") == 0
        inner.locator(".lab-copy-link").click()
        expect(inner.get_by_text(link)).to_be_visible()
        with tab.expect_download():
            inner.locator(".lab-save button").first.click()
