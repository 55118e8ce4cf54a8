"""Measures of one series."""

import math
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._input import EPS, values

# A swing of less than this share of the range is never a cycle of its own.
_RIPPLE = 0.03
# Cycles whose lengths differ by less than this share repeat one shape.
_REGULAR = 0.05


def cycle_length(series: ArrayLike) -> float:
    """Mean number of periods per cycle, or nan if the series has come to rest.

    A cycle runs from one upward crossing of the mean to the next, with the crossings
    interpolated between dates. Swings that are dying away are measured around the level
    they tend to instead. A series has come to rest if its last quarter moves by no more
    than rounding noise, or by less than a ten-millionth of the whole range.

    Drop a transient first (``path.loc[500:, "Y"]``), and subtract a trend or take
    differences: either one shifts the crossings. A series is refused if a trend or a
    slow swing keeps many clear rises and falls from crossing the mean. Smooth noisy
    data, or every wiggle across the mean is a cycle.

    Parameters
    ----------
    series : array, list or Series
        At least six evenly spaced values, none missing. An index of numbers or dates is
        checked for gaps.

    Raises
    ------
    ValueError
        If the series has gaps, does not cycle from end to end, or has hidden cycles.

    Examples
    --------
    >>> round(dynamics.cycle_length(np.sin(np.arange(500) * 2 * np.pi / 7.5)), 2)
    7.5
    """
    x, eps = values(series)
    tail = x[-max(len(x) // 4, 4) :]
    moving = np.flatnonzero(abs(x - x[-1]) > max(_noise(tail, eps), 1e-7 * np.ptp(x)))
    # A flat ending is not rest if the series has paused for as long before.
    if not len(moving) or len(x) - moving[-1] > np.diff(moving).max(initial=len(tail)):
        return math.nan
    for level in x.mean(), np.median(tail):
        gap = x - level
        t = np.flatnonzero((gap[:-1] < 0) & (gap[1:] >= 0))
        lengths = np.diff(t + gap[t] / (gap[t] - gap[t + 1]))
        if len(lengths) and max(t[0], len(x) - 1 - t[-1]) <= 1.5 * lengths.max():
            if hidden := _hidden_cycles(x, slice(t[0], t[-1] + 2), lengths):
                raise ValueError(
                    "series has a trend or a slow swing that hides cycles: of "
                    f"{len(lengths) + hidden} rises and falls, {hidden} miss the mean. "
                    "Take differences, or subtract a moving average as long as the "
                    "cycle that you are after"
                )
            return float(lengths.mean())
    raise ValueError(
        f"series does not cycle around one level through its {len(x)} values: it is "
        "too short to hold a full cycle, or has a trend or a transient, or does not "
        "oscillate. Pass a longer stretch, with any trend or transient removed"
    )


def _hidden_cycles(x: np.ndarray, counted: slice, lengths: np.ndarray) -> int:
    """How many more swings there are than `lengths`, or 0 if too few to matter."""
    x = (x - x.mean()) / np.ptp(x)
    # Noise is what the last few values fail to predict.
    rows = np.lib.stride_tricks.sliding_window_view(x, min(4, len(x) // 4) + 1)
    past, present = rows[:, :-1], rows[:, -1]
    noise = np.std(present - past @ np.linalg.lstsq(past, present)[0])
    regular = len(lengths) > 1 and np.ptp(lengths) < _REGULAR * lengths.mean()
    # Noise, too, makes swings that miss the mean. So allow three in ten cycles of those
    # that outlast a smoothing, one in ten of those far too large for noise, and up to
    # two more humps in a shape that repeats.
    smooth = np.convolve(x[counted], [0.25, 0.5, 0.25], "valid")
    for path, size, allowed in (smooth, noise, 0.3), (x[counted], 5 * noise, 0.1):
        hidden = _swings(path, max(size, _RIPPLE)) - len(lengths)
        if hidden > (2 if regular else allowed) * len(lengths):
            return hidden
    return 0


def _swings(x: np.ndarray, size: float) -> int:
    """How often a series that starts on the rise falls back by more than `size`."""
    turns, extreme = 0, x[0].item()
    for value in x.tolist():
        retreat = value - extreme if turns % 2 else extreme - value
        if not 0 <= retreat <= size:
            turns, extreme = turns + (retreat > size), value
    return (turns + 1) // 2


def exact_period(series: ArrayLike) -> int | None:
    """The smallest number of periods after which the series repeats, or None.

    The whole series must repeat, to a billionth of its range, and hold the pattern at
    least twice. A series at rest, apart from rounding noise, has period 1.

    Drop a transient first (``path.loc[500:, "Y"]``), and subtract a trend or take
    differences: with either left in, nothing repeats and the answer is None.

    Parameters
    ----------
    series : array, list or Series
        At least six evenly spaced values, none missing. An index of numbers or dates is
        checked for gaps.

    Raises
    ------
    ValueError
        If the series has gaps or is too short.

    Examples
    --------
    >>> dynamics.exact_period([1, 5, 2, 1, 5, 2, 1])
    3
    """
    x, eps = values(series)
    period = smallest_repeats(x[:, None], eps)[0]
    return int(period) if period < math.inf else None


def smallest_repeats(paths: np.ndarray, eps: float = EPS) -> np.ndarray:
    """The period of each column of `paths`; inf where there is none."""
    tolerance = 1e-9 * np.ptp(paths, axis=0) + 16 * eps * abs(paths).max(axis=0)
    periods = np.where(np.ptp(paths, axis=0) <= _noise(paths, eps), 1.0, math.inf)
    # A lag is worth checking in full only if it brings back the last value, and the one
    # furthest from that: on a path that comes to rest, any lag brings back the last.
    lags = np.arange(1, len(paths) // 2 + 1)
    hopeful = abs(paths[-1 - lags] - paths[-1]) <= tolerance
    t, columns = abs(paths - paths[-1]).argmax(axis=0), np.arange(paths.shape[1])
    partners = np.where(t < lags[:, None], t + lags[:, None], t - lags[:, None])
    hopeful &= abs(paths[partners, columns] - paths[t, columns]) <= tolerance
    for lag in lags[hopeful.any(axis=1)]:
        cells = np.flatnonzero(hopeful[lag - 1] & np.isinf(periods))
        if len(cells):
            chosen = paths[:, cells]
            error = abs(chosen[lag:] - chosen[:-lag]).max(axis=0)
            periods[cells[error <= tolerance[cells]]] = lag
    return periods


def _noise(x: np.ndarray, eps: float) -> Any:
    """How far rounding alone can move a series."""
    # The absolute floor is for deviations: noise around 40 is still noise less 40.
    return np.maximum(max(1e-12, 8 * eps) * abs(x).max(axis=0), 1e-13)
