"""Lay a problem out as a sheet of aligned equations."""

from collections.abc import Collection
from itertools import groupby, islice

from engine.core.form import Form
from engine.core.messages import message_in, plural
from engine.core.numbers import Rational
from engine.core.problem import FREE, Bounds, Coefficients
from engine.showing.notated_problem import NotatedProblem
from engine.showing.sheet import Cell, Line, Sheet, cell
from engine.showing.text import (
    RELATION_SIGNS,
    Name,
    Text,
    joined,
    math,
    say,
    say_in,
    say_plural,
    signed_term,
    text,
)

# With more variables than this most terms are absent, and columns would be mostly gaps.
MOST_ALIGNED = 12
MOST_TERMS = 30

_BETWEEN_RULES = message_in("between rules on signs", ";  ")


def algebra(
    notated: NotatedProblem,
    form: Form,
    new_variables: Collection[str] = (),
    new_rows: Collection[int] = (),
    room_for: Form | None = None,
) -> Sheet:
    """The objective, the rows and the variables' ranges, with what is new marked.

    `room_for` is a form with more variables, under which this one is to line up.
    """
    wider = room_for and form.bounds.keys() <= room_for.bounds.keys()
    names = _in_order(notated, room_for if room_for and wider else form)
    aligned = 0 < len(names) <= MOST_ALIGNED

    def left_side(terms: Coefficients, roles: tuple[str, ...]) -> list[Cell]:
        if not aligned:
            shown = dict(islice(terms.items(), MOST_TERMS))
            rest = len(terms) - len(shown)
            more = plural("{count} more term", "{count} more terms", rest) if rest else ()
            return [cell(joined([notated.expression(shown), more], " + "), "sum", *roles)]
        cells, started = [], False
        for name in names:
            sign, term = signed_term(terms[name], notated.name(name)) if name in terms else ("", ())
            if term and not started:
                sign, term, started = "", text(sign.strip("+"), term), True
            marks = (*roles, "flagged") if term and name in new_variables else roles
            cells += [cell(sign, "sign", *marks), cell(term, "term", *marks)]
        if not started:
            cells[1].content = ("0",)
        return cells[1:]

    sign, size = signed_term(form.constant, None)
    constant = [cell(sign, "relation"), cell(size, "rhs")] if form.constant else [Cell(), Cell()]
    if form.sense == "max":
        verb = say("max ${z} =$", z=notated.objective)
    else:
        verb = say("min ${z} =$", z=notated.objective)
    objective = [Cell(verb, ("verb",), "row"), *left_side(form.objective, ()), *constant]
    lines = [Line("objective", [*objective, cell((), "note")])]
    if notated.problem.is_system:
        lines.clear()
    for i, row in enumerate(form.rows):
        roles = ("flagged",) if i in new_rows else ()
        lead = say_in("short for “subject to”", "s.t.") if i == 0 and lines else ()
        cells = [cell(lead, "verb"), *left_side(row.terms, roles)]
        cells.append(cell(RELATION_SIGNS[row.relation], "relation", *roles))
        cells += [cell(row.rhs, "rhs", *roles), cell(_label(notated, row.source), "note")]
        lines.append(Line("body", cells))
    terms = [f"{part} {name}" for name in names for part in ("sign", "term")][1:]
    columns = ["verb", *(terms if aligned else ["sum"]), "relation", "rhs", "note"]
    return Sheet(
        "algebra", columns, lines, footer=() if notated.problem.is_system else ranges(notated, form)
    )


def _in_order(notated: NotatedProblem, form: Form) -> list[str]:
    """The variables, with the added ones as the tableau will have them."""
    ranks = notated.arrangement.ranks
    added = {v.name: ranks.get(v.name, 0) for v in form.variables if v.is_slack or v.is_artificial}
    return sorted(form.bounds, key=lambda name: added.get(name, -1))


def _label(notated: NotatedProblem, source: Collection[int]) -> Text:
    """The user's own name for the constraint that a row comes from, if they gave it one."""
    for i in source if len(source) == 1 else ():
        rows = notated.problem.constraints
        if i < len(rows) and (name := rows[i].name) != f"c{i + 1}":
            return (name,)
    return ()


def ranges(notated: NotatedProblem, form: Form) -> Text:
    """`x1, x2 ≥ 0;  x3 free`."""
    order = list(dict.fromkeys(form.bounds.values()))
    names = sorted(_in_order(notated, form), key=lambda name: order.index(form.bounds[name]))
    groups = groupby(names, key=form.bounds.__getitem__)
    said = [in_range(bounds, [*map(notated.name, group)]) for bounds, group in groups]
    if notated.problem.integers and form.bounds.keys() == notated.problem.bounds.keys():
        integers = joined(map(notated.name, notated.problem.integers), ", ")
        count = len(notated.problem.integers)
        said.append(say_plural("${names}$ integer", "${names}$ integer", count, names=integers))
    return joined(said, str(_BETWEEN_RULES))


def in_range(bounds: Bounds, names: list[Name]) -> Text:
    subject = joined(names, ", ")
    if bounds == FREE:
        return say_plural("${variables}$ free", "${variables}$ free", len(names), variables=subject)
    lower: Rational | None = bounds.lower
    if lower is not None and bounds.upper is not None:
        if lower == bounds.upper:
            return math(subject, " = ", lower)
        return math(lower, " ≤ ", subject, " ≤ ", bounds.upper)
    if lower is not None:
        return math(subject, " ≥ ", lower)
    return math(subject, " ≤ ", bounds.upper if bounds.upper is not None else ())
