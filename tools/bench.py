"""Measure the speeds in docs/performance.md: `make bench`."""

import platform
import subprocess
import sys
import timeit
import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from lib import CreditCycles, Hicks, Kaldor, dynamics

from . import ROOT, baselines


def best(work: Callable[[], Any], repeat: int = 5) -> float:
    """The fastest of several runs, in seconds."""
    return min(timeit.repeat(work, number=1, repeat=repeat))


def report(what: str, figure: str, target: str = "", met: bool | None = None) -> None:
    verdict = {None: "", True: "met", False: "MISSED"}[met]
    print(f"{what:42}{figure:30}{target:16}{verdict}".rstrip())


def credit() -> None:
    model = CreditCycles()
    ours = best(model.impulse_response, 200)
    theirs = best(partial(baselines.credit_grid_search, model), 1)
    path = model.impulse_response()
    jump = model.steady_state().q + path.loc[1, "q"]
    assert abs(baselines.credit_grid_search(model, guesses=20) - jump) < 2e-4
    q, K, B = (path.to_numpy() + model.steady_state()).T
    residuals = [
        baselines.credit_equations(
            (q[t + 1], K[t], B[t]), model, q[t], K[t - 1], B[t - 1], t
        )
        for t in range(1, 100)
    ]
    residual = np.abs(residuals).max()
    report("Credit response, 100 periods", f"{ours * 1e3:.2f} ms")
    report(
        "  against the fsolve grid search",
        f"{theirs:.1f} s, {theirs / ours:,.0f}x",
        ">= 1,000x",
        theirs / ours >= 1000,
    )
    report("  largest residual", f"{residual:.0e}", "< 1e-10", residual < 1e-10)


def kaldor() -> None:
    alphas, periods, keep = np.linspace(0.5, 2, 20_000), 1000, 100
    steps = len(alphas) * periods
    sweep = partial(dynamics.sweep, Kaldor(), periods, keep, alpha=alphas)
    tails, ours = sweep(), best(sweep, 20) / steps
    report("Kaldor sweep, 20,000 x 1,000", f"{ours * 1e9:.1f} ns a step")

    loop = partial(baselines.kaldor_loop, alphas[::200], periods, keep)
    rival = baselines.kaldor_pynamicalsys(alphas, periods, keep)
    assert np.allclose(loop(), tails[::200]) and np.allclose(rival(), tails)
    for name, seconds, goal in [
        ("a Python loop", best(loop) / (steps / 200), 300),
        ("pynamicalsys, compiled", best(rival, 3) / steps, 15),
    ]:
        ratio = seconds / ours
        report(
            f"  against {name}",
            f"{seconds * 1e9:,.0f} ns, {ratio:.1f}x",
            f">= {goal}x",
            ratio >= goal,
        )

    gaps, out = tails[:, -1] - 10, np.empty(len(alphas))
    floor = best(lambda: [np.arctan(gaps, out) for _ in range(periods)]) / steps
    report(
        "  against np.arctan alone",
        f"{floor * 1e9:.1f} ns, {ours / floor:.2f}x its time",
        "<= 4x",
        ours <= 4 * floor,
    )


def hicks() -> None:
    beta, c1 = np.linspace(1.005, 3, 400), np.linspace(0.3, 0.92, 400)
    seconds = best(lambda: dynamics.period_map(Hicks(), beta=beta, c1=c1[:, None]), 3)
    report("Hicks period map, 400 x 400", f"{seconds:.2f} s", "about 2 s", seconds <= 2)


def scaling() -> None:
    def sweep(cells: int, periods: int) -> None:
        dynamics.sweep(Kaldor(), periods, 100, alpha=np.linspace(0.5, 2, cells))

    for name, work in {
        "Sweep, 20,000 x 1,000": partial(sweep, 20_000, 1000),
        "  ten times the grid": partial(sweep, 200_000, 1000),
        "  ten times the horizon": partial(sweep, 20_000, 10_000),
        "Hicks path, 10,000 periods": partial(Hicks().simulate, 10_000),
        "  ten times as long": partial(Hicks().simulate, 100_000),
    }.items():
        seconds = best(work, 3)
        tracemalloc.start()
        work()
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        report(name, f"{seconds:.3f} s, {peak / 1e6:.1f} MB")


def book() -> None:
    command = ["make", "book", f"VENV={Path(sys.prefix)}"]
    build = partial(subprocess.run, command, cwd=ROOT, check=True, capture_output=True)
    seconds = best(build, 1)
    report("make book", f"{seconds:.0f} s", "about 90 s", seconds <= 90)


if __name__ == "__main__":
    print(f"Python {platform.python_version()}, NumPy {np.__version__}")
    for measure in credit, kaldor, hicks, scaling, book:
        measure()
