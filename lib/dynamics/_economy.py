"""What one economy does: near its steady state, and in the long run."""

import math
from contextlib import suppress
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from .. import _checks as check
from .._paths import RUNAWAY
from ..hicks import Hicks
from ..kaldor import Kaldor
from ._series import cycle_length

_REAL = 1e-6  # radians: rounding splits a repeated real root by less than this
_AT_REST = 1e-7  # of the largest output: a smaller swing shows in no printed digit
_STEADY = 0.02  # of a swing: the highs and lows of a lasting cycle vary by less


def root_period(root: ArrayLike) -> Any:
    """The periods that a root's wave takes to go round: 2π over the root's angle.

    A negative root gives 2. Any other real root makes no wave, and gives infinity.

    Examples
    --------
    >>> root_period([0.9j, -0.5, 0.5]).tolist()
    [4.0, 2.0, inf]
    """
    angle = abs(np.angle(np.add(root, 0.0)))  # adding zero makes -0.0 positive
    with np.errstate(divide="ignore"):
        periods = 2 * np.pi / np.where(angle < _REAL, 0, angle)
    return periods if periods.ndim else float(periods)


class LongRun(NamedTuple):
    """What `long_run` found. It prints as a sentence."""

    outcome: str
    path: pd.DataFrame
    length: float = math.nan

    def __repr__(self) -> str:
        Y = self.path["Y"]
        if self.outcome == "runs away":
            return "Output runs away."
        if self.outcome == "comes to rest":
            return f"Output comes to rest at {Y.iloc[-1]:z.2f}."
        if self.outcome == "cycles":
            swing = f"between {Y.min():z.2f} and {Y.max():z.2f}"
            return f"Output cycles {swing}, every {self.length:.1f} periods."
        return f"Output has not settled after {Y.index[-1]:,} periods."


def long_run(
    model: Hicks | Kaldor, periods: int = 4000, start: tuple[float, float] = (1, 1)
) -> LongRun:
    """Run an economy without shocks, and see what output does in the second half.

    The result prints as a sentence. Its `outcome` is "cycles", "comes to rest", "runs
    away" (beyond ±1e30) or "has not settled", for which more `periods` may help. Its
    `path` is that half of the run, and is empty if output runs away. Its `length` is
    the `cycle_length` of output if it cycles, and otherwise nan.

    Examples
    --------
    >>> long_run(Hicks())
    Output cycles between 17.08 and 80.00, every 13.0 periods.
    """
    if not isinstance(model, Hicks | Kaldor):
        raise check.wrong_type("model", model, "Hicks() or Kaldor()")
    try:
        run = model.simulate(check.whole("periods", periods, 100), start)
        largest = run["Y"].abs().max()
    except OverflowError:
        largest = math.inf
    if largest > RUNAWAY:
        return LongRun("runs away", model.simulate(1, start)[:0])
    path = run.loc[periods // 2 :]
    early, late = map(np.ptp, np.array_split(path["Y"].to_numpy(), 2))
    if late <= _AT_REST * largest:
        return LongRun("comes to rest", path)
    if abs(late - early) < _STEADY * late:
        with suppress(ValueError):  # less than a whole cycle, or no clear one
            return LongRun("cycles", path, cycle_length(path["Y"]))
    return LongRun("has not settled", path)
