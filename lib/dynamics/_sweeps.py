"""Measures of a whole grid of paths."""

import math
from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .. import _checks as check
from ..hicks import Hicks
from ..kaldor import Kaldor
from . import _grid
from ._series import smallest_repeats


def sweep(
    model: Hicks | Kaldor,
    periods: int,
    keep: int,
    start: tuple[ArrayLike, ArrayLike] = (1, 1),
    **grids: ArrayLike,
) -> np.ndarray:
    """The last `keep` values of Y for every cell of a grid of parameters.

    A sweep may return up to 250 million values, and run up to 100 billion steps
    (cells × periods). After three seconds it shows a progress bar, which the
    environment variable ``TQDM_DISABLE=1`` turns off.

    Parameters
    ----------
    model : Hicks or Kaldor
        Supplies the parameters that are not swept.
    periods : int
        Length of each run, from 1 to 10 million.
    keep : int
        From 1 to ``periods + 1``.
    start : pair
        As for ``simulate``. Either element may be an array that broadcasts with the
        grids, which is how to map basins of attraction.
    **grids : arrays
        Parameter values that broadcast together, such as
        ``alpha=a[:, None], sigma=s[None, :]``.

    Returns
    -------
    numpy.ndarray
        Shape ``(*grid, keep)``. A cell is nan if its path diverges, that is, if it
        overflows or ends beyond ±1e30.

    Examples
    --------
    >>> dynamics.sweep(Hicks(), periods=500, keep=2, beta=[0.5, 0.8]).round(6).tolist()
    [[40.0, 40.0], [40.0, 40.0]]
    """
    periods = check.whole("periods", periods)
    keep = check.whole("keep", keep, 1, periods + 1, ", which is periods + 1")
    return _grid.run(model, periods, start, grids, partial(_tail, periods), keep)


def _tail(periods: int, _: Any, states: Iterator, out: np.ndarray) -> np.ndarray:
    for row, (Y, *_) in enumerate(islice(states, periods + 1 - len(out), None)):
        out[row] = Y
    return out[-1]


def period_map(
    model: Hicks | Kaldor,
    periods: int = 1000,
    longest: int = 60,
    start: tuple[ArrayLike, ArrayLike] = (1, 1),
    **grids: ArrayLike,
) -> np.ndarray:
    """The `exact_period` of the last ``2 * longest`` values of Y, over a grid.

    Parameters
    ----------
    longest : int
        The longest period to look for, from 3 to 1,000 and at most half of `periods`.
    model, periods, start, **grids
        As for `sweep`, with the same limits.

    Returns
    -------
    numpy.ndarray
        The shape of the grid. 1 where the path is at rest, inf where it has not
        repeated (raise `periods` if it may not have settled), nan where it diverges.

    Examples
    --------
    >>> dynamics.period_map(Hicks(), beta=[0.8, 1.25]).tolist()
    [1.0, 13.0]
    """
    periods = check.whole("periods", periods, 6)
    longest = check.whole(
        "longest", longest, 3, min(1000, periods // 2), f" when periods = {periods}"
    )

    def measure(_: Any, states: Iterator, out: np.ndarray) -> np.ndarray:
        paths = np.empty((2 * longest, out.shape[1]))
        last = _tail(periods, _, states, paths)
        out[0] = smallest_repeats(paths)
        return last

    return _grid.run(model, periods, start, grids, measure)[..., 0][()]


def lyapunov_exponent(
    model: Kaldor,
    periods: int = 10_000,
    burn: int = 2000,
    start: tuple[ArrayLike, ArrayLike] = (1, 1),
    **grids: ArrayLike,
) -> np.ndarray:
    """The largest Lyapunov exponent of Kaldor's model, per period, over a grid.

    It is the mean log growth of a tiny disturbance from t = `burn` to `periods`. Its
    error is of the order of ``1 / (periods - burn)``.

    Parameters
    ----------
    burn : int
        Periods left out as a transient, from 0 to ``periods - 1``.
    model, periods, start, **grids
        As for `sweep`, with the same limits.

    Returns
    -------
    numpy.ndarray
        The shape of the grid; nan where the path diverges.

    Examples
    --------
    >>> dynamics.lyapunov_exponent(Kaldor(), alpha=[1.0]).round(3).tolist()
    [-0.042]
    """
    check.one_of_ours(model, Kaldor)
    periods = check.whole("periods", periods)
    burn = check.whole("burn", burn, 0, periods - 1, f" when periods = {periods}")

    def measure(local: Kaldor, states: Iterator, out: np.ndarray) -> np.ndarray:
        dY, dK, total = math.cos(1), math.sin(1), 0.0  # no special direction
        for t, (Y, K, *_) in enumerate(states):
            if t < periods:
                (a, b), (c, d) = local._slopes(Y, K)
                dY, dK = a * dY + b * dK, c * dY + d * dK
                # The floor keeps a disturbance that dies outright from giving 0/0.
                growth = np.maximum(np.sqrt(dY * dY + dK * dK), 1e-300)
                dY, dK = dY / growth, dK / growth
                if t >= burn:
                    total += np.log(growth)
        out[0] = total / (periods - burn)
        return Y

    return _grid.run(model, periods, start, grids, measure)[..., 0][()]
