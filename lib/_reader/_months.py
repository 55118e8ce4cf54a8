"""Read a file's dates as months since year 0, and see that a series' are unbroken."""

import re
from collections.abc import Iterable
from datetime import date

import numpy as np
import pandas as pd

from .. import _dates
from ._numbers import AVOID

YEAR = re.compile(r"(1[6-9]|20)\d\d")
_MAX_DATES = 20_000  # different ones: far more than the months that have statistics
_CENTURY = 1200
_SHAPE = re.compile(r"(?=.*\d\d)[\w /.:,+-]{4,40}")
_NUMBER = re.compile(r"[-+]?(\d+([.,]\d*)?|\d{1,3}([., ]\d{3})+([.,]\d*)?)")
# What offices and spreadsheets write, and how `_dates` would have it.
_RESPELLINGS = {
    r"(?<=\d)[T ]\d\d?:\d\d.*": "",  # a time of day, and its zone
    r"(?<![A-Z])(QUARTER|QTR|TRIM|T|KV?)\W?(?=0?[1-4])": "Q",
    r"^([1-4])Q": r"Q\1 ",
    r"Q0": "Q",
    r"(?<=\d)\WM(?=\d)": "M",
    r"SEPT(?![A-Z])": "SEP",
    r"(?<=\d)(?=[A-Z]{3})|(?<=[A-Z]{3})(?=\d)": " ",  # 01APR1991
}
#: Late on a month's last day in UTC, as midnight on the first is in Berlin or Tokyo.
EVE = r"-(?:2[89]|3[01])[T ][12]\d:[03]0[:.0]*(?:Z|\+00:?00)$"
RECIPES = (
    "It must be one table, with a column of dates like 1991-04-01 or 1991Q2: "
    'see "If a file is refused", on the page "Run It Yourself"'
)


def readings(cells: Iterable[str]) -> pd.DataFrame:
    """The month of each cell that is a date: a column for each way to read it.

    A bare number is never a date, and a year of two digits is never in the future. A
    quarter has its first month, in the column "quarters".
    """
    shaped = [c for c in set(cells) if _SHAPE.fullmatch(c) and not _NUMBER.fullmatch(c)]
    spelt = _respelt(shaped)
    labels = spelt.unique()
    if len(labels) > _MAX_DATES:
        raise ValueError("it has too many dates. Download monthly or quarterly figures")
    quarters = np.fmax(*(_dates.count(labels, q, 4) for q in _dates.QUARTERS))
    found = {"quarters": 3 * quarters.where(labels.str.contains("Q"))}
    for form, days in _dates.dates(labels, _dates.CALENDAR, errors="coerce"):
        if days.notna().any():
            years = days.year % 100 if "%y" in form else days.year
            found[form] = 12 * years + days.month - 1
    table = pd.DataFrame(found, labels).loc[spelt].set_axis(shaped).dropna(how="all")
    december = 12 * date.today().year + 11
    return table.mask(table < _CENTURY, december - (december - table) % _CENTURY)


def _respelt(cells: list[str]) -> pd.Index:
    spelt = pd.Index(cells, dtype=str).str.upper()
    for written, meant in _RESPELLINGS.items():
        spelt = spelt.str.replace(written, meant, regex=True)
    return spelt


def best_readings(dates: pd.Series, known: pd.DataFrame) -> pd.DataFrame:
    """The columns of `known` that make months of most of these dates, indexed as they.

    Among those, the most varied are best: read the wrong way round, 01/04/1991 and
    01/07/1991 would fall in one month.
    """
    ways = known.reindex(dates.unique())
    merit = {form: (ways[form].count(), ways[form].nunique()) for form in ways}
    best = [form for form in ways if merit[form] == max(merit.values())]
    return known[best].reindex(dates).set_axis(dates.index)


def has_odd_days(dates: Iterable[str], form: str) -> bool:
    """Does any date fall inside a month? One that stands for a period is at an end."""
    parsed = _dates.dates(
        _respelt(list(set(dates))), {form} - {"quarters"}, errors="coerce"
    )
    return any(((d.day > 1) & ~d.is_month_end).any() for _, d in parsed)


def in_order(series: pd.DataFrame, known: pd.DataFrame) -> pd.DataFrame:
    """The rows, sorted, with the "month" of each one's "date"."""
    ways = best_readings(series["date"], known)
    months = ways.iloc[:, 0]
    for is_wrong, fault in (
        (months.isna(), "cannot be read as a date of this series"),
        (ways.ne(months, axis=0).any(axis=1), "could mean two dates"),
    ):
        if is_wrong.any():
            line = is_wrong.idxmax()
            cell = series["date"][line]
            raise ValueError(f"line {line} has {cell!r}, which {fault}. {RECIPES}")
    return series.assign(month=months.astype(int)).sort_values("month", kind="stable")


def at_one_frequency(
    series: pd.DataFrame, known: pd.DataFrame, span: tuple[float, float]
) -> pd.DataFrame:
    """The rows `in_order`, without years, and without months that quarters repeat.

    Britain's ONS gives a series in all three ways. Only quarters in the `span` matter.
    """
    series = series[~series["date"].str.fullmatch(YEAR)]
    if series.empty:
        raise ValueError("the series is annual. Download it by month or by quarter")
    is_quarter = series["date"].isin(known["quarters"].dropna().index)
    if is_quarter.all() or not is_quarter.any():
        return in_order(series, known)
    quarters = in_order(series[is_quarter], known)
    months = in_order(series[~is_quarter], known)
    quarter = months["month"] // 3
    is_whole = months.groupby(quarter)["month"].transform("nunique") == 3
    if not is_whole.any():  # they are not months, but quarters written in another way
        return in_order(series, known)
    is_new = ~quarter.isin(quarters["month"] // 3)
    lost = months[is_whole & is_new & quarter.between(*span)]
    if not lost.empty:
        raise ValueError(
            f"it has quarters, such as {_place(quarters, 0)}, and months that they "
            f"leave out, such as {_place(lost, 0)}. Delete either the quarters or the "
            "months, or pass `first` or `last` to keep to the quarters"
        )
    return quarters


def step(series: pd.DataFrame) -> int:
    """The months from one row to the next: 1 or 3."""
    if series["date"].nunique() == 1:
        raise ValueError(f"it has only one date, {_place(series, 0)}. Download more")
    months = series["month"].drop_duplicates()
    usual = months.diff().mode().min()
    if usual not in (1, 3) or series["date"].nunique() > 2 * len(months):
        kind = "annual" if usual == 12 else "not monthly or quarterly"
        raise ValueError(
            f"its dates, from {', '.join(series['date'][:3])} on, are {kind}. "
            "Download it by month or by quarter"
        )
    if usual == 1 and (months % 12).max() < 4:
        raise ValueError(
            f"its dates, such as {_place(series, -1)}, could be quarters or the first "
            "months of a year. Download more years, or write quarters like 1991Q2"
        )
    return int(usual)


def check_unbroken(series: pd.DataFrame, usual: int) -> None:
    """Refuse rows that are not all the `usual` number of months apart."""
    steps = np.diff(series["month"])
    if (steps == usual).all():
        return
    i = int(np.argmax(steps != usual))
    if steps[i] == 0:
        fault = "a repeated date in"
    else:
        fault = "a gap between" if steps[i] > usual else "less than a quarter between"
    raise ValueError(
        f"it has {fault} {_place(series, i)} and {_place(series, i + 1)}. {AVOID}"
    )


def _place(series: pd.DataFrame, i: int) -> str:
    return f"{series['date'].iloc[i]} (line {series.index[i]})"
