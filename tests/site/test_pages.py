"""The built pages, read as files."""

import re
from importlib.metadata import distributions
from pathlib import Path
from zipfile import ZipFile

import nbformat
import pytest
from built import article, dead_links, letters, notebook, path, read

from tools import CHAPTERS, PAGES, SITE, addresses

pytestmark = pytest.mark.usefixtures("site")


@pytest.mark.parametrize("name", PAGES)
def test_no_link_is_dead(name):
    assert dead_links(name) == []


@pytest.mark.parametrize("name", PAGES)
def test_every_figure_has_alt_text_a_number_and_a_mention(name):
    for image in article(name).select("img"):
        assert " " in image["alt"]
        assert name == "intro" or image.find_parent("figure").select(".caption-number")
    for figure in article(name).select("figure"):
        assert figure.find_previous("a", href=f"#{figure['id']}"), figure["id"]


@pytest.mark.parametrize("name", CHAPTERS)
def test_the_page_offers_its_notebook_and_numbers_things_alike(name):
    cells = nbformat.read(notebook(name), as_version=4).cells
    text = "\n".join(c.source for c in cells if c.cell_type == "markdown")
    assert article(name).select(".section-number")
    for selector, pattern in {
        "figcaption .caption-number": r"\*\*Fig\. (\d+\.\d+)",
        ".eqno": r"\\tag\{(.+)\}",
        ".exercise .caption-number": r"(?m)^### Exercise (\d+\.\d+)",
        "h2 .section-number": r"(?m)^## (\d+\.\d+)",
    }.items():
        on_page = [
            re.search(r"\d+\.\d+", e.text)[0] for e in article(name).select(selector)
        ]
        assert on_page == re.findall(pattern, text)


@pytest.mark.parametrize("name", CHAPTERS)
def test_the_figures_download_has_each_picture_and_caption_of_the_page(name):
    link = article(name).select_one(".downloads a[href$='.zip']")
    archive = ZipFile(path(name).parent / link["href"])
    captions = letters(archive.read("captions.txt").decode())
    files = sorted(set(archive.namelist()) - {"captions.txt"})
    for file, figure in zip(files, article(name)("figure"), strict=True):
        chapter, count = re.findall(r"\d+", figure.find(class_="caption-number").text)
        assert file == f"fig-{chapter}-{count:0>2}-{figure['id'][4:]}.png"
        picture = path(name).parent / figure.select_one("img:not(.frame)")["src"]
        assert archive.read(file) == picture.read_bytes()
        words = figure.find(class_="caption-text").find(string=True, recursive=False)
        assert letters(f"{file} Fig.") in captions and letters(words) in captions


@pytest.mark.skipif(addresses.read() != addresses.Addresses(), reason="it is published")
@pytest.mark.parametrize("name", PAGES)
def test_with_no_address_set_none_is_invented(name):
    ours = ":is(head, .bd-header-article, .downloads) [href^=http]"
    assert not read(path(name)).select(ours)
    if name in CHAPTERS:
        cells = nbformat.read(notebook(name), as_version=4).cells
        text = "\n".join(cell.source for cell in cells)
        assert not re.search(r"http\S*(\.whl|/lectures/)", text)


def test_github_pages_is_told_to_keep_folders_that_start_with_an_underscore():
    assert (SITE / ".nojekyll").is_file()


def test_the_notices_cover_each_package_whose_files_are_on_the_site():
    def digests(files):
        kinds = ".js", ".css", ".woff", ".woff2"
        return {hash(f.read_bytes()) for f in files if f.suffix in kinds}

    link = article("bibliography").select_one("a[href$='notices.txt']")
    notices = (path("bibliography").parent / link["href"]).read_text("utf-8-sig")
    headings = set(re.findall(r"=\n(\S+)\n=", notices))
    shipped = digests((SITE / "_static").rglob("*.*"))
    owners = {
        package.name.lower().replace("_", "-")
        for package in distributions()
        if re.search("sphinx|myst|jupyter.book", package.name, re.I)
        and shipped & digests(Path(file.locate()) for file in package.files)
    }
    assert owners - headings == {"sphinx-mathjax-offline", "sphinx-revealjs"}
    assert "mathjax" in headings and "Version 2.0, January 2004" in notices
    beside = re.findall(r"_static/\S+/LICENSE", notices)
    assert len(beside) == 2 and all((SITE / file).is_file() for file in beside)
