"""The JSON API, and the page that describes it."""

import json
from collections.abc import Callable, Coroutine
from typing import Any

from fastapi import APIRouter, Request, Response
from fastapi.exceptions import RequestValidationError
from fastapi.responses import JSONResponse
from fastapi.routing import APIRoute
from starlette.datastructures import MutableHeaders

from app import costs, schema
from app.checking import checked, checked_json
from app.drawing.rendering import render
from app.links import LANG, Link
from app.solving import traces
from app.trace_json import trace_json
from engine.core.budget import check_budget
from engine.core.catalogues import language_named
from engine.core.errors import InputError
from engine.core.language import use_language
from engine.core.messages import message, quoted, sentences, translated

# A longer answer ends with `next_step`, from which another request goes on.
MOST_CHARACTERS = 48 * 1024 * 1024
_EXAMPLE = '{"problem": "max x; x <= 4"}'
_NOT_AN_OBJECT = message("Send a JSON object, such as {example}.", example=_EXAMPLE)
_REFUSALS = {
    413: "The text is past the size limit.",
    422: "The problem or an option cannot be used.",
    503: "There is too much heavy work. Retry-After says when to ask again.",
}
_REFUSED: dict[int | str, dict[str, Any]] = {
    status: {"model": schema.Refusal, "description": words} for status, words in _REFUSALS.items()
}


class JsonRoute(APIRoute):
    """A route that reads its body as JSON whatever its stated type, and refuses in a sentence."""

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()

        async def handle_as_json(request: Request) -> Response:
            if not (model := self.body_field and self.body_field.field_info.annotation):
                return await handle(request)
            MutableHeaders(scope=request.scope)["Content-Type"] = "application/json"
            request = Request(request.scope, request.receive)
            named = (await _checked_object(request, list(model.model_fields))).get(LANG)
            # A refusal is worded later, and must be in this language too.
            if named and isinstance(named, str):
                use_language(language_named(named))
            try:
                return await handle(request)
            except RequestValidationError as error:
                first = error.errors()[0]
                field, fault = quoted(str(first["loc"][1])), first["msg"]
                raise InputError(message("{field}: {fault}.", field=field, fault=fault)) from None

        return handle_as_json


async def _checked_object(request: Request, known: list[str]) -> dict[str, object]:
    try:
        sent = await request.json()
    except (ValueError, RecursionError):
        unreadable = message("The request cannot be read.")
        raise InputError(sentences(unreadable, _NOT_AN_OBJECT)) from None
    if not isinstance(sent, dict):
        raise InputError(_NOT_AN_OBJECT)
    if (unknown := next((name for name in sent if name not in known), None)) is not None:
        raise InputError(
            message(
                "There is no option {name}. The options are {options}.",
                name=quoted(unknown),
                options=", ".join(known),
            )
        )
    return sent


router = APIRouter(route_class=JsonRoute)


@router.post(
    "/api/v1/trace",
    operation_id="trace",
    summary="Solve a linear program, step by step",
    response_model=schema.Trace,
    response_description="The trace.",
    responses=_REFUSED,
)
async def trace(request: schema.TraceRequest) -> Response:
    costs.check_time_for(costs.READING, request.problem)
    link = Link.read(request.model_dump(exclude={"steps", "first_step"}, exclude_none=True))
    notated, chunks = traces.view(link).notated, []
    for chunk in trace_json(notated, request.steps, request.first_step, MOST_CHARACTERS):
        check_budget()
        chunks.append(chunk.encode())
    return Response(b"".join(chunks), media_type="application/json")


@router.post(
    "/api/v1/check",
    operation_id="check",
    summary="Mark written work: tableaux or dictionaries, and the answer after them",
    response_model=schema.Marking,
    response_description="The marking.",
    responses=_REFUSED,
)
async def check(request: schema.CheckRequest) -> Response:
    costs.check_time_for(costs.READING, request.problem)
    costs.check_time_for(costs.WORK, request.work)
    body = json.dumps(checked_json(checked(request.problem, request.work)))
    return Response(body, media_type="application/json")


@router.get(
    "/healthz",
    operation_id="health",
    summary="Whether the server is up",
    response_description="It is.",
)
async def health() -> JSONResponse:
    return JSONResponse({"status": "ok"}, headers={"Cache-Control": "no-store"})


@router.get("/docs", include_in_schema=False)
async def reference(request: Request) -> Response:
    return render("api.html", schema=request.app.openapi(), translated=translated)
