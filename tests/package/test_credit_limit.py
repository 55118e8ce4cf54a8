"""The credit limit of the farmers who cannot plant."""

import re
import warnings

import economies
import numpy as np
import pytest
from economies import between, make
from hypothesis import assume, example, given, settings
from pytest import approx
from scipy import optimize

from lib import CreditCycles, CreditLimitWarning, NoEquilibrium

MODEL = make(CreditCycles)
STEADY = MODEL.steady_state()


def respond(m, size, periods=1):
    """The path in levels, and the date and limit in its warning, if there is one."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        path = m.impulse_response(size, periods) + np.array(m.steady_state())
    if not caught:
        return path, None, None
    (warning,) = caught
    assert warning.category is CreditLimitWarning
    date, limit = re.search(
        r"t = (\d+),.* size = (\S+)$", str(warning.message)
    ).groups()
    return path, int(date), float(limit)


def accounts(m, path, size, ages=600):
    """Each cohort's room under its limit, per unit of the land that it held before.

    A row for each date from t = 1, and a column for each number of periods since the
    cohort planted. The books are kept from the budget constraint alone.
    """
    q, K, B = path.to_numpy().T
    prices = np.r_[np.full(ages, q[0]), q[1:]]  # everybody first settles at rest
    k, b, rooms = K[:1], B[:1], []
    for t in range(1 - ages, len(q) - 1):
        now, a = prices[t + ages - 1], m.a * (1 + size * (t == 1))
        then = prices[t + ages] if t > 0 else now
        worth = m.pi * ((a + now + m.lam * m.phi) * k - m.R * b).sum()
        planted = worth / (m.phi + now - then / m.R) if t > 0 else None
        owed = m.R * b - a * k - now * (1 - m.lam) * k  # he sells the bare land
        if t > 0:
            rooms.append((then * m.lam / m.R - owed / k)[:20])
        else:
            planted = K[0] * (1 - (1 - m.pi) * m.lam)
        k = np.r_[planted, (1 - m.pi) * m.lam * k]
        b = np.r_[then * planted / m.R, (1 - m.pi) * owed]
        if t > 0:
            assert (k.sum(), b.sum()) == approx((K[t], B[t]), rel=1e-9)
    return np.array(rooms)


@pytest.mark.parametrize(
    "m", [MODEL, make(CreditCycles, R=1.04, lam=0.9, pi=0.3, phi=5)]
)
def test_slack_is_the_room_of_the_tightest_cohort(m):
    path, _, _ = respond(m, -0.01, 30)
    q, a = path["q"].to_numpy(), np.r_[0.99, np.ones(28)]
    rooms = accounts(m, path, -0.01)
    slack = m.slack(np.r_[q[0], q[2:-1]], q[1:-1], q[2:], a)
    assert slack == approx(rooms[:, 0], abs=1e-10)
    assert not rooms.argmin(axis=1).any()


@pytest.mark.parametrize(
    "size, slack", [(0, 0.467), (-0.01, 0.223), (-0.0174883, 0), (-0.03, -0.631)]
)
def test_the_farmers_slack_on_impact_has_its_known_values(size, slack):
    q = respond(MODEL, size, 2)[0]["q"]
    assert MODEL.slack(*q, 1 + size) == approx(slack, abs=5e-4 if slack else 5e-6)


def test_the_self_fulfilling_slump_is_far_over_the_limit():
    q1 = optimize.brentq(lambda q1: MODEL.shoot(q1, 0, 400)["q"].iloc[-1], 51, 54)
    q = STEADY.q + MODEL.shoot(q1, 0, 2)["q"]
    assert MODEL.slack(*q, 1) == approx(-2.268, abs=5e-4)


def test_the_valid_shocks_end_where_the_first_farmer_reaches_his_limit():
    lowest, highest = MODEL.valid_shocks()
    assert (lowest, round(highest, 3)) == (-0.017488, 0.594)
    for inside, outside in (lowest, lowest - 1e-6), (highest, highest + 1e-5):
        path, date, _ = respond(MODEL, inside, 30)
        assert date is None and accounts(MODEL, path, inside).min() > 0
        path, date, limit = respond(MODEL, outside, 30)
        over = accounts(MODEL, path, outside).min(axis=1) < 0
        assert over.any() and (date, limit) == (over.argmax() + 1, inside)


def test_a_deep_bust_is_returned_with_a_warning_at_the_callers_line():
    words = "size = -0.03, farmers who cannot plant .* t = 1, .* size = -0.017488$"
    with pytest.warns(CreditLimitWarning, match=words) as caught:
        path = MODEL.impulse_response(-0.03)
    assert [warning.filename for warning in caught] == [__file__]
    assert 100 * path.loc[1, "q"] / STEADY.q == approx(-1.98806, abs=5e-6)


def test_a_breach_after_the_last_period_asked_for_is_reported():
    path, date, _ = respond(MODEL, 0.6, 30)
    assert date == (accounts(MODEL, path, 0.6)[:, 0] < 0).argmax() + 1 > 2
    assert respond(MODEL, 0.6, 1)[1] == date


def test_if_trees_never_die_any_shock_is_a_breach():
    m = make(CreditCycles, lam=1)
    assert m.valid_shocks() == (0, 0) and respond(m, 0)[1] is None
    for size, first in (-1e-6, 1), (1e-6, 2):
        path, date, limit = respond(m, size, 5)
        assert (date, limit) == (first, 0)
        assert (accounts(m, path, size)[:, 0] < -1e-9).argmax() + 1 == first


def test_if_everyone_can_plant_only_existence_limits_the_shock():
    m = make(CreditCycles, pi=1)
    lowest, highest = m.valid_shocks()
    with pytest.raises(NoEquilibrium) as refusal:
        m.impulse_response(-0.5)
    assert (lowest, highest) == (refusal.value.limit, 0.99999)
    path, date, _ = respond(m, highest, 3)
    assert m.slack(*path.loc[[2, 2, 3], "q"], m.a) < 0 and date is None


@settings(max_examples=30)
@given(economies.credit(), between(-0.99, 0.99))
@example(make(CreditCycles, R=1.0001), -0.001)
@example(make(CreditCycles, R=1.0001, lam=1 - 1e-9), 0.01)
def test_every_quoted_limit_works_when_pasted_back(m, size):
    assume(abs(m.eigenvalues()[1]) < 0.995)
    ends = m.valid_shocks()
    for end in ends:
        assert respond(m, end)[1] is None
    try:
        _, date, limit = respond(m, size)
    except NoEquilibrium as error:
        assert not ends[0] <= size <= ends[1]
        _, date, limit = respond(m, size := error.limit)
    end, blur = ends[size > 0], 1e-13 * m.steady_state().q / m.a / (m.R - 1)
    if date is None:
        assert abs(size) <= 1.001 * abs(end) + blur
    else:
        assert respond(m, limit)[1] is None
        assert limit == approx(end, rel=1e-3, abs=blur) and abs(limit) < abs(size)
