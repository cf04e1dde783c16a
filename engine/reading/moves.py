"""What a user can do about a text that is refused. Each move is tried before it is offered."""

import re
from collections.abc import Iterator

from engine.core.errors import InputError, LimitError, NoObjectiveError
from engine.core.messages import message
from engine.core.problem import Edit, Problem, Splice
from engine.reading import read
from engine.reading.formats.game.pairs import has_pairs
from engine.reading.formats.grids import as_grid
from engine.reading.formats.table_layout import has_relations, is_objective_label, sense_in
from engine.reading.keywords import GAME, WRITTEN
from engine.reading.programs import CodeError
from engine.reading.source import LINE_END, Source
from engine.reading.text import LONGEST_PROSE

_MOST_TRIES = 12
_BLANK_PROBLEM = "max 0 x1 + 0 x2\n0 x1 <= 0\n"


def _tried(text: str) -> Problem | InputError:
    try:
        return read(text)
    except InputError as error:
        return error


def next_moves(text: str, fault: InputError) -> list[Edit]:
    if len(text) > LONGEST_PROSE or isinstance(fault, LimitError | CodeError):
        return [*fault.edits]
    repeated = (_repeated(text, edit) for edit in fault.edits)
    moves = [
        *filter(None, repeated),
        *fault.edits,
        *(() if fault.statement and fault.edits else _as_a_table(text)),
    ]
    if (leaving := _leaving_out(text, fault)) and _gets_further(leaving.apply(text), fault):
        moves.append(leaving)
    return moves


def _gets_further(text: str, fault: InputError) -> bool:
    outcome = _tried(text)
    if isinstance(outcome, Problem):
        return bool(outcome.constraints)
    is_other = (outcome.line, outcome.wording) != (fault.line, fault.wording)
    return bool(outcome.line) and is_other and not isinstance(outcome, NoObjectiveError)


def _repeated(text: str, edit: Edit) -> Edit | None:
    """The same edit at each place that then needs it, if there is more than one."""
    if not edit.everywhere:
        return None
    changed, count = edit.apply(text), 1
    while count < _MOST_TRIES and isinstance(outcome := _tried(changed), InputError):
        if not (again := next((e for e in outcome.edits if e.wording == edit.wording), None)):
            break
        changed, count = again.apply(changed), count + 1
    return Edit(edit.everywhere, (Splice(0, len(text), changed),)) if count > 1 else None


def _leaving_out(text: str, fault: InputError) -> Edit | None:
    """The text stays, as a comment."""
    if not fault.line:
        return None
    line = Source(text).line_span(fault.line)
    start, end = fault.statement or line
    rest = text[line.start : start] + text[end : line.end]
    if re.search(r"[<>=≤≥]|\\[lg]e|max|min", rest, re.IGNORECASE) or end > line.end:
        return Edit(
            message("Leave this part out"), (Splice(start, start, "/* "), Splice(end, end, " */"))
        )
    return Edit(
        message("Leave this line out"), (Splice(line.start, line.start, _comment_mark(text)),)
    )


def _comment_mark(text: str) -> str:
    if re.search(r"(?m)^\s*COLUMNS\s*$", text):
        return "* "
    return "\\ " if re.search(r"(?ims)^\s*subject to\s*$.*^\s*end\s*$", text) else "# "


def _as_a_table(text: str) -> Iterator[Edit]:
    """The ways in which rows of numbers can be read."""
    if has_pairs(text):
        # Unless it is zero-sum this is refused too, but for the true reason.
        if not re.search(rf"(?i)\b(?:{GAME})\b", text):
            yield Edit(message("Read it as a game"), (Splice(0, 0, f"{WRITTEN['game']}\n"),))
        return
    if len(re.findall(r"[0-9][ \t|,;&]+[-$]?[0-9]", text)) < 2 or re.search("[<>]=|[≤≥]", text):
        return
    for word, label in (
        ("transport", message("Read it as a transport table")),
        ("assignment", message("Read it as an assignment table")),
        ("tableau", message("Read it as a tableau")),
        ("game", message("Read it as a game")),
    ):
        edit = Edit(label, (Splice(0, 0, f"{WRITTEN.get(word, word)}\n"),))
        outcome = _tried(edit.apply(text))
        if isinstance(outcome, Problem) and outcome.constraints and _kind_of(outcome) == word:
            yield edit
    for edit in _with_relations(text):
        outcome = _tried(edit.apply(text))
        if isinstance(outcome, Problem) or outcome.edits:
            yield edit


def _kind_of(problem: Problem) -> str:
    if not problem.table:
        return "game" if problem.game else "tableau"
    return "assignment" if problem.table.is_assignment else "transport"


def _with_relations(text: str) -> Iterator[Edit]:
    """Each row of the greatest length gets a relation before its last number."""
    try:
        grid = as_grid(text)
    except InputError:
        return
    if not grid or has_relations(grid):
        return
    source, gap = Source(text), grid.separator or " "
    numbers = [[field for field in row if field.is_number] for row in grid.rows]
    longest = max(map(len, numbers))
    limits = [
        fields[-1]
        for row, fields in zip(grid.rows, numbers, strict=True)
        if len(fields) == longest and not (sense_in(row) or is_objective_label(row[0]))
    ]
    places = [source.offset(field.line, field.column) for field in limits]
    for relation, label in (
        ("<=", message("Read it as a table of ≤ constraints")),
        (">=", message("Read it as a table of ≥ constraints")),
    ):
        yield Edit(label, tuple(Splice(at, at, relation + gap) for at in places))


def salvaged(text: str) -> str:
    """A text that can be read, with as much of this one as possible, and the rest as comments."""
    kept, has_objective = text, False
    for _ in range(_MOST_TRIES * (len(text) <= LONGEST_PROSE)):
        outcome = _tried(kept)
        if isinstance(outcome, Problem):
            return kept
        if isinstance(outcome, NoObjectiveError) and not has_objective:
            kept, has_objective = f"max 0\n{kept}", True
        elif not isinstance(outcome, CodeError) and (leaving := _leaving_out(kept, outcome)):
            kept = leaving.apply(kept)
        else:
            break
    return _BLANK_PROBLEM + "".join(f"# {line}\n" for line in LINE_END.split(text) if line.strip())
