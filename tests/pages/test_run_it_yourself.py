"""The code in "Run It Yourself" for a reader's data and model, run as it is printed."""

import ast
import re
from functools import cache
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from files import GDP, MONTHS, assert_is, european, rows
from nbformat.v4 import new_code_cell
from pytest import approx
from reading import Reading
from scipy.integrate import solve_ivp

from lib import data, dynamics
from tools import LECTURES
from tools.running import execution

PAGE = (LECTURES / "running.md").read_text("utf-8")


def code_under(label):
    section = PAGE.split(f"({label})=")[1].split("\n## ")[1]
    return re.findall(r"```python\n(.*?)```", section, re.S)


KALDOR, HICKS, YEAR_AND_MONTH, ACROSS_THE_TOP, NEW_DATES = code_under("your-own-data")
US = data.us_quarterly()


@pytest.fixture(autouse=True)
def in_a_readers_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@cache
def notebook(name):
    """A lecture's imports, functions and headings.

    Run All would add only time: no cell may rebind a name that an earlier one uses.
    """
    cells = [cell for cell in execution.source(name).cells if cell.cell_type == "code"]
    kept = [
        ast.unparse(statement)
        for cell in cells
        for statement in ast.parse(cell.source).body
        if isinstance(statement, ast.Import | ast.ImportFrom | ast.FunctionDef)
        or ast.unparse(statement).startswith("headings = ")
    ]
    return Reading(name, {}, [new_code_cell("\n".join(kept))])


def shown(name, block):
    """The entries of the last row of the block's table."""
    row = notebook(name).run(new_code_cell(block)).strip().splitlines()[-1]
    return [entry.strip() for entry in row.split("|")[2:-1]]


def save_unemployment(first):
    adjusted = {"geo": "Spain", "s_adj": "Seasonally adjusted", "unit": "Percentage"}
    table = US.loc[first:, ["unemployment"]].assign(**adjusted)
    others = table.assign(geo="France", unemployment=US["Y"])
    pd.concat([table, others]).to_csv("unemployment.csv")


def test_kaldors_test_refuses_a_download_of_recent_years_alone():
    save_unemployment("2019")
    with pytest.raises(ValueError, match="only 4 quarters"):
        shown("kaldor", KALDOR)


def test_kaldors_test_gives_the_lectures_numbers():
    save_unemployment("1948")
    changes = US.loc[:"2019", "unemployment"].diff().dropna()
    _, band, count = notebook("kaldor").skewness_test(changes)
    assert shown("kaldor", KALDOR) == ["1.26", band, str(count)]


@pytest.mark.parametrize("first", ["1948", "1960"])
def test_hickss_test_gives_the_lectures_numbers_for_the_quarters_in_common(first):
    US["Y"].to_csv("gdp.csv")
    US.loc[first:, "I"].to_csv("investment.csv")
    hicks = notebook("hicks")
    assert shown("hicks", HICKS) == hicks.report(hicks.scaled(US.loc[first:"2019"]))


@pytest.mark.parametrize("scale", [1000, 4, 1 / 4, 0.001])
def test_hickss_test_refuses_series_in_different_units_or_at_different_rates(scale):
    US["Y"].to_csv("gdp.csv")
    (scale * US["I"]).to_csv("investment.csv")
    with pytest.raises(ValueError, match="units"):
        shown("hicks", HICKS)


@pytest.mark.parametrize("name, block", [("kaldor", KALDOR), ("hicks", HICKS)])
def test_a_recipe_says_what_it_read_though_a_student_has_rebound_data(name, block):
    save_unemployment("1948")
    US["Y"].to_csv("gdp.csv")
    US["I"].to_csv("investment.csv")
    printed = notebook(name).run(new_code_cell(f"data = None\n{block}"))
    assert "dates in column 1 ('quarter'); 288 lines from 2 to 289" in printed


def mended(block, text):
    Path("refused.csv").write_text(text)
    with pytest.raises(ValueError, match="year in a column|the top|no column") as error:
        data.read_quarters("refused.csv")
    section, title = re.findall(r'"(.+?)"', str(error.value))
    assert f"# {title}\n" in PAGE and f"### {section}\n" in PAGE
    notebook("kaldor").run(new_code_cell(block))
    return data.read_quarters("mended.csv")


def test_a_year_and_a_month_in_two_columns_can_be_mended():
    table = european(rows(MONTHS, "{0.year},{0.month},{1}"))
    assert_is(mended(YEAR_AND_MONTH, f"Rates\n\nYear;Month;Rate\n{table}"), GDP)


@pytest.mark.parametrize(
    "write", ["{:,}".format, lambda value: str(value).replace(".", ",")]
)
def test_dates_across_the_top_can_be_mended_with_either_use_of_the_comma(write):
    table = GDP.to_frame("Spain").assign(Italy=1).T.map(write)
    assert_is(mended(ACROSS_THE_TOP, table.to_csv()), GDP)


def test_dates_that_cannot_be_read_can_be_replaced():
    text = "Date,Rate\n" + rows(MONTHS["2001":], "{0:%Y%m},{1}")
    assert_is(mended(NEW_DATES, text), GDP["2001":])


def test_goodwins_model_cycles_with_solve_ivp_and_overflows_in_a_loop():
    """Near its rest at (1, 1), this predator and prey take 2π to go round."""

    def change(_, state):
        jobs, wages = state
        return np.array([jobs * (1 - wages), wages * (jobs - 1)])

    times = np.arange(0, 100, 0.1)
    path = solve_ivp(change, (0, 100), [1.01, 1], t_eval=times, rtol=1e-8).y[0]
    assert 0.1 * dynamics.cycle_length(path) == approx(2 * np.pi, abs=0.01)
    states = [np.array([1.01, 1])]
    with np.errstate(all="ignore"):
        for _ in range(100):
            states.append(states[-1] + change(0, states[-1]))
    with pytest.raises(ValueError, match="overflows.*solve_ivp"):
        dynamics.cycle_length(np.array(states)[:, 0])


def test_the_model_of_ones_own_agrees_with_its_closed_form():
    """Metzler's output follows Y = c(2 + k) Y_1 - c(1 + k) Y_2 + a constant."""
    (code,) = code_under("your-own-model")
    page = Reading("running", {}, [new_code_cell(code)])
    root = np.roots([1, -0.6 * 2.6, 0.6 * 1.6])[0]
    assert f" {2 * np.pi / abs(np.angle(root)):.1f} " in page.outputs[0]
    determinant = np.outer(1 + page.ks, page.cs)
    clear = abs(determinant - 1) > 0.005
    assert (np.array(page.stable) == (determinant < 1))[clear].all()
    assert page.metzler(0.5, 0.2)[-1] == approx(100)


@pytest.mark.parametrize(
    "tool, arguments",
    [
        ("long_run", ()),
        ("sweep", (9, 1)),
        ("period_map", ()),
        ("lyapunov_exponent", ()),
    ],
)
def test_a_tool_that_needs_our_models_points_to_a_section_of_the_page(tool, arguments):
    with pytest.raises(TypeError) as error:
        getattr(dynamics, tool)(print, *arguments)
    section, title = re.findall(r'"(.+?)"', str(error.value))
    assert f"# {title}\n" in PAGE and f"## {section}\n" in PAGE
