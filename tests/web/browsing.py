"""What tests of web pages share."""

import re

import pytest

expect = pytest.importorskip("playwright.sync_api").expect
expect.set_options(timeout=15_000)


def expect_found(page, count):
    expect(page.get_by_role("status")).to_have_text(re.compile(f"^{count} "))


def expect_shown(page, ids):
    expect_found(page, len(ids))
    expect(page.locator("article")).to_have_count(len(ids))
    assert page.locator("article").evaluate_all("all => all.map(each => each.id)") == ids


def saved_by(page, button):
    with page.expect_download() as download:
        button.click()
    return download.value.path()


def serious_faults(page):
    axe = pytest.importorskip("axe_playwright_python.sync_playwright").Axe()
    found = axe.run(page).response["violations"]
    return [
        (each["id"], each["nodes"][0]["html"]) for each in found if each["impact"] in ("serious", "critical")
    ]
