"""The cattle lecture's theory, exercises and figures, at the baseline."""

from dataclasses import replace

import numpy as np
import pytest
from cattle_market import line, same, solve
from pytest import approx
from reading import axis_labels, read
from scipy import signal

from lib import data

# A keyword of the x and y label of each panel.
AXES = {
    "fig-cattle-herd": [("year", "head")],
    "fig-cattle-demand": [("year", "head")] * 3,
    "fig-cattle-count": [("year", "head")] * 2,
    "fig-cattle-simulation": [("year", "% from steady state")],
    "fig-cattle-rho": [("year", "head"), ("year", "price")],
    "fig-cattle-spectrum": [("length", "spectrum")],
    "fig-cattle-placebo": [("lag", "coefficient")],
    "fig-cattle-evidence": [("lag", "correlation")],
    "fig-cattle-cows": [("year", "growth")] * 2,
    "fig-cattle-naive": [("year", "head"), ("lag", "correlation")],
    "fig-cattle-costs": [("year", "head")] * 2 + [("year", "price")] * 2,
    "fig-cattle-pasture": [("year", "price")],
}
ARROWS = {
    "fig-cattle-life": "x>calves calves>yearlings yearlings>adults x>adults "
    "adults>x adults>c",
    "fig-cattle-graph": "h,m>p p>c d>c d>p c>x x>y x>x x>p p>p",
}


@pytest.fixture(scope="module")
def lecture():
    return read("cattle_cycles")


def test_each_axis_names_its_variable(lecture):
    labels = {name: axis_labels(figure) for name, figure in lecture.figures.items()}
    assert {name for name in labels if labels[name]} == set(AXES)
    for name, panels in AXES.items():
        for (x, y), (xlabel, ylabel) in zip(panels, labels[name], strict=True):
            assert x in xlabel and y in ylabel, name


@pytest.mark.parametrize("name", ARROWS)
def test_arrows_run_from_cause_to_effect(lecture, name):
    texts = lecture.figures[name].axes[0].texts
    nodes = {t.get_text().split()[0]: t.get_position() for t in texts if t.get_text()}

    def nearest(point):
        return min(nodes, key=lambda n: np.hypot(*np.subtract(nodes[n], point)))

    drawn = {f"{nearest(t.xyann)}>{nearest(t.xy)}" for t in texts if not t.get_text()}
    assert drawn == set(ARROWS[name].split())


def test_the_herd_and_its_peaks(lecture):
    (ax,) = lecture.figures["fig-cattle-herd"].axes
    same(line(ax, "y"), data.us_cattle() / 1e6)
    years = [1890, 1904, 1918, 1934, 1945, 1955, 1975, 1982, 1996, 2007, 2019]
    assert ax.lines[1].get_xdata().tolist() == years


def test_the_roots_are_those_published(lecture):
    assert (lecture.lam1, lecture.phi2) == approx((0.809, -0.2299 + 0.7565j), abs=2e-4)
    assert lecture.echo == approx(3.37, abs=0.005)


def test_a_passing_rise_echoes_and_a_lasting_one_is_perverse(lecture):
    axes = lecture.figures["fig-cattle-demand"].axes
    for ax, rho in zip(axes, (0, 0.6, 1), strict=True):
        for name in "cx":
            same(line(ax, lecture.words[name]), solve(lecture.model, rho=rho)[name])
    assert lecture.dips[:4].tolist() == [1, 4, 8, 11] and lecture.recovery == 4
    assert np.sign(lecture.for_good.loc[1, ["p", "c", "x"]]).tolist() == [1, -1, 1]


def test_the_head_count_turns_after_the_breeding_stock(lecture):
    axes = lecture.figures["fig-cattle-count"].axes
    # The depths of the two troughs, read off the paper's Figure 4.
    for ax, rho, depths in zip(axes, (0, 0.6), ([0.6, 0.7], [0.28, 0.58]), strict=True):
        x, y = (line(ax, lecture.words[name]) for name in "xy")
        path = solve(lecture.model, rho=rho)
        same(x, path["x"])
        same(y, path["y"])
        assert [-x.min(), -y.min()] == approx(depths, abs=0.02) and x.idxmin() == 1
    assert lecture.troughs == [2, 3]


