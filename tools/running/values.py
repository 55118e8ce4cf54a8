"""Computed numbers in a lecture's text: {value}`cycle:.2f`."""

import cmath
import re
from collections.abc import Callable
from numbers import Complex, Integral
from typing import Any

ROLE = re.compile(r"\{value\}`([^`]+)`")
_WORDS = (
    *("zero", "one", "two", "three", "four", "five", "six"),
    *("seven", "eight", "nine", "ten", "eleven", "twelve"),
)


def split(field: str) -> tuple[str, str]:
    """The expression and the format in a field such as ``path.loc[3:].max():.1f``."""
    match = re.fullmatch(r"(?s)(.*):([^:\])}'\"]*)", field)
    expression, spec = match.groups() if match else (field, "")
    return " ".join(expression.split()), spec


def quote(value: Any, spec: str) -> str:
    """A value as the text shows it."""
    if isinstance(value, Complex) and not cmath.isfinite(value) or value is None:
        raise ValueError(f"the value is {value}")
    if spec == "words":
        if value != int(value):
            raise ValueError(f"the value is {value}, and only whole numbers are spelt")
        return _WORDS[int(value)] if 0 <= value < len(_WORDS) else quote(value, ",.0f")
    text = format(value, spec)
    if not isinstance(value, Complex):
        if "\n" in text:
            raise ValueError(f"the value is a {type(value).__name__}, not one number")
        return text
    if not spec and not isinstance(value, Integral):
        raise ValueError(f"the value is {value}, which needs a format such as :.2f")
    if not re.search("[1-9]", text):
        text = format(abs(value), spec)  # no negative zero
    return text.replace("-", "−")


def fill(cell: Any, value_of: Callable[[str], str]) -> None:
    """Replace each field in a Markdown cell, or in a code cell's caption and alt."""

    def filled(text: str) -> str:
        return ROLE.sub(lambda match: value_of(match[1]), text)

    if cell.cell_type == "markdown":
        cell.source = filled(cell.source)
    for part, key in ("figure", "caption"), ("image", "alt"):
        options = cell.metadata.get("mystnb", {}).get(part, {})
        if key in options:
            options[key] = filled(str(options[key]))


def fields(cell: Any) -> list[str]:
    """The fields that `fill` would replace, in order."""
    found: list[str] = []

    def note(field: str) -> str:
        found.append(field)
        return f"{{value}}`{field}`"

    fill(cell, note)
    return found
