"""The book's Sphinx extension: it keeps every build fresh, and polishes the result."""

import shutil
import sys
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from docutils import nodes
from hatchling.builders.wheel import WheelBuilder
from PIL import Image
from sphinx.application import Sphinx
from sphinx_exercise.nodes import solution_node
from sphinxcontrib.bibtex.plugin import register_plugin
from sphinxcontrib.bibtex.style.referencing import BracketStyle
from sphinxcontrib.bibtex.style.referencing.author_year import AuthorYearReferenceStyle

from . import CHAPTERS, ROOT, page_figures, prepare_kernels

GENERATED = ROOT / "_build" / "generated"
# These extensions keep nothing while pages are read, but do not tell Sphinx so.
_STATELESS = (
    "sphinx_jupyterbook_latex",
    "sphinx_multitoc_numbering",
    "sphinx-mathjax-offline",
)


def _generate(app: Sphinx, config: Any) -> None:
    prepare_kernels()
    shutil.rmtree(GENERATED, ignore_errors=True)
    GENERATED.mkdir(parents=True)
    page_figures.draw_all(GENERATED)
    config.myst_substitutions = page_figures.comparison_numbers()
    list(WheelBuilder(str(ROOT)).build(directory=str(GENERATED), versions=["standard"]))


def _everything(app: Sphinx, env: Any, *_: set[str]) -> list[str]:
    """Sphinx cannot see that a page depends on `lib`, so no page is ever up to date."""
    return sorted(env.found_docs)


def _run_two_at_a_time(app: Sphinx, env: Any, docnames: list[str]) -> None:
    """Sphinx gives each half of the list to a process: share out the lectures."""
    if sys.platform == "linux":  # it forks, which is not safe elsewhere
        docnames.sort(key=lambda name: Path(name).name not in CHAPTERS)
        docnames[:] = docnames[::2] + docnames[1::2]
        app.parallel = 2
        for name in _STATELESS:
            app.extensions[name].parallel_read_safe = True


def _unlink_solution_titles(app: Sphinx, doctree: nodes.document, _: str) -> None:
    """A click on a solution's title should unfold it, not jump back to the exercise."""
    for solution in doctree.findall(solution_node):
        for link in list(solution[0].findall(nodes.reference)):
            link.parent.replace(link, nodes.Text(link.astext()))


def _mend_list_roles(app: Sphinx, _: str, __: str, context: Any, ___: Any) -> None:
    """Docutils gives the bibliography's items a role that ARIA has withdrawn."""
    body = context.get("body", "")
    context["body"] = body.replace('role="doc-biblioentry"', 'role="listitem"')


def _lighten_images(app: Sphinx, error: Exception | None) -> None:
    """A palette cuts a figure's weight to a third, with no visible change."""
    for path in (Path(app.outdir) / "_images").glob("*.png"):
        with Image.open(path) as image:
            colours = image.convert("RGB")
        colours.quantize(256, Image.Quantize.MAXCOVERAGE).save(path)


@dataclass
class _RoundBrackets(AuthorYearReferenceStyle):
    """Hicks (1950), as economists cite."""

    bracket_textual: BracketStyle = field(
        default_factory=lambda: BracketStyle("(", ")")
    )


def setup(app: Sphinx) -> dict[str, bool]:
    register_plugin(
        "sphinxcontrib.bibtex.style.referencing", "author_year_round", _RoundBrackets
    )
    app.connect("config-inited", _generate)
    app.connect("env-get-outdated", _everything)
    app.connect("env-before-read-docs", _run_two_at_a_time)
    app.connect("doctree-resolved", _unlink_solution_titles, priority=900)
    app.connect("html-page-context", _mend_list_roles)
    app.connect("build-finished", _lighten_images)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
