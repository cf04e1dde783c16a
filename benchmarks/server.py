"""A real server on loopback, and a client light enough to share two cores with it."""

import asyncio
import gzip
import re
import resource
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

HOST = "127.0.0.1"
FORM = "application/x-www-form-urlencoded"
# Of processor time in a second, at 100 to the second.
IDLE_TICKS = 10


@dataclass(frozen=True)
class Server:
    """A running `simplex-tutor serve`."""

    port: int
    process_id: int

    def megabytes(self, measure: str = "VmRSS") -> float:
        """Summed over all its processes. `VmHWM` is each one's peak."""
        statuses = ((folder / "status").read_text() for folder in self._processes())
        return sum(int(status.split(f"{measure}:")[1].split()[0]) for status in statuses) / 1024

    def wait_until_idle(self) -> None:
        """One worker answers while the others and their pools are still starting."""

        def ticks() -> int:
            stats = ((folder / "stat").read_text() for folder in self._processes())
            return sum(int(n) for stat in stats for n in stat.rpartition(")")[2].split()[11:13])

        used = -IDLE_TICKS
        while (now := ticks()) - used >= IDLE_TICKS:
            used = now
            time.sleep(1)

    def _processes(self) -> Iterator[Path]:
        waiting = [str(self.process_id)]
        while waiting:
            yield (folder := Path("/proc", waiting.pop()))
            for file in folder.glob("task/*/children"):
                with suppress(OSError):
                    waiting += file.read_text().split()


@contextmanager
def running(workers: int | None = 1, memory_cap: int | None = None) -> Iterator[Server]:
    """With `workers` None, as many as `serve` chooses."""
    with socket.socket() as probe:
        probe.bind((HOST, 0))
        port = probe.getsockname()[1]

    def cap() -> None:
        if memory_cap:
            resource.setrlimit(resource.RLIMIT_AS, (memory_cap, memory_cap))

    command = [sys.executable, "-m", "app", "serve", f"--port={port}"]
    command += [f"--workers={workers}"] if workers else []
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, preexec_fn=cap) as process:
        try:
            for _ in range(900):
                with suppress(OSError):
                    asyncio.run(Client(port).once("healthz"))
                    break
                time.sleep(0.1)
            server = Server(port, process.pid)
            server.wait_until_idle()
            yield server
        finally:
            process.terminate()


class Answer(NamedTuple):
    """A response, and how long it took."""

    status: int
    head: str
    body: bytes
    seconds: float

    @property
    def text(self) -> str:
        is_packed = "content-encoding: gzip" in self.head
        return (gzip.decompress(self.body) if is_packed else self.body).decode()

    @property
    def static_files(self) -> list[str]:
        return list(dict.fromkeys(re.findall('"(static/[^"]+)"', self.text)))


class Client:
    """One connection that is kept alive."""

    def __init__(self, port: int) -> None:
        self.port = port
        self._streams: tuple[asyncio.StreamReader, asyncio.StreamWriter] | None = None

    async def ask(
        self, address: str, body: bytes | None = None, kind: str = FORM, fragment: bool = False
    ) -> Answer:
        lines = [f"{'GET' if body is None else 'POST'} /{address} HTTP/1.1", f"Host: {HOST}"]
        lines += ["Accept-Encoding: gzip", *(["HX-Request-Type: partial"] if fragment else [])]
        if body is not None:
            lines += [f"Content-Type: {kind}", f"Content-Length: {len(body)}"]
        began = time.perf_counter()
        async with asyncio.timeout(120):
            self._streams = self._streams or await asyncio.open_connection(HOST, self.port)
            reader, writer = self._streams
            writer.write("\r\n".join([*lines, "", ""]).encode() + (body or b""))
            head = (await reader.readuntil(b"\r\n\r\n")).decode()
            content = await reader.readexactly(int(head.split("content-length: ")[1].split()[0]))
        return Answer(int(head.split()[1]), head, content, time.perf_counter() - began)

    async def once(self, address: str, body: bytes | None = None, kind: str = FORM) -> Answer:
        try:
            return await self.ask(address, body, kind)
        finally:
            self.close()

    def close(self) -> None:
        if self._streams:
            self._streams[1].close()
        self._streams = None
