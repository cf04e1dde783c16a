"""The pages that look at a student's own work: Check my work, and Find my mistake."""

from fastapi import APIRouter, Response
from fastapi.responses import RedirectResponse

import engine
from app import costs
from app.checking import checked, title_of
from app.drawing.rendering import render
from app.screens import corrections, editor
from app.screens.finding import Finder
from app.server.dependencies import GET_OR_POST, LinkDep, SubmissionDep
from engine import families
from engine.core.errors import InputError
from engine.tutoring import marked_sheet

router = APIRouter()

SAMPLE = {
    "problem": "max 3x + 4y\nx + 2y <= 14\n3x + 2y <= 24",
    "work": " 1  2  1  0  14\n 3  2  0  1  24\n-3 -4  0  0   0\n\n"
    "1/2  1  1/2  0   7\n  2  0   -1  1  24\n -1  0    2  0  28\n\n"
    "0  1   3/4 -1/4   1\n1  0  -1/2  1/2  12\n0  0   3/2  1/2  40",
}


@router.api_route("/check", methods=GET_OR_POST)
async def check(sent: SubmissionDep, link: LinkDep) -> Response:
    work = sent.fields.get("work", "").replace("\r\n", "\n")
    if "sample" in sent.fields:
        link, work = link.but(problem=SAMPLE["problem"]), SAMPLE["work"]
    page = {"link": link, "work": work, "sample": SAMPLE, "result": None, "error": None}
    page["is_other_kind"] = _is_of_another_kind(link.problem)
    if "work" not in sent.fields and not work:
        return render("check.html", 200, **page)
    costs.check_time_for(costs.WORK, work)
    own = corrections.corrections_in(sent.fields, work)
    try:
        result = checked(link.problem, work, {grid: one.table() for grid, one in own.items()})
    except InputError as error:
        return render("check.html", 422, **page | {"error": error})
    doubted = next((str(marked.grid) for marked in result.marking.tableaux if marked.doubt), "")
    return render(
        "check.html",
        200,
        **page | {"result": result},
        as_read=editor.preview(link.problem) if result.problem else None,
        mistakes=families.mistakes(),
        sheets=marked_sheet,
        title_of=title_of,
        corrected=own,
        kept={"stamp": corrections.stamp(work), "corrections": corrections.as_field(own)},
        open_grid=sent.fields.get("correct", doubted),
    )


@router.api_route("/find", methods=GET_OR_POST)
async def find(sent: SubmissionDep, link: LinkDep) -> Response:
    page = {"link": link, "sample": SAMPLE, "methods": families.methods_for_finding()}
    if not link.problem.strip() or "edit" in sent.fields:
        return render("find.html", 200, **page, s=None, preview=None)
    try:
        finder = Finder(link, sent.fields)
    except InputError as error:
        shown, is_other = editor.failed(link.problem, error), _is_of_another_kind(link.problem)
        return render("find.html", 422, **page, s=None, preview=shown, is_other_kind=is_other)
    if sent.is_post and link.fits and "wrote" not in sent.fields:
        return RedirectResponse(finder.here, 303)
    return render("find.html", 200, **page, s=finder, preview=None)


def _is_of_another_kind(text: str) -> bool:
    """Whether the problem is usually solved with no tableaux, as a transport table is."""
    try:
        return "check" not in families.family_for(engine.read(text), "").pages
    except InputError:
        return False
