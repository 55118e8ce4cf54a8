"""Write a page's HTML as Markdown that JupyterLab and Colab can show.

markdownify knows HTML. This adds Sphinx's classes, and what JupyterLab needs to have
spelt in its own way. An element that neither knows gives its text.
"""

import html
import re
from collections.abc import Callable
from typing import Any
from urllib.parse import quote

from markdownify import MarkdownConverter

#: What Markdown would act on: anywhere, and at the start of a line.
_SPECIAL = re.compile(r"[\\`*_<\[|~]|&(?=#?\w+;)")
_OPENING = re.compile(r"(?m)^(\d+(?=[.)](?:\s|$))|(?=[#>+=-]))")
_ENVIRONMENT = re.compile(r"(?s)\\begin\{(.+?)\}.*?\\end\{\1\}")
_STRAIGHT_QUOTES = str.maketrans("‘’“”", "''\"\"")
_ALIGNMENTS = {"text-left": ":--", "text-center": ":-:", "text-right": "--:"}
_TITLES = "admonition-title sidebar-title topic-title sd-card-title rubric"


def convert(element: Any) -> str:
    """The Markdown for an element of a page, or for a piece of its text."""
    converter: Any = _Converter(heading_style="atx", bullets="-")
    return converter.process_element(element, set()).strip()


def words(element: Any, escape: Callable[[str], str] = str) -> str:
    """An element's words and formulas on one line, with no other markup."""
    pieces = (
        _formula(s.parent) if _is_any(s.parent, "math") else escape(s)
        for s in element.strings
    )
    return " ".join("".join(pieces).translate(_STRAIGHT_QUOTES).split())


def _is_any(element: Any, classes: str) -> bool:
    return not set(element.get("class", [])).isdisjoint(classes.split())


def _is_title(element: Any) -> bool:
    return element.name == "summary" or _is_any(element, _TITLES)


def _as_html(text: str) -> str:
    return html.escape(text, quote=False).replace("$", "<span>&#36;</span>")


def _formula(element: Any) -> str:
    """TeX between dollar signs, with its number as a tag."""
    tex = "".join(element.find_all(string=True, recursive=False)).strip()
    tex = re.sub(r"^\\[(\[]|\\[)\]]$", "", tex)
    if element.name == "span":
        return f"${tex}$"
    # Sphinx splits any formula with a line break, even if that is in a matrix.
    split = re.fullmatch(r"(?s)\\begin\{split\}(.*)\\end\{split\}", tex)
    if split and "\\\\" not in _ENVIRONMENT.sub("", split[1]):
        tex = split[1]
    tex = re.sub(r"\n\s*\n", "\n", tex).strip()  # a blank line would end it
    if number := element.find(class_="eqno"):
        tex += f"\n\\tag{{{number.text.strip('()')}}}"
    return f"\n\n$$\n{tex}\n$$\n\n"


def _cell(cell: Any) -> str:
    """A table's cell as HTML, with Markdown inside it."""
    tag, cell.name = cell.name, "div"
    spans = "".join(f' {k}="{cell[k]}"' for k in ("rowspan", "colspan") if cell.get(k))
    return f"<{tag}{spans}>\n\n{convert(cell)}\n\n</{tag}>"


