import pytest
import toy_course


@pytest.fixture(scope="session")
def course_root(site, tmp_path_factory):
    """The folder of the toy course, built once. Copy it before spoiling it."""
    root = tmp_path_factory.mktemp("course")
    toy_course.build(root)
    return root


@pytest.fixture(scope="session")
def built(course_root):
    return course_root / "_build/html"
