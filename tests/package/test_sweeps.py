import math
import multiprocessing
import os
import subprocess
import sys
import tracemalloc
from concurrent.futures import ProcessPoolExecutor
from dataclasses import asdict

import economies
import numpy as np
import pytest
from economies import make
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from lib import Hicks, Kaldor, dynamics


def tail(model, periods, keep, start=(1, 1)):
    try:
        Y = model.simulate(periods, start)["Y"].to_numpy()
    except OverflowError:
        return np.full(keep, np.nan)
    return Y[-keep:] if abs(Y[-1]) < 1e30 else np.full(keep, np.nan)


@pytest.mark.parametrize("models", [economies.hicks(), economies.kaldor], ids="HK")
@given(data=st.data())
def test_sweep_matches_simulate(models, data):
    pair = data.draw(models), data.draw(models)
    starts = data.draw(economies.starts), data.draw(economies.starts)
    keep = data.draw(st.integers(1, 21))
    grids = {name: [getattr(m, name) for m in pair] for name in asdict(pair[0])}
    swept = dynamics.sweep(type(pair[0])(), 20, keep, np.transpose(starts), **grids)
    expected = [tail(m, 20, keep, s) for m, s in zip(pair, starts, strict=True)]
    assert swept == approx(np.array(expected), rel=1e-9, nan_ok=True)


def test_a_grid_of_many_blocks_keeps_every_cell_in_its_place():
    alpha, sigma = np.linspace(0.5, 2, 301), np.linspace(0.1, 0.5, 203)
    swept = dynamics.sweep(
        make(Kaldor), 250, 3, alpha=alpha[:, None], sigma=sigma[None, :]
    )
    assert swept.shape == (301, 203, 3)
    for i, j in (0, 0), (75, 50), (150, 101), (151, 0), (299, 7), (300, 202):
        assert swept[i, j] == approx(
            tail(make(Kaldor, alpha=alpha[i], sigma=sigma[j]), 250, 3)
        )


def test_lists_ranges_and_scalars_are_grids():
    assert dynamics.sweep(make(Hicks), 5, 6).tolist() == [
        1,
        10.75,
        30.25,
        57.0625,
        80,
        80,
    ]
    swept = dynamics.sweep(
        make(Hicks), np.int64(4), 1, ceiling=range(60, 81, 10), c0=np.float32(0)
    )
    assert swept.tolist() == [[60], [70], [80]]
    assert dynamics.sweep(make(Hicks), 4, 1, ceiling=[60]).shape == (1, 1)


@pytest.mark.parametrize("periods", [200, 3000])
def test_a_diverging_cell_is_nan_with_no_warning(periods):
    swept = dynamics.sweep(
        make(Hicks, ceiling=math.inf), periods, periods, beta=[1.25, 4]
    )
    assert np.isfinite(swept[0]).all() and np.isnan(swept[1]).all()
    assert np.isnan(dynamics.period_map(make(Kaldor), alpha=[1, 20])).tolist() == [0, 1]
    assert np.isnan(
        dynamics.lyapunov_exponent(make(Kaldor), 500, 0, alpha=[1, 20])
    ).tolist() == [0, 1]


def test_period_map_matches_exact_period():
    beta, c1 = np.linspace(0.5, 3, 9), np.linspace(0.3, 0.95, 9)
    periods = dynamics.period_map(make(Hicks), beta=beta[:, None], c1=c1)
    assert {1, 11, 13, math.inf} <= set(periods.ravel())
    for i, j in np.ndindex(9, 9):
        Y = tail(make(Hicks, beta=beta[i], c1=c1[j]), 1000, 120)
        assert periods[i, j] == (dynamics.exact_period(Y) or math.inf)


def traced_sweep(periods, keep, grids):
    """The most bytes that a sweep held, and its refusal if there was one."""
    dynamics.sweep(make(Kaldor), 1, 1, alpha=[1, 2])  # the first one imports modules
    refusal = ""
    tracemalloc.start()
    try:
        dynamics.sweep(make(Kaldor), periods, keep, **grids)
    except ValueError as error:
        refusal = str(error)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak, refusal


@pytest.fixture(scope="module")
def sweep_alone():
    """Trace in a new process, since tracemalloc counts other tests' threads too."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        yield lambda *arguments: pool.submit(traced_sweep, *arguments).result()


def test_memory_follows_what_is_returned_not_the_periods_run(sweep_alone):
    grids = {"alpha": np.linspace(0.5, 2, 2000)}
    (short, _), (long, refusal) = (sweep_alone(n, 50, grids) for n in (100, 5000))
    assert not refusal and long < 1.1 * short < 2 * 2000 * 50 * 8


@pytest.mark.parametrize(
    "periods, keep, grids",
    [
        (100, 1, {"alpha": range(1, 10**12)}),
        (1000, 1000, {"alpha": np.ones((1000, 1)), "gamma": np.ones(1000)}),
        (10**7, 1, {"alpha": np.broadcast_to(1, 10**5)}),
    ],
)
def test_a_sweep_beyond_the_limits_is_refused_before_allocating(
    sweep_alone, periods, keep, grids
):
    peak, refusal = sweep_alone(periods, keep, grids)
    assert "too large" in refusal and "limits are" in refusal and peak < 500_000


@pytest.mark.parametrize("disabled", [False, True])
def test_progress_shows_after_a_while_unless_it_is_turned_off(disabled):
    code = """
import sys
from lib import Kaldor, dynamics
for dynamics._grid.QUIET_SECONDS in 600, 0:
    dynamics.sweep(Kaldor(), 999, 1, alpha=[1, 2])
    print("END", file=sys.stderr)
"""
    env = {k: v for k, v in os.environ.items() if k != "TQDM_DISABLE" or disabled}
    run = subprocess.run(
        [sys.executable, "-c", code], env=env, capture_output=True, check=True
    )
    quick, slow, _ = run.stderr.split(b"END")
    assert b"100%" not in quick and (b"100%" in slow) != disabled and not run.stdout
