"""Tell a file's rows apart: titles, then a heading, the data, and notes below.

A row that could be data is never taken for a title or a note.
"""

import re
from calendar import month_abbr, month_name
from collections import Counter
from dataclasses import dataclass
from typing import NoReturn

import pandas as pd

from . import _months
from ._months import YEAR
from ._numbers import is_missing, is_number, sums_up
from ._rows import Row, Rows

#: The statistical offices' headings for the period that a value describes, and others.
OFFICIAL_PERIOD = re.compile(r"^(TIME_PERIOD|REF_DATE)\b")
PERIOD = re.compile(
    r"^(obs\w*.|time.)?(date|time|period|quarter|month)$"
    r"|^(period.)?(from|start)(.date)?$",
    re.IGNORECASE,
)
_NOTE = re.compile(r"\*\s?\w|(foot)?notes?\s?[:\d]", re.IGNORECASE)
# Two digits, or something like 1-Jan, July or IV. But "Table 1" is not.
_LIKE_A_DATE = re.compile(
    r".*\d\d|\d\W?[a-z]{1,4}$|[a-z]{1,3}\W?\d$|[iv]+$|"
    + "|".join(f"{month}$" for month in [*month_name[1:], *month_abbr[1:]]),
    re.IGNORECASE,
)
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
    top = [row[:_FURTHEST] for row in list(rows.cells.values())[:_SAMPLE]]
    dates = set(_months.readings(cell for row in top for cell in row).index)
    for line, row in zip(rows.cells, top, strict=False):
        times = {c for c in row if c in dates or re.match(r"\d{4}\b(?![.,])", c)}
        if len(times) > 2 and all(cell in times for cell in row if is_number(cell)):
            raise ValueError(
                f"its dates run across the top, on line {line}. Put them down one "
                "column, or choose the download that has a row for each observation"
            )
    if any(YEAR.fullmatch(cell) for row in top[len(top) // 2 :] for cell in row):
        raise ValueError(
            "it is annual, or has the year in a column of its own. It needs one column "
            "of months or quarters, written like 1991-04 or 1991Q2"
        )
    if dates:
        raise ValueError("too few dates have a number beside them. Download more years")
    raise ValueError("no column holds dates. Write them like 1991-04-01 or 1991Q2")


def data(rows: Rows, layout: Layout) -> dict[int, Row]:
    """The rows of observations. An ill-written date is refused only if it is wanted."""
    first, last = layout.dated[0], layout.dated[-1]
    found = {line: rows.cells[line] for line in layout.dated}
    others = {line: row for line, row in rows.cells.items() if line not in found}
    above = {row for line, row in others.items() if line < first}
    for line, row in others.items():
        is_sentence = line in rows.spaced and first not in rows.spaced
        if line > first and row in above:
            continue  # the heading again, as where two downloads are pasted together
        if _is_observation(row, layout) and not is_sentence:
            found[line] = row
        elif first < line < last and not (_has_no_value(row, layout) or _is_note(row)):
            raise ValueError(
                f"line {line} is among the data, but has no date: {list(row[:5])}. "
                "Delete it, or if it begins another table, give that a file of its own"
            )
    _check_ends(others, found, layout)
    return dict(sorted(found.items()))


def _check_ends(others: dict[int, Row], data: dict[int, Row], layout: Layout) -> None:
    """Refuse a dateless row of data that touches the table, or two a little way off."""
    first, last = min(data), max(data)
    above = [line for line in others if line < first][-2:]
    below = [line for line in others if line > last][:2]
    for near, touching in (above, first - 1), (below, last + 1):
        lost = [n for n in near if _has_lost_its_date(others[n], layout, n < first)]
        lost = [n for n in lost if not _is_total(others[n], data, layout)]
        if touching in lost or len(lost) == 2:
            raise ValueError(
                f"line {lost[0]} looks like data, but has no date where the others do: "
                f"{list(others[lost[0]][:5])}. Mend it or delete it"
            )


def _is_observation(row: Row, layout: Layout) -> bool:
    """Has it a year, or a number and something like a date, as in `1-Jan,960.5`?"""
    if any(map(YEAR.fullmatch, layout.dates(row))):
        return _filled(row) > 1
    has_number = any(map(is_number, layout.values(row)))
    return has_number and any(map(_LIKE_A_DATE.match, layout.dates(row)))


def _is_note(row: Row) -> bool:
    """Does it begin with a star or "Note:"? Other words could be a table's title."""
    return bool(_NOTE.match(row[0])) and not any(map(is_number, row))


def _is_total(row: Row, data: dict[int, Row], layout: Layout) -> bool:
    """Is its first number the sum or the mean of that column of the data?"""
    for i, cell in enumerate(row):
        if i in layout.at_numbers and is_number(cell):
            return sums_up(
                cell, [other[i] for other in data.values() if i < len(other)]
            )
    return False


def _has_no_value(row: Row, layout: Layout) -> bool:
    """Is it a date alone, or the labels alone of a series that has no observations?"""
    if _filled(row) == 1:
        return any(
            cell in layout.readings.index or YEAR.fullmatch(cell)
            for cell in layout.dates(row)
        )
    codes = layout.values(row)  # some of its labels may be numbers
    is_short = len(codes) < len(layout.at_numbers) and all(map(is_number, codes))
    return is_short and not any(layout.dates(row))


def _has_lost_its_date(row: Row, layout: Layout, may_be_heading: bool) -> bool:
    """Is it like `,960.5`, or like `2001Q1;960.5` with its date in the wrong place?"""
    numbers = [cell for cell in layout.values(row) if is_number(cell)]
    if numbers and not any(layout.dates(row)):
        return not (
            may_be_heading and all(map(str.isdigit, numbers))
        )  # ",0" or ",2015"
    pieces = [piece.strip() for cell in row for piece in re.split("[;,\t]", cell)]
    figures = [p for p in pieces if is_number(p) and not YEAR.fullmatch(p)]
    return bool(figures) and not _months.readings(pieces[:_FURTHEST]).empty


def heading(rows: Rows, layout: Layout, data: dict[int, Row]) -> list[Row]:
    """The rows that name the columns, from the data upward as far as a title."""
    above = [line for line in rows.cells if line < layout.dated[0] and line not in data]
    found: list[Row] = []
    for line in above[::-1][:_SAMPLE]:
        row = rows.cells[line]
        if _filled(row[1:]) == 0 and 0 not in layout.at_numbers:
            continue  # a line of text, which names no series
        if not found:
            found.append(row)
        elif line in rows.spaced and not any(map(PERIOD.match, layout.dates(row))):
            break  # a sentence, cut at its commas
        elif not any(_tells_apart(lower, layout) for lower in found):
            found.append(_unmerged(row, layout))
        elif line + 1 not in rows.cells or _moves_a_name(row, found[-1]):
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
