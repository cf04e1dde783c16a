"""The pages. One address serves a whole page, or the fragment that htmx asks for."""

import json
from dataclasses import replace
from functools import partial

from fastapi import APIRouter, HTTPException, Response
from fastapi.responses import HTMLResponse, JSONResponse, RedirectResponse

from app.content.gallery import EXAMPLES
from app.drawing.markup import MOST_FETCHED, key_id, working_html
from app.drawing.rendering import environment, render
from app.links import Link
from app.screens import editor, notations
from app.screens.editor import editor_page
from app.screens.follow_ups import FollowUps
from app.screens.options import WAS
from app.screens.presenter import Presenter
from app.screens.run import RunScreen
from app.screens.stepper import Stepper
from app.screens.table_grid import posted_grid
from app.server.caching import versioned
from app.server.dependencies import (
    GET_OR_POST,
    FragmentDep,
    LinkDep,
    StepperDep,
    SubmissionDep,
    refreshed,
)
from app.server.forms import Submission
from app.solving import traces
from engine.core.budget import Budget
from engine.core.errors import InputError

router = APIRouter()

# Once a reply has taken this long it gets no more beats, and so stays within the loop's budget.
BEATS_SECONDS = 0.035


def render_run(fragment: str, screen: RunScreen, wants_fragment: bool) -> Response:
    return render(fragment if wants_fragment else "run.html", s=screen, fragment=fragment)


@router.api_route("/", methods=GET_OR_POST)
async def edit(sent: SubmissionDep) -> Response:
    link = Link.read(sent.fields)
    if sent.file is not None:
        return editor_page(editor.from_file(link, sent.file))
    if grid := posted_grid(sent.fields):
        editing = editor.from_grid(link, grid.resized(sent.fields.get("resize", "")))
        if editing.preview.error or "resize" in sent.fields:
            return editor_page(editing)
        link = editing.link
    if "edit" in sent.fields:
        link = editor.with_edit(link, sent.fields["edit"])
    link = refreshed(link, sent)
    if sent.is_post and link.fits and link.problem:
        return RedirectResponse(link.to("./"), 303)
    if not link.problem and (not sent.is_post or link.view):
        link = link.but(problem=EXAMPLES["first-pivots"].algebra)
    return editor_page(editor.as_typed(link))


@router.post("/preview")
async def preview(sent: SubmissionDep) -> Response:
    link = Link.read(sent.fields)
    grid = posted_grid(sent.fields)
    editing = editor.from_grid(link, grid) if grid else editor.as_typed(link.but(view=""))
    # While the text cannot be read, the options stay as they are.
    has_options = WAS in sent.fields and not editing.preview.error
    fields = editor.option_fields(editing, sent.fields[WAS]) if has_options else None
    return render("fragments/live_preview.html", **vars(editing), fields=fields)


@router.api_route("/solve", methods=GET_OR_POST)
async def solve(sent: SubmissionDep, link: LinkDep, wants_fragment: FragmentDep) -> Response:
    fragment, stepper = _watching(link, sent)
    # What a room calls out is in no address.
    is_called = link.view == "present" and WAS not in sent.posted
    if sent.is_post and link.fits and not wants_fragment and not is_called:
        return RedirectResponse(link.to(), 303)
    if link.view == "all":
        return render("all_steps.html", s=stepper)
    return render_run(fragment, stepper, wants_fragment)


@router.api_route("/beats/{version}", methods=GET_OR_POST)
async def beats(version: str, sent: SubmissionDep, link: LinkDep) -> Response:
    """The fragment of `/solve` for this link, and those of the step's other beats by address."""
    budget = Budget(BEATS_SECONDS)
    fragment, stepper = _watching(link, sent)
    draw = partial(environment.get_template(fragment).render, is_for_script=True)
    asked, others = draw(s=stepper), dict[str, str]()
    for other in stepper.other_beats:
        if budget.is_spent:
            break
        others[other.to()] = draw(s=type(stepper)(other, stepper.view))
    body = json.dumps({"asked": asked, "others": others})
    return Response(body, media_type="application/json", headers=versioned(version))


def _watching(link: Link, sent: Submission) -> tuple[str, Stepper]:
    """The template and the screen of the view that the link names."""
    if link.view != "present":
        return "fragments/step.html", Stepper(link, traces.view(link))
    presenter = Presenter(link, traces.view(link))
    return "fragments/present.html", presenter.called(sent.fields.get("pick", ""))


@router.post("/what-if")
async def what_if(sent: SubmissionDep, link: LinkDep, wants_fragment: FragmentDep) -> Response:
    changed = sent.fields.get("changed", "").replace("\r\n", "\n")
    follow_ups = FollowUps(link, traces.view(link).notated)
    try:
        link = follow_ups.changed_to(changed)
    except InputError:
        return editor_page(editor.as_typed(Link(changed, notation=link.notation)))
    if link.fits:
        return RedirectResponse(link.to(), 303)
    return render_run("fragments/step.html", Stepper(link, traces.view(link)), wants_fragment)


@router.api_route("/working", methods=GET_OR_POST)
async def working(sent: SubmissionDep, stepper: StepperDep) -> Response:
    """One cell's arithmetic, or every cell's, for a tableau too large to carry it."""
    sheet, style = stepper.beat.draw(), stepper.style
    keys = {key_id(key): key for key in sheet.keyed()}
    if sheet.working and (cell := sent.fields.get("cell")) in keys:
        return HTMLResponse(working_html(sheet.working(keys[cell]), style))
    if not sheet.working or "cell" in sent.fields or sheet.size > MOST_FETCHED:
        raise HTTPException(404)
    return JSONResponse(
        {cell: working_html(sheet.working(key), style) for cell, key in keys.items()}
    )


@router.api_route("/notation", methods=GET_OR_POST)
async def choose_notation(
    sent: SubmissionDep, link: LinkDep, wants_fragment: FragmentDep
) -> Response:
    example = EXAMPLES["first-pivots"].link.but(step=5)
    has_problem = bool(link.problem)
    link = notations.with_switches(link, sent.fields)
    link = link if link.problem else example.but(notation=link.notation)
    stepper = shown = Stepper(link, traces.view(link))
    if notations.needs_stand_in(stepper):
        shown = Stepper(example, traces.view(example))
    own, *books = notations.samples(stepper, shown)
    template = "fragments/own_notation.html" if wants_fragment else "notation.html"
    back = sent.fields.get("back", "") if has_problem else "./"
    back = back if back in ("practice", "explore", "./") else "solve"
    if back == "./":
        own, *books = (replace(one, link=Link(notation=one.link.notation)) for one in (own, *books))
    is_at_hand = has_problem and "notation" in stepper.family.pages
    match = notations.match(sent.fields, stepper.part.problem if is_at_hand else None)
    return render(
        template,
        422 if match.error else 200,
        back=back,
        s=stepper,
        own=own,
        samples=books,
        is_stand_in=shown is not stepper,
        match=match,
    )


@router.get("/examples")
async def examples() -> Response:
    return render("examples.html", examples=EXAMPLES.values(), preview=editor.preview)


@router.get("/help")
async def help_page() -> Response:
    return render("help.html")
