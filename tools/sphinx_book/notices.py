"""The licences of the code and fonts that the site redistributes, as one file."""

from importlib.metadata import files
from pathlib import Path

#: The packages that put files of their own on the site.
PACKAGES = (
    *("sphinx", "sphinx-book-theme", "pydata-sphinx-theme", "myst-nb"),
    *("sphinx-copybutton", "sphinx-togglebutton", "sphinx-design", "sphinx-exercise"),
    *("pygments", "accessible-pygments"),
)
#: The licences of what those packages bundle without one, as each project gives it.
BUNDLED = Path(__file__).parent / "licences"


def write(path: Path) -> None:
    """reveal.js and the slides' font are not here: theirs lie beside them."""
    licences = {file.stem: file for file in sorted(BUNDLED.glob("*.txt"))}
    for package in PACKAGES:
        licences[package] = next(
            Path(file.locate())
            for file in files(package) or []
            if file.parts[0].endswith(".dist-info") and file.name.startswith("LICEN")
        )
    parts = [
        "This site redistributes the code and fonts below, each under its own licence."
        "\nThose of reveal.js and Source Sans Pro are in _static/slides/reveal/LICENSE"
        "\nand _static/slides/font/LICENSE. None of them is a licence for the book.\n"
    ]
    for name, file in licences.items():
        parts.append(f"{'=' * 80}\n{name}\n{'=' * 80}\n\n{file.read_text('utf-8')}")
    # With the mark, a browser knows the encoding whatever the server says.
    path.write_text("\n".join(parts), encoding="utf-8-sig")
