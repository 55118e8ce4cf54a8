"""A lecturer names a course, leaves one toy lecture out, and withholds another's."""

import shutil
import sys

import nbformat
import pytest
import yaml
from pypdf import PdfReader
from test_publishing import (
    DECK,
    JUPYTER_BOOK,
    LECTURE,
    SECRETS,
    configure,
    copy_the_tools,
    holding,
    page,
)
from test_wheel import run

from tools import CHAPTERS, ROOT, course

TITLE, AUTHOR = "Économie <b> &amp; *cycles*: 2", "Zoë O'Neil & <Ana>"
LINKS = "{doc}`one <later>`, {ref}`two <later-part>`, {ref}`three <open-part>`"
FRONT = f"""\
# Front

{LINKS}, [four](slides/later.md), {{download}}`five <notebooks/later.ipynb>`,
{{download}}`six </lectures/../lectures/notebooks/later.ipynb>`,
{{ref}}`seven <later-sum>`,
{{doc}}`later`, {{download}}`eight <../lectures/notebooks/toy.ipynb>`.

:::{{card}} A card
:link: later
:link-type: doc
:link-alt: Hidden words
:::
"""
HEADER = "---\nkernelspec: {name: python3, display_name: Python 3}\n---\n"
OPEN = f"""{HEADER}# Open

(open-part)=
## Part

{LINKS}.

:::{{container}} downloads
{{download}}`Notebook <notebooks/open.ipynb>`
:::

:::{{exercise}} Name
:label: open-name

Name one.
:::

:::{{solution-start}} open-name
:class: dropdown
:::
A marmot.
:::{{solution-end}}
:::
"""
LATER = f"""{HEADER}# Next week

(later-part)=
## Pangolins

:::{{exercise}} Sum
:label: later-sum

A pangolin.
:::
"""


@pytest.fixture(scope="module")
def root(site, tmp_path_factory):
    root = tmp_path_factory.mktemp("course")
    copy_the_tools(root)
    for file, text in {
        "_toc.yml": "format: jb-book\nroot: lectures/intro\nparts: [{numbered: 2, "
        "chapters: [{file: lectures/open}, {file: lectures/toy}]}]",
        "lectures/intro.md": FRONT,
        "lectures/open.md": OPEN,
        "lectures/open-Copy1.md": OPEN,
        "lectures/Untitled.md": HEADER,
        "lectures/toy.md": LECTURE,
        "lectures/later.md": LATER,
        "lectures/slides/toy.md": f"{DECK}\n{{doc}}`nine <../later>`",
        "lectures/slides/later.md": "# A pangolin",
        "lectures/notebooks/open.ipynb": "A pangolin.",
        "lectures/notebooks/toy.ipynb": "An aardvark.",
        "lectures/notebooks/toy-Copy1.ipynb": "An aardvark.",
        "lectures/notebooks/later.ipynb": "A pangolin.",
        "_build/html/lectures/later.html": "A pangolin, from an earlier build.",
    }.items():
        (root / file).parent.mkdir(parents=True, exist_ok=True)
        (root / file).write_text(text, "utf-8")
    configure(root, hide_solutions=["toy", "later"])
    config = yaml.safe_load((root / "_config.yml").read_bytes())
    config |= {"title": TITLE, "author": AUTHOR}
    (root / "_config.yml").write_text(yaml.dump(config, allow_unicode=True), "utf-8")
    run(*JUPYTER_BOOK, cwd=root)
    return root


@pytest.fixture
def built(root):
    return root / "_build/html"


def test_nothing_of_a_lecture_left_out_is_on_the_site(built):
    assert not holding(built, "angolin") and not list(built.rglob("later*"))


def test_links_to_a_lecture_left_out_are_plain_words(built):
    front = page(built, "intro").article
    front.find(class_="toctree-wrapper").decompose()
    assert " ".join(front.find("p").text.split()) == (
        "one, two, three, four, five, six, seven, Next week, eight."
    )
    assert [a.text for a in front.select("a:not(.headerlink)")] == ["three", "eight"]
    assert "Hidden words" not in front.text and not front.select(".sd-card-hover")
    deck = page(built, "slides/toy")
    assert deck.find("p", string="nine") and not deck.find("a", string="nine")
    notebook = nbformat.read(next(built.rglob("open.ipynb")), as_version=4)
    assert "one, two, [three](" in notebook.cells[2].source


