"""The book's Sphinx extension: it supplies what is computed, and the book's links."""

import gc
import json
import shutil
import sys
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import ReferenceRole
from sphinx.util.osutil import relative_uri
from sphinx_exercise.nodes import solution_node
from sphinxcontrib.bibtex.plugin import register_plugin
from sphinxcontrib.bibtex.style.referencing import BracketStyle
from sphinxcontrib.bibtex.style.referencing.author_year import AuthorYearReferenceStyle

from .. import (
    CHAPTERS,
    GENERATED,
    PAGES,
    PDF,
    VERSION,
    WHEEL,
    addresses,
    build,
    cache,
)
from ..notebooks import parts
from ..running import execution, plain_pages, solutions
from . import (
    cards,
    downloads,
    glossary,
    lectures,
    left_out,
    naming,
    notices,
    page_weight,
    pictures,
    prices,
    search,
    wheels,
    withholding,
)

_DRAFT_NOTICE = (
    "This is a draft. It may be stale, and it holds the solutions. "
    "To publish, run <code>make book</code>."
)


def _generate(app: Sphinx, config: Any) -> None:
    """Run whatever the cache lacks, before Sphinx reads anything."""
    try:
        _run_and_configure(app, config)
    except ValueError as error:
        sys.exit(str(error))  # Jupyter Book would bury any other kind in a traceback


def _run_and_configure(app: Sphinx, config: Any) -> None:
    config.html_theme_options |= addresses.read().theme_options()
    jobs = [partial(_check_and_run, name) for name in CHAPTERS]
    *_, pages = execution.side_by_side([*jobs, plain_pages.folder])
    if "draft" in app.tags:
        config.html_theme_options["announcement"] = _DRAFT_NOTICE
        config.made_with = cache.digest(
            cache.environment().key, cache.files("tools/**/*")
        )
    else:
        shutil.rmtree(GENERATED, ignore_errors=True)
        config.offer_pdf = build.pdf_is_current(cache.book())
    shutil.copytree(pages, GENERATED, dirs_exist_ok=True)
    if not (GENERATED / WHEEL).exists():
        wheels.build(GENERATED, VERSION)
    notices.write(GENERATED / "notices.txt")
    config.hide_solutions = False  # or sphinx-exercise would act on it too, and for all
    numbers = json.loads((pages / "numbers.json").read_bytes())
    config.myst_substitutions = numbers | cards.substitutions()
    for tag in lectures.tags():
        app.tags.add(tag)
    config.nb_custom_formats = {
        str(Path("lectures", f"{name}.md")): [
            f"{__name__}.read",
            {"name": name, "withhold": name in withholding.withheld(app)},
        ]
        for name in CHAPTERS
    }
    # A notebook is never a page, though it lie beside the .md that was made from it.
    config.exclude_patterns = [*config.exclude_patterns, "**.ipynb"]


def _check_and_run(name: str) -> None:
    """sphinx-exercise would notice an unpaired solution too, but give no file."""
    solutions.find(name, execution.executed(name))


def read(_: str, name: str, withhold: bool) -> Any:
    """What myst-nb renders for a lecture."""
    notebook = execution.executed(name)
    if withhold:
        solutions.cut(name, notebook)
    parts.mark_cells(notebook)
    # myst-nb and MyST each add one to these, and a message would name the next line.
    notebook.metadata.source_map = [line - 1 for line in notebook.metadata.source_map]
    return notebook


def _clear_leftovers(app: Sphinx) -> None:
    """Sphinx keeps an earlier build's files, which may be stale or hold a solution."""
    for folder in "_images", "_downloads", "lectures":
        shutil.rmtree(Path(app.outdir, folder), ignore_errors=True)
    for file in "searchindex.js", PDF.name:
        Path(app.outdir, file).unlink(missing_ok=True)


def _everything(app: Sphinx, env: Any, *_: set[str]) -> list[str]:
    """Reread every page: Sphinx sees neither `lib` nor the warnings of its last run."""
    return sorted(env.found_docs)


