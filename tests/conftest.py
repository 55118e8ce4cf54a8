import os
import threading
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from playwright.sync_api import sync_playwright

from tools import SITE, browser


def missing(reason):
    """Skip on a reader's machine, but never in CI."""
    (pytest.fail if "CI" in os.environ else pytest.skip)(reason)


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, *_):
        pass


@pytest.fixture(scope="session")
def site():
    """The address of the built site, served under a path as GitHub Pages does."""
    if not (SITE / "index.html").exists():
        missing("the site is not built: run `make book`")
    handler = partial(QuietHandler, directory=SITE.parent)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/{SITE.name}"
        server.shutdown()


@pytest.fixture(scope="session")
def has_chromium():
    if not browser.find_chromium():
        missing(browser.NOT_FOUND)


@pytest.fixture(scope="module")
def chromium(has_chromium):
    with sync_playwright() as playwright:
        yield browser.launch(playwright)
