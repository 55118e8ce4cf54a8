"""Programs and links written against each released version keep working.

released/<version>/ holds its signatures, its addresses, and the code of its notebooks
with the text that each cell showed (null where it listed lib's source). Never
regenerate them, nor take a result in CALLS from today's code.
"""

import inspect
import json
import re
from collections import deque
from functools import cache
from pathlib import Path
from pkgutil import resolve_name

import lineage
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from nbformat.v4 import new_code_cell
from reading import Reading, read

import lib
from lib import plot
from tools import SITE

RELEASED = Path(__file__).parent / "released"
NOTEBOOKS = "hicks", "kaldor", "credit_cycles", "cattle_cycles"
every_version = pytest.mark.parametrize(
    "version", sorted(folder.name for folder in RELEASED.glob("*.*/"))
)


# A call, and what it gave in the version named. The names are those of `evaluate`.
CALLS = {
    "1.0": {
        "kaldor.investment(Y[1:], Y[:-1])": [16.04, 11.07, -0.6, -16.68],
        "kaldor.investment(deque([9, 11]), 20)": [3.21, 4.79],
        "kaldor.investment(Y[:2], [[19], [21]])": [[3.14, 5.24], [1.94, 4.04]],
        'cycle_length(wave("%Y%m", "M"))': 10,
    },
    "1.1": {
        "hicks.investment(Y[1:], Y[:-1])": [22.19, 34.38, 43.52, 38.67],
        "hicks.investment(Y_2=Y[:-1], Y_1=Y[1:])[-1]": 38.67,
        "hicks.investment(Y, Y[:1])": [10, 22.19, 46.56, 80.08, 108.75],
        "hicks.investment(Y, Y[::-1])": [0, 0, 10, 67.89, 108.75],
        "hicks.investment(path[1:], path[:-1])[-1]": [38.67, 35.14, 21.43],
        "hicks.investment(path[3:], Y[:3])[0]": [80.08, 24.92, 15.16],
        "hicks.investment(path, path[['I', 'C', 'Y']])[-1]": [55.61, 10, 0],
        "hicks.step(Y[1:], Y[:-1])[0]": [30.25, 57.06, 80, 80],
        "kaldor.step(Y[1:], 20, 4, Y[:-1])[0]": [7.15, 38.35, 88.56, 143.68],
        "credit.step(Y[1:], Y[:-1], 55, 1)[0]": [12.38, 31.43, 56.08, 76.72],
        "credit.slack(Y[:-1], Y[1:], 55, 1)": [53.36, 44.1, 25.27, -0.97],
        "cattle.slaughter(Y[2:], Y[1:-1], Y[:-2], 0, 0, 0)": [19.72, 42.78, 68.91],
        "cattle.step(Y[2:], Y[1:-1], Y[:-2], 0, 0, 0)[2]": [8.35, 17.71, 28.8],
        "hicks.consumption(hicks.steady_state())": [30, 22.5, 7.5],
        "hicks.consumption(pd.Index([4, 8]))[-1]": 6,
        "hicks.consumption(np.array(3)).round(1)": 2.2,
        "hicks.consumption(3).round(1)": 2.2,
        "kaldor.step(10.0, 20.0, 4.0, 5.0)[1].round(1)": 21,
        "kaldor.step(Y[0], 20.0, 4.0, 5.0)[1].round(1)": 21,
        "credit.slack(55, 55, q_next=55, a=1).round(1)": 0.5,
        'cycle_length(wave("%Y%q", "Q"))': 10,
        'cycle_length(wave("%y.%q", "Q"))': 10,
        'cycle_length(wave("%yQ%q", "Q"))': 10,
        'exact_period(wave("%y%m%d", "D"))': 10,
    },
    "1.2": {
        "hicks.investment(Y.shift(1), Y.shift(2)).loc[1:2]": [np.nan, 22.19],
        "hicks.investment(Y, Y.shift().dropna()).loc[:2]": [np.nan, 22.19, 34.38],
        "hicks.investment(Y_1=Y, Y_2=range(5)).loc[4]": 105,
        "hicks.investment(path, path.shift()).loc[4, 'C']": 35.14,
        "hicks.investment(path, path.mean()).loc[4, 'C']": 44.73,
        "hicks.consumption(Y[2:]).loc[2]": 22.69,
        "hicks.consumption(pd.Index([4, 8])).to_numpy()": [3, 6],
        "hicks.consumption([4, np.nan])": [3, np.nan],
        "kaldor.saving(10 + 1j, 20).imag": 0.4,
        'cycle_length(wave("%YQ%q", "Q"))': 10,
        'cycle_length(wave("%m/%d", "D"))': 10,
        'cycle_length(wave("%d %b", "D"))': 10,
    },
}
# A released call that now fails, its error, what the Reference advises, and the result.
REWRITTEN = [
    ("hicks.consumption(Y)[-1]", KeyError, "hicks.consumption(Y).iloc[-1]", 60),
    (
        "hicks.investment(Y, Y[::-1]).loc[4]",
        AttributeError,
        "hicks.investment(*Y.align(Y[::-1])).loc[4]",
        10,
    ),
    (
        "kaldor.investment(Y.astype(object), 20)[4]",
        TypeError,
        "kaldor.investment(np.asarray(Y.astype(object), float), 20)[4]",
        5.56,
    ),
]


