"""Hicks and Kaldor with shocks, and with an equation that a reader has changed."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pytest
from economies import make
from pytest import approx

from lib import Hicks, Kaldor, dynamics


@dataclass(frozen=True, kw_only=True)
class Taxed(Hicks):
    """The same as Hicks with c1 (1 - tax) for c1."""

    tax: float = 0.2

    @cached_property
    def kept(self):
        return 1 - self.tax

    def consumption(self, Y_1):
        return super().consumption(self.kept * Y_1)


class Spender(Hicks):
    """Overrides the whole step, and has never heard of shocks."""

    def step(self, Y_1, Y_2):
        return super().step(Y_1, Y_2, 5 - 0.5 * (Y_1 - Y_2))


@dataclass(frozen=True, kw_only=True)
class Thrifty(Kaldor):
    """The same as Kaldor with a greater sigma, through two equations."""

    extra: float = 0.1

    def saving(self, Y, K):
        return super().saving(Y, K) + self.extra * Y

    def investment(self, Y, K):
        more = self.extra * self.Y_E * (1 + self.gamma / self.delta)
        return super().investment(Y, K) + more


HUGE = {"I0": 1e7, "ceiling": math.inf, "depreciation": 1e7}
TWINS = [
    (make(Taxed), make(Hicks, c1=0.6)),
    (make(Taxed, ceiling=20), make(Hicks, c1=0.6, ceiling=20)),
    (make(Taxed, **HUGE), make(Hicks, c1=0.6, **HUGE)),
    (make(Thrifty), make(Kaldor, sigma=0.5)),
    (make(Thrifty, sigma=0.1), make(Kaldor, sigma=0.2)),
]


@pytest.mark.parametrize("changed, twin", TWINS)
def test_a_subclass_agrees_with_the_model_that_it_disguises(changed, twin):
    assert changed.simulate(40).to_numpy() == approx(twin.simulate(40).to_numpy())
    assert changed.steady_state() == approx(twin.steady_state())
    assert changed.eigenvalues() == approx(twin.eigenvalues(), abs=1e-7)
    assert dynamics.period_map(changed) == dynamics.period_map(twin)


def test_kaldors_other_steady_states_and_exponent_follow():
    changed, twin = TWINS[-1]
    assert np.array(changed.steady_states()) == approx(np.array(twin.steady_states()))
    assert changed.jacobian(10.9) == approx(twin.jacobian(10.9), abs=1e-7)
    exponents = [
        dynamics.lyapunov_exponent(model, 400, 100, alpha=[0.5, 1.2])
        for model in (changed, twin, make(Kaldor, sigma=0.1))
    ]
    assert exponents[0] == approx(exponents[1], abs=1e-6)
    assert exponents[0] != approx(exponents[2], abs=1e-2)


def test_investment_that_is_not_linear_in_capital():
    class Curved(Kaldor):
        def investment(self, Y, K):
            return 5 * (20 / K) ** 2 + np.arctan(Y - self.Y_E)

    (rest,) = [state for state in make(Curved).steady_states() if state.Y > 0][-1:]
    assert rest.Y != approx(10, abs=0.1)
    assert make(Curved).step(*rest) == approx(rest)


def test_a_new_parameter_can_be_swept_and_changed():
    model = make(Taxed)
    model.consumption(1)  # which caches `kept`
    assert dynamics.sweep(model, 500, 1, beta=0.5, tax=[0, 0.2]).ravel() == approx(
        [40, 25]
    )
    path = make(Taxed, beta=0.5).simulate(500, changes={50: {"tax": 1 / 3}})
    assert path.loc[500, "Y"] == approx(20)


def test_a_changed_step_moves_the_steady_state_and_the_roots():
    assert make(Spender).steady_state().Y == approx(60)
    assert abs(make(Spender).eigenvalues()) == approx([0.75**0.5] * 2)
    assert make(Spender).simulate(300).loc[300, "Y"] == approx(60)


def test_what_cannot_be_computed_is_refused_with_a_reason():
    class Irreversible(Hicks):
        def investment(self, Y_1, Y_2):
            return self.I0 + self.beta * np.maximum(Y_1 - Y_2, 0)

    class Spendthrift(Hicks):
        def consumption(self, Y_1):
            return Y_1

    class Undeclared(Hicks):
        tax: float = 0.2

    with pytest.raises(ValueError, match="kink"):
        make(Irreversible).eigenvalues()
    with pytest.raises(ValueError, match="no steady states"):
        make(Spendthrift, ceiling=math.inf).steady_state()
    with pytest.raises(ValueError, match="whole range"):
        make(Spendthrift, I0=0).steady_state()
    with pytest.raises(TypeError, match="'tax' is not.*@dataclass"):
        dynamics.sweep(make(Undeclared), 5, 1, tax=[0.1])


def test_hicks_adds_a_shock_to_demand_under_the_ceiling():
    path = make(Hicks).simulate(3, start=(40, 40), shocks=[4, 0, 100])
    assert path["Y"].tolist() == [40, 44, 0.75 * 44 + 10 + 1.25 * 4, 80]
    assert path.loc[1].tolist() == [44, 30, 10]


def test_kaldor_adds_a_shock_to_output_before_saving_and_investment():
    path = make(Kaldor).simulate(2, start=(10, 20), shocks=[0, 1])
    assert path.loc[1].tolist() == approx([10, 20, 4, 4])
    assert path.loc[2].tolist() == approx([11, 20, 4.4, 4 + math.pi / 4])


@pytest.mark.parametrize("model", [make(Hicks), make(Kaldor)])
def test_shocks_are_one_finite_number_a_period(model):
    assert model.simulate(9, shocks=np.zeros(9)).equals(model.simulate(9))
    for shocks in 0.5, [1, 2], np.zeros((3, 1)):
        with pytest.raises(ValueError, match="shocks has shape.*periods = 3"):
            model.simulate(3, shocks=shocks)
    with pytest.raises(ValueError, match=r"shocks\[1\] = nan"):
        model.simulate(3, shocks=[0, math.nan, 0])
    with pytest.raises(TypeError, match="shocks = "):
        model.simulate(3, shocks="abc")


def test_the_exponent_averages_growth_from_burn_to_periods():
    model = make(Kaldor)
    Y = model.simulate(5, (9, 19))["Y"]
    gap, sizes = np.array([math.cos(1), math.sin(1)]), [1.0]
    for t in range(5):
        gap = model.jacobian(Y[t]) @ gap
        sizes.append(np.hypot(*gap))
    for burn in range(5):
        assert dynamics.lyapunov_exponent(model, 5, burn, (9, 19)) == approx(
            math.log(sizes[5] / sizes[burn]) / (5 - burn)
        )
