import shutil

import pytest
import toy_course
from missing import missing
from playwright.sync_api import sync_playwright

from tools import SITE, browser

# A page's request to any other machine fails before it is sent.
OFFLINE = (
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
    "--no-proxy-server",
)


@pytest.fixture(scope="session")
def site():
    """The address of the built site."""
    if not (SITE / "index.html").exists():
        missing("the site is not built: run `make book`")
    with browser.serving(SITE) as address:
        yield address


@pytest.fixture(scope="session")
def course_root(site, tmp_path_factory):
    """The folder of the toy course, built once. Copy it before spoiling it."""
    root = tmp_path_factory.mktemp("course")
    toy_course.build(root)
    return root


@pytest.fixture(scope="session")
def course_site(course_root):
    return course_root / "_build/html"


@pytest.fixture(scope="session")
def has_chromium():
    if not browser.find_chromium():
        missing(browser.NOT_FOUND)


@pytest.fixture(scope="module")
def chromium(has_chromium):
    with sync_playwright() as playwright:
        yield browser.launch(playwright, *OFFLINE)


@pytest.fixture(scope="session")
def firefox_program():
    program = shutil.which("firefox-esr") or shutil.which("firefox")
    return program or missing("neither firefox nor firefox-esr is on the PATH")
