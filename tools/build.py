"""Build the site strictly, unless it is up to date: `python -m tools.build`."""

import io
import shutil
import sys
from contextlib import redirect_stderr
from pathlib import Path
from typing import Any

from . import CHAPTERS, ROOT, cache, causes, course, pdfs, prepare_kernels

#: Each holds a hash of a product together with all that it was made from.
STAMP = cache.CACHE / "site.txt"
PDF_STAMP = cache.CACHE / "pdf.txt"


def _holds(stamp: Path, digest: str) -> bool:
    return stamp.exists() and stamp.read_text(encoding="utf-8") == digest


def _printed(book: cache.Snapshot) -> str:
    return cache.digest(book.key, [file.exists() and file for file in pdfs().values()])


def pdf_is_current(book: cache.Snapshot) -> bool:
    """Were the book's PDF and its decks' all printed from this very book?"""
    return _holds(PDF_STAMP, _printed(book))


def stamp_pdf(book: cache.Snapshot) -> None:
    book.check()
    PDF_STAMP.write_text(_printed(book), encoding="utf-8")


def _site(book: cache.Snapshot, pdf: str) -> str:
    return cache.digest(book.key, pdf, cache.files("_build/html/**/*"))


def _pdf(book: cache.Snapshot) -> str:
    return _printed(book) if pdf_is_current(book) else ""


def site_is_current(book: cache.Snapshot) -> bool:
    """Was the site built from this very book, and left alone since?"""
    return _holds(STAMP, _site(book, _pdf(book)))


def run_sphinx(site: Path, **options: Any) -> tuple[str, bool]:
    """Build as `jupyter-book build -n` does. Returns its complaints, and if it passed.

    They are held back so that a command can end with them.
    """
    from jupyter_book.sphinx import build_sphinx  # here, since it is slow to load

    prepare_kernels()
    with redirect_stderr(io.StringIO()) as said:
        try:
            failed = build_sphinx(
                ROOT,
                site,
                noconfig=True,
                path_config=ROOT / "_config.yml",
                confoverrides={"nitpicky": True, "latex_individualpages": False},
                **options,
            )
        except SystemExit as cause:
            print(cause, file=said)
            failed = 1
    return causes.tidy(said.getvalue()), not failed


def main() -> int | str:
    """Returns what `sys.exit` takes: a status, or the reason for failing."""
    try:
        withheld = course.withheld()
    except ValueError as error:
        return str(error)
    book = cache.book()
    if not site_is_current(book) and (failed := _build(book)):
        return failed
    print("The book is up to date: open _build/html/index.html")
    shown = ", ".join(name for name in CHAPTERS if name not in withheld)
    print(f"The site shows the solutions of: {shown or 'no lecture'}")
    return 0


def _build(book: cache.Snapshot) -> str:
    """Returns the causes, if it fails."""
    pdf = _pdf(book)
    STAMP.unlink(missing_ok=True)
    for folder in "html", ".doctrees", "jupyter_execute":
        shutil.rmtree(ROOT / "_build" / folder, ignore_errors=True)
    site = ROOT / "_build" / "html"
    said, passed = run_sphinx(site, warningiserror=True, keep_going=True)
    try:
        book.check()
    except cache.InputChanged as error:
        return str(error)
    if not passed:
        return f"\nThe book cannot be built:\n{said}"
    from .notebooks import committed  # here, since an up-to-date site has no use for it

    committed.save_missing(site)
    STAMP.write_text(_site(book, pdf), encoding="utf-8")
    return ""


if __name__ == "__main__":
    sys.exit(main())
