import pickle
from unittest import mock

import economies
import numpy as np
import pytest
from economies import assert_close, between, make
from hypothesis import assume, given
from pytest import approx
from scipy import optimize

from lib import CreditCycles, NoEquilibrium, _equilibrium, _newton

# These tests are of the three equations. The limit has its own, in test_credit_limit.
pytestmark = pytest.mark.filterwarnings("ignore::lib.CreditLimitWarning")

MODEL = make(CreditCycles)
STEADY = MODEL.steady_state()


@pytest.fixture(scope="module", autouse=True)
def no_search_for_the_limit():
    """It would take most of the time, only to word a warning that is ignored here."""
    with mock.patch.object(_equilibrium, "last_valid", return_value=np.nan):
        yield


def percent(size, model=MODEL):
    return 100 * model.impulse_response(size) / np.array(model.steady_state())


def residuals(m, deviations, size):
    """The paper's (12), (23) and (24), for t = 1 to the last period but one."""
    q, K, B = (deviations.to_numpy() + m.steady_state()).T
    q_next, q, K_1, K, B_1, B = q[2:], q[1:-1], K[:-2], K[1:-1], B[:-2], B[1:-1]
    a = m.a * (1 + size * (np.arange(len(q)) == 0))
    u, worth = q - q_next / m.R, (a + q + m.lam * m.phi) * K_1 - m.R * B_1
    spending = q * (K - K_1) + m.phi * (K - m.lam * K_1)
    return (
        u - (K - m.nu),
        (K - (1 - m.pi) * m.lam * K_1) * (m.phi + u) - m.pi * worth,
        B - (m.R * B_1 + spending - a * K_1),
    )


def excess(q1, size=0, model=MODEL, periods=400):
    """The terminal miss of a shot, discounted to t = 1."""
    return model.shoot(q1, size, periods)["q"].iloc[-1] / model.R ** (periods - 1)


def test_the_credit_steady_state_has_its_known_levels_and_leverage():
    assert STEADY == approx((55.16913054, 5.46229015, 273.1145076), rel=1e-9)
    assert MODEL.nu == approx(4.91606114, abs=1e-8)
    q, K, B = STEADY
    assert B / ((q + 20) * K) == approx(0.6652, abs=5e-5)
    assert q / (1.01 * (q + 20)) == approx(0.7267, abs=5e-5)


def test_the_credit_response_is_the_one_that_the_paper_prints():
    path = percent(0.01)
    assert list(path) == ["q", "K", "B"] and list(path.index) == list(range(101))
    assert not path.loc[0].any()
    assert path.loc[1].round(2).tolist() == [0.37, 0.10, 0.13]
    assert path.loc[1].tolist() == approx([0.36931, 0.10072, 0.13184], abs=5e-6)
    assert path.idxmax().tolist() == [1, 7, 8]
    assert path[["K", "B"]].max().tolist() == approx([0.37119, 0.54621], abs=5e-6)
    q1 = STEADY.q + MODEL.impulse_response().loc[1, "q"]
    assert q1 == approx(55.3728756956, abs=1e-9)


def test_an_elasticity_of_one_eleventh_gives_the_online_notebook():
    m = make(CreditCycles, eta=1 / 11)
    q, K, B = m.steady_state()
    assert (K, B) == approx((6.008519168, 300.4259584), rel=1e-9)
    assert q + m.impulse_response().loc[1, "q"] == approx(55.3906660132, abs=1e-9)


def test_roots_and_linear_impact():
    roots = MODEL.eigenvalues()
    assert roots == approx([1.01, 0.916317 + 0.136697j, 0.916317 - 0.136697j], abs=1e-6)
    assert 2 * np.pi / np.angle(roots[1]) == approx(42.43, abs=5e-3)
    linear = percent(1e-7).loc[1] * 1e5
    assert linear.tolist() == approx([0.39731, 0.10803, 0.14241], abs=1e-5)


def test_the_dynamic_multiplier_of_the_basic_model():
    impact = percent(1e-9, make(CreditCycles, pi=1, phi=0)).loc[1] * 1e7
    assert impact["q"] == approx(1 / 0.1, rel=1e-3)
    assert impact["K"] == approx((1 + 1.01 / (0.01 * 0.1)) / (1 + 1 / 0.1), rel=1e-3)


@pytest.mark.parametrize("size, jump", [(-0.01, -0.43610), (-0.03, -1.98806)])
def test_busts_are_bigger_than_booms(size, jump):
    assert percent(size).loc[1, "q"] == approx(jump, abs=5e-6)
    assert percent(-size).loc[1, "q"] < -jump


