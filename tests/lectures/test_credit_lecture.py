"""What the credit lecture teaches at its baseline, and what its figures draw.

Page numbers are those of Kiyotaki and Moore (1997), unless marked 1995.
"""

import re

import numpy as np
import pandas as pd
import pytest
import statsmodels.formula.api as smf
from farmers import follow_farmers
from pytest import approx
from reading import axis_labels, read
from scipy import optimize, signal, stats

from lib import CreditCycles, data

PAPER = CreditCycles(R=1.01, lam=0.975, pi=0.1, phi=20, a=1, eta=0.1)

AXES = {
    "housing": [("year", "real")],
    "response": [("quarter", "%")],
    "land": [("farmers", "fruit")],
    "phase": [("land", "debt")],
    "pi": [("quarter", "%")],
    "leads": [("score", "")],
    "output": [("quarter", "output")],
    "shoot": [("quarter", "price")],
    "asymmetry": [("quarter", "land")],
    "miss": [("harvest", "price")],
    "news": [("quarter", "land")],
}


@pytest.fixture(scope="module")
def page():
    return read("credit_cycles")


def axes_of(page, name):
    return page.figures[f"fig-credit-{name}"].axes[0]


def drawn(ax, word):
    """The one line whose label has this word, as a Series."""
    (line,) = [line for line in ax.lines if word in line.get_label()]
    return pd.Series(line.get_ydata(), line.get_xdata())


def plain_score(prices, debt, h=4):
    """The lead score of two series of logs, with neither pandas nor statsmodels."""
    q, B = (x[h:] - x[:-h] for x in map(np.asarray, (prices, debt)))
    lags = np.c_[q[: -2 * h], q[2 * h :], np.ones(len(q) - 2 * h)]
    earlier, later, _ = np.linalg.lstsq(lags, B[h:-h], rcond=None)[0]
    return (earlier - later) * q.std() / B.std()


def test_each_axis_names_its_variable(page):
    found = {name: axis_labels(figure) for name, figure in page.figures.items()}
    found = {name.removeprefix("fig-credit-"): v for name, v in found.items() if v}
    assert found.keys() == AXES.keys()
    for name, panels in found.items():
        for (x, y), (x_word, y_word) in zip(panels, AXES[name], strict=True):
            assert x_word in x and y_word in y, name


def test_us_house_prices_peaked_before_debt_and_are_drawn_in_real_terms(page):
    assert page.top.astype(str).tolist() == ["2006Q4", "2008Q1"]
    raw = data.us_housing()
    for word, name in ("price", "house_price"), ("debt", "mortgage_debt"):
        real = raw[name] / raw["deflator"]
        line = drawn(axes_of(page, "housing"), word)
        assert line.to_numpy() == approx(100 * real.to_numpy() / real["2000Q1"])


def test_the_response_is_the_papers(page):
    """Pages 237-238."""
    assert page.impact.round(2).to_dict() == {"q": 0.37, "K": 0.10, "B": 0.13}
    assert page.period == approx(40, abs=3)
    ax = axes_of(page, "response")
    for word, peak in ("price", (1, 0.37)), ("' land", (7, 0.37)), ("debt", (8, 0.55)):
        line = drawn(ax, word)
        assert (line.idxmax(), round(line.max(), 2)) == peak and line[25] < 0


def test_the_graph_has_the_arrows_of_the_equations(page):
    ax = axes_of(page, "graph")
    nodes = {t.get_text()[0]: t.get_position() for t in ax.texts if t.get_text()}

    def nearest(point):
        return min(nodes, key=lambda name: np.hypot(*np.subtract(nodes[name], point)))

    arrows = {nearest(t.xyann) + nearest(t.xy) for t in ax.texts if not t.get_text()}
    worth, land, debt = {"aN", "qN", "KN", "BN"}, {"NK", "KK"}, {"aB", "qB", "KB", "BB"}
    assert arrows == worth | land | debt | {"Kq", "qq"}


def test_the_lost_output_lies_between_the_two_yields(page):
    """Figure 2, page 223."""
    ax = axes_of(page, "land")
    farmers, gatherers = (line.get_xydata().T for line in ax.lines[:2])
    held, best = ax.get_xticks()[1:3]
    level, low = np.interp(held, *farmers), np.interp(held, *gatherers)
    assert low < level == approx(np.interp(best, *gatherers))
    assert ax.get_yticks() == approx([low, level])
    corners = np.unique(ax.collections[2].get_paths()[0].vertices.round(9), axis=0)
    assert corners == approx(np.array([(held, low), (held, level), (best, level)]))


