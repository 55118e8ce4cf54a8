"""Gather a file's data into columns, and refuse cells that have slipped sideways."""

import re
from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise

import pandas as pd

from ._layout import Layout
from ._months import best_readings
from ._numbers import LEAP
from ._rows import Row, Rows

NOTES = re.compile(r"^((foot)?note|remark|comment)s?(.codes|.obs)?$", re.IGNORECASE)
_PLAIN = re.compile(r"-?\d+(\.\d+)?")
_THOUSANDS = r"-?[1-9]\d?\d?,\d{3}(\.\d+)?"
_QUOTE = "Put quotation marks around any number or label that holds a comma"


@dataclass(eq=False)
class Column:
    """A column's cells that are not empty, each under the number of its line."""

    number: int  # from 1, as a reader counts
    cells: dict[int, str]
    #: Its cells in the heading, each under its row there: 0 is next to the data.
    names: dict[int, str]

    def __str__(self) -> str:
        names = dict.fromkeys(map(repr, reversed(self.names.values())))
        return f"column {self.number}" + f" ({', '.join(names)})" * bool(names)

    def is_named(self, pattern: re.Pattern[str]) -> bool:
        return any(map(pattern.search, self.names.values()))


@dataclass(frozen=True)
class Table:
    """The lines of data, and the columns that hold anything."""

    lines: list[int]
    columns: list[Column]
    #: The columns that hold dates, each with the likeliest month of each line.
    dated: dict[Column, pd.Series]


def find(rows: Rows, layout: Layout, data: dict[int, Row], heading: list[Row]) -> Table:
    """The file's one table."""
    _check_rows(rows, data, heading)
    cells, names = _by_position(data), _by_position(dict(enumerate(heading)))
    columns = [Column(i + 1, cells[i], names[i]) for i in sorted({*cells, *names})]
    if rows.separator == ",":
        is_ragged = len(set(map(len, data.values()))) > 1
        for left, right in pairwise(columns):
            _check_not_split(left, right, is_ragged)
    dated = {
        column: best_readings(pd.Series(column.cells), layout.readings).iloc[:, 0]
        for column in columns
        if column.number - 1 in layout.at_dates and column.cells
    }
    return Table(list(data), columns, dated)


def _by_position(rows: dict[int, Row]) -> dict[int, dict[int, str]]:
    """The cells that are not empty, by column. Short rows are never padded."""
    columns: dict[int, dict[int, str]] = defaultdict(dict)
    for line, row in rows.items():
        for i, cell in enumerate(row):
            if cell:
                columns[i][line] = cell
    return columns


def _check_rows(rows: Rows, data: dict[int, Row], heading: list[Row]) -> None:
    """Refuse a row whose cells are not where the heading says."""
    if stray := rows.misquoted & data.keys():
        raise ValueError(f"line {min(stray)} has a stray quotation mark. Delete it")
    lengths = sorted(map(len, data.values()))
    width = max(map(len, heading), default=lengths[len(lengths) // 2])
    for line, row in data.items():
        # An unquoted comma pushes the later cells along, even if the last is empty.
        if any(row[width:]) or (rows.separator == "," and len(row) > width > 2):
            raise ValueError(
                f"line {line} has {len(row)} cells, and not {width}. Give each column "
                f"a heading. {_QUOTE}"
            )


def _check_not_split(left: Column, right: Column, is_ragged: bool) -> None:
    """Refuse numbers that were cut at their comma, though no row grew too long.

    Any two numbers could be read so, and it takes a sign: they go on like 004.5, or
    drop from 996 to 1, or have spilt under a heading such as Notes.
    """
    is_note = right.is_named(NOTES)
    whole = rf"{_THOUSANDS}|-?\d+,\d+" if is_note else _THOUSANDS
    sizes = {n: abs(float(c)) for n, c in left.cells.items() if _PLAIN.fullmatch(c)}
    pairs = {n: f"{left.cells[n]},{right.cells.get(n)}" for n in sizes}
    cut = {n: sizes.pop(n) for n in pairs if re.fullmatch(whole, pairs[n])}
    ends = {right.cells[line] for line in cut}
    has_zero = len(ends) > len(cut) / 2 and any(end[0] == "0" for end in ends)
    least = LEAP * max(cut.values(), default=0)
    drops = sizes and all(least < size < 1000 for size in sizes.values())
    is_spilt = is_note and len(cut) == len(right.cells) and (is_ragged or not sizes)
    if cut and (has_zero or drops or is_spilt):
        raise ValueError(
            f"line {min(cut)} has {pairs[min(cut)]}, which could be one number or two. "
            + _QUOTE
        )
