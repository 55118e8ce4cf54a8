"""A subclass of CattleCycles gets the answers of its own equations, or a refusal."""

from dataclasses import dataclass

import numpy as np
import pytest
from economies import make
from pytest import approx

from lib import CattleCycles

MODEL = make(CattleCycles)


class Same(CattleCycles):
    def slaughter(self, x_1, x_2, x_3, h, m, d):
        return super().slaughter(x_1, x_2, x_3, h, m, d)


@dataclass(frozen=True, kw_only=True)
class Thumb(CattleCycles):
    """Ranchers whose stock follows x = keep * x_1 - d / 2."""

    keep: float = 0.5

    def slaughter(self, x_1, x_2, x_3, h, m, d):
        return (1 - self.delta - self.keep) * x_1 + self.g * x_3 + d / 2


class Hardy(CattleCycles):
    """A herd in which no cow dies."""

    def step(self, x_1, x_2, x_3, h, m, d):
        p, c, x, y = super().step(x_1, x_2, x_3, h, m, d)
        return p, c, x + self.delta * x_1, y + self.delta * x_1


def test_an_override_that_changes_nothing_gives_the_planners_answers():
    given = {"rho_h": 0.5, "rho_m": -0.3}
    same, m = make(Same, **given), make(CattleCycles, **given)
    for shock in "hmd":
        expected = m.impulse_response(shock=shock).values
        assert same.impulse_response(shock=shock).values == approx(expected, abs=1e-8)
    assert same.simulate(seed=1).values == approx(m.simulate(seed=1).values, rel=1e-10)
    assert same.eigenvalues() == approx(m.eigenvalues())


@pytest.mark.parametrize("method", [None, "closed_form"])
def test_the_response_follows_other_ranchers(method):
    path = make(Thumb, rho_d=0).impulse_response(2, 10, method=method)
    assert path.loc[1:, "x"].values == approx(-(0.5 ** np.arange(10)))
    assert path.loc[1].tolist() == approx([2, 1, -1, -1])


def test_the_roots_and_the_simulation_follow_other_ranchers():
    m = make(Thumb, keep=-0.7, rho_d=0)
    assert m.eigenvalues() == approx([-0.7, 0, 0], abs=1e-7)
    x = m.simulate(50, seed=3)["x"].values - MODEL.steady_state().x
    d = 15 * np.random.default_rng(3).standard_normal((50, 3))[:, 2]
    assert x[1:] == approx(-0.7 * x[:-1] - d / 2)


def test_the_response_follows_an_overridden_slaughter_rule():
    class Deaf(CattleCycles):
        def slaughter_rule(self):
            return super().slaughter_rule() * [1, 1, 1, 1, 1, 0]

    path = make(Deaf).impulse_response(1, 5)
    assert not path["x"].any()
    assert path.loc[1:, "p"].values == approx(2 * 0.6 ** np.arange(5))


def test_a_model_can_be_copied_by_its_variables_after_use():
    m = make(Thumb)
    m.steady_state(), m.simulate(5, seed=0)
    assert type(m)(**vars(m)) == m


def test_ranchers_may_branch_and_may_use_the_steady_state():
    class Floored(CattleCycles):
        def slaughter(self, *state):
            return max(super().slaughter(*state), -self.steady_state().c)

    floor = -MODEL.steady_state().c
    assert MODEL.impulse_response(-2000).loc[1, "c"] < floor
    assert make(Floored).impulse_response(-2000).loc[1, "c"] == floor


def test_a_herd_that_runs_away_is_reported():
    assert make(Thumb, keep=3).eigenvalues()[0] == approx(3)
    with pytest.raises(OverflowError, match="diverges"):
        make(Thumb, keep=3).impulse_response(periods=1000)


def test_the_planner_does_not_speak_for_other_ranchers():
    for ask in make(Thumb).dle, lambda: make(Thumb).impulse_response(method="dle"):
        with pytest.raises(ValueError, match="Thumb changes `slaughter`, and DLE's"):
            ask()


@pytest.mark.parametrize(
    "name", ["slaughter_rule", "eigenvalues", "impulse_response", "simulate"]
)
def test_another_herd_does_not_inherit_the_slaughter_rule(name):
    with pytest.raises(ValueError, match="slaughter rule was derived for the original"):
        getattr(make(Hardy), name)()


def test_another_herd_with_its_own_ranchers_has_deviations_but_no_levels():
    class Both(Hardy, Thumb):
        pass

    m = make(Both, rho_d=0)
    assert m.eigenvalues()[0] == approx(0.6)
    assert m.impulse_response(2, 9).loc[1:, "x"].values == approx(
        -(0.6 ** np.arange(9))
    )
    for ask in m.steady_state, m.simulate:
        with pytest.raises(ValueError, match="override `steady_state` too"):
            ask()

    class Levels(Both):
        steady_state = make(CattleCycles, delta=0).steady_state

    assert tuple(make(Levels).simulate(seed=0).loc[0]) == Levels.steady_state()


@pytest.mark.parametrize(
    "name", ["steady_state", "eigenvalues", "impulse_response", "simulate"]
)
def test_ranchers_who_leave_the_steady_state_unprovoked_are_refused(name):
    class Restless(CattleCycles):
        def slaughter(self, *state):
            return super().slaughter(*state) + 1

    with pytest.raises(ValueError, match="zeros must give zeros"):
        getattr(make(Restless), name)()


def test_a_new_parameter_alone_leaves_the_planner_in_charge():
    @dataclass(frozen=True, kw_only=True)
    class Named(CattleCycles):
        acres: float = 1.0

    assert make(Named).impulse_response(method="dle").equals(MODEL.impulse_response())
