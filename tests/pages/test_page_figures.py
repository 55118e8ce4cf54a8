"""The figures of the plain pages, by the data in their artists."""

import re
from itertools import cycle

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from matplotlib.dates import num2date
from PIL import Image
from plain_pages import (
    GROWTH,
    LENGTHS,
    PAIRS,
    UNEMPLOYMENT,
    autoregress,
    counts,
    number,
    numbers,
    smoothed,
    starts,
)
from pytest import approx
from reading import axis_labels

from lib import CattleCycles, CreditCycles, Hicks, Kaldor
from tools import ROOT, page_figures
from tools.page_figures import evidence
from tools.sphinx_book import cards

SOURCES = "".join(path.read_text("utf-8") for path in ROOT.glob("lectures/*.md"))


@pytest.fixture(autouse=True)
def close_figures():
    yield
    plt.close("all")


# A word from the x label and the y label of each panel, in turn.
PLANE = "real imaginary"
AXES = {
    "hicks": ["period output"],
    "kaldor": ["period output"],
    "credit": ["quarter land"],
    "cattle": ["year breeding"],
    "comparison": [
        *("period output", PLANE, "period output", PLANE),
        *("quarter land", PLANE, "year breeding", PLANE),
    ],
    "line_up": ["year growth"],
    "ten_year_peak": ["year labour", "length spectrum"],
    "roots": [PLANE, "period deviation"],
    "triangle": ["trace determinant"],
    "saddle": ["stock price"],
    "bifurcations": ["parameter state"],
    "spectra": ["period deviation", "length spectrum"],
    "skewness": ["period level"],
    "simulated_band": ["recessions samples"],
}


def axes(name):
    """The figure's panels, which must name their axes and show all that is drawn."""
    figure = page_figures.FIGURES[name]()
    for (x, y), words in zip(axis_labels(figure), cycle(AXES[name])):
        across, up = words.split()
        assert across in x and up in y
    panels = figure.axes
    for ax in panels:
        assert not ax.xaxis_inverted() and not ax.yaxis_inverted()
        if name not in ("saddle", "triangle"):  # whose curves run off the top
            shown, drawn = ax.viewLim.padded(1e-9), ax.dataLim
            assert shown.contains(*drawn.min) and shown.contains(*drawn.max)
    return panels


def curves(ax):
    """The lines in data coordinates, which leaves out the rules across a panel."""
    lines = [line for line in ax.lines if line.get_transform() == ax.transData]
    return [line for line in lines if len(line.get_xdata())]


def points(line):
    return line.get_xydata() @ [1, 1j]


def spans(ax):
    return np.array([[p.get_x(), p.get_x() + p.get_width()] for p in ax.patches])


def outline(fill):
    """The x of a filled area, and its lower and upper edges."""
    x, y = fill.get_paths()[0].vertices.T
    edges = pd.Series(y).groupby(x).agg(["min", "max"])
    return edges.index.to_numpy(), *edges.to_numpy().T


def place(ax, word):
    """The point of the one label that has this word in it."""
    (point,) = [text.xy for text in ax.texts if word in text.get_text()]
    return point


def test_the_pages_use_every_figure_and_number_and_ask_for_no_other():
    pictures = re.findall(r"/_build/generated/(\w+)\.png", SOURCES)
    assert set(pictures) == set(page_figures.FIGURES)
    names = re.findall(r"\{\{\s+(\w+)\s+\}\}", SOURCES)
    assert set(names) == {*numbers(), *cards.substitutions()}


def test_each_figure_is_written_under_its_name(tmp_path, monkeypatch):
    chosen = {name: page_figures.FIGURES[name] for name in ("hicks", "skewness")}
    monkeypatch.setattr(page_figures, "FIGURES", chosen)
    page_figures.draw_all(tmp_path)
    widths = {path.name: Image.open(path).width for path in tmp_path.iterdir()}
    assert widths == {"hicks.png": 660, "skewness.png": 1200}
    assert not plt.get_fignums()


# The front page and the comparison


def check_hicks(Y):
    assert Y[0] == 41 and Y.max() == 80 and Y[-13:] == approx(Y[-26:-13])
    assert Y == approx(Hicks().simulate(len(Y) - 1, (40, 41))["Y"])


def check_kaldor(Y):
    assert np.ptp(Y[:17]) < 0.3 and np.ptp(Y[-17:]) == approx(1.1075, abs=0.03)
    assert Y == approx(Kaldor().simulate(len(Y) - 1, (Y[0], 20))["Y"])


def check_credit(K):
    assert K[:2].round(2).tolist() == [0, 0.10]  # the paper's impact, in percent
    assert K.argmax() == 7 and K.min() < -0.05 and abs(K[-1]) < 0.005
    model = CreditCycles()
    land = model.impulse_response(0.01, len(K) - 1)["K"]
    assert K / 100 * model.steady_state().K == approx(land)


