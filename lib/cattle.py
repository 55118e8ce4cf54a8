"""Rosen, Murphy and Scheinkman (1994): cattle cycles."""

import warnings
from dataclasses import dataclass
from numbers import Integral
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from scipy.signal import lfilter

from . import _checks as check
from . import _dle, _paths

_SHOCKS = ("h", "m", "d")


class SteadyState(NamedTuple):
    """The price of beef, slaughter, the breeding stock and the head count at rest."""

    p: float
    c: float
    x: float
    y: float


@dataclass(frozen=True, kw_only=True)
class CattleCycles:
    """Rosen, Murphy and Scheinkman's model of the cattle market. A period is a year.

    The herd must be able to renew itself, and be worth renewing: ``g > delta`` and
    ``beta**3 * g + beta * (1 - delta) > 1``.

    Parameters
    ----------
    beta : float
        Discount factor, between 0 and 1.
    delta, g : float
        Death rate and birth rate of the breeding stock, at most 1.
    a0, a1 : float
        Intercept and slope of the demand for beef, positive.
    gamma0, gamma1 : float
        Cost of holding a calf and a yearling, as shares of an adult's, from 0 to 1.
    h, m : float
        Mean holding cost and mean finishing cost, not negative.
    rho_h, rho_m, rho_d : float
        Persistence of the two costs and of demand, from -1 to 1.
    sigma_h, sigma_m, sigma_d : float
        Standard deviations of their innovations.

    Examples
    --------
    >>> CattleCycles(rho_d=1).impulse_response().loc[1:3, "c"].round(2).tolist()
    [-7.96, -3.58, -0.03]
    """

    beta: float = 0.909
    delta: float = 0.1
    g: float = 0.85
    a0: float = 500.0
    a1: float = 0.5
    gamma0: float = 0.4
    gamma1: float = 0.7
    h: float = 50.0
    m: float = 100.0
    rho_h: float = 0.0
    rho_m: float = 0.0
    rho_d: float = 0.6
    sigma_h: float = 1.0
    sigma_m: float = 1.0
    sigma_d: float = 15.0

    def __post_init__(self) -> None:
        check.store_floats(self)
        check.within(self, check.FRACTION, "beta")
        check.within(self, check.SHARE, "delta", "g", "gamma0", "gamma1")
        check.within(self, check.POSITIVE, "a0", "a1")
        check.within(self, check.NONNEGATIVE, "h", "m", "sigma_h", "sigma_m", "sigma_d")
        check.within(self, check.PERSISTENCE, "rho_h", "rho_m", "rho_d")
        if self.g <= self.delta:
            raise ValueError(
                f"g = {self.g:g}, but g must exceed delta = {self.delta:g}, "
                "or the herd dies out"
            )
        if self._payoff <= 1:
            raise ValueError(
                f"beta = {self.beta:g}, g = {self.g:g} and delta = {self.delta:g} give "
                f"beta**3 * g + beta * (1 - delta) = {self._payoff:g}, but it must "
                "exceed 1, or no cow is worth keeping"
            )
        p, c, *_ = self.steady_state()
        if c <= 0:
            raise ValueError(
                f"a0 = {self.a0:g} gives a steady state with no herd or a negative "
                f"one: a0 must exceed a1 * p = {self.a1 * p:g}, where p covers the "
                f"costs h = {self.h:g} and m = {self.m:g} and a1 = {self.a1:g}"
            )

    @property
    def _payoff(self) -> float:
        """The discounted number of cows that one cow kept today becomes."""
        return self.beta * (1 - self.delta) + self.beta**3 * self.g

    def _upkeep(self, rho: float) -> float:
        """Discounted cost of a cow and its calf, per unit of an h that fades at rho."""
        b = self.beta * rho
        return 1 + self.g * (self.gamma0 * b + self.gamma1 * b**2)

    def steady_state(self) -> SteadyState:
        """p, c, x and y at rest, from the rancher's Euler equation."""
        p = self.m + self.h * self._upkeep(1) / (self._payoff - 1)
        c = self.a0 - self.a1 * p
        x = c / (self.g - self.delta)
        return SteadyState(p, c, x, (1 + 2 * self.g) * x)

    def _roots(self) -> tuple[float, float, complex]:
        """The herd's growth factor phi1, lam1 = 1/(beta phi1), and a complex root."""
        roots = np.roots([1, self.delta - 1, 0, -self.g])
        phi1 = float(roots.real.max())
        return phi1, 1 / (self.beta * phi1), roots[roots.imag.argmax()]

    def eigenvalues(self) -> np.ndarray:
        """The three stable roots: the real one, then the complex pair."""
        _, lam1, phi2 = self._roots()
        return np.array([lam1, phi2, phi2.conjugate()])

    def _closed_form(self) -> np.ndarray:
        """Slaughter's response to x one, two and three years ago, and to h, m, d."""
        phi1, lam1, phi2 = self._roots()
        weights = np.array([1, -2 * phi2.real, abs(phi2) ** 2])
        kappa = self._upkeep(self.rho_h) / abs(1 - self.beta * self.rho_h * phi2) ** 2
        omega = [
            -self.a1 * lam1 * kappa / (phi1 - self.rho_h),
            self.a1 * (lam1 - self.rho_m) / (phi1 - self.rho_m),
            (self.rho_d - lam1) / (phi1 - self.rho_d),
        ]
        return np.r_[(phi1 - lam1) * weights, np.negative(omega)]

    def dle(self) -> Any:
        """The solved `quantecon.DLE` economy.

        Its state is an unused household stock, x one, two and three years ago, the
        constant 1, and the deviations of h, m and d from their means. It has the
        lecture's quadratic costs of 0.001, which are negligible only near the baseline:
        `impulse_response` and `simulate` solve it with far smaller ones.
        """
        return _dle.economy(self)

    @np.errstate(all="ignore")
    def _respond(self, innovations: np.ndarray, method: str) -> np.ndarray:
        """Deviations of p, c, x and y, given rows of innovations to h, m and d."""
        rule = _dle.slaughter_rule(self) if method == "dle" else self._closed_form()
        rhos = self.rho_h, self.rho_m, self.rho_d
        z = [lfilter([1], [1, -r], e) for r, e in zip(rhos, innovations.T, strict=True)]
        on_herd, shocks = rule[:3], rule[3:] @ z
        growth = np.array([1 - self.delta, 0, self.g])  # of x, before slaughter
        x = lfilter([1], [1, *(on_herd - growth)], -shocks)
        c = lfilter([0, *on_herd], [1], x) + shocks
        y = lfilter([1, self.g, self.g], [1], x)
        p = (z[2] - c) / self.a1
        return np.column_stack([p, c, x, y]) + 0.0  # no negative zeros

    def impulse_response(
        self,
        size: float | None = None,
        periods: int = 25,
        shock: str = "d",
        *,
        method: str = "dle",
    ) -> pd.DataFrame:
        """Deviations of p, c, x and y after one innovation at t = 1.

        Parameters
        ----------
        size : float, optional
            In the units of the variable shocked. By default one standard deviation.
        periods : int
            From 1 to 10 million.
        shock : str
            "d" for demand, "h" for the holding cost, "m" for the finishing cost.
        method : str
            "dle" solves the planner's problem with `quantecon.DLE`; "closed_form"
            uses the solution derived by hand.
        """
        shock = check.choice("shock", shock, _SHOCKS)
        method = check.choice("method", method, ("dle", "closed_form"))
        size = getattr(self, f"sigma_{shock}") if size is None else size
        size = check.number("size", size)
        innovations = np.zeros((check.whole("periods", periods) + 1, 3))
        innovations[1, _SHOCKS.index(shock)] = size
        rows = self._respond(innovations, method)
        return _paths.finite_table(rows, SteadyState._fields)

    def simulate(self, periods: int = 100, seed: Any = None) -> pd.DataFrame:
        """Levels of p, c, x and y from the steady state, with normal innovations.

        The model is linear, so large or permanent shocks can drive a quantity or the
        price below zero. It warns if they do.

        Parameters
        ----------
        periods : int
            From 1 to 10 million.
        seed : int or numpy.random.Generator, optional
            The same seed gives the same path, and a longer run extends it.
        """
        periods = check.whole("periods", periods)
        if not isinstance(seed, np.random.Generator | np.random.SeedSequence | None):
            if not isinstance(seed, Integral):
                raise check.wrong_type("seed", seed, "an integer or a NumPy Generator")
            check.NONNEGATIVE.check("seed", float(seed))
        draws = np.random.default_rng(seed).standard_normal((periods, 3))
        sigmas = self.sigma_h, self.sigma_m, self.sigma_d
        rows = self._respond(np.vstack([np.zeros(3), draws * sigmas]), "dle")
        path = _paths.finite_table(rows + self.steady_state(), SteadyState._fields)
        negative = (path < 0).any(axis=1)
        if negative.any():
            warnings.warn(
                f"a level is negative at t = {negative.idxmax()}: "
                "the shocks are too large for this linear model",
                stacklevel=2,
            )
        return path
