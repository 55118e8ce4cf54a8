import re

from pypdf import PdfReader

from tools import CHAPTERS, LECTURES, pdf


def test_the_pdf_holds_the_whole_book(site, has_chromium, tmp_path):
    pdf.print_book(tmp_path / "book.pdf")
    pages = [page.extract_text() for page in PdfReader(tmp_path / "book.pdf").pages]
    text = " ".join(" ".join(pages).split())
    source = "".join(
        (LECTURES / f"{n}.md").read_text(encoding="utf-8") for n in CHAPTERS
    )
    assert text.count("Solution to") == source.count("{solution-start}")
    assert "outgrows it" in text  # the last words of a folded solution
    assert "\\frac" not in text and "Show the code" not in text
    start = int(re.search(r"Kaldor: A Limit Cycle\s*(\d+)", pages[1])[1])
    assert "Good times and bad times" in pages[start - 1]