def test_the_down_payment_is_mostly_trees_and_land_exceeds_net_worth(page):
    """At rest u = q (1 - 1/R), and planters' down payments are their net worth."""
    (q,), (u,), (K,), _, (N,) = page.at_rest.values()
    assert u == approx(q * (1 - 1 / 1.01)) and u < 0.03 * 20
    assert 0.1 * N == approx((1 - 0.9 * 0.975) * K * (20 + u)) and q * K > 2 * N


def test_the_dynamic_multiplier_holds_only_for_tiny_shocks(page):
    """The basic model with R = 1.01 and eta = 0.1, solved backwards from land."""

    def cause(land):
        """The harvest and price jump that go with this proportional rise in land."""
        path = [land]
        for _ in range(30):  # (1 + 10 K) (1 + K) = 1 + last period's K
            path.append(2 * path[-1] / (11 + np.sqrt(121 + 40 * path[-1])))
        price = 10 / 101 * np.polyval(path[::-1], 1 / 1.01)
        return 11 * land + 10 * land**2 - 101 * price, price

    static, dynamic, exact = np.array(list(page.multipliers.values()))
    harvest, price = cause(1e-10)
    assert dynamic == approx(np.array([price, 1e-10]) / harvest, rel=1e-6)
    assert static == approx([dynamic[0] / 101, 1])

    price, land = exact / 100
    assert cause(land) == approx((0.01, price)) and 3 < exact[0] / static[0] < 4
    assert 0.9 < 10 * land**2 / 0.01 < 1  # the product that linearising drops

    worst = min(cause(land)[0] for land in np.linspace(-0.002, 0, 201))
    assert page.brink == approx(worst, rel=1e-3) and -3e-6 < worst < -2.5e-6
    assert float(*page.shortfalls["R = 1.01, η = 0.1"]) == approx(
        -100 * worst, rel=0.02
    )


def test_a_bad_harvest_in_the_basic_model(page):
    """With R = 1.1 and eta = 4 the linear falls are 0.25% and 3%, and fade by 0.8."""
    q, K = page.bust.loc[1:4, ["q", "K"]].to_numpy().T
    assert (q[0], K[0]) == approx((-0.265, -3.15), rel=1e-3)
    assert [*(q[1:] / q[:-1]), *(K[1:] / K[:-1])] == approx([0.8] * 6, abs=0.005)


def test_debt_preys_on_land(page):
    spiral = axes_of(page, "phase").lines[2].get_xydata()  # from t = 1
    assert spiral[0] == approx([0.10, 0.13 - 0.10 - 0.37], abs=0.005)
    assert (np.diff(np.unwrap(np.angle(spiral @ [1, 1j]))) > 0).all()  # anticlockwise
    assert page.back == 22 and spiral[20, 0] > 0 > spiral[21, 0] and spiral[21, 1] > 0
    q, _, B = page.response.loc[page.back]
    assert q < -0.05 < B < 0


def test_more_chances_to_plant_remove_the_undershoot_and_then_the_hump(page):
    frames = page.sliders["fig-credit-pi"]
    land = {p: drawn(figure.axes[0], "' land") for p, figure, _ in frames}
    assert land[0.1].min() < -0.05 and land[0.5].min() >= 0
    assert land[0.5].idxmax() > 1 == land[1].idxmax()


def test_the_first_farmer_reaches_his_limit_at_the_worst_harvest(page):
    harvests, jumps, bounds = np.transpose(list(page.limits.values()))
    assert harvests == approx([-1.749, -8.417, -0.283], abs=1e-3)
    assert (bounds < -1).all() and (jumps > -1).all()
    windfall = (harvests[0] + jumps[0] * PAPER.steady_state().q) / 100
    assert follow_farmers(PAPER, 0.999 * windfall).sales == []
    assert follow_farmers(PAPER, 1.001 * windfall).sales == [(1, 1)]


def test_a_far_smaller_lasting_shock_reaches_the_limit_with_no_greater_fall():
    (q, K, B), a = PAPER.steady_state(), 1 - 0.00018

    def last_change(price):
        state = K, B, price
        for _ in range(500):
            before, state = state, PAPER.step(*state, a)
        return state[2] - before[2]

    price = optimize.newton(last_change, q)
    assert price / q - 1 == approx(-0.0086, abs=1e-4)
    assert PAPER.slack(q, price, PAPER.step(K, B, price, a)[2], a) == approx(
        0, abs=0.01
    )


