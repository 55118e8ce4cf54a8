"""Read a series, and refuse one with words or gaps in it."""

import math
from typing import Any

import numpy as np
import pandas as pd

from .. import _checks as check
from .. import _dates
from .._paths import RUNAWAY

SHORTEST = 6
EPS = float(np.finfo(float).eps)
_CENTURY = pd.DateOffset(years=100)


def values(series: Any) -> tuple[np.ndarray, float]:
    """The series as floats, and the precision that it came in."""
    labels = None
    if isinstance(series, pd.Series):
        labels = series.index
        series = series.to_numpy(na_value=np.nan) if series.hasnans else series
    if isinstance(series, list | tuple):
        series = [math.nan if value is None else value for value in series]
    try:
        x = check.numbers("series", series)
    except TypeError:
        if isinstance(series, pd.Series | list) or np.ndim(series) == 1:
            _check_text(pd.Series(list(series), labels))
        raise
    if x.ndim != 1:
        raise ValueError(
            f"series has shape {x.shape}, but must be one-dimensional: "
            'pass one column, such as path["Y"]'
        )
    if len(x) < SHORTEST:
        raise ValueError(
            f"series is too short: it has {len(x)} values, and {SHORTEST} are needed"
        )
    missing = np.flatnonzero(~np.isfinite(x))
    if len(missing):
        where = missing[0] if labels is None else labels[missing[0]]
        # A lone infinity is no overflow: it comes of np.log(0), or of dividing by zero.
        if (abs(x[: missing[0]]) > RUNAWAY).any():
            raise ValueError(
                f"series overflows: it reaches {x[missing[0]]} at {where}, so it has "
                "no cycle to measure. If the model is in continuous time, a plain loop "
                "may be to blame: solve it with scipy.integrate.solve_ivp"
            )
        raise ValueError(
            f"series has a gap: {x[missing[0]]} at {where}. Every value must be "
            "finite, so fill the gap or pass an unbroken stretch"
        )
    if labels is not None:
        _check_spacing(labels)
    return x.astype(float), float(np.finfo(x.dtype).eps) if x.dtype.kind == "f" else EPS


def _check_text(series: pd.Series) -> None:
    """Name a word among the numbers: "1,000.0", or the "." of a missing value."""
    text = series[[isinstance(value, str) for value in series]].astype(str)
    words = text[pd.to_numeric(text, errors="coerce").isna()]
    advice = (
        'Convert it with pd.to_numeric(series, errors="coerce"), then fill the gap '
        "or pass an unbroken stretch"
    )
    if (has_digits := words.str.contains(r"\d")).any():  # coercing would lose these
        words = words[has_digits]
        advice = (
            'Read the file with pd.read_csv(..., thousands=",") if it writes 1,000.5, '
            'or with decimal="," if it writes 0,5. Strip any unit, such as %'
        )
    for where, word in words.items():
        raise TypeError(
            f"series holds {word!r} at {where}, but every value must be a number. "
            + advice
        ) from None


def _check_spacing(index: pd.Index) -> None:
    """Refuse an index of numbers or dates that skips or repeats one."""
    if not isinstance(index, pd.MultiIndex) and index.hasnans:
        raise ValueError("series has a gap: a date is missing from its index")
    is_text = index.inferred_type in ("date", "string")
    readings = _readings(index.astype(str)) if is_text else [index]
    # Labels such as 01/04/1980 can be read in two ways, and either may be the even one.
    uneven = [
        np.flatnonzero(~np.isclose(steps, np.median(steps), rtol=0.2, atol=0))
        for reading in readings
        for steps in map(np.diff, _clocks(reading))
    ]
    if uneven and len(gaps := min(uneven, key=len)):
        raise ValueError(
            f"series has a gap: its index goes from {index[gaps[0]]} to "
            f"{index[gaps[0] + 1]}, but must be evenly spaced. Fill the gap or, if "
            "the values are evenly spaced all the same, pass series.to_numpy()"
        )


def _are_days_or_times(labels: pd.Index) -> bool:
    """Are they times with no day, such as 09:30, or days with no year, such as 31Dec?

    Months such as 08/04 could pass for either, but they never count beyond 12.
    """
    for _, times in _dates.dates(labels, ["%H %M"]):
        steps = np.diff(60 * times.hour + times.minute) % (24 * 60)
        has_minutes = not times.minute.isin(range(1, 13)).all()
        if len(set(steps)) == 1 or (has_minutes and labels.str.contains(":").all()):
            return True
    # Days are tried in a leap year, which has them all.
    forms = [f"{form} %Y" for form in _dates.YEARLESS]
    for _, days in _dates.dates(labels + " 2000", forms):
        are_close = np.median(abs(np.diff(days.day_of_year))) < 28
        # The same day of each month, or its last, hides no gap if no month is skipped.
        is_one_day = days.day.nunique() == 1 or days.day.min() >= 28
        is_unbroken = is_one_day and set(np.diff(days.month) % 12) in ({1}, {3})
        if (are_close and days.day.max() > 12) or is_unbroken:
            return True
    return False


def _readings(labels: pd.Index) -> list[pd.Index]:
    """Each way to read all the labels as times, if they are certainly dates."""
    if labels.is_unique:  # 2004Aug is a month, and so is 04Aug if they outlast a year
        year = r"(\d\d)" if len(labels) > 12 else r"(\d{4})"
        labels = labels.str.replace(year + r"(?=[A-Za-z]{3})", r"\1 ", regex=True)
    if _are_days_or_times(labels):
        return []
    readings = [pd.to_numeric(labels, errors="coerce")]
    for pattern, n in [*((q, 4) for q in _dates.QUARTERS), (_dates.HALVES, 2)]:
        count = _dates.count(labels, pattern, n)
        readings.append(pd.Index(np.unwrap(count, period=100 * n)))  # "00" follows "99"
    forms = *_dates.CALENDAR, *_dates.DIGITS, _dates.WEEKS
    for form, dates in _dates.dates(labels, forms):
        readings.append(dates)
        if "%y" in form:  # pandas takes "68" for 2068, and "69" for 1969
            readings.append(dates.where(dates <= dates[-1], dates - _CENTURY))
    return [reading for reading in readings if not reading.hasnans]


def _clocks(index: pd.Index) -> list[np.ndarray]:
    """The index as numbers, in each unit in which it might be evenly spaced."""
    if isinstance(index, pd.DatetimeIndex):
        # Months, working days and wall-clock days are even only in their own units.
        days = index.tz_localize(None).to_numpy("datetime64[D]")
        working_days = np.busday_count(days[0], days)
        clocks = [days.astype("datetime64[M]"), working_days, days, index.asi8]
        return [c.astype(np.int64) for c in clocks if len(set(c)) == index.nunique()]
    if isinstance(index, pd.PeriodIndex | pd.TimedeltaIndex):
        return [index.asi8]
    return [index.to_numpy(float)] if pd.api.types.is_numeric_dtype(index) else []
