"""A failed build ends with its causes, each with its file and line."""

import shutil
import sys

import pytest
from commands import run
from myst_nb.core.read import read_myst_markdown_notebook
from toy_book import LECTURE, SECRETS, holding

from tools import LECTURES, causes
from tools.running import solutions
from tools.sphinx_book import cards

# What is added to a withheld lecture, and a word of the cause.
MISTAKES = {
    "{download}`later.md`": "later.md may hold solutions",
    "{download}`toy.md`": "toy.md may hold solutions",
    "{download}`notebooks/toy-Copy1.ipynb`": "Copy1.ipynb may hold solutions",
    "{download}`notebooks/latter.ipynb`": "latter.ipynb",
    "{doc}`latter`": "latter",
    "{ref}`x <later-none>`": "later-none",
    "{cite}`Nobody`": "Nobody",
    "{nothing}`x`": "nothing",
    '<img src="lost.png">': "no file lectures/lost.png",
}


def test_a_failed_build_ends_with_every_cause_and_shows_no_solution(
    course_root, tmp_path
):
    skip = shutil.ignore_patterns("html")
    copy = shutil.copytree(course_root, tmp_path / "a", ignore=skip)
    text = "\n\n".join([LECTURE, *MISTAKES])
    (copy / "lectures/toy.md").write_text(text)
    with pytest.raises(AssertionError) as failure:
        run(sys.executable, "-m", "tools.build", cwd=copy)
    said = str(failure.value).replace("\\", "/")
    lines = said.partition("The book cannot be built:\n")[2].strip().split("\n")
    assert "Traceback" not in said and len(lines) == len(MISTAKES)
    for mistake, word in MISTAKES.items():
        place = f"lectures/toy.md:{text.splitlines().index(mistake) + 1}:"
        assert any(place in line and word in line for line in lines), lines
    assert not holding(copy / "_build/html", *SECRETS, "angolin")


@pytest.mark.parametrize(
    "lost, left", [("{solution-start}", "end"), ("{solution-end}", "start")]
)
def test_a_solution_must_have_both_its_ends(lost, left):
    text = "# Toy\n:::{solution-start} a\n:::\n\n:::{solution-end}\n:::"
    line = 2 if left == "start" else 5
    notebook = read_myst_markdown_notebook(
        text.replace(lost, "{note}"), add_source_map=True
    )
    with pytest.raises(
        ValueError, match=f"toy.md:{line}: .*solution-{left} is unpaired"
    ):
        solutions.cut("toy", notebook)


def test_a_label_that_sphinx_exercise_cannot_place_is_given_its_line():
    lines = (LECTURES / "hicks.md").read_text("utf-8").split("\n")
    for problem, text in {
        "undefined": ":::{solution-start} hicks-mean",
        "duplicate": ":label: hicks-mean",
    }.items():
        said = causes.tidy(f"lectures/other.rst: WARNING: {problem} label: hicks-mean")
        assert said.startswith(f"lectures/hicks.md:{lines.index(text) + 1}: WARNING")


def test_a_card_that_is_only_text_is_refused(tmp_path, monkeypatch):
    (tmp_path / "toy.md").write_text("---\nkernelspec: {}\ncard: Words\n---\n# Toy")
    for name, value in {
        "LECTURES": tmp_path,
        "CHAPTERS": ["toy"],
        "decks": list,
    }.items():
        monkeypatch.setattr(cards, name, value)
    with pytest.raises(ValueError, match="toy.md:3: a `card` must have a title"):
        cards.substitutions()
