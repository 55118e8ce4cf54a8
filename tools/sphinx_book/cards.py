"""List the lectures on the plain pages: their cards, their slides, their notebooks."""

import base64
import json
import re
from functools import partial
from typing import Any

import yaml

from .. import CHAPTERS, GENERATED, LECTURES, contents, decks, where
from ..running import execution, myst, plain_pages, solutions

_GENERATED = re.compile(r"!\[([^\]]*)\]\(/_build/generated/([^)]+)\)")


def substitutions() -> dict[str, str]:
    """The MyST for which a page may write {{ cards }}, and so on."""
    slides = [f"[{_card(n)['name']}](</lectures/slides/{n}.md>)" for n in decks()]
    cards = "\n".join(_card_text(n, name) for n, name in enumerate(CHAPTERS, 1))
    return {
        "cards": f"::::{{grid}} 1 2 2 2\n:gutter: 3\n\n{cards}\n::::",
        "slides": " and ".join(filter(None, [", ".join(slides[:-1]), *slides[-1:]])),
        "notebooks": "\n".join(
            f"- {{download}}`{name}.ipynb </lectures/notebooks/{name}.ipynb>`"
            for name in CHAPTERS
        ),
    }


def _picture(name: str, found: re.Match[str]) -> str:
    """A card's generated picture. If no plain page draws it, it is the first figure."""
    alt, file = found.groups()
    if (plain_pages.folder() / file).exists():
        return found[0]
    notebook = execution.executed(name)
    solutions.cut(name, notebook)
    outputs = (out for cell in notebook.cells for out in cell.get("outputs", []))
    pictures = (out.get("data", {}).get("image/png") for out in outputs)
    if not (png := next(filter(None, pictures), None)):
        return ""
    (GENERATED / f"card-{name}.png").write_bytes(base64.b64decode(png))
    return f"![{alt}](</_build/generated/card-{name}.png>)"


def _card(name: str) -> dict[str, Any]:
    """The `card` in a lecture's header. By default it has the lecture's title alone."""
    file = LECTURES / f"{name}.md"
    title = myst.title(file.read_text(encoding="utf-8-sig")) or name
    card = yaml.safe_load(contents.header(file)).get("card") or {}
    if not isinstance(card, dict):
        raise ValueError(
            f"{where(file, 'card:')}: a `card` must have a title, a text or a name"
        )
    return {"name": title, "title": title, "text": ""} | card


def _card_text(number: int, name: str) -> str:
    card = _card(name)
    text = _GENERATED.sub(partial(_picture, name), str(card["text"]))
    label = json.dumps(f"Read the lecture: {card['name']}", ensure_ascii=False)
    return (
        f":::{{grid-item-card}} {number}. {card['title']}\n"
        f":link: /lectures/{name}\n:link-type: doc\n"
        f":link-alt: {label}\n\n"
        f"{text}\n:::"
    )
