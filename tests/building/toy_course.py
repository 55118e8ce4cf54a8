"""A lecturer's course: named, added to, with a lecture left out and another's withheld.

It has our front page, toy lectures, and each recipe as the manual prints it.
"""

import re
import shutil
import sys
from pathlib import Path

import numpy as np
import yaml
from commands import run
from PIL import Image
from toy_book import DECK, configure, copy_the_tools, write, write_the_lecture

from tools import ROOT

TITLE, AUTHOR = "Économie <b> &amp; *cycles*: 2", "Zoë O'Neil & <Ana>"
LINKS = "{doc}`one <later>`, {ref}`two <later-part>`, {ref}`three <open-part>`"


def recipes(file, section):
    text = (ROOT / "docs" / file).read_text("utf-8").split(f"\n## {section}\n")[1]
    blocks = re.findall(r"(?ms)^(`{3,})\w+\n(.*?)^\1$", text.split("\n## ")[0])
    return [block for _, block in blocks]


SYLLABUS, PART, EXERCISE, OFFER, READING = recipes(
    "publishing.md", "Material of your own"
)
COBWEB, CONVERT = recipes("writing.md", "Adding a lecture")
ORDINARY = Path(__file__).with_name("ordinary.md").read_text("utf-8")
GLOSSARY = "```{glossary}\nMultiplier\n  A ratio.\n```"
PRICES = "The pack costs $20 (or $15 used)."
# Numbering that a lecturer asks for must not move the lectures from 1 and 2.
CONTENTS = f"""\
format: jb-book
root: lectures/intro
parts:
{PART}
  - numbered: true
    chapters:
      - file: lectures/links
        sections:
          - file: lectures/open.md
      - file: lectures/toy
      - file: lectures/cobweb
      - file: lectures/ordinary
  - chapters:
      - file: lectures/laboratory
      - file: lectures/comparison
      - file: lectures/toolkit
      - file: lectures/running
      - file: lectures/admin/grading
      - file: lectures/history.rst
      - file: lectures/bibliography
"""
LINKS_PAGE = f"""\
# Links

{LINKS}, [four](slides/later.md), {{download}}`five <notebooks/later.ipynb>`,
{{download}}`six </lectures/../lectures/notebooks/later.ipynb>`,
{{ref}}`seven <later-sum>`,
{{doc}}`later`, {{download}}`eight <../lectures/notebooks/toy.ipynb>`.

:::{{card}} A card
:link: later
:link-type: doc
:link-alt: Hidden words
:::
"""
HEADER = "---\nkernelspec: {name: python3, display_name: Python 3}\n---\n"
# Its card asks for a picture, though it draws none.
OPEN = f"""\
---
kernelspec: {{name: python3, display_name: Python 3}}
card: {{text: "![None.](/_build/generated/open.png) Open to all."}}
---
# Open

(open-part)=
## Part

{LINKS}.

:::{{container}} downloads
{{download}}`Notebook <notebooks/open.ipynb>`
{OFFER}:::

{READING}
:::{{exercise}} Name
:label: open-name

Name one.
:::

:::{{solution-start}} open-name
:class: dropdown
:::
A marmot.
:::{{solution-end}}
:::

{EXERCISE}"""
LATER = f"""{HEADER}# Next week

(later-part)=
## Pangolins

:::{{exercise}} Sum
:label: later-sum

A pangolin.
:::
"""


FILES = {
    "_toc.yml": CONTENTS,
    "lectures/intro.md": (ROOT / "lectures/intro.md").read_text("utf-8"),
    "lectures/syllabus.md": SYLLABUS,
    "lectures/links.md": LINKS_PAGE,
    "lectures/laboratory.md": "(challenges)=\n# Laboratory",
    "lectures/comparison.md": "# Comparison",
    "lectures/toolkit.md": f"(toolkit-glossary)=\n# Toolkit\n\n{GLOSSARY}",
    "lectures/running.md": "(changing-an-equation)=\n# Run\n\n{{ notebooks }}",
    "lectures/admin/grading.md": "# Grading\n\n![A jury](../photo.png)\n\n"
    "See the [kit](../toolkit.md).\n\n{{ notebooks }}\n\n" + GLOSSARY,
    "lectures/history.rst": "History\n=======\n\nOlder than :doc:`admin/grading`, "
    "and no :term:`multiplier`.",
    "lectures/bibliography.md": "# Works\n\n```{bibliography}\n```",
    "lectures/prices.csv": "price\n7654321\n",
    "lectures/open.md": OPEN,
    "lectures/open-Copy1.md": OPEN,
    "lectures/ordinary.md": ORDINARY,
    "lectures/cobweb.md": COBWEB,
    "lectures/cobweb.ipynb": "It was made from this.",
    "lectures/Untitled.md": HEADER,
    "lectures/hicks.md": HEADER,
    "lectures/credit_cycles.md": HEADER,
    "lectures/later.md": LATER,
    "lectures/slides/toy.md": f"{DECK}\n{{doc}}`nine <../later>`\n\n{PRICES}",
    "lectures/slides/later.md": "# A pangolin",
    "lectures/notebooks/toy.ipynb": "An aardvark.",
    "lectures/notebooks/toy-Copy1.ipynb": "An aardvark.",
    "lectures/notebooks/later.ipynb": "A pangolin.",
}
# New data files would have the plain pages and the Laboratory made again, all the same.
_REUSE = """
import shutil
from tools import cache
for name in "pages", "laboratory":
    (made,) = (cache.CACHE / name).iterdir()
    cache.folder(name, None, lambda to: shutil.copytree(made, to, dirs_exist_ok=True))
"""


def build(root):
    copy_the_tools(root)
    write_the_lecture(root)
    write(root, FILES)
    noise = np.random.default_rng(0).integers(0, 256, (40, 60, 3), dtype=np.uint8)
    Image.fromarray(noise).save(root / "lectures/photo.png")
    configure(root, hide_solutions=["toy", "later"])
    config = yaml.safe_load((root / "_config.yml").read_bytes())
    config |= {"title": TITLE, "author": AUTHOR}
    (root / "_config.yml").write_text(yaml.dump(config, allow_unicode=True), "utf-8")
    shutil.copytree(ROOT / "docs", root / "docs")
    script = f"{_REUSE}from tools import build; exit(build.main())"
    run(sys.executable, "-c", script, cwd=root)
