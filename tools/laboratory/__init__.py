"""The Sphinx extension behind lectures/laboratory.md. See docs/laboratory.md."""

import json
import shutil
from pathlib import Path
from typing import Any

from docutils import nodes
from docutils.parsers.rst import directives
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective, SphinxRole

from .. import cache
from ..running import values

PAGE = "lectures/laboratory"
#: In the order of loading. The build writes the first, and the rest are in _static.
SCRIPTS = (
    *("lib", "text", "algebra", "random", "fate", "saddle", "chart", "pictures"),
    *("phase", "regions", "endogenous", "hicks", "kaldor", "credit", "cattle"),
    *("settings", "address", "refusal", "controls", "stage", "save", "page"),
)


def write(folder: Path) -> None:
    """Write all that comes from `lib`: equations, colours and answers."""
    from . import answers, colours, translate  # here, since lib is slow to load

    (folder / "lib.js").write_text(translate.script(), encoding="utf-8")
    (folder / "colours.css").write_text(colours.stylesheet(), encoding="utf-8")
    (folder / "answers.json").write_text(json.dumps(answers.compute()))


def _generated() -> Path:
    """The folder of those files, made again whenever `lib` or a tool changes."""
    return cache.folder("laboratory", None, write)


class _Markup(SphinxDirective):
    """The markup that the scripts bring to life. It is hidden until they do."""

    def run(self) -> list[nodes.Node]:
        html = Path(__file__).with_name("markup.html").read_text(encoding="utf-8")
        return [nodes.raw("", html, format="html")]


class _Challenge(SphinxDirective):
    """A question, a link that sets it up, and from the second paragraph an answer."""

    has_content = True
    required_arguments = 1
    final_argument_whitespace = True
    option_spec = {"setting": directives.unchanged_required}

    def run(self) -> list[nodes.Node]:
        box = nodes.container(classes=["lab-challenge"])
        self.state.nested_parse(self.content, self.content_offset, box)
        question = box[0]
        address = f"laboratory.html#{self.options['setting']}"
        question.insert(0, nodes.strong(text=f"{self.arguments[0]}. "))
        question += nodes.Text(" ")
        question += nodes.reference(
            "", "Set it up", refuri=address, internal=True, classes=["lab-setup"]
        )
        fold = '<details class="lab-answer"><summary>Answer</summary>'
        box.insert(1, nodes.raw("", fold, format="html"))
        box += nodes.raw("", "</details>", format="html")
        return [box]


class _Answer(SphinxRole):
    """{answer}`name:.2f` quotes a number from answers.py."""

    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        name, _, spec = self.text.partition(":")
        answers = json.loads((_generated() / "answers.json").read_bytes())
        return [nodes.Text(values.quote(answers[name], spec))], []


def _publish(app: Sphinx) -> None:
    if app.builder.name == "html":
        folder = Path(app.outdir, "_static", "laboratory")
        folder.mkdir(parents=True, exist_ok=True)
        for name in "lib.js", "colours.css":
            shutil.copyfile(_generated() / name, folder / name)


def _load(app: Sphinx, page: str, *_: Any) -> None:
    if page == PAGE:
        for name in "colours", "laboratory":
            app.add_css_file(f"laboratory/{name}.css", priority=900)
        for name in SCRIPTS:
            app.add_js_file(f"laboratory/{name}.js", loading_method="defer")


def setup(app: Sphinx) -> dict[str, bool]:
    app.add_directive("laboratory", _Markup)
    app.add_directive("challenge", _Challenge)
    app.add_role("answer", _Answer())
    app.connect("builder-inited", _publish)
    app.connect("html-page-context", _load)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
