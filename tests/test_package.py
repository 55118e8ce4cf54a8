"""`lib` as a reader installs it."""

import inspect
import os
import re
import shutil
import subprocess
import sys
import tomllib
import zipfile

import pytest

import lib
from lib import plot, show
from tools import LECTURES, ROOT, SITE

VERSION = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]
WHEEL = f"economic_cycles-{VERSION}-py3-none-any.whl"


def test_only_the_dle_route_loads_quantecon():
    code = """
import sys
from lib import *
Hicks().simulate(), Kaldor().simulate(), CreditCycles().impulse_response()
dynamics.sweep(Kaldor(), 10, 1), CattleCycles().impulse_response(method="closed_form")
heavy = {"quantecon", "numba", "matplotlib"}
assert not heavy & set(sys.modules)
CattleCycles().impulse_response()
assert "quantecon" in sys.modules
"""
    subprocess.run([sys.executable, "-c", code], check=True)


def test_the_pages_name_the_current_wheel():
    pages = [ROOT / "README.md", *LECTURES.glob("*.md")]
    text = "".join(page.read_text(encoding="utf-8") for page in pages)
    assert set(re.findall(r"economic_cycles-[\w.-]+\.whl", text)) == {WHEEL}


def test_the_wheel_on_the_site_is_todays_lib(site):
    wheel = zipfile.ZipFile(next(SITE.rglob(WHEEL)))
    packed = {n: wheel.read(n) for n in wheel.namelist() if ".dist-info" not in n}
    files = [p for p in (ROOT / "lib").rglob("*") if p.is_file() and p.suffix != ".pyc"]
    assert packed == {p.relative_to(ROOT).as_posix(): p.read_bytes() for p in files}
    assert "lib/py.typed" in packed


def test_the_reference_lists_every_public_function(site):
    html = (SITE / "lectures" / "reference.html").read_text(encoding="utf-8")
    names = [
        f"{m.__name__}.{name}"
        for m in (lib.data, lib.dynamics, plot, show)
        for name in m.__all__
    ]
    for model in lib.Hicks, lib.Kaldor, lib.CreditCycles, lib.CattleCycles:
        methods = inspect.getmembers(model, inspect.isfunction)
        names += [f"lib.{model.__name__}.{n}" for n, _ in methods if n[0] != "_"]
    assert [name for name in names if f'id="{name}"' not in html] == []


@pytest.mark.skipif(
    "CI" not in os.environ, reason="installs packages: set CI=true to run"
)
def test_a_downloaded_notebook_runs_outside_the_checkout(site, tmp_path):
    env = {k: v for k, v in os.environ.items() if k != "PYTHONPATH"}

    def run(*command, check=True):
        result = subprocess.run(
            command, cwd=folder, env=env, capture_output=True, text=True
        )
        assert not check or result.returncode == 0, result.stderr
        return result

    folder, bin = tmp_path / "empty", tmp_path / "env" / "bin"
    folder.mkdir()
    for name in WHEEL, "cattle_cycles.ipynb":
        shutil.copy(next((SITE / "_downloads").rglob(name)), folder)
    run(sys.executable, "-m", "venv", bin.parent)
    run(bin / "pip", "install", "-q", "nbclient", "ipykernel")
    execute = bin / "jupyter-execute", "cattle_cycles.ipynb"
    assert f"%pip install {WHEEL}" in run(*execute, check=False).stderr

    run(bin / "pip", "install", "-q", WHEEL)
    run(*execute)

    run(
        bin / "pip",
        "install",
        "-q",
        "--force-reinstall",
        "--no-deps",
        f"git+{ROOT.as_uri()}",
    )
    where = run(
        bin / "python", "-c", "import lib; lib.data.us_cattle(); print(lib.__file__)"
    )
    assert where.stdout.startswith(str(bin.parent))
