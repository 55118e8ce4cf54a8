"""What a lecturer chooses in _config.yml: the course's name, and what to withhold."""

from . import CHAPTERS, LEFT_OUT, ROOT, settings, where

BOOK, AUTHORS = "Economic Cycles", "the Economic Cycles authors"


def title() -> str:
    return str(settings().get("title") or BOOK)


def author() -> str:
    return str(settings().get("author") or "")


def byline() -> str:
    """As at the foot of the site's pages."""
    return author() and f"By {author()}"


def credit() -> str:
    """The book's own name, for a course that goes by another title or author."""
    return "" if (title(), author()) == (BOOK, AUTHORS) else f"Adapted from {BOOK}"


def withheld() -> list[str]:
    """The lectures whose solutions are withheld. They need not be in the contents."""
    names = [*CHAPTERS, *LEFT_OUT]
    chosen = settings()["sphinx"]["config"].get("hide_solutions")
    if chosen in (True, False, None):
        return names if chosen else []
    if not isinstance(chosen, list) or any(name not in names for name in chosen):
        raise ValueError(
            f"{where(ROOT / '_config.yml', 'hide_solutions:')}: "
            f"hide_solutions = {chosen!r}, but it must be true, false, "
            f"or a list in square brackets of any of these: [{', '.join(names)}]"
        )
    return chosen
