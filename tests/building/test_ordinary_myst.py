"""Whatever builds as a page is a notebook too: ordinary.md, and the manual's own."""

import base64
import re
import shlex
import shutil
import sys

import nbformat
import pytest
from bs4 import BeautifulSoup
from commands import run
from jupytext import TextFileContentsManager
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin
from toy_book import ADDRESS, page
from toy_course import COBWEB, CONVERT, PRICES

from tools import CHAPTERS, LECTURES, SITE, contents, notebooks
from tools.running import execution


def notebook(site, name):
    return nbformat.read(site / notebooks.place(name), as_version=4)


def prose(site, name):
    cells = notebook(site, name).cells
    return "\n\n".join(cell.source for cell in cells if cell.cell_type == "markdown")


def rendered(site, name):
    """The notebook's text, as a reader of Markdown that knows no MyST shows it."""
    reader = MarkdownIt().enable("table").use(dollarmath_plugin)
    return BeautifulSoup(reader.render(prose(site, name)), "html.parser")


def lost_words(site, name):
    """The first words of the page's text that its notebook lacks, in their order."""
    text = (site / f"lectures/{name}.html").read_text("utf-8")
    article = BeautifulSoup(text, "html.parser").article
    for part in article.select(".cell, .downloads, .linenos, .backrefs, .math"):
        part.decompose()
    for title in article.select(".solution > .admonition-title"):
        title.decompose()  # which repeats its exercise's
    found = iter(re.findall(r"\w+", rendered(site, name).get_text(" ")))
    return [w for w in re.findall(r"\w+", article.get_text(" ")) if w not in found][:5]


@pytest.mark.parametrize("name", ["ordinary", "cobweb", "open", "toy"])
def test_no_word_is_lost_and_no_myst_is_left(course_site, name):
    nbformat.validate(notebook(course_site, name))
    assert lost_words(course_site, name) == []
    shown = rendered(course_site, name)
    for code in shown.select("code, .math"):
        code.decompose()
    assert not re.search(r"[{}`]|:::|\)=|\[\^|note to self|Never shown", shown.text)


@pytest.mark.parametrize("name", CHAPTERS)
def test_no_word_of_our_own_lectures_is_lost(site, name):
    assert lost_words(SITE, name) == []


def test_numbers_citations_and_links_are_the_pages(course_site):
    text = " ".join(prose(course_site, "ordinary").split())
    assert "(Hicks, 1950; Kaldor, 1940), as do Kiyotaki and Moore (1997)" in text
    assert "(Hicks, 1950; Kaldor, 1940)" in page(course_site, "ordinary").text
    site = f"{ADDRESS}/lectures"
    assert (
        f"[the kit]({site}/toolkit.html), [Toy]({site}/toy.html), "
        f"[Fig. 3.1]({site}/cobweb.html#fig-cobweb), Section 4.1, (4.1) and "
        f"[Try]({site}/laboratory.html#model=kaldor&alpha=2)"
    ) in text
    assert r"c &= d\end{split} \tag{4.1} $$" in text
    references = rendered(course_site, "ordinary")("ul")[-1]("li")
    assert [re.findall(r"19\d\d", each.text)[-1] for each in references] == [
        *("1950", "1940", "1997")
    ]


def test_with_no_address_a_link_names_its_page(site):
    assert "difference equations (see *Toolkit* in the book)" in prose(SITE, "hicks")


def test_prices_stay_prices_and_formulas_formulas(course_site):
    article, shown = (
        page(course_site, "ordinary").article,
        rendered(course_site, "ordinary"),
    )
    assert all(
        PRICES in each.text
        for each in (article, shown, page(course_site, "slides/toy"))
    )
    for each in article, shown:
        sentence = next(p for p in each("p") if p.text.startswith("It is $30, where"))
        formulas = [
            re.sub(r"\\[()]", "", f.text).strip() for f in sentence("span", "math")
        ]
        assert formulas == ["x", r"\pi", "2x", "y", r"\times"]
        assert "Pay $5 for 10% off, or $6, so that" in each.text
    # JupyterLab's MathJax would pair two signs in one piece of text, escaped or not.
    assert not [text for text in shown.p.strings if text.count("$") > 1]
    assert "$$\n  a +\n  b\n  $$" in prose(course_site, "ordinary")


def test_text_that_looks_like_markup_stays_text(course_site):
    shown = rendered(course_site, "ordinary")
    assert "Stars *stay*, as do under_scores, <angles>, H2O" in shown.text
    assert not shown.ol and shown.pre.text == "```\n## no heading\n```\n"
    assert [cell.text for cell in shown.table("td")] == ["a|b", "$7"]
    assert shown.find("td", rowspan="2").text.strip() == "Both"


