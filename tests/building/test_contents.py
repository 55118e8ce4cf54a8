"""The shapes of _toc.yml that make a book, and those that get a message."""

import pytest
import yaml

from tools import contents

LECTURE = "---\nkernelspec: {name: python3}\n---\n# A lecture"


@pytest.fixture
def read(tmp_path):
    folder = tmp_path / "lectures"
    folder.mkdir()
    for name, text in {
        "intro": "# Front",
        "plan": "# Plan\n\n```\nkernelspec: is what makes a lecture\n```",
        "week1": LECTURE,
        "week2": "\ufeff" + LECTURE.replace("\n", "\r\n"),  # as Notepad may save it
    }.items():
        (folder / f"{name}.md").write_bytes(text.encode())
    (folder / "café.md").write_bytes("# Café".encode("cp1252"))
    (folder / "admin").mkdir()
    (folder / "admin/week4.md").write_text(LECTURE)
    for file in "plan.md", "lectures/admin/marks.rst", "lectures/week5.ipynb":
        (tmp_path / file).touch()

    def read(text, root="intro"):
        text = f"format: jb-book\nroot: @{root}\n{text}".replace("@", "lectures/")
        pages = contents.read(yaml.safe_load(text), folder)
        return [
            n.upper() if contents.is_lecture(contents.source(n, folder)) else n
            for n in pages
        ]

    return read


@pytest.mark.parametrize(
    "text",
    [
        "chapters: [{file: @plan}, {file: @week1}, {url: a://b}, {file: @week2.md}]",
        "chapters: [{file: @plan, sections: [{file: @week1}]}, {file: @week2}]",
        "parts: [{chapters: [{file: @plan}]}, {chapters: [{glob: @week*}]}]",
    ],
)
def test_a_lecture_is_a_page_with_a_kernelspec_wherever_it_stands(read, text):
    assert read(text) == ["intro", "plan", "WEEK1", "WEEK2"]


@pytest.mark.parametrize(
    "text, message",
    [
        ("chapters: [{file: @plan}]", "no lecture"),
        ("chapters: [{file: @week3}]", "lectures/week3.*spelling"),
        ("chapters: [{file: plan}]", "under lectures/"),
        ("chapters: [{file: @admin/week4}]", "directly in lectures/"),
        ("chapters: [{file: @week5}]", "jupytext --to myst lectures/week5.ipynb`"),
        (
            "chapters: [{file: @week5.ipynb}]",
            "jupytext --to myst lectures/week5.ipynb`",
        ),
        ("chapters: [{file: @café}]", "café.*UTF-8"),
        ("chapters: [{file: @week1}, {file: @week1}]", "multiple times"),
        ("chapters: [{file: @week1, sections: [{file: @week2}]}]", "week2.*section"),
        ("chapters: [@week1]", "docs/publishing.md"),
        ("chapters: [{file: }]", "docs/publishing.md"),
        ("parts: [{caption: Later, chapters: }]", "at least one chapter"),
        ("defaults: 3", "docs/publishing.md"),
    ],
)
def test_contents_that_cannot_work_are_refused_with_the_cause(read, text, message):
    with pytest.raises(ValueError, match=f"(?s){message}"):
        read(text)


@pytest.mark.parametrize("entry", ["file: @admin/marks", "glob: @admin/m*"])
def test_a_plain_page_may_be_rst_in_a_subfolder(read, entry):
    assert read(f"chapters: [{{file: @week1}}, {{{entry}}}]")[2:] == ["admin/marks"]


def test_the_front_page_cannot_be_a_lecture(read):
    with pytest.raises(ValueError, match="week1.*root"):
        read("chapters: [{file: @plan}]", root="week1")
