"""What the pictures draw, read back in the units of their axes."""

import io
from dataclasses import replace

import numpy as np
import pytest
from lab_page import CATTLE, CREDIT, HICKS, KALDOR, MODELS, numbers, opened
from matplotlib.colors import to_rgb
from matplotlib.image import imread
from playwright.sync_api import expect
from pypdf import PdfReader
from scipy.signal import freqz

from lib import Hicks, Kaldor, plot


@pytest.fixture(scope="module")
def lab(chromium, site):
    with opened(chromium) as lab:
        yield lab


def assert_draws(lab, panel, mark, x, y):
    points, pixel = lab.drawn(panel, mark)
    assert (abs(points - np.column_stack([x, y])) < 0.5 * pixel).all()


def test_hicks_draws_its_path_bounds_and_phase_plane(lab):
    model = replace(HICKS, beta=1.4, ceiling=70, depreciation=6)
    path = model.simulate(100, (20, 35))
    lab.run(model, start=(20, 35))
    for name in "YI":
        assert_draws(lab, 1, f".series.is-{name}", path.index, path[name])
    assert_draws(lab, 1, ".bound", [0, 0], [70, 4])
    assert_draws(lab, 2, ".trail", [20, *path["Y"][:-1]], path["Y"])
    assert_draws(lab, 2, ".start", [20], [35])
    assert_draws(lab, 4, ".here", [1.4], [0.75])


def test_the_faint_line_is_the_baseline_and_can_be_put_away(lab):
    lab.go("hicks", beta=0.7, periods=50)
    assert_draws(lab, 1, ".faint", range(51), Hicks().simulate(50)["Y"])
    lab.tab.get_by_label("Faint baseline").uncheck()
    assert lab.tab.locator(".lab svg .faint").count() == 0
    assert lab.address["baseline"] == "off"


def test_kaldors_tab_opens_on_a_cycle_that_grows_within_the_picture(lab):
    lab.go("hicks").tab.get_by_role("radio", name="Kaldor").check()
    opening, gaps = lab.address, abs(lab.path["Y"] - Kaldor().Y_E)
    assert gaps[:10].max() < gaps[-20:].max() / 3
    heights = lab.pixels(1, ":is(.series, .faint)")[:, 1]
    frame = float(lab.tab.get_attribute(".lab-1 svg svg", "height"))
    assert 0 < heights.min() and heights.max() < frame
    lab.go("kaldor", alpha=2).tab.locator(".lab-reset").click()
    assert lab.address == opening


@pytest.mark.parametrize(("sigma", "tilt"), [(0.45, 0), (0.2, 1)])
def test_kaldor_draws_its_path_and_nullclines(lab, sigma, tilt):
    model = replace(KALDOR, sigma=sigma)
    rest = model.steady_state()
    start = rest.Y + 0.3, rest.K + 0.2
    lab.run(model, start=start)
    path = model.simulate(100, start)
    assert_draws(lab, 1, ".series.is-Y", path.index, path["Y"] - rest.Y)
    assert_draws(lab, 1, ".series.is-K", path.index, path["K"] - rest.K)
    assert_draws(lab, 2, ".trail", path["Y"], path["K"] - tilt * path["Y"])
    y = lab.drawn(2, ".of-Y")[0][:, 0] - rest.Y
    still = {"Y": (np.arctan(y) - sigma * y) / 0.6, "K": np.arctan(y) / 0.8}
    for name, k in still.items():
        Y = rest.Y + y
        assert_draws(lab, 2, f".of-{name}", Y, rest.K + k - tilt * Y)


@pytest.mark.parametrize("sigma", [0.2, 0.4, 0.6])
def test_a_path_that_leaves_its_picture_says_how_far_it_goes(lab, sigma):
    model, start = replace(KALDOR, sigma=sigma), (10.05, 20)
    gaps = model.simulate(100, start)[["Y", "K"]].to_numpy() - model.steady_state()[:2]
    labels = lab.run(model, start=start).tab.locator(".lab-1 .label")
    expected = [] if sigma == 0.4 else [gaps.min(), gaps.max()]
    said = numbers(" ".join(labels.all_text_contents()))
    assert said == pytest.approx(expected, rel=0.005)


def test_the_hint_in_the_phase_plane_makes_way_for_the_start(lab):
    for sigma in 0.2, 0.6:  # the start is above the picture, and then below it
        lab.run(KALDOR, sigma=sigma, start=(10.05, 20))
        start, hint = (x.bounding_box() for x in lab.tab.locator(".lab-2 .label").all())
        assert abs(start["y"] - hint["y"]) > hint["height"]


