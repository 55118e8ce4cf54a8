"""Keep slow results for as long as nothing that they could depend on has changed."""

import hashlib
import json
import os
import shutil
import sys
import sysconfig
import tempfile
from collections.abc import Callable
from functools import cache
from importlib.metadata import distributions
from pathlib import Path
from typing import Any

from . import ROOT

CACHE = ROOT / "_build" / "cache"


class InputChanged(ValueError):
    """A file was written while something was being made from it."""


def files(*patterns: str) -> list[Path]:
    """The project's files that match, less hidden ones, backups and Python's caches."""

    def matters(path: Path) -> bool:
        parts = path.relative_to(ROOT).parts
        litter = any(p[0] == "." or p[-1] == "~" or p == "__pycache__" for p in parts)
        return path.is_file() and not litter

    return sorted(filter(matters, {p for each in patterns for p in ROOT.glob(each)}))


def digest(*things: Any) -> str:
    """A short hash of anything that JSON can hold, and of files by name and content."""

    def content(path: Path) -> tuple[str, str]:
        name = path.relative_to(ROOT).as_posix()
        return name, hashlib.sha256(path.read_bytes()).hexdigest()

    return hashlib.sha256(json.dumps(things, default=content).encode()).hexdigest()[:20]


class Snapshot:
    """The files that `find` lists, and the installed packages, as they are now.

    `key` depends on their content alone. But content cannot show an edit that was
    undone, so `check` goes by the times at which they were last written.
    """

    def __init__(self, find: Callable[[], list[Path]]) -> None:
        self._find = find
        self._written = self._times()
        installed = sorted({f"{d.name} {d.version}" for d in distributions()})
        self.key = digest(find(), sys.version, installed)

    def _times(self) -> set[tuple[Path, int, int]]:
        packages = Path(sysconfig.get_path("purelib")).glob("*.dist-info/METADATA")
        paths = *self._find(), *packages
        # A copy can set the first time back, but outside Windows not the second.
        return {(p, p.stat().st_mtime_ns, p.stat().st_ctime_ns) for p in paths}

    def check(self) -> None:
        """Refuse whatever was made since, unless it was surely made from these."""
        if changed := self._written ^ self._times():
            path = min(changed)[0]
            raise InputChanged(
                f"{os.path.relpath(path, ROOT)} changed while this was running, so the "
                "result cannot be trusted: run it again"
            )


def _code_and_data() -> list[Path]:
    """`lib`, the tools that compute from it, and any file that a cell may read.

    The site's styles and the decks' pictures are only shown, and no cell reads them.
    What stands beside the notebooks is a copy.
    """
    unread = files(*(f"lectures/{f}/**/*" for f in ("_static", "slides", "notebooks")))
    beside = [
        path
        for path in files("lectures/**/*")
        if path.suffix not in (".md", ".rst", ".bib", ".ipynb") and path not in unread
    ]
    tools = (f"tools/{f}/**/*.py" for f in ("running", "page_figures", "laboratory"))
    return files("lib/**/*", *tools) + beside


@cache
def environment() -> Snapshot:
    """Taken once, since a process holds on to the modules that it has imported."""
    return Snapshot(_code_and_data)


def _sources() -> list[Path]:
    found = files("lib/**/*", "tools/**/*", "lectures/**/*", "docs/*.png")
    found += files("_config.yml", "_toc.yml", "pyproject.toml", "README.md")
    exports = files("lectures/notebooks/**/*")
    return [path for path in found if path not in exports]


def book() -> Snapshot:
    """All that the site and the PDF are made from."""
    return Snapshot(_sources)


def folder(name: str, inputs: Any, fill: Callable[[Path], Any]) -> Path:
    """The folder that `fill` writes, remade if `inputs` or the environment change."""
    home, snapshot = CACHE / name, environment()
    current = home / digest(snapshot.key, inputs)
    if not current.exists():
        home.mkdir(parents=True, exist_ok=True)
        # Filled under another name, so that a failed or interrupted run leaves nothing.
        with tempfile.TemporaryDirectory(dir=CACHE) as scratch:
            draft = Path(scratch) / "draft"
            draft.mkdir()
            fill(draft)
            snapshot.check()
            for old in home.iterdir():
                shutil.rmtree(old)
            draft.rename(current)
    return current
