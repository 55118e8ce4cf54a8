"""What a lecturer chooses in _config.yml: the course's name, and what to withhold."""

from . import CHAPTERS, LEFT_OUT, settings


def title() -> str:
    return str(settings().get("title") or "Economic Cycles")


def author() -> str:
    return str(settings().get("author") or "")


def byline() -> str:
    """As at the foot of the site's pages."""
    return author() and f"By {author()}"


def withheld() -> list[str]:
    """The lectures whose solutions are withheld. They need not be in the contents."""
    names = [*CHAPTERS, *LEFT_OUT]
    chosen = settings()["sphinx"]["config"].get("hide_solutions")
    if chosen in (True, False, None):
        return names if chosen else []
    if not isinstance(chosen, list) or any(name not in names for name in chosen):
        raise ValueError(
            f"_config.yml has hide_solutions = {chosen!r}, but it must be true, false, "
            f"or a list in square brackets of any of these: [{', '.join(names)}]"
        )
    return chosen