def test_the_lead_score_finds_a_lead_only_where_there_is_one(page):
    prices = page.us["q"]
    ahead, _ = page.lead_score(page.us.assign(B=prices.shift(4)))
    behind, _ = page.lead_score(page.us.assign(B=prices.shift(-4)))
    assert (ahead, behind) == approx((1, -1), abs=0.02)
    full, basic, trailing, us = (score / error for score, error in page.scores.values())
    assert abs(basic) < 1 and min(full, trailing, us) > 3
    bars = axes_of(page, "leads").collections
    for (score, error), bar in zip(page.scores.values(), bars, strict=True):
        assert bar.get_segments()[0][:, 0] == approx(score + np.array([-2, 2]) * error)


def test_the_us_lead_is_fragile(page):
    assert abs(np.median(page.lucky)) < 0.1  # unrelated series have no order
    assert 0.05 < page.as_high < 0.2
    assert 0.2 < page.stray < 0.35 and page.lucky.std() > 1.5 * np.median(page.errors)
    raw = data.us_housing()
    logs = np.log(raw[["house_price", "mortgage_debt"]].div(raw["deflator"], axis=0))
    logs.columns = "q", "B"
    for end in "1999", "2025":
        score, error = page.lead_score(logs.loc[:end])
        assert 0 < score < 2 * error

    # b1 earlier + b2 later = (b1 - b2) (earlier - later)/2 + (b1 + b2) (their mean)
    q, B = (logs.loc[:"2019", v].diff(4) for v in "qB")
    table = pd.DataFrame({"B": B / B.std(), "x": q.shift(4), "y": q.shift(-4)})
    table[["x", "y"]] /= 2 * q.std()
    regression = smf.ols("B ~ I(x - y) + I(x + y)", table)
    fit = regression.fit(cov_type="HAC", cov_kwds={"maxlags": 12})
    assert page.scores["US housing"] == approx((fit.params.iloc[1], fit.bse.iloc[1]))


def test_a_history_is_in_logs(page):
    """If a harvest moves debt by 1% for one quarter, its log moves by 0.01."""
    logs = page.history(pd.DataFrame({"q": [2.0], "B": [1.0]}))
    assert logs.std().tolist() == approx([0.02, 0.01], rel=0.15)


def test_houses_fell_further_than_the_models_largest_boom(page):
    assert np.ravel(list(page.falls.values())).round().tolist() == [9, 26]


def test_output_is_the_papers(page):
    """Page 238, and page 43 of 1995."""
    assert np.round(list(page.sums.values()), 2).tolist() == [
        [1.79, -0.35],
        [1.97, -0.57],
    ]
    line = drawn(axes_of(page, "output"), "Y")
    assert (line.index[0], line.idxmax(), round(line.max(), 3)) == (2, 8, 0.141)


def test_only_the_true_jump_comes_home(page):
    for aim, figure, _ in page.sliders["fig-credit-shoot"]:
        price = drawn(figure.axes[0], "q")
        assert price[1] == approx(aim * 0.36931, abs=1e-5)
        assert np.sign(round(price[400], 6)) == np.sign(aim - 1)
    errors = [abs(page.aims[T][0] - 0.36931) for T in (50, 100, 400)]
    assert errors[0] > 0.05 and 1e-5 < errors[1] < 1e-3 and errors[2] < 1e-5


def test_each_friction_trades_impact_for_persistence(page):
    """Page 238. The rows lower and raise pi, and then raise and lower phi."""
    paper, *others = np.array(list(page.frictions.values()))
    assert np.sign(others - paper).tolist() == [[-1, 1, 1], [1, -1, -1]] * 2


def test_busts_are_bigger_than_booms(page):
    lines = axes_of(page, "asymmetry").lines[1:]
    boom, up, bust, down = (line.get_ydata()[7] for line in lines)
    assert bust < down < 0 < boom < up == approx(-down)
    assert page.linear[1] / 1.5 == approx(0.11, abs=0.005)  # page 43 of 1995


def test_the_curve_of_solutions_turns_back(page):
    marks = [line.get_xydata()[0] for line in axes_of(page, "miss").lines[-3:]]
    expected = [(-1.749, -0.837), (-3.137, -2.52), (0, -5.086)]
    assert np.array(marks) == approx(np.array(expected), abs=0.01)
    assert page.solution(-0.3) == approx(follow_farmers(PAPER, -0.3)[:2])


