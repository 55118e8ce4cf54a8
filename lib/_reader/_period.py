"""Find which of a table's columns of dates says what period each row describes."""

import re
from itertools import pairwise

from . import _months
from ._layout import OFFICIAL_PERIOD, PERIOD
from ._table import Column, Table

_PUBLICATION = re.compile(
    r"(date.of.|date.|last.|first.|next.)?(released?|publi(shed|cation)|updated?"
    r"|revis(ed|ion)|vintage|real.?time)(.?(date|day|on|at|start|end))?",
    re.IGNORECASE,
)


def find(table: Table) -> Column:
    """The column of dates that says which period a row describes."""
    for column in table.dated:
        if column.is_named(OFFICIAL_PERIOD):
            return column
    left = list(filter(_could_be_the_period, table.dated))
    # If there is no other, a quarter will do: it is not the day of a release.
    left = left or [
        column
        for column in table.dated
        if not _is_publication(column) or table.dated[column].name == "quarters"
    ]
    if left:
        # Figures are published after their period, but being first is not enough.
        first = min(left, key=lambda column: table.dated[column].mean())
        rivals = [column for column in left if _disagree(first, column, table)]
        if all(_signs(first, table) > _signs(rival, table) for rival in rivals):
            left = [column for column in left if column not in rivals]
            return max(left, key=lambda column: len(set(column.cells.values())))
    raise ValueError(
        f"the dates in {' or '.join(map(str, left or table.dated))} may not be the "
        "periods that the values describe. Give `pick` the name of the column that is"
    )


def check_one_table(table: Table, values: list[Column]) -> None:
    """Refuse tables side by side, each with dates or years of its own."""
    years = [column for column in values[1:-1] if _counts_years(column, table)]
    dated = [*filter(_could_be_the_period, table.dated), *years]
    for left, right in pairwise(sorted(dated, key=lambda column: column.number)):
        between = sum(left.number < column.number < right.number for column in values)
        differ = left in years or right in years or _disagree(left, right, table)
        if differ and 0 < between < len(values):
            raise ValueError(
                f"columns {left.number} and {right.number} hold different dates. Give "
                "each table a file of its own"
            )


def _counts_years(column: Column, table: Table) -> bool:
    """Does it go 2001, 2002 and so on, and end before the table does?"""
    cells = list(column.cells.values())
    if len(cells) == len(table.lines) or not all(map(_months.YEAR.fullmatch, cells)):
        return False
    return {abs(int(b) - int(a)) for a, b in pairwise(cells)} == {1}


def _disagree(one: Column, other: Column, table: Table) -> bool:
    """Do the columns put any row in different quarters?"""
    return (table.dated[one] // 3 - table.dated[other] // 3).abs().max() > 0


def _could_be_the_period(column: Column) -> bool:
    """A date that never changes is not, nor is one headed as a day of publication."""
    is_constant = len(set(column.cells.values())) == 1
    return not is_constant and not _is_publication(column)


def _is_publication(column: Column) -> bool:
    """Above a longer heading, "Release date" names a row and not this column."""
    return list(column.names) == [0] and bool(_PUBLICATION.fullmatch(column.names[0]))


def _signs(column: Column, table: Table) -> set[str]:
    """What marks a column's dates as periods, and not as the days of some event."""
    form = str(table.dated[column].name)
    signs = {
        "heading": column.is_named(PERIOD),
        "whole months": not _months.has_odd_days(column.cells.values(), form),
    }
    return {sign for sign, is_shown in signs.items() if is_shown}