def test_the_century_is_a_pile_of_responses(lecture):
    model = lecture.model
    draws = np.random.default_rng(1994).standard_normal((100, 3))
    count = sum(
        np.convolve(getattr(model, f"sigma_{shock}") * e, solve(model, shock)["y"])
        for shock, e in zip("hmd", draws.T, strict=True)
    )
    drawn = line(lecture.figures["fig-cattle-simulation"].axes[0], "y")
    assert drawn.to_numpy() == approx(100 * count[:101] / lecture.steady.y, abs=1e-4)


def test_the_printed_rule_gives_each_years_slaughter(lecture):
    path = solve(lecture.model).loc[:20]
    stocks = [path["x"].shift(lag, fill_value=0) for lag in (1, 2, 3)]
    same(lecture.rule(*stocks, d=0.6 ** (path.index - 1.0)).loc[1:], path["c"])


def test_the_response_turns_at_the_real_root(lecture):
    assert lecture.balanced[["c", "x"]].to_numpy() == approx(0, abs=1e-6)
    for rho, figure, text in lecture.sliders["fig-cattle-rho"]:
        path = solve(lecture.model, rho=rho)
        for panel, name in (0, "c"), (0, "x"), (1, "p"):
            same(drawn := line(figure.axes[panel], lecture.words[name]), path[name])
            limits = lecture.figures["fig-cattle-rho"].axes[panel].get_ylim()
            assert drawn.between(*limits).all()
        assert np.sign(round(path["c"][1], 3)) == np.sign(0.809 - rho)
        assert f"{path['c'][1]:+z.2f}".replace("-", "−") in text


def test_each_spectrum_is_the_squared_transform_of_the_response(lecture):
    for g, figure, text in lecture.sliders["fig-cattle-spectrum"]:
        path = solve(replace(lecture.model, g=g, h=0))
        for name in "xy":
            drawn = line(figure.axes[0], lecture.words[name])
            waves = np.exp(-2j * np.pi * np.outer(drawn.index, path.index))
            power = abs(waves @ path[name].to_numpy() / path["x"][1]) ** 2
            assert drawn.to_numpy() == approx(power, rel=0.01, abs=1e-4)
        years = 2 * np.pi / np.angle(np.roots([1, -0.9, 0, -g])).max()
        assert line(figure.axes[0], "echo").index[0] == approx(1 / years)
        assert 3 < years < 4 and f"{years:.2f}" in text


def test_the_census_hides_the_peak(lecture):
    (ax,) = lecture.figures["fig-cattle-spectrum"].axes
    x, y = (line(ax, lecture.words[name]) for name in "xy")
    assert 1 / x.index.to_numpy()[signal.find_peaks(x)[0]] == approx([3.43], abs=0.01)
    assert not signal.find_peaks(y)[0].size
    assert 1 / y.idxmin() == approx(3, abs=0.1)
    lengths = [float(label.get_text()) for label in ax.get_xticklabels()]
    assert ax.get_xticks() == approx(1 / np.array(lengths))


def test_at_a_low_birth_rate_even_the_breeding_stock_has_no_peak(lecture):
    lowest = lecture.sliders["fig-cattle-spectrum"][0]
    spectrum = line(lowest.figure.axes[0], lecture.words["x"])
    x = solve(replace(lecture.model, g=lowest.value))["x"]
    gain = abs(np.fft.rfft(x, 1000))  # of the response, and so of the shocks
    assert not signal.find_peaks(spectrum)[0].size and (np.diff(gain) < 0).all()


def test_the_responses_to_both_costs_follow_the_printed_slaughter_rule(lecture):
    m, phi1, phi2, lam1 = lecture.model, lecture.phi1, lecture.phi2, lecture.lam1
    b = m.beta * 0.7
    kappa = (1 + m.g * (m.gamma0 * b + m.gamma1 * b**2)) / abs(1 - b * phi2) ** 2
    axes = lecture.figures["fig-cattle-costs"].axes
    for column, shock, term in (0, "h", lam1 * kappa), (1, "m", 0.7 - lam1):
        for row, name in (0, "c"), (0, "x"), (2, "p"):
            same(line(axes[row + column], lecture.words[name]), solve(m, shock)[name])
        assert solve(m, shock, 0.7)["x"][1] == approx(-m.a1 * term / (phi1 - 0.7))


