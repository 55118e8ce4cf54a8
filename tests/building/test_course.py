"""What a lecturer gets by naming, ordering and adding to a course: toy_course.py."""

import sys
from pathlib import Path

import nbformat
import pytest
from commands import run
from pypdf import PdfReader
from toy_book import SECRETS, holding, page
from toy_course import AUTHOR, PRICES, TITLE

from tools import CHAPTERS, SITE, course


def test_nothing_of_a_lecture_left_out_is_on_the_site(course_site):
    assert not holding(course_site, "angolin") and not list(course_site.rglob("later*"))


def test_links_to_a_lecture_left_out_are_plain_words(course_site):
    front = page(course_site, "links").article
    front.find(class_="toctree-wrapper").decompose()
    assert " ".join(front.find("p").text.split()) == (
        "one, two, three, four, five, six, seven, Next week, eight."
    )
    assert [a.text for a in front.select("a:not(.headerlink)")] == ["three", "eight"]
    assert "Hidden words" not in front.text and not front.select(".sd-card-hover")
    deck = page(course_site, "slides/toy")
    assert deck.find("p", string="nine") and not deck.find("a", string="nine")
    notebook = nbformat.read(next(course_site.rglob("open.ipynb")), as_version=4)
    assert "one, two, [three](" in notebook.cells[2].source


def test_the_front_page_and_the_list_of_notebooks_follow_the_contents(course_site):
    front = page(course_site, "intro").article
    assert [
        (card.select_one(".sd-card-title").text.strip(), card.a["href"])
        for card in front.select(".sd-card")
    ] == [
        ("1. Open", "open.html"),
        ("2. Toy", "toy.html"),
        ("3. The cobweb", "cobweb.html"),
        ("4. Ordinary MyST", "ordinary.html"),
    ]
    pictures = [card.img and card.img["src"] for card in front.select(".sd-card")]
    assert pictures == [None, None, "../_images/card-cobweb.png", None]
    assert "Open to all." in front.select_one(".sd-card").text
    assert [a["href"] for a in front.select("a[href^=slides]")] == ["slides/toy.html"]
    assert "route" not in front.text and "The whole course" in front.text
    listed = page(course_site, "running").select("article li a.download")
    assert [Path(a["href"]).stem for a in listed] == [
        "open",
        "toy",
        "cobweb",
        "ordinary",
    ]


def test_our_edition_has_four_cards_both_routes_and_no_credit_to_itself(site):
    front = page(SITE, "intro")
    titles = [title.text.strip() for title in front.select(".sd-card-title")]
    assert [title[:2] for title in titles] == ["1.", "2.", "3.", "4."]
    assert [page(SITE, name).article.h1.text[:2] for name in CHAPTERS] == [
        title[:2] for title in titles
    ]
    assert len(front.select(".sd-card img")) == 4
    assert "short route" in front.text and "Adapted from" not in front.text


def test_only_lectures_are_numbered_and_as_in_their_notebooks(course_site):
    titles = [
        page(course_site, n).article.h1.text
        for n in ("syllabus", "links", "open", "toy")
    ]
    assert titles == ["Syllabus#", "Links#", "1. Open#", "2. Toy#"]
    exercise = "Exercise 1.2"
    assert exercise in page(course_site, "open").find(id="our-thrift").text
    assert f"{exercise}: A thriftier" in next(
        course_site.rglob("open.ipynb")
    ).read_text("utf-8")
    menu = page(course_site, "toy").select(".bd-docs-nav a.reference")
    assert [a["href"] for a in menu[1:3]] == [
        "syllabus.html",
        "https://example.org/forum",
    ]
    assert [a["href"] for a in menu].count("open.html") == 1


def test_a_data_file_is_offered_beside_the_notebook_that_reads_it(
    course_root, course_site
):
    lecture = page(course_site, "open")
    assert "7654321" in lecture.select_one(".cell_output").text
    link = lecture.select_one(".downloads a[href$='.csv']")["href"]
    for copy in (
        course_site / "lectures" / link,
        course_root / "lectures/notebooks/prices.csv",
    ):
        assert copy.read_text() == "price\n7654321\n"
    assert holding(course_site / "_downloads", "Download `prices.csv`") == {
        "open.ipynb",
        "open.js",
    }
    assert holding(course_site / "_downloads", "[Our data]") == {
        "open.ipynb",
        "open.js",
    }


def test_a_plain_page_may_be_in_a_subfolder_or_be_rst(course_site):
    assert page(course_site, "history").article.find("a", href="admin/grading.html")
    grading = page(course_site, "admin/grading").article
    files = [a["href"] for a in grading.select("a.download")] + [grading.img["src"]]
    assert len(files) == 5
    assert all((course_site / "lectures/admin" / file).is_file() for file in files)


def test_a_lecturers_own_definition_of_a_term_replaces_ours(course_site):
    assert page(course_site, "history").find(
        "a", href="admin/grading.html#term-Multiplier"
    )


def test_a_list_withholds_only_the_solutions_that_it_names(course_site):
    assert not holding(course_site, *SECRETS)
    assert holding(course_site, "marmot") >= {
        "open.html",
        "open.ipynb",
        "searchindex.js",
    }
    assert "Solution to" in page(course_site, "open").select_one(".solution").text


def test_no_page_leads_to_the_repository_while_any_solution_is_withheld(course_site):
    assert not page(course_site, "open").select("a[href*='lecturer/cycles']")


def test_the_title_and_author_reach_the_site_and_the_slides_as_typed(course_site):
    front, lecture = page(course_site, "intro"), page(course_site, "toy")
    assert front.article.h1.text == f"{TITLE}#"
    for selector in ".logo__title", ".bd-sidenav__home-link":
        assert lecture.select_one(selector).text.strip() == TITLE
    assert lecture.select_one(".component-author").text.strip() == f"By {AUTHOR}"
    assert "Adapted from Economic Cycles" in lecture.select_one(".extra_footer").text
    assert lecture.title.text.endswith(TITLE)
    assert page(course_site, "../search").title.text.endswith(TITLE)
    title_slide = page(course_site, "slides/toy").section.text
    assert TITLE in title_slide and AUTHOR in title_slide


def test_the_pdf_is_the_courses_own(course_root, has_chromium):
    printing = "from tools import pdf; pdf.print_book('course.pdf')"
    run(sys.executable, "-c", printing, cwd=course_root)
    reader = PdfReader(course_root / "course.pdf")
    cover, *rest = (" ".join(p.extract_text().split()) for p in reader.pages)
    assert TITLE in cover and AUTHOR in cover and reader.metadata.title == TITLE
    assert "Adapted from Economic Cycles" in cover
    text = " ".join(rest)
    assert text.index("We meet on Mondays") < text.index("marmot")
    assert "\\(" not in text  # though the first lecture has no formula
    assert PRICES in text and "penguin" in text and "Older than Grading" in text
    (grading,) = (p for p in reader.pages if "See the kit." in p.extract_text())
    assert [picture.image.size for picture in grading.images] == [(60, 40)]
    assert grading.annotations[0].get_object()["/Dest"] == "/toolkit--"
    assert "marmot" in text and not any(word in text for word in (*SECRETS, "angolin"))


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
