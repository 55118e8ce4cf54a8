"""Read labels as dates, in the many ways that people spell them."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import permutations, product
from typing import Any

import pandas as pd

QUARTERS = (
    r"^(?P<year>\d{4}|\d\d(?!\d)) ?[Q0]?(?P<part>[1-4])$",
    r"^[Q0]?(?P<part>[1-4]) ?(?P<year>\d{4}|(?<=\d )\d\d)$",
)
HALVES = r"^(?P<year>\d{4}) ?0?(?P<part>[12])$"
# A month and a year, with or without a day, in any order.
CALENDAR = ["ISO8601"] + [
    " ".join(order)
    for parts in product(["%Y", "%y"], ["%m", "%b", "%B"], ["", "%d"])
    for order in permutations(filter(None, parts))
]
# Dates in digits alone, which jump at each new year if they are read as numbers.
DIGITS = ["%y", "%Y%m", "%y%m", "%m%Y", "%Y%j", "%Y%m%d%H", "%Y%m%d%H%M"]
DIGITS += ["%y%m%d", "%d%m%y", "%m%d%y", "%d%m%Y", "%m%d%Y"]
# A day with no year.
YEARLESS = ["%d %m", "%m %d", "%d %b", "%b %d", "%d %B", "%B %d"]
WEEKS = "%G%V%u"


def _words(labels: pd.Index) -> pd.Index:
    words = labels.str.upper().str.replace(r" 0?0:00(:00)?$", "", regex=True)
    breaks = r"[\W_]+|(?<=\d) ?M(?=\d)"  # 1991-04, 1991M04
    return words.str.replace(breaks, " ", regex=True).str.strip()


def count(labels: pd.Index, pattern: str, per_year: int) -> pd.Index:
    """The quarters or halves since year 0, and nan for a label that does not fit."""
    found = _words(labels).str.extract(pattern).astype(float)
    return pd.Index(per_year * found["year"] + found["part"] - 1)


def dates(labels: pd.Index, forms: Iterable[str], **options: Any) -> Iterator[tuple]:
    """Each form that fits, with its dates. `options` go to ``pd.to_datetime``."""
    words = _words(labels)
    texts = {"ISO8601": labels, WEEKS: words.str.replace(" ", "") + "1"}  # Mondays
    for form in forms:
        with suppress(ValueError):
            yield form, pd.to_datetime(texts.get(form, words), format=form, **options)
