import math
from dataclasses import replace

import economies
import numpy as np
import pytest
from economies import assert_close, make, numerical_jacobian
from hypothesis import assume, given
from pytest import approx

from lib import Hicks, dynamics


def test_the_first_boom_reaches_the_ceiling_in_four_periods():
    path = make(Hicks).simulate()
    assert list(path) == ["Y", "C", "I"]
    assert path.index.name == "t" and list(path.index) == list(range(201))
    assert path.loc[:5, "Y"].tolist() == [1, 10.75, 30.25, 57.0625, 80, 80]
    assert path.loc[0].tolist() == [1, 0.75, 0.25]


@pytest.mark.parametrize(
    "change, Y_100",
    [
        ({}, 29.53125),
        ({"ceiling": 100}, 90.18704762),
        ({"depreciation": 1}, 41.70198509),
        ({"beta": 0.8}, 39.95594915),
    ],
)
def test_each_scenario_reaches_its_known_output_at_t_100(change, Y_100):
    path = make(Hicks).simulate(200, changes={50: change})
    assert path.loc[100, "Y"] == approx(Y_100, abs=1e-8)


def test_changes_apply_from_their_date_and_add_up():
    path = make(Hicks).simulate(
        5, start=(40, 40), changes={4: {"c0": 2}, 2: {"I0": 11}}
    )
    assert path.loc[:2, "I"].tolist() == [10, 10, 11]
    assert path.loc[4, "C"] == 2 + 0.75 * path.loc[3, "Y"]
    assert path.loc[4, "I"] == 11 + 1.25 * (path.loc[3, "Y"] - path.loc[2, "Y"])


def test_hickss_roots_have_their_known_modulus_and_period():
    roots = make(Hicks).eigenvalues()
    assert roots == approx([1 + 0.5j, 1 - 0.5j])
    assert abs(roots[0]) == approx(1.118034, abs=1e-6)
    assert 2 * np.pi / np.angle(roots[0]) == approx(13.55164, abs=1e-5)
    damped = make(Hicks, beta=0.8).eigenvalues()[0]
    assert damped == approx(0.775 + 0.4465143j, abs=1e-7)
    assert abs(damped) == approx(0.8944272, abs=1e-7)


def test_steady_state_is_the_multiplier_unless_the_ceiling_is_lower():
    assert make(Hicks).steady_state() == (40, 30, 10)
    capped = make(Hicks, c1=0.9)
    assert capped.steady_state() == approx(tuple(capped.simulate().loc[200]))
    assert capped.steady_state().Y == 80
    assert not capped.eigenvalues().any()


def test_the_orbit_has_13_periods_two_at_the_ceiling_and_four_on_the_floor():
    path = make(Hicks).simulate(500).loc[100:]
    assert dynamics.exact_period(path["Y"]) == 13
    assert (path["Y"].min(), path["Y"].max()) == (17.080078125, 80)
    lap = path.iloc[:13]
    assert (lap["C"] + lap["I"] > 80).sum() == 2
    assert (lap["I"] == 0).sum() == 4


@pytest.mark.parametrize("D, low, high", [(10, 16.000, 90.538), (1, 37.600, 45.054)])
def test_a_floor_alone_keeps_a_cycle_going(D, low, high):
    Y = make(Hicks, ceiling=math.inf, depreciation=D).simulate(100_000).loc[1000:, "Y"]
    assert dynamics.cycle_length(Y) == approx(14.121, abs=5e-4)
    assert (Y.min(), Y.max()) == approx((low, high), abs=5e-4)


def test_deviations_scale_with_depreciation():
    deep = make(Hicks, ceiling=math.inf, depreciation=10).simulate(start=(50, 70))["Y"]
    shallow = make(Hicks, ceiling=math.inf, depreciation=1).simulate(start=(41, 43))[
        "Y"
    ]
    assert (deep - 40).values == approx(10 * (shallow - 40).values, abs=1e-9)


def test_a_floor_suffices_only_while_the_roots_are_complex():
    Y = make(Hicks, ceiling=math.inf, beta=2.24).simulate(5000)["Y"]
    assert Y.loc[4000:].min() < 40
    with pytest.raises(OverflowError, match=r"period t = \d+"):
        make(Hicks, ceiling=math.inf, beta=2.26).simulate(5000)


def test_overflow_names_the_first_period_that_overflows():
    model = make(Hicks, ceiling=math.inf, beta=3)
    with pytest.raises(OverflowError) as error:
        model.simulate(2000)
    t = int(str(error.value).split()[-1])
    assert model.simulate(t - 1)["Y"].max() > 1e307


@given(economies.hicks(), economies.starts)
def test_the_equations_hold_along_every_path(m, start):
    Y, C, I = m.simulate(100, start).to_numpy().T
    Y_2 = np.r_[start[0], Y[:-2]]
    assert Y[0] == start[1]
    assert C[1:] == approx(m.c0 + m.c1 * Y[:-1])
    assert I[1:] == approx(m.I0 + np.maximum(m.beta * (Y[:-1] - Y_2), -m.depreciation))
    assert Y[1:] == approx(np.minimum(C + I, m.ceiling)[1:])


@given(economies.hicks())
def test_the_steady_state_repeats_itself(m):
    steady = m.steady_state()
    row = m.simulate(1, (steady.Y, steady.Y)).loc[1]
    assert_close(row.values, steady, 100 + steady.Y)


@given(economies.hicks())
def test_the_jacobian_is_the_slope_of_the_simulated_map(m):
    m = replace(m, ceiling=math.inf, depreciation=math.inf)

    def step(X, I):
        row = m.simulate(1, (X, m.c0 + m.c1 * X + I))
        return row.loc[0, "Y"], row.loc[1, "I"]

    steady = m.steady_state()
    numerical = numerical_jacobian(step, (steady.Y, steady.I), [1, 1])
    assert m.jacobian() == approx(numerical, abs=1e-7)


@given(economies.hicks())
def test_the_inequalities_match_the_roots(m):
    roots = replace(m, ceiling=math.inf).eigenvalues()
    arch = 2 * math.sqrt(m.beta) - m.beta
    assume(abs(m.beta - 1) > 1e-9 and abs(m.c1 - arch) > 1e-9)
    assert (abs(roots).max() < 1) == (m.beta < 1)
    assert (roots[0].imag != 0) == (m.c1 < arch)
