"""The flexible accelerator, and what the Hicks lecture finds in US data with it."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from reading import read

from lib import data


@pytest.fixture(scope="module")
def lecture():
    return read("hicks")


def closing_the_gap(beta, mu, periods, c1=0.75, push=0.2):
    """Output's gap after one push to investment, keeping track of capital itself."""
    y, K = [push], push - push / mu  # the push adds push / mu to what firms want
    for _ in range(periods):
        I = mu * (beta * y[-1] - K)
        y, K = [*y, c1 * y[-1] + I], K + I
    return np.array(y)


def values(texts):
    """The estimates in such texts as "−0.10 (0.02)", without their errors."""
    return [float(text.split()[0].replace("−", "-")) for text in texts]


def test_us_investment_falls_in_every_recession(lecture):
    us, ax = data.us_quarterly(), lecture.figures["fig-hicks-us"].axes[0]
    for line, level in zip(ax.lines[1:], us[["I", "C"]].to_numpy().T, strict=True):
        assert line.get_ydata() == approx(100 * np.log(level[4:] / level[:-4]))
    slump = us["recession_months"] > 0
    assert lecture.growth["I"][slump].groupby((~slump).cumsum()).min().max() < 0


def test_the_differenced_equation_is_that_of_firms_closing_a_gap(lecture):
    _, *lines = lecture.figures["fig-hicks-flexible"].axes[0].lines
    for line, beta in zip(lines, (2, 3.5), strict=True):
        assert line.get_ydata()[2:] - 40 == approx(closing_the_gap(beta, 0.1, 100))
        assert float(line.get_label().split()[-1]) == beta


def test_slow_adjustment_calms_an_accelerator_that_would_explode(lecture):
    instant, slow = closing_the_gap(2, 1, 100), lecture.waves[0.2]["Y"] - 40
    assert abs(instant[-20:]).max() > 1000 and abs(slow[-20:]).max() < 0.01


@pytest.mark.parametrize(("c1", "mu"), [(0.75, 0.1), (0.5, 0.3)])
def test_the_threshold_divides_dying_waves_from_growing_ones(lecture, c1, mu):
    for margin in 0.98, 1.02:
        beta = margin * (1 - c1 * (1 - mu)) / mu
        y = closing_the_gap(beta, mu, 1000, c1)
        modulus = abs(lecture.Slow(c1=c1, mu=mu, beta=beta).eigenvalues()[0])
        assert (np.ptp(y[-100:]) > np.ptp(y[:100])) == (margin > 1) == (modulus > 1)


def test_the_regression_tells_the_known_economies_apart(lecture):
    tables = [lecture.scaled(run) for run in lecture.known.values()]
    found = np.array([lecture.regress(t).params[["dY", "I_1"]] for t in tables])
    assert found[:2] == approx(np.array([[0, 0.9], [0.2, 0.9]]), abs=0.02)
    assert 0.7 < found[2, 0] < 1.25 and found[2, 1] < 0.3
    # With I an AR(1) and Y = c1 Y(-1) + I, the shortcut's slope is rho (1 + c1) / 2.
    shortcut = lecture.report(tables[0])[-1].split()[0]
    assert float(shortcut) == approx(0.9 * 1.75 / 2, abs=0.06)


def test_each_second_lag_unmasks_one_impostor_and_misses_the_other(lecture):
    placebo, instant, flexible, _ = map(values, lecture.second_lags.values())
    # With shocks of persistence p, take p times last period's equation from this one's.
    # The placebo's investment then has -p rho on its second lag, and the instant
    # accelerator's has -p b on the second lag of growth.
    assert placebo[1:] == approx([-0.5 * 0.9, 0], abs=0.03) and placebo[0] > 0.05
    assert instant[1:] == approx([0, -0.95 * 0.3], abs=0.03)
    assert flexible == approx([0.2, 0, 0], abs=0.03)
    _, disguised, _, us = (
        lecture.regress(table).params[["dY", "I_1"]].tolist()
        for table in lecture.suspects.values()
    )
    assert disguised == approx(us, abs=0.04)


