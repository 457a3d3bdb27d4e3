import shutil

import pytest
from playwright.sync_api import sync_playwright


@pytest.fixture(scope="module")
def browser():
    path = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
    if not path:
        pytest.skip("needs Chromium on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=["--disable-background-networking"])


@pytest.mark.parametrize("kind", ["summary", "performance", "trips", "impacts"])
def test_a_report_reads_on_a_phone_without_a_network(browser, demo, kind):
    page, events, address = (
        browser.new_page(viewport={"width": 360, "height": 740}),
        [],
        (demo / f"{kind}.html").as_uri(),
    )
    page.on("console", lambda message: message.type == "error" and events.append(message.text))
    page.on("pageerror", events.append)
    page.on("request", lambda request: request.url.startswith((address, "data:")) or events.append(request.url))
    page.goto(address)
    page.evaluate("document.querySelectorAll('details').forEach(each => each.open = true)")
    assert events == []
    assert page.evaluate("document.documentElement.scrollWidth") <= 360
    widths = page.evaluate("[...document.images].map(image => image.naturalWidth)")
    assert widths
    assert min(widths) > 100
    assert page.locator("h2").first.inner_text() == "Findings"
    assert page.locator("figure").count() == page.locator("figure a[download]").count()
