"""Read _toc.yml: which pages there are, in what order, and which are lectures."""

import re
from collections.abc import Iterator
from itertools import chain
from pathlib import Path
from typing import Any

from sphinx_external_toc.api import GlobItem, UrlItem
from sphinx_external_toc.parsing import MalformedError, parse_toc_data

SUFFIXES = ".md", ".rst"


class Unusable(ValueError):
    """No book can be made from the contents. `entry` is the text that is to blame."""

    def __init__(self, message: str, entry: str = "") -> None:
        super().__init__(message)
        self.entry = entry


def source(name: str, folder: Path) -> Path:
    """The file of the page that has this name, which need not exist."""
    files = [folder / f"{name}{suffix}" for suffix in SUFFIXES]
    return next(filter(Path.is_file, files), files[0])


def header(file: Path) -> str:
    """The YAML at the top of a page, between its two lines of dashes."""
    text = file.read_text(encoding="utf-8-sig", errors="replace")
    found = re.match(r"(?s)---\s*?\n(.*?)\n---", text)
    return found[1] if found else ""


def is_lecture(file: Path) -> bool:
    """A lecture is a page with a kernelspec."""
    return bool(re.search(r"(?m)^kernelspec:", header(file)))


def read(toc: Any, folder: Path) -> dict[str, list[str]]:
    """The name of each page in reading order, with those of the pages above it.

    `folder` holds the pages. Raises Unusable if no book can be made from them.
    """
    try:
        site = parse_toc_data(toc)
    except (MalformedError, TypeError, AttributeError) as error:
        raise Unusable(
            f"{error}\nCompare it with the examples in docs/publishing.md. Each part "
            "needs at least one chapter, and each page may be listed only once",
            "".join(re.findall(r"multiple times: '(.+)'", str(error))),
        ) from None

    def walk(entry: str, above: list[str]) -> Iterator[tuple[str, list[str]]]:
        name = _name(entry, folder)
        yield name, above
        trees = site[entry].subtrees if entry in site else []
        for item in (item for tree in trees for item in tree.items):
            if isinstance(item, GlobItem):
                files = (folder.parent.glob(f"{item}{end}") for end in SUFFIXES)
                for file in sorted(chain(*files)):
                    place = file.relative_to(folder.parent).as_posix()
                    yield from walk(place, [*above, name])
            elif not isinstance(item, UrlItem):
                yield from walk(item, [*above, name])

    pages = dict(walk(site.root.docname, []))
    lectures = [name for name in pages if is_lecture(source(name, folder))]
    if not lectures:
        raise Unusable("the contents list no lecture. Keep at least one")
    for name in lectures:
        if "/" in name or not pages[name] or set(pages[name]) & set(lectures):
            raise Unusable(
                f"{name} has a kernelspec, which makes it a lecture. So it must be "
                f"directly in {folder.name}/, and can be neither the root nor a "
                "section of another lecture",
                f"{folder.name}/{name}",
            )
    return pages


def _name(entry: str, folder: Path) -> str:
    """The name of the page that an entry means, if it is one that can be read."""
    stem = re.sub(r"\.(md|rst|ipynb)$", "", entry)
    name = stem.removeprefix(f"{folder.name}/")
    file = source(name, folder)
    if not file.is_file() and (folder.parent / f"{stem}.ipynb").is_file():
        raise Unusable(
            f"a lecture's source is a .md file. Make one with `jupytext --to myst "
            f"{stem}.ipynb`, and list it as `- file: {stem}`",
            entry,
        )
    if name == stem or not file.is_file():
        raise Unusable(
            f"{entry} is no .md or .rst file under {folder.name}/. Check its spelling "
            f"and its place. A page is listed as in `- file: {folder.name}/syllabus`",
            entry,
        )
    try:
        file.read_text(encoding="utf-8")
    except UnicodeDecodeError:
        raise Unusable(f"{entry} must be saved as UTF-8", entry) from None
    return name
