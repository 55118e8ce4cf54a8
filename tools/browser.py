"""The system's Chromium, for the PDF and the browser tests."""

import os
import shutil

from playwright.sync_api import Browser, Page, Playwright

NOT_FOUND = "Chromium was not found: install it, or set CHROMIUM to its path"


def find_chromium() -> str | None:
    names = ["chromium", "chromium-browser", "google-chrome", "chrome"]
    if "CHROMIUM" in os.environ:
        names = [os.environ["CHROMIUM"]]
    return next(filter(None, map(shutil.which, names)), None)


def launch(playwright: Playwright) -> Browser:
    return playwright.chromium.launch(executable_path=find_chromium())


def wait_for_formulas(page: Page) -> None:
    page.evaluate("async () => { await window.MathJax?.startup?.promise }")
    page.evaluate("async () => { await document.fonts.ready }")
