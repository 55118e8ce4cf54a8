"""A notebook's first cell, which finds or installs the package."""

import os
import re
import shutil
import sys
import sysconfig
import venv
import zipfile
from importlib.util import find_spec
from pathlib import Path

import nbformat
import pytest
from commands import run

from tools import CHAPTERS, ROOT, SITE, VERSION, WHEEL, notebooks

OLD = "lib/__init__.py", "lib/kaldor.py"


def new_environment(folder):
    """Where a new environment keeps its programs, and where its packages."""
    venv.create(folder, symlinks=os.name != "nt")
    paths = sysconfig.get_paths("venv", {"base": folder, "platbase": folder})
    return Path(paths["scripts"]), Path(paths["purelib"])


@pytest.mark.parametrize(
    "files, advice",
    [
        (["lib.py"], r"lib\.py is in the way"),
        (["lib/__init__.py"], "lib is in the way"),
        (OLD, "lib is in the way: it is version 1.0.0"),
        ([f"installed/{f}" for f in (*OLD, "pip.py")], f"1.0.0 to {VERSION}.*%pip"),
        (["installed/pip.py"], f"%pip install {WHEEL}"),
        ([], f"uv pip install --python .* {WHEEL}"),
    ],
)
def test_with_no_site_the_first_cell_says_what_is_wrong(tmp_path, files, advice):
    for file in files:
        (tmp_path / file).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / file).touch()
    command = sys.executable, "-Sc", notebooks.first_cell("")
    said = run(*command, cwd=tmp_path, check=False, PYTHONPATH="installed")
    error = said.rpartition("ImportError: ")[2]
    assert re.search(advice, error)
    assert ("-m venv" in error) != ("in the way" in error)


def test_without_pip_the_first_cell_installs_by_uv_and_checks_the_result(
    site, tmp_path
):
    bin, packages = new_environment(tmp_path / "env")
    for file in OLD:
        (tmp_path / "clone" / file).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "clone" / file).touch()
    (tmp_path / "uv.toml").write_text("no-cache = true\npip.no-deps = true")
    command = bin / "python", "-c", notebooks.first_cell(site)
    uv = {"PATH": str(Path(sys.executable).parent)}
    uv["UV_CONFIG_FILE"] = str(tmp_path / "uv.toml")
    said = run(*command, cwd=tmp_path, check=False, PYTHONPATH="clone", **uv)
    assert "Installed." not in said and "lib is in the way" in said
    assert (packages / "lib/hicks.py").exists()


@pytest.mark.parametrize("installer", ["pip", "uv"])
def test_the_first_cell_replaces_no_package_except_on_colab(tmp_path, installer):
    """With a wheel that needs a newer NumPy, and no index but a folder."""

    def wheel(name, version, files, needs=""):
        info = f"{name}-{version}.dist-info"
        about = f"Metadata-Version: 2.1\nName: {name}\nVersion: {version}\n{needs}"
        files |= {f"{info}/METADATA": about.replace("_", "-"), f"{info}/RECORD": ""}
        files[f"{info}/WHEEL"] = "Wheel-Version: 1.0\nRoot-Is-Purelib: true\n"
        file = tmp_path / f"{name}-{version}-py3-none-any.whl"
        with zipfile.ZipFile(file, "w") as archive:
            for place, text in files.items():
                archive.writestr(place, text)
        return file

    old, _ = (wheel("numpy", v, {"numpy.py": f"print({v})"}) for v in ("1.26", "2.1"))
    package = {"lib/__init__.py": f"__version__ = '{VERSION}'", "lib/kaldor.py": ""}
    wheel("economic_cycles", VERSION, package, "Requires-Dist: numpy>=2")
    bin, packages = new_environment(tmp_path / "env")
    python = shutil.which("python", path=bin)
    if installer == "pip":
        shutil.copytree(Path(find_spec("pip").origin).parent, packages / "pip")
    (tmp_path / "uv.toml").write_text(f"no-index = true\nfind-links = ['{tmp_path}']")
    offline = {"PIP_NO_INDEX": "1", "PIP_FIND_LINKS": str(tmp_path)}
    offline |= {"UV_CONFIG_FILE": str(tmp_path / "uv.toml"), "UV_NO_CACHE": "1"}
    offline |= {"PATH": str(Path(sys.executable).parent)}
    uv = sys.executable, "-m", "uv"
    run(*uv, "pip", "install", "--python", python, old, cwd=tmp_path, **offline)

    def said(code):
        return run(python, "-c", code, cwd=tmp_path, check=False, **offline)

    cell = notebooks.first_cell(tmp_path.as_uri())
    assert re.search("(?s)ImportError: .*would replace.*-m venv", said(cell))
    assert said("import numpy") == "1.26\n"
    on_colab = "import sys; sys.modules['google.colab'] = sys\n"
    assert "Installed." in said(on_colab + cell)
    assert said("import numpy") == "2.1\n"


@pytest.mark.skipif("CI" not in os.environ, reason="installs packages: set CI=true")
def test_a_notebook_installs_the_package_in_a_new_environment(site, tmp_path):
    (bin, _), file = new_environment(tmp_path / "env"), tmp_path / "lecture.ipynb"
    notebook = nbformat.read(SITE / notebooks.place(CHAPTERS[-1]), as_version=4)
    notebook.cells[1].source = notebooks.first_cell(site)
    nbformat.write(notebook, file)
    # What the wheel says it needs is fetched by uv, in a tenth of pip's time.
    uv, here = (sys.executable, "-m", "uv", "pip"), ("--python", bin.parent)
    wanted = SITE / WHEEL, "pip", "nbclient", "ipykernel"
    run(*uv, "install", *here, *wanted, cwd=tmp_path)
    run(*uv, "uninstall", *here, "economic-cycles", cwd=tmp_path)
    run(bin / "jupyter-execute", "--inplace", file, cwd=tmp_path)
    said = nbformat.read(file, 4).cells[1].outputs[0].text
    assert f"Installing it from {site}/{WHEEL}" in said

    # An older package, from a repository of its own: the checkout may be shallow, and
    # pip then makes git 2.39 spawn processes without end.
    old = tmp_path / "old"
    shutil.copytree(ROOT / "lib", old / "lib")
    for name in "pyproject.toml", "README.md":
        shutil.copy(ROOT / name, old)
    init = old / "lib" / "__init__.py"
    init.write_text(init.read_text().replace(VERSION, "1.0.0"))
    author = "-c", "user.name=test", "-c", "user.email=test@localhost"
    run("git", "init", "-q", cwd=old)
    run("git", "add", ".", cwd=old)
    run("git", *author, "commit", "-qm", "test", "--no-gpg-sign", cwd=old)
    run(bin / "pip", "install", "-q", "--no-deps", f"git+{old.as_uri()}", cwd=tmp_path)
    # A notebook of version 1.1 asks the site for a wheel of that name.
    cell = notebooks.first_cell(site).replace(f'"{VERSION}"', '"1.1.0"')
    use = "\nimport lib; lib.data.us_housing(); print('now', lib.__version__)"
    said = run(bin / "python", "-c", cell + use, cwd=tmp_path)
    assert "from version 1.0.0 to 1.1.0" in said and f"now {VERSION}" in said
