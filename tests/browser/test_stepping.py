import re
import threading
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect

from app.content.gallery import EXAMPLES
from app.links import Link
from tests.support import TWO_PHASE, WORKSHOP, dense_problem


def heading(page):
    return page.locator("#telling h2")


def test_from_typing_to_the_optimum_and_a_copied_link(open_page):
    page = open_page()
    page.get_by_label("Your problem").fill(TWO_PHASE)
    expect(page.locator("#preview")).to_contain_text("min")
    page.get_by_role("button", name="Solve step by step").click()
    for _ in range(8):
        page.locator("#next").click()
    expect(heading(page)).to_have_text("Which variable leaves?")
    expect(page.locator(".current .ring")).to_have_text("4")

    page.get_by_role("link", name="Copy link").click()
    expect(page.get_by_role("status")).to_contain_text("copied")
    classmate = open_page(page.evaluate("navigator.clipboard.readText()"))
    assert classmate.locator("#stage").inner_text() == page.locator("#stage").inner_text()
    expect(heading(classmate)).to_have_text("Which variable leaves?")

    for _ in range(13):
        page.keyboard.press("ArrowRight")
    expect(page.locator(".says")).to_have_text(
        "The minimum is z = 54/7, at x1 = 18/7 and x2 = 6/7."
    )


def test_a_fault_is_shown_while_typing_and_leads_to_its_place(open_page):
    page = open_page()
    page.get_by_label("Your problem").fill("max 𝑥\n𝑥 + ? <= 3")
    page.get_by_role("button", name="Line 2, column 5").click()
    selected = "box => box.value.slice(box.selectionStart, box.selectionEnd)"
    assert page.locator("#problem").evaluate(selected) == "?"


def test_back_forward_and_reload(open_page):
    page = open_page()
    page.locator("#problem").fill(WORKSHOP)
    page.locator("#solve").click()
    page.locator("#stop-4").click()
    page.keyboard.press("ArrowRight")
    expect(page).to_have_url(re.compile("step=4&beat=enter&seal"))
    page.go_back()
    expect(heading(page)).to_have_text("Is it optimal?")
    page.go_forward()
    page.reload()
    expect(heading(page)).to_have_text("Which variable enters?")
    for _ in range(3):
        page.go_back()
    expect(page.locator("#problem")).to_have_value(WORKSHOP)
    expect(page.locator("#preview")).to_contain_text("7x1")


def test_with_scripts_off(open_page):
    page = open_page(java_script_enabled=False)
    page.locator("#problem").fill(WORKSHOP)
    page.get_by_role("button", name="Show how it is read").click()
    expect(page.locator("#preview")).to_contain_text("7x1")
    page.locator("#solve").click()
    for _ in range(14):
        page.locator("#next").click()
    expect(page.locator(".answer")).to_have_text("z = 86/7")


def test_tapping_a_cell_shows_its_arithmetic_and_its_sources(open_page):
    page = open_page(Link(WORKSHOP, step="4", beat="result").to(), 390, 760, has_touch=True)
    page.locator('.current [data-key="1:1"]').tap()
    expect(page.locator("#working")).to_have_text("4 − 1 × 1 ÷ 2 = 7/2")
    expect(page.locator(".beneath .from-own")).to_have_text("4")
    expect(page.locator(".beneath .from-pivot .ring")).to_have_text("2")


def test_decimals_and_whole_pivots_keep_the_step(open_page):
    page = open_page(Link(WORKSHOP, step="5").to())
    page.get_by_text("Options").click()
    page.get_by_role("link", name="Decimals").click()
    expect(page.locator('.current [data-key="1:1"]')).to_have_text("3.5")
    page.get_by_role("link", name="Whole steps").click()
    expect(heading(page)).to_have_text("x2 enters, s2 leaves")
    page.keyboard.press("ArrowRight")
    expect(heading(page)).to_have_text("Optimal")


def test_autoplay_runs_to_the_end_and_stops(open_page):
    page = open_page(Link(WORKSHOP, step="5", pace="pivot").to())
    page.get_by_role("button", name="Play").click()
    expect(heading(page)).to_have_text("Optimal")
    expect(page.get_by_role("button", name="Play")).to_be_visible()