def test_rising_costs_put_the_echo_into_the_price_but_make_no_long_cycle(lecture):
    flat, rising = lecture.figures["fig-cattle-pasture"].axes[0].lines[1:]
    for drawn, psi, peaks in (flat, 0, [1]), (rising, 2, [1, 4, 7, 11]):
        price = solve(lecture.model, rho=0, psi=psi)["p"].loc[:12]
        assert drawn.get_ydata() == approx(price.to_numpy(), abs=1e-6)
        assert signal.find_peaks(price)[0].tolist() == peaks
    mild = lecture.crowded(lecture.model.h / lecture.steady.x).pct_change().loc[2:]
    assert mild.max() < 0 and np.ptp(mild) > 0.05
    for psi in 0.01, 1, 100:
        x = solve(lecture.model, rho=0, psi=psi)["x"].to_numpy()
        lags = np.linalg.solve([x[3:0:-1], x[4:1:-1], x[5:2:-1]], x[4:7])
        assert 3 < 2 * np.pi / np.angle(np.roots([1, *-lags])).max() < 4


def test_dle_agrees_with_the_pencil_but_for_a_trace(lecture):
    by_dle, by_hand = np.transpose([*lecture.comparison.values()])
    first = [solve(lecture.model, shock)["c"][1] for shock in "hmd"]
    assert by_hand == approx([297.217, 0.809, 3.368, *first], abs=5e-4)
    assert by_dle == approx(by_hand, rel=1e-4)


def test_half_the_costs_give_the_online_lectures_price(lecture):
    assert replace(lecture.model, h=25, m=50).steady_state().p == approx(
        148.61, abs=0.01
    )


def test_a_less_fertile_herd_reverses_the_response(lecture):
    for g, (root, _, response) in lecture.fertility.items():
        path = solve(replace(lecture.model, g=g), rho=0.85)
        assert (root, response) == approx((path["p"][2] / path["p"][1], path["c"][1]))
        assert (response > 0) == (g == 0.5)


def test_dear_feed_makes_beef_cheap_for_three_years(lecture):
    price = solve(lecture.model, "h", 1)["p"]
    assert lecture.rise == approx(price[100]) and price[3] > -0.01
    assert lecture.cheap_years == (price < 0).sum() == 3


def test_only_the_price_tells_demand_from_cost(lecture):
    demand, cost = lecture.twins.values()
    same(cost["c"], demand["c"])
    assert demand["p"][1] > 0 > cost["p"][1]


def test_the_market_does_not_wait_for_the_lost_calves(lecture):
    pencil, *years = lecture.winter.values()
    assert pencil == approx(years[0]) and years[0][1] > years[1][1] > years[2][1] > 0


def test_forgetful_ranchers_move_the_echo_into_the_price(lecture):
    glut = lecture.glut
    assert glut["x"].pct_change().loc[2:].to_numpy() == approx(lecture.lam1 - 1)
    assert glut["p"].loc[2:].idxmax() == 4 and (glut["gain"].loc[2:3] > 0.5).all()
    assert glut["gain"].loc[4:20].to_numpy() == approx(0, abs=1e-12)


def test_peaks_can_be_counted_without_a_cycle(lecture):
    model, us = np.reshape(list(lecture.spacing.values()), (2, 3, 2))
    assert model[1, 0] == approx(us[1, 0], abs=2.5)
    assert (us[:, 1] < model[:, 1]).all() and np.ptp(us[:, 0]) < np.ptp(model[:, 0]) / 3


def test_the_echo_lasts_about_a_generation(lecture):
    for N, (root, years, modulus) in lecture.slower.items():
        for phi in 1 / (0.909 * root), modulus * np.exp(2j * np.pi / years):
            assert phi**N - 0.9 * phi ** (N - 1) == approx(0.85)
        assert 1 <= years / N < 1.2
