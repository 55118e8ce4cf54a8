"""The function that the export copies into the first cell of every notebook."""


def find_the_package(version: str, site: str) -> None:
    """Check for the book's package, and install it if the book's site is known."""
    import importlib
    import os
    import re
    import shutil
    import subprocess
    import sys
    import tempfile
    from importlib import metadata
    from importlib.util import find_spec
    from pathlib import Path

    def numbers(text: str) -> list[int]:
        return [int(number) for number in re.findall(r"\d+", text)]

    def lacking(just_installed: bool = False) -> str:
        """What is needed, if anything. Raises if installing would not supply it."""
        spec = find_spec("lib")
        if not (spec and spec.origin):
            return "the book's package"
        file = Path(spec.origin)
        place = file.parent if file.stem == "__init__" else file
        reason = "the book's package is also called lib"
        if (place / "kaldor.py").exists():
            found = getattr(importlib.import_module("lib"), "__version__", "1.0.0")
            if numbers(found) >= numbers(version):
                return ""
            if not (just_installed or place.parent.samefile(".")):
                return f"the book's package upgraded from version {found} to {version}"
            reason = f"it is version {found}, and this notebook needs {version}"
        raise ImportError(
            f"{place} is in the way: {reason}. "
            "Rename it or move this notebook, and restart the kernel."
        )

    def versions_to_keep() -> str:
        """Pins for all that is installed, so that the book can only add to it."""
        if "google.colab" in sys.modules:  # a machine that is thrown away after use
            return ""
        found = {d.name: d.version for d in reversed([*metadata.distributions()])}
        found.pop("economic-cycles", None)
        pins = [f"{name}=={number}" for name, number in found.items()]
        legal = r"[\w.-]+==[\d.]+((a|b|rc|\.?post|\.?dev)\d+)*(\+[\w.]+)?"
        return "\n".join(pin for pin in pins if re.fullmatch(legal, pin))

    if not (need := lacking()):
        return
    problem = f"This notebook needs {need}"
    wheel = f"economic_cycles-{version}-py3-none-any.whl"
    if find_spec("pip"):
        command = [sys.executable, "-m", "pip", "install"]
        advice = f"`%pip install {wheel}` in a cell"
    else:  # as in an environment that uv made
        command = ["uv", "pip", "install", "--python", sys.executable]
        advice = f'`uv pip install --python "{sys.executable}" {wheel}` in that folder'
    system, python = "python3", "cycles/bin/python"
    if os.name == "nt":
        system, python = "python", r".\cycles\Scripts\python"
    new_environment = (
        "make a new environment, with Python 3.11 or later. In a terminal, in this "
        "notebook's folder, run\n\n"
        f"  {system} -m venv cycles\n"
        f"  {python} -m pip install jupyterlab {site and site + '/'}{wheel}\n"
        f"  {python} -m jupyterlab"
    )

    if site and shutil.which(command[0]):
        print(f"{problem}. Installing it from {site}/{wheel}")
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "keep.txt").write_text(versions_to_keep())
            command += ["-q", "--constraint", "keep.txt", f"{site}/{wheel}"]
            result = subprocess.run(command, cwd=folder, capture_output=True, text=True)
        if result.returncode == 0:
            for name in [name for name in sys.modules if name.split(".")[0] == "lib"]:
                del sys.modules[name]
            importlib.invalidate_caches()
            if not lacking(just_installed=True):
                print("Installed.")
                return
        print(result.stderr)
        if re.search("ResolutionImpossible|No solution found", result.stderr):
            raise ImportError(
                f"{problem}, which would replace packages that your other work may "
                f"need. Nothing has been changed. Instead, {new_environment}"
            )
        problem += ", and installing it failed"
    raise ImportError(
        f'{problem}. Download its wheel from the book\'s page "Run It Yourself", and '
        "put it beside this notebook. If you keep this Python for the book alone, run "
        f"{advice}, and restart the kernel. If not, {new_environment}"
    )
