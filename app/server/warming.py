"""What a process does once, so that no user waits for it."""

import gc
import math

from starlette.types import ASGIApp

from app.content.gallery import EXAMPLES
from app.drawing.rendering import environment
from app.server.buffering import SCHEDULED, BufferedRequest


async def warm_up(app: ASGIApp) -> None:
    for name in environment.list_templates():
        environment.get_template(name)
    # Routing, reading, solving and drawing compile patterns and fill tables on first use.
    first, solid = (EXAMPLES[slug].link.but(step=4) for slug in ("first-pivots", "klee-minty"))
    # A whole page has the switch of languages, which loads their catalogues.
    for address in (first.to("beats/any"), solid.to("beats/any"), first.to(), ""):
        path, _, query = address.partition("?")
        scope = {"type": "http", "method": "GET", "path": f"/{path}", "headers": []}
        request = BufferedRequest(scope | {"query_string": query.encode(), SCHEDULED: True})
        await request.response_from(app, math.inf)
    # What is loaded by now stays for good, so the collector need not walk it again.
    gc.freeze()
    # A request makes thousands of objects that die with it, and hardly any cycles.
    gc.set_threshold(20_000)
