"""Show an edit quickly, by rebuilding only the pages that changed: `make draft`."""

import gc
import sys

from . import DRAFT, build


def main() -> int:
    # The garbage collector would take a third of this short run, and of its imports.
    gc.disable()
    said, passed = build.run_sphinx(
        DRAFT,
        doctreedir=DRAFT / ".doctrees",
        tags=["draft"],  # tools.sphinx_book then leaves out what makes the site strict
        quiet=True,
    )
    gc.freeze()  # or Python runs it once more on leaving
    if passed:
        print("Open _build/draft/index.html. It is a draft: publish with `make book`.")
    if said:
        print(said, file=sys.stderr)
    return int(not passed)


if __name__ == "__main__":
    sys.exit(main())
