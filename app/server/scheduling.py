"""Decide where a request is answered, so that heavy work never holds up a class.

Nearly every request takes a few milliseconds, and is answered on the event loop. How long one will
take cannot be told from its text, so each place gives it a budget, and a request that spends it
starts again in the next: the loop, then the pool's queue for short work, then that for long work.
"""

import asyncio
import re
import time

from fastapi import HTTPException, Response
from starlette.types import ASGIApp

from app.cache import Cache
from app.server.buffering import BODY_BYTES, BufferedRequest
from app.server.caching import is_private
from app.server.pool import BusyError, PoolQueue
from engine.core import limits
from engine.core.errors import LimitError
from engine.core.messages import message

KB = 1024
LOOP_SECONDS = 0.05
LARGEST_ON_LOOP = 8 * KB
# Once work has spent a budget, it skips that place for this many times the budget.
SKIPS_FOR = 200
# A client that asks again the moment it is turned away must not keep the loop busy.
BUSY_PAUSE_SECONDS = 0.25
# Heavy work is also turned away while slow clients have this much of it yet to read.
MOST_UNSENT_BYTES = 128 * KB * KB
_PLACE_IN_RUN = re.compile(b"(?:^|&)(?:step|beat|ask|cell|trial|picture|slips)=[^&]*")


class Scheduler:
    """The chooser of a place for each request. The pool imports the app as `app_name`."""

    def __init__(self, app: ASGIApp, app_name: str) -> None:
        self.app, self.app_name = app, app_name
        self.queues = [
            PoolQueue(seconds=2, places=32, largest_request=96 * KB),
            PoolQueue(seconds=2.5 * limits.SECONDS, places=4, largest_request=2 * BODY_BYTES),
        ]
        self.unsent_bytes = 0
        self._turn = asyncio.Lock()
        # By the work: the largest budget that it has spent, and until when that is believed.
        self._spent: Cache[bytes, tuple[float, float]] = Cache(4 * KB * KB)
        self._under_way: dict[bytes, asyncio.Task[Response]] = {}

    async def answer(self, request: BufferedRequest) -> Response:
        """A class that sends one request at once takes one place, though no cache has it yet."""
        key = request.digest
        if task := self._under_way.get(key):
            response = await task
            return await self._from_any_place(request) if is_private(response) else response
        task = self._under_way[key] = asyncio.create_task(self._from_any_place(request))
        task.add_done_callback(lambda _: self._under_way.pop(key))
        return await task

    async def _from_any_place(self, request: BufferedRequest) -> Response:
        work = _work(request)
        if request.size <= LARGEST_ON_LOOP and not self._has_spent(work, LOOP_SECONDS):
            if response := await self._on_the_loop(request):
                return response
            self._note_spent(work, LOOP_SECONDS)
        return await self._from_pool(request, work)

    async def _on_the_loop(self, request: BufferedRequest) -> Response | None:
        """One at a time. Between two, the loop sends what is cached, such as a page's files."""
        async with self._turn:
            await asyncio.sleep(0)
            return await request.response_from(self.app, LOOP_SECONDS)

    async def _from_pool(self, request: BufferedRequest, work: bytes) -> Response:
        last = self.queues[-1]
        try:
            if self.unsent_bytes > MOST_UNSENT_BYTES:
                raise BusyError
            for queue in self.queues:
                if request.size > queue.largest_request or self._has_spent(work, queue.seconds):
                    continue
                if response := await queue.answer(self.app_name, request):
                    return response
                if queue is not last:
                    self._note_spent(work, queue.seconds)
        except BusyError:
            await asyncio.sleep(BUSY_PAUSE_SECONDS)
            return await request.refused(HTTPException(503))
        return await request.refused(
            LimitError(
                message(
                    "This is past the limit of {limit} seconds of work for one page.",
                    limit=format(last.seconds, "g"),
                )
            )
        )

    def _has_spent(self, work: bytes, seconds: float) -> bool:
        spent, until = self._spent.get(work) or (0, 0)
        return spent >= seconds and time.monotonic() < until

    def _note_spent(self, work: bytes, seconds: float) -> None:
        self._spent.put(work, (seconds, time.monotonic() + SKIPS_FOR * seconds), KB)


def _work(request: BufferedRequest) -> bytes:
    """The same for every step of a run on one page."""
    query = _PLACE_IN_RUN.sub(b"", request.scope["query_string"]).lstrip(b"&")
    scope = {"path": request.scope["path"], "query_string": query}
    return BufferedRequest(scope, request.body).digest
