"""Stepping in Chromium, from a key going down to the frame that shows the step."""

import statistics
import time
from collections.abc import Iterator

from playwright.sync_api import Browser, Page, sync_playwright

from app.links import Link
from benchmarks import problems
from benchmarks.figures import Figure, percentile
from benchmarks.server import HOST, running
from tests.browser.chromium import launch

SLOW = {"offline": False, "latency": 400, "downloadThroughput": 50_000, "uploadThroughput": 50_000}
# A task that is queued in an animation frame runs once that frame is painted.
TIMER = """() => {
  window.paints = [];
  const presses = [];
  addEventListener("keydown", (event) => presses.push(event.timeStamp), true);
  document.addEventListener("step-shown", () => {
    const pressed = presses.shift();
    requestAnimationFrame(() => setTimeout(() => paints.push(performance.now() - pressed)));
  });
}"""


def _presses(page: Page, count: int, pause: float) -> list[float]:
    page.evaluate(TIMER)
    for _ in range(count):
        page.wait_for_timeout(1000 * pause)
        page.keyboard.press("ArrowRight")
    page.wait_for_function("(count) => paints.length == count", arg=count, timeout=60_000)
    paints: list[float] = page.evaluate("() => paints")
    return paints


def _on_a_slow_connection(browser: Browser, site: str) -> Figure:
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.context.new_cdp_session(page).send("Network.emulateNetworkConditions", SLOW)
    page.goto(site + Link(problems.mixed(5, 1)).to())
    paints = _presses(page, 20, pause=1)
    page.close()
    remark = f"median {statistics.median(paints):.0f} ms"
    what = "Key press to paint, 400 ms and 400 kbit/s, p95"
    return Figure(what, percentile(paints, 95), "ms", 50, remark)


def _through_a_file(browser: Browser, site: str, name: str, text: str) -> Figure:
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.goto(site)
    page.locator("#problem").fill(text)
    began = time.perf_counter()
    page.locator("#solve").click()
    page.locator("#next").wait_for()
    opening = time.perf_counter() - began
    page.wait_for_load_state()
    paints = _presses(page, 20, pause=1)
    page.close()
    remark = f"slowest {max(paints):,.0f} ms; opened in {1000 * opening:,.0f} ms"
    return Figure(
        f"Key press to paint, {name}, median", statistics.median(paints), "ms", None, remark
    )


def measure() -> Iterator[Figure]:
    with running() as server, sync_playwright() as playwright:
        browser, site = launch(playwright), f"http://{HOST}:{server.port}/"
        yield _on_a_slow_connection(browser, site)
        for name, text in problems.netlib().items():
            yield _through_a_file(browser, site, name, text)
