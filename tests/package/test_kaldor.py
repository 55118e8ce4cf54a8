import economies
import numpy as np
import pytest
from economies import assert_close, between, make, numerical_jacobian
from hypothesis import assume, given
from pytest import approx
from scipy.optimize import brentq

from lib import Kaldor, dynamics


def test_kaldors_path_begins_with_its_known_values():
    path = make(Kaldor).simulate()
    assert list(path) == ["Y", "K", "S", "I"] and list(path.index) == list(range(201))
    assert tuple(path.loc[1, :"K"]) == approx((17.24783307, 14.73986089), abs=1e-8)
    assert tuple(path.loc[2, :"K"]) == approx((19.27660098, 20.38166186), abs=1e-8)


def test_a_change_acts_on_the_flows_of_its_own_period():
    path = make(Kaldor).simulate(3, start=(10, 20), changes={2: {"sigma": 0.5}})
    assert path.loc[:2, "Y"].tolist() == approx([10, 10, 10])
    assert path.loc[:2, "S"].tolist() == approx([4, 4, 5])


def test_kaldors_roots_have_their_known_modulus_and_period():
    roots = make(Kaldor).eigenvalues()
    assert roots == approx([0.96 + 0.3773592j, 0.96 - 0.3773592j], abs=1e-7)
    assert roots.prod() == approx(1.064)
    assert abs(roots[0]) == approx(1.031504, abs=1e-6)
    assert 2 * np.pi / np.angle(roots[0]) == approx(16.77624, abs=1e-5)


@pytest.mark.parametrize("point", [{"alpha": 10 / 9}, {"sigma": 2 / 3}])
def test_the_roots_cross_the_unit_circle_at_each_neimark_sacker_point(point):
    root = make(Kaldor, **point).eigenvalues()[0]
    assert abs(root) == approx(1) and root.imag > 0


def test_one_steady_state_becomes_three_at_the_pitchfork():
    counts = [
        len(make(Kaldor, sigma=s).steady_states()) for s in (0.3, 0.25, 0.25 - 1e-9)
    ]
    assert counts == [1, 1, 3]
    outputs = [state.Y for state in make(Kaldor, sigma=0.2).steady_states()]
    assert outputs == approx([10 - 0.949135, 10, 10 + 0.949135], abs=1e-6)


def test_a_negative_steady_state_is_not_returned_quietly():
    with pytest.warns(UserWarning, match="negative output.*sigma = 0.02"):
        make(Kaldor, sigma=0.02).steady_states()


def test_the_limit_cycle_has_its_known_length_range_and_mean_flows():
    path = make(Kaldor).simulate(21_000).loc[1000:]
    Y = path["Y"]
    assert dynamics.cycle_length(Y) == approx(15.636, abs=5e-4)
    assert dynamics.exact_period(Y) is None
    assert (Y.min(), Y.max()) == approx((9.44625, 10.55375), abs=5e-6)
    assert path["S"].mean() == approx(path["I"].mean(), abs=1e-4)


def test_the_cycle_is_born_with_the_linear_period_and_grows_like_a_square_root():
    small, large = dynamics.sweep(
        make(Kaldor), 60_000, 5000, alpha=10 / 9 + np.r_[1, 4] / 1000
    )
    linear = 2 * np.pi / np.angle(make(Kaldor, alpha=10 / 9).eigenvalues()[0])
    assert dynamics.cycle_length(small) == approx(linear, abs=0.03)
    assert np.ptp(large) / np.ptp(small) == approx(2, abs=0.01)


def test_the_outer_steady_states_lose_stability():
    def excess(sigma):
        m = make(Kaldor, sigma=sigma)
        return abs(np.linalg.eigvals(m.jacobian(m.steady_states()[0].Y))).max() - 1

    assert brentq(excess, 0.2, 0.249) == approx(0.24072, abs=5e-6)


