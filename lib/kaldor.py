"""Kaldor (1940), in the discrete form of Bischi, Dieci, Rodano and Saltari (2001)."""

import math
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.optimize import brentq

from . import _checks as check
from . import _paths
from ._paths import Changes, Values


class SteadyState(NamedTuple):
    """Output, capital, saving and gross investment at rest."""

    Y: float
    K: float
    S: float
    I: float


@dataclass(frozen=True, kw_only=True)
class Kaldor:
    """Kaldor's model of the trade cycle.

    Parameters
    ----------
    alpha : float
        Speed at which output responds to excess demand, positive.
    delta : float
        Depreciation rate, between 0 and 1.
    sigma : float
        Propensity to save, between 0 and 1.
    gamma : float
        Response of investment to a shortfall of capital, positive.
    Y_E : float
        The output that firms think normal, positive.

    Examples
    --------
    >>> [round(state.Y, 3) for state in Kaldor(sigma=0.2).steady_states()]
    [9.051, 10.0, 10.949]
    """

    alpha: float = 1.2
    delta: float = 0.2
    sigma: float = 0.4
    gamma: float = 0.6
    Y_E: float = 10.0

    def __post_init__(self) -> None:
        check.store_floats(self)
        self._validate()

    def _validate(self) -> None:
        check.within(self, check.POSITIVE, "alpha", "gamma", "Y_E")
        check.within(self, check.FRACTION, "delta", "sigma")

    def _flows(self, Y: Values, K: Values) -> tuple[Values, Values]:
        """Saving and investment, given output and capital."""
        I_E = self.sigma * self.Y_E  # normal investment
        K_E = I_E / self.delta  # the capital that it maintains
        S = self.sigma * Y
        I = I_E + self.gamma * (K_E - K) + np.arctan(Y - self.Y_E)
        return S, I

    def _step(self, Y: Values, K: Values, S: Values, I: Values) -> tuple[Values, ...]:
        """Next period's Y, K, S and I, from this period's."""
        Y = Y + self.alpha * (I - S)
        K = (1 - self.delta) * K + I
        return Y, K, *self._flows(Y, K)

    def _slopes(self, Y: Values) -> tuple[tuple[Values, Values], tuple[Values, Values]]:
        """The rows of the Jacobian in (Y, K)."""
        I_Y = 1 / (1 + (Y - self.Y_E) * (Y - self.Y_E))
        return (
            (1 + self.alpha * (I_Y - self.sigma), -self.alpha * self.gamma),
            (I_Y, 1 - self.delta - self.gamma),
        )

    def _outputs(self, Y: Values, K: Values) -> Iterator[Values]:
        """Output at t = 0, 1, ..., for sweeps."""
        row = (Y, K, *self._flows(Y, K))
        while True:
            yield row[0]
            row = self._step(*row)

    def simulate(
        self,
        periods: int = 200,
        start: tuple[float, float] = (1, 1),
        changes: Changes | None = None,
    ) -> pd.DataFrame:
        """Columns Y, K, S and I for t = 0 to `periods`.

        Nothing in the model keeps Y or K positive: with a large `alpha` or `gamma` they
        swing below zero, or diverge.

        Parameters
        ----------
        periods : int
            From 1 to 10 million.
        start : pair of float
            Output and capital at t = 0.
        changes : dict, optional
            New parameters from a date on, inclusive: ``{50: {"alpha": 1.0}}``.

        Raises
        ------
        OverflowError
            If the path outgrows floating point.
        """
        periods = check.whole("periods", periods)
        Y, K = _paths.starting_point(start)
        models = _paths.schedule(self, changes, periods)
        model = models.get(0, self)
        rows = np.empty((periods + 1, 4))
        with np.errstate(all="ignore"):
            rows[0] = row = (Y, K, *model._flows(Y, K))
            for t in range(1, periods + 1):
                model = models.get(t, model)
                rows[t] = row = model._step(*row)
        return _paths.finite_table(rows, SteadyState._fields)

    def investment(self, Y: Values, K: Values) -> Values:
        """Gross investment at output `Y` and capital `K`, numbers or arrays."""
        Y, K = check.numbers("Y", Y), check.numbers("K", K)
        check.FINITE.check("Y", Y)
        check.FINITE.check("K", K)
        return self._flows(Y, K)[1]

    def _at_rest(self, Y: float) -> SteadyState:
        S = self.sigma * Y
        return SteadyState(Y, S / self.delta, S, S)

    def steady_state(self) -> SteadyState:
        """Y, K, S and I at the normal steady state, where Y = Y_E."""
        return self._at_rest(self.Y_E)

    def steady_states(self) -> list[SteadyState]:
        """All the steady states, one or three, by rising Y.

        Warns if the lowest has negative output, which takes a very low `sigma` or
        `Y_E`: it solves the equations but describes no economy.
        """
        theta = self.sigma * (1 + self.gamma / self.delta)
        if theta > 1 - 1e-14:  # rounding must not split the state at the pitchfork
            return [self.steady_state()]
        gap = brentq(lambda y: math.atan(y) / y - theta, 1e-9, 2 / theta, xtol=1e-15)
        if gap > self.Y_E:
            warnings.warn(
                f"the lowest steady state has negative output, {self.Y_E - gap:g}: "
                f"raise sigma = {self.sigma:g} or Y_E = {self.Y_E:g}",
                stacklevel=2,
            )
        return [self._at_rest(self.Y_E + y) for y in (-gap, 0, gap)]

    def jacobian(self, Y: float | None = None) -> np.ndarray:
        """The 2 × 2 Jacobian in (Y, K) at output `Y`, by default Y_E."""
        return np.array(self._slopes(self.Y_E if Y is None else check.number("Y", Y)))

    def eigenvalues(self) -> np.ndarray:
        """The two roots at the normal steady state, the larger modulus first."""
        return _paths.largest_first(np.linalg.eigvals(self.jacobian()))
