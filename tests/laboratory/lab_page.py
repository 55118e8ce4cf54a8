"""The Laboratory as a reader meets it: an address, controls, words and drawings."""

import io
import re
from contextlib import contextmanager
from dataclasses import asdict
from urllib.parse import parse_qsl, unquote, urlencode

import numpy as np
import pandas as pd

from lib import CattleCycles, CreditCycles, Hicks, Kaldor
from tools import SITE

PAGE = (SITE / "lectures" / "laboratory.html").as_uri()
PHONE = dict(viewport={"width": 390, "height": 664}, has_touch=True, is_mobile=True)

# The economies of the released addresses. Tests vary these, and not lib's defaults.
HICKS = Hicks(c0=0, c1=0.75, I0=10, beta=1.25, ceiling=80, depreciation=10)
KALDOR = Kaldor(alpha=1.2, delta=0.2, sigma=0.4, gamma=0.6, Y_E=10)
CREDIT = CreditCycles(R=1.01, lam=0.975, pi=0.1, phi=20, a=1, eta=0.1)
CATTLE = CattleCycles(
    **dict(beta=0.909, delta=0.1, g=0.85, a0=500, a1=0.5, h=50, m=100),
    **dict(gamma0=0.4, gamma1=0.7, rho_h=0, rho_m=0, rho_d=0.6),
    **dict(sigma_h=1, sigma_m=1, sigma_d=15),
)
MODELS = {"hicks": HICKS, "kaldor": KALDOR, "credit": CREDIT, "cattle": CATTLE}

_GO = """async (hash) => {
  if (location.hash === hash) history.replaceState(null, "", "#");
  const changed = new Promise((done) => addEventListener("hashchange", done));
  location.hash = hash;
  await changed;
}"""
_HAND_OVER = """(hash) => {
  const [{ read, parse }, { replaceState }] = [Lab.address, history];
  read(); // which drops any change that is still to be written
  Lab.address.read = () => parse(hash);
  history.replaceState = () => {};
  dispatchEvent(new Event("hashchange"));
  [Lab.address.read, history.replaceState] = [read, replaceState];
}"""
_ENTER = """([key, text]) => {
  const box = document.querySelector(`.lab input[name='${key}']`);
  box.value = text;
  box.dispatchEvent(new Event("change", { bubbles: true }));
}"""
_TICKS = """["x", "y"].map((axis) => [...panel.querySelectorAll(`.tick.${axis}`)]
  .map((tick) => [Number(tick.getAttribute(axis)), tick.textContent]))"""
_LINES = """[...panel.querySelectorAll(`[role=img] ${mark}`)].map((m) =>
  m.getAttribute("d") ?? `M${m.getAttribute("cx")} ${m.getAttribute("cy")}`)"""


