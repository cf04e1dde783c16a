"""What the editor shows of a text: how it was read, or where reading failed."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

from fastapi import Response

import engine
from app import costs
from app.content.gallery import EXAMPLES
from app.drawing.rendering import render
from app.links import Link
from app.screens import options
from app.screens.grid import Grid
from app.screens.parts import Parts, parts_of
from app.screens.table_grid import grid_of
from engine import families
from engine.core.errors import InputError, LimitError, OptionError, TooLargeError
from engine.core.form import Form
from engine.core.problem import Edit, Notice, Problem
from engine.opening.files import open_file
from engine.reading.moves import next_moves, salvaged
from engine.reading.source import LINE_END
from engine.showing.algebra import algebra
from engine.showing.notated_problem import NotatedProblem
from engine.showing.sheet import Sheet
from engine.showing.tables import as_read, payoffs_as_read
from engine.writing import as_payoffs, as_table, as_text, is_same

# How much of a long line is shown on each side of a fault.
CONTEXT = 36


@dataclass(frozen=True)
class Excerpt:
    """The line of a fault, cut at its column."""

    before: str
    at: str
    after: str


@dataclass(frozen=True)
class Preview:
    sheet: Sheet | None = None
    notices: tuple[Notice, ...] = ()
    error: InputError | None = None
    excerpt: Excerpt | None = None
    parts: Parts | None = None
    moves: tuple[Edit, ...] = ()
    offers_grid: bool = False
    problem: Problem | None = None

    @cached_property
    def sketch(self) -> families.Sketch | None:
        return families.sketch(self.problem) if self.problem else None


def preview(text: str) -> Preview:
    try:
        problem = engine.read(text)
    except InputError as error:
        costs.check_time_for(costs.REPAIRING, text)
        offers_grid = bool(text.strip()) and not isinstance(error, LimitError | TooLargeError)
        return replace(
            _at_its_place(text, error),
            moves=tuple(next_moves(text, error)),
            offers_grid=offers_grid,
        )
    parts, taught = parts_of(text, problem), families.taught_with(problem)
    notices = families.as_seen_by(families.family_for(problem, taught), problem).notices
    return Preview(_sheet_of(problem), notices, parts=parts, problem=problem)


def _sheet_of(problem: Problem) -> Sheet:
    if problem.table:
        return as_read(problem.table)
    if problem.game:
        return payoffs_as_read(problem.game)
    form = Form.of(problem)
    return algebra(NotatedProblem(problem, form), form)


def failed(text: str, error: InputError) -> Preview:
    """With the ways on, if it is the text that is at fault and not an option or the link."""
    if not isinstance(error, OptionError | LimitError | TooLargeError):
        own = preview(text)
        if own.error and own.error.wording == error.wording:
            return own
    return _at_its_place(text, error)


def _at_its_place(text: str, error: InputError) -> Preview:
    lines = LINE_END.split(text)
    if not error.line or error.line > len(lines):
        return Preview(error=error)
    line, at = lines[error.line - 1], (error.column or 1) - 1
    before = ("…" if at > CONTEXT else "") + line[max(at - CONTEXT, 0) : at]
    after = line[at + 1 : at + CONTEXT] + ("…" if len(line) > at + CONTEXT else "")
    return Preview(error=error, excerpt=Excerpt(before, line[at : at + 1] or " ", after))


def with_edit(link: Link, chosen: str) -> Link:
    """After the edit that a notice or a fault offers under this name; unchanged if none does."""
    shown = preview(link.problem)
    if chosen == "grid" and shown.offers_grid:
        return link.but(problem=salvaged(link.problem), view="grid")
    edits = {f"move.{j}": edit for j, edit in enumerate(shown.moves)}
    for i, notice in enumerate(shown.notices):
        edits |= {f"{i}.{j}": edit for j, edit in enumerate(notice.edits)}
    return link.but(problem=edits[chosen].apply(link.problem)) if chosen in edits else link


@dataclass(frozen=True)
class Editing:
    """The editor's state. `grid` is set where the boxes are shown in place of the text."""

    link: Link
    preview: Preview
    grid: Grid | None = None

    @property
    def remarks(self) -> list[str]:
        """The lines that the grid cannot hold, such as a story that is yet to be modelled."""
        return [line[2:] for line in LINE_END.split(self.link.problem) if line.startswith("# ")]


def as_typed(link: Link) -> Editing:
    """The text in the view that the link asks for, if the grid can show it."""
    if link.view != "grid":
        return Editing(link, preview(link.problem))
    try:
        return Editing(link, preview(link.problem), grid_of(engine.read(link.problem)))
    except InputError as fault:
        return Editing(link.but(view=""), failed(link.problem, fault))


def from_grid(link: Link, grid: Grid) -> Editing:
    """Boxes that say what the text says leave it as it is, with its remarks and its layout."""
    typed: Problem | None = None
    with suppress(InputError):
        typed = engine.read(link.problem)
    try:
        problem = grid.problem(like=typed)
    except InputError as error:
        return Editing(link, Preview(error=error), grid)
    if problem.table and not (typed and typed.table == problem.table):
        link = link.but(problem=as_table(problem.table, problem.title))
    elif problem.game and not (typed and typed.game == problem.game):
        link = link.but(problem=as_payoffs(problem.game, problem.title))
    elif problem.is_stated_as_a_program and not (typed and is_same(typed, problem)):
        link = link.but(problem=_with_comments(as_text(problem).text, link.problem))
    shown, guesses = preview(link.problem), (n for n in problem.notices if not n.kind)
    return Editing(link, replace(shown, notices=(*shown.notices, *guesses)), grid)


def _with_comments(text: str, old: str) -> str:
    """Lines that were left out stay, so that they can be put right later."""
    lines = text.splitlines()
    kept = [line for line in LINE_END.split(old) if line.startswith("# ") and line not in lines]
    return "\n".join([*lines, *kept, ""])


def from_file(link: Link, data: bytes) -> Editing:
    """A file that cannot be opened leaves the text that was there."""
    try:
        opened = open_file(data)
    except InputError as error:
        return Editing(link, Preview(error=error))
    link = link.but(
        problem=LINE_END.sub("\n", opened.text),
        pivots="",
        choices="",
        basis="",
        point="",
        operations="",
        view="",
    )
    shown = preview(link.problem)
    if shown.problem:
        fits = link.method in families.methods_for(shown.problem)
        link = link if fits else link.but(method="")
        link = options.for_a_new_problem(link, shown.problem, link.options)
    return Editing(link, replace(shown, notices=(*shown.notices, *map(Notice, opened.notices))))


def option_fields(editing: Editing, was: str) -> options.Fields:
    problem = editing.preview.problem
    if isinstance(editing.preview.error, OptionError):
        with suppress(InputError):
            problem = engine.read(editing.link.problem)
    return options.for_the_editor(editing.link, problem, was)


def editor_page(editing: Editing, status: int | None = None) -> Response:
    error = editing.preview.error
    usual = 200 if not error else 413 if isinstance(error, TooLargeError) else 422
    return render(
        "editor.html",
        status or usual,
        **vars(editing),
        remarks=editing.remarks,
        fields=option_fields(editing, options.as_drawn(editing.link)),
        shows_options=isinstance(error, OptionError)
        or (not error and editing.link.settings.keys() & editing.link.options),
        examples=EXAMPLES,
    )
