"""The script that holds all that the page knows from `lib`."""

import inspect
import json
import textwrap
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import asdict
from typing import Any
from unittest import mock

import numpy as np

from lib import CattleCycles, CreditCycles, Hicks, Kaldor, _newton, _paths
from lib import _checks as check

from . import controls
from .recorder import Symbol, code, field, record, statement

MODELS = {
    "hicks": Hicks,
    "kaldor": Kaldor,
    "credit": CreditCycles,
    "cattle": CattleCycles,
}


def _margins(model: Any, *states: Any) -> dict[str, Any]:
    """The credit model's conditions, from (K_1, B_1, q) and then (K, B, q_next)."""
    return model._margins(np.array(states).reshape(2, 3).T, np.array([model.a]))


# In JavaScript each of these takes the parameters, `p`, in place of the model.
_RECORDED: dict[str, Any] = {
    "hicks": {
        "step": lambda m, Y_1, Y_2, shock: m.step(Y_1, Y_2, shock),
        "jacobian": lambda m: m.jacobian().ravel(),
    },
    "kaldor": {
        "flows": lambda m, Y, K: (m.saving(Y, K), m.investment(Y, K)),
        "step": lambda m, Y, K, S, I, shock: m.step(Y, K, S, I, shock),
        "jacobian": lambda m: m.jacobian().ravel(),
        "jacobianAt": lambda m, Y: m.jacobian(Y).ravel(),
    },
    "credit": {
        "step": lambda m, K_1, B_1, q, a: m.step(K_1, B_1, q, a),
        "slopes": lambda m, K_1, B_1, q, a: m._slopes(K_1, B_1, q, a).ravel(),
        "slack": lambda m, q_expected, q, q_next, a: m.slack(q_expected, q, q_next, a),
        "margins": lambda m, K_1, B_1, q, K, B, q_next: [
            *_margins(m, K_1, B_1, q, K, B, q_next).values()
        ],
    },
    "cattle": {
        "step": lambda m, x_1, x_2, x_3, h, cost, d: m.step(x_1, x_2, x_3, h, cost, d),
    },
}
# The page checks its own settings against these, as it does a parameter.
_SETTINGS = "FINITE", "NONNEGATIVE", "CHANGE"
Intervals = dict[check.Interval, str]  # those met so far, with their names in the page


def _name(interval: check.Interval, intervals: Intervals) -> str:
    named = (name for name, value in vars(check).items() if value is interval)
    return intervals.setdefault(interval, next(named, f"RANGE_{len(intervals)}"))


@contextmanager
def _accepting_symbols(kind: type, intervals: Intervals) -> Iterator[None]:
    """Let a symbol pass for a float, and turn a check on its range into a call."""
    number, within = check.number, check.Interval.check

    def any_number(name: str, value: Any, allowed: Any = check.FINITE) -> Any:
        if not isinstance(value, Symbol):
            return number(name, value, allowed)
        if allowed:
            allowed.check(name, value)
        return value

    def any_within(interval: check.Interval, name: str, value: Any) -> None:
        if isinstance(value, Symbol):
            call = f"{_name(interval, intervals)}.check({code(name)}, {code(value)})"
            statement(f"Lab.lib.intervals.{call};")
        else:
            within(interval, name, value)

    def any_float(value: Any) -> Any:
        return value if isinstance(value, Symbol) else float(value)

    with (
        mock.patch.object(check, "number", any_number),
        mock.patch.object(check.Interval, "check", any_within),
        mock.patch(f"{kind.__module__}.float", any_float, create=True),
    ):
        yield


def _method(model: Any, name: str, equation: Callable[..., Any]) -> str:
    _, *arguments = inspect.signature(equation).parameters

    def call() -> Any:
        parameters = {key: Symbol(f"p.{key}") for key in asdict(model)}
        return equation(_paths.unchecked(model, **parameters), *map(Symbol, arguments))

    return record(name, ["p", *arguments], call)


def _ranges(kind: type, intervals: Intervals) -> dict[str, str]:
    """The interval in which each parameter must lie, seen as a model checks it."""
    with mock.patch.object(check.Interval, "check", autospec=True) as seen:
        kind()
    return {c.args[1]: _name(c.args[0], intervals) for c in seen.call_args_list}


def _object(entries: Mapping[str, str], *methods: str) -> str:
    members = [*(f"{key}: {value}" for key, value in entries.items()), *methods]
    return "{\n" + textwrap.indent(",\n".join(members), "  ") + "\n}"


def _model(key: str, kind: type, intervals: Intervals) -> str:
    model = kind()
    run = model.impulse_response if key in ("credit", "cattle") else model.simulate
    defaults = {n: p.default for n, p in inspect.signature(run).parameters.items()}
    facts = {
        "name": kind.__name__,
        "baseline": asdict(model),
        "defaults": defaults,
        "ranges": _ranges(kind, intervals),
        "columns": model.steady_state()._fields,
        "controls": controls.groups(key, asdict(model)),
    }
    if key == "credit":
        facts["longest"] = _newton.MAX_HORIZON
        facts["obstacles"] = [_newton.NO_PRICE, *_margins(model, *np.ones(6))]
    entries = {name: json.dumps(x, ensure_ascii=False) for name, x in facts.items()}
    equations = {
        "check": lambda m: m.__post_init__(),
        "steadyState": lambda m: m.steady_state(),
    } | _RECORDED[key]
    with _accepting_symbols(kind, intervals):
        return _object(entries, *(_method(model, *item) for item in equations.items()))


def _interval(interval: check.Interval) -> str:
    ends = {key: code(getattr(interval, key)) for key in ("low", "high", "ends")}
    method = record(
        "check",
        ["name", "value"],
        lambda: interval.check(field("name"), Symbol("value")),
    )
    return _object(ends, method)


def script() -> str:
    intervals = {getattr(check, name): name for name in _SETTINGS}
    parts = {key: _model(key, kind, intervals) for key, kind in MODELS.items()}
    parts["intervals"] = _object({n: _interval(i) for i, n in intervals.items()})
    return (
        "// Recorded from lib by tools/laboratory. Edit lib, not this file.\n"
        f"const Lab = {{ economies: {{}} }};\nLab.lib = {_object(parts)};\n"
    )
