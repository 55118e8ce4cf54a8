"""Kiyotaki and Moore (1997): credit cycles. Equation numbers are the paper's."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd

from . import _checks as check
from . import _newton, _paths
from ._paths import Values


class SteadyState(NamedTuple):
    """The land price, farmers' land and farmers' debt at rest."""

    q: float
    K: float
    B: float


@dataclass(frozen=True, kw_only=True)
class CreditCycles:
    """Kiyotaki and Moore's full model. ``pi=1, phi=0`` gives their basic one.

    Parameters
    ----------
    R : float
        Gross interest rate, between 1 and 2.
    lam : float
        Share of trees that survive a period, above 0 and at most 1.
    pi : float
        Chance that a farmer can invest, above ``1 - 1/R`` and at most 1.
    phi : float
        Fruit needed to plant a tree, not negative.
    a : float
        Tradable fruit per unit of land, above ``(1 - lam) * phi``.
    eta : float
        Elasticity of the supply of land to farmers, positive.

    Examples
    --------
    >>> model = CreditCycles()
    >>> impact = model.impulse_response(0.01).loc[1]
    >>> (100 * impact / np.array(model.steady_state())).round(2).tolist()
    [0.37, 0.1, 0.13]
    """

    R: float = 1.01
    lam: float = 0.975
    pi: float = 0.1
    phi: float = 20.0
    a: float = 1.0
    eta: float = 0.1

    def __post_init__(self) -> None:
        check.store_floats(self)
        check.within(self, check.GROSS_RATE, "R")
        check.within(self, check.FRACTION_OR_ONE, "lam", "pi")
        check.within(self, check.NONNEGATIVE, "phi")
        check.within(self, check.POSITIVE, "a", "eta")
        if self.a <= (1 - self.lam) * self.phi:
            raise ValueError(
                f"a = {self.a:g}, but a must exceed (1 - lam) * phi = "
                f"(1 - {self.lam:g}) * {self.phi:g}, or the harvest cannot replace "
                "the trees that die"
            )
        if self.pi <= 1 - 1 / self.R:
            raise ValueError(
                f"pi = {self.pi:g}, but pi must exceed 1 - 1/R = {1 - 1 / self.R:g} "
                f"(R = {self.R:g}), or farmers' savings compound faster than they "
                "can be invested"
            )

    def steady_state(self) -> SteadyState:
        """q, K and B at rest."""
        R, lam, pi, phi, a = self.R, self.lam, self.pi, self.phi, self.a
        w = (1 - lam) * (1 - R + pi * R)
        u = (pi * a - w * phi) / (lam * pi + w)
        K = u / self.eta
        return SteadyState(R * u / (R - 1), K, (a - phi + lam * phi) * K / (R - 1))

    @cached_property
    def nu(self) -> float:
        """The intercept in the user cost u(K) = K - nu that gives elasticity eta."""
        return (1 - self.eta) * self.steady_state().K

    def _step(self, K_1: Values, B_1: Values, q: Values, a: Values) -> tuple:
        """Today's land and debt and tomorrow's price, given today's price."""
        R, lam, pi, phi, nu = self.R, self.lam, self.pi, self.phi, self.nu
        worth = (a + q + lam * phi) * K_1 - R * B_1
        kept = (1 - pi) * lam * K_1
        # (23) is (K - kept) * (phi + K - nu) = pi * worth: take the larger root.
        b = phi + kept - nu
        K = kept + (np.sqrt(b * b + 4 * pi * worth) - b) / 2
        B = R * B_1 + q * (K - K_1) + phi * (K - lam * K_1) - a * K_1  # (24)
        q_next = R * (q - (K - nu))  # (12)
        return K, B, q_next

    def _slopes(self, K_1: Values, B_1: Values, q: Values, a: Values) -> np.ndarray:
        """Derivatives of `_step`: a row for each result, a column for K_1, B_1, q."""
        R, lam, pi, phi = self.R, self.lam, self.pi, self.phi
        K = self._step(K_1, B_1, q, a)[0]
        cost, one = phi + K - self.nu, np.ones_like(K)
        d_worth = np.array([a + q + lam * phi, -R * one, K_1])
        dK = pi * d_worth
        dK[0] += (1 - pi) * lam * cost
        dK /= cost + K - (1 - pi) * lam * K_1
        dB = (q + phi) * dK - d_worth
        dB[2] += K
        dq = -R * dK
        dq[2] += R
        return np.array([dK, dB, dq])

    def _flaw(self, K_1: np.ndarray, K: np.ndarray) -> str | None:
        """Why a path that solves the equations is still no equilibrium, if it isn't."""
        if (K <= self.nu).any():
            return "the user cost of land would be negative"
        if (K <= (1 - self.pi) * self.lam * K_1).any():
            return "farmers' net worth would be negative"
        return None

    def jacobian(self) -> np.ndarray:
        """The 3 × 3 Jacobian at rest, in last period's K and B and today's q."""
        q, K, B = self.steady_state()
        return self._slopes(K, B, q, self.a)

    def eigenvalues(self) -> np.ndarray:
        """The three roots of `jacobian`: R, then the two stable ones."""
        return _paths.largest_first(np.linalg.eigvals(self.jacobian()))

    def impulse_response(self, size: float = 0.01, periods: int = 100) -> pd.DataFrame:
        """Deviations of q, K and B after a surprise in the harvest at t = 1.

        Newton's method solves for the whole nonlinear path, on a horizon so long
        that its end has no effect. Of two equilibria it returns the one that shrinks
        to the steady state with the shock.

        Parameters
        ----------
        size : float
            Proportional change in `a` for one period, between -1 and 1: 0.01 is 1%.
        periods : int
            From 1 to 10 million.

        Raises
        ------
        NoEquilibrium
            If the shock is too large. The message gives the limit, or 1e-8 if
            that is smaller still.
        ValueError
            If the path is so persistent that more than 500,000 periods would have to
            be solved for.
        """
        size = check.number("size", size, check.CHANGE)
        periods = check.whole("periods", periods)
        path = _newton.solve(self, size, periods)
        rows = np.zeros((periods + 1, 3))
        rows[1 : len(path) + 1] = path
        return _paths.table(rows, SteadyState._fields)

    def shoot(self, q1: float, size: float = 0.01, periods: int = 100) -> pd.DataFrame:
        """Deviations of q, K and B if the land price at t = 1 is the guess `q1`.

        The equations hold in every period, but only an equilibrium price brings the
        path back to the steady state. If a guess is so wrong that the land market
        cannot clear, the rows from that period on are nan.

        Parameters
        ----------
        q1 : float
            The price itself, not its deviation. Positive.
        size, periods
            As for `impulse_response`.
        """
        q = check.number("q1", q1, check.POSITIVE)
        a = self.a * (1 + check.number("size", size, check.CHANGE))
        rows = np.empty((check.whole("periods", periods) + 1, 3))
        rows[0] = _, K, B = steady = self.steady_state()
        with np.errstate(all="ignore"):
            for t in range(1, len(rows)):
                K, B, q_next = self._step(K, B, q, a)
                rows[t] = q, K, B
                q, a = q_next, self.a
        rows[~np.isfinite(rows).all(axis=1)] = np.nan
        return _paths.table(rows - steady, SteadyState._fields)