def test_the_us_accelerator_survives_either_second_lag(lecture):
    *_, us = lecture.second_lags.values()
    assert us[1:] == ("0.03 (0.09)", "0.09 (0.04)")  # computed apart from the book
    for term in "I_1", "dY":
        b = lecture.second_lag(lecture.quarters, term).params["dY"]
        assert b == approx(0.21, abs=0.03)


def test_the_us_estimates_match_those_computed_apart_from_the_book(lecture):
    assert lecture.report(lecture.quarters)[:2] == ["0.21 (0.05)", "0.90 (0.02)"]
    *us, baseline = values(text for (text,) in lecture.products.values())
    assert us == approx([0.21 + 0.9 * 0.75, 0.79, 1.04], abs=0.01) and baseline < 1
    b = [fit.params["dY"] for fit in lecture.fits.values()]
    assert b == approx([0.23, 0.16, 0.01, 0.21, 0.19, 0.21, 0.34, 0.11, 0.21], abs=0.01)


def test_the_scatter_has_the_regressions_slope_and_the_thresholds(lecture):
    lines = lecture.figures["fig-hicks-accelerator"].axes[0].lines
    slopes = [np.polyfit(*line.get_data(), 1)[0] for line in lines]
    assert slopes == approx([0.21, 0.21, 1 - 0.75 * 0.9], abs=0.002)


def test_a_ceiling_hides_a_slow_explosion_from_the_regression(lecture):
    outcomes = [found.outcome for found in lecture.slow.values()]
    assert outcomes == ["comes to rest", "cycles", "cycles"]
    # Yule and Walker's formula gives the product of the roots from autocorrelations.
    r1, r2 = (lecture.recorded["Y"].autocorr(lag) for lag in (1, 2))
    found = float(lecture.output("recorded =").split()[0])
    assert found == approx((r1**2 - r2) / (1 - r1**2), abs=0.01) and found < 1


@pytest.mark.parametrize(("c1", "like_the_us"), [(0.75, True), (0.5, False)])
def test_a_contained_explosion_needs_the_multiplier_to_pass_for_the_us(
    lecture, c1, like_the_us
):
    b, rest = 1.02 - c1 * 0.9, 10 / (1 - c1)  # barely explosive, with rho = 0.9
    Y, I = [rest, rest], [10, 10]
    for shock in np.random.default_rng(0).normal(0, 0.5, 2000):
        plan = 10 + 0.9 * (I[-1] - 10) + b * (Y[-1] - Y[-2]) + shock
        Y.append(min(c1 * Y[-1] + max(plan, 7), 1.1 * rest))
        I.append(Y[-1] - c1 * Y[-2])
    fit = lecture.regress(lecture.scaled(pd.DataFrame({"Y": Y, "I": I})))
    low, high = lecture.us_fit.conf_int().loc["dY"]
    assert (low < fit.params["dY"] < high) == like_the_us


def test_the_us_estimates_imply_the_wave_that_a_simulation_shows(lecture):
    b, rho = lecture.us_fit.params[["dY", "I_1"]]
    for c1, (modulus, period) in lecture.implied.items():
        y = closing_the_gap(b / (1 - rho), 1 - rho, 100, c1)
        crossings = np.flatnonzero(np.diff(np.sign(y)))
        if c1 == 0.3:
            assert len(crossings) == 0 and period == np.inf
            assert y[-1] / y[-2] == approx(modulus, abs=0.001)
        else:
            assert crossings[2] - crossings[0] == approx(period, abs=1)
            assert y[5 + round(period)] / y[5] == approx(modulus**period, rel=0.1)


def test_annual_data_cannot_tell_the_placebo_from_the_flexible_economy(lecture):
    quarters = data.us_quarterly().loc[:"2019", ["Y", "I"]]
    years = quarters.groupby(quarters.index.year).mean()
    assert lecture.by_year(quarters).to_numpy() == approx(years.to_numpy())
    us, placebo, flexible = values(b for b, _ in lecture.annual.values())
    assert [us, placebo, flexible] == approx([0.05, 0.02, 0.17], abs=0.025)
    error = lecture.regress(lecture.scaled(years)).bse["dY"]
    assert error == approx(2 * lecture.us_fit.bse["dY"], rel=0.15)
    assert us - 2 * error < placebo < flexible < us + 2 * error
