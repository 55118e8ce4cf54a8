"""Let a lecturer's own glossary define a term again, and have the last word."""

import logging
from typing import Any

from sphinx.application import Sphinx

OURS = "lectures/toolkit"


def yield_to_others(app: Sphinx, env: Any, pages: list[str]) -> None:
    """Sphinx keeps the definition that it reads last, and would warn of the first."""

    def matters(warning: logging.LogRecord) -> bool:
        text = warning.getMessage()
        replaces_ours = text.startswith("duplicate term") and text.endswith(OURS)
        return not replaces_ours or env.docname == OURS

    pages.sort(key=lambda page: page != OURS)
    logging.getLogger("sphinx.sphinx.domains.std").addFilter(matters)