def check_cattle(x):
    model = CattleCycles(rho_d=0)
    slaughter = model.impulse_response(periods=len(x) - 1, method="closed_form")["c"]
    earlier = np.r_[0, 0, 0, x]
    births, survivors = model.g * earlier[:-3], (1 - model.delta) * earlier[2:-1]
    assert x == approx(survivors + births - slaughter) and x.argmin() == 1


CHECKS = {
    "hicks": check_hicks,
    "kaldor": check_kaldor,
    "credit": check_credit,
    "cattle": check_cattle,
}


def check_path(name, ax):
    [line] = curves(ax)
    t, values = line.get_xydata().T
    assert t.tolist() == list(range(len(t)))
    CHECKS[name](values)


@pytest.mark.parametrize("name", CHECKS)
def test_each_picture_on_the_front_page_is_its_models_path(name):
    check_path(name, *axes(name))


def test_the_theories_side_by_side():
    panels = axes("comparison")
    authors = "Hicks", "Kaldor", "Kiyotaki", "Rosen"
    real_roots = [], [], [1.01], [0.809061]
    for left, right, name, author, real in zip(
        panels[::2], panels[1::2], PAIRS, authors, real_roots, strict=True
    ):
        check_path(name.lower(), left)
        assert left.get_title("left").startswith(author)
        trace, determinant = PAIRS[name]
        drawn = []
        for line in curves(right):
            outside = abs(points(line)) > 1
            assert (outside == (line.get_marker() == "x")).all()
            drawn += list(points(line))
        expected = [*np.roots([1, -trace, determinant]), *real]
        assert np.poly(drawn) == approx(np.poly(expected), abs=1e-5)
        assert right.get_title() == f"modulus {determinant**0.5:.2f}"


def test_the_line_up_hides_the_us_where_the_answer_says():
    answer = number("real_panel")
    samples = iter(evidence.fit(GROWTH).samples())
    panels = axes("line_up")
    assert [ax.get_title("left") for ax in panels] == list("ABCDE")
    for ax in panels:
        rates = GROWTH.to_numpy() if ax.get_title("left") == answer else next(samples)
        [line] = curves(ax)
        years, growth = line.get_xydata().T
        assert years == approx(np.arange(1949, 2020, 0.25))
        level = np.r_[0, rates.cumsum()]
        assert growth == approx(level[4:] - level[:-4])
        quarters = np.rint(4 * (spans(ax) - 1948.25)).astype(int)
        assert quarters[:, 0].tolist() == starts(rates)
        for first, after in quarters:
            assert (rates[first:after] < 0).all() and (
                rates[after : after + 1] > 0
            ).all()
    # Nothing but the data gives the answer away.
    assert len({(ax.get_ylim(), curves(ax)[0].get_color()) for ax in panels}) == 1


def test_unemployment_is_drawn_with_its_recessions():
    top, _ = axes("ten_year_peak")
    [line] = curves(top)
    assert line.get_ydata() == approx(UNEMPLOYMENT)
    assert pd.PeriodIndex(line.get_xdata(), freq="Q").equals(UNEMPLOYMENT.index)
    assert [num2date(end).year for end in spans(top)[:, 1]] == [
        *(1949, 1954, 1958, 1961, 1970, 1975, 1980, 1982, 1991, 2001, 2009)
    ]


def test_the_ten_year_peak_is_in_the_middle_of_its_band():
    _, ax = axes("ten_year_peak")
    exact, us, mark = curves(ax)
    years = us.get_xdata()
    shown = np.isin(LENGTHS / 4, years)
    assert us.get_ydata() == approx(smoothed(UNEMPLOYMENT)[shown])

    (_, b1, b2), residuals = autoregress(UNEMPLOYMENT)
    z = np.exp(-2j * np.pi / (4 * exact.get_xdata()))
    assert exact.get_ydata() == approx(
        residuals.var() / abs(1 - b1 * z - b2 * z**2) ** 2
    )

    x, low, high = outline(*ax.collections)
    ranked = np.sort(smoothed(evidence.fit(UNEMPLOYMENT).samples()), axis=0)[:, shown]
    assert x[::-1] == approx(years)
    assert np.array([low, high])[:, ::-1] == approx(ranked[[99, 1899]])

    [(length, height)] = mark.get_xydata()
    assert 9 < length < 10 and height == us.get_ydata()[abs(years - 9.5) < 1].max()
    assert 2 * low[x == length] < height < high[x == length] / 1.5
    assert place(ax, "38") == (length, height)
    assert list(place(ax, "spectrum")) in exact.get_xydata().tolist()
    at, level = place(ax, "90%")
    assert np.interp(at, x, low) < level < np.interp(at, x, high)


# The Toolkit


def test_each_path_follows_from_the_roots_beside_it():
    panels = axes("roots")
    kinds = {
        "between": lambda z: z.imag == 0 and 0 < z.real < 1,
        "negative": lambda z: z.imag == 0 and z.real < 0,
        "inside": lambda z: z.imag != 0 and abs(z) < 1,
        "outside": lambda z: z.imag != 0 and abs(z) > 1,
    }
    for left, right, kind in zip(panels[::2], panels[1::2], kinds, strict=True):
        roots, path = points(*curves(left)), curves(right)[0].get_ydata()
        assert kind in right.get_title("left") and all(map(kinds[kind], roots))
        assert np.convolve(path, np.poly(roots), "valid") == approx(0, abs=1e-12)
        assert path[0] == 1