@pytest.mark.parametrize("sigma, cycles", [(0.237, False), (0.238, True), (0.24, True)])
def test_a_cycle_coexists_with_a_boom_and_a_slump(sigma, cycles):
    m = make(Kaldor, sigma=sigma)
    assert (np.ptp(dynamics.sweep(m, 20_000, 200)) > 1) == cycles
    for state in m.steady_states()[::2]:
        end = dynamics.sweep(m, 20_000, 200, start=(state.Y + 0.001, state.K))
        assert end == approx(state.Y)


def test_lyapunov_exponents_tell_rest_cycles_and_chaos_apart():
    rest, curve, locked, chaos = dynamics.lyapunov_exponent(
        make(Kaldor), alpha=[1, 1.2, 4, 4.64]
    )
    assert rest == approx(np.log(abs(make(Kaldor, alpha=1).eigenvalues()[0])), abs=2e-4)
    assert curve == approx(0, abs=2e-4)
    m = make(Kaldor, alpha=4)
    lap = np.linalg.multi_dot(
        [m.jacobian(Y) for Y in m.simulate(999)["Y"].values[:-7:-1]]
    )
    assert locked == approx(np.log(abs(np.linalg.eigvals(lap)).max()) / 6, abs=1e-3)
    assert chaos > 0.2


@given(economies.kaldor, economies.starts)
def test_the_equations_hold_along_every_path(m, start):
    path = m.simulate(100, start)
    Y, K, S, I = path.to_numpy().T
    K_E = m.sigma * m.Y_E / m.delta
    scale = path.abs().max(axis=1).to_numpy() + K_E + m.Y_E
    assert (Y[0], K[0]) == start
    assert_close(Y[1:], (Y + m.alpha * (I - S))[:-1], scale[:-1])
    assert_close(K[1:], ((1 - m.delta) * K + I)[:-1], scale[:-1])
    assert_close(S, m.sigma * Y, scale)
    assert_close(I, m.sigma * m.Y_E + m.gamma * (K_E - K) + np.arctan(Y - m.Y_E), scale)
    assert_close(I, m.investment(Y, K), scale)


@pytest.mark.filterwarnings("ignore:the lowest steady state")
@given(economies.kaldor)
def test_every_steady_state_is_found_and_repeats_itself(m):
    theta = m.sigma * (1 + m.gamma / m.delta)
    assume(abs(theta - 1) > 1e-12)
    states = m.steady_states()
    assert len(states) == (1 if theta > 1 else 3)
    assert states == sorted(states) and m.steady_state() in states
    for state in states:
        assert_close(
            m.simulate(1, state[:2]).loc[1].values, state, 1 + np.abs(state).max(), 1e-9
        )


@given(economies.kaldor, between(-5, 5))
def test_the_jacobian_is_the_slope_of_the_simulated_map(m, gap):
    def step(Y, K):
        return m.simulate(1, (Y, K)).loc[1, :"K"].values

    point = m.Y_E + gap, m.steady_state().K
    numerical = numerical_jacobian(step, point, [1e-3, 1])
    assert m.jacobian(point[0]) == approx(numerical, abs=1e-4)


@given(economies.kaldor)
def test_the_inequalities_match_the_roots(m):
    alpha, sigma, delta, gamma = m.alpha, m.sigma, m.delta, m.gamma
    conditions = np.array(
        [
            (2 + alpha * (1 - sigma)) * (2 - delta - gamma) + alpha * gamma,
            sigma * (1 + gamma / delta) - 1,
            1 - (1 - delta - gamma) * (1 - alpha * sigma) - alpha * (1 - delta),
            4 * alpha * gamma - (alpha * (1 - sigma) + delta + gamma) ** 2,
        ]
    )
    assume(abs(conditions).min() > 1e-7)
    roots = m.eigenvalues()
    assert (abs(roots).max() < 1) == (conditions[:3] > 0).all()
    assert (roots[0].imag != 0) == (conditions[3] > 0)
