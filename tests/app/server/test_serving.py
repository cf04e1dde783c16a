"""The server as it is really run."""

import gzip
import re
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import httpx2
import pytest

from app import cli
from app.drawing import assets
from app.links import Link
from tests.support import WORKSHOP, dense_problem, serving


def test_copies_and_workers_serve_each_others_links():
    with serving("--workers", "2") as one, serving() as other:
        made = httpx2.post(one + "solve", data={"problem": dense_problem(12)}, trust_env=False)
        link = made.headers["location"] + "&step=4"

        def page(address):
            return httpx2.get(address + link, trust_env=False, timeout=60).raise_for_status().text

        with ThreadPoolExecutor(6) as students:
            assert len(set(students.map(page, [one, other] * 6))) == 1


@pytest.mark.parametrize(
    ("flags", "is_advised"),
    [("", False), ("--host 0.0.0.0", True), ("--host 0.0.0.0 --workers 2", False)],
)
def test_one_worker_for_a_network_comes_with_advice(monkeypatch, capsys, flags, is_advised):
    monkeypatch.setattr("app.server.starting.serve", lambda *_: None)
    assert cli.main(["serve", *flags.split()]) == 0
    assert ("add --workers 2" in capsys.readouterr().out) == is_advised


def test_nothing_of_a_problem_is_logged_and_no_process_is_left(tmp_path):
    log = tmp_path / "log"
    with log.open("w") as sink, serving(stdout=sink, stderr=subprocess.STDOUT) as address:
        with httpx2.Client(base_url=address, trust_env=False, timeout=60) as client:
            responses = [
                client.get(Link("max barley; barley <= 1").to()),
                client.get(Link("max barley +").to()),
                client.get("nowhere?problem=barley"),
                client.post("api/v1/trace", json={"problem": "max barley" + " " * 200_000}),
                client.post("api/v1/trace", content=b"barley"),
            ]
        assert [response.status_code for response in responses] == [200, 422, 404, 200, 422]
        assert not any("set-cookie" in response.headers for response in responses)
        tasks = Path(f"/proc/{address.process.pid}/task")
        children = [n for file in tasks.glob("*/children") for n in file.read_text().split()]
        assert children or not tasks.exists()
        address.process.kill()
    assert "barley" not in log.read_text()
    for _ in range(200):
        if not any(map(is_running, children)):
            break
        time.sleep(0.05)
    assert not any(map(is_running, children))


def is_running(process_id):
    try:
        return Path(f"/proc/{process_id}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


@pytest.mark.parametrize(
    "address", ["", "nowhere", "healthz", "openapi.json", assets.static("base.css"), "solve?z=9"]
)
def test_every_response_has_the_strict_policy(client, address):
    policy = client.get(address).headers["content-security-policy"]
    assert policy.startswith("default-src 'self'")
    assert not re.search(r"unsafe|\*|data:|http", policy)


def test_a_worksheet_allows_its_own_style_alone(client):
    policy = client.get("worksheet?count=1&seed=1").headers["content-security-policy"]
    assert re.match("default-src 'none'; style-src 'sha256-[^' ]+';", policy)


def test_static_files_are_compressed_and_cached_for_good(client):
    response = client.get(assets.static("sheet.css"))
    assert response.headers["cache-control"] == "public, max-age=31536000, immutable"
    assert response.headers["content-encoding"] == "gzip"
    assert client.get("static/old/sheet.css").headers["cache-control"] == "no-cache"


@pytest.mark.parametrize("page", ["./", "solve", "practice"])
def test_a_first_visit_is_under_100_kb(client, page):
    html = client.get(Link(WORKSHOP, step="4").to(page)).content
    names = set(re.findall(r'"static/\w+/([^"]+)"', html.decode()))
    imported = {n for name in names for n in re.findall(rb'"\./(.+\.js)";', assets.FILES[name])}
    assert {name.decode() for name in imported} <= names, "each module is named by the page"
    sizes = [len(gzip.compress(data, 1)) for data in (html, *map(assets.FILES.get, names))]
    assert sum(sizes) < 100_000


def test_a_cached_reply_is_told_apart_by_its_headers(client):
    link = Link(WORKSHOP).to()
    page = client.get(link)
    fragment = client.get(link, headers={"HX-Request-Type": "partial"})
    plain = client.get(link, headers={"Accept-Encoding": "identity"})
    assert "<html" in page.text
    assert "<html" not in fragment.text
    assert "content-encoding" not in plain.headers
    assert plain.text == page.text


def test_chance_is_not_cached(client):
    links = {client.get("generate?trait=plain").url for _ in range(4)}
    assert len(links) > 1


@pytest.mark.parametrize(
    ("body", "content_type"),
    [
        (b"--x\r\nbroken", "multipart/form-data; boundary=x"),
        (b"problem=x", "multipart/form-data"),
        (b"a&" * 30_000, "application/x-www-form-urlencoded"),
    ],
    ids=["broken", "no-boundary", "too-many-fields"],
)
def test_a_form_that_cannot_be_read_is_refused(client, body, content_type):
    response = client.post("solve", content=body, headers={"Content-Type": content_type})
    assert response.status_code == 422
    assert "The form " in response.text
