"""A whole saddle path at once, by Newton's method with continuation in the shock.

Column t of `states` holds the land and debt brought into period t + 1, and the price in
that period. The first column's land and debt and the last column's price are at the
steady state. Everything between them is unknown.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from decimal import ROUND_DOWN, Context
from typing import NamedTuple

import numpy as np
from scipy.linalg.lapack import dgbsv

EPS = float(np.finfo(float).eps)
ROUNDING = 4 * EPS  # of an equation's largest term: each takes a few operations

# The horizon
LOG_PRECISION = -math.log(EPS)  # this many factors of e take a deviation below rounding
SMALLEST_ROOT = 0.5  # a smaller one counts as this, which leaves 52 periods
# How near land must end to its steady state: as a share of it, and divided by the
# interest rate, which magnifies the price's rounding.
END_TOLERANCE = 1e-12
# A path too slow to follow to its end is still exact for this many periods. The horizon
# runs on until an error at its end is discounted to less than the price's rounding.
EXACT_HORIZON = 5000
LOG_DISCOUNT = -math.log(1e-12)
MAX_HORIZON = 500_000  # an iteration then takes about 200 MB

# Newton's steps, as shares of the steady state
CONVERGED = 1e-10  # the next step, about the square of this, would be lost in rounding
STALLED = 1e-7  # at the end of a branch, steps stop shrinking near the root of EPS
MAX_ITERATIONS = 20  # there they only halve, and 20 halvings gain six digits

# The search for the largest shock
FIGURES = 5  # of a limit, as quoted
LOCATED = 1e-7  # of a limit: well inside the last figure quoted
SMALLEST = 1e-15  # a smaller shock is lost in the rounding of 1 + size
LEAP = 10  # a stride changes by up to this factor while the end is nowhere in sight
APPROACH = 0.99  # of the way to the estimated end, so as to land on this side of it

NO_PRICE = "no land price equals the present value of the user costs that follow it"

# Given the states and the harvests: numbers that an equilibrium keeps positive, each
# under the words that say what is wrong if it does not.
Margins = Callable[[np.ndarray, np.ndarray], dict[str, float]]


class Reached(NamedTuple):
    """The largest shock that was solved, its path, and what stopped a larger one."""

    size: float
    states: np.ndarray
    harvests: np.ndarray
    obstacle: str


@dataclass(frozen=True)
class Solver:
    """The equilibria that grow out of a steady state as a harvest shock grows."""

    step: Callable[..., tuple]  # (K_1, B_1, q, a) -> (K, B, q_next)
    slopes: Callable[..., np.ndarray]  # of `step`, in its first three arguments
    margins: Margins
    rest: np.ndarray  # K, B and q
    scale: np.ndarray  # the size of the terms in each one's equation
    a: float
    roots: np.ndarray  # moduli, largest first: one above 1 and two below

    def reach(self, size: float, periods: int = 1) -> Reached:
        """Solve for `size`, or get as near as possible, on a horizon long enough."""
        growth = math.log(self.roots[0])
        decay = -math.log(max(self.roots[1], SMALLEST_ROOT))
        enough = max(periods, EXACT_HORIZON) + LOG_DISCOUNT / (decay + growth)
        horizon = min(LOG_PRECISION / decay, enough) if decay > 0 else enough
        K = self.rest[0]
        while horizon <= MAX_HORIZON:
            reached = self._continuation(size, math.ceil(horizon))
            # A large shock can linger for longer than the roots suggest.
            left = abs(reached.states[0, -2:] - K).max()
            if horizon == enough or left < END_TOLERANCE * K / (self.roots[0] - 1):
                return reached
            horizon = min(2 * horizon, enough)
        raise ValueError(
            f"the response outlasts the limit of {MAX_HORIZON:,} periods: "
            "raise pi or R, or ask for fewer periods"
        )

    def quote(self, limit: float, works: Callable[[float], bool]) -> float:
        """A limit cut to the figures that rounding leaves sure, and tried out."""
        sure = abs(limit) - self._noise_floor
        most = max(int(math.log10(sure / self._noise_floor)), 1) if sure > 0 else 0
        for figures in range(min(most, FIGURES), 0, -1):
            cut = Context(figures, ROUND_DOWN).create_decimal(sure)
            if works(quoted := math.copysign(cut, limit)):
                return quoted
        return 0.0

    @property
    def _noise_floor(self) -> float:
        """The shock that is lost in the price's rounding, summed as a random walk."""
        return EPS * self.rest[2] / self.a / math.sqrt(self.roots[0] - 1)

    @np.errstate(all="ignore")
    def _continuation(self, size: float, T: int) -> Reached:
        """Grow the shock from zero to `size`, in one stride if that works.

        Each solution is the guess for the next, which keeps us on the branch through
        the steady state. The branch ends where a margin falls to zero, or where it
        meets a second branch. There the determinant vanishes, and its square is linear
        in the size: so that is one more margin, and each stride aims at the first zero.
        """
        reached, stride = 0.0, size
        states, a = np.tile(self.rest[:, None], T + 1), np.full(T, self.a)
        _, sign, at_rest = _solve(self.slopes(*states[:, :-1], a), np.zeros((3, T)))
        margins = {NO_PRICE: 1.0} | self.margins(states, a)
        while reached != size:
            target = size if abs(stride) >= abs(size - reached) else reached + stride
            stride = target - reached
            floor = self._noise_floor if reached else SMALLEST
            shortest = max(LOCATED * abs(reached), floor)
            harvests = np.concatenate([[self.a * (1 + target)], a[1:]])
            new = {NO_PRICE: math.nan}
            if found := self._newton(states, harvests, sign):
                new[NO_PRICE] = np.exp(2 * (found[1] - at_rest))
                new |= self.margins(found[0], harvests)
            broken = [words for words, margin in new.items() if not margin >= 0]
            end = _first_zero(margins, new)
            if found and not broken:
                reached, states, a, margins = target, found[0], harvests, new
                stride *= min(LEAP, APPROACH * (end - 1))
            elif abs(stride) > 2 * shortest:
                stride *= min(1 / 2 if found or reached else 1 / LEAP, APPROACH * end)
            else:
                return Reached(reached, states, a, broken[0])
            stride = math.copysign(max(shortest, abs(stride)), size)
        return Reached(size, states, a, "")

    def _newton(self, guess: np.ndarray, a: np.ndarray, branch: int) -> tuple | None:
        """The solution near `guess` and the log of its determinant, if there is one."""
        states, change = guess.copy(), math.inf
        for _ in range(MAX_ITERATIONS):
            before = states[:, :-1]
            slopes = self.slopes(*before, a)
            errors = np.broadcast_arrays(*self.step(*before, a)) - states[:, 1:]
            move, sign, log_det = _solve(slopes, errors)
            if sign != branch:  # the second branch's determinant has the other sign
                break
            states += move
            previous, change = change, (abs(move).max(axis=1) / self.scale).max()
            stalled = change >= previous / 2 and (
                change < STALLED or _is_rounding(errors, slopes, before)
            )
            if change < CONVERGED or stalled:
                return states, log_det
            if not change < previous:  # a shorter stride is then the cheaper way
                break
        return None


