"""Between HTTP and the handlers, which are plain functions from an `Asked` to a response."""

import asyncio
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace

from fastapi import Request, Response
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect
from starlette.routing import Route
from starlette.types import Receive, Scope, Send

from app.server.asked import Asked
from app.server.dispatch import BODY_BYTES, dispatcher, turned_away
from app.server.refusals import refusal
from app.server.replies import LARGE, Handler, Reply

GET = ("GET", "HEAD")
POST = ("POST",)
SECURITY_HEADERS = {
    b"content-security-policy": b"default-src 'self'; object-src 'none'; frame-src 'none'; "
    b"base-uri 'self'; form-action 'self'",
    # An address holds the user's problem.
    b"referrer-policy": b"no-referrer",
    b"x-content-type-options": b"nosniff",
}
CHUNK_BYTES = 256 * 1024
SENDING_SECONDS = 120


class Routes(list[Route]):
    def at(
        self, path: str, methods: Sequence[str] = (*GET, *POST), is_repeatable: bool = True
    ) -> Callable[[Handler], Handler]:
        """A reply is cached unless `is_repeatable` is off, as it must be where chance enters."""

        def register(handler: Handler) -> Handler:
            self.append(Route(path, _Endpoint(handler, is_repeatable), methods=methods))
            return handler

        return register


class _Endpoint:
    def __init__(self, handler: Handler, is_repeatable: bool) -> None:
        self.handler, self.is_repeatable = handler, is_repeatable

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        request = Request(scope, receive)
        asked = _asked(request)
        with suppress(ClientDisconnect):
            if request.method == "POST":
                asked = replace(asked, body=await _body(request))
            try:
                reply = await dispatcher.answer(self.handler, asked, self.is_repeatable)
            except asyncio.CancelledError:  # The server is stopping, and the page will ask again.
                reply = turned_away(asked)
            await Sending(reply)(scope, receive, send)


class Sending(Response):
    """A reply on its way out, with the headers that every response has."""

    def __init__(self, reply: Reply) -> None:
        self.reply = reply

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        status, own, body = self.reply
        headers = [*(SECURITY_HEADERS | dict(own)).items()]
        await send({"type": "http.response.start", "status": status, "headers": headers})
        if len(body) < LARGE:
            await send({"type": "http.response.body", "body": body})
            return
        dispatcher.unsent_bytes += len(body)
        try:
            async with asyncio.timeout(SENDING_SECONDS):
                for start in range(0, len(body), CHUNK_BYTES):
                    chunk, more = body[start : start + CHUNK_BYTES], start + CHUNK_BYTES < len(body)
                    await send({"type": "http.response.body", "body": chunk, "more_body": more})
        except TimeoutError:
            pass  # Returning early closes the connection.
        finally:
            dispatcher.unsent_bytes -= len(body)


async def refuse(request: Request, error: Exception) -> Response:
    """For what fails before a handler is reached: no such route, or too long a body."""
    asked = _asked(request)
    return Sending(Reply.of(refusal(asked, error), asked.takes_gzip))


def takes_gzip(request: Request) -> bool:
    return "gzip" in request.headers.get("Accept-Encoding", "")


def _asked(request: Request) -> Asked:
    scope, headers = request.scope, request.headers
    host, root = headers.get("Host", "localhost"), scope.get("root_path", "")
    return Asked(
        path=scope["path"].removeprefix(root),
        query=scope["query_string"].decode(errors="replace"),
        content_type=headers.get("Content-Type", ""),
        wants_fragment=headers.get("HX-Request-Type") == "partial",
        takes_gzip=takes_gzip(request),
        own_base=f"{scope['scheme']}://{host}{root}/",
    )


async def _body(request: Request) -> bytes:
    chunks, size = [], 0
    async for chunk in request.stream():
        chunks.append(chunk)
        if (size := size + len(chunk)) > BODY_BYTES:
            raise HTTPException(413)
    return b"".join(chunks)
