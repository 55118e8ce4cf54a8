"""Take a lecture's built page out of the site, so that its text can stand alone."""

import base64
import mimetypes
import posixpath
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

from bs4 import BeautifulSoup, SoupStrainer

from .. import LECTURES

#: What only works a page, or is not shown on it.
_FURNITURE = (
    ".headerlink, .linenos, .backrefs, .citation > .label, .only-dark, "
    ".sd-summary-state-marker"
)
_OUR_DOWNLOADS = (
    ".teaching, [href$='.ipynb'], [href='running.html'], [href$='.pdf']:not(.download)"
)


def _html(text: str, **options: Any) -> Any:
    return BeautifulSoup(text, "html.parser", **options)


def _article(file: Path) -> Any:
    page = _html(file.read_text(encoding="utf-8"), parse_only=SoupStrainer("article"))
    for element in page.select(_FURNITURE):
        element.decompose()
    return page.article


def data_files(name: str, site: Path) -> list[str]:
    """The files beside a lecture that its line of downloads offers."""
    return _offered(_article(site / f"lectures/{name}.html"))


def _offered(article: Any) -> list[str]:
    links = article.select(".downloads a.download")
    files = [LECTURES / Path(unquote(link["href"])).name for link in links]
    return [f.name for f in files if f.is_file() and f.suffix not in (".md", ".ipynb")]


class Page:
    """A lecture's `article`, with its pictures inside it and no link left relative.

    `site` is the built folder, `address` is where it is published if that is known, and
    `titles` has the title of each of its pages, such as `lectures/toolkit`.
    """

    def __init__(
        self, name: str, site: Path, address: str, titles: dict[str, str]
    ) -> None:
        self.name, self.address = name, address
        self._site, self._titles = site, titles
        self._file = f"lectures/{name}.html"
        self.article = _article(site / self._file)
        self._replace_downloads()
        self._list_references()
        for player in self.article.select(":is(iframe, audio, video, source)[src]"):
            player.name = "a"  # JupyterLab would show nothing
            player["href"] = player["src"]
            player.string = player.get("title") or player["src"]
        for link in self.article.select("a[href]"):
            if not urlsplit(link["href"]).scheme:
                self._relink(link)
        for image in self.article.select("img[src]"):
            self._embed(image)

    def _place(self, address: str) -> tuple[str, str]:
        """The file of the site that a relative address means, and the anchor in it."""
        file, _, anchor = address.partition("#")
        return posixpath.normpath(f"lectures/{file}") if file else self._file, anchor

    def _replace_downloads(self) -> None:
        """Of the line of downloads, keep only what the author has added."""
        if files := _offered(self.article):
            note = _html(
                "<p>Download <code></code> from the top of this lecture's page, to the "
                "folder of this notebook. In Colab, upload from there to the Files "
                "pane.</p>"
            )
            note.code.string = ", ".join(files)
            self.article.find(class_="downloads").insert_before(note)
        for box in self.article.select(".downloads"):
            for part in box.select(_OUR_DOWNLOADS):
                part.decompose()
            for text in box.find_all(string=True):
                text.replace_with(text.replace("·", ""))

    def _list_references(self) -> None:
        """End with the works that are cited, as the bibliography's page gives them."""
        cited: dict[str, list[str]] = {}
        for link in self.article.select(".bibtex-citation a"):
            file, anchor = self._place(link.unwrap()["href"])
            if file != self._file:
                cited.setdefault(file, []).append(anchor)
        section = _html("<h2>References</h2><ul></ul>")
        for file, anchors in cited.items():
            for entry in _article(self._site / unquote(file)).find_all(id=anchors):
                entry.p.name = "li"
                section.ul.append(entry.li)
        if cited:
            self.article.append(section)

    def _relink(self, link: Any) -> None:
        """Lead to the published site. With no site to lead to, name the page."""
        file, anchor = self._place(link["href"])
        title = self._titles.get(unquote(file).removesuffix(".html"), "")
        is_number = link.css.match(
            "[href*='#equation-'], :has(.std-numref), [role=doc-backlink]"
        )
        if link.css.match(".footnote-reference"):
            link.name = "sup"
        elif link.css.match(".image-reference") or (
            file == self._file and (is_number or not self.address)
        ):
            link.unwrap()
        elif self.address:
            link["href"] = f"{self.address}/{file}{anchor and '#' + anchor}"
        elif title and " ".join(link.text.split()) in title:
            link.name = "em"
        else:  # a download is found on this lecture's own page
            pointer = _html(" (see <em></em> in the book)")
            pointer.em.string = title or self._titles[f"lectures/{self.name}"]
            link.insert_after(pointer)
            link.unwrap()

    def _embed(self, image: Any) -> None:
        """Put a picture into its own address, since Colab shows no attachments."""
        if urlsplit(image["src"]).scheme:
            return
        file = self._site / unquote(self._place(image["src"])[0])
        if file.is_file():  # or else the build says so
            data = base64.b64encode(file.read_bytes()).decode()
            image["src"] = f"data:{mimetypes.guess_type(file)[0]};base64,{data}"
