"""Take MyST apart with the parser that the site is built with."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from markdown_it.renderer import RendererHTML
from markdown_it.tree import SyntaxTreeNode
from myst_parser.config.main import MdParserConfig
from myst_parser.parsers.mdit import create_md_parser

from .. import settings

_PARSER = create_md_parser(
    MdParserConfig(enable_extensions=settings()["parse"]["myst_enable_extensions"]),
    RendererHTML,
)


class Directive(NamedTuple):
    """A name such as "exercise", and the lines that it takes up, counted from 0."""

    name: str
    lines: range


def _blocks(text: str) -> list[SyntaxTreeNode]:
    return SyntaxTreeNode(_PARSER.parse(text + "\n")).children


def directives(text: str) -> Iterator[Directive]:
    """The outermost directives of a text."""
    for node in _blocks(text):
        if node.type in ("fence", "colon_fence") and node.map:
            name = node.info.strip().partition(" ")[0]
            if name.startswith("{"):
                yield Directive(name.strip("{}").lower(), range(*node.map))


@cache
def title(text: str) -> str:
    """The first heading of a page, if it has one."""
    headings = (node for node in _blocks(text) if node.type == "heading")
    return next((node.children[0].content for node in headings), "")
