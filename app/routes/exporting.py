"""The routes that hand out files, QR codes and worksheets."""

import base64
import hashlib
import re

from fastapi import APIRouter, HTTPException, Request, Response
from fastapi.responses import HTMLResponse

import engine
from app import costs
from app.drawing.qr import address_for_qr, qr_svg
from app.drawing.rendering import render
from app.exports import EXPORTS
from app.exports.worksheet import worksheet
from app.network import is_only_local
from app.orders import Order, whole_number
from app.routes.tutoring import order_form
from app.screens.presenter import Presenter
from app.server.caching import PRIVATE
from app.server.dependencies import (
    GET_OR_POST,
    BaseDep,
    FragmentDep,
    LinkDep,
    StepperDep,
    SubmissionDep,
)
from app.solving import traces
from engine.core.errors import InputError
from engine.reading.vocabulary import folded
from engine.tutoring.traits import SIZES
from engine.writing import WRITERS

router = APIRouter()


@router.api_route("/save", methods=GET_OR_POST)
async def save(stepper: StepperDep, base: BaseDep) -> Response:
    files = {name: write(stepper.trace.problem) for name, write in WRITERS.items()}
    return render(
        "save.html", s=stepper, files=files, exports=EXPORTS, base=base, largest=SIZES[-1]
    )


@router.api_route("/download", methods=GET_OR_POST)
@router.api_route("/download.{kind}", methods=GET_OR_POST)
async def download(request: Request, link: LinkDep) -> Response:
    """Without a kind, the text just as it was typed."""
    kind = request.path_params.get("kind", "")
    text, title, ending, media_type = link.problem, "", ".txt", "text/plain"
    if export := EXPORTS.get(kind):
        costs.check_in_pool()
        export.check_before_solving(link)
        view = traces.view(link)
        text, title = export.write(link, view), view.notated.problem.title or ""
        ending, media_type = export.ending, export.media_type
    elif kind in WRITERS:
        problem = engine.read(text)
        text, title = WRITERS[kind](problem).text, problem.title or ""
        ending = ending if kind == "text" else f".{kind}"
    elif kind:
        raise HTTPException(404)
    name = re.sub(r"[^a-z0-9]+", "-", folded(title))[:40].strip("-") or "problem"
    headers = {"Content-Disposition": f'attachment; filename="{name}{ending}"'}
    return Response(text.encode(errors="replace"), headers=headers, media_type=media_type)


@router.api_route("/qr", methods=GET_OR_POST)
async def class_codes(link: LinkDep, base: BaseDep, wants_fragment: FragmentDep) -> Response:
    """Codes that put a class on the presenter's step."""
    presenter = Presenter(link, traces.view(link))
    codes, error = {}, None
    try:
        for page in ("solve", "practice"):
            address = address_for_qr(base, presenter.for_the_class(page), page)
            costs.check_time_for(costs.QR_CODE, address)
            codes[page] = (address, qr_svg(address))
    except InputError as fault:
        error = fault
    template = "fragments/codes.html" if wants_fragment else "codes.html"
    return render(template, codes=codes, error=error, is_local=is_only_local(base))


@router.get("/worksheet")
async def worksheets(sent: SubmissionDep, link: LinkDep, base: BaseDep) -> Response:
    if "count" not in sent.fields:
        return order_form("worksheets.html", sent, link)
    try:
        count, key = whole_number(sent.fields["count"]), bool(sent.fields.get("key"))
        page = worksheet(Order.read(sent.fields), count, base, link.notation, key)
    except InputError as error:
        return order_form("worksheets.html", sent, link, error)
    headers = {"Content-Security-Policy": _allowing_its_style(page), "Cache-Control": PRIVATE}
    return HTMLResponse(page, headers=headers)


def _allowing_its_style(page: str) -> str:
    """A worksheet is one file, so its styles are inside it. It has no scripts."""
    style = page.partition("<style>")[2].partition("</style>")[0]
    digest = base64.b64encode(hashlib.sha256(style.encode()).digest()).decode()
    return f"default-src 'none'; style-src 'sha256-{digest}'; base-uri 'none'; form-action 'none'"
