"""Split a reader's file into rows of cells."""

import csv
import re
import unicodedata
from dataclasses import dataclass
from pathlib import Path

MAX_BYTES = 250_000_000
_SAMPLE = 100_000  # characters, from which to judge the separator
_LONGEST_ROW = 100  # lines: no cell is so long, unless its quotation mark is left open
# After any byte-order mark. The last takes every byte, so that no detector is tried.
_ENCODINGS = ["utf-8", "cp1252", "latin-1"]

Row = tuple[str, ...]


@dataclass(frozen=True)
class Rows:
    """The rows that are not empty, each under the number of its first line."""

    cells: dict[int, Row]
    separator: str
    #: Lines with a stray quotation mark. They were split as if it were not there.
    misquoted: set[int]
    #: Lines with a space after every separator, as a sentence has after its commas.
    spaced: set[int]


def read(path: Path) -> Rows:
    """The rows of a file in any usual encoding, with commas, semicolons or tabs."""
    text = _text(path)
    separator = max(";,\t", key=lambda mark: _fit(mark, text[:_SAMPLE]))
    lines = text.split("\n")
    rows, at = Rows({}, separator, set(), set()), 0
    while at < len(lines):
        cells, length = lines[at].split(separator), 1
        if '"' in lines[at]:
            try:
                cells, length = _quoted_row(lines, at, separator)
            except csv.Error:
                cells = lines[at].replace('"', "").split(separator)
                rows.misquoted.add(at + 1)
        if any(row := tuple(map(str.strip, cells))):
            rows.cells[at + 1] = row
            if all(cell.startswith(" ") for cell in cells[1:] if cell):
                rows.spaced.add(at + 1)
        at += length
    if not rows.cells:
        raise ValueError("it is empty. Download or save it again")
    return rows


def _text(path: Path) -> str:
    from bs4.dammit import UnicodeDammit  # here, to keep `import lib` quick

    if path.stat().st_size > MAX_BYTES:
        raise ValueError(f"it is over {MAX_BYTES // 10**6} MB. Download fewer series")
    content = path.read_bytes() or b"\n"  # Beautiful Soup logs a complaint of nothing
    text = UnicodeDammit(content, user_encodings=_ENCODINGS).unicode_markup
    if text is None or "\0" in text[:1000]:
        raise ValueError("it is a workbook or an archive. Save it as CSV, or unpack it")
    if re.match(r"\s*<", text) and re.search("</|/>|<html", text, re.IGNORECASE):
        raise ValueError(
            "it is a web page or XML, and not CSV. Use the site's own link to download "
            "the data as CSV"
        )
    text = unicodedata.normalize("NFC", text).replace("\N{NO-BREAK SPACE}", " ")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def _fit(separator: str, text: str) -> tuple[int, bool, int]:
    """How well a separator splits the text: most of all, into dates and numbers.

    A comma may belong to a number or a label, but no date or number holds a semicolon,
    and no label holds a tab.
    """
    rows = [line.split(separator) for line in text.split("\n")]
    figures = [
        sum(bool(re.search(r"\d", cell)) and not {*";\t"} & {*cell} for cell in row)
        for row in rows
    ]
    pairs = sum(count > 1 for count in figures)
    return pairs, separator == "\t" and pairs > 0, sum(map(len, rows))


def _quoted_row(lines: list[str], at: int, separator: str) -> tuple[list[str], int]:
    """The row that begins on this line, and how many lines it takes."""
    rest = (lines[i] + "\n" for i in range(at, min(at + _LONGEST_ROW, len(lines))))
    reader = csv.reader(rest, delimiter=separator, skipinitialspace=True, strict=True)
    cells = next(reader)
    # Two stray marks make a pair, and would hide the rows between them in one cell.
    observation = rf"\n.*(19|20)\d\d\S{{0,9}}{separator}[-\d]"
    if reader.line_num > 1 and any(re.search(observation, cell) for cell in cells):
        raise csv.Error
    return cells, reader.line_num
