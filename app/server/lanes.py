"""A lane is a process of low priority that answers heavy requests one at a time.

Threads would not do: they share the interpreter's lock with the event loop, and cannot be ended.
"""

import asyncio
import os
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from threading import Timer
from typing import Any

from app.server.asked import Asked
from app.server.replies import Handler, Reply

# A process that is silent this long past its deadline is stuck or starved, and is replaced.
GRACE_SECONDS = 30


class BusyError(Exception):
    """The lane has no place free, or lost its process."""


@dataclass(frozen=True)
class Terms:
    """`seconds` of processor time a request, and `places` for those running or waiting."""

    seconds: float
    places: int
    largest_request: int
    cache_bytes: int
    niceness: int


class Lane:
    def __init__(self, terms: Terms) -> None:
        self.terms = terms
        self.taken = 0
        # Its one thread is the queue, and does all the waiting on the process.
        self._queue = ThreadPoolExecutor(1)
        self._process: subprocess.Popen[bytes] | None = None

    async def open(self) -> None:
        await asyncio.wrap_future(self._queue.submit(self._running))

    async def answer(self, handler: Handler, asked: Asked) -> Reply | None:
        """None if the request needs more time than this lane gives."""
        if self.taken >= self.terms.places:
            raise BusyError
        self.taken += 1
        try:
            return await asyncio.wrap_future(self._queue.submit(self._ask, handler, asked))
        finally:
            self.taken -= 1

    def close(self) -> None:
        process, self._process = self._process, None
        if process:
            with suppress(OSError), process:
                process.kill()

    def _ask(self, handler: Handler, asked: Asked) -> Reply | None:
        try:
            reply: Reply | None = self._exchange(self._running(), (handler, asked))
        except (EOFError, OSError, ValueError, pickle.UnpicklingError):
            self.close()
            raise BusyError from None
        return reply

    def _running(self) -> subprocess.Popen[bytes]:
        if self._process and self._process.poll() is None:
            return self._process
        self.close()
        # `multiprocessing` would run the main script again, and not every script allows for that.
        paths = [str(Path(__file__).parents[2]), *filter(None, [os.environ.get("PYTHONPATH")])]
        process = self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", "app.server.lane_process"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(paths)},
        )
        self._exchange(process, self.terms)
        return process

    def _exchange(self, process: subprocess.Popen[bytes], message: object) -> Any:
        assert process.stdin and process.stdout
        watchdog = Timer(self.terms.seconds + GRACE_SECONDS, process.kill)
        watchdog.start()
        try:
            pickle.dump(message, process.stdin)
            process.stdin.flush()
            return pickle.load(process.stdout)
        finally:
            watchdog.cancel()
