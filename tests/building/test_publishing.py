"""A lecturer publishes a small book of their own, with and without its solutions."""

import re
import shutil
import sys
from zipfile import ZipFile

import nbformat
import pytest
from commands import run
from PIL import Image
from playwright.sync_api import sync_playwright
from toy_book import (
    ADDRESS,
    DECK,
    JUPYTER_BOOK,
    LECTURE,
    REPOSITORY,
    SECRETS,
    configure,
    copy_the_tools,
    holding,
    page,
    write,
    write_the_lecture,
)

from tools import (
    CHAPTERS,
    PDF,
    SITE,
    addresses,
    browser,
    notebooks,
)
from tools.notebooks.page import Page


@pytest.fixture(scope="module")
def book(site, tmp_path_factory):
    """An untidy folder, with the site in _build/shown. It has solutions and a PDF."""
    root = tmp_path_factory.mktemp("book")
    copy_the_tools(root)
    failing = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell("1 / 0")])
    write_the_lecture(root)
    files = {
        "_toc.yml": "format: jb-book\nroot: lectures/intro\n"
        "parts: [{numbered: 2, chapters: [{file: lectures/toy}]}]",
        "lectures/intro.md": "# Front\n\n```{bibliography}\n```",
        "lectures/slides/toy.md": DECK,
        "lectures/Untitled.ipynb": nbformat.writes(failing),
        f"_build/{PDF.name}": "Ask an aardvark.",
        "_build/slides/toy.pdf": "A talk.",
        "notes.md": "{doc}`nowhere`",
    }
    write(root, files)
    configure(root, hide_solutions=True)
    run(sys.executable, "-m", "tools.notebooks", cwd=root)
    configure(root, hide_solutions=False)
    script = "build.stamp_pdf(cache.book()); exit(build.main())"
    run(sys.executable, "-c", f"from tools import build, cache; {script}", cwd=root)
    shutil.copytree(root / "_build/html", root / "_build/shown")
    return root


@pytest.fixture(scope="module")
def homework(book):
    """The log of a build over that site by Jupyter Book itself, which wipes nothing."""
    configure(book, hide_solutions=True)
    (book / "lectures/toy.md").write_text(LECTURE.replace("walrus", "narwhal"))
    (book / "_build/html/lectures/gone.html").write_text("An earlier aardvark.")
    return run(*JUPYTER_BOOK, cwd=book)


def links(site):
    return {a["href"] for a in page(site, "toy").select("a[href]")}


def test_a_lecture_links_to_colab_its_source_the_tracker_and_the_pdf(book):
    found = links(book / "_build/shown")
    assert found >= {
        "https://colab.research.google.com/github/lecturer/cycles/blob/spring/"
        "lectures/notebooks/toy.ipynb",
        f"{REPOSITORY}/blob/spring/lectures/toy.md?plain=1",
        f"../{PDF.name}",
        "slides/toy.html",
        "slides/toy.pdf",
    }
    assert (book / "_build/shown/lectures/slides/toy.pdf").read_text() == "A talk."
    assert any(link.startswith(f"{REPOSITORY}/issues") for link in found)


def test_new_prose_runs_nothing_and_stray_files_are_ignored(book, homework):
    assert holding(book / "_build/html", "narwhal") >= {"toy.html", "toy.ipynb"}
    assert not re.search(r"running \w+\.md|drawing the plain", homework)
    assert not holding(book / "_build/html", "Untitled")


def test_one_switch_takes_the_solutions_off_the_site(book, homework):
    shown, hidden = book / "_build/shown", book / "_build/html"
    offered = {"toy.html", "toy.ipynb", "toy.js", "searchindex.js"}
    pictures = {f"aardvark{n}.png" for n in (1, 2, 3)}
    others = {"toy-figures.zip", "intro.html", "search.html", "objects.inv", PDF.name}
    assert holding(shown, *SECRETS) == offered | pictures | others
    for n in range(10):  # each spelling of a solution, and each footnote in one
        assert holding(shown, f"aardvark{n}") >= offered
    assert not holding(hidden, *SECRETS) and not list(hidden.rglob("*.pdf"))
    for folder, images, figures in (shown, 4, 3), (hidden, 1, 1):
        assert len(list(folder.glob("_images/*"))) == images
        archive = ZipFile(folder / "lectures/slides/toy-figures.zip")
        assert len(archive.namelist()) == figures + 1
    assert holding(hidden, "Square") >= offered - {"searchindex.js"}
    assert holding(hidden, "penguin") == holding(hidden, "okapi") == offered
    assert not [link for link in links(hidden) if re.search("github|pdf$", link)]


def test_a_deck_borrows_from_its_lecture_and_stays_out_of_the_book(book):
    site = book / "_build/shown"
    _, first, second = page(site, "slides/toy").select(".slides > section")
    assert first.h2.text == "Quokkas number 494"
    assert first.img["src"] == "../" + page(site, "toy").figure.img["src"]
    assert " ".join(first.select_one(".math").text.split()) == r"(1.1)\[ x = y \]"
    assert second.pre.text == "now 988\n"
    assert second.select_one(".fragment").text.strip() == "A penguin."
    assert holding(site, "uokka", "A talk<") == {"toy.html"}
    assert "A talk" not in page(site, "toy").text


