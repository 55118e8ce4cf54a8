"""Read one quarterly series from a reader's own file.

Every row and column that could be data is used, or is set aside for a reason that the
code names, or stops the read with a message that says where. `_read` has the steps.
"""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from .. import _checks as check
from . import _months, _numbers, _roles, _rows, _series, _table


def read_quarters(
    file: str | os.PathLike[str],
    pick: str | Sequence[str] | None = None,
    first: int | str | None = None,
    last: int | str | None = None,
) -> pd.Series:
    """One series from a CSV file, by quarter. Months are averaged into whole quarters.

    It reads the files of FRED, the OECD, Eurostat, the ECB, the ONS and Statistics
    Canada, and tables typed or saved in a spreadsheet, with dates down one column. A
    file may be up to 250 MB. A year of two digits is taken to be in the last hundred.
    If commas separate the cells and no number shows otherwise, 1.234 is a decimal.
    A rate of 9.0% is 9.0.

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
        a second table, and dates or numbers that could be read in two ways.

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
        return _read(path, [word.strip() for word in words], (low, high))
    except ValueError as error:
        raise ValueError(f"{file}: {error}.") from None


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


def _read(path: Path, words: list[str], span: tuple[float, float]) -> pd.Series:
    """The series that the words choose, within a span of quarters."""
    rows = _rows.read(path)
    table = _table.find(rows)

    picked, words = _series.column_of_dates(table, words)
    roles = _roles.assign(table, picked)
    lines, column = _series.choose(table.lines, roles, words)
    dates = [roles.dates.cells.get(line, "") for line in lines]
    cells = [column.cells[line] for line in lines]
    series = pd.DataFrame({"date": dates, "cell": cells}, lines)

    series = _months.at_one_frequency(series, table.readings, span)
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
    result = _by_quarter(used.groupby(quarter).mean()).rename(path.stem)
    result.attrs["source"] = (
        f"{_series.describe(lines[0], column, roles)}; dates in {roles.dates}; "
        f"{len(used)} lines from {used.index.min()} to {used.index.max()}; "
        + ("months averaged" if step == 1 else "quarters as given")
    )
    return result


def _by_quarter(means: pd.Series) -> pd.Series:
    """The values with their quarters as periods, in place of counts from year 0."""
    year, quarter = divmod(int(means.index[0]), 4)
    index = pd.period_range(f"{year}Q{quarter + 1}", periods=len(means), freq="Q")
    return means.set_axis(index.rename("quarter"))
