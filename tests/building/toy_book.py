"""A small lecture and its deck, and the means to build and read a book of them."""

import shutil
import sys
import zlib
from functools import cache

import yaml
from bs4 import BeautifulSoup
from PIL import Image

from tools import ROOT, settings

# These are only ever compared, never visited.
ADDRESS, REPOSITORY = "https://example.org/cycles", "https://github.com/lecturer/cycles"
# The words that a student must not find. The second is one that only a cell prints.
SECRETS = "aardvark", "1234321", "zebra", "Kocherlakota", "Dynamic animal"
# Importing `tools` first spares Jupyter Book a slow import of its own.
_START = "import tools; from jupyter_book.cli.main import main; main()"
JUPYTER_BOOK = sys.executable, "-c", _START, "build", ".", "-W", "-n", "--keep-going"
LECTURE = """\
---
kernelspec: {name: python3, display_name: Python 3}
---
# Toy

:::{container} downloads
{download}`Notebook <notebooks/toy.ipynb>`
:::

```{code-cell} ipython3
---
mystnb:
  figure: {name: fig-toy-plain, caption: A plain square.}
---
from PIL import Image
side = 10**3 - 13
Image.new("RGB", (8, 8))
```

Its side is {value}`side`.

$$
x = y
$$ (toy-equal)

```{code-cell} ipython3
:name: table-toy-side
side += 1
print("now", side)
```

It grew to {value}`side`, or twice {value}`side // 2`.

::::{admonition} Check yourself
:class: check
:name: check-toy-bird

Which bird?

:::{admonition} Answer
:class: dropdown answer

A penguin.
:::
::::

:::{exercise} Square
:label: toy-square

Square 1111.
:::

:::{solution-start} toy-square
:class: dropdown
:::

Ask an aardvark.

```{code-cell} ipython3
---
mystnb:
  figure: {name: fig-toy-solved, caption: An aardvark.}
---
zebra = 1111**2
print(zebra)
Image.new("RGB", (9, 9))
```

It is {value}`zebra`.
:::{solution-end}
:::

```{solution} toy-square
Plain aardvark1.[^one] ![](slides/aardvark1.png)
```

`````{note}
A shared note.[^both]

````{solution} toy-square
Nested aardvark2 {cite}`Kocherlakota2000`.[^two]
````
`````

- :::{solution-start} toy-square
  :::
  Listed aardvark3 {cite}`Rosen1987`.[^three] [^both] {download}`slides/aardvark3.png`

  ```{figure} slides/aardvark2.png
  :name: fig-aardvark
  Its aardvark4.
  ```
  :::{solution-end}
  :::

```{eval-rst}
.. solution:: toy-square

   Restructured aardvark5.
```

```{include} answer.md
```

:::{admonition} Worked
:class: solution
Classed aardvark7.
:::

[^one]: Noted aardvark8.
[^two]: Noted aardvark9.
[^three]: Noted aardvark0.
[^both]: An okapi.

## Sources

A walrus.
"""
INCLUDED = """\
:::{Solution-Start} toy-square
:::
Included aardvark6.
:::{solution-end}
:::
"""
DECK = """\
# A talk

## Quokkas number {value}`side // 2`

```{borrow} fig-toy-plain
```

```{borrow} toy-equal
```

## Next

```{borrow} table-toy-side
```

```{borrow} check-toy-bird
```
"""


def configure(root, hide_solutions):
    config = settings()
    config["html"]["baseurl"] = f"{ADDRESS}/"
    config["repository"] = {"url": f"{REPOSITORY}.git", "branch": "spring"}
    config["sphinx"]["config"]["hide_solutions"] = hide_solutions
    (root / "_config.yml").write_text(yaml.safe_dump(config))


def copy_the_tools(root):
    """All of the project but its text."""
    # With the same code and data, what is cached for the plain pages serves here too.
    skip = shutil.ignore_patterns("*.md", "*.ipynb")
    for folder in "lib", "tools":
        shutil.copytree(ROOT / folder, root / folder)
    for folder in "lectures", "_build/cache":
        shutil.copytree(ROOT / folder, root / folder, ignore=skip)
    for file in "pyproject.toml", "README.md":
        shutil.copy(ROOT / file, root)


def write(root, files):
    for file, text in files.items():
        (root / file).parent.mkdir(parents=True, exist_ok=True)
        (root / file).write_text(text, "utf-8")


def write_the_lecture(root):
    write(root, {"lectures/toy.md": LECTURE, "lectures/answer.md": INCLUDED})
    for n in 1, 2, 3:
        Image.new("RGB", (n, n)).save(root / f"lectures/slides/aardvark{n}.png")


def holding(folder, *words):
    """The names of the files that hold any of the words, or have one in their name."""

    def content(file):
        data = file.read_bytes()
        if file.suffix == ".inv":  # Sphinx's list of labels, under four plain lines
            data = zlib.decompress(data.split(b"\n", 4)[4])
        return file.name.encode() + data

    files = [f for f in folder.rglob("*.*") if f.is_file() and "_static" not in f.parts]
    return {f.name for f in files if any(w.encode() in content(f) for w in words)}


@cache
def page(site, name):
    text = (site / f"lectures/{name}.html").read_text("utf-8")
    return BeautifulSoup(text, "html.parser")
