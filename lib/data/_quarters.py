"""Read one quarterly series from a reader's own file."""

import os
import re
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from .. import _checks as check
from . import _table

_LISTED = 60  # labels of one column, in an error
_AVOID = "Mend it, or pass `first` or `last` to leave it out"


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

    Parameters
    ----------
    file : str or Path
        The file's name.
    pick : str or list of str, optional
        Words that choose one series of several. Each is a column's name, or a label in
        the rows, or the beginning of one. An exact match is preferred. Give a word
        such as "Total" twice to choose it in two columns.
    first, last : int or str, optional
        A year or a quarter, such as 1970 or "1970Q3". Both are included.

    Raises
    ------
    ValueError
        If `pick` leaves no series or several: the error lists the words that would
        choose. Also for a gap, a repeated date, a word among the numbers, annual data,
        and dates or numbers that could be read in two ways.

    Examples
    --------
    >>> from importlib.resources import files
    >>> file = files("lib.data") / "us_quarterly.csv"
    >>> data.read_quarters(file, "unemployment", 2020, "2020Q2").round(1).tolist()
    [3.8, 13.0]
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
        rows, separator = _table.split(path)
        table, readings = _table.observations(rows)
        series = _dated(_chosen(table, words), readings)
        step = _step(series)
        kept = series[(series["month"] // 3).between(low, high)]
        _check_unbroken(kept, step)
        values = _numbers(kept["cell"], table["cell"], separator)
        by_quarter = values.groupby(kept["month"].to_numpy() // 3)
        whole = by_quarter.mean()[by_quarter.size() == 3 // step]
        if whole.empty:
            raise ValueError(
                f"it runs from {series['date'].iloc[0]} to {series['date'].iloc[-1]}, "
                f"and has no whole quarter with first = {first} and last = {last}"
            )
    except ValueError as error:
        raise ValueError(f"{file}: {error}.") from None
    year, quarter = divmod(int(whole.index[0]), 4)
    index = pd.period_range(f"{year}Q{quarter + 1}", periods=len(whole), freq="Q")
    return pd.Series(whole.to_numpy(), index.rename("quarter"), name=path.stem)


def _quarters(name: str, value: Any) -> tuple[float, float]:
    """The first and last quarter of a year or a quarter, counted from year 0."""
    label = str(value).strip()
    if _table.YEAR.fullmatch(label):
        return 4 * int(label), 4 * int(label) + 3
    if np.isnan(month := _table.months([label])["quarters"].max()):
        raise ValueError(
            f'{name} = {value!r}, but {name} must be a year or a quarter, like "1970Q3"'
        )
    return month // 3, month // 3


def _chosen(table: pd.DataFrame, words: Sequence[str]) -> pd.DataFrame:
    """The rows of the one series that the words leave."""
    labels = {column: table[column].unique() for column in table.columns[2:]}
    left, waiting = table, Counter(word.strip() for word in words)
    while waiting and not left.empty:
        # "M" may be monthly or male. Such a word waits until others settle its column.
        for word, times in waiting.items():
            hits = [left[c].isin(found) for c, found in _matches(word, labels).items()]
            ways = {h.to_numpy().tobytes(): h for h in hits if h.any() and not h.all()}
            if len(ways) <= times:
                break
        else:
            raise ValueError(
                f"{word!r} is a label in {len(ways)} columns. To mean them all, give "
                f"it that many times in `pick`. {_menu(left)}"
            )
        del waiting[word]
        fits = pd.Series(any(h.any() for h in hits), left.index)
        left = left[np.all([fits, *ways.values()], axis=0)]
    if left.empty:
        raise ValueError(f"no series fits pick = {words}. {_menu(table, True)}")
    if menu := _menu(left):
        raise ValueError(f"it holds several series. Choose one with `pick`. {menu}")
    return left


def _matches(word: str, labels: dict[Any, Any]) -> dict[Any, list[str]]:
    """The labels in each column that are the word, or failing that begin with it."""
    # A code of two letters must end where a word does, or "ES" would fit "ESTAT".
    beginning = re.compile(re.escape(word) + r"\b" * (len(word) < 3), re.IGNORECASE)
    for fits in (
        lambda label: label == word,
        lambda label: label.casefold() == word.casefold(),
        beginning.match,
    ):
        found = {column: list(filter(fits, each)) for column, each in labels.items()}
        if any(found.values()):
            break
    return {column: each for column, each in found.items() if each}


def _menu(table: pd.DataFrame, always: bool = False) -> str:
    """The labels that differ among these rows. A column with blanks holds remarks."""
    columns = [sorted(table[column].unique()) for column in table.columns[2:]]
    columns = [labels for labels in columns if labels[0]]
    lines = [
        f"\n  {', '.join(map(repr, labels[:_LISTED]))}"
        + (f" and {len(labels) - _LISTED} more" if labels[_LISTED:] else "")
        for labels in [c for c in columns if len(c) > 1] or always * columns
    ]
    return "Give a word from each line that matters:" * bool(lines) + "".join(lines)


def _dated(series: pd.DataFrame, readings: pd.DataFrame) -> pd.DataFrame:
    """The rows that have a value, in order, each with its "month"."""
    series = series[~series["cell"].isin(_table.MISSING)]
    if series.empty:
        raise ValueError("the series has no values. Choose another")
    series = series[~series["date"].str.fullmatch(_table.YEAR)]
    if series.empty:
        raise ValueError("the series is annual. Download it by month or by quarter")
    ways = readings.reindex(series["date"]).set_axis(series.index)
    # The ONS gives the same span by month as well as by quarter.
    is_quarter = ways["quarters"].notna()
    shared = ways[~is_quarter].isin(set(ways["quarters"].dropna())).sum().max()
    if 2 * shared > min(is_quarter.sum(), (~is_quarter).sum() / 3):
        kept = is_quarter | ways.isna().all(axis=1)
        series, ways = series[kept], ways.loc[kept, ["quarters"]]
    # Read the wrong way round, 01/04/1991 and 01/07/1991 fall in one month.
    merit = {form: (ways[form].count(), ways[form].nunique()) for form in ways}
    best, *rivals = (ways[f] for f in merit if merit[f] == max(merit.values()))
    for line in series.index[best.isna()]:
        raise ValueError(
            f"line {line} has {series['date'][line]!r}, which is no date or is unlike "
            "the others. Write them all like 1991-04-01 or 1991Q2"
        )
    for line in (line for rival in rivals for line in series.index[rival != best]):
        raise ValueError(
            f"line {line} has {series['date'][line]!r}, which could mean two dates. "
            "Write them all like 1991-04-01 or 1991Q2"
        )
    return series.assign(month=best.astype(int)).sort_values("month", kind="stable")


def _step(series: pd.DataFrame) -> int:
    """The months from one row to the next."""
    months = series["month"].drop_duplicates()
    step = months.diff().mode().min()
    if step not in (1, 3) or series["date"].nunique() > 2 * len(months):
        kind = "annual" if step == 12 else "not monthly or quarterly"
        raise ValueError(
            f"its dates, from {', '.join(series['date'][:3])} on, are {kind}. "
            "Download it by month or by quarter"
        )
    if step == 1 and (months % 12).max() < 4:
        raise ValueError(
            f"its dates, such as {series['date'].iloc[-1]}, could be quarters or the "
            "first months of a year. Write quarters like 1991Q2"
        )
    return int(step)


def _check_unbroken(series: pd.DataFrame, step: int) -> None:
    steps = np.diff(series["month"])
    for i in np.flatnonzero(steps != step):
        before, after = (
            f"{series['date'].iloc[j]} (line {series.index[j]})" for j in (i, i + 1)
        )
        problem = "a gap between" if steps[i] > step else "a repeated date in"
        raise ValueError(f"it has {problem} {before} and {after}. {_AVOID}")


def _numbers(cells: pd.Series, all_cells: pd.Series, separator: str) -> pd.Series:
    """The cells as floats, with the decimal mark that they, or else the file, show."""
    point, comma = _parsed(cells, "."), _parsed(cells, ",")
    lead = point.count() - comma.count()
    if not lead and not point.equals(comma):
        others = pd.Series(all_cells.unique())
        lead = _parsed(others, ".").count() - _parsed(others, ",").count()
        if not lead and (separator != "," or cells.str.contains(",").any()):
            line = (abs(point - comma) > 0).idxmax()
            raise ValueError(
                f"line {line} has {cells[line]!r}, whose mark could set off decimals "
                "or thousands. Save it with no thousands' marks, and with two decimals"
            )
    values = comma if lead < 0 else point
    for line in cells.index[values.isna()]:
        raise ValueError(
            f"line {line} has {cells[line]!r}, which is no number or is unlike the "
            f"others. {_AVOID}"
        )
    return values


def _parsed(cells: pd.Series, mark: str) -> pd.Series:
    """The cells as floats if `mark` sets off the decimals, and nan where it cannot."""
    gap = "[ '’\u202f" + ",.".replace(mark, "") + "]"  # between thousands
    whole = rf"\d+|[1-9]\d?\d?({gap}\d{{3}})+|(?=[{mark}]\d)"
    fits = cells.str.fullmatch(rf"[-−+]?({whole})([{mark}]\d*)?([eE][-+]?\d\d?)?")
    plain = cells[fits].str.replace(gap, "", regex=True).str.replace(mark, ".")
    return plain.str.replace("−", "-").astype(float).reindex(cells.index)
