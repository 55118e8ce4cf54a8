"""Using the Laboratory: by mouse, keyboard and touch, and without JavaScript."""

import re
from dataclasses import asdict, replace
from math import inf

import pytest
from axe_playwright_python.sync_playwright import Axe
from lab_page import CATTLE, CREDIT, HICKS, KALDOR, MODELS, PAGE, PHONE, numbers, opened
from playwright.sync_api import expect


@pytest.fixture(scope="module")
def window(chromium, site):
    with opened(chromium) as lab:
        yield lab


@pytest.fixture
def lab(window):
    window.run(HICKS).tab.evaluate("document.querySelector('.lab').scrollIntoView()")
    return window


@pytest.fixture(scope="module")
def phone(chromium, site):
    with opened(chromium, f"{PAGE}#model=kaldor", color_scheme="dark", **PHONE) as lab:
        yield lab


def test_every_parameter_has_a_slider_and_a_box_that_show_its_value(lab):
    rows = """(all) => all.map((row) => [...row.querySelectorAll("input")])
    .map(([box, slider]) => [box.name, [+box.value, +slider.value]])"""
    basic = replace(MODELS["credit"], pi=1, phi=0, R=1.1, eta=4)  # past a slider's end
    for model in *MODELS.values(), basic:
        found = dict(lab.run(model).tab.locator(".lab-control").evaluate_all(rows))
        assert {
            key: [x, x] for key, x in asdict(model).items()
        }.items() <= found.items()


def test_dragging_a_slider_redraws_before_it_is_let_go(lab):
    track, mouse = lab.slider("beta").bounding_box(), lab.tab.mouse
    mouse.move(track["x"] + 0.42 * track["width"], track["y"] + 10)
    mouse.down()
    mouse.move(track["x"] + 0.25 * track["width"], track["y"] + 10, steps=3)
    beta = lab.value("beta")
    assert beta < 1 and lab.path.equals(replace(HICKS, beta=beta).simulate(100))
    mouse.up()
    assert float(lab.address["beta"]) == beta


def test_the_keyboard_works_every_control(lab):
    lab.tab.get_by_role("radio", name="Hicks").press("ArrowRight")
    for key in "Tab", "Tab", "Tab", "2", "Tab", "ArrowRight", "Tab", ".", "3", "Enter":
        lab.tab.keyboard.press(key)  # Reset, the baseline, a box, its slider, a box
    assert lab.address.items() >= dict(model="kaldor", alpha="2.01", sigma=".3").items()


def test_a_bound_is_removed_by_typing_or_by_the_last_notch(lab):
    lab.type("ceiling", "∞")
    lab.slider("depreciation").press("End")
    assert lab.path.equals(replace(HICKS, ceiling=inf, depreciation=inf).simulate(100))


def test_a_plain_number_is_read_however_it_is_written(lab):
    for key, text, value in [
        *[("beta", "0,8", 0.8), ("beta", "0,125", 0.125), ("beta", "1.250", 1.25)],
        *[("start[0]", "−9,5", -9.5), ("start[1]", "1.000,5", 1000.5)],
        *[("ceiling", "1,000.5", 1000.5), ("ceiling", "1,000,000", 1e6)],
        *[
            ("periods", "10,000", 1e4),
            ("periods", "2.000", 2e3),
            ("seed", "1 000", 1e3),
        ],
    ]:
        lab.enter(key, text)
        assert not lab.trouble and lab.value(key) == value
    model = replace(HICKS, beta=1.25, ceiling=1e6)
    assert lab.path.equals(model.simulate(2000, (-9.5, 1000.5)))


def test_a_refusal_marks_its_box_and_leaves_the_picture(lab):
    def picture():
        return lab.each(".lab-1 div", "(frame) => frame.innerHTML")

    first = picture()
    for key, text, *advice in [
        *[("beta", "1,250", 1250, 1.25), ("start[1]", "2,500", 2500, 2.5)],
        *[("periods", "10001", 1, 10000), ("periods", "2.5"), ("seed", "-1")],
        *[("c1", "75%", 0.75), ("start[0]", "-1.5 %", -0.015), ("c1", "%")],
        *[("c1", "75"), ("c1", "x"), ("noise", "-1"), ("start[0]", "inf")],
    ]:
        before = f"{lab.value(key):g}"
        lab.enter(key, text)
        said = numbers(lab.text("notice").partition(text)[2])
        assert lab.trouble == "refusal" and set(advice) <= set(said)
        assert lab.marked == [key]
        assert picture() == first
        lab.enter(key, before)
        assert not lab.trouble


