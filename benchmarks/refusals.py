"""Input past each limit, sent to a server whose processes may each use 1 GB."""

import asyncio
import base64
import json
import zlib
from collections.abc import Callable, Iterator
from typing import TypeAlias
from urllib.parse import urlencode

from benchmarks import hostile, problems
from benchmarks.figures import MB, Figure
from benchmarks.server import FORM, Client, running

# An address, a body and the body's type.
Request: TypeAlias = tuple[str, bytes | None, str]
Requests: TypeAlias = Iterator[tuple[str, Request]]


def _form(address: str, **fields: str) -> Request:
    return address, urlencode(fields).encode(), FORM


def _json(**fields: str) -> Request:
    return "api/v1/trace", json.dumps(fields, ensure_ascii=False).encode(), "application/json"


def _packed(text: str) -> Request:
    digits = base64.urlsafe_b64encode(zlib.compress(text.encode(), 9)).decode().rstrip("=")
    return f"solve?z=1.{digits}", None, FORM


def texts() -> Requests:
    for name, make in hostile.TEXTS.items():
        yield name, _json(problem=make())
    yield "20 MB", _json(problem="x" * 20 * MB)
    yield "pivots", _json(problem=hostile.SMALL, pivots="1:1," * 900_000)


def links() -> Requests:
    yield "a bomb", _packed("x" * 40 * MB)
    for name in ("size", "algebra: constraints", "algebra: digits", "table: variables"):
        yield name, _packed(hostile.TEXTS[name]())


def files() -> Requests:
    head = b'--cut\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\n'
    for name, make in hostile.FILES.items():
        yield name, ("", head + make() + b"\r\n--cut--\r\n", "multipart/form-data; boundary=cut")


def work() -> Requests:
    for name, make in hostile.WORK.items():
        problem, tableaux = make()
        yield name, _form("check", problem=problem, work=tableaux)


def orders() -> Requests:
    for name in ("variables", "constraints", "length"):
        yield name, (f"generate?trait=plain&{name}=999999", None, FORM)
    yield "count", ("worksheet?count=999999", None, FORM)


def exports() -> Requests:
    for size, text in (("5,000 pivots", problems.klee_minty(20)), ("50×50", problems.mixed(50))):
        for kind in ("html", "latex", "beamer", "markdown", "csv"):
            yield f"{kind} of {size}", _form(f"download.{kind}", problem=f"Title: {kind}\n{text}")
    yield "csv of 100×100", _form("download.csv", problem=problems.mixed(100))
    yield "csv of the largest problem", _form("download.csv", problem=problems.largest())


KINDS: dict[str, Callable[[], Requests]] = {
    "texts": texts,
    "compressed links": links,
    "files and workbooks": files,
    "pasted work": work,
    "the generator": orders,
    "exports": exports,
}


def _figure(port: int, kind: str, requests: Requests) -> Figure:
    times = {}
    for name, request in requests:
        answer = asyncio.run(Client(port).once(*request))
        assert answer.status in (413, 422) and "limit" in answer.text, name
        times[name] = answer.seconds
    slowest = max(times, key=times.__getitem__)
    late = sum(seconds > 1 for seconds in times.values())
    remark = f"{late} of {len(times)} over; slowest is “{slowest}”"
    return Figure(f"Refusing {kind}, slowest", 1000 * times[slowest], "ms", 1000, remark)


def measure() -> Iterator[Figure]:
    with running(memory_cap=1024 * MB) as server:
        for kind, requests in KINDS.items():
            yield _figure(server.port, kind, requests())
        junk = {name: _json(problem=make()) for name, make in hostile.JUNK.items()}
        answers = [asyncio.run(Client(server.port).once(*request)) for request in junk.values()]
        assert all(answer.status < 500 for answer in answers)
        slowest = 1000 * max(answer.seconds for answer in answers)
        yield Figure("Answering 256 KB of junk, slowest", slowest, "ms", None, f"{len(junk)} kinds")
        yield Figure("Peak memory over all these", server.megabytes("VmHWM"), "MB", 1024)
