import pytest

from tools.browser import wait_for_formulas


@pytest.fixture(scope="module")
def window(chromium):
    """A context for each set of options, kept open since a new one takes a second."""
    contexts = {}

    def with_options(**options):
        if repr(options) not in contexts:
            contexts[repr(options)] = chromium.new_context(**options)
            contexts[repr(options)].new_page()  # a window closes with its last tab
        return contexts[repr(options)]

    return with_options


@pytest.fixture
def visit(window, site):
    """Opens a page. Any script error or outside request fails the test."""
    problems, tabs = [], []

    def open_page(name, base=site, formulas=True, **options):
        tab = window(**options).new_page()
        tabs.append(tab)

        def note_if_outside(request):
            if not request.url.startswith((base, "blob:")):
                problems.append(f"outside request: {request.url}")

        if not formulas:  # setting them takes most of a visit
            session = tab.context.new_cdp_session(tab)
            session.send("Network.enable")
            session.send("Network.setBlockedURLs", {"urls": ["*/mathjax/*"]})
        # Not `tab.route`, which would turn off the cache and hold up each request.
        tab.on("request", note_if_outside)
        tab.on("pageerror", lambda error: problems.append(str(error)))
        tab.on(
            "console",
            lambda m: m.type == "error" and problems.append(f"{m.text} {m.location}"),
        )
        tab.goto(f"{base}/lectures/{name}.html")
        if options.get("java_script_enabled", True):
            wait_for_formulas(tab)
        return tab

    yield open_page
    for tab in tabs:
        tab.evaluate("localStorage.clear()")
        tab.close()
    assert problems == []
