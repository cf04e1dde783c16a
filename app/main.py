"""The ASGI application: `uvicorn app.main:app`."""

import asyncio
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from fastapi import FastAPI
from starlette.exceptions import HTTPException
from starlette.routing import Route

from app.routes import api, exporting, stepping, tutoring
from app.server.dispatch import dispatcher
from app.server.routing import refuse
from app.server.static import static_file
from app.server.warming import warm_up


@asynccontextmanager
async def _lifespan(_: FastAPI) -> AsyncIterator[None]:
    try:
        await asyncio.gather(
            asyncio.to_thread(warm_up), *(lane.open() for lane in dispatcher.lanes)
        )
        yield
    finally:
        for lane in dispatcher.lanes:
            lane.close()


def create_app() -> FastAPI:
    application = FastAPI(
        lifespan=_lifespan,
        # `api` describes itself. FastAPI's own reference pages load scripts from other sites.
        openapi_url=None,
        redirect_slashes=False,
        exception_handlers={HTTPException: refuse},
        # Spans would carry addresses, and so users' problems, to wherever an agent sends them.
        telemetry={"tracing": False, "metrics": False, "logs": False, "auto_configure": False},
    )
    application.router.routes += [
        Route("/static/{version}/{name:path}", static_file),
        *stepping.routes,
        *tutoring.routes,
        *exporting.routes,
        *api.routes,
    ]
    return application


app = create_app()
