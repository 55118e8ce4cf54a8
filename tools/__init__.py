"""Tools that build the book. They are not part of the wheel."""

import copy
import functools
import os
import re
import sys
import warnings
from pathlib import Path
from typing import Any

import yaml

from . import contents

# JupyterLab installs this optional checker of web addresses. jsonschema, which Jupyter
# Book and nbformat use, would spend two seconds loading it and never call it.
sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]

ROOT = Path(__file__).resolve().parent.parent
LECTURES = ROOT / "lectures"
NOTEBOOKS = LECTURES / "notebooks"
SITE = Path(os.environ.get("BOOK_SITE") or ROOT / "_build" / "html")
DRAFT = ROOT / "_build" / "draft"
GENERATED = ROOT / "_build" / "generated"
PDF = ROOT / "_build" / "economic-cycles.pdf"
# Read as text, since importing lib would slow a build that has nothing to run.
(VERSION,) = re.findall(
    r'__version__ = "(.+)"', (ROOT / "lib" / "__init__.py").read_text(encoding="utf-8")
)
WHEEL = f"economic_cycles-{VERSION}-py3-none-any.whl"


def where(file: Path, text: str, start: int = 0) -> str:
    """`file:line` for a message: the first line after `start` that holds the text."""
    lines = file.read_text(encoding="utf-8", errors="replace").split("\n")
    found = (n for n, line in enumerate(lines, 1) if n > start and text in line)
    name = file.relative_to(ROOT).as_posix() if file.is_relative_to(ROOT) else file
    return f"{name}:{next(found, start + 1)}"


@functools.cache
def _read(name: str) -> Any:
    try:
        with (ROOT / name).open("rb") as file:
            return yaml.safe_load(file)
    except yaml.YAMLError as error:
        sys.exit(
            f"{error}\n{name} cannot be read. Save it as UTF-8, keep each line's "
            "indentation, and put quotes around any text that holds a colon."
        )


def settings() -> Any:
    """What _config.yml says."""
    return copy.deepcopy(_read("_config.yml"))


def _outline() -> dict[str, list[str]]:
    try:
        return contents.read(_read("_toc.yml"), LECTURES)
    except contents.Unusable as error:
        sys.exit(f"{where(ROOT / '_toc.yml', error.entry)}: {error}.")


#: Each page in the table of contents, in order, with the pages above it. A page's name
#: is its path from lectures/, less the suffix.
OUTLINE = _outline()
PAGES = list(OUTLINE)
_LECTURES = [
    f.stem for f in sorted(LECTURES.glob("[!.]*.md")) if contents.is_lecture(f)
]
#: The lectures that are in the table of contents, in order, and those that are not.
CHAPTERS = [name for name in PAGES if name in _LECTURES]
LEFT_OUT = [name for name in _LECTURES if name not in PAGES]


def decks() -> list[str]:
    """The lectures that have slides."""
    return [name for name in CHAPTERS if (LECTURES / f"slides/{name}.md").exists()]


def pdfs() -> dict[str, Path]:
    """The files that `make pdf` prints, each under its place on the site."""
    slides = {
        f"lectures/slides/{n}.pdf": PDF.parent / f"slides/{n}.pdf" for n in decks()
    }
    return {PDF.name: PDF} | slides


def prepare_kernels() -> None:
    """Make the kernels we start import this checkout's `lib`, and run quietly."""
    paths = [str(ROOT), *filter(None, os.getenv("PYTHONPATH", "").split(os.pathsep))]
    os.environ["PYTHONPATH"] = os.pathsep.join(dict.fromkeys(paths))
    os.environ["TQDM_DISABLE"] = "1"
    # The matrices are small, and kernels run side by side.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # On Windows, pyzmq says that it has started a thread, which does no harm.
    warnings.filterwarnings("ignore", "Proactor event loop", RuntimeWarning)
    os.environ.pop("MPLBACKEND", None)  # it would switch off inline figures
