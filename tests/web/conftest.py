"""Pages are opened from disk in Chromium. Without one these tests skip, unless ATLAS_NEEDS_BROWSER is set."""

import os
import shutil
from urllib.parse import urlsplit

import pytest

import atlas
from tests.samples import EXAMPLES


def launched(chromium):
    own = os.path.exists(chromium.executable_path)
    system = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if not own and not system and not os.environ.get("ATLAS_NEEDS_BROWSER"):
        pytest.skip("there is no Chromium")
    return chromium.launch(executable_path=None if own else system)


@pytest.fixture(scope="module")
def browser():
    with pytest.importorskip("playwright.sync_api").sync_playwright() as playwright:
        yield launched(playwright.chromium)


@pytest.fixture
def visit(browser):
    """Opens a page. A script's error, or a request that leaves the disk, fails the test."""
    contexts, troubles = [], []

    def note_request(request):
        if urlsplit(request.url).scheme not in ("file", "data", "blob"):
            troubles.append(request.url)

    def run(path, address="", **settings):
        contexts.append(browser.new_context(offline=True, **settings))
        page = contexts[-1].new_page()
        page.set_default_timeout(15_000)
        page.on("pageerror", lambda error: troubles.append(error.stack))
        page.on("request", note_request)
        page.goto(path.as_uri() + address)
        page.wait_for_selector("#status:not(:empty)")
        return page

    yield run
    for context in contexts:
        context.close()
    assert troubles == []


@pytest.fixture(scope="module")
def forest(tmp_path_factory):
    path = tmp_path_factory.mktemp("web") / "forest.html"
    return atlas.build(EXAMPLES / "forest.conllu", path, no_system_fonts=True, constructions=True).path
