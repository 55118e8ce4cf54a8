"""The system's Chromium, Chrome or Edge, for the PDF and the browser tests."""

import os
import platform
import shutil
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

from playwright.sync_api import Browser, Page, Playwright

NOT_FOUND = (
    "Chromium, Chrome or Edge was not found: install one, or set CHROMIUM to the path "
    "of its executable"
)
APPLICATIONS = Path("/Applications")


def find_chromium() -> str | None:
    """The browser that CHROMIUM names, or else the first that is installed."""
    chosen = os.environ.get("CHROMIUM")
    places = [chosen] if chosen else _usual_places()
    return next(filter(None, map(shutil.which, places)), None)


def _usual_places() -> Iterator[str]:
    yield from ("chromium", "chromium-browser", "google-chrome", "chrome")
    yield from ("google-chrome-stable", "microsoft-edge")
    # On macOS and Windows an installer puts nothing on the PATH.
    if platform.system() == "Darwin":
        for name in "Chromium", "Google Chrome", "Microsoft Edge":
            for folder in APPLICATIONS, Path.home() / "Applications":
                yield str(folder / f"{name}.app/Contents/MacOS/{name}")
    if platform.system() == "Windows":
        for program in (
            "Chromium/Application/chrome.exe",
            "Google/Chrome/Application/chrome.exe",
            "Microsoft/Edge/Application/msedge.exe",
        ):
            for variable in "LOCALAPPDATA", "PROGRAMFILES", "PROGRAMFILES(X86)":
                if variable in os.environ:
                    yield str(Path(os.environ[variable], program))


def launch(playwright: Playwright, *switches: str) -> Browser:
    return playwright.chromium.launch(executable_path=find_chromium(), args=switches)


def wait_for_formulas(page: Page) -> None:
    page.evaluate("async () => { await window.MathJax?.startup?.promise }")
    page.evaluate("async () => { await document.fonts.ready }")


def bytes_loaded(page: Page) -> int:
    """All that the page has loaded so far, uncompressed. It must come from a server."""
    sizes = "performance.getEntries().map((entry) => entry.decodedBodySize || 0)"
    return sum(page.evaluate(sizes))


class _Handler(SimpleHTTPRequestHandler):
    def end_headers(self) -> None:
        self.send_header("Cache-Control", "max-age=600")
        super().end_headers()

    def log_message(self, *_: Any) -> None:
        pass


@contextmanager
def serving(folder: Path) -> Iterator[str]:
    """The address of a folder, served on loopback under a path as GitHub Pages does."""
    handler = partial(_Handler, directory=str(folder.parent))
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/{folder.name}"
        finally:
            server.shutdown()