class _Converter(MarkdownConverter):
    """Each `convert_<tag>` gets an element, and the Markdown of what it holds."""

    def escape(self, text: str, parent_tags: set[str]) -> str:
        text = _SPECIAL.sub(r"\\\g<0>", text.translate(_STRAIGHT_QUOTES))
        if "_inline" not in parent_tags:  # a heading or a table's cell
            text = _OPENING.sub(r"\1\\", text)
        # MathJax pairs even escaped dollar signs, but not across the edge of a tag.
        return re.sub(r"\$\d*", r"<span>\\\g<0></span>", text)

    def convert_span(self, el: Any, text: str, parent_tags: set[str]) -> str:
        if _is_any(el, "math"):
            return _formula(el)
        if _is_any(el, "caption-number") and el.find_next_sibling(
            class_="caption-text"
        ):
            return f"**{text.strip()}.** "
        return self.keep_tag(el, text, parent_tags) if el.get("style") else text

    def convert_div(self, el: Any, text: str, parent_tags: set[str]) -> str:
        if _is_any(el, "math"):
            return _formula(el)
        if el.name == "details" or _is_any(el, "dropdown toggle solution"):
            return self.fold(el, text, parent_tags)
        if _is_any(el, "admonition sidebar topic sd-card"):
            return self.convert_blockquote(el, text, parent_tags)
        if _is_any(el, "footnote"):  # its number goes on its first line
            text = re.sub(r"\s+", " ", text.strip(), count=1)
        return self.convert_p(el, text, parent_tags)

    convert_aside = convert_nav = convert_figure = convert_div
    convert_details = convert_dd = convert_center = convert_video = convert_div

    def fold(self, el: Any, text: str, parent_tags: set[str]) -> str:
        """Markdown is not read on the line of a summary, so the title there is HTML."""
        summary = "Show"
        if title := el.find(_is_title, recursive=False):
            text = text.replace(convert(title), "", 1)
            summary = words(title, _as_html)
        opening = f"<details>\n<summary><b>{summary}</b></summary>"
        return f"\n\n{opening}\n\n{text.strip()}\n\n</details>\n\n"

    def convert_blockquote(self, el: Any, text: str, parent_tags: set[str]) -> str:
        # JupyterLab would take a ">" at the start of a line for part of a formula.
        return f"\n\n<blockquote>\n\n{text.strip()}\n\n</blockquote>\n\n"

    def convert_p(self, el: Any, text: str, parent_tags: set[str]) -> str:
        """A title that is no heading is a line in bold."""
        if text.strip() and (_is_title(el) or el.name in ("dt", "label")):
            text = f"**{text.strip()}**"
        return super().convert_p(el, text, parent_tags)

    convert_dt = convert_label = convert_summary = convert_p

    def convert_pre(self, el: Any, text: str, parent_tags: set[str]) -> str:
        if "_inline" in parent_tags:
            return " ".join(f"`{line}`" for line in text.splitlines() if line)
        classes = " ".join(el.parent.parent.get("class", []))
        language = "".join(re.findall(r"highlight-(?!default|none)(\S+)", classes))
        fence = max(["``", *re.findall("`+", text)]) + "`"
        return f"\n\n{fence}{language}\n{text.rstrip()}\n{fence}\n\n"

    def convert_code(self, el: Any, text: str, parent_tags: set[str]) -> str:
        if _is_any(el, "download"):  # the page shows it as words
            return self.escape(text, parent_tags)
        code = super().convert_code(el, text, parent_tags)
        return code.replace("|", r"\|") if "table" in parent_tags else code

    def convert_table(self, el: Any, text: str, parent_tags: set[str]) -> str:
        """Columns keep their alignment. A table too rich for Markdown stays HTML."""
        if el.select("[rowspan], :is(td, th) :is(ul, ol, pre, div.math)"):
            caption = convert(el.caption) if el.caption else ""
            rows = (row(["td", "th"], recursive=False) for row in el("tr"))
            table = "".join(f"<tr>{''.join(map(_cell, row))}</tr>\n" for row in rows)
            return f"\n\n{caption}\n\n<table>\n{table}</table>\n\n"
        for cell in el.select("thead th"):
            rules = [rule for name, rule in _ALIGNMENTS.items() if _is_any(cell, name)]
            text = text.replace("| --- ", f"| {''.join(rules) or '-'} ", 1)
        return super().convert_table(el, text, parent_tags)

    def convert_a(self, el: Any, text: str, parent_tags: set[str]) -> str:
        el["href"] = re.sub(r"[ ()$]", lambda m: quote(m[0]), el.get("href", ""))
        return super().convert_a(el, text, parent_tags)

    def convert_img(self, el: Any, text: str, parent_tags: set[str]) -> str:
        # As HTML it keeps its size. Alone on a line, its tag would switch Markdown off.
        return f"<span>{' '.join(str(el).split())}</span>"

    def convert_input(self, el: Any, text: str, parent_tags: set[str]) -> str:
        box = "☑" if el.has_attr("checked") else "☐"
        return box if el.get("type") == "checkbox" else ""

    def keep_tag(self, el: Any, text: str, parent_tags: set[str]) -> str:
        """For what Markdown has no sign."""
        kept = (key for key in ("title", "style") if el.get(key))
        attributes = "".join(f' {key}="{html.escape(el[key])}"' for key in kept)
        return f"<{el.name}{attributes}>{text}</{el.name}>"

    convert_sub = convert_sup = convert_abbr = convert_u = convert_mark = keep_tag
