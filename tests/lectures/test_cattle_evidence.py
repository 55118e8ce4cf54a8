"""What the cattle lecture says of the data, the placebo and short-sighted ranchers."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from cattle_market import line, same, solve
from pytest import approx
from reading import read

from lib import data

# Our herd's four coefficients, from a separate least-squares program.
OURS = [0.9252, -0.3336, 0.8242, -0.6657]


@pytest.fixture(scope="module")
def lecture():
    return read("cattle_cycles")


def exact_memory(response):
    """The autocorrelations of growth in a series that has this impulse response."""
    growth = np.diff(response)
    products = np.correlate(growth, growth, "full")[len(growth) - 1 :]
    return pd.Series(products[:21] / products[0])


def test_table_2_is_replicated(lecture):
    table = lecture.table2.iloc[:4]
    assert table["theory"].tolist() == approx([0.95, -0.46, 0.66, -0.30], abs=0.005)
    assert table["theirs"].tolist() == [0.96, -0.35, 0.91, -0.69]
    assert table["ours"].tolist() == approx(OURS, abs=1e-4)
    assert table["s.e."].tolist() == approx([0.07, 0.08, 0.08, 0.08], abs=0.005)
    # The paper prints 3.05 for the theory, which its roots -0.23 ± 0.76i do not give.
    cycles = [2 * np.pi / np.angle(-0.23 + 0.76j), 3.16, 3.14]
    assert lecture.table2.iloc[4, :3].tolist() == approx(cycles, abs=0.005)


def test_imputing_inverts_the_census(lecture):
    path = lecture.paper.simulate(60, seed=1)
    same(lecture.impute(path["y"]), path["x"])


def test_the_placebo_has_no_echo_until_it_is_imputed(lecture):
    b = lecture.fit(lecture.herd, lags=2).params
    assert b == approx([1.71, -0.80], abs=0.005) and lecture.short_cycle(b).years > 15
    raw = [lecture.fit(lecture.made_up[k]).params for k in range(200)]
    assert np.mean(raw, axis=0) == approx([*b, 0, 0], abs=0.06)
    both_brackets = -np.convolve([1, *-b], [1, 0.85, 0.85])[1:]
    assert np.mean(lecture.trials["placebo"], axis=0) == approx(both_brackets, abs=0.04)
    assert lecture.echoes["placebo"][1] == approx(3.07, abs=0.02)
    assert lecture.echoes["model"][1] == approx(3.37, abs=0.05)


def test_the_us_echo_is_shorter_than_the_models_herds_give(lecture):
    assert lecture.table2.loc["cycle, years", "ours"] < lecture.echoes["model"][0]


def test_the_bars_hold_nine_herds_in_ten_and_favour_the_placebo(lecture):
    (ax,) = lecture.figures["fig-cattle-placebo"].axes
    estimates = np.array([line(ax, "theirs"), line(ax, "ours")])
    assert estimates == approx(np.array([[0.96, -0.35, 0.91, -0.69], OURS]), abs=1e-4)
    for bars, name in zip(ax.containers, ("model", "placebo"), strict=True):
        low, high = np.transpose([bar.get_bbox().intervaly for bar in bars])
        herds = np.array(lecture.trials[bars.get_label()])
        assert ((low < herds) & (herds < high)).mean(axis=0) == approx(0.9, abs=0.002)
        inside = (low < estimates) & (estimates < high)
        assert inside[:, 3].tolist() == [name == "placebo"] * 2


def test_the_two_sides_of_the_papers_second_column_all_but_cancel(lecture):
    left, right, *theory = lecture.sides.values()
    printed = -0.42 + 0.89j
    assert left.tolist() == approx([3.12, abs(printed)], abs=0.01)
    assert right.tolist() == approx([3.03, 0.99**0.5], abs=0.005)
    assert np.ravel(theory) == approx([3.37, 0.79, 3.07, 0.85**0.5], abs=0.005)


def likelihood_ratio(lecture, count):
    """How much better an ARMA(4, 2) fits a detrended head count than an AR(2)."""
    deviations = lecture.fit(count).model.endog
    theory = [*lecture.table2["theory"].iloc[:4], 0.85, 0.85]
    starts = {(4, 0, 2): theory, (2, 0, 0): lecture.fit(count, lags=2).params}
    longer, shorter = (
        sm.tsa.SARIMAX(deviations, order=order, concentrate_scale=True)
        .fit(start, maxiter=200, disp=False, cov_type="none")
        .llf
        for order, start in starts.items()
    )
    return 2 * (longer - shorter)


def test_the_longer_equation_helps_the_models_herds_but_not_the_us_or_a_placebo(
    lecture,
):
    us = likelihood_ratio(lecture, lecture.herd)
    model, placebo = (
        herds.iloc[:, :8].apply(lambda count: likelihood_ratio(lecture, count))
        for herds in (lecture.simulated, lecture.made_up)
    )
    # A separate program found about 6, and 14 to 39 for nine model herds in ten.
    assert us == approx(6, abs=0.5) and 14 < model.median() < 39
    assert placebo.quantile(0.25) < us < placebo.quantile(0.75) < model.min()


def test_the_data_leave_the_band_at_the_long_cycle(lecture):
    (ax,) = lecture.figures["fig-cattle-evidence"].axes
    median, us = (pd.Series(drawn.get_ydata()) for drawn in ax.lines[1:])
    same(median, exact_memory(solve(lecture.paper)["y"]), atol=0.03)
    assert us[[1, 5, 11]].tolist() == approx([0.76, -0.31, 0.24], abs=0.005)
    corners = ax.collections[0].get_paths()[0].vertices
    band = pd.Series(corners[:, 1]).groupby(corners[:, 0]).agg(["min", "max"])
    assert us[5] < band["min"][5] and us[11] > band["max"][11]
    assert lecture.model_memory.loc[5].between(*band.loc[5]).mean() == 0.9


def test_growth_is_as_persistent_as_the_datas_only_if_shocks_are_more_so(lecture):
    us = np.log(data.us_cattle()).diff().autocorr()
    assert lecture.model_memory.loc[1].max() < lecture.us_memory[1]
    at_papers, at_more = (
        exact_memory(solve(lecture.paper, rho=rho)["y"])[1] for rho in (0.6, 0.9)
    )
    assert lecture.middle[1] == approx(at_papers, abs=0.02)
    assert at_more == approx(us, abs=0.04) and at_papers < us - 0.15
    # Independent shocks add their variances, and so their autocovariances.
    demand, cost = solve(lecture.paper)["y"], solve(lecture.paper, "h", 0.9)["y"]
    variances = [np.sum(np.diff(y) ** 2) for y in (15 * demand, 10 * cost)]
    both = np.average([at_papers, exact_memory(cost)[1]], weights=variances)
    assert both == approx(us, abs=0.01)


def test_the_rebound_is_rare_at_any_persistence_but_less_so_on_the_papers_years(
    lecture,
):
    (rebound, whole), (_, papers) = lecture.rebounds.values()
    assert rebound == approx(0.24 + 0.32, abs=0.005)
    # 2.7% and 10% in 5,000 histories from a separate program, give or take 3 s.e.
    assert float(whole[:-1]) == approx(2.7, abs=1.3)
    assert float(papers[:-1]) == approx(10, abs=2.4)
    for rho in 0, 0.3, 0.9:
        run = replace(lecture.paper, rho_d=rho).simulate(160 * 300, seed=1).loc[1:, "y"]
        curves = lecture.memory(pd.DataFrame(run.to_numpy().reshape(300, -1).T))
        assert ((curves - curves.cummin()).max() >= rebound).mean() < 0.1


def test_counted_cows_are_smoother_than_the_imputed_stock_or_the_models(lecture):
    imputed, counted = (line(ax, "x") for ax in lecture.figures["fig-cattle-cows"].axes)
    same(counted, 100 * np.log(data.us_beef_cows()).diff())
    assert imputed.autocorr(3) > 0.5 > 0 > imputed.autocorr(1)
    assert lecture.memory(lecture.cows)[1] == approx(counted.autocorr(), abs=0.01)
    exact = [exact_memory(solve(lecture.paper, rho=r)["x"])[1] for r in (0.6, 0.9, 1)]
    assert lecture.smoothness.mean() == approx(exact[0], abs=0.02)
    assert exact[0] < min(exact[1:]) and max(exact) < 0.3 < 0.6 < counted.autocorr()


def test_the_cows_have_the_echo_only_with_more_lags_and_perhaps_by_chance(lecture):
    assert lecture.cow_cycles[4].years > 10
    for lags in 5, 6:
        assert lecture.cow_cycles[lags].years < 3
        assert lecture.cow_cycles[lags].modulus < 0.6
    assert lecture.cow_cycles[7].tolist() == approx([3.18, 0.79], abs=0.005)
    assert lecture.cow_cycles[8].tolist() == approx([3.14, 0.81], abs=0.005)
    # Of 2,000 placebos drawn apart, 6.8% had it. The standard error of 500 is 1.1%.
    assert lecture.by_chance == approx(0.068, abs=0.03)
    assert lecture.when_true == approx(0.5, abs=0.1)  # 2 s.e. for 100 herds


def test_imputing_hands_back_whatever_lag_it_assumes(lecture):
    us, model, theory, bracket = np.transpose([*lecture.found.values()])
    assert us == approx([2.00, 3.14, 4.05, 5.23], abs=0.005)  # a separate program's
    assert bracket == approx(us, abs=0.12) and model == approx([2, 3, 4, 5], abs=0.4)
    assert theory == approx([2.00, 3.37, 4.66, 5.92], abs=0.005)
    nearer_the_bracket = abs([us, model] - bracket) < abs([us, model] - theory)
    assert nearer_the_bracket[:, 1:].tolist() == [[True] * 3, [False, True, True]]
    for N in lecture.found:
        x = lecture.impute_with(N, lecture.herd)
        young = 0.85 * x.shift().rolling(N - 1).sum()
        same((x + young).dropna(), lecture.herd)


def test_each_short_sighted_frame_solves_its_euler_equation(lecture):
    for n, figure, _ in lecture.sliders["fig-cattle-naive"]:
        top, bottom = figure.axes
        count = solve(lecture.model, n=n)["y"]
        same(line(top, "y"), count)
        same(line(bottom, "model"), exact_memory(count), atol=0.03)
        same(line(bottom, "US herd"), lecture.us_memory)
    assert lecture.fates[0.2] == approx((0.625, np.inf), abs=5e-4)
    assert lecture.fates[0.5] == approx((0.896, 11.6), rel=0.003)
