"""The figures and numbers of the plain pages, which have no cells of their own."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from scipy import signal

from lib import CattleCycles, CreditCycles, Hicks, Kaldor, dynamics, plot

_MODELS: dict[str, Any] = {
    "hicks": Hicks(),
    "kaldor": Kaldor(),
    "credit": CreditCycles(),
    "cattle": CattleCycles(),
}


def _paths() -> dict[str, tuple[pd.Series, str, str]]:
    """What each economy does after one disturbance, with its axis labels."""
    credit = CreditCycles()
    land = 100 * credit.impulse_response(periods=80)["K"] / credit.steady_state().K
    herd = CattleCycles(rho_d=0).impulse_response(periods=20, method="closed_form")
    return {
        "hicks": (Hicks().simulate(80, start=(40, 41))["Y"], "period", "output"),
        "kaldor": (Kaldor().simulate(130, (10.05, 20))["Y"], "period", "output"),
        "credit": (land, "quarter", "farmers' land, %"),
        "cattle": (herd["x"], "year", "breeding stock,\ndeviation"),
    }


def comparison_numbers() -> dict[str, str]:
    """Substitutions for the page that sets the theories side by side."""
    numbers = {}
    for name, model in _MODELS.items():
        root = max(model.eigenvalues(), key=lambda z: z.imag)
        period = 2 * np.pi / np.angle(root)
        numbers[f"{name}_modulus"] = f"{abs(root):.3f}"
        numbers[f"{name}_period"] = f"{period:.2f}"
        numbers[f"{name}_gain"] = f"{abs(root) ** period:.2f}"
    for name in "hicks", "kaldor":
        Y = _MODELS[name].simulate(10_000).loc[1000:, "Y"]
        numbers[f"{name}_length"] = f"{dynamics.cycle_length(Y):.2f}"
    numbers["credit_yearly"] = f"{abs(CreditCycles().eigenvalues()[1]) ** 4:.2f}"
    return numbers


def _glances() -> Iterator[tuple[str, Figure]]:
    for name, (series, time, what) in _paths().items():
        fig, ax = plot.figure(height=1.7)
        fig.set_figwidth(3.3)
        plot.line(ax, series, ls="-")
        ax.set(yticks=[], xlabel=time, ylabel=what.split(",")[0])
        yield name, fig


def _comparison() -> Figure:
    titles = ["Hicks", "Kaldor", "Kiyotaki and Moore", "Rosen, Murphy and Scheinkman"]
    fig, axes = plot.figure(4, 2, height=8.4, width_ratios=[2.3, 1])
    for (left, right), title, (name, (series, time, what)) in zip(
        axes, titles, _paths().items(), strict=True
    ):
        plot.line(left, series, ls="-")
        left.set(title=title, xlabel=time, ylabel=what)
        roots = _MODELS[name].eigenvalues()
        plot.unit_circle(right, roots[abs(roots) < 1], ms=4, color=plot.COLORS["blue"])
        outside = roots[abs(roots) > 1]
        right.plot(outside.real, outside.imag, "x", color=plot.COLORS["red"], mew=1.5)
        right.set(xlim=(-1.2, 1.2), ylim=(-1.2, 1.2), xlabel="real", ylabel="imaginary")
        modulus = abs(roots[roots.imag.argmax()])
        right.set_title(f"modulus {modulus:.2f}", loc="center", weight="normal")
    return fig


def _roots() -> Figure:
    fig, axes = plot.figure(
        4, 2, height=6.4, width_ratios=[1, 3], sharex="col", sharey="col"
    )
    cases: dict[str, Any] = {
        "Real, between 0 and 1: smooth decay": [0.85],
        "Real, negative: a zigzag": [-0.85],
        "Complex, inside: a damped wave": 0.9 * np.exp([0.6j, -0.6j]),
        "Complex, outside: a growing wave": 1.04 * np.exp([0.6j, -0.6j]),
    }
    for (left, right), (title, roots) in zip(axes, cases.items(), strict=True):
        plot.unit_circle(left, roots)
        left.set(xlabel="", ylabel="imaginary", xlim=(-1.2, 1.2), ylim=(-1.2, 1.2))
        right.axhline(0, color="grey", lw=0.6)
        right.plot((roots[0] ** np.arange(25)).real, ".-")
        right.set(title=title, ylabel="deviation")
    left.set_xlabel("real")
    right.set_xlabel("period")
    return fig


def _triangle() -> Figure:
    fig, ax = plot.figure(height=4)
    tr = np.linspace(-2, 2, 201)
    ax.fill_between(tr, abs(tr) - 1, tr**2 / 4, color="#E8F1F7")
    ax.fill_between(tr, tr**2 / 4, 1, color="#B9D7EA")
    wide = np.linspace(-2.6, 2.6, 201)
    ax.fill_between(wide, np.maximum(wide**2 / 4, 1), 1.7, color="#F5CFB0")
    ax.plot(wide, wide**2 / 4, "k--", lw=1)
    ax.plot([-2, 2, 0, -2], [1, 1, -1, 1], "k")
    for x, y, text in [
        (0, 1.45, "explosive cycles"),
        (0, 0.55, "damped cycles"),
        (0, -0.3, "stable,\nreal roots"),
    ]:
        plot.label(ax, x, y, text, ha="center", style="italic")
    plot.label(ax, 0, 1.1, "det = 1: a complex pair crosses", ha="center")
    plot.label(ax, 1.15, -0.25, "1 − tr + det = 0:\na root is +1")
    plot.label(ax, -1.15, -0.25, "1 + tr + det = 0:\na root is −1", ha="right")
    ax.set(xlabel="trace", ylabel="determinant", ylim=(-1.15, 1.7), xlim=(-2.6, 2.6))
    return fig


def _saddle() -> Figure:
    """k' = 0.8 k and q = k + q'/1.1, as in the text."""
    fig, ax = plot.figure(height=3.6)
    slope = 1 / (1 - 0.8 / 1.1)
    for error in -0.8, -0.3, 0, 0.3, 0.8:
        t = np.arange(22)
        style = {"color": "grey", "lw": 0.9} if error else {"lw": 2}
        ax.plot(0.8**t, slope * 0.8**t + error * 1.1**t, ".-", **style)
    ax.plot(0, 0, "o", color="k", mfc="w")
    ax.axvline(1, color="k", lw=0.7, ls=":")
    plot.label(ax, 0.08, 4.3, "too high: a bubble")
    plot.label(ax, 0.16, -2.3, "too low: a collapse")
    plot.label(ax, 0.72, slope * 0.72, "saddle path", "blue", xytext=(0.62, -0.4))
    plot.label(ax, 0.99, -2.3, "inherited stock", ha="right")
    ax.set(xlabel="stock k", ylabel="price q", ylim=(-3, 5), xlim=(-0.04, 1.04))
    return fig


def _bifurcations() -> Figure:
    fig, axes = plot.figure(1, 3, height=2.5, sharey=True)
    x, blue = np.linspace(0, 1, 100), plot.COLORS["blue"]
    for ax, title in zip(axes, ["Fold", "Pitchfork", "Neimark–Sacker"], strict=True):
        ax.plot(x**2, x, color=blue)
        if title == "Fold":
            ax.plot(x**2, -x, "k--")
        else:
            ax.plot(x**2, -x, color=blue)
            ax.plot([-0.6, 0], [0, 0], color=blue)
            ax.plot([0, 1], [0, 0], "k--")
        ax.set(title=title, xlabel="parameter", xticks=[], yticks=[], xlim=(-0.6, 1))
    axes[2].fill_between(x**2, -x, x, color="#B9D7EA")
    plot.label(axes[2], 0.62, 0.3, "cycle", ha="center")
    axes[0].set_ylabel("long-run state")
    return fig


def _spectra() -> Figure:
    fig, axes = plot.figure(2, 2, height=4.4, width_ratios=[1.5, 1], sharex="col")
    shocks = np.random.default_rng(0).standard_normal(200)
    cases = {
        "One real root": [0.9],
        "A complex pair": 0.9 * np.exp(np.array([0.25j, -0.25j]) * np.pi),
    }
    for (left, right), (title, roots) in zip(axes, cases.items(), strict=True):
        lags = np.poly(roots).real
        left.plot(signal.lfilter([1], lags, shocks)[100:], lw=1.3)
        left.set(title=title, ylabel="deviation")
        f, gain = signal.freqz([1], lags, fs=1)
        right.fill_between(
            f, abs(gain) ** 2, color="#B9D7EA", edgecolor=plot.COLORS["blue"]
        )
        right.set(ylabel="spectrum", ylim=(0, None))
    left.set_xlabel("period")
    right.set_xticks([0, 1 / 8, 1 / 4, 1 / 2], ["∞", "8", "4", "2"])
    right.set_xlabel("length of cycle")
    return fig


def draw_all(folder: Path) -> None:
    """Write every figure to `folder` as a PNG."""
    plt.switch_backend("agg")
    drawings = _comparison, _roots, _triangle, _saddle, _bifurcations, _spectra
    figures = dict(_glances()) | {draw.__name__[1:]: draw() for draw in drawings}
    for name, fig in figures.items():
        fig.savefig(folder / f"{name}.png", dpi=200)
        plt.close(fig)
