"""The figures and numbers of "Four Theories Side by Side"."""

from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from scipy import stats

from lib import CattleCycles, CreditCycles, Hicks, Kaldor, dynamics, plot

from . import evidence
from .front import responses

MODELS: dict[str, Any] = {
    "hicks": Hicks(),
    "kaldor": Kaldor(),
    "credit": CreditCycles(),
    "cattle": CattleCycles(),
}
AUTHORS = "Hicks", "Kaldor", "Kiyotaki and Moore", "Rosen, Murphy and Scheinkman"
PANELS, REAL_PANEL = "ABCDE", "D"


def _complex_root(name: str) -> complex:
    return max(MODELS[name].eigenvalues(), key=lambda z: z.imag)


def _model_numbers() -> dict[str, str]:
    numbers, periods = {}, {}
    for name in MODELS:
        root = _complex_root(name)
        periods[name] = period = dynamics.root_period(root)
        numbers[f"{name}_modulus"] = f"{abs(root):.3f}"
        numbers[f"{name}_period"] = f"{period:.2f}"
        numbers[f"{name}_gain"] = f"{abs(root) ** period:.2f}"
    for name in "hicks", "kaldor":
        run = dynamics.long_run(MODELS[name])
        numbers[f"{name}_length"] = f"{run.length:.1f}"
    changes = np.diff(Hicks().simulate(10_000).loc[1000:, "Y"])
    numbers["hicks_skewness"] = f"{stats.skew(changes):+.2f}"
    numbers["credit_yearly"] = f"{abs(_complex_root('credit')) ** 4:.2f}"
    numbers["credit_years"] = f"{periods['credit'] / 4:.1f}"
    return numbers


def _chance_numbers() -> dict[str, str]:
    rule, records = evidence.fit(evidence.growth()), evidence.growth_records()
    numbers = {
        "samples": f"{evidence.SAMPLES:,}",
        "real_panel": REAL_PANEL,
        "growth_constant": f"{rule.constant:.2f}",
        "growth_b1": f"{rule.slopes[0]:.2f}",
        "growth_b2": f"{rule.slopes[1]:.2f}",
        "growth_se1": f"{rule.errors[0]:.2f}",
        "growth_se2": f"{rule.errors[1]:.2f}",
    }
    for name, spec in ("count", ".0f"), ("gap", ".1f"):
        us, samples = records[name]
        low, high = evidence.band(samples)
        numbers[f"{name}_us"] = format(us, spec)
        numbers[f"{name}_median"] = format(np.median(samples), spec)
        numbers[f"{name}_band"] = f"{low:{spec}} to {high:{spec}}"
    for name, lags in ("no_lags", 0), ("one_lag", 1), ("four_lags", 4):
        counts = evidence.growth_records(lags)["count"].samples
        numbers[f"count_{name}"] = f"{np.median(counts):.0f}"
    numbers["calm_us"] = f"{records['calm'].us:.0%}"
    return numbers


def _peak_numbers() -> dict[str, str]:
    test = evidence.peak_test()
    variants = [evidence.peak_test(lags) for lags in (1, 4, 8)]
    variants.append(evidence.peak_test(window=7))
    return {
        "peak_quarters": f"{test.peak.length:.0f}",
        "peak_rise": f"{test.peak.prominence - 1:.0%}",
        "peak_laps": f"{len(evidence.unemployment()) // test.peak.length:.0f}",
        "peak_share": f"{test.as_prominent:.0%}",
        "peak_least_share": f"{min(v.as_prominent for v in variants):.0%}",
    }


def numbers() -> dict[str, str]:
    return _model_numbers() | _chance_numbers() | _peak_numbers()


def side_by_side() -> Figure:
    fig, axes = plot.figure(4, 2, height=8.4, width_ratios=[2.3, 1])
    for (left, right), title, name in zip(axes, AUTHORS, MODELS, strict=True):
        path, time, variable, unit = responses()[name]
        plot.line(left, path, ls="-")
        label = f"{variable},\n{unit}" if unit else variable
        left.set(title=title, xlabel=time, ylabel=label)
        roots = MODELS[name].eigenvalues()
        plot.unit_circle(right, roots[abs(roots) < 1], ms=4, color=plot.COLORS["blue"])
        outside = roots[abs(roots) > 1]
        right.plot(outside.real, outside.imag, "x", color=plot.COLORS["red"], mew=1.5)
        right.set(xlim=(-1.2, 1.2), ylim=(-1.2, 1.2), xlabel="real", ylabel="imaginary")
        modulus = abs(_complex_root(name))
        right.set_title(f"modulus {modulus:.2f}", loc="center", weight="normal")
    return fig


def line_up() -> Figure:
    """US growth among the first samples drawn, which nobody has picked over."""
    us = evidence.growth()
    paths = list(evidence.fit(us).samples()[: len(PANELS) - 1])
    paths.insert(PANELS.index(REAL_PANEL), us.to_numpy())
    years = (us.index.year + (us.index.quarter - 1) / 4).to_numpy()
    fig, axes = plot.figure(len(PANELS), height=6.6, sharex=True, sharey=True)
    for ax, letter, rates in zip(axes, PANELS, paths, strict=True):
        ax.axhline(0, color=plot.COLORS["grey"], lw=0.6)
        yearly = np.convolve(rates, np.ones(4), "valid")
        ax.plot(years[3:], yearly, color=plot.COLORS["Y"], lw=1.4)
        for span in years[0] + evidence.recessions(rates) / 4:
            ax.axvspan(*span, color=plot.FILLS["red"], lw=0, zorder=0)
        ax.set_title(letter, pad=2)
    ax.set(xlabel="year", yticks=[0, 10])
    fig.supylabel("growth of real GDP over four quarters, %")
    return fig


def ten_year_peak() -> Figure:
    series, test = evidence.unemployment(), evidence.peak_test()
    fig, (top, ax) = plot.figure(2, height=5.8, height_ratios=[1, 1.9])
    plot.line(top, series, color=plot.COLORS["blue"])
    top.margins(x=0)
    plot.recessions(top)
    top.set(title="US unemployment", xlabel="year", ylabel="% of labour force")

    shown = (evidence.LENGTHS >= 8) & (evidence.LENGTHS <= 4 * 20)
    years, exact = evidence.LENGTHS[shown] / 4, evidence.fit(series).spectrum()[shown]
    ax.fill_between(years, *test.band[:, shown], color=plot.FILLS["blue"], lw=0)
    ax.plot(years, exact, "--", color=plot.COLORS["ink"], lw=1.2)
    ax.plot(years, test.us[shown], color=plot.COLORS["blue"], lw=2.2)
    height = test.us[test.peak.length == evidence.LENGTHS].item()
    ax.plot(test.peak.length / 4, height, "o", color=plot.COLORS["blue"], ms=7)
    text = f"the US peak, at\n{test.peak.length:.0f} quarters"
    at = test.peak.length / 4, height
    plot.label(ax, *at, text, "blue", xytext=(4.6, 45), ha="center")
    plot.label(ax, 15.5, 55, "90% of the rule's samples", ha="center")
    at = years[3], exact[3]
    plot.label(ax, *at, "the rule's own spectrum", xytext=(15.5, 15), ha="center")
    ax.set(title="Its spectrum", xlabel="length of cycle, years", ylabel="spectrum")
    ax.set(xticks=range(2, 21, 2), xlim=(2, years.max()), ylim=(0, None))
    return fig


FIGURES: dict[str, Callable[[], Figure]] = {
    "comparison": side_by_side,
    "line_up": line_up,
    "ten_year_peak": ten_year_peak,
}
