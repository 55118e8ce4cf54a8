"""A Sphinx extension that remakes, on every build, all that depends on `lib`."""

import shutil
from typing import Any

from hatchling.builders.wheel import WheelBuilder
from sphinx.application import Sphinx

from . import ROOT, page_figures, prepare_kernels

GENERATED = ROOT / "_build" / "generated"


def _generate(app: Sphinx, config: Any) -> None:
    prepare_kernels()
    shutil.rmtree(GENERATED, ignore_errors=True)
    GENERATED.mkdir(parents=True)
    page_figures.draw_all(GENERATED)
    config.myst_substitutions = page_figures.comparison_numbers()
    list(WheelBuilder(str(ROOT)).build(directory=str(GENERATED), versions=["standard"]))


def _everything(app: Sphinx, env: Any, *_: set[str]) -> list[str]:
    """Sphinx cannot see that a page depends on `lib`, so no page is ever up to date."""
    return sorted(env.found_docs)


def setup(app: Sphinx) -> dict[str, bool]:
    app.connect("config-inited", _generate)
    app.connect("env-get-outdated", _everything)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
