"""Find the dates, labels and numbers in a CSV file, wherever they stand."""

import csv
import io
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from datetime import date
from itertools import islice, zip_longest
from pathlib import Path
from statistics import median_high

import numpy as np
import pandas as pd

from .. import _dates

MAX_BYTES = 250_000_000
MAX_DATES = 20_000  # different ones: far more than there have been months of statistics
SAMPLE = 100  # rows or cells, from which to judge a separator or a column
MISSING = {"", ".", "..", "...", "…", ":", "-", "–", "x"}
MISSING |= {"NA", "N/A", "n/a", "n.a.", "#N/A", "#NV", "NaN", "nan"}
YEAR = re.compile(r"(1[6-9]|20)\d\d")
_NUMBER = re.compile(r"[-−+]?(\d+([.,]\d*)?|\d{1,3}([., ]\d{3})+([.,]\d*)?)")
# The statistical offices' headings: of dates, of values, and of notes on single values.
_TIME = re.compile(r"(TIME_PERIOD|REF_DATE)\b")
_VALUE = re.compile(r"OBS.VALUE\b|VALUE$", re.I)
_NOTE = re.compile(
    r"OBS[_.]|(CONF_|OBSERVATION )?STATUS|SYMBOL$|DECIMALS|LAST.UPDATE|.*FLAG", re.I
)

Row = tuple[str, ...]
Rows = dict[int, Row]


def split(path: Path) -> tuple[Rows, str]:
    """Each row that is not empty, under the number of its line, and the separator."""
    if path.stat().st_size > MAX_BYTES:
        raise ValueError(f"it is over {MAX_BYTES // 10**6} MB. Download fewer series")
    content = path.read_bytes()
    is_utf16 = content.startswith((b"\xff\xfe", b"\xfe\xff"))
    if b"\0" in content[:1000] and not is_utf16:
        raise ValueError("it is a workbook or an archive, not text. Save it as CSV")
    try:
        text = content.decode("utf-16" if is_utf16 else "utf-8-sig")
    except UnicodeDecodeError:
        text = content.decode("cp1252", errors="replace")
    text = unicodedata.normalize("NFC", text).replace("\N{NO-BREAK SPACE}", " ")

    def merit(separator: str) -> tuple[bool, int]:
        top = csv.reader(text[:100_000].splitlines(), delimiter=separator)
        cells = median_high([*map(len, islice(filter(None, top), SAMPLE))] or [0])
        return separator == "\t" and cells > 1, cells  # no label holds a tab

    separator = max(";,\t", key=merit)  # the first wins a tie, as in 1991-01;2,5
    lines = io.StringIO(text, newline="")
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=True)
    rows, line = {}, 1
    try:
        for row in reader:
            if any(cells := tuple(map(str.strip, row))):
                rows[line] = cells
            line = reader.line_num + 1
    except csv.Error:
        raise ValueError(f"line {line} has a stray quotation mark. Delete it") from None
    if not rows:
        raise ValueError("it is empty. Download or save it again")
    return rows, separator


def months(cells: Iterable[str]) -> pd.DataFrame:
    """The cells that are dates, in months since year 0: a column for each spelling.

    A bare number is never a date, and a year of two digits is never in the future.
    """
    shaped = (c for c in set(cells) if re.fullmatch(r"(?=.*\d\d)[\w /.:,+-]{4,32}", c))
    labels = pd.Index([c for c in shaped if not _NUMBER.fullmatch(c)], dtype=str)
    if len(labels) > MAX_DATES:
        raise ValueError("it has too many dates. Download monthly or quarterly figures")
    quarters = np.fmax(*(_dates.count(labels, q, 4) for q in _dates.QUARTERS))
    found = {"quarters": 3 * quarters.where(labels.str.contains("Q", case=False))}
    for form, days in _dates.dates(labels, _dates.CALENDAR, errors="coerce"):
        if days.notna().any():
            years = days.year % 100 if "%y" in form else days.year
            found[form] = 12 * years + days.month - 1
    table = pd.DataFrame(found, labels).dropna(how="all")
    december, century = 12 * date.today().year + 11, 1200
    return table.mask(table < century, december - (december - table) % century)


