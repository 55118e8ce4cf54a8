"""The numbers in the answers to the page's challenges."""

import math
from collections.abc import Callable

import numpy as np
from scipy.optimize import bisect

from lib import CattleCycles, CreditCycles, Hicks, Kaldor, NoEquilibrium, dynamics


def _border(holds: Callable[[float], bool], low: float, high: float) -> float:
    return bisect(lambda x: 1 if holds(x) else -1, low, high, xtol=1e-6)


def _hicks() -> dict[str, float]:
    def settled(**parameters: float) -> np.ndarray:
        path = Hicks(ceiling=math.inf, **parameters).simulate(3000)
        return path.loc[1000:, "Y"].to_numpy()

    free = settled()
    return {
        "weakest_beta": _border(
            lambda beta: abs(Hicks(beta=beta).eigenvalues()[0]) > 1, 0.8, 2
        ),
        "runaway_beta": _border(
            lambda beta: Hicks(beta=beta).eigenvalues()[0].imag == 0, 1.25, 3
        ),
        "free_peak": free.max(),
        "free_trough": free.min(),
        "half_peak": settled(depreciation=5).max(),
        "half_trough": settled(depreciation=5).min(),
        "damped_period": dynamics.root_period(Hicks(beta=0.8).eigenvalues()[0]),
    }


def _kaldor() -> dict[str, float]:
    thrifty = Kaldor(sigma=0.2)
    slump, normal, _ = thrifty.steady_states()

    def escapes(push: float) -> bool:
        path = thrifty.simulate(300, start=(slump.Y + push, slump.K))
        return path["Y"].iloc[-1] > normal.Y

    low, _, high = Kaldor(sigma=0.238).steady_states()
    push = _border(escapes, 0, 0.5)
    locked = Kaldor(alpha=4).simulate(1000).loc[500:, "Y"]
    return {
        "birth_alpha": _border(
            lambda alpha: abs(Kaldor(alpha=alpha).eigenvalues()[0]) > 1, 1, 2
        ),
        "slump": low.Y,
        "boom": high.Y,
        "push": push,
        "pushed_output": slump.Y + push,
        "locked_period": dynamics.cycle_length(locked),
    }


def _credit() -> dict[str, float]:
    model = CreditCycles()
    price = model.steady_state().q
    found = {
        "worst_harvest": model.valid_shocks()[0],
        "worst_if_elastic": CreditCycles(eta=0.5).valid_shocks()[0],
        "worst_if_cheap": CreditCycles(phi=10).valid_shocks()[0],
        "good_jump": model.impulse_response(0.015).loc[1, "q"] / price,
        "bad_jump": -model.impulse_response(-0.015).loc[1, "q"] / price,
        "calm_pi": _border(
            lambda pi: CreditCycles(pi=pi).eigenvalues()[1].imag == 0, 0.1, 1
        ),
    }
    try:
        model.impulse_response(-0.9)
    except NoEquilibrium as refusal:
        found["last_harvest"] = refusal.limit
    return found


def _cattle() -> dict[str, float]:
    def first(model: CattleCycles, shock: str) -> float:
        path = model.impulse_response(10, 1, shock, method="closed_form")
        return path.loc[1, "c"]

    model = CattleCycles()
    return {
        "perverse_rho": _border(lambda r: first(CattleCycles(rho_d=r), "d") < 0, 0, 1),
        "echo": dynamics.root_period(model.eigenvalues()[1]),
        "slow_echo": dynamics.root_period(
            CattleCycles(g=0.3, delta=0).eigenvalues()[1]
        ),
        "held": first(model, "h"),
        "finished": -first(model, "m"),
    }


def compute() -> dict[str, float]:
    answers: dict[str, float] = {}
    for model in _hicks, _kaldor, _credit, _cattle:
        try:
            answers |= model()
        except (ValueError, OverflowError) as error:
            raise ValueError(
                f"with lib as it is, a challenge in lectures/laboratory.md has no "
                f"answer: see {model.__name__} in tools/laboratory/answers.py ({error})"
            ) from error
    return answers
