"""Generated variants with blank tableaux and a QR code each, and their answer key."""

from dataclasses import dataclass
from itertools import groupby

from markupsafe import Markup

import engine
from app.drawing.qr import address_for_qr, qr_svg
from app.drawing.rendering import environment
from app.exports.standalone import inlined
from app.links import Link
from app.orders import Order
from engine.errors import InputError
from engine.form import Form
from engine.notation.algebra import algebra
from engine.notation.boards import Marks, board
from engine.notation.books import read_notation
from engine.notation.lens import Lens
from engine.notation.sheet import Sheet
from engine.notation.stories import story
from engine.notation.stories.story import Beat
from engine.notation.text import Text, say
from engine.steps import Infeasible, Pivot, TableauStep, Unbounded

MOST_VARIANTS = 40
FEWEST_BLANKS = 4


@dataclass(frozen=True)
class Variant:
    statement: Sheet
    code: Markup
    blanks: list[Sheet]
    answer: Text
    worked: list[Beat]


def worksheet(order: Order, count: int, base: str, notation: str = "", key: bool = False) -> str:
    """The same order and seed give the sheets and their key."""
    if not 1 <= count <= MOST_VARIANTS:
        raise InputError(f"The number of variants must be from 1 to the limit of {MOST_VARIANTS}.")
    variants = [_variant(order.problem(offset), base, notation) for offset in range(count)]
    template = environment.get_template("worksheet.html")
    return template.render(variants=variants, key=key, seed=order.seed, inlined=inlined)


def _variant(text: str, base: str, notation: str) -> Variant:
    lens = Lens(engine.trace(engine.read(text)), read_notation(notation))
    if lens.problem.table:
        raise InputError("Worksheets are made for linear programs, not for tables of routes.")
    steps = list(enumerate(lens.trace.steps))
    # The tableaux that a student would write: each one pivoted on, and the last of each phase.
    written = [
        (index, step)
        for index, step in steps
        if isinstance(step, TableauStep)
        and (isinstance(step, Pivot) or step.kind not in ("start", "price-out"))
    ]
    ratios = Marks(heading=lens.notation.ratio_heading)
    # A spare in each phase, so that the number of blanks does not tell the number of pivots.
    frames: list[TableauStep] = []
    for _, phase in groupby((step for _, step in written), key=lambda step: step.phase):
        frames += phase
        frames.append(frames[-1])
    frames += frames[-1:] * (FEWEST_BLANKS - len(frames))
    return Variant(
        algebra(lens, Form.of(lens.problem)),
        qr_svg(address_for_qr(base, Link(text, notation=notation), "practice")),
        [_blank(board(lens, step.phase, step.state, ratios)) for step in frames],
        _answer(lens),
        [story(lens, index).summary() for index, _ in written],
    )


def _answer(lens: Lens) -> Text:
    steps = lens.trace.steps
    if isinstance(steps[-1], Unbounded | Infeasible):
        return say("The problem is {kind}.", kind=steps[-1].kind)
    return story(lens, len(steps) - 1).beat("answer").says


def _blank(sheet: Sheet) -> Sheet:
    for line in sheet.lines:
        for cell in line.cells:
            is_frame = (
                cell.heads == "col"
                or "relation" in cell.roles
                or (cell.heads and line.role != "body")
            )
            cell.content = cell.content if is_frame else ()
    return sheet