def _date_columns(rows: Rows) -> list[int]:
    """The columns that hold dates. The first is the one that dates the observations."""
    sample = list(rows.values())[:: len(rows) // SAMPLE + 1]
    cells = pd.DataFrame(islice(zip_longest(*sample, fillvalue=""), SAMPLE)).T
    is_date = cells.isin(months(cells.to_numpy().flat).index)
    variety = cells[is_date].nunique()[is_date.sum() > max(len(sample) / 10, 1)]
    top = list(islice(rows.values(), SAMPLE))
    headed = [i for row in top for i, cell in enumerate(row) if _TIME.match(cell)]
    if found := headed[:1] + sorted(variety.index, key=lambda i: -variety[i]):
        return found
    years = max(sum(bool(YEAR.match(cell)) for cell in row) for row in top)
    if max(years, is_date.sum(axis=1).max()) > 4:
        raise ValueError("its dates run across the top. Put them down one column")
    if any(YEAR.fullmatch(cell) for row in sample[len(sample) // 2 :] for cell in row):
        raise ValueError(
            "it is annual, or has the year in a column of its own. It needs one column "
            "of months or quarters, written like 1991-04 or 1991Q2"
        )
    raise ValueError("no column holds dates. Write them like 1991-04-01 or 1991Q2")


def observations(rows: Rows) -> tuple[pd.DataFrame, pd.DataFrame]:
    """A table with a row for each value in the file, and the `months` of its dates.

    It is indexed by line. Its columns are the "date" and the "cell", both as text, and
    then whatever could tell one series from another, last of all the column's heading.
    """
    time, *other_dates = _date_columns(rows)
    readings = months(row[time] for row in rows.values() if len(row) > time)
    table, heading = _body(rows, time, set(readings.index))
    names = _names(heading, len(table.columns))
    # A first column with no heading is the row numbers that pandas and R write.
    ignored = {time, *other_dates, *([0] if heading[:1] == ("",) else [])}
    columns = {i: name for i, name in names.items() if i not in ignored}
    values, labels = _values_and_labels(table, columns, time, other_dates)
    long = table.melt([time, *labels], values, "column", "cell", ignore_index=False)
    long["column"] = long["column"].map(names).astype(object)
    long = long.rename(columns={time: "date"})
    return long[["date", "cell", *labels, "column"]], readings


def _body(rows: Rows, time: int, dates: set[str]) -> tuple[pd.DataFrame, Row]:
    """The rows of data, without titles and notes, and the heading above them."""

    def is_data(row: Row) -> bool:
        label = row[time] if len(row) > time else ""
        if label in dates or YEAR.fullmatch(label):
            return len(row) - row.count("") > 1
        # A misspelt date is kept, to be refused: it must not pass for a title or note.
        return bool(re.search(r"\d\d", label)) and any(map(_NUMBER.fullmatch, row))

    if not (body := {line: row for line, row in rows.items() if is_data(row)}):
        raise ValueError("no date has a number beside it. Check that the file is whole")
    start, width = min(body), median_high(map(len, body.values()))
    above = [row for line, row in rows.items() if line < start]
    above = [row for row in above if row[0] == "CDID"] or above  # the ONS's codes
    heading = max(above[::-1], key=lambda row: len({*row[:width]} - {""}), default=())
    width = len(heading) if len(heading) > 1 else width
    for line, row in body.items():
        # An unquoted comma pushes the later cells along, even if the last is empty.
        if any(row[width:]) or len(row) > width > 2:
            raise ValueError(
                f"line {line} has {len(row)} cells, and not {width}. Put quotation "
                "marks around any number or label that holds a comma"
            )
        body[line] = row[:width] + ("",) * (width - len(row))
    return pd.DataFrame(list(body.values()), list(body), dtype=object), heading


def _names(heading: Row, width: int) -> dict[int, str]:
    """A name for each column, by which `pick` can choose it and no other."""
    names = dict(enumerate([*heading, *[""] * width][:width]))
    uses = Counter(names.values())
    for i, name in names.items():
        if not name or uses[name] > 1:
            names[i] = f"{name} column {i + 1}".strip()
    return names


def _values_and_labels(
    table: pd.DataFrame, names: dict[int, str], time: int, other_dates: list[int]
) -> tuple[list[int], list[int]]:
    """Which of the named columns hold series, and which tell series apart."""
    columns = [i for i, name in names.items() if not _NOTE.match(name)]
    values = [i for i in columns if _is_numeric(table[i])]
    labels = [i for i in columns if i not in values]
    headed = [i for i, name in names.items() if _VALUE.match(name)]
    if headed and (labels or names[headed[0]].upper() != "VALUE"):
        values, labels = headed[:1], sorted({*labels, *values} - {headed[0]})
    elif apart := [
        i
        for i in other_dates
        if any(min(i, time) < v < max(i, time) for v in values)
        and not table[i].equals(table[time])
    ]:
        raise ValueError(
            f"columns {time + 1} and {apart[0] + 1} hold different dates. Give each "
            "table a file of its own"
        )
    if not values:
        line, row = table.index[0], table.iloc[0].tolist()
        raise ValueError(f"no column holds numbers. See line {line}: {row}")
    return values, labels


def _is_numeric(column: pd.Series) -> bool:
    """Do most cells begin like a number? The rest are refused if they are ever read."""
    cells = {*islice((c for c in column.to_numpy() if c not in MISSING), SAMPLE)}
    return 2 * sum(bool(re.match(r"(\w+\$)?\W*\d", c)) for c in cells) > len(cells)