def test_the_equilibrium_ends_where_the_two_zeros_of_the_miss_merge():
    fold = optimize.minimize_scalar(excess, bounds=(52, 55))
    assert fold.fun == approx(-0.031367, abs=5e-7)
    assert STEADY.q + MODEL.impulse_response(-0.031366).loc[1, "q"] > fold.x + 0.031366
    for size in -0.031367, -0.04, -0.9:
        words = f"for size = {size}: beyond size = -0.031366, no land price"
        with pytest.raises(NoEquilibrium, match=words) as refusal:
            MODEL.impulse_response(size)
        assert refusal.value.limit == -0.031366
    assert pickle.loads(pickle.dumps(refusal.value)).limit == -0.031366
    assert issubclass(NoEquilibrium, ValueError)


def test_no_shock_gives_the_steady_state_though_a_slump_is_an_equilibrium_too():
    assert not MODEL.impulse_response(0).any(axis=None)
    slump = optimize.brentq(excess, 51, 54)
    assert 100 * (slump / STEADY.q - 1) == approx(-5.086, abs=5e-4)


@pytest.mark.parametrize("friction", [{"pi": 0.05}, {"phi": 30}])
def test_more_friction_gives_a_smaller_and_longer_cycle(friction):
    m = make(CreditCycles, **friction)
    assert percent(0.01, m).loc[1, "q"] < percent(0.01).loc[1, "q"]
    assert abs(m.eigenvalues()[1]) > abs(MODEL.eigenvalues()[1])
    assert np.angle(m.eigenvalues()[1]) < np.angle(MODEL.eigenvalues()[1])


def test_the_roots_are_real_if_everyone_can_invest():
    assert not make(CreditCycles, pi=1).eigenvalues().imag.any()


def test_a_hopeless_shot_is_nan_from_the_period_it_fails():
    path = MODEL.shoot(1.0)
    assert path.iloc[-1].isna().all() and not path.loc[0].any()


def test_a_limit_lost_in_rounding_is_given_as_zero():
    with pytest.raises(NoEquilibrium, match="beyond size = 0,"):
        make(CreditCycles, R=1.0001, pi=1, phi=0, eta=0.002).impulse_response(-0.01)


def test_a_slow_economy_is_refused_in_few_solves(monkeypatch):
    m, periods = make(CreditCycles, R=1.0001, pi=0.001, lam=1), []
    solve = _newton._solve

    def counted(slopes, errors):
        periods.append(errors.shape[1])
        return solve(slopes, errors)

    monkeypatch.setattr(_newton, "_solve", counted)
    with pytest.raises(NoEquilibrium) as refusal:
        m.impulse_response(-0.01)
    assert sum(periods) < 2_000_000  # halving the stride alone takes over 6 million
    limit = refusal.value.limit
    assert m.impulse_response(limit, 20_000).loc[1, "q"] < 0
    with pytest.raises(NoEquilibrium):
        m.impulse_response(1.01 * limit)


def test_a_response_too_slow_to_compute_is_refused():
    with pytest.raises(ValueError, match="outlasts the limit"):
        make(CreditCycles, R=1.00001, pi=2e-5, lam=1).impulse_response()


def rounding(m):
    """The price's last digits, as the present value compounds them."""
    return 2e-15 * (m.steady_state().q + m.phi) / (m.R - 1)


def response(m, size, periods):
    """The response to `size`, or else to the limit that its refusal quotes."""
    try:
        return size, m.impulse_response(size, periods)
    except NoEquilibrium as error:
        size = float(str(error).split("beyond size = ")[1].split(",")[0])
        assert size == error.limit
        return size, m.impulse_response(size, periods)


sizes = between(-0.99, 0.99)


@given(economies.credit(), sizes)
def test_the_equations_hold_along_every_path_and_at_every_quoted_limit(m, size):
    size, path = response(m, size, 5000)
    q, K, _ = m.steady_state() + path.abs().max().to_numpy()
    wealth = (q + m.phi + m.a) * K
    for residual, scale in zip(
        residuals(m, path, size), (q + K, wealth + K * K, wealth), strict=True
    ):
        assert_close(residual, 0, scale, 1e-10)
    assert path.loc[1, "q"] * size >= -1e-9 * q
    assert m.impulse_response(size, 3).equals(path.loc[:3])