def test_a_list_withholds_only_the_solutions_that_it_names(built):
    assert not holding(built, *SECRETS)
    assert holding(built, "marmot") >= {"open.html", "open.ipynb", "searchindex.js"}
    assert "Solution to" in page(built, "open").select_one(".solution").text


def test_no_page_leads_to_the_repository_while_any_solution_is_withheld(built):
    assert not page(built, "open").select("a[href*='lecturer/cycles']")


def test_the_title_and_author_reach_the_site_and_the_slides_as_typed(built):
    front, lecture = page(built, "intro"), page(built, "toy")
    assert front.article.h1.text == f"{TITLE}#"
    for selector in ".logo__title", ".bd-sidenav__home-link":
        assert lecture.select_one(selector).text.strip() == TITLE
    assert lecture.select_one(".component-author").text.strip() == f"By {AUTHOR}"
    assert lecture.title.text.endswith(TITLE)
    assert page(built, "../search").title.text.endswith(TITLE)
    title_slide = page(built, "slides/toy").section.text
    assert TITLE in title_slide and AUTHOR in title_slide


def test_the_pdf_is_the_courses_own(root, has_chromium):
    printing = "from tools import pdf; pdf.print_book('course.pdf')"
    run(sys.executable, "-c", printing, cwd=root)
    reader = PdfReader(root / "course.pdf")
    cover, *rest = (" ".join(p.extract_text().split()) for p in reader.pages)
    assert TITLE in cover and AUTHOR in cover and reader.metadata.title == TITLE
    text = " ".join(rest)
    assert "marmot" in text and not any(word in text for word in (*SECRETS, "angolin"))


def test_a_download_that_may_hold_solutions_fails_the_build(root, tmp_path):
    copy = shutil.copytree(root, tmp_path / "a", ignore=shutil.ignore_patterns("html"))
    files = "later.md", "notebooks/toy-Copy1.ipynb", "toy.md"
    links = [f"{{download}}`{file}`" for file in files]
    (copy / "lectures/intro.md").write_text("\n\n".join(["# Front", *links]))
    said = run(*JUPYTER_BOOK, cwd=copy, check=False)
    assert f"links to lectures/{', lectures/'.join(files)}, which" in said
    assert not holding(copy / "_build/html", *SECRETS, "angolin")


def test_a_link_that_is_really_dead_still_fails_the_build(root, tmp_path):
    copy = shutil.copytree(root, tmp_path / "a", ignore=shutil.ignore_patterns("html"))
    dead = "{doc}`latter` {ref}`x <later-none>` {download}`notebooks/latter.ipynb`"
    (copy / "lectures/intro.md").write_text(f"# Front\n\n{dead}")
    assert "with problems, 3 warnings" in run(*JUPYTER_BOOK, cwd=copy, check=False)


def choose(monkeypatch, value):
    config = {"sphinx": {"config": {"hide_solutions": value}}}
    monkeypatch.setattr(course, "settings", lambda: config)


@pytest.mark.parametrize(
    "value, names",
    [(True, CHAPTERS), (False, []), (None, []), ([], []), (["kaldor"], ["kaldor"])],
)
def test_hide_solutions_is_true_false_or_a_list(monkeypatch, value, names):
    choose(monkeypatch, value)
    assert course.withheld() == names


@pytest.mark.parametrize("value", [["kaldor", "cattle"], "kaldor, hicks", [None], {}])
def test_a_slip_in_hide_solutions_is_refused_with_the_names(monkeypatch, value):
    choose(monkeypatch, value)
    with pytest.raises(ValueError, match=", ".join(CHAPTERS)):
        course.withheld()


def test_publishing_waits_for_the_build_and_nbval_but_not_for_the_tests():
    jobs = yaml.safe_load((ROOT / ".github/workflows/book.yml").read_bytes())["jobs"]

    def commands(job):
        return " ".join(step.get("run", "") for step in jobs[job]["steps"])

    needed = jobs["publish"]["needs"]
    assert {"nbval", "pdf"} <= set(commands(needed).split())
    assert ".ci/run" not in commands(needed) and "needs" not in jobs[needed]
    assert ".ci/run" in commands("test")
