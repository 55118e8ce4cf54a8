"""The package as wheels, under every name that a notebook's first cell may ask for."""

import tomllib
from pathlib import Path

from hatchling.builders.wheel import WheelBuilder

from .. import ROOT

#: Every version whose notebooks install the package from the site. Never remove one.
VERSIONS = "1.1.0", "1.2.0", "1.3.0", "1.4.0", "1.5.0", "1.6.0"


def build(folder: Path, version: str) -> None:
    """Pack today's `lib` as this version, since pip refuses a renamed wheel."""
    config = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    config["project"] |= {"version": version, "dynamic": []}
    builder = WheelBuilder(str(ROOT), config=config)
    list(builder.build(directory=str(folder), versions=["standard"]))
