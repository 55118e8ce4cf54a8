"""Checks on input. Each error names the parameter, its value and what is allowed."""

import inspect
import math
import reprlib
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, fields
from functools import wraps
from numbers import Integral, Real
from typing import Any

import numpy as np
import pandas as pd

MAX_PERIODS = 10_000_000
_NOT_PERCENT = ": give a fraction, not a percentage (5% is 0.05)"
_DECLARE = "put @dataclass(frozen=True, kw_only=True) on the class"


class UnknownName(TypeError, ValueError):
    """A misspelt parameter, whether passed as a keyword or as a dictionary key."""


@dataclass(frozen=True)
class Interval:
    """The values that a parameter may take. `ends` is "()", "[)", "(]" or "[]"."""

    low: float
    high: float
    ends: str = "()"
    hint: str = ""

    def check(self, name: str, value: Any) -> None:
        """Refuse a number, or any element of an array, that lies outside."""
        left, right = self.ends[0], self.ends[1]
        above = value >= self.low if left == "[" else value > self.low
        below = value <= self.high if right == "]" else value < self.high
        if not np.all(above & below):
            where = np.argwhere(np.logical_not(above & below))[0].tolist()
            bad, hint = np.asarray(value)[tuple(where)], self.hint
            if bad in (self.low, self.high) and not hint:
                hint = ": that end is excluded"
            elif self.high == 1 and 1 < abs(bad) < math.inf:
                hint = _NOT_PERCENT
            raise ValueError(
                f"{name}{where or ''} = {bad:.10g}, but "
                f"{name} must lie in {left}{self.low:g}, {self.high:g}{right}"
                f"{hint}"
            )


FINITE = Interval(-math.inf, math.inf, hint=": a finite number")
POSITIVE = Interval(0, math.inf, hint=": finite and positive")
NONNEGATIVE = Interval(0, math.inf, "[)", ": finite and not negative")
BOUND = Interval(0, math.inf, "(]", ": positive, or math.inf to remove the bound")
FRACTION = Interval(0, 1, "()")
FRACTION_OR_ONE = Interval(0, 1, "(]")
SHARE = Interval(0, 1, "[]")
CHANGE = Interval(-1, 1, "()", _NOT_PERCENT)
PERSISTENCE = Interval(-1, 1, "[]")
GROSS_RATE = Interval(1, 2, "()", ": it is a gross rate, so 1% interest is 1.01")


def wrong_type(name: str, value: Any, allowed: str) -> TypeError:
    """The error for an argument of the wrong type."""
    return TypeError(f"{name} = {reprlib.repr(value)}, but {name} must be {allowed}")


def _unwrap(value: Any) -> Any:
    return value.item() if isinstance(value, np.ndarray) and not value.ndim else value


def number(name: str, value: Any, allowed: Interval | None = FINITE) -> float:
    """One real number, as a float."""
    value = _unwrap(value)
    if isinstance(value, bool) or not isinstance(value, Real):
        raise wrong_type(name, value, "a number")
    if allowed:
        allowed.check(name, float(value))
    return float(value)


def whole(
    name: str, value: Any, low: int = 1, high: int = MAX_PERIODS, why: str = ""
) -> int:
    """One integer from `low` to `high`."""
    value = _unwrap(value)
    allowed = f"an integer from {low} to {high:,}{why}"
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise wrong_type(name, value, allowed)
    if not low <= int(value) <= high:
        raise ValueError(f"{name} = {value}, but {name} must be {allowed}")
    return int(value)


def generator(seed: Any) -> np.random.Generator:
    """Random numbers from a seed, a generator or None."""
    if not isinstance(seed, np.random.Generator | np.random.SeedSequence | None):
        if not isinstance(seed, Integral):
            raise wrong_type("seed", seed, "an integer or a NumPy Generator")
        NONNEGATIVE.check("seed", float(seed))
    return np.random.default_rng(seed)


def numbers(name: str, value: Any) -> np.ndarray:
    """An array of real numbers, uncopied where possible; masked values are nan."""
    allowed = "a number or an array of numbers"
    try:
        array = np.asarray(value)
    except ValueError:
        raise wrong_type(name, value, f"{allowed}, in rows of one length") from None
    if array.dtype == object and all(isinstance(x, Real) for x in array.flat):
        array = array.astype(float)
    if array.dtype.kind not in "iuf":
        raise wrong_type(name, value, allowed)
    return np.where(value.mask, np.nan, array) if np.ma.is_masked(value) else array