def evaluate(call):
    def wave(form, frequency):
        labels = pd.period_range("1990-12", periods=60, freq=frequency).strftime(form)
        return pd.Series(np.sin(np.arange(60) * np.pi / 5 + 1), labels)

    path = lib.Hicks().simulate(4)
    names = {"path": path, "Y": path["Y"], "wave": wave, "deque": deque}
    names |= {"hicks": lib.Hicks(), "kaldor": lib.Kaldor()}
    names |= {"credit": lib.CreditCycles(), "cattle": lib.CattleCycles()}
    return eval(call, names | vars(lib.dynamics) | {"np": np, "pd": pd})


def assert_gives(call, result):
    found = np.asarray(evaluate(call), float).round(2)
    np.testing.assert_array_equal(found, np.array(result, float), strict=True)


def stored(version, name):
    return json.loads((RELEASED / version / f"{name}.json").read_bytes())


@every_version
def test_a_released_call_means_the_same(version):
    for name, signature in stored(version, "signatures").items():
        # None chooses DLE for every model that version 1.0 had: see the next test.
        signature = signature.replace("method='dle'", "method=None")
        old = inspect.signature(eval(f"lambda {signature[1:-1]}: 0")).parameters
        new = inspect.signature(resolve_name(name)).parameters
        old = list(old.values())
        new = [p.replace(annotation=p.empty) for p in new.values()]
        first = signature.startswith("(self")
        assert new[first : len(old)] == old[first:], name
        assert all(p.default is not p.empty for p in new[len(old) :]), name


@pytest.mark.parametrize(
    "call, result", [row for calls in CALLS.values() for row in calls.items()]
)
def test_a_released_call_gives_what_it_did(call, result):
    assert_gives(call, result)


@pytest.mark.parametrize("call, error, instead, result", REWRITTEN)
def test_a_call_that_cannot_be_served_fails(call, error, instead, result):
    with pytest.raises(error):
        evaluate(call)
    assert_gives(instead, result)


def test_the_cattle_response_is_dles_by_default():
    respond = lib.CattleCycles().impulse_response
    assert respond().equals(respond(method="dle"))
    assert not respond().equals(respond(method="closed_form"))


def test_released_names_and_results_keep_their_form():
    assert issubclass(lib.NoEquilibrium, ValueError)
    assert issubclass(lib.CreditLimitWarning, UserWarning)
    assert lib.CreditCycles().nu == pytest.approx(4.92, abs=0.005)
    hues = {"grey", "blue", "red", "green", "amber"}
    assert {*"YyIBCScKxqp", "ink", "purple", *hues} <= set(plot.COLORS)
    assert {"pale_blue", "pale_red", *hues} <= set(plot.FILLS)
    for model, columns in {
        lib.Hicks: "YCI",
        lib.Kaldor: "YKSI",
        lib.CreditCycles: "qKB",
        lib.CattleCycles: "pcxy",
    }.items():
        assert model().steady_state()._fields == tuple(columns)


@cache
def texts(name, allowed):
    """What cells show, by lineage: today's, and then each released one that is run."""
    today = read(name)
    return dict(zip(lineage.lineages(today.codes), today.outputs, strict=True))


def outputs(version, name):
    """The text that each cell of a released notebook shows today.

    A cell that has been run already, after the same cells that it rests on here, is not
    run again. So a release costs only what it changed.
    """
    # The credit notebook of 1.0 draws busts that breach the limit, and is told so.
    allowed = lib.CreditLimitWarning if version == "1.0" else ()
    codes = [cell["code"] for cell in stored(version, name)]
    lineages, shown = lineage.lineages(codes), texts(name, allowed)
    needed = lineage.must_run(codes, shown)
    reading = Reading(name, {}, [new_code_cell("0")], allowed)
    for i, code in enumerate(codes):
        if i in needed:
            with plt.style.context("default"):
                shown[lineages[i]] = reading.run(new_code_cell(code))
        else:
            exec(lineage.imports(code), reading.variables)
        yield shown[lineages[i]]


@every_version
@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_released_notebook_shows_what_it_did(version, name):
    for cell, shown in zip(stored(version, name), outputs(version, name), strict=True):
        if cell["shows"] is None:
            assert shown.startswith("def ")
        else:  # but for a limit that 1.0 rounded to a shock with no equilibrium
            assert shown == cell["shows"].replace(
                "size = -0.031367", "size = -0.031366"
            )


@every_version
def test_released_pages_sections_and_exercises_keep_their_addresses(site, version):
    for page, anchors in stored(version, "addresses").items():
        ids = re.findall(r' id="([^"]+)"', (SITE / page).read_text("utf-8", "replace"))
        assert set(anchors) <= set(ids), page
