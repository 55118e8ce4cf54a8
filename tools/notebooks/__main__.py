"""Export the lectures as executed notebooks: `python -m tools.notebooks [name ...]`."""

import argparse
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from .. import CHAPTERS, ROOT, SITE, addresses, build, cache, course
from . import committed

_ADVICE = "Run `make notebooks` (python -m tools.notebooks), and commit the result."


@contextmanager
def _site_with_solutions(names: list[str]) -> Iterator[Path]:
    """The site if it will serve, or else one that is built for the purpose."""
    if not course.withheld() and build.site_is_current(cache.book()):
        yield SITE
        return
    (ROOT / "_build").mkdir(exist_ok=True)
    with TemporaryDirectory(dir=ROOT / "_build") as folder:
        site = Path(folder, "html")
        said, passed = build.run_sphinx(site, tags=["for_notebooks"], quiet=True)
        # A fault in another page is for `make book` to report.
        if not passed or any(str(Path("lectures", f"{n}.md")) in said for n in names):
            sys.exit(said)
        yield site


def check(names: list[str], site: Path) -> None:
    """Fail only where nbval or a student would be misled."""
    stale = [name for name in names if not committed.is_current(name, site)]
    files = ", ".join(f"{name}.ipynb" for name in stale)
    colab = addresses.read().colab
    if any(colab(name) or not committed.has_the_code(name, site) for name in stale):
        sys.exit(f"Out of date in lectures/notebooks: {files}. {_ADVICE}")
    if stale:
        print(f"The code is current in {files}, but the rest is not. {_ADVICE}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help=f"default: {' '.join(CHAPTERS)}")
    parser.add_argument(
        "--check",
        action="store_true",
        help="write nothing, but fail if code is stale, or what Colab opens",
    )
    options = parser.parse_args()
    names = options.names or CHAPTERS
    if unknown := set(names) - set(CHAPTERS):
        parser.error(
            f"no lecture {', '.join(unknown)}: choose from {', '.join(CHAPTERS)}"
        )
    try:
        with _site_with_solutions(names) as site:
            if options.check:
                check(names, site)
            else:
                for name in names:
                    committed.save(name, site)
    except ValueError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
