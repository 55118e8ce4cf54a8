"""Tidy what Sphinx says of a failed build, so that each cause has its file and line."""

import os
import re

from . import LECTURES, PAGES, ROOT, contents, settings

#: sphinx-exercise gives no line for these, and for the first the wrong file.
_LABEL = re.compile(r"(?m)^\S+\.rst: (WARNING: (undefined|duplicate) label: ([^\s;]+))")
_BIBLIOGRAPHY = re.compile(
    r"Extension error \(sphinxcontrib.bibtex\):\n.*\(exception: (.* line (\d+).*)\)"
)


def tidy(said: str) -> str:
    """Without colours or repeats, and with paths that begin at the book's folder."""
    said = re.sub(r"\x1b\[[\d;]*m", "", said).replace(f"{ROOT}{os.sep}", "")
    said = _LABEL.sub(_place_label, said)
    said = _BIBLIOGRAPHY.sub(_place_in_bibliography, said)
    return "\n".join(dict.fromkeys(filter(str.strip, said.split("\n"))))


def _place_label(found: re.Match[str]) -> str:
    before = "solution.*" if found[2] == "undefined" else "label:"
    use = re.compile(rf"{before} {re.escape(found[3])}\s*$")
    places = [
        f"{file.relative_to(ROOT).as_posix()}:{number}"
        for file in (contents.source(page, LECTURES) for page in PAGES)
        for number, line in enumerate(file.read_text(encoding="utf-8").split("\n"), 1)
        if use.search(line)
    ]
    return f"{' and '.join(places)}: {found[1]}" if places else found[0]


def _place_in_bibliography(found: re.Match[str]) -> str:
    return f"{' or '.join(settings()['bibtex_bibfiles'])}:{found[2]}: {found[1]}"
