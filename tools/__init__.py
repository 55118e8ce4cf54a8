"""Tools that build the book. They are not part of the wheel."""

import os
import re
import sys
from pathlib import Path
from typing import Any

import yaml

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
    return _read("_config.yml")


def _parts() -> list[list[str]]:
    toc = _read("_toc.yml")
    if not all(part["chapters"] for part in toc["parts"]):
        sys.exit("_toc.yml has a part with no chapters: keep at least one lecture")
    parts = [[entry["file"] for entry in part["chapters"]] for part in toc["parts"]]
    return [[Path(file).name for file in part] for part in [[toc["root"]], *parts]]


PAGES = [page for part in _parts() for page in part]
#: The notebooks, which are the first part of the table of contents.
CHAPTERS = _parts()[1]
#: The lectures that are not in the table of contents.
LEFT_OUT = [
    file.stem
    for file in sorted(LECTURES.glob("[!.]*.md"))
    if file.stem not in PAGES and b"\nkernelspec:" in file.read_bytes()
]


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
    """Make the kernels we start import this checkout's `lib`, and show no progress."""
    paths = [str(ROOT), *filter(None, os.getenv("PYTHONPATH", "").split(os.pathsep))]
    os.environ["PYTHONPATH"] = os.pathsep.join(dict.fromkeys(paths))
    os.environ["TQDM_DISABLE"] = "1"
    # The matrices are small, and kernels run side by side.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.environ.pop("MPLBACKEND", None)  # it would switch off inline figures