# Each text in turn is entered in each box. Typing them all would take a minute.
_ENTER_EVERYWHERE = """(boxes, texts) => boxes.flatMap((box) => {
  const enter = (text) => {
    box.value = text;
    box.dispatchEvent(new Event("change"));
    const marked = boxes.filter((b) => b.ariaInvalid === "true").map((b) => b.name);
    const refusal = document.querySelector("[data-kind=refusal] .lab-notice");
    return [box.name, text, box.value, refusal?.textContent, marked];
  };
  const before = box.value;
  const found = texts.map(enter);
  enter(before);
  return found;
})"""


@pytest.mark.parametrize("model", MODELS.values(), ids=MODELS)
def test_a_box_keeps_what_is_typed_and_any_refusal_names_its_symbol(lab, model):
    nonsense = ["", "null", "1;2", "size"]
    boxes = lab.run(model, periods=5).tab.locator(".lab [type=text]")
    found = boxes.evaluate_all(_ENTER_EVERYWHERE, [*nonsense, "-20", "0.3", "1.7e308"])
    symbols = lab.symbols
    code = {key for key in symbols if symbols[key] != key} | {"start", "math"}
    assert len(found) > 50
    for key, text, kept, refusal, marked in found:
        assert kept == text and (refusal or text not in nonsense), key
        if refusal:
            assert marked == [key] and refusal.startswith(f"{symbols[key]} "), refusal
            words = re.split(r"[ ,:.()\[]", refusal)  # a quoted word keeps its marks
            assert not code & set(words), refusal
            assert f"“{text}”" in refusal or text not in nonsense[1:]


def test_a_refusal_names_the_change_that_caused_it_however_that_was_made(lab):
    def assert_blames(key):
        assert lab.marked == [key] and lab.text("notice").startswith(lab.symbols[key])

    lab.run(CATTLE).slider("g").press("Home")  # lib would speak of a0
    assert_blames("g")
    lab.type("rho_d", 0.1)  # which has no bearing on it
    assert_blames("g")
    lab.run(CATTLE, rho_d=0.1, delta=0.5, periods=9)
    assert_blames("delta")
    lab.run(CATTLE, g=0.3, a0=1000).type("a0", CATTLE.a0)
    assert_blames("a0")
    lab.go("cattle", g=0.3, h=0).type("h", CATTLE.h)  # and so it leaves the address
    assert_blames("h")
    lab.run(CREDIT, size=-0.02).type("eta", 0.01)  # the solver would speak of the size
    assert_blames("eta")


def test_a_slider_moves_by_one_step_from_a_value_beyond_its_end(lab):
    for model, key, value, press, expected in [
        (HICKS, "beta", 4, "ArrowLeft", 3.99),
        (HICKS, "ceiling", 500, "ArrowLeft", 499),
        (HICKS, "ceiling", 500, "ArrowRight", inf),
        (HICKS, "start[0]", -30, "ArrowRight", -29.5),
        (replace(CREDIT, eta=3), "size", -0.1, "ArrowRight", -0.0995),
    ]:
        lab.run(model).enter(key, value)
        lab.slider(key).press(press)
        assert lab.value(key) == expected


def test_a_stretched_slider_shrinks_once_its_value_is_back_in_the_usual_range(lab):
    slider = lab.slider("beta")
    usual = slider.get_attribute("max")
    for bring_back in lambda: lab.type("beta", 1.25), lambda: slider.fill("1.25"):
        lab.enter("beta", 125)
        assert slider.get_attribute("max") == "125"
        bring_back()
        assert (slider.get_attribute("max"), slider.input_value()) == (usual, "1.25")


@pytest.mark.parametrize("target", ["[type=range]", ".lab-2 div"])
def test_a_value_typed_but_not_entered_survives_a_click_elsewhere(lab, target):
    lab.box("c1").fill("0.6")
    lab.tab.locator(f".lab {target}").first.click(position={"x": 70, "y": 10})
    assert lab.value("c1") == 0.6 and "c1=0.6" in lab.text("python")


def test_cattle_offers_its_shocks_at_one_standard_deviation(lab):
    lab.run(CATTLE, sigma_h=4).tab.locator("[name=shock][value=h]").check()
    assert lab.value("size") == 4


def test_the_persistence_under_the_size_of_a_shock_is_that_shocks_own(lab):
    boxes = lab.run(CATTLE).tab.locator(".lab [type=text]")
    for shock in "hmd":
        choice = lab.tab.locator(f".lab-choice label:has([value={shock}])")
        choice.click()
        keys = boxes.evaluate_all("(boxes) => boxes.map((box) => box.name)")
        assert keys[:2] == ["size", f"rho_{shock}"] and set(asdict(CATTLE)) < set(keys)
        label = lab.tab.locator(f"[for=lab-rho_{shock}]")
        expect(label).to_contain_text(choice.text_content())


