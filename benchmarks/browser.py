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


def _presses(page: Page, most: int) -> list[float]:
    """Press Next once a second, until the run ends."""
    page.evaluate(TIMER)
    for count in range(1, most + 1):
        time.sleep(0.8)
        if page.locator("#next[aria-disabled]").count():
            break
        page.keyboard.press("ArrowRight")
        # Asking sooner would slow the very frame that is timed.
        time.sleep(0.2)
        page.wait_for_function("(count) => paints.length == count", arg=count, polling=200)
    paints: list[float] = page.evaluate("() => paints")
    return paints


def _on_a_slow_connection(browser: Browser, site: str) -> Figure:
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.context.new_cdp_session(page).send("Network.emulateNetworkConditions", SLOW)
    paints = []
    for seed in range(3):
        page.goto(site + Link(problems.mixed(5, seed)).to())
        paints += _presses(page, 30)
    page.close()
    remark = f"median {statistics.median(paints):.0f} ms, of {len(paints)}"
    what = "Key press to paint, 5×5, at 400 ms and 400 kbit/s, p95"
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
    paints = _presses(page, 20)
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
