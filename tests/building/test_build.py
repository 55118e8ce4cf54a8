"""`make book` skips Sphinx only when the site could not come out differently."""

import os

import pytest

from tools import PDF, build, cache, pdf

SOURCES = [
    "_config.yml",
    "_toc.yml",
    "pyproject.toml",
    "README.md",
    "docs/laboratory.png",
    "lectures/hicks.md",
    "lectures/handout.ipynb",
    "lectures/slides/hicks.md",
    "lectures/slides/chart.png",
    "lectures/_static/book.css",
    "lib/data/herd.csv",
    "tools/pdf.css",
]
PRINTED = {PDF.name: "book.pdf", "lectures/slides/hicks.pdf": "deck.pdf"}


@pytest.fixture
def make(tmp_path, monkeypatch):
    """Builds a toy project with a stand-in for Sphinx, and says whether that ran."""
    for name in *SOURCES, *PRINTED.values():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text("as it was")
    for module in build, cache, pdf:
        monkeypatch.setattr(module, "ROOT", tmp_path)
    printed = {place: tmp_path / file for place, file in PRINTED.items()}
    for module in build, pdf:
        monkeypatch.setattr(module, "pdfs", printed.copy)
    monkeypatch.setattr(build, "STAMP", tmp_path / "site.txt")
    monkeypatch.setattr(build, "PDF_STAMP", tmp_path / "pdf.txt")
    monkeypatch.setattr(cache, "distributions", list)  # listing them is slow
    build.stamp_pdf(cache.book())

    def run(status=0, meanwhile=None):
        calls = []

        def sphinx(site, **_):
            calls.append(site)
            (tmp_path / "_build/html").mkdir(parents=True)
            (tmp_path / "_build/html/index.html").write_text("site")
            if meanwhile:
                meanwhile()
            return "a cause" * status, not status

        monkeypatch.setattr(build, "run_sphinx", sphinx)
        assert bool(build.main()) == bool(status or meanwhile)
        return bool(calls)

    return run


@pytest.mark.parametrize(
    "name", [*SOURCES, "_build/html/index.html", *PRINTED.values()]
)
def test_any_change_rebuilds_once(make, tmp_path, name):
    assert make() and not make()
    (tmp_path / name).write_text("changed")
    assert make() and not make()


def test_the_last_line_says_whose_solutions_are_shown_even_if_up_to_date(make, capsys):
    for _ in range(2):
        make()
        assert (
            "shows the solutions of: hicks" in capsys.readouterr().out.splitlines()[-1]
        )


def test_a_failed_build_fails_again(make):
    assert make(status=1) and make(status=1)


@pytest.mark.parametrize("name", SOURCES)
def test_a_build_is_not_trusted_if_an_edit_was_made_and_undone(make, tmp_path, name):
    def edit_and_undo():
        (tmp_path / name).write_text("changed")
        (tmp_path / name).write_text("as it was")

    os.utime(tmp_path / name, (1, 1))  # written long ago
    assert make(meanwhile=edit_and_undo)
    assert make() and not make()


@pytest.mark.parametrize(
    "source, printed",
    [("lectures/hicks.md", "book.pdf"), ("lectures/slides/hicks.md", "deck.pdf")],
)
def test_a_pdf_is_offered_only_for_the_text_that_it_was_printed_from(
    make, tmp_path, source, printed
):
    lecture = tmp_path / source
    lecture.write_text("an older draft")
    os.utime(lecture, (1, 1))
    assert not build.pdf_is_current(cache.book())
    lecture.write_text("as it was")
    assert build.pdf_is_current(cache.book())
    (tmp_path / printed).write_text("another printing")
    assert not build.pdf_is_current(cache.book())


def test_a_pdf_is_printed_only_from_a_current_site(make, tmp_path, monkeypatch):
    monkeypatch.setattr(pdf.browser, "find_chromium", lambda: "chromium")
    monkeypatch.setattr(pdf, "print_book", lambda path: path.write_text("printed"))
    monkeypatch.setattr(pdf, "print_deck", lambda _, path: path.write_text("printed"))
    make()
    (tmp_path / "_config.yml").write_text("hide_solutions: true")
    with pytest.raises(SystemExit, match="not up to date"):
        pdf.main()
    make()
    pdf.main()
    assert build.pdf_is_current(cache.book())
    assert {(tmp_path / file).read_text() for file in PRINTED.values()} == {"printed"}