def fill_for(model):
    root = model.eigenvalues()[0]
    if root == 0 or (isinstance(model, Kaldor) and len(model.steady_states()) == 3):
        return "grey"
    if root.imag:
        return "blue" if abs(root) < 1 else "red"
    if root.real < 0:
        return "green" if abs(root) < 1 else "amber"
    return "pale_blue" if abs(root) < 1 else "pale_red"


@pytest.mark.parametrize(
    ("model", "keys"),
    [
        (HICKS, ("beta", "c1")),
        (replace(KALDOR, Y_E=1e4), ("alpha", "sigma")),
        (replace(KALDOR, Y_E=1e4, gamma=2, delta=0.6), ("alpha", "sigma")),
    ],
)
def test_each_region_has_the_colour_of_its_roots(lab, model, keys):
    across, up = lab.run(model).scales(4)
    regions = lab.tab.locator(".lab-4 .region").evaluate_all(
        "(all) => all.map((r) => [getComputedStyle(r).fill, r.getAttribute('d')])"
    )
    assert len(regions) >= 3
    fills = {
        "rgb({}, {}, {})".format(*bytes.fromhex(colour[1:])): name
        for name, colour in plot.FILLS.items()
    }
    for colour, strips in regions:
        fill = fills[colour]
        for strip in strips.split("M")[1::7]:
            left, row, right = map(float, strip.split("v")[0].replace("H", " ").split())
            for column in (left + 2, right - 2) if right - left > 4 else ():
                place = {keys[0]: across(column), keys[1]: up(row + 0.5)}
                assert fill_for(replace(model, **place)) == fill, place


def test_credit_draws_percentages_the_spiral_and_the_slack(lab):
    model = replace(CREDIT, pi=0.08)
    lab.run(model, size=-0.01)
    rest = model.steady_state()
    ratio = 1 + model.impulse_response(-0.01, 101) / np.array(rest)
    q, shown = ratio["q"].to_numpy() * rest.q, ratio.loc[:100]
    for name in "qKB":
        assert_draws(lab, 1, f".series.is-{name}", shown.index, 100 * (shown[name] - 1))
    burden = 100 * (shown["B"] / shown["q"] / shown["K"] - 1)
    assert_draws(lab, 2, ".spiral", 100 * (shown["K"][1:] - 1), burden[1:])
    slack = model.slack(q, q, np.roll(q, -1), model.a)[:101]
    slack[:2] = model.slack(rest.q, q[:2], [rest.q, q[2]], [1, 0.99])
    assert_draws(lab, 4, ".series", shown.index, slack)


@pytest.mark.parametrize("shock", "dhm")
def test_cattle_draws_its_responses_and_their_spectra(lab, shock):
    model = replace(CATTLE, g=0.7, rho_h=0.3, rho_m=-0.4, sigma_m=3)
    lab.run(model, shock=shock)
    path = model.impulse_response(None, 400, shock, method="closed_form")
    for panel, name in zip((1, 1, 1, 4), "cxyp", strict=True):
        assert_draws(lab, panel, f".series.is-{name}", range(26), path.loc[:25, name])
    # The axes show cycle lengths and powers of ten: 10 with a raised 2 reads as "102".
    ticks = {
        axis: lab.tab.locator(f".lab-2 .tick.{axis}").evaluate_all(
            f"(all) => all.map((t) => [+t.getAttribute('{axis}'), t.textContent])"
        )
        for axis in "xy"
    }
    across = np.polyfit(*np.transpose([(x, 1 / int(t)) for x, t in ticks["x"]]), 1)
    powers = [(y - 4, int(t[2:].replace("−", "-"))) for y, t in ticks["y"]]
    up = np.polyfit(*np.transpose(powers), 1)
    for name in "xy":
        x, y = lab.pixels(2, f".series.is-{name}").T
        gain = abs(freqz(path[name], 1, np.polyval(across, x), fs=1)[1]) ** 2
        assert np.polyval(up, y) == pytest.approx(np.log10(gain), abs=0.03)


