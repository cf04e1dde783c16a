"""Read a problem from text, in stages: normalise, tokenise, split into statements, parse."""

import re
from contextlib import suppress
from dataclasses import replace
from itertools import islice, pairwise

from engine import limits
from engine.errors import InputError, NoObjectiveError
from engine.numbers import ONE, ZERO
from engine.problem import FREE, REVERSED, Edit, Notice, Problem, Splice
from engine.reading import names
from engine.reading.comments import doubtful_comments
from engine.reading.context import Context
from engine.reading.declarations import Declaration, as_declaration, relation_of, sides_of
from engine.reading.expression import Linear, parse_expression
from engine.reading.lines import logical_lines
from engine.reading.normalise import normalise
from engine.reading.number_tokens import evaluate_numbers
from engine.reading.outline import NO_OBJECTIVE, Outline, outline
from engine.reading.remarks import Statement
from engine.reading.signs import Known, Signs
from engine.reading.statements import has
from engine.reading.tokens import tokenise
from engine.reading.vocabulary import SENSE_STEM, folded
from engine.wording import listed, quoted

# Put before a system's first equation, so that it is read like a program's constraints.
# With a single term, an equation such as z = x + y would be taken for its definition.
_STAND_IN = "min 0 + 0\n"


def read_text(text: str) -> Problem:
    if "=" not in text or re.search("[<>≤≥⩽⩾≦≧]", text):
        return _read(text, is_system=False)
    plain = folded(normalise(text).text)
    if "=" not in plain or SENSE_STEM.search(plain):
        with suppress(NoObjectiveError):
            return _read(text, is_system=False)
    if system := _read_system(text):
        return system
    raise NoObjectiveError(NO_OBJECTIVE)


def _read_system(text: str) -> Problem | None:
    at = text.rfind("\n", 0, text.index("=")) + 1
    try:
        problem = _read(text[:at] + _STAND_IN + text[at:], is_system=True)
    except InputError as error:
        line = error.line and error.line - (error.line > text.count("\n", 0, at) + 1)
        raise error.at(line, error.column) from None
    rows = problem.constraints
    if (
        not rows
        or any(row.relation != "=" for row in rows)
        or set(problem.bounds.values()) != {FREE}
    ):
        return None

    def moved(edit: Edit) -> Edit:
        shifts = (len(_STAND_IN) * (splice.start > at) for splice in edit.splices)
        pairs = zip(edit.splices, shifts, strict=True)
        return Edit(
            edit.label, tuple(Splice(s.start - n, s.end - n, s.replacement) for s, n in pairs)
        )

    notices = [replace(notice, edits=tuple(map(moved, notice.edits))) for notice in problem.notices]
    said = Notice("There is no objective, so this is solved as a system of equations.")
    return replace(problem, notices=(*notices, said), is_system=True)


def _read(text: str, is_system: bool) -> Problem:
    context = Context(text)
    tokens = evaluate_numbers(tokenise(normalise(text)), context)
    if all(token.kind == "newline" for token in tokens):
        raise InputError("The problem is empty. Start with an objective, such as max 3x + 2y.")
    parts = outline(logical_lines(tokens, context), context)
    bodies = [parts.objective.tokens, *(s.tokens for s in [*parts.statements, *parts.ranges])]
    names.notice_doubtful_spellings(bodies, context)
    names.unify(bodies, context)
    signs = _build(parts, context)
    names.refuse_products(bodies, signs.stated, context)
    if not is_system:
        names.notice_strays(bodies, parts.objective.name, context)
    if comments := [*map(quoted, doubtful_comments(text))]:
        context.draft.notice(f"Read as a comment, not as a constraint: {listed(comments, 4)}.")
    context.report_guesses()
    if is_system and not signs.stated:
        context.draft.bounds = dict.fromkeys(context.draft.bounds, FREE)
    else:
        signs.settle()
    return context.draft.finish()


