import pytest
from playwright.sync_api import sync_playwright

from tests.browser.chromium import launch
from tests.support import serving


@pytest.fixture(scope="session")
def site():
    with serving() as address:
        yield address


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture
def open_page(browser, site):
    """Opens pages in fresh profiles. A script error or a request to another site fails the test."""
    contexts, faults = [], []

    def check(request):
        if not request.url.startswith("http://127.0.0.1:"):
            faults.append(request.url)

    def opened(address="", width=1366, height=700, **options):
        context = browser.new_context(
            base_url=site,
            viewport={"width": width, "height": height},
            permissions=["clipboard-read", "clipboard-write"],
            **options,
        )
        context.set_default_timeout(15_000)
        contexts.append(context)
        page = context.new_page()
        page.on("request", check)
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda line: "Security Policy" in line.text and faults.append(line.text))
        page.goto(address or "./")
        return page

    yield opened
    for context in contexts:
        context.close()
    assert not faults
