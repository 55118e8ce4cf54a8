import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

from tools import SITE, browser


def missing(reason):
    """Skip on a reader's machine, but never in CI."""
    (pytest.fail if "CI" in os.environ else pytest.skip)(reason)


@pytest.fixture(scope="session")
def site():
    """The address of the built site."""
    if not (SITE / "index.html").exists():
        missing("the site is not built: run `make book`")
    with browser.serving(SITE) as address:
        yield address


@pytest.fixture(scope="session")
def has_chromium():
    if not browser.find_chromium():
        missing(browser.NOT_FOUND)


@pytest.fixture(scope="module")
def chromium(has_chromium):
    with sync_playwright() as playwright:
        yield browser.launch(playwright)


@pytest.fixture(scope="session")
def firefox_program():
    program = shutil.which("firefox-esr") or shutil.which("firefox")
    return program or missing("neither firefox nor firefox-esr is on the PATH")