def test_with_forced_sales_it_turns_back_at_once_and_has_a_smaller_slump():
    free, forced, slump = (follow_farmers(PAPER, x) for x in (-0.479, -0.48, -0.49))
    assert not free.sales and forced.sales
    assert free.harvest < forced.harvest < 0 < slump.harvest and slump.jump > -1


def test_leverage_is_the_working_papers(page):
    """Page 42 of 1995."""
    (planter,), (everyone,), _ = page.gearing.values()
    assert (round(planter), round(everyone)) == (73, 67)


def test_debt_relief_is_a_harvest_and_indexing_removes_its_gain(page):
    q, K, B = PAPER.steady_state()
    relieved = PAPER.step(K, B * (1 - 1e-4), q, 1)
    assert relieved == approx(PAPER.step(K, B, q, 1 + page.like_harvest), rel=1e-12)
    pencil, code = page.factors
    assert pencil == approx(code, rel=1e-4) and code > 20
    assert 1 + page.relief[2] == approx(pencil, rel=0.05)


def test_the_cycle_shortens_then_lengthens_then_vanishes(page):
    periods = [period for period, _ in page.rungs.values()]
    assert np.sign(np.diff(periods)).tolist() == [-1, -1, 1, 1, 1]
    assert periods[-1] == np.inf and page.turns_real == approx(0.481, abs=5e-4)


def test_cautious_lenders_soften_the_blow_but_lengthen_the_cycle(page):
    price, jump, period = np.transpose(list(page.lenders.values()))
    assert (np.diff([price, -jump, period]) > 0).all()
    # At rest, N/K = q - 30 and N/K = sP/π, where P = φ + (1 - m/R) q.
    m = np.array(list(page.lenders))
    assert price == approx((30 + 1.225 * 20) / (1 - 1.225 * (1 - m / 1.01)))


def test_the_boom_does_not_wait_for_the_harvest(page):
    now, later = (drawn(axes_of(page, "news"), f"t = {t}") for t in (1, 9))
    assert now.to_numpy() == approx(page.response.loc[:50, "K"].to_numpy(), abs=1e-7)
    assert later.idxmax() < 9 and 0.85 < later.max() / now.max() < 1


def test_spillovers_are_the_papers(page):
    """Equation (35), with epsilon = 0, R = 1.01 and eta = 0.1."""
    common = 1 / (2 * 0.01 * 1.1)
    assert page.sectors["first"] == approx([1 + common] * 2, abs=0.02)
    assert page.sectors["second"] == approx([common] * 2, abs=0.02)


def test_the_lead_depends_on_the_sample_and_consumption_has_one_too(page):
    q, B = page.us["q"], page.us["B"]
    horizons = [plain_score(q, B, h) for h in (1, 2, 4, 8, 12)]
    spans = list(map(plain_score, np.split(q.values, 3), np.split(B.values, 3)))
    spending = plain_score(np.log(data.us_quarterly().loc["1975":"2019", "C"]), B)
    found = [score for score, _ in page.trials.values()]
    assert found == approx([*horizons, *spans, spending])

    usual = horizons[2]
    assert horizons[0] < usual / 2 and horizons[1:] == approx([usual] * 4, abs=0.07)
    assert spans[0] < usual / 2 and spans[2] > 2 * max(spans[:2]) and spending > usual


def test_debt_as_persistent_as_the_us_matches_its_lead_less_often(page):
    q, B = page.us["q"], page.us["B"]
    rho = np.corrcoef(np.diff(B)[1:], np.diff(B)[:-1])[0, 1]
    growth = np.diff(page.rivals)
    assert np.corrcoef(growth[:, 1:].flat, growth[:, :-1].flat)[0, 1] == approx(
        rho, abs=0.01
    )
    shocks = np.random.default_rng(1).standard_normal((2000, 100 + len(q)))
    debts = signal.lfilter([1], [1, -rho], shocks)[:, 100:].cumsum(axis=1)
    usual = plain_score(q, B)
    share = np.mean([plain_score(q, debt) >= usual for debt in debts])
    assert 0.04 < share < 0.08
    as_high = page.rival_scores >= usual  # of so few that their share is only near ours
    assert stats.binomtest(as_high.sum(), len(as_high), share).pvalue > 0.01
    assert as_high.mean() < page.as_high


def test_the_sources_print_the_steady_state_of_dyevres_notebook(page):
    shown = re.findall(r"\d+\.\d+", page.output("theirs ="))
    assert shown == [f"{6.008519168:.4f}", f"{300.425958406:.2f}", "0.40"]
