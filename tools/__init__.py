"""Tools that build the book. They are not part of the wheel."""

import os
from pathlib import Path

import yaml

ROOT = Path(__file__).resolve().parent.parent
LECTURES = ROOT / "lectures"
NOTEBOOKS = LECTURES / "notebooks"
SITE = ROOT / "_build" / "html"


def _parts() -> list[list[str]]:
    toc = yaml.safe_load((ROOT / "_toc.yml").read_text(encoding="utf-8"))
    parts = [[entry["file"] for entry in part["chapters"]] for part in toc["parts"]]
    return [[Path(file).name for file in part] for part in [[toc["root"]], *parts]]


PAGES = [page for part in _parts() for page in part]
#: The notebooks, which are the first part of the table of contents.
CHAPTERS = _parts()[1]


def prepare_kernels() -> None:
    """Make the kernels we start import this checkout's `lib`, and show no progress."""
    paths = [str(ROOT), *filter(None, [os.environ.get("PYTHONPATH")])]
    os.environ.update(PYTHONPATH=os.pathsep.join(paths), TQDM_DISABLE="1")
    os.environ.pop("MPLBACKEND", None)  # it would switch off inline figures
