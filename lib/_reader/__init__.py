"""The reader behind `data.read_quarters`. `_read` takes these steps in turn.

1. `_rows` decodes the file, and splits it into cells.
2. `_layout` finds the rows of data and their heading, and sets the others aside.
3. `_table` gathers the data into columns, with no cell out of place.
4. `_roles` tells values from labels and remarks, and `_period` which column dates them.
5. `_series` keeps the series that `pick` chooses, where it has values.
6. `_months` reads its dates, which must be unbroken, and `_numbers` its numbers.
"""

import os
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from .. import _checks as check
from . import _layout, _months, _numbers, _roles, _rows, _series, _table

_LISTED = 10  # doubts, in a warning


def read_quarters(
    file: str | os.PathLike[str],
    pick: str | Sequence[str] | None = None,
    first: int | str | None = None,
    last: int | str | None = None,
) -> pd.Series:
    """One series from a CSV file, by quarter. Months are averaged into whole quarters.

    It reads the files of FRED, the OECD, Eurostat, the ECB, the ONS and Statistics
    Canada, and tables typed or saved in a spreadsheet, with dates down one column. It
    reads what is certain, and sets aside the rows that have no date. A warning names
    such a line if it has a number where the series does, or words among the data. It
    also names a label that may mark a second series.

    A file may be up to 250 MB, and takes 10 to 20 times its size in memory. A year of
    two digits is taken to be in the last hundred. If commas separate the cells and no
    number shows otherwise, 1.234 is a decimal. A rate of 9.0% is 9.0.

    The result's ``attrs["source"]`` says in a line what was read: the series' column
    and labels, the column of dates, the lines, and whether months were averaged.

    Parameters
    ----------
    file : str or Path
        The file's name.
    pick : str or list of str, optional
        Words that choose one series of several. Each is a column's name, or a label in
        the rows, or the beginning of one. An exact match is preferred. Give a word
        such as "Total" twice to choose it in two columns, and "(blank)" for an empty
        label. If columns of dates disagree, name the one that holds the periods.
    first, last : int or str, optional
        A year or a quarter, such as 1970 or "1970Q3". Both are included.

    Raises
    ------
    ValueError
        If `pick` leaves no series or several: the error lists the words that would
        choose. Also for a gap, a repeated date, a word among the numbers, annual data,
        a second table, a change of units, and dates or numbers that are in doubt.

    Examples
    --------
    >>> from importlib.resources import files
    >>> file = files("lib.data") / "us_quarterly.csv"
    >>> own = data.read_quarters(file, "unemp", 2020, "2020Q2")
    >>> own.round(1).tolist()
    [3.8, 13.0]
    >>> print(*own.attrs["source"].split("; "), sep="\\n")
    column 5 ('unemployment')
    dates in column 1 ('quarter')
    2 lines from 290 to 291
    quarters as given
    """
    if not isinstance(file, str | os.PathLike):
        raise check.wrong_type("file", file, 'the name of a file, such as "gdp.csv"')
    words: Any = [] if pick is None else pick
    words = list(words) if isinstance(words, list | tuple) else [words]
    if not all(isinstance(word, str) and word.strip() for word in words):
        raise check.wrong_type("pick", pick, "a word in quotes, or a list of them")
    low = -np.inf if first is None else _quarters("first", first)[0]
    high = np.inf if last is None else _quarters("last", last)[1]
    if not (path := Path(file).expanduser()).is_file():
        raise FileNotFoundError(f"there is no file {file}. Save it in {Path.cwd()}")
    try:
        series, doubts = _read(path, [word.strip() for word in words], (low, high))
    except ValueError as error:
        raise ValueError(f"{file}: {error}.") from None
    if doubts:
        more = [f"and {len(doubts) - _LISTED} more"] * (len(doubts) > _LISTED)
        listed = "\n  ".join(doubts[:_LISTED] + more)
        warnings.warn(f"{file} was read, but check this:\n  {listed}", stacklevel=2)
    return series


def _quarters(name: str, value: Any) -> tuple[float, float]:
    """The first and last quarter of a year or a quarter, counted from year 0."""
    label = str(value).strip()
    if _months.YEAR.fullmatch(label):
        return 4 * int(label), 4 * int(label) + 3
    if np.isnan(month := _months.readings([label])["quarters"].max()):
        raise ValueError(
            f'{name} = {value!r}, but {name} must be a year or a quarter, like "1970Q3"'
        )
    return month // 3, month // 3


def _read(
    path: Path, words: list[str], span: tuple[float, float]
) -> tuple[pd.Series, list[str]]:
    """The series that the words choose in a span of quarters, and what to warn of."""
    rows = _rows.read(path)
    layout = _layout.find(rows)
    data, aside = _layout.split(rows, layout)
    table = _table.find(rows, layout, data, _layout.heading(rows, layout, aside))

    picked, words = _series.column_of_dates(table, words)
    roles = _roles.assign(table, picked, words)
    lines, column = _series.choose(table.lines, roles, words)
    dates = [roles.dates.cells.get(line, "") for line in lines]
    cells = [column.cells[line] for line in lines]
    series = pd.DataFrame({"date": dates, "cell": cells}, lines)

    series = _months.at_one_frequency(series, layout.readings, span)
    step = _months.step(series)
    kept = series[(series["month"] // 3).between(*span)]
    _months.check_unbroken(kept, step)

    others = (cell for column in roles.values for cell in column.cells.values())
    numbers = _numbers.values(kept["cell"], others, rows.separator)

    quarter = kept["month"] // 3
    used = numbers[quarter.map(quarter.value_counts()) == 3 // step]
    if used.empty:
        raise ValueError(
            f"it runs from {series['date'].iloc[0]} to {series['date'].iloc[-1]}, and "
            "has no whole quarter from `first` to `last`"
        )
    result = used.groupby(quarter).mean().rename(path.stem)
    ordinals = result.index - 4 * 1970  # pandas counts its periods from 1970
    result.index = pd.PeriodIndex.from_ordinals(ordinals, freq="Q", name="quarter")
    result.attrs["source"] = (
        f"{_series.describe(lines, column, roles)}; dates in {roles.dates}; "
        f"{len(used)} lines from {used.index.min()} to {used.index.max()}; "
        + ("months averaged" if step == 1 else "quarters as given")
    )
    doubts = list(_series.doubts(list(used.index), roles))
    if kept["date"].str.contains(_months.EVE).any():
        doubts.append("its times in UTC end a month, but may mean the next one's start")
    return result, [*doubts, *_layout.doubts(aside, layout, column.number - 1)]
