"""Running a lecture: its quoted values, and a cache that is never stale."""

import math
import os
import time
from functools import partial
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

from tools import cache
from tools.running import execution, values

LECTURE = """\
# Toy

```{code-cell} ipython3
---
mystnb:
  figure:
    caption: A wave of {value}`length:words` periods.
---
from pathlib import Path
length = int(Path("../lib/data/length.csv").read_text())
```

It lasts {value}`length` periods, or $T = {value}`-length / 3:.2f`$.

```{code-cell} ipython3
length = 100
print(length)
Path("written.txt").touch()
```

Then {value}`length`.
"""


@pytest.fixture
def project(tmp_path, monkeypatch):
    for name, text in {
        "lectures/toy.md": LECTURE,
        "lib/data/length.csv": "7",
        "lib/model.py": "",
        "lectures/prices.csv": "7",
        "tools/running/tool.py": "",
    }.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    monkeypatch.setattr(cache, "ROOT", tmp_path)
    monkeypatch.setattr(cache, "CACHE", tmp_path / "cache")
    monkeypatch.setattr(cache, "environment", cache.environment.__wrapped__)
    monkeypatch.setattr(cache, "distributions", list)  # listing them is slow
    monkeypatch.setattr(execution, "LECTURES", tmp_path / "lectures")
    return tmp_path


def test_a_lecture_runs_again_only_when_its_numbers_could_change(project, capsys):
    def build(old="", new=""):
        (project / "lectures/toy.md").write_text(LECTURE.replace(old, new))
        cells = execution.executed("toy").cells
        return "running" in capsys.readouterr().out, cells

    ran, cells = build()
    assert ran and cells[2].source == "It lasts 7 periods, or $T = −2.33$."
    assert cells[1].metadata.mystnb.figure.caption == "A wave of seven periods."
    assert (cells[3].outputs[0].text, cells[4].source) == ("100\n", "Then 100.")

    ran, cells = build("lasts", "takes")
    assert not ran and cells[2].source.startswith("It takes 7 periods")

    (project / "lib/data/length.csv").write_text("9")
    assert build()[1][2].source.startswith("It lasts 9 periods")
    assert build("= 100", "= 200")[1][4].source == "Then 200."
    assert not (project / "lectures/written.txt").exists()


def test_each_failure_of_a_run_is_one_line_with_its_place(project):
    text = LECTURE.replace("`length:words", "`lenght:words").replace(
        "(length)", "(1 / 0)"
    )
    (project / "lectures/toy.md").write_text(text)
    (project / "lectures/odd.md").write_text(
        "# Odd\n\n```{code-cell}\n---\n[\n---\n```"
    )
    with pytest.raises(execution.LectureError) as raised:
        execution.side_by_side(partial(execution.executed, n) for n in ("toy", "odd"))
    causes = (
        str(raised.value).replace(f"{project / 'lectures'}{os.sep}", "").split("\n")
    )
    assert causes[0].startswith("toy.md:7: {value}`lenght:words`: NameError")
    assert causes[1] == "toy.md:17: ZeroDivisionError: division by zero"
    assert causes[2].startswith("odd.md:3: ")


INPUTS = (
    "lib/model.py",
    "lib/data/length.csv",
    "tools/running/tool.py",
    "lectures/prices.csv",
)
NO_INPUTS = (
    *("lectures/intro.md", "lectures/references.bib", "lectures/_static/book.css"),
    *("lectures/notebooks/toy.ipynb", "lectures/.toy.md.swp", "lectures/toy.md~"),
    *("lectures/slides/chart.png", "lectures/old.rst", "tools/pdf.css", "tools/pdf.py"),
)


@pytest.mark.parametrize("name", [*INPUTS, "lectures/data/new.xlsx", *NO_INPUTS])
def test_the_cache_notices_code_and_data_and_nothing_else(project, name):
    filled = []
    cache.folder("pages", None, filled.append)
    (project / name).parent.mkdir(exist_ok=True)
    (project / name).write_text("8")
    cache.folder("pages", None, filled.append)
    assert len(filled) == (1 if name in NO_INPUTS else 2)


def test_the_cache_notices_an_upgrade(project, monkeypatch):
    before = cache.folder("pages", None, id)
    numpy = SimpleNamespace(name="numpy", version="9")
    monkeypatch.setattr(cache, "distributions", lambda: [numpy])
    assert cache.folder("pages", None, id) != before


@pytest.mark.parametrize("name", INPUTS)
def test_nothing_is_kept_that_was_made_while_an_input_was_edited(project, name):
    def fill(folder):
        file, text = project / name, (project / name).read_text()
        before = file.stat()
        time.sleep(0.02)  # a file's clock ticks only every few milliseconds
        file.write_text("edited")
        (folder / "result").write_text(file.read_text())
        file.write_text(text)
        if os.name != "nt":  # as `cp -p` does, which Windows would not show
            os.utime(file, ns=(before.st_atime_ns, before.st_mtime_ns))

    with pytest.raises(cache.InputChanged, match=Path(name).name):
        cache.folder("pages", None, fill)
    assert list(cache.folder("pages", None, id).iterdir()) == []


def test_a_failed_run_is_not_kept(project):
    with pytest.raises(ZeroDivisionError):
        cache.folder("pages", None, lambda folder: ((folder / "half").touch(), 1 / 0))
    assert list(cache.folder("pages", None, id).iterdir()) == []


@pytest.mark.parametrize(
    "field, text",
    [
        ("x[1:].max():.1f", "2.5"),
        ("len(x[1:])", "2"),
        ("x[0]:.2f", "0.00"),
        ("-x[1]:+.0%", "−250%"),
        ("x.size:words", "three"),
        ("1300:words", "1,300"),
        ("pd.Period('2006Q4')", "2006Q4"),
    ],
)
def test_a_value_is_quoted_as_a_reader_would_write_it(field, text):
    expression, spec = values.split(field)
    value = eval(expression, {"x": np.array([-1e-9, 2.5, 1]), "pd": pd})
    assert values.quote(value, spec) == text


@pytest.mark.parametrize(
    "value, spec",
    [(math.nan, ".1f"), (None, ""), (0.1, ""), (2.5, "words"), (pd.Series([1]), "")],
)
def test_a_value_that_would_read_badly_is_an_error(value, spec):
    with pytest.raises(ValueError, match="the value is"):
        values.quote(value, spec)
