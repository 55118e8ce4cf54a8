"""Where the book is published, as set in _config.yml. Both addresses may be unset."""

from dataclasses import dataclass
from typing import Any
from urllib.parse import urlsplit

from . import ROOT, course, settings, where


@dataclass(frozen=True)
class Addresses:
    """The site and the repository, each without a final slash, or empty."""

    site: str = ""
    repository: str = ""
    branch: str = "main"
    folder: str = ""

    def colab(self, name: str) -> str:
        """Colab opens notebooks from GitHub, and they get the package from the site."""
        host, path = urlsplit(self.repository)[1:3]
        if host != "github.com" or not self.site:
            return ""
        place = "/".join(filter(None, [self.branch, self.folder, "lectures/notebooks"]))
        return (
            f"https://colab.research.google.com/github{path}/blob/{place}/{name}.ipynb"
        )

    def theme_options(self) -> dict[str, Any]:
        """The theme's buttons for the repository, a page's source and the tracker."""
        if not self.repository:
            return {}
        on_github = urlsplit(self.repository).netloc == "github.com"
        return {
            "repository_url": self.repository,
            "repository_branch": self.branch,
            "repository_provider": "github" if on_github else "gitlab",
            "path_to_docs": self.folder,
            "use_repository_button": True,
            "use_source_button": True,
            "use_issues_button": True,
        }


def read() -> Addresses:
    """The addresses under Jupyter Book's own keys."""
    config = settings()
    repository = config.get("repository") or {}
    if course.withheld():
        repository = {}  # it holds them, and so do the notebooks that Colab opens
    return Addresses(
        _checked("html.baseurl", config["html"].get("baseurl")),
        _checked("repository.url", repository.get("url")).removesuffix(".git"),
        str(repository.get("branch") or "main"),
        (repository.get("path_to_book") or "").strip("/"),
    )


def _checked(key: str, address: Any) -> str:
    parts = urlsplit(str(address or ""))
    if address and (parts.scheme not in ("http", "https") or not parts.netloc):
        raise ValueError(
            f"{where(ROOT / '_config.yml', str(address))}: "
            f"{key} = {address!r}, but it must be a web address that "
            "starts with https:// or http://, or be left empty"
        )
    return (address or "").rstrip("/")
