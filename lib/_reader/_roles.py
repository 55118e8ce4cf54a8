"""Give each column of a table its part: the dates, values, labels or remarks."""

import re
from collections.abc import Collection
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
    r"^(decimals|(obs.)?status(.code)?|(\S+_)?flags?( codes)?)$", re.IGNORECASE
)
# Headings under which a new word begins a new series, wherever they stand.
_DEFINING = re.compile(
    r"^(units?|uom|scalar|powercode|currency|base_per|country|geo|ref_area)"
    r"(_\w+| code| multiplier| of measure)?$",
    re.IGNORECASE,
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

    def dividing(self, lines: Collection[int]) -> list[Column]:
        """The labels in which a change makes several series of these lines.

        While the dates run on unrepeated, most words after the values are remarks.
        """
        if len(set(map(self.dates.cells.get, lines))) < len(lines):
            return self.labels
        first = self.values[0].number
        return [c for c in self.labels if c.number < first or c.is_named(_DEFINING)]


def assign(table: Table, picked: Column | None, pick: list[str]) -> Roles:
    """The part that each column plays, given any column of dates that was `picked`."""
    kinds = {c: _kind(c) for c in table.columns if c not in table.dated}
    words, numbers, empty = (
        [column for column in kinds if kinds[column] == kind]
        for kind in ("words", "numbers", "nothing")
    )
    if len(numbers) > 1 and numbers[1].names and _numbers_the_rows(numbers[0]):
        del numbers[0]
    codes = _codes(numbers, next(iter(table.dated)), has_labels=bool(words))
    codes = [column for column in codes if set(pick).isdisjoint(column.names.values())]
    values = _without(numbers, codes)
    if not values:
        line = table.lines[0]
        row = [column.cells[line] for column in table.columns if line in column.cells]
        raise ValueError(f"no column holds numbers. See line {line}: {row[:9]}")
    _period.check_one_table(table, values)
    dates = picked or _period.find(table)

    months = table.dated[dates].dropna().astype(int).to_dict()
    words = [c for c in words + codes if not _follows_the_date(c, months)]
    words.sort(key=lambda column: column.number)
    remarks = [c for c in words if _holds_remarks(c, table.lines, values[0])]
    labels = _without(words, remarks)
    if not any(column.is_named(_VALUE) for column in values):
        # Or a word that names an empty series would settle for another.
        values += [column for column in empty if column.names]
    return Roles(dates, values, labels, remarks + _without(table.dated, [dates]))


def _without(columns: Collection[Column], some: list[Column]) -> list[Column]:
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


def _follows_the_date(column: Column, months: dict[int, int]) -> bool:
    """Is each word its row's year, or kept to one season: Q2, April, a row's key?"""
    dated = [(cell, months[n]) for n, cell in column.cells.items() if n in months]
    if dated and all(cell == str(month // 12) for cell, month in dated):
        return True
    seasons = {cell: month % 12 // 3 for cell, month in dated}
    is_regular = len(set(seasons.values())) > 1 and 3 * len(dated) >= len(months)
    return is_regular and all(seasons[cell] == month % 12 // 3 for cell, month in dated)


def _holds_remarks(column: Column, lines: list[int], values: Column) -> bool:
    """Do its words comment on single values? If not, they may label whole series."""
    cells, is_after = column.cells, column.number > values.number
    if column.is_named(NOTES) or column.is_named(_FLAGS):
        is_code = max(map(len, cells.values())) < 3 or _kind(column) == "numbers"
        return is_after or len(cells) < len(lines) or is_code
    is_rare = len(cells) <= _RARE * len(lines)
    is_episode = lines[0] not in cells and lines[-1] not in cells
    if is_after:
        return is_rare or is_episode or len(cells) == 1
    return (is_rare and is_episode) or len(cells) == 1
