"""The credit model's whole path at once, by Newton's method.

Column t of `states` holds the land and debt brought into period t + 1, and the price in
that period. The first column's land and debt and the last column's price are at the
steady state. Everything between them is unknown.
"""

import math
from typing import TYPE_CHECKING

import numpy as np
from scipy.linalg import LinAlgError, solve_banded

if TYPE_CHECKING:
    from .credit import CreditCycles

MAX_HORIZON = 500_000
DIGITS = 36  # exp(-36) is the precision of a float
RESOLUTION = 1e-8  # smaller shocks can be lost in the rounding of the price
NO_PRICE = "no land price equals the present value of the user costs that follow it"


class NoEquilibrium(ValueError):
    """No equilibrium path exists after so large a shock."""

    __module__ = "lib"  # where tracebacks should send the reader


def solve(model: "CreditCycles", size: float, periods: int) -> np.ndarray:
    """Deviations (q, K, B) for t = 1 to `periods`, or until they vanish."""
    q, K, B = model.steady_state()
    rest = np.array([[K], [B], [q]])
    # R is no part of the path, so the second root sets the speed of return.
    decay = -math.log(np.clip(abs(model.eigenvalues()[1]), 0.5, 1 - 1e-12))
    # A slow path need not be followed home: interest discounts an error at its far end.
    enough = max(periods, 5000) + DIGITS / (decay + math.log(model.R))
    horizon = min(DIGITS / decay, enough)
    while horizon <= MAX_HORIZON:
        states = _follow(model, size, np.tile(rest, math.ceil(horizon) + 1)) - rest
        # A large shock can linger for longer than the roots suggest.
        if horizon == enough or abs(states[0, -2:]).max() < 1e-12 * K / (model.R - 1):
            path = np.column_stack([states[2, :-1], states[0, 1:], states[1, 1:]])
            return path[:periods]
        horizon = min(2 * horizon, enough)
    raise ValueError(
        f"the response of {model} outlasts the limit of {MAX_HORIZON:,} periods: "
        "raise pi or R, or ask for fewer periods"
    )


def _follow(model: "CreditCycles", size: float, states: np.ndarray) -> np.ndarray:
    """Grow the shock from zero to `size`, in one stride if that works.

    Each solution is the guess for the next, which keeps us on the branch of equilibria
    through the steady state. Where the strides shrink to nothing, the branch ends.
    """
    reached, stride = 0.0, size
    while reached != size:
        target = size if abs(stride) >= abs(size - reached) else reached + stride
        found = _newton(model, target, states)
        flaw = NO_PRICE if found is None else model._flaw(found[0, :-1], found[0, 1:])
        if found is not None and flaw is None:
            reached, states = target, found
        elif abs(stride) > max(1e-7 * abs(reached), 1e-15):
            stride = (target - reached) / 2
        else:
            # With R near 1 the limit can be too small to locate, so we give a bound.
            limit = math.copysign(max(abs(reached), min(RESOLUTION, abs(size))), size)
            raise NoEquilibrium(
                f"no equilibrium exists for size = {size:g}: "
                f"beyond size = {limit:.5g}, {flaw}"
            )
    return states


@np.errstate(all="ignore")
def _newton(model: "CreditCycles", size: float, guess: np.ndarray) -> np.ndarray | None:
    """The solution near `guess`, or None if there is none on the right branch."""
    states, T = guess.copy(), guess.shape[1] - 1
    a = np.full(T, model.a)
    a[0] *= 1 + size
    q, K, _ = model.steady_state()
    scale = np.array([K, (q + model.phi) * K, q])
    change = math.inf
    for _ in range(20):
        K_1, B_1, prices = states[:, :-1]
        slopes = model._slopes(K_1, B_1, prices, a)
        sides = np.zeros((3 * T, 2))
        errors = model._step(K_1, B_1, prices, a) - states[:, 1:]
        sides[:, 0] = errors.T.ravel()
        sides[:3, 1] = -slopes[:, 1, 0]  # the effect of a gift of net worth at t = 1
        try:
            step, gift = solve_banded((4, 1), _bands(slopes), sides).T
        except (LinAlgError, ValueError):  # the land market did not clear
            return None
        step = np.r_[0, 0, step, 0].reshape(-1, 3)
        states += step.T
        previous, change = change, abs(step / scale).max()
        # Stop once the next step, of about change², would be lost in rounding, or the
        # steps have stalled with nothing but rounding left in the equations.
        stalled = change >= previous / 2 and (
            change < 1e-7 or _is_rounding(errors, slopes, states)
        )
        if change < 1e-10 or stalled:
            # On the other branch, a gift to farmers would lower the price.
            return states if gift[0] > 0 else None
        if change > previous:  # not closing in, so a shorter stride is the cheaper way
            break
    return None


def _is_rounding(errors: np.ndarray, slopes: np.ndarray, states: np.ndarray) -> bool:
    """Are the errors no more than a change in the states' last digit would cause?"""
    terms = (abs(slopes) * abs(states[:, :-1])).sum(axis=1)
    return bool((abs(errors) <= 4 * np.finfo(float).eps * terms).all())


def _bands(slopes: np.ndarray) -> np.ndarray:
    """The Jacobian of `states[t + 1] - step(states[t])`, in LAPACK's banded form."""
    bands = np.zeros((6, slopes[0].size + 2))
    bands[0] = 1
    for i in range(3):
        for j in range(3):
            bands[3 + i - j, j:-2:3] = -slopes[i, j]
    return bands[:, 2:]
