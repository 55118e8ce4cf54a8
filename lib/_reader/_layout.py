"""Tell a file's rows apart: the data, their heading, and what is set aside."""

import re
from calendar import month_abbr, month_name
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NoReturn

import pandas as pd

from . import _months
from ._months import RECIPES, YEAR
from ._numbers import is_missing, is_number
from ._rows import Row, Rows

#: The statistical offices' headings for the period that a value describes, and others.
OFFICIAL_PERIOD = re.compile(r"^(TIME_PERIOD|REF_DATE)\b")
PERIOD = re.compile(
    r"^(obs\w*.|time.)?(date|time|period|quarter|month)$"
    r"|^(period.)?(from|start)(.date)?$",
    re.IGNORECASE,
)
_NOTE = re.compile(r"[*#]|(foot)?notes?\s?[:\d]", re.IGNORECASE)
_MONTH = "|".join([*month_name[1:], *month_abbr[1:]])
# Two digits, or something like 1-Jan, July, Q2 or IV. But "Table 1" and "AR1" are not.
_LIKE_A_DATE = re.compile(
    rf".*\d\d|(\d\W?[a-z]{{1,4}}|({_MONTH})\W?\d?|[qmtk]\W?\d|[iv]+)$",
    re.IGNORECASE,
)
_WORD = re.compile(rf"\b(?!({_MONTH})(\b|\d))[^\W\d]{{3}}", re.IGNORECASE)
_MOST_BREAKS = 2 / 3  # to each row of data: more are dates that cannot be read
_SAMPLE = 100  # rows, from which to judge the rest
_FURTHEST = 100  # columns, among which to look for dates


@dataclass(frozen=True)
class Layout:
    """Where in a row the dates and the numbers stand, and which rows have a date."""

    at_dates: set[int]
    at_numbers: set[int]
    dated: list[int]
    #: The `_months.readings` of the dates.
    readings: pd.DataFrame

    def dates(self, row: Row) -> list[str]:
        return _at(row, self.at_dates)

    def values(self, row: Row) -> list[str]:
        cells = (cell for i, cell in enumerate(row) if i in self.at_numbers)
        return [cell for cell in cells if not is_missing(cell)]

    def surrounds(self, line: int) -> bool:
        return self.dated[0] < line < self.dated[-1]


def find(rows: Rows) -> Layout:
    """The layout, as the rows that plainly have a date show it."""
    at_dates = _date_positions(rows)
    cells = (cell for row in rows.cells.values() for cell in _at(row, at_dates))
    readings = _months.readings(cells)
    dates = set(readings.index)
    dated = [
        line
        for line, row in rows.cells.items()
        if _filled(row) > 1 and not dates.isdisjoint(_at(row, at_dates))
    ]
    if not dated:
        _refuse_undated(rows)
    sample = [rows.cells[line] for line in _spread(dated)]
    at_numbers = {i for row in sample for i, cell in enumerate(row) if is_number(cell)}
    return Layout(at_dates, at_numbers - at_dates, dated, readings)


def _at(row: Row, positions: set[int]) -> list[str]:
    return [row[i] for i in positions if i < len(row)]


def _filled(row: Row) -> int:
    return len(row) - row.count("")