def copy(book, folder):
    skip = shutil.ignore_patterns("html", "shown", ".doctrees")
    return shutil.copytree(book, folder / "book", ignore=skip)


def test_a_deck_that_asks_for_what_it_may_not_have_fails_the_build(book, tmp_path):
    another = copy(book, tmp_path)
    configure(another, hide_solutions=False)
    wrong = {
        "```{borrow} fig-toy-lost\n```": "toy.md has no fig-toy-lost",
        "```{borrow} fig-toy-solved\n```": "toy.md has no fig-toy-solved",
        "```{borrow} fig-toy-plain\n:print: 2\n```": "fig-toy-plain has no frame at 2",
        "{value}`zebra`": "`zebra` is not quoted in toy.md",
        "{value}`side`": "`side` has several values (987, 988)",
    }
    (another / "lectures/slides/toy.md").write_text("\n\n".join([DECK, *wrong]))
    said = run(*JUPYTER_BOOK, cwd=another, check=False)
    assert [problem for problem in wrong.values() if problem not in said] == []
    assert "build finished with problems, 5 warnings" in said


PICTURES = (
    "![A chart](chart.png)",
    "```{image} chart.png\n:width: 3000px\n```",
    "```{figure} chart.png\nIts caption.\n```",
    ":::{click}\n![](chart.png)\n:::",
)
DRAFT = sys.executable, "-m", "tools.draft"


@pytest.fixture(scope="module")
def drafted(book, tmp_path_factory):
    """A copy with a draft, whose deck has gained a slide for each way to a picture."""
    root = copy(book, tmp_path_factory.mktemp("draft"))
    Image.new("RGB", (3000, 2500)).save(root / "lectures/slides/chart.png")
    slides = "".join(f"\n## Mine\n\n{way}\n\nWords.\n" for way in PICTURES)
    (root / "lectures/slides/toy.md").write_text(DECK + slides)
    assert "running toy" not in run(*DRAFT, cwd=root)
    return root


def test_a_draft_redoes_only_what_was_edited_and_is_not_the_site(drafted):
    draft = drafted / "_build/draft"
    untouched = draft / ".doctrees/lectures/intro.doctree"
    read_at = untouched.stat().st_mtime_ns
    (drafted / "lectures/toy.md").write_text(LECTURE.replace("penguin", "puffin"))
    run(*DRAFT, cwd=drafted)
    for name in "toy", "slides/toy":
        assert "A puffin." in page(draft, name).text
    assert untouched.stat().st_mtime_ns == read_at
    assert "This is a draft" in page(draft, "toy").text
    assert (
        draft / "lectures" / page(draft, "toy").select_one("a.download")["href"]
    ).is_file()
    assert not (drafted / "_build/html").exists()


def test_a_lecturers_picture_fills_its_slide(drafted, has_chromium):
    with sync_playwright() as playwright:
        tab = browser.launch(playwright).new_page()  # 1280 by 720, as a slide is
        tab.goto((drafted / "_build/draft/lectures/slides/toy.html").as_uri())
        tab.wait_for_selector(".reveal.ready")
        for number in range(len(PICTURES)):
            tab.evaluate(f"Reveal.slide({number + 3}, 0, 0)")
            parts = tab.locator(".present :is(h2, img, p:not(:has(img)))").all()
            boxes = [part.bounding_box() for part in parts]
            edges = [y for box in boxes for y in (box["y"], box["y"] + box["height"])]
            assert edges == sorted(edges) and edges[-1] < 720  # each under the last
            assert boxes[1]["height"] > 400 and boxes[1]["width"] < 1280


def test_the_committed_notebooks_keep_their_solutions(book):
    assert holding(book / "lectures/notebooks", *SECRETS) == {"toy.ipynb"}


@pytest.mark.parametrize("name", CHAPTERS)
def test_no_lecture_refers_to_a_figure_or_equation_in_a_solution(site, name):
    article = page(SITE, name).article
    inside = {f"#{part['id']}" for part in article.select(".solution [id]")}
    links = article.select("a[href]:not(.solution *)")
    assert inside and not inside & {link["href"] for link in links}


def test_the_notebooks_links_lead_to_the_site(site):
    pages = (Page(name, SITE, ADDRESS, {}) for name in CHAPTERS)
    cells = [cell for each in pages for cell in notebooks.export(each).cells]
    text = "".join(cell.source for cell in cells)
    found = re.findall(rf"\]\({ADDRESS}/lectures/(\w+)\.html#?([^)]*)\)", text)
    assert found
    for name, anchor in found:
        target = page(SITE, name)
        assert not anchor or "=" in anchor or target.find(id=anchor), anchor


def test_an_address_must_be_a_web_address(monkeypatch):
    config = {"html": {"baseurl": "my-site/cycles"}}
    monkeypatch.setattr(addresses, "settings", lambda: config)
    with pytest.raises(ValueError, match="html.baseurl = 'my-site/cycles'.*https://"):
        addresses.read()


def test_colab_is_offered_only_where_it_can_work():
    assert not addresses.Addresses(repository=REPOSITORY).colab("hicks")
    assert not addresses.Addresses("http://site", "http://site/a/b").colab("hicks")
