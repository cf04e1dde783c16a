"""A lecture hall of 300, from one process on the server's own cores."""

import asyncio
import json
import random
import time
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import count
from urllib.parse import urlencode

import uvloop

import engine
from app.links import Link
from benchmarks import problems
from benchmarks.figures import Figure, percentile
from benchmarks.server import FORM, Answer, Client, Server, running

STUDENTS = 300
STEPS = 25
# As in static/navigation.js.
BEATS_AHEAD = 3
HEAVY_USERS = 6


@dataclass
class Hall:
    server: Server
    links: list[Link]
    arriving_seconds: float
    opening: list[float] = field(default_factory=list)
    stepping: list[float] = field(default_factory=list)
    errors: int = 0
    heavy: Counter[int] = field(default_factory=Counter)

    async def run(self, heavy_users: int) -> None:
        others = [asyncio.create_task(self.heavy_user(n)) for n in range(heavy_users)]
        await asyncio.gather(*map(self.student, range(STUDENTS)))
        for task in others:
            if task.done():
                task.result()
            task.cancel()

    async def student(self, number: int) -> None:
        """Opens the link with an empty cache, and then presses Next once a second."""
        client = Client(self.server.port)
        await asyncio.sleep(random.Random(number).uniform(0, self.arriving_seconds))
        began = time.perf_counter()
        answer = self.checked(await client.ask(self.links[number].to()))
        for file in answer.static_files:
            self.checked(await client.ask(file))
        self.opening.append(time.perf_counter() - began)
        for _ in range(BEATS_AHEAD):
            answer = await self.beat_after(client, answer)
        due = time.perf_counter()
        for _ in range(STEPS):
            due += 1
            await asyncio.sleep(due - time.perf_counter())
            answer = await self.beat_after(client, answer)
            # From when the press was due, so that a stall counts against every press it delays.
            self.stepping.append(time.perf_counter() - due)
        client.close()

    async def beat_after(self, client: Client, answer: Answer) -> Answer:
        address = answer.next_address
        assert address
        return self.checked(await client.ask(address, fragment=True))

    def checked(self, answer: Answer) -> Answer:
        self.errors += answer.status != 200
        return answer

    async def heavy_user(self, number: int) -> None:
        """Sends a new problem as soon as the last is answered, whatever Retry-After says."""
        client = Client(self.server.port)
        text = problems.largest(number) if number % 2 else problems.klee_minty(20, number)
        page = ("api/v1/trace", "solve", "compare")[number % 3]
        encode: Callable[[dict[str, str]], str] = json.dumps if "api" in page else urlencode
        first, rest = encode({"problem": f"Title: UNIQUE\n{text}"}).encode().split(b"UNIQUE")
        for turn in range(10_000):
            body = b"%s%d%s" % (first, turn, rest)
            answer = await client.ask(page, body, "application/json" if "api" in page else FORM)
            assert answer.status != 503 or "retry-after" in answer.head
            self.heavy[answer.status] += 1


def _own_problems() -> list[Link]:
    """In two to five variables, each with beats enough for every press."""
    links: list[Link] = []
    for seed in count():
        text = problems.two_phase(2 + len(links) % 4, seed)
        if sum(step.kind == "pivot" for step in engine.trace(engine.read(text)).steps) >= 4:
            links.append(Link(text))
        if len(links) == STUDENTS:
            break
    return links


def _figures(name: str, hall: Hall, heavy_users: int = 0) -> Iterator[Figure]:
    uvloop.run(hall.run(heavy_users))
    remark = f"opening p95 {1000 * percentile(hall.opening, 95):,.0f} ms"
    if heavy_users:
        statuses = ", ".join(f"{n} × {status}" for status, n in sorted(hall.heavy.items()))
        remark = f"heavy answers: {statuses}; peak {hall.server.megabytes('VmHWM'):,.0f} MB"
    yield Figure(f"{name}, stepping p95", 1000 * percentile(hall.stepping, 95), "ms", 100, remark)
    yield Figure(f"{name}, errors", hall.errors, "", 0, f"{len(hall.stepping):,} presses")


def measure() -> Iterator[Figure]:
    own = _own_problems()
    one_link = own[:1] * STUDENTS
    for workers, name in ((1, "one worker"), (2, "two workers")):
        with running(workers) as server:
            yield from _figures(f"One link, {name}", Hall(server, one_link, 1))
        with running(workers) as server:
            yield from _figures(f"Own problems, {name}", Hall(server, own, 10))
        with running(workers) as server:
            hall = Hall(server, own, 10)
            yield from _figures(f"Own problems and heavy users, {name}", hall, HEAVY_USERS)