@given(economies.credit(), sizes)
def test_shooting_finds_the_first_price_that_newtons_method_does(m, size):
    # Over this horizon the ratio of the stable to the unstable root compounds to 1e-14.
    T = 10 + int(32 / np.log(m.R / max(abs(m.eigenvalues()[1]), 0.1)))
    assume(T < 1000 and T * np.log(m.R) < 600)
    size = 0.9 * response(m, size, 1)[0]  # at the limit, the two zeros merge
    path = m.impulse_response(size, 5)
    steady = np.array(m.steady_state())
    guess = steady[0] + path.loc[1, "q"]
    width = 0.01 * abs(path.loc[1, "q"])  # narrow enough to leave out the second zero
    assume(width > 1e-8 * guess)

    def miss(q1):  # a shot is cut off when its bubble is plain, before it overflows
        prices = m.shoot(q1, size, T)["q"]
        return prices[prices.abs().cummax() < 1e3 * guess].iloc[-1]

    q1 = optimize.bisect(miss, guess - width, guess + 0.7 * width, xtol=1e-4 * width)
    assert q1 == approx(guess, abs=1e-3 * width + rounding(m) / (m.R - 1))
    shot = m.shoot(guess, size, 5).values
    assert_close(shot, path.values, steady + path.abs().max().values, 1e-7)


@given(economies.credit())
def test_no_equilibrium_is_reported_only_where_a_second_method_finds_none(m):
    assume(abs(m.eigenvalues()[1]) < 0.98 and m.R > 1.001)
    try:
        m.impulse_response(-0.99)
        assume(False)
    except NoEquilibrium as error:
        assume("no land price" in str(error))
        limit = error.limit
    assume(abs(limit) > 1e-8)  # so that it has enough figures

    q = m.steady_state().q
    drop = -m.impulse_response(0.999 * limit, 1).loc[1, "q"] - m.a * limit
    lowest = optimize.minimize_scalar(
        lambda x: np.nan_to_num(overpricing(m, q - x * drop), nan=1e9),
        bounds=(0.5, 1.3),
    )
    assert lowest.fun / m.a == approx(limit, abs=2e-3 * abs(limit) + rounding(m) / m.a)


def overpricing(m, q1):
    """Price less present value with no shock, from the recursion in net worth."""
    _, K, B = m.steady_state()
    N, value, u = (m.a + q1 + m.lam * m.phi) * K - m.R * B, 0, K - m.nu
    for t in range(50 + int(25 / (1 - abs(m.eigenvalues()[1])))):
        kept = (1 - m.pi) * m.lam * K
        b = m.phi + kept - m.nu
        if b * b + 4 * m.pi * N < 0:
            return np.nan
        K = kept + ((b * b + 4 * m.pi * N) ** 0.5 - b) / 2
        N = m.R * (N - (m.phi + K - m.nu) * K) + (m.a + m.lam * m.phi) * K
        value += (K - m.nu - u) * m.R**-t
    return q1 - m.steady_state().q - value


@given(economies.credit())
def test_the_jacobian_is_the_slope_of_the_equations(m):
    q, K, B = m.steady_state()
    # Complex steps have no cancellation error, however small they are.
    point, step = np.array([K, B, q], complex), m.step
    numerical = np.column_stack(
        [np.imag(step(*point + 1e-30j * e, m.a)) / 1e-30 for e in np.eye(3)]
    )
    assert m.jacobian() == approx(numerical, rel=1e-6, abs=1e-9)


@given(economies.credit())
def test_the_steady_state_is_a_saddle_with_the_derived_roots(m):
    K = m.steady_state().K
    u, s = K - m.nu, 1 - m.lam + m.lam * m.pi
    assert u / K == approx(m.eta)
    g = 1 + u / (m.phi + u) * s / m.eta
    bubble, first, second = m.eigenvalues()
    assert bubble == approx(m.R) and abs(first) < 1
    assert first * second == approx(m.lam * m.R * (1 - m.pi) / g, abs=1e-6)


def test_step_takes_numbers_lists_and_arrays():
    q, K, B = STEADY
    assert MODEL.step(K, B, q, 1) == approx((K, B, q), rel=1e-14)
    q, K, B = (MODEL.impulse_response(0.01, 9).to_numpy() + STEADY).T
    ahead = MODEL.step(K[:-2], B[:-2], q[1:-1], [1.01] + [1] * 7)
    assert np.array(ahead) == approx(np.array([K[1:-1], B[1:-1], q[2:]]), rel=1e-13)