def takes_lists(equation: Callable[..., Any]) -> Callable[..., Any]:
    """Give an equation NumPy's numbers and arrays, but leave it Series and symbols."""

    @wraps(equation)
    def call(*args: Any, **named: Any) -> Any:
        ready = not named
        for x in args[1:]:  # all() would slow every simulation
            if type(x) is not np.float64:
                ready = ready and type(x) is np.ndarray and x.dtype.kind == "f"
        if ready:
            return equation(*args)
        values = _paired([_operand(x) for x in (*args[1:], *named.values())])
        named = {name: values.pop() for name in reversed(named)}
        return equation(args[0], *values, **named)

    return call


def _operand(x: Any) -> Any:
    if isinstance(x, (float, int, np.integer)):
        return np.float64(x)
    if isinstance(x, (Sequence, np.matrix)):
        x = np.asarray(x)
    # In a type for whole numbers, a fall in output could wrap round to a vast rise.
    dtypes = x.dtypes if isinstance(x, pd.DataFrame) else [getattr(x, "dtype", None)]
    return x * 1.0 if any(map(pd.api.types.is_integer_dtype, dtypes)) else x


def _paired(values: list) -> list:
    """Drop labels that disagree, or pandas would undo the lag in Y[1:] - Y[:-1]."""
    if tables := [x for x in values if isinstance(x, (pd.Series, pd.DataFrame))]:
        top = max(tables, key=np.ndim)
        same = all(x.axes[-i].equals(top.axes[-i]) for x in tables for i in (1, x.ndim))
        with suppress(ValueError):  # unequal lengths can be paired only by label
            if np.broadcast(*values).shape != top.shape or not same:
                return [np.asarray(x) for x in values]
    return values


def pair(name: str, value: Any) -> tuple[Any, Any]:
    """The two elements of a tuple, list, array or Series."""
    allowed = "a pair: (Y_-1, Y_0) for Hicks, or (Y_0, K_0) for Kaldor"
    if isinstance(value, str | bytes | dict | set) or not np.iterable(value):
        raise wrong_type(name, value, allowed)
    if not hasattr(value, "__len__"):
        value = tuple(value)
    if len(value) != 2:
        raise ValueError(
            f"{name} = {reprlib.repr(value)}, but {name} must be {allowed}"
        )
    first, second = value
    return first, second


def choice(name: str, value: Any, allowed: Iterable[str]) -> str:
    """One of a few strings."""
    listing = f"one of {', '.join(map(repr, allowed))}"
    if not isinstance(value, str):
        raise wrong_type(name, value, listing)
    if value not in allowed:
        raise ValueError(f"{name} = {value!r}, but {name} must be {listing}")
    return value


def store_floats(model: Any) -> None:
    """Turn each parameter of a frozen model into a plain float."""
    for field in fields(model):
        name, default = field.name, getattr(type(model), field.name, None)
        if isinstance(default, Real) and default not in [field.default]:
            raise TypeError(
                f"{type(model).__name__} sets {name} = {default}, which would be "
                f"ignored: write `{name}: float = {default}` and {_DECLARE}"
            )
        if field.init:
            object.__setattr__(model, name, number(name, getattr(model, name), None))


def within(model: Any, allowed: Interval, *names: str) -> None:
    """Check that the named parameters of a model lie in an interval."""
    for name in names:
        allowed.check(name, getattr(model, name))


def one_of_ours(model: Any, *kinds: type) -> None:
    """Refuse any other model, and say what its author can do instead."""
    if not isinstance(model, kinds):
        raise wrong_type(
            "model",
            model,
            f"{' or '.join(f'{kind.__name__}()' for kind in kinds)}, or a subclass. "
            "For any other, pass its path to cycle_length and loop over parameters: "
            'see "A model of your own" on the book\'s page "Run It Yourself"',
        )


def known(model: Any, names: Iterable[str]) -> None:
    """Refuse any name that is not a parameter of the model."""
    parameters = [field.name for field in fields(model)]
    for name in names:
        if name not in parameters:
            undeclared = name in inspect.get_annotations(type(model))
            advice = f": {_DECLARE}" if undeclared else ""
            raise UnknownName(
                f"{name!r} is not a parameter of {type(model).__name__}, "
                f"whose parameters are {', '.join(parameters)}{advice}"
            )