def _build(parts: Outline, context: Context) -> Signs:
    draft, signs = context.draft, Signs(context)
    draft.sense, draft.objective_name = parts.objective.sense, parts.objective.name
    statements = [*parts.statements, *parts.ranges]
    declarations = [as_declaration(statement, context) for statement in statements]
    in_algebra = [s.tokens for s, found in zip(statements, declarations, strict=True) if not found]
    runs = [parts.objective.tokens, *in_algebra]
    used = {token.text: None for run in runs for token in run if token.kind == "name"}
    known = dict.fromkeys(islice(used, limits.VARIABLES + 1))

    place = parts.objective.keyword
    try:
        if parts.objective.tokens:
            expression = parse_expression(parts.objective.tokens, context)
            draft.set_objective(expression.terms, expression.constant)
        general: list[Declaration] = []
        for i, (statement, declaration) in enumerate(zip(statements, declarations, strict=True)):
            place = statement.tokens[0]
            if not declaration:
                _add_constraint(statement, parts.is_lp_solve, signs, context)
            elif _is_general(declaration, known):
                general.append(declaration)
            elif parts.is_lp_solve and statement.label and len(declaration.subjects) == 1:
                _add_constraint(statement, True, signs, context)
            else:
                signs.apply(declaration, known, as_range=i >= len(parts.statements))
        for declaration in general:
            place = declaration.statement.tokens[0]
            signs.apply(declaration, known, as_range=False)
    except InputError as error:
        raise error if error.line else context.placed(place, error) from None
    return signs


def _is_general(declaration: Declaration, known: Known) -> bool:
    """Whether it speaks of all variables, or gives the sign of a whole vector."""
    names = [token.text for token in declaration.subjects if token.kind == "name"]
    is_sign = declaration.limits == [(">=", ZERO)] and not declaration.indices
    is_vector = is_sign and len(names) == 1 and names[0] not in known and names[0].isalpha()
    return not names or is_vector or has(declaration.subjects, "all")


def _add_constraint(statement: Statement, lp_solve: bool, signs: Signs, context: Context) -> None:
    """A chain such as `1 <= x + y <= 8` gives one row for each relation."""
    tokens = statement.tokens
    sides, marks = sides_of(tokens, context)
    if not marks and (lost := next((t for t in tokens[1:-1] if t.text in "?\ufffd"), None)):
        message = "A symbol has been lost here, as happens to ≤ and ≥ in some files. Type <= or >=."
        raise context.error(lost, message)
    if not marks:
        message = f"{quoted(context.written(tokens))} has no <=, >= or =, so it is no constraint."
        hint = " If it is a remark, start it with #."
        gap = next((b for a, b in pairwise(tokens) if (a.kind, b.kind) == ("name", "number")), None)
        raise context.error(gap or tokens[0], message + ("" if gap else hint))
    relations = [relation_of(mark, context) for mark in marks]
    if {"=>", ">="} <= {mark.text for mark in marks}:
        arrow = next(mark for mark in marks if mark.text == "=>")
        raise context.error(arrow, "This => seems to mean “so”. Keep one form of the constraint.")
    if {"<=", ">="} <= set(relations):
        message = "These inequalities point both ways. Write each constraint on its own line."
        raise context.error(marks[1], message)
    expressions = [parse_expression(side, context) for side in sides]
    for i, relation in enumerate(relations):
        left, right = expressions[i], expressions[i + 1]
        if right.terms and not left.terms:
            left, right, relation = right, left, REVERSED[relation]
        row = Linear(dict(left.terms), left.constant)
        row.add(right.scaled(-ONE))
        if not row.terms and len(relations) > 1:
            if relation == "=" and not row.constant:  # `<= 40 * 60 = 2400`
                continue
            message = "This compares two numbers. Has a constraint lost its left side?"
            raise context.error(marks[i], message)
        if not row.terms:
            context.guess("{} holds no variable.", tokens)
        if lp_solve and not statement.label and len(row.terms) == 1 and all(row.terms.values()):
            # lp_solve takes `2 x >= -6` as a bound, where a textbook would keep x non-negative.
            ((name, a),) = row.terms.items()
            if (relation if a > 0 else REVERSED[relation]) == ">=" and -row.constant / a < 0:
                signs.lower[name] = -row.constant / a
                context.draft.declare([name])
                continue
        alone = sides[i][0].text if [t.kind for t in sides[i][:2]] == ["name"] else None
        solved_for = alone if relation == "=" else None
        context.draft.add_row(statement.label, row.terms, relation, -row.constant, solved_for)
