"""Keep "$20 (or $15 used)" from being read as a formula.

MyST's own `dmath_allow_digits: false` would spoil `2$\\pi$`, and would still pair the
signs in "$20, or $x$".
"""

import re
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.rules_inline import StateInline
from mdit_py_plugins.dollarmath import dollarmath_plugin
from myst_parser.parsers import mdit

_PROSE = r"(?:[^$\\]|\\\W)*"  # as far as the next sign, with no command of TeX's
_OPENS = r"""\s[(\[`*_"']*\$[^\s.,;:)!?]"""  # a sign that begins something
_PRICE = re.compile(
    rf"""
      \$\.?\d            {_PROSE} (?: \$\.?\d | {_OPENS} )  # $20
    | (?<=\d)\$[\s.,;:)] {_PROSE} (?: \d\$    | {_OPENS} )  # 20$
    """,
    re.VERBOSE,
)


def _price(state: StateInline, silent: bool) -> bool:
    if not _PRICE.match(state.src, state.pos):
        return False
    if not silent:
        state.pending += "$"
    state.pos += 1
    return True


def _dollars(parser: MarkdownIt, **options: Any) -> None:
    dollarmath_plugin(parser, **options)
    parser.inline.ruler.before("math_inline", "price", _price)


def teach_myst() -> None:
    """MyST has no setting for a rule of one's own, so it goes in with the formulas'."""
    mdit.dollarmath_plugin = _dollars  # type: ignore[assignment]
