"""Run a model over a grid of parameters and starts, in blocks, on several threads."""

import math
import os
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, ThreadPoolExecutor
from dataclasses import replace
from itertools import islice
from typing import Any

import numpy as np
from tqdm import tqdm

from .. import _checks as check
from .._paths import RUNAWAY, unchecked
from .._subclass import TRIAL, check_arrays, check_simulate
from ..hicks import Hicks
from ..kaldor import Kaldor

MAX_VALUES = 250_000_000  # returned: 2 GB
MAX_STEPS = 100_000_000_000  # cells × periods: about a quarter of an hour
BLOCK = 32_768  # cells at a time: the working arrays then stay in the processor's cache
THREADS = min(os.cpu_count() or 1, 4)  # more would queue for the interpreter's lock
QUIET_SECONDS = 3  # before a progress bar shows

_STARTS = "start[0]", "start[1]"

# Given the model for one block and its state at t = 0, 1, ..., with output first, fill
# the rows of the result for that block, and return the last output.
Measure = Callable[[Any, Iterator[tuple], np.ndarray], np.ndarray]


def run(
    model: Hicks | Kaldor,
    periods: int,
    start: Any,
    grids: dict[str, Any],
    measure: Measure,
    width: int = 1,
) -> np.ndarray:
    """Measure `width` numbers on each path: shape (*grid, width), nan if diverging."""
    arrays, shape = _checked(model, periods, start, grids, width)
    cells = math.prod(shape)
    result = np.empty((width, cells))
    stop, lock = threading.Event(), threading.Lock()

    def watched(states: Iterator[tuple], size: int) -> Iterator[tuple]:
        for done in range(0, periods + 1, 100):
            if stop.is_set():
                raise CancelledError
            count = min(100, periods + 1 - done)
            yield from islice(states, count)
            with lock:
                bar.update(count * size)

    def work(block: slice) -> None:
        values = {k: _cut(array, shape, block) for k, array in arrays.items()}
        out = result[:, block]
        size = out.shape[1]
        first, second = (np.broadcast_to(values.pop(k), size) for k in _STARTS)
        local = unchecked(model, **values)
        with np.errstate(all="ignore"):
            last = measure(local, watched(local._states(first, second), size), out)
        out[:, ~(abs(last) < RUNAWAY)] = np.nan

    # A thread pays only on a full block, where NumPy's calls outlast passing the lock.
    threads = max(1, min(THREADS, cells // BLOCK))
    # Equal blocks, so that the threads finish together.
    size = math.ceil(cells / (threads * math.ceil(cells / (threads * BLOCK))))
    blocks = [slice(i, i + size) for i in range(0, cells, size)]
    steps = cells * (periods + 1)
    with (
        tqdm(total=steps, unit=" steps", unit_scale=True, delay=QUIET_SECONDS) as bar,
        ThreadPoolExecutor(threads) as pool,
    ):
        try:
            list(pool.map(work, blocks))
        finally:
            stop.set()  # so that an interrupt does not wait for the blocks under way
    return np.moveaxis(result.reshape(width, *shape), 0, -1)


def _checked(
    model: Hicks | Kaldor, periods: int, start: Any, grids: dict[str, Any], width: int
) -> tuple[dict[str, np.ndarray], tuple[int, ...]]:
    """The grids and starts as arrays, and their common shape. Sizes come first."""
    check.one_of_ours(model, Hicks, Kaldor)
    if isinstance(start, list) and any(isinstance(point, tuple) for point in start):
        raise check.wrong_type("start", start, "a pair of arrays, not a list of points")
    check.known(model, grids)
    given = grids | dict(zip(_STARTS, check.pair("start", start), strict=True))
    # A range is measured before it is turned into an array.
    arrays = {
        name: np.broadcast_to(0, len(v))
        if isinstance(v, range)
        else check.numbers(name, v)
        for name, v in given.items()
    }
    listing = ", ".join(f"{k} {v.shape}" for k, v in arrays.items() if v.ndim)
    try:
        shape = np.broadcast_shapes(*(array.shape for array in arrays.values()))
    except ValueError:
        raise ValueError(
            f"the shapes {listing} do not broadcast together: "
            "to cross two grids, pass a[:, None] and b[None, :]"
        ) from None
    cells = math.prod(shape)
    if cells == 0:
        raise ValueError(f"the grid {listing} is empty: it needs at least one value")
    if cells * width > MAX_VALUES or cells * periods > MAX_STEPS:
        raise ValueError(
            f"the sweep is too large: {cells:,} cells ({listing}), periods = "
            f"{periods:,}, keep = {width:,}. The limits are {MAX_VALUES:,} for "
            f"cells × keep and {MAX_STEPS:,} for cells × periods"
        )
    arrays = {
        k: check.numbers(k, v).astype(float, copy=False) for k, v in given.items()
    }
    for name in _STARTS:
        check.FINITE.check(name, arrays[name])
    unchecked(model, **{name: arrays[name] for name in grids})._validate()
    if type(model) not in (Hicks, Kaldor):
        some = [0, cells // 2, cells - 1]
        trial = {k: np.broadcast_to(v, shape).flat[some] for k, v in arrays.items()}
        _check_subclass(model, trial)
    return arrays, shape


@np.errstate(all="ignore")
def _check_subclass(model: Any, grids: dict[str, Any]) -> None:
    """Refuse a subclass whose sweep of these cells is not what `simulate` gives."""
    first, second = map(grids.pop, _STARTS)

    def outputs(first: Any, second: Any, *values: Any) -> list:
        local = unchecked(model, **dict(zip(grids, values, strict=True)))
        return [Y for Y, *_ in islice(local._states(first, second), TRIAL)]

    for i in range(len(first)):
        cell = {name: grid[i] for name, grid in grids.items()}
        alone = replace(model, **cell)
        built, swept = vars(unchecked(alone)), vars(unchecked(model, **cell))
        for name in built.keys() & swept.keys():
            if not np.array_equal(built[name], swept[name]):
                raise ValueError(
                    f"{name} is worked out in __post_init__, which a sweep does not "
                    "run for each cell: work it out in a property instead"
                )
        check_simulate(alone)
    check_arrays(outputs, first, second, *grids.values())


def _cut(array: np.ndarray, shape: tuple[int, ...], block: slice) -> Any:
    """One block of a grid. A single value stays a float, which is faster."""
    return (
        array.item() if array.size == 1 else np.broadcast_to(array, shape).flat[block]
    )