class _LabLink(ReferenceRole):
    """{lab}`text <model=kaldor&alpha=1.5>`"""

    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        page = relative_uri(self.env.docname, "lectures/laboratory.html")
        address = f"{page}#{self.target}"
        return [nodes.reference("", self.title, refuri=address, internal=True)], []


def _unlink_solution_titles(app: Sphinx, doctree: nodes.document, _: str) -> None:
    """A click on a solution's title should unfold it, not jump back to the exercise."""
    for solution in doctree.findall(solution_node):
        for link in list(solution[0].findall(nodes.reference)):
            link.parent.replace(link, nodes.Text(link.astext()))


def _mend_list_roles(app: Sphinx, _: str, __: str, context: Any, ___: Any) -> None:
    """Docutils gives the bibliography's items a role that ARIA has withdrawn."""
    body = context.get("body", "")
    context["body"] = body.replace('role="doc-biblioentry"', 'role="listitem"')


def _finish(app: Sphinx, error: Exception | None) -> None:
    if error or app.builder.name != "html":
        return
    site = Path(app.outdir)
    if "draft" in app.tags:
        downloads.copy_committed(site)
        return
    downloads.export(app)
    if "for_notebooks" in app.tags:
        return
    downloads.publish(site, app.config.offer_pdf)
    for page in PAGES:
        page_weight.defer_images(site / f"lectures/{page}.html")


def _round(between: str = ", ") -> Any:
    return field(default_factory=lambda: BracketStyle("(", ")", between))


@dataclass
class _RoundBrackets(AuthorYearReferenceStyle):
    """Hicks (1950) and (Hicks, 1950; Kaldor, 1940), as economists cite."""

    bracket_textual: BracketStyle = _round()
    bracket_parenthetical: BracketStyle = _round("; ")
    bracket_author: BracketStyle = _round()
    bracket_year: BracketStyle = _round()


def setup(app: Sphinx) -> dict[str, bool]:
    register_plugin(
        "sphinxcontrib.bibtex.style.referencing", "author_year_round", _RoundBrackets
    )
    # Sphinx unpickles a whole page for each {numref}, and at the usual threshold the
    # garbage collector then takes a third of the build.
    gc.set_threshold(200_000)
    # _generate sets both. A change in the second makes a draft reread every page.
    app.add_config_value("offer_pdf", False, "")
    app.add_config_value("made_with", "", "env")
    app.add_role("lab", _LabLink())
    app.add_directive("solution", withholding.Solution, override=True)
    app.add_transform(withholding.RemoveTheRest)
    prices.teach_myst()
    # After myst-nb's own handler, which would take each lecture's name for a suffix.
    app.connect("config-inited", _generate, priority=600)
    app.connect("env-before-read-docs", glossary.yield_to_others)
    # These before Sphinx collects a page's title, its downloads and its pictures.
    app.connect("doctree-read", naming.retitle_front_page, priority=400)
    app.connect("doctree-read", left_out.unlink, priority=400)
    app.connect("doctree-read", downloads.add_links, priority=400)
    app.connect("doctree-read", downloads.link_to_exports, priority=400)
    app.connect("doctree-read", pictures.mark_drawings, priority=400)
    app.connect("doctree-read", pictures.copy_those_in_html)
    app.connect("doctree-read", lectures.number, priority=900)
    app.connect("write-started", lectures.keep_out_of_the_menu)
    app.connect("doctree-resolved", _unlink_solution_titles, priority=900)
    app.connect("html-page-context", _mend_list_roles)
    app.connect("html-page-context", search.add_numbers)
    app.connect("html-page-context", naming.fill_templates, priority=900)
    app.connect("build-finished", _finish)
    if "draft" not in app.tags:
        app.connect("builder-inited", _clear_leftovers)
        app.connect("env-get-outdated", _everything)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
