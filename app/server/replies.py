"""A handler's answer as plain data, which can be cached and passed between processes."""

import gzip
from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from fastapi import Response

from app.server.asked import Asked
from app.server.refusals import refusal

Handler: TypeAlias = Callable[[Asked], Response]
SMALLEST_COMPRESSED = 500
# Such a reply is not cached, and is sent in pieces.
LARGE = 1024 * 1024
# A step is a few KB at any level, so the time counts for more.
FASTEST = 1


class Reply(NamedTuple):
    status: int
    headers: list[tuple[bytes, bytes]]
    body: bytes

    @classmethod
    def of(cls, response: Response, takes_gzip: bool, level: int = FASTEST) -> "Reply":
        body, headers = bytes(response.body), response.headers
        headers["Vary"] = "Accept-Encoding, HX-Request-Type"
        if takes_gzip and len(body) >= SMALLEST_COMPRESSED:
            body = gzip.compress(body, level, mtime=0)
            headers.update({"Content-Encoding": "gzip", "Content-Length": str(len(body))})
        return cls(response.status_code, headers.raw, body)


def reply_to(handler: Handler, asked: Asked) -> Reply:
    try:
        response = handler(asked)
    except Exception as error:
        response = refusal(asked, error)
    return Reply.of(response, asked.takes_gzip)
