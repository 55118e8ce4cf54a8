from dataclasses import replace

import economies
import numpy as np
import pytest
from economies import assert_close, make
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy import signal

from lib import CattleCycles, show

MODEL = make(CattleCycles)
both_routes = pytest.mark.parametrize("method", ["dle", "closed_form"])
shocks = st.sampled_from("hmd")


def dle_steady_state(model):
    dle = model.dle()
    k = np.linalg.solve(np.eye(3) - dle.A0[1:4, 1:4], dle.A0[1:4, 4])
    c = dle.Sc[0, 1:4] @ k + dle.Sc[0, 4]
    return (model.a0 - c) / model.a1, c, k[0], k @ [1, model.g, model.g]


def test_the_cattle_steady_state_is_the_known_one_and_dles():
    expected = 297.21737, 351.39132, 468.52175, 1265.00873
    assert MODEL.steady_state() == approx(expected, abs=5e-6)
    assert dle_steady_state(MODEL) == approx(expected, rel=1e-4)


def test_half_the_costs_give_the_online_lecture():
    halved = make(CattleCycles, h=25, m=50)
    assert dle_steady_state(halved)[:2] == approx((148.61, 425.69), abs=5e-3)
    assert halved.steady_state()[:2] == approx((148.61, 425.69), rel=1e-4)


def test_the_cattle_roots_are_the_known_ones_and_dles():
    expected = [0.809061, -0.229868 + 0.756493j, -0.229868 - 0.756493j]
    roots = MODEL.eigenvalues()
    assert roots == approx(expected, abs=1e-6)
    assert np.poly(MODEL.dle().A0[1:4, 1:4]) == approx(np.poly(expected), abs=1e-5)
    assert 1 / (0.909 * roots[0]) == approx(1.359737, abs=5e-7)
    assert 2 * np.pi / np.angle(roots[1]) == approx(3.3676, abs=5e-5)
    assert (-np.poly([0.6, *roots]).real[1:]).round(2).tolist() == [
        0.95,
        -0.46,
        0.66,
        -0.3,
    ]


@both_routes
@pytest.mark.parametrize(
    "rho, slaughter",
    [
        (0, [8.9252, -4.9149, -3.9764]),
        (0.6, [4.1276, 0.2036, -1.7168]),
        (1, [-7.9616, -3.5773, -0.0302]),
    ],
)
def test_slaughter_after_a_demand_shock(method, rho, slaughter):
    path = make(CattleCycles, rho_d=rho).impulse_response(method=method)
    assert list(path) == ["p", "c", "x", "y"] and list(path.index) == list(range(26))
    assert not path.loc[0].any()
    assert path.loc[1:3, "c"].tolist() == approx(slaughter, abs=1e-4)


@both_routes
@pytest.mark.parametrize("shock, impact", [("h", 0.29751), ("m", -0.29751)])
def test_slaughter_after_a_cost_shock(method, shock, impact):
    path = MODEL.impulse_response(shock=shock, method=method)
    assert path.loc[1, "c"] == approx(impact, abs=1e-5)


def test_the_response_changes_sign_at_the_real_root():
    impacts = [
        make(CattleCycles, rho_d=r).impulse_response().loc[1, "c"]
        for r in (0.809, 0.8091)
    ]
    assert impacts[0] > 0 > impacts[1]


def test_stocks_oscillate_but_price_and_slaughter_do_not():
    path = make(CattleCycles, rho_d=0).impulse_response(method="closed_form").loc[2:]
    assert path["p"].is_monotonic_decreasing and path["c"].is_monotonic_increasing
    assert len(signal.find_peaks(path["x"])[0]) >= 5


def test_only_the_breeding_stock_has_a_spectral_peak():
    path = MODEL.impulse_response(periods=300)
    peaks = {}
    for name in "xy":
        f, gain = signal.freqz(path[name].values, worN=20_000, fs=1)
        peaks[name] = list(1 / f[signal.find_peaks(abs(gain))[0]])
    assert peaks == {"x": [approx(3.43, abs=5e-3)], "y": []}


def test_a_seed_fixes_the_path_and_a_longer_run_extends_it():
    path = MODEL.simulate(seed=1)
    assert tuple(path.loc[0]) == MODEL.steady_state() and len(path) == 101
    assert path.equals(MODEL.simulate(100, np.random.default_rng(1)))
    assert path.values == approx(MODEL.simulate(300, seed=1).loc[:100].values)
    assert not path.equals(MODEL.simulate(seed=2))


