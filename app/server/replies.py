"""A handler's answer as plain data, which can be cached and passed between processes."""

import gzip
from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from fastapi import Response

from app.server.asked import Asked
from app.server.refusals import refusal

Handler: TypeAlias = Callable[[Asked], Response]
SMALLEST_COMPRESSED = 500
# Past this size, compressing well would take longer than making the page did.
LARGE = 1024 * 1024


class Reply(NamedTuple):
    status: int
    headers: list[tuple[bytes, bytes]]
    body: bytes

    @classmethod
    def of(cls, response: Response, takes_gzip: bool) -> "Reply":
        body, headers = bytes(response.body), response.headers
        headers["Vary"] = "Accept-Encoding, HX-Request-Type"
        if takes_gzip and len(body) >= SMALLEST_COMPRESSED:
            body = gzip.compress(body, 1 if len(body) > LARGE else 3, mtime=0)
            headers.update({"Content-Encoding": "gzip", "Content-Length": str(len(body))})
        return cls(response.status_code, headers.raw, body)


def reply_to(handler: Handler, asked: Asked) -> Reply:
    try:
        response = handler(asked)
    except Exception as error:
        response = refusal(asked, error)
    return Reply.of(response, asked.takes_gzip)
