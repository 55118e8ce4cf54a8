"""The flexible accelerator, and what the Hicks lecture finds in US data with it."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx
from reading import read
from scipy import signal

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


def test_a_second_lag_unmasks_a_placebo_with_momentum(lecture):
    whims = np.random.default_rng(0).normal(0, 0.5, 10_000)
    I = signal.lfilter([1], [1, -1.2, 0.3], whims)
    run = pd.DataFrame({"I": 20 + I, "Y": 80 + signal.lfilter([1], [1, -0.75], I)})
    table = lecture.scaled(run).assign(I_2=lambda t: t["I_1"].shift()).dropna()
    assert lecture.regress(table).params["dY"] > 0.1
    assert abs(lecture.regress(table, "I ~ dY + I_1 + I_2").params["dY"]) < 0.02


def test_the_us_estimates_match_those_computed_apart_from_the_book(lecture):
    assert lecture.report(lecture.quarters)[:2] == ["0.21 (0.05)", "0.90 (0.02)"]
    products = [float(text.split()[0]) for (text,) in lecture.products.values()]
    assert products[0] == approx(0.21 + 0.9 * 0.75, abs=0.01) and products[1] < 1
    b = [fit.params["dY"] for fit in lecture.fits.values()]
    assert b == approx([0.23, 0.16, 0.01, 0.23, 0.19, 0.21, 0.34, 0.11, 0.21], abs=0.01)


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