def test_a_question_shows_and_its_answer_is_folded(course_site):
    answer = rendered(course_site, "ordinary").details
    assert (answer.summary.text, answer.em.text) == ("For $5 or $6, and $n$", "even")
    assert "open" not in answer.attrs
    assert [p.text for p in answer.parent("p")[:2]] == ["Check yourself", "Is it odd?"]


def test_a_solution_is_folded_for_jupyterlab_and_colab_and_no_more_than_it(course_site):
    exported = notebook(course_site, "ordinary")
    cells = exported.cells
    (i,) = (
        i for i, c in enumerate(cells) if "jp-MarkdownHeadingCollapsed" in c.metadata
    )
    assert [cell.source.split("\n")[0] for cell in cells[i - 2 : i + 3]] == [
        *("### Exercise 4.1: On $x$", "1 / 0", "#### Solution to Exercise 4.1"),
        *("You cannot.", "#### End of the solution"),
    ]
    assert exported.metadata.colab.collapsed_sections == [cells[i].metadata.id]


def test_the_notebook_has_all_the_code_that_it_needs_to_run(course_site):
    _, removed, _, failing = (
        cell
        for cell in notebook(course_site, "ordinary").cells
        if cell.cell_type == "code"
    )
    assert removed.source == "from IPython.display import Image"
    assert notebook(course_site, "ordinary").metadata.kernelspec.name == "python3"
    assert failing.metadata.tags == ["raises-exception"]


def test_a_photograph_travels_inside_the_notebook_unchanged(course_root, course_site):
    photo = base64.b64encode((course_root / "lectures/photo.png").read_bytes()).decode()
    figure, raw = rendered(course_site, "ordinary")("img")
    assert figure["src"] == raw["src"] == f"data:image/png;base64,{photo}"
    assert "30px" in figure["style"] and raw["width"] == "20"
    (shown,) = (
        c for c in notebook(course_site, "ordinary").cells if "Image(" in c.source
    )
    assert shown.outputs[0].data["image/png"].strip() == photo


def test_only_drawings_are_inverted_in_the_dark_theme(course_site, chromium):
    tab = chromium.new_page(color_scheme="dark")
    tab.route("**/mathjax/**", lambda route: route.abort())
    inverted = {}
    for name in "ordinary", "cobweb", "intro":
        tab.goto((course_site / f"lectures/{name}.html").as_uri())
        inverted[name] = tab.locator("article img").evaluate_all(
            "images => images.map(i => getComputedStyle(i).filter.includes('invert'))"
        )
    assert inverted == {"ordinary": [False] * 3, "cobweb": [True], "intro": [True] * 2}


@pytest.mark.parametrize("name", ["ordinary", "cobweb", "open"])
def test_a_lecture_has_one_line_of_downloads_whether_or_not_it_wrote_one(
    course_site, name
):
    (link,) = page(course_site, name).select(".downloads a[download][href$='.ipynb']")
    assert (course_site / "lectures" / link["href"]).samefile(
        course_site / notebooks.place(name)
    )


def test_the_manuals_lecture_has_its_figure_value_and_solution(course_site):
    text = prose(course_site, "cobweb")
    for part in "**Fig. 3.1.**", "64% of the gap", "#### Solution to Exercise 3.1":
        assert part in text


def test_the_manuals_command_makes_a_lecture_of_a_notebook(tmp_path, monkeypatch):
    (tmp_path / "lectures").mkdir()
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    cells = [nbformat.v4.new_markdown_cell("# Title"), nbformat.v4.new_code_cell("1")]
    own = nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": kernel})
    nbformat.write(own, tmp_path / "lectures/cobweb.ipynb")
    run(sys.executable, "-m", *shlex.split(CONVERT), cwd=tmp_path)
    assert contents.is_lecture(tmp_path / "lectures/cobweb.md")
    monkeypatch.setattr(execution, "LECTURES", tmp_path / "lectures")
    assert [cell.source for cell in execution.source("cobweb").cells] == [
        "# Title",
        "1",
    ]


@pytest.mark.parametrize("protection", ["its header", "jupytext.toml"])
def test_saving_a_lecture_in_jupyterlab_keeps_its_card(tmp_path, protection):
    text = (LECTURES / "hicks.md").read_text("utf-8")
    if protection == "jupytext.toml":
        text = COBWEB.replace("  notebook_metadata_filter: card\n", "")
        shutil.copy(LECTURES / protection, tmp_path)
    (tmp_path / "a.md").write_text(text, "utf-8")
    lab = TextFileContentsManager(root_dir=str(tmp_path))
    lab.save(lab.get("a.md", type="notebook"), "a.md")
    saved = contents.header(tmp_path / "a.md")
    assert "jupytext_version" in saved and "/_build/generated/" in saved