class Lab:
    def __init__(self, tab):
        self.tab = tab

    def go(self, name, **settings):
        return self.follow(_fragment(name, settings))

    def run(self, model, **settings):
        """Show an economy, by an address that names its every parameter.

        Tests do this hundreds of times, so the page is handed the address directly:
        the browser's own work on a change of address would double the cost.
        """
        (name,) = (name for name in MODELS if type(MODELS[name]) is type(model))
        self.tab.evaluate(_HAND_OVER, _fragment(name, asdict(model) | settings))
        return self

    def follow(self, fragment):
        self.tab.evaluate(_GO, fragment)
        return self

    def each(self, selector, function):
        """A function of each element that matches, at half the cost of a locator."""
        script = f"(all) => [...document.querySelectorAll(all)].map({function})"
        return self.tab.evaluate(script, selector)

    def text(self, name):
        return self.tab.evaluate(f"document.querySelector('.lab-{name}').textContent")

    @property
    def address(self):
        return dict(parse_qsl(self.tab.evaluate("location.hash")[1:]))

    @property
    def fate(self):
        """The word by which the headline tells one outcome from another."""
        words = "precarious", "damped", "lasting", "chaos", "slowly", "away", "rest"
        headline = self.text("headline").lower()
        return next((word for word in words if word in headline), None)

    @property
    def trouble(self):
        """A "refusal", a "warning", or "" if the setting is sound."""
        return self.tab.evaluate("document.querySelector('.lab-status').dataset.kind")

    @property
    def path(self):
        link = self.tab.evaluate("document.querySelector('.lab a[download]').href")
        return read_csv(unquote(link.partition(",")[2]))

    def box(self, key):
        return self.tab.locator(f".lab input[name='{key}']")

    def value(self, key):
        (text,) = self.each(f".lab input[name='{key}']", "(box) => box.value")
        return float(text)

    def slider(self, key):
        return self.tab.locator(f".lab-control:has([name='{key}']) [type=range]")

    @property
    def symbols(self):
        """What each control calls its setting, by the setting's name in the code."""
        names = """(row) => [row.querySelector("input").name,
        row.querySelector(".lab-symbol").textContent]"""
        return {key: symbol or key for key, symbol in self.each(".lab-control", names)}

    @property
    def marked(self):
        """The settings whose boxes are marked as refused."""
        return self.each(".lab [aria-invalid=true]", "(box) => box.name")

    def type(self, key, text):
        self.box(key).fill(str(text))
        self.tab.keyboard.press("Enter")

    def enter(self, key, text):
        """What typing comes to, for a test that has many values to try."""
        self.tab.evaluate(_ENTER, [key, str(text)])

    def swipe(self, x, y, across, down):
        """A real finger, which the browser may take for scrolling."""
        finger = self.tab.context.new_cdp_session(self.tab)
        for i, kind in enumerate(["Start", *["Move"] * 6, "End"]):
            points = [{"x": x + across * i / 6, "y": y + down * i / 6}][: kind != "End"]
            event = {"type": f"touch{kind}", "touchPoints": points}
            if kind == "End":
                self.tab.wait_for_timeout(200)  # or the page would glide on
            finger.send("Input.dispatchTouchEvent", event)

    def _in_panel(self, panel, script, mark=None):
        found = f"document.querySelector('.lab-{panel}')"
        return self.tab.evaluate(f"(mark) => ((panel) => {script})({found})", mark)

    def scales(self, panel):
        """Polynomials from a panel's pixels to its units, read from its ticks."""
        return _scales(self._in_panel(panel, _TICKS))

    def pixels(self, panel, mark):
        """The points of the marks that match a selector."""
        return _points(self._in_panel(panel, _LINES, mark))

    def drawn(self, panel, mark):
        """The same in the units of the axes, and the size of a pixel in each."""
        ticks, lines = self._in_panel(panel, f"[{_TICKS}, {_LINES}]", mark)
        across, up = _scales(ticks)
        x, y = _points(lines).reshape(-1, 2).T
        pixel = abs(np.array([across(1) - across(0), up(1) - up(0)]))
        return np.column_stack([across(x), up(y)]), pixel

    def place(self, panel, x, y):
        """Where a point of a panel lies in the window."""
        origin = self.tab.locator(f".lab-{panel} [role=img] > svg > g").first.evaluate(
            "(g) => [g.getScreenCTM().e, g.getScreenCTM().f]"
        )
        scales = zip(self.scales(panel), (x, y), strict=True)
        return np.add([(s - value).roots()[0] for s, value in scales], origin).tolist()


def _fragment(name, settings):
    texts = {
        key: ",".join(map(str, value)) if isinstance(value, tuple) else value
        for key, value in ({"model": name} | settings).items()
    }
    return "#" + urlencode(texts, safe=",").replace("+", "%20")


def _scales(ticks):
    return [
        np.polynomial.Polynomial.fit(
            [pixel - drop for pixel, _ in axis], [number(t) for _, t in axis], 1
        )
        for axis, drop in zip(ticks, (0, 4), strict=True)  # 4 centres the text
    ]


def _points(lines):
    return np.array(re.findall(r"[ML](\S+) (-?[\d.]+)", "".join(lines)), float)


def read_csv(text):
    """Parsed by Python, since not every version of pandas keeps the last digit."""
    table = pd.read_csv(io.StringIO(text), dtype=str).map(float)
    return table.astype({"t": int}).set_index("t")


def number(text):
    return float(text.replace("−", "-").replace(",", ""))


def numbers(text):
    return [number(x) for x in re.findall(r"[−-]?\d[\d,]*\.?\d*(?:e[+−-]\d+)?", text)]


@contextmanager
def opened(chromium, url=PAGE, **options):
    """The page in a new window. A script's error or an outside request fails."""
    problems, home = [], url.partition("/lectures/")[0]
    with chromium.new_context(reduced_motion="reduce", **options) as context:
        tab = context.new_page()
        tab.on("pageerror", lambda error: problems.append(error.stack))
        tab.on("console", lambda m: m.type == "error" and problems.append(m.text))
        tab.on("request", lambda r: r.url.startswith(home) or problems.append(r.url))
        tab.goto(url)
        yield Lab(tab)
    assert problems == []