@pytest.mark.parametrize("name", MODELS)
def test_a_picture_saved_from_the_dark_has_its_colours_axes_and_key(lab, name):
    tab = lab.go(name).tab
    tab.evaluate("document.documentElement.dataset.theme = 'dark'")
    with tab.expect_download() as download:
        tab.locator(".lab-save button").first.click()
    image = imread(io.BytesIO(download.value.path().read_bytes()), "png")
    assert download.value.suggested_filename == f"{name}-path.png"
    assert image.shape[1] > 1500 and (image[0] == 1).all()

    def has(part, colour):
        return (abs(part[..., :3] - to_rgb(plot.COLORS[colour])).max(2) < 0.01).any()

    for variable in {"hicks": "YI", "kaldor": "YK", "credit": "qKB"}.get(name, "cxy"):
        assert has(image[:90], variable) and has(image[200:], variable)  # key and line
    for margin in (
        image[200:-200, :150],
        image[-110:],
    ):  # an axis's numbers, and its name
        assert has(margin, "grey") and has(margin, "ink")


def test_paper_gets_every_picture_whole_from_a_window_of_any_size(lab):
    axes = lab.run(CATTLE).tab.locator(
        ".lab-panel [role=img] > g > g > text:last-of-type"
    )
    names = axes.all_text_contents()
    assert len(names) == 4
    for width in 390, 1280:
        lab.run(HICKS).tab.set_viewport_size({"width": width, "height": 720})
        # Firefox prints a copy of the page, on which no script runs after this event.
        lab.run(CATTLE, periods=300).tab.evaluate(
            "dispatchEvent(new Event('beforeprint'))"
        )
        assert axes.all_text_contents() == names
        paper = lab.tab.pdf(page_ranges="1")
        printed = "".join(PdfReader(io.BytesIO(paper)).pages[0].extract_text().split())
        for words in "300", *names:  # the path's last tick, and each lower axis's name
            assert words.replace(" ", "") in printed


# The theme's menu slides in as a window widens, and the pictures follow it.
_SETTLED = """async () => {
  await Promise.allSettled(document.getAnimations().map((slide) => slide.finished));
  for (const _ of [1, 2]) await new Promise(requestAnimationFrame);
}"""
# The controls that lie under something else, even when they are scrolled to.
_COVERED = """(all) => all.filter((control) => {
  control.scrollIntoView({ block: "end", behavior: "instant" });
  const { x, y, width, height } = control.getBoundingClientRect();
  return document.elementFromPoint(x + width / 2, y + height / 2) !== control;
}).map((control) => control.outerHTML)"""


def test_in_a_short_window_the_pictures_are_true_and_the_controls_in_reach(
    lab, request
):
    tab, usual = lab.tab, lab.tab.viewport_size
    request.addfinalizer(lambda: (tab.set_viewport_size(usual), tab.evaluate(_SETTLED)))
    sizes = (683, 330), (560, 315), (320, 235), (320, 400), (560, 480), (1280, 200)
    for i, (width, height) in enumerate(sizes):
        tab.set_viewport_size({"width": width, "height": height})
        model = replace(HICKS, beta=0.5 + i / 20)
        lab.run(model, start=(1, 1))
        tab.evaluate(_SETTLED)
        assert_draws(lab, 1, ".series.is-Y", range(101), model.simulate(100)["Y"])
        line, panel = tab.locator(".lab-1 .axis"), tab.locator(".lab-1")
        assert 40 < line.bounding_box()["height"] < panel.bounding_box()["height"]
        controls = tab.locator(".lab :is(input, button):visible")
        assert controls.evaluate_all(_COVERED) == [], (width, height)
    tab.get_by_role("radio", name="Roots").check()
    expect(tab.locator(".lab-3 .disc")).to_be_in_viewport()


def test_extreme_settings_still_draw(lab):
    """A bad number in SVG is also an error in the console, which fails `opened`."""
    for name, asked in [
        ("hicks", {"beta": 1e200}),
        ("hicks", {"I0": 0, "start": (0, 0)}),
        ("hicks", dict(beta=3, ceiling="inf", depreciation="inf", periods=10000)),
        ("hicks", {"start": (1e300, -1e300), "periods": 1}),
        ("kaldor", {"sigma": 1e-9, "delta": 1e-9, "periods": 1}),
        ("kaldor", {"alpha": 1e9, "Y_E": 1e12, "noise": 1e100}),
        ("credit", {"size": 0, "periods": 1}),
        ("credit", {"pi": 1, "phi": 0, "size": 1e-12, "periods": 10000}),
        ("cattle", {"sigma_d": 0}),
        ("cattle", {"size": 1e300, "rho_d": -1, "sigma_d": 1e200}),
    ]:
        markup = lab.run(MODELS[name], **asked).tab.inner_html(".lab-stage")
        assert "NaN" not in markup and "undefined" not in markup, asked
        assert len(lab.pixels(1, ".series")) >= 2, asked
