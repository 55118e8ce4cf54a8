"""Settings shared by the tests, the doctests and nbval."""

import gc

import matplotlib.style
import pytest
from hypothesis import HealthCheck, settings

from tools import CHAPTERS, LECTURES, prepare_kernels

prepare_kernels()
# A lecture that a test runs would set it anyway, and the order of tests would matter.
matplotlib.style.use("lib.book")
# The tests keep hundreds of figures, which the collector would scan again and again.
gc.set_threshold(200_000)

_common = {
    "deadline": None,
    "database": None,
    "suppress_health_check": list(HealthCheck),
}
settings.register_profile("quick", max_examples=60, derandomize=True, **_common)
settings.register_profile("thorough", max_examples=1000, **_common)
settings.load_profile("quick")


@pytest.fixture(scope="session", autouse=True)
def the_references_imports(doctest_namespace: dict) -> None:
    """What the examples in `lib` may use: test_reference.py holds them to it."""
    page = (LECTURES / "reference.md").read_text(encoding="utf-8")
    exec(page.split("```python")[1].split("```")[0], doctest_namespace)


@pytest.hookimpl(tryfirst=True)  # before xdist reads the marks
def pytest_collection_modifyitems(items: list[pytest.Item]) -> None:
    """Group the tests that share a lecture's run, the toy course, or a file's fixtures.

    The shortest groups go last, so that no processor is left waiting for another.
    """
    items.sort(key=lambda item: item.nodeid.startswith(("tests/package/", "lib/")))
    for item in items:
        group = item.nodeid.partition("::")[0]
        if group.startswith(("tests/lectures/", "tests/test_released")):
            words = (name.partition("_")[0] for name in CHAPTERS)
            group = next((word for word in words if word in item.nodeid), group)
        elif "course_root" in getattr(item, "fixturenames", []):
            group = "course"
        item.add_marker(pytest.mark.xdist_group(group))


def pytest_collectstart(collector: pytest.Collector) -> None:
    # A slider's HTML holds PNGs, whose bytes vary by platform. nbval still compares its
    # plain-text form, which lists the numbers shown with every frame.
    if hasattr(collector, "skip_compare"):
        collector.skip_compare += ("text/html",)