def test_the_simulated_variance_is_the_sum_of_squared_responses():
    m = make(CattleCycles, sigma_h=8, sigma_m=20, rho_h=0.5, rho_m=-0.3)
    expected = sum((m.impulse_response(None, 300, s) ** 2).sum() for s in "hmd")
    m = replace(m, a0=5000, m=1000)
    assert m.simulate(200_000, seed=0).var().values == approx(expected.values, rel=0.03)


def test_a_negative_level_is_not_returned_quietly():
    with pytest.warns(UserWarning, match=r"negative at t = \d+"):
        make(CattleCycles, sigma_d=500).simulate(seed=0)


def euler_residual(m, q, h):
    costs = h[:-3] + m.beta * m.g * (m.gamma0 * h[1:-2] + m.beta * m.gamma1 * h[2:-1])
    return q[:-3] - m.beta * (1 - m.delta) * q[1:-2] - m.beta**3 * m.g * q[3:] + costs


@given(economies.cattle())
def test_the_steady_state_satisfies_every_equation(m):
    p, c, x, y = m.steady_state()
    assert_close(euler_residual(m, np.full(4, p - m.m), np.full(4, m.h)), 0, 1 + p)
    assert (c, x, y) == approx(
        (m.a0 - m.a1 * p, (1 - m.delta + m.g) * x - c, x + 2 * m.g * x)
    )


@given(economies.cattle(), shocks)
def test_the_equations_hold_along_every_response(m, shock):
    path = m.impulse_response(1, 60, shock, method="closed_form")
    p, c, x, y = path.loc[1:].to_numpy().T
    z = {s: (s == shock) * getattr(m, f"rho_{s}") ** np.arange(60) for s in "hmd"}
    x_1, x_2, x_3 = (np.r_[[0] * lag, x[:-lag]] for lag in (1, 2, 3))
    scale = 1 + abs(y).max()
    assert_close(x, (1 - m.delta) * x_1 + m.g * x_3 - c, scale)
    assert_close(y, x + m.g * (x_1 + x_2), scale)
    assert_close(c, z["d"] - m.a1 * p, scale)
    assert_close(euler_residual(m, p - z["m"], z["h"]), 0, 1 + abs(p).max(), 1e-9)
    assert abs(m.eigenvalues()).max() < 1


@pytest.mark.filterwarnings("ignore:a level is negative")
@given(economies.cattle())
def test_the_herd_adds_up_along_every_simulation(m):
    _, c, x, y = m.simulate(50, seed=0).to_numpy().T
    scale = abs(y).max()
    assert_close(x[3:], (1 - m.delta) * x[2:-1] + m.g * x[:-3] - c[3:], scale)
    assert_close(y[2:], x[2:] + m.g * (x[1:-1] + x[:-2]), scale)


@given(economies.cattle(), shocks)
def test_dle_matches_the_closed_form_at_any_length(m, shock):
    path = m.impulse_response(1, 5000, shock)
    exact = m.impulse_response(1, 5000, shock, method="closed_form")
    unit = np.array([1, m.a1, m.a1, m.a1]) / (m.a1 if shock == "d" else 1)
    assert_close(path.values, exact.values, exact.abs().max().values + unit, 1e-6)
    assert m.impulse_response(1, 3, shock).values == approx(
        path.loc[:3].values, rel=1e-12
    )


@given(economies.cattle())
def test_the_roots_solve_the_herds_cubic(m):
    phi = np.roots([1, m.delta - 1, 0, -m.g])
    pair = phi[phi.imag.argmax()]
    expected = [1 / (m.beta * phi.real.max()), pair, pair.conjugate()]
    assert m.eigenvalues() == approx(expected, rel=1e-12)


def test_the_slaughter_rule_is_the_planners():
    m = make(CattleCycles, rho_h=0.5, rho_m=-0.3)
    planner = m.dle().Sc[0, [1, 2, 3, 5, 6, 7]]
    assert m.slaughter_rule() == approx(planner, rel=1e-4)
    assert m.slaughter(*np.eye(6)) == approx(planner, rel=1e-4)


def test_step_takes_a_path_one_year_on():
    path = MODEL.impulse_response(10, 12)
    lags = [path["x"].shift(lag, fill_value=0).loc[1:] for lag in (1, 2, 3)]
    ahead = MODEL.step(*lags, h=0, m=0, d=10 * 0.6 ** np.arange(12))
    assert np.column_stack(ahead) == approx(path.loc[1:].values, abs=1e-9)


def test_the_source_of_dle_is_its_matrices():
    listing = repr(show.source(CattleCycles.dle))
    assert "Delta_k = np.array(" in listing and "._" not in listing
