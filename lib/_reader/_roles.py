"""Give each column of a table its part: the dates, values, labels or remarks."""

import re
from calendar import month_abbr
from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice

from . import _period
from ._numbers import is_missing, is_number
from ._table import NOTES, Column, Table

# The offices' headings: of the values, and of flags on them.
_VALUE = re.compile(r"^(OBS.VALUE\b|VALUE$)", re.IGNORECASE)
_FLAGS = re.compile(
    r"(\b|_)flags?\b|^obs[_.]|^(conf_|observation )?status\b|^decimals\b"
    r"|^(symbol|codes|last.updated?)$",
    re.IGNORECASE,
)
_NUMERIC_FLAGS = re.compile(
    r"^(decimals|status|(\S+_)?flags?( codes)?)$", re.IGNORECASE
)
_RARE = 1 / 5  # of the rows: a word on no more, after the numbers, is a remark
_SAMPLE = 100  # different cells, from which to judge a column


@dataclass(frozen=True)
class Roles:
    #: The period that each row describes.
    dates: Column
    values: list[Column]
    #: These tell series apart, and a blank is a label like any other.
    labels: list[Column]
    #: These may vary within a series. They count only if its dates would repeat.
    remarks: list[Column]


def assign(table: Table, picked: Column | None) -> Roles:
    """The part that each column plays, given any column of dates that was `picked`."""
    kinds = {column: _kind(column) for column in _without(table.columns, table.dated)}
    words, numbers, empty = (
        [column for column in kinds if kinds[column] == kind]
        for kind in ("words", "numbers", "nothing")
    )
    if len(numbers) > 1 and numbers[1].names and _numbers_the_rows(numbers[0]):
        del numbers[0]
    codes = _codes(numbers, table.dated[0], has_labels=bool(words))
    values = _without(numbers, codes)
    if not values:
        line = table.lines[0]
        row = [column.cells[line] for column in table.columns if line in column.cells]
        raise ValueError(f"no column holds numbers. See line {line}: {row[:9]}")
    _period.check_one_table(table, values)
    dates = picked or _period.find(table)

    months = _period.months_of(dates, table).dropna().astype(int).to_dict()
    words = [
        column
        for column in sorted(words + codes, key=lambda column: column.number)
        if column.cells != dates.cells and not _restates_the_date(column, months)
    ]
    remarks = [c for c in words if _holds_remarks(c, table.lines, values[0])]
    labels = _without(words, remarks)
    if not any(column.is_named(_VALUE) for column in values):
        # Or a word that names an empty series would settle for another.
        values += [column for column in empty if column.names]
    return Roles(dates, values, labels, remarks + _without(table.dated, [dates]))


def _without(columns: list[Column], some: list[Column]) -> list[Column]:
    unwanted = set(some)
    return [column for column in columns if column not in unwanted]


def _kind(column: Column) -> str:
    """What most of a column's different cells are: numbers, words or nothing."""
    different = dict.fromkeys(column.cells.values())
    cells = list(islice((cell for cell in different if not is_missing(cell)), _SAMPLE))
    if not cells:
        return "nothing"
    return "numbers" if 2 * sum(map(is_number, cells)) > len(cells) else "words"


def _numbers_the_rows(column: Column) -> bool:
    """Is it the first column, with no heading, that pandas and R write?"""
    is_whole = all(map(str.isdigit, column.cells.values()))
    return column.number == 1 and not column.names and is_whole


def _codes(numbers: list[Column], dates: Column, has_labels: bool) -> list[Column]:
    """The columns of numbers that are flags or codes, and not series."""
    codes = [column for column in numbers if column.is_named(_NUMERIC_FLAGS)]
    headed = next((column for column in numbers if column.is_named(_VALUE)), None)
    if not headed:
        return codes
    others = _without(numbers, [headed])
    if any(name.upper().startswith("OBS") for name in headed.names.values()):
        return others  # the standard has one column of values
    among_labels = (c for c in others if has_labels or c.number < dates.number)
    return codes + _without(list(filter(_recurs, among_labels)), codes)


def _recurs(column: Column) -> bool:
    return len(set(column.cells.values())) <= max(len(column.cells) / 2, 1)


def _restates_the_date(column: Column, months: dict[int, int]) -> bool:
    """Does it give each row's year, quarter or month again, as in 1991, Q2 or M04?"""
    parts: list[Callable[[int], object]] = [
        lambda month: month // 12,
        lambda month: month % 12 // 3 + 1,
        lambda month: month % 12 + 1,
        lambda month: month_abbr[month % 12 + 1],
    ]
    return any(
        all(
            re.fullmatch(rf"[MQT]?0?{part(months[line])}[a-z]*", cell, re.IGNORECASE)
            for line, cell in column.cells.items()
            if line in months
        )
        and not months.keys().isdisjoint(column.cells)
        for part in parts
    )


def _holds_remarks(column: Column, lines: list[int], values: Column) -> bool:
    """Do its words comment on single values? If not, they label whole series.

    Labels come before the values as a rule, and remarks after.
    """
    cells, is_after = column.cells, column.number > values.number
    if column.is_named(NOTES) or column.is_named(_FLAGS):
        return is_after or len(cells) < len(lines) or max(map(len, cells.values())) < 3
    if len(cells) == len(lines):  # only numbers, such as a monthly change, may vary
        return is_after and _kind(column) == "numbers" and len(set(cells.values())) > 1
    is_rare = len(cells) <= _RARE * len(lines)
    is_episode = lines[0] not in cells and lines[-1] not in cells
    if is_after:
        is_in_margin = bool(values.names) and not column.names
        return is_rare or is_episode or is_in_margin or len(cells) == 1
    return (is_rare and is_episode) or len(cells) == 1
