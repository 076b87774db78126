"""Every test gets a new tab, and fails if the page logs an error or sends a request anywhere but to the service."""

import contextlib
import os

import pytest
from driver import Tab, launch
from playwright.sync_api import expect, sync_playwright
from services import Api, KeyedService

expect.set_options(timeout=60_000)


def pytest_collection_modifyitems(items):
    """Tests of the keyed service come last, by when it has started."""
    items.sort(key=lambda item: "keyed_tab" in item.fixturenames)


@pytest.fixture(scope="session", autouse=True)
def keyed_service(request, tmp_path_factory):
    if not any("keyed_tab" in item.fixturenames for item in request.session.items):
        yield None
        return
    service = KeyedService(tmp_path_factory.mktemp("keyed"))
    yield service
    service.stop()


@pytest.fixture(scope="session")
def context():
    with sync_playwright() as playwright, launch(playwright) as browser:
        shared = browser.new_context(viewport={"width": 1280, "height": 1000}, locale="en-US")
        shared.set_default_timeout(60_000)
        yield shared


@pytest.fixture(scope="session")
def api():
    return Api(os.environ["SEPARATRIX_URL"].rstrip("/"))


@contextlib.contextmanager
def watched(context, root, *expected_failures):
    tab = Tab(context.new_page(), root)
    tab.expected_failures += expected_failures
    tab.open()
    yield tab
    tab.page.unroute_all(behavior="ignoreErrors")
    tab.page.close()
    assert tab.faults == []


@pytest.fixture
def tab(context, api):
    with watched(context, api.root) as opened:
        yield opened


@pytest.fixture
def keyed_tab(context, keyed_service):
    with watched(context, keyed_service.root(), "401") as opened:
        yield opened