def _first_zero(old: dict[str, float], new: dict[str, float]) -> float:
    """In how many strides the first margin runs out, if each keeps to its line."""
    falling = [words for words in new if new[words] < old[words]]
    return min((old[w] / (old[w] - new[w]) for w in falling), default=math.inf)


def _is_rounding(errors: np.ndarray, slopes: np.ndarray, states: np.ndarray) -> bool:
    """Are the errors no more than a change in the states' last digit would cause?"""
    return bool((abs(errors) <= ROUNDING * (abs(slopes * states)).sum(axis=1)).all())


def _solve(slopes: np.ndarray, errors: np.ndarray) -> tuple[np.ndarray, int, float]:
    """The move that cancels the errors, and the sign and log of the determinant.

    The matrix is the Jacobian of ``states[t + 1] - step(states[t])``. It has four bands
    below the diagonal and one above, and LAPACK wants four more rows for its pivoting.
    """
    bands = np.zeros((10, errors.size + 2), order="F")
    bands[4] = 1
    for i in range(3):
        for j in range(3):
            bands[7 + i - j, j:-2:3] = -slopes[i, j]
    lu, pivots, move, _ = dgbsv(4, 1, bands[:, 2:], errors.T.ravel(), overwrite_ab=True)
    flips = np.count_nonzero((lu[5] < 0) != (pivots != np.arange(errors.size)))
    move = np.concatenate([[0, 0], move, [0]]).reshape(-1, 3).T
    return move, -1 if flips % 2 else 1, np.log(abs(lu[5])).sum()
