"""Static files, compressed once and kept by browsers for good."""

from functools import cache
from pathlib import PurePosixPath

from fastapi import HTTPException, Request, Response

from app.drawing.assets import FILES, VERSION
from app.server.replies import Reply
from app.server.routing import Sending, takes_gzip

# Windows can map .js to text/plain, which browsers refuse for a module, so these are fixed.
_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}


async def static_file(request: Request) -> Response:
    name, version = request.path_params["name"], request.path_params["version"]
    if name not in FILES:
        raise HTTPException(404)
    return Sending(_reply(name, version == VERSION, takes_gzip(request)))


@cache
def _reply(name: str, is_current: bool, is_compressed: bool) -> Reply:
    """During an upgrade, a page from another copy can ask for another version."""
    caching = "public, max-age=31536000, immutable" if is_current else "no-cache"
    media_type = _TYPES.get(PurePosixPath(name).suffix, "text/plain")
    response = Response(FILES[name], media_type=media_type, headers={"Cache-Control": caching})
    return Reply.of(response, is_compressed, level=9)