def test_autoplay_goes_on_by_itself_until_it_is_paused(open_page):
    page = open_page(Link(WORKSHOP).to())
    page.clock.install()
    page.keyboard.press("p")
    expect(page).to_have_url(re.compile("step=2&seal"))
    page.clock.run_for(10_000)
    expect(page).not_to_have_url(re.compile("step=2&seal"))
    page.get_by_role("button", name="Pause").click()
    expect(page.get_by_role("button", name="Play")).to_be_visible()


def test_the_pivot_to_another_optimum(open_page):
    page = open_page(EXAMPLES["many-optima"].link.but(step="last").to())
    page.get_by_role("link", name="Pivot to that optimum").click()
    page.keyboard.press("End")
    expect(page.locator("#standing")).to_contain_text("x1 = 6")


@pytest.mark.parametrize(("width", "height"), [(390, 760), (1366, 700), (1920, 1080)])
@pytest.mark.long
def test_next_and_the_columns_never_move(open_page, width, height):
    page = open_page(Link(WORKSHOP, step="3").to(), width, height)
    places = set()
    for _ in range(12):
        boxes = [page.locator(s).bounding_box() for s in ("#next", '.current [data-key="1:-1"]')]
        places.add(tuple(round(value) for box in boxes for value in box.values()))
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
        expect(page.locator(".says")).to_be_in_viewport()
        address = page.url
        page.locator("#next").click()
        expect(page).not_to_have_url(address)
    assert len(places) == 1


def test_a_problem_too_long_for_a_link_steps_reloads_and_saves(open_page):
    text = dense_problem(24, 24)
    page = open_page()
    page.locator("#problem").fill(text)
    page.locator("#solve").click()
    page.locator("#next").click()
    expect(heading(page)).to_have_text("Make every row an equation")
    page.reload()
    expect(heading(page)).to_have_text("Make every row an equation")
    with page.expect_download() as download:
        page.get_by_role("button", name="Save as a file").click()
    assert Path(download.value.path()).read_text() == text


@pytest.fixture
def proxy(site):
    """Serves the site under /maths/tutor/ alone, and tells it nothing of that."""

    class Handler(BaseHTTPRequestHandler):
        def forward(self):
            if not self.path.startswith("/maths/tutor/"):
                return self.send_error(404)
            upstream = HTTPConnection(urlsplit(site).netloc)
            body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
            upstream.request(
                self.command, self.path.removeprefix("/maths/tutor"), body, self.headers
            )
            response = upstream.getresponse()
            self.send_response(response.status)
            for header in response.getheaders():
                self.send_header(*header)
            self.end_headers()
            return self.wfile.write(response.read())

        do_GET = do_POST = forward

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/maths/tutor/"
        server.shutdown()


def test_behind_a_proxy_under_a_sub_path(open_page, proxy):
    page = open_page(proxy)
    page.locator("#problem").fill(WORKSHOP)
    expect(page.locator("#preview")).to_contain_text("7x1")
    page.locator("#solve").click()
    expect(page.locator("#play")).to_be_visible()
    page.keyboard.press("End")
    expect(page.locator(".answer")).to_have_text("z = 86/7")
    page.locator("#copy-link").click()
    assert page.evaluate("navigator.clipboard.readText()").startswith(proxy + "solve?")


@pytest.mark.parametrize("size", [6, 20], ids=["fetched-at-once", "fetched-by-cell"])
def test_a_larger_tableau_fetches_its_arithmetic(open_page, size):
    page = open_page(Link(dense_problem(size), step="4", beat="result").to())
    assert not page.locator(".current template").count()
    for key in ("0:1", "1:2"):
        cell = page.locator(f'.current [data-key="{key}"]')
        cell.click()
        expect(page.locator("#working")).to_contain_text(f"= {cell.text_content()}")


def test_the_toolbar_leads_on_from_the_beat_on_show_as_a_fresh_page_does(open_page):
    def links(page):
        return page.locator(".toolbar a").evaluate_all("all => all.map((one) => one.href)")

    page = open_page(Link(WORKSHOP, step="3", notation="taha").to())
    for title in ("Is it optimal?", "Which variable enters?"):
        page.locator("#next").click()
        expect(heading(page)).to_have_text(title)
        assert links(page) == links(open_page(page.url))
    assert any("step=4&beat=enter" in address for address in links(page))