def _spread(lines: list[int]) -> list[int]:
    """A sample from all through the lines, with the first and the last few."""
    return sorted({*lines[:: len(lines) // _SAMPLE + 1], *lines[:10], *lines[-10:]})


def _date_positions(rows: Rows) -> set[int]:
    """Where in a row the dates stand: wherever they are common, or a heading says."""
    sample = [rows.cells[line][:_FURTHEST] for line in _spread(list(rows.cells))]
    cells = [(i, cell) for row in sample for i, cell in enumerate(row) if cell]
    known = set(_months.readings(cell for _, cell in cells).index)
    filled = Counter(i for i, _ in cells)
    dates = Counter(i for i, cell in cells if cell in known)
    years = Counter(i for i, cell in cells if YEAR.fullmatch(cell))
    numbers = Counter(i for i, cell in cells if is_number(cell) and cell not in known)
    common = {
        i
        for i, count in dates.items()
        if count > max(1, numbers[i] - years[i]) and count + years[i] > filled[i] / 10
    }
    official = {i for i, cell in cells if OFFICIAL_PERIOD.match(cell)}
    # The OECD's older heading is a plain word, which may as well stand over a series.
    older = {i for i, cell in cells if cell == "TIME" and numbers[i] <= years[i]}
    return common | official | older


def _refuse_undated(rows: Rows) -> NoReturn:
    """Say why no row has a date with something beside it."""
    top = {line: rows.cells[line][:_FURTHEST] for line in list(rows.cells)[:_SAMPLE]}
    dates = set(_months.readings(cell for row in top.values() for cell in row).index)
    for line, row in top.items():
        times = {c for c in row if c in dates or re.match(r"\d{4}\b(?![.,])", c)}
        if len(times) > 2 and all(cell in times for cell in row if is_number(cell)):
            raise ValueError(f"its dates run across the top, on line {line}. {RECIPES}")
    line, row = list(top.items())[len(top) // 2]
    if dates.intersection(row):
        fault = "too few dates have a number beside them"
    elif any(map(YEAR.fullmatch, row)):
        fault = "it is annual, or has the year in a column of its own"
    else:
        fault = "no column holds dates that can be read"
    raise ValueError(f"{fault}: line {line} has {list(row[:5])}. {RECIPES}")


def split(rows: Rows, layout: Layout) -> tuple[dict[int, Row], dict[int, Row]]:
    """The observations, with any ill-written dates, and the rows that are set aside."""
    first = layout.dated[0]
    data = {line: rows.cells[line] for line in layout.dated}
    aside: dict[int, Row] = {}
    above = {row for line, row in rows.cells.items() if line < first}
    for line, row in rows.cells.items():
        # The heading may come again, where two downloads are pasted together.
        if line not in data and (line < first or row not in above):
            (data if _is_observation(line, row, layout) else aside)[line] = row
    breaks = [line for line, row in aside.items() if _interrupts(line, row, layout)]
    for line in breaks:
        has_names = not all(map(is_number, layout.values(aside[line])))
        is_title = rows.cells.get(line + 1) in above
        if has_names or is_title or len(breaks) > _MOST_BREAKS * len(data):
            raise ValueError(
                f"line {line} is among the data, but has no date that can be read: "
                f"{list(aside[line][:5])}. {RECIPES}"
            )
    return dict(sorted(data.items())), aside


def _is_observation(line: int, row: Row, layout: Layout) -> bool:
    """Has it a year, or a number and something like a date, as in `1-Jan,960.5`?"""
    dates = layout.dates(row)
    if any(map(YEAR.fullmatch, dates)):
        return _filled(row) > 1
    if not layout.surrounds(line):  # a word makes it a note: Retrieved May 13, 2024
        dates = [cell for cell in dates if not _WORD.search(cell)]
    has_number = any(map(is_number, layout.values(row)))
    return has_number and any(map(_LIKE_A_DATE.match, dates))


def _interrupts(line: int, row: Row, layout: Layout) -> bool:
    """Is it among the data, with all its numbers or with words, and not a note?"""
    values = layout.values(row)
    cells = row if _filled(row) == 1 else layout.dates(row) + values
    words = (c for c in cells if not (is_missing(c) or is_number(c)))
    has_words = any(word not in layout.readings.index for word in words)
    is_full = len(values) == len(layout.at_numbers)
    return layout.surrounds(line) and (has_words or is_full) and not _NOTE.match(row[0])


def doubts(aside: dict[int, Row], layout: Layout, at_series: int) -> Iterator[str]:
    """The lines set aside that could have belonged to the series, or have ended it."""
    above = [line for line in aside if line < layout.dated[0]]
    named = [n for n in above if any(map(PERIOD.match, layout.dates(aside[n])))]
    heading_ends = max(named or above, default=0)
    for line, row in aside.items():
        label, cell = "".join(layout.dates(row)), "".join(_at(row, {at_series}))
        is_name = not re.search(r"\d\d", label) if label else cell.isdigit()
        if line <= heading_ends and (is_name or YEAR.fullmatch(cell)):
            continue  # a heading may hold numbers, as in `,0` or `Decimals,3`
        # Its date may be out of place, as in `,2001Q1,960.5` or `2001Q1;960.5`.
        pieces = [p for p in re.split("[;,\t] ?", ",".join(row)) if not _WORD.search(p)]
        has_date = any(_LIKE_A_DATE.match(p) and not is_number(p) for p in pieces)
        has_slipped = has_date and any(map(is_number, pieces))
        if is_number(cell) or has_slipped or _interrupts(line, row, layout):
            yield f"line {line} has no date, and was left out: {list(row[:5])}"


def heading(rows: Rows, layout: Layout, aside: dict[int, Row]) -> list[Row]:
    """The rows that name the columns, from the data upward as far as a title."""
    above = [line for line in aside if line < layout.dated[0]]
    found: list[Row] = []
    for line in above[::-1][:_SAMPLE]:
        row = rows.cells[line]
        # An office's heading, of three rows or more, may have blank lines within it.
        is_apart = line + 1 not in rows.cells and len(found) < 3
        if _filled(row[1:]) == 0 and 0 not in layout.at_numbers:
            continue  # a line of text, which names no series
        if not found:
            found.append(row)
        elif line in rows.spaced and not any(map(PERIOD.match, layout.dates(row))):
            break  # a sentence, cut at its commas
        elif not any(_tells_apart(lower, layout) for lower in found):
            found.append(_unmerged(row, layout))
        elif is_apart or _moves_a_name(row, found[-1]):
            break  # the heading is complete, and this stands apart or contradicts it
        elif len(layout.values(row)) == len(layout.at_numbers):
            found.append(row)
    return found


def _tells_apart(row: Row, layout: Layout) -> bool:
    """Does it give each column of numbers a name of its own?"""
    return len(set(layout.values(row))) == len(layout.at_numbers)


def _unmerged(row: Row, layout: Layout) -> Row:
    """A name that spans columns of numbers, as in `,Spain,,Italy,`, given to each."""
    cells = [*row, *[""] * (max(layout.at_numbers) + 1 - len(row))]
    for i in sorted(layout.at_numbers):
        if not cells[i] and i - 1 in layout.at_numbers:
            cells[i] = cells[i - 1]
    return tuple(cells)


def _moves_a_name(row: Row, lower: Row) -> bool:
    """Does it have one of the lower row's names, but over another column?"""
    places = {(i, cell.casefold()) for i, cell in enumerate(lower) if cell}
    names = {name for _, name in places}
    cells = enumerate(map(str.casefold, row))
    return any(cell in names and (i, cell) not in places for i, cell in cells)
