import os
from pathlib import Path

import pytest
from browsing import chromium_path, serving
from fastapi.testclient import TestClient
from playwright.sync_api import expect, sync_playwright

from fiberdeck.web.app import create_app

PATIENCE = 180_000
"""In milliseconds. A busy computer takes over a minute to draw the plots of twenty models."""


@pytest.fixture(scope="session")
def examples():
    return Path(__file__).parents[2] / "examples"


@pytest.fixture(scope="session")
def client():
    return TestClient(create_app(), base_url="http://127.0.0.1:8440")


@pytest.fixture(scope="session")
def address(tmp_path_factory):
    """Where a real `fiberdeck serve` is listening."""
    with serving(tmp_path_factory.mktemp("serve")) as found:
        yield found


@pytest.fixture(scope="module")
def browser():
    # Playwright holds the thread's event loop, which other modules' tests may need.
    with sync_playwright() as playwright:
        if not (path := chromium_path(playwright)):
            stop = pytest.fail if os.environ.get("FIBERDECK_NEEDS_BROWSER") == "1" else pytest.skip
            stop("No browser: install chromium, or run `playwright install chromium`.")
        expect.set_options(timeout=PATIENCE)
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def page(browser, address):
    """The page at its first answer. It must raise no error, and call nothing but its server."""
    faults = []
    with browser.new_context(viewport={"width": 1366, "height": 768}) as context:
        page = context.new_page()
        page.set_default_timeout(PATIENCE)
        page.on("pageerror", faults.append)
        page.on("console", lambda m: "Content Security Policy" in m.text and faults.append(m.text))
        page.on("response", lambda r: r.status >= 500 and faults.append(r.url))
        own = (address, "data:", "blob:")
        page.on("request", lambda r: r.url.startswith(own) or faults.append(r.url))
        page.goto(address)
        page.wait_for_selector(".check")
        yield page
    assert not faults
