"""The server's memory over 100,000 different problems."""

import asyncio
import json
from collections.abc import Iterator

from app.links import Link
from benchmarks import problems
from benchmarks.figures import Figure
from benchmarks.server import Client, Server, running

COUNT = 100_000
# By this many the caches are full.
SETTLED = 20_000


async def _megabytes(server: Server) -> list[float]:
    """One problem in five is opened as a page, and the rest are sent to the API."""
    client, readings = Client(server.port), []
    for number in range(1, COUNT + 1):
        text = problems.mixed(2 + number % 4, number)
        if number % 5:
            body = json.dumps({"problem": text, "steps": False}).encode()
            answer = await client.ask("api/v1/trace", body, "application/json")
        else:
            answer = await client.ask(Link(text, step="4").to())
        assert answer.status == 200
        if number >= SETTLED and number % 5000 == 0:
            readings.append(server.megabytes())
    client.close()
    return readings


def measure() -> Iterator[Figure]:
    with running() as server:
        idle, readings = server.megabytes(), asyncio.run(_megabytes(server))
    remark = (
        f"{idle:.0f} MB idle, {readings[0]:.0f} MB at {SETTLED:,}, {readings[-1]:.0f} MB at the end"
    )
    what = f"Growth in memory from problem {SETTLED:,} to {COUNT:,}"
    yield Figure(what, 100 * (max(readings) / readings[0] - 1), "%", 5, remark)