def test_a_click_sets_the_start_and_a_drag_moves_the_economy(lab):
    mouse = lab.tab.mouse
    mouse.click(*lab.place(2, 60, 25))
    start = [lab.value("start[0]"), lab.value("start[1]")]
    assert start == pytest.approx([60, 25], abs=0.6)
    mouse.move(*lab.run(KALDOR).place(4, 1.2, 0.4))
    mouse.down()
    mouse.move(*lab.place(4, 0.7, 0.6), steps=3)
    model = replace(KALDOR, alpha=lab.value("alpha"), sigma=lab.value("sigma"))
    assert [model.alpha, model.sigma] == pytest.approx([0.7, 0.6], abs=0.02)
    frame = lab.tab.locator(".lab-2").bounding_box()  # the phase plane has come along
    assert 0 < lab.place(2, *model.steady_state()[:2])[1] - frame["y"] < frame["height"]
    mouse.up()


@pytest.mark.parametrize("target", ["[type=range]", ".lab-2 div"])
def test_a_finger_going_up_only_scrolls_and_one_going_across_sets(phone, target):
    tab = phone.run(HICKS).tab
    for across, down in (0, -90), (-60, 0):
        tab.evaluate("document.querySelector('.lab').scrollIntoView()")
        box, top = tab.locator(target).first.bounding_box(), tab.evaluate("scrollY")
        x, y = box["x"] + 0.7 * box["width"], box["y"] + box["height"] / 2
        phone.swipe(x, y, across, down)
        assert (tab.evaluate("scrollY") != top) == bool(down)
        assert phone.path.equals(HICKS.simulate(100)) == bool(down)


def test_on_a_phone_the_pictures_stay_in_view_and_still(phone):
    phone.tab.touchscreen.tap(*phone.run(HICKS).place(2, 60, 25))
    assert phone.value("start[0]") == pytest.approx(60, abs=1)
    for model in MODELS.values():
        tab, slider = phone.run(model).tab, phone.slider("periods")
        slider.evaluate("(slider) => slider.scrollIntoView({block: 'end'})")
        track = slider.bounding_box()
        tab.touchscreen.tap(track["x"] + 12, track["y"] + 10)
        assert len(phone.path) < 25 and slider.bounding_box() == track
        for part in tab.locator(".lab-panel:visible, .lab-status").all():
            expect(part).to_be_in_viewport(ratio=1)
            assert part.evaluate("(part) => part.scrollHeight - part.clientHeight") == 0
    tab.get_by_role("radio", name="Roots").tap()
    expect(tab.locator(".lab-3 .disc")).to_be_in_viewport()
    assert tab.evaluate("document.documentElement.scrollWidth") == 390


@pytest.mark.parametrize(("device", "theme"), [("window", "light"), ("phone", "dark")])
def test_axe_finds_no_fault_of_accessibility(request, device, theme):
    lab = request.getfixturevalue(device)
    assert lab.tab.get_attribute("html", "data-theme") == theme
    lab.go("cattle").tab.locator(".lab-setup:visible").first.click()
    lab.type("g", 2)
    options = {"preload": False, "resultTypes": ["violations"]}
    found = Axe().run(lab.tab, "article.bd-article", options)
    assert found.violations_count == 0, found.generate_report()


def test_in_high_contrast_each_chosen_option_stands_out(phone, request):
    # These colours replace all of the page's, so a colour alone cannot tell.
    looks = """labels => labels.map(label => getComputedStyle(label))
        .map(style => style.textDecorationLine + style.fontWeight)"""
    phone.go("cattle").tab.emulate_media(forced_colors="active")
    request.addfinalizer(lambda: phone.tab.emulate_media(forced_colors="none"))
    groups = phone.tab.locator(".lab [role=radiogroup]:visible").all()
    assert len(groups) == 3  # the model, the shock and the picture
    for group in groups:
        (chosen,) = group.locator("label:has(:checked)").evaluate_all(looks)
        others = group.locator("label:not(:has(:checked))").evaluate_all(looks)
        assert chosen not in others


def test_without_javascript_the_page_says_so_and_shows_every_challenge(chromium, lab):
    expect(lab.tab.locator(".lab-absent")).to_be_hidden()
    with opened(chromium, java_script_enabled=False) as bare:
        expect(bare.tab.locator(".lab-absent")).to_be_visible()
        expect(bare.tab.locator("article :is(input, button):visible")).to_have_count(0)
        expect(bare.tab.locator(".lab-challenge:not(:visible)")).to_have_count(0)
