"""Programs and links written against each released version keep working.

released/<version>/ holds its signatures, its addresses, and the code of its notebooks
with the text that each cell showed (null where it listed lib's source). Never
regenerate them.
"""

import inspect
import json
import re
from pathlib import Path
from pkgutil import resolve_name

import matplotlib.pyplot as plt
import pytest
from nbformat.v4 import new_code_cell
from reading import Reading

import lib
from lib import plot
from tools import SITE

RELEASED = Path(__file__).parent / "released"
NOTEBOOKS = "hicks", "kaldor", "credit_cycles", "cattle_cycles"
every_version = pytest.mark.parametrize(
    "version", sorted(folder.name for folder in RELEASED.glob("*.*/"))
)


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


@every_version
@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_released_notebook_shows_what_it_did(version, name):
    # The credit notebook of 1.0 draws busts that breach the limit, and is told so.
    allowed = lib.CreditLimitWarning if version == "1.0" else ()
    reading = Reading(name, {}, [new_code_cell("0")], allowed)
    for cell in stored(version, name):
        with plt.style.context("default"):
            shown = reading.run(new_code_cell(cell["code"]))
        if cell["shows"] is None:
            assert shown.startswith("def ")
        else:  # but for a limit that 1.0 rounded to a shock with no equilibrium
            assert shown == cell["shows"].replace(
                "size = -0.031367", "size = -0.031366"
            )


@every_version
def test_released_pages_sections_and_exercises_keep_their_addresses(site, version):
    for page, anchors in stored(version, "addresses").items():
        ids = re.findall(r' id="([^"]+)"', (SITE / page).read_text(encoding="utf-8"))
        assert set(anchors) <= set(ids), page