def test_the_triangles_regions_hold_the_roots_that_they_name():
    def kind(trace, determinant):
        roots = np.roots([1, -trace, determinant])
        stable = abs(roots).max() < 1
        if roots.imag.any():
            return "damped" if stable else "explosive"
        return "real" if stable else None

    [ax] = axes("triangle")
    names = "real", "damped", "explosive"
    spots = np.random.default_rng(0).uniform([-2.6, -1.15], [2.6, 1.7], (400, 2))
    for name, fill in zip(names, ax.collections, strict=True):
        assert kind(*place(ax, name)) == name
        inside = fill.get_paths()[0].contains_points(spots)
        assert inside.tolist() == [kind(*spot) == name for spot in spots]
    parabola, sides = curves(ax)
    assert parabola.get_xdata() ** 2 == approx(4 * parabola.get_ydata())
    assert parabola.get_linestyle() == "--"
    assert set(points(sides)) == {-2 + 1j, 2 + 1j, -1j}
    assert place(ax, "+1") == place(ax, "− tr") and place(ax, "+1")[0] > 0
    assert place(ax, "−1") == place(ax, "+ tr") and place(ax, "−1")[0] < 0


def test_only_the_saddle_path_reaches_the_steady_state():
    rho, R = 0.8, 1.1
    [ax] = axes("saddle")
    *paths, rest = curves(ax)
    assert points(rest).tolist() == [0]
    ends = []
    for line in paths:
        k, q = line.get_xydata().T
        assert k[0] == 1 and k[1:] == approx(rho * k[:-1])
        assert q[:-1] == approx(k[:-1] + q[1:] / R)
        ends.append(q[-1])
    assert np.trunc(ends).clip(-1, 1).tolist() == [-1, -1, 0, 1, 1]
    k, q = place(ax, "saddle")
    assert q == approx(k / (1 - rho / R))
    assert place(ax, "high")[1] > 0 > place(ax, "low")[1]


def test_a_branch_is_solid_where_it_is_stable():
    def fold(mu, x):
        return mu - x**2, -2 * x

    def pitchfork(mu, x):
        return mu * x - x**3, mu - 3 * x**2

    # The amplitude of a Neimark-Sacker cycle obeys the pitchfork's equation.
    cases = {"Fold": fold, "Pitchfork": pitchfork, "Neimark–Sacker": pitchfork}
    panels = axes("bifurcations")
    for ax, (title, motion) in zip(panels, cases.items(), strict=True):
        assert ax.get_title("left") == title
        assert len(curves(ax)) == (2 if title == "Fold" else 4)
        for line in curves(ax):
            change, slope = motion(*line.get_xydata().T)
            assert change == approx(0, abs=1e-12)
            assert (slope.mean() < 0) == (line.get_linestyle() == "-")
    assert [len(ax.collections) for ax in panels] == [0, 0, 1]
    mu, low, high = outline(*panels[2].collections)
    assert high == approx(mu**0.5) and low == approx(-high)


def test_the_same_shocks_make_persistence_or_a_cycle():
    panels = axes("spectra")
    rules = [1, -0.9, 0], [1, -0.9 * 2**0.5, 0.81]
    shocks, tops = [], []
    for left, right, B in zip(panels[::2], panels[1::2], rules, strict=True):
        shocks.append(np.convolve(curves(left)[0].get_ydata(), B, "valid"))
        f, _, power = outline(*right.collections)
        assert power == approx(abs(np.polyval(B, np.exp(2j * np.pi * f))) ** -2)
        tops.append(f[power.argmax()])
    assert shocks[0] == approx(shocks[1]) and shocks[0].std() == approx(1, abs=0.2)
    assert tops == approx([0, 1 / 8], abs=0.002)
    lengths = [tick.get_text() for tick in right.get_xticklabels()]
    assert lengths[0] == "∞"
    assert right.get_xticks() == approx([0, *(1 / int(n) for n in lengths[1:])])


def test_only_the_even_wave_looks_the_same_backwards():
    even, skewed = axes("skewness")
    first, second = (curves(ax)[0].get_ydata() for ax in (even, skewed))
    assert (first == first[::-1]).all() and (first[4:] == first[:-4]).all()
    assert np.diff(second).tolist() == [3, -1, -1, -1] * 3
    assert place(even, " 0") and place(skewed, f"{2 / 3**0.5:.2f}")


def test_the_histogram_of_recessions_shows_the_simulated_counts_and_band():
    [ax] = axes("simulated_band")
    n = counts()
    bars = {round(bar.get_center()[0]): bar.get_height() for bar in ax.containers[0]}
    assert bars == approx({k: 100 * n.count(k) / len(n) for k in set(n)})
    assert spans(ax)[0].tolist() == [n[99] - 0.5, n[1899] + 0.5]
    assert [list(line.get_xdata()) for line in ax.lines] == [[9, 9]]
