"""Bookkeeping that the models share: a run's inputs, result tables, sorted roots."""

import copy
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import cached_property
from itertools import repeat
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from . import _checks as check

# The equations take one number in a simulation, and an array or a Series otherwise.
Values: TypeAlias = Any
Changes: TypeAlias = Mapping[int, Mapping[str, float]]

RUNAWAY = 1e30  # a path beyond this has diverged


def starting_point(start: Any) -> tuple[float, float]:
    """The two finite numbers that a simulation starts from."""
    first, second = check.pair("start", start)
    return check.number("start[0]", first), check.number("start[1]", second)


def unchecked(model: Any, **values: Any) -> Any:
    """A copy with values that the constructor would refuse, such as a sweep's grids."""
    model = copy.copy(model)
    for name in list(vars(model)):
        if isinstance(getattr(type(model), name, None), cached_property):
            del vars(model)[name]  # it was worked out from the old parameters
    vars(model).update(values)
    return model


def shock_arguments(shocks: Any, periods: int) -> Iterable[tuple[float, ...]]:
    """What to add to the arguments of `step` at t = 1, 2, ...: the shock, if any."""
    if shocks is None:
        return repeat((), periods)
    shocks = check.numbers("shocks", shocks).astype(float)
    if shocks.shape != (periods,):
        raise ValueError(
            f"shocks has shape {shocks.shape}, but must hold one number for each of "
            f"t = 1 to periods = {periods}"
        )
    check.FINITE.check("shocks", shocks)
    return zip(shocks)


def schedule(model: Any, changes: Changes | None, periods: int) -> dict[int, Any]:
    """The model that takes over at each date. A change adds to the earlier ones."""
    example = 'a dictionary such as {50: {"name": value}}'
    if changes is None:
        changes = {}
    if not isinstance(changes, Mapping):
        raise check.wrong_type("changes", changes, example)
    for date, values in changes.items():
        if not isinstance(values, Mapping):
            raise check.wrong_type("changes", changes, example)
        check.whole("a date in changes", date, 0, periods, ", the last period")
        check.known(model, values)
    if changes and replace(model) != model:
        raise ValueError(
            "__post_init__ alters a parameter, and each of the changes would alter it "
            "again: work the new value out in a property instead"
        )
    models = {0: model}
    for date in sorted(changes):
        models[date] = model = replace(model, **changes[date])
    return models


def table(rows: np.ndarray, columns: Iterable[str]) -> pd.DataFrame:
    """Rows for t = 0, 1, ... as a DataFrame."""
    return pd.DataFrame(
        rows, index=pd.RangeIndex(len(rows), name="t"), columns=list(columns)
    )


def finite_table(rows: np.ndarray, columns: Iterable[str]) -> pd.DataFrame:
    """Like `table`, but refuse a path that has overflowed or is undefined."""
    finite = np.isfinite(rows).all(axis=1)
    if finite.all():
        return table(rows, columns)
    t = finite.argmin()
    if not (abs(rows[: t + 1]) > RUNAWAY).any():
        raise ValueError(
            f"the equations give nan in period t = {t}: look for 0/0, or for a root, "
            "power or logarithm of a negative number"
        )
    raise OverflowError(f"the path diverges: it overflows in period t = {t}")


def largest_first(roots: Any) -> np.ndarray:
    """Complex roots by falling modulus; of a pair, the upper one comes first."""
    roots = np.asarray(roots, dtype=complex)
    return roots[np.lexsort((-roots.imag, -abs(roots)))]
