"""Tell numbers from words, and read them with either decimal mark."""

import re
from collections.abc import Iterable

import numpy as np
import pandas as pd

#: The cure for a fault that may lie outside the years that are wanted.
AVOID = "Mend it, or pass `first` or `last` to leave it out"

_MISSING = re.compile(r"[\W_]*|x|nan|null|none|#?n[./]?[adev]\.?", re.IGNORECASE)
_LIKE_A_NUMBER = re.compile(
    r"""(\w+\$)? \W{0,3}                    # a currency or a sign
    (?!\d\d?\.\d\d?\.\d | \d\d?[A-Z+]$)     # 01.04.1991, 3M and 15+ are no numbers
    \d++ ([.,'’\ \u202f]\d++)*+ ([eE][-+]?\d+)?
    \W{0,2} ([a-z]{1,2} | [A-Z])? \W{0,2}   # a flag or a unit
    """,
    re.VERBOSE,
)
#: A series that grows or shrinks so many times at a step has been misread by 1000.
LEAP = 30


def is_missing(cell: str) -> bool:
    """Is it empty, mere punctuation, or a way to say "not available"?"""
    return bool(_MISSING.fullmatch(cell))


def is_number(cell: str) -> bool:
    """Is it meant as a number? If it is ill formed, `values` will refuse it."""
    return bool(_LIKE_A_NUMBER.fullmatch(cell))


def values(cells: pd.Series, others: Iterable[str], separator: str) -> pd.Series:
    """A series' cells, which are indexed by line, as floats.

    The decimal mark is the one that they show, or else that the file's `others` do.
    """
    point, comma = _parsed(cells, "."), _parsed(cells, ",")
    lead = point.count() - comma.count()
    in_doubt = (point - comma).abs() > 0
    if lead == 0 and in_doubt.any():
        rest = pd.Series(list(set(others)))
        lead = _parsed(rest, ".").count() - _parsed(rest, ",").count()
        # Where commas separate the cells, a point is the decimal mark by convention.
        is_plain = separator == "," and not cells.str.contains(",").any()
        if not (lead or is_plain) or _leaps(comma if lead < 0 else point, in_doubt):
            line = in_doubt.idxmax()
            raise ValueError(
                f"line {line} has {cells[line]!r}, whose mark could set off decimals "
                "or thousands. Save it with no thousands' marks, and with two decimals"
            )
    numbers = comma if lead < 0 else point
    is_percent = cells.str.endswith("%")
    unlike = numbers.isna() | (is_percent != (is_percent.mean() > 0.5))
    if unlike.any():
        line = unlike.idxmax()
        raise ValueError(
            f"line {line} has {cells[line]!r}, which is no number or is unlike the "
            f"others. {AVOID}"
        )
    return numbers


def _leaps(numbers: pd.Series, in_doubt: pd.Series) -> bool:
    """Do they leap where the mark comes or goes, as from 996 to 1.004?"""
    sizes = np.log(numbers[numbers != 0].abs())
    changes = in_doubt[sizes.index].astype(int).diff().abs() == 1
    return bool((sizes.diff().abs()[changes] > np.log(LEAP)).any())


def _parsed(cells: pd.Series, mark: str) -> pd.Series:
    """The cells as floats if `mark` sets off the decimals, and nan where it cannot."""
    cells = cells.str.replace("\N{MINUS SIGN}", "-").str.replace(
        r"\s?%$", "", regex=True
    )
    gap = "[ '’\u202f" + ",.".replace(mark, "") + "]"  # between thousands
    whole = rf"\d+|[1-9]\d?\d?({gap}\d{{3}})+|(?=[{mark}]\d)"
    fits = cells.str.fullmatch(rf"[-+]?({whole})([{mark}]\d*)?([eE][-+]?\d\d?)?")
    plain = cells[fits].str.replace(gap, "", regex=True).str.replace(mark, ".")
    return plain.astype(float).reindex(cells.index)
