"""Narrow a table down to the one series that a reader's words choose."""

import re
from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from ._numbers import is_missing
from ._roles import Roles
from ._table import Column, Table

BLANK = "(blank)"  # the word that picks an empty label
_LISTED = 60  # words of one column, in an error


@dataclass(frozen=True)
class Part:
    """Some of a table's lines, and some of its columns of values."""

    lines: frozenset[int]
    values: frozenset[Column]

    def __and__(self, other: "Part") -> "Part":
        return Part(self.lines & other.lines, self.values & other.values)

    def __bool__(self) -> bool:
        return bool(self.lines and self.values)


def column_of_dates(table: Table, words: list[str]) -> tuple[Column | None, list[str]]:
    """The column of dates that one of the words names in full, and the other words."""
    for i, word in enumerate(words):
        for column in table.dated:
            if word.casefold() in map(str.casefold, _names(column)):
                return column, words[:i] + words[i + 1 :]
    return None, words


def choose(
    lines: list[int], roles: Roles, words: Sequence[str]
) -> tuple[list[int], Column]:
    """The lines on which the series has a value, and the column that holds it."""
    whole = Part(frozenset(lines), frozenset(roles.values))
    left = _narrowed(whole, roles, words)
    if not left:
        only = f"It holds only {describe(lines, roles.values[0], roles)}"
        menu = _menu(whole, roles.labels, words) or only
        raise ValueError(f"no series fits pick = {list(words)}. {menu}")
    values = [c for c in left.values if not all(map(is_missing, c.cells.values()))]
    labels = roles.dividing(left.lines)
    if menu := _menu(Part(left.lines, frozenset(values)), labels, words):
        raise ValueError(f"it holds several series. Choose one with `pick`. {menu}")
    cells = values[0].cells if values else {}
    lines = [line for line in sorted(left.lines) if not is_missing(cells.get(line, ""))]
    if not lines:
        raise ValueError("the series has no values. Choose another")
    _check_remarks(lines, roles, words)
    return lines, values[0]


def describe(lines: list[int], values: Column, roles: Roles) -> str:
    """A series' column, and every label on its lines."""
    labels = (c.cells[n] for c in roles.labels for n in lines if n in c.cells)
    return ", ".join([str(values), *map(repr, dict.fromkeys(labels))])


def doubts(lines: list[int], roles: Roles) -> Iterator[str]:
    """Labels that may join two series on these lines, or have left out part of one."""
    for column in roles.labels:
        words = [column.cells.get(line, "") for line in lines]
        first, *later = (word for word, _ in groupby(words))
        is_flag = first.title() in ("True", "False")
        is_late_remark = not first and 2 * words.count("") > len(words)
        if later and not (first in later or is_flag or is_late_remark):
            yield f"{column} changes from {first!r} to {later[0]!r}: is it one series?"
        for word in set(column.cells.values()).difference(words):
            if word.casefold() == first.casefold():
                yield f"{column} has {word!r} too, on lines that were left out"


def _narrowed(whole: Part, roles: Roles, words: Sequence[str]) -> Part:
    """What is left when each word has chosen among the labels or the columns."""
    named = {
        word: _named(word, whole, roles.labels)
        or _named(word, whole, roles.remarks, in_full=True)
        for word in words
    }
    left, waiting = whole, Counter(words)
    while waiting and left:
        # "M" may be monthly or male. Such a word waits until others settle its column.
        ways = {word: {left & part for part in named[word]} for word in waiting}
        cuts = {word: [p for p in ways[word] if p and p != left] for word in waiting}
        word = min(waiting, key=lambda word: len(cuts[word]) > waiting[word])
        if len(cuts[word]) > waiting.pop(word):
            raise ValueError(
                f"{word!r} is a label in {len(cuts[word])} columns. To mean them all, "
                f"give it that many times in `pick`. {_menu(left, roles.labels, words)}"
            )
        if not any(ways[word]):
            return Part(frozenset(), frozenset())
        for part in cuts[word]:
            left &= part
    return left


def _named(
    word: str, whole: Part, labels: list[Column], in_full: bool = False
) -> list[Part]:
    """What the word names: some lines in each column of labels, and some values.

    An exact match comes first, then one in another case, and then a beginning.
    """
    # A code of two letters must end where a word does, or "ES" would fit "ESTAT".
    beginning = re.compile(re.escape(word) + r"\b" * (len(word) < 3), re.IGNORECASE)
    tests: list[Callable[[str], object]] = [
        lambda label: label == word,
        lambda label: label.casefold() == word.casefold(),
        beginning.match,
    ]
    for fits in tests[:2] if in_full else tests:
        values = frozenset(c for c in whole.values if any(map(fits, _names(c))))
        parts = [Part(whole.lines, values)]
        for column in labels:
            if word == BLANK:
                lines = whole.lines.difference(column.cells)
            else:
                found = set(filter(fits, set(column.cells.values())))
                lines = frozenset(n for n, c in column.cells.items() if c in found)
            parts.append(Part(lines, whole.values))
        if any(parts):
            return list(filter(None, parts))
    return []


def _names(column: Column) -> list[str]:
    """Whatever may choose a column: its heading, its place, or the two together."""
    place, names = f"column {column.number}", column.names.values()
    return [*names, *(f"{name} {place}" for name in names), place]


def _check_remarks(lines: list[int], roles: Roles, words: Sequence[str]) -> None:
    """Ask for a choice if most dates repeat, and a column of remarks may say why."""
    if 2 * len({roles.dates.cells.get(line) for line in lines}) > len(lines):
        return
    if menu := _menu(Part(frozenset(lines), frozenset()), roles.remarks, words):
        raise ValueError(f"its dates are repeated. Choose a series with `pick`. {menu}")


def _menu(part: Part, labels: list[Column], words: Sequence[str]) -> str:
    """The words that would tell these series apart, or "" if there is only one."""
    lines = []
    for column in labels:
        found = [cell for line, cell in column.cells.items() if line in part.lines]
        if found and len(found) < len(part.lines):
            blank = next(line for line in part.lines if line not in column.cells)
            listed = _listed({*found}, words)
            lines.append(f"{column}: {listed}, or {BLANK!r} as on line {blank}")
        elif len(set(found)) > 1:
            lines.append(f"{column}: {_listed({*found}, words)}")
    if len(part.values) > 1:
        lines += [f"heading: {_listed(row, words)}" for row in _headings(part.values)]
    intro = "Give a word from each line that matters:"
    return "\n  ".join([intro, *lines]) if lines else ""


def _headings(columns: Collection[Column]) -> list[set[str]]:
    """The rows of the heading that differ among the columns, or else their places."""
    depths = sorted({depth for column in columns for depth in column.names})[::-1]
    rows = [{c.names[depth] for c in columns if depth in c.names} for depth in depths]
    if not any(len(row) == len(columns) for row in rows):
        rows.append({f"column {column.number}" for column in columns})
    return [row for row in rows if len(row) > 1]


def _listed(labels: set[str], words: Sequence[str]) -> str:
    """The labels in order, but first those that contain one of the words."""
    near = {s for s in labels for word in words if word.upper() in s.upper()}
    first = sorted(labels, key=lambda label: (label not in near, label))
    more = f" and {len(first) - _LISTED} more" if len(first) > _LISTED else ""
    return ", ".join(map(repr, first[:_LISTED])) + more
