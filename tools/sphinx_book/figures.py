"""A lecture's figures as one download, for slides made in some other program."""

import base64
import mimetypes
from pathlib import Path
from zipfile import ZipFile

from ..notebooks import markdown
from ..notebooks.page import Page


def pack(page: Page, path: Path) -> None:
    """Zip a page's numbered figures with their captions.

    A slider gives its baseline. The files' names sort in order, and have no space or
    second dot to trouble LaTeX.
    """
    entries = []
    with ZipFile(path, "w") as archive:
        for figure in page.article.select("figure:has(.caption-number)"):
            if not (image := figure.select_one("img[src^='data:']:not(.frame)")):
                continue
            kind, _, data = image["src"].removeprefix("data:").partition(";base64,")
            number = figure.find(class_="caption-number").text.strip()
            chapter, _, count = number.split()[-1].partition(".")
            name = figure["id"].removeprefix("fig-")
            file = f"fig-{chapter}-{count:0>2}-{name}{mimetypes.guess_extension(kind)}"
            archive.writestr(file, base64.b64decode(data))
            caption = markdown.words(figure.find(class_="caption-text"))
            entries.append(f"{file}\n{number}. {caption}\n")
        archive.writestr("captions.txt", "\n".join(entries))
