"""The table of basic solutions, as far as it has been filled in, and the table of lines."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from engine.core.messages import message
from engine.families.bases.state import Candidate, Table
from engine.families.bases.walls import walls_by_zero
from engine.families.bases.wording import mark_of
from engine.lp.tableau import RHS, Tableau
from engine.showing.algebra import algebra
from engine.showing.notated_problem import NotatedProblem
from engine.showing.relations import constraint, equation
from engine.showing.sheet import Cell, Line, Sheet, cell, table
from engine.showing.story import Aside
from engine.showing.text import Piece, Text, joined, linear, marked, math, say_in, text

NOTHING = "—"


def solutions_sheet(
    notated: NotatedProblem,
    of: Table,
    filled: int | None = None,
    flagged: Collection[Candidate] = (),
    path: Sequence[Candidate] = (),
) -> Sheet:
    """The rows after the first `filled` show only their zeros. A `path` has a column of its own."""
    headings: list[Piece] = [say_in("a column", "Row"), say_in("a column", "Zero")]
    headings += [*map(notated.name, of.columns), say_in("a column", "Feasible?"), notated.objective]
    headings += [say_in("a column", "Visit")] * bool(path)
    head = [Cell(text(heading), heads="col") for heading in headings]
    for heading, name in zip(head[2:], of.columns, strict=False):
        heading.variable = name
    lines = [Line("head", head)]
    for row in of.rows:
        contents = [math(joined(map(notated.name, row.zeros), ", ") or NOTHING)]
        is_filled = filled is None or row.number <= filled
        contents += _results(of, row) if is_filled else [*_zeros(of, row), (), ()]
        if path:
            visits = (k for k, stop in enumerate(path, 1) if stop is row)
            contents.append(joined(visits, ", "))
        roles = ("flagged",) if any(row is other for other in flagged) else ()
        cells = [Cell(part, roles, key=(row.number - 1, j)) for j, part in enumerate(contents)]
        first = Cell(text(row.number), heads="row", variable=mark_of(row), lights=row.zeros)
        lines.append(Line("body listed", [first, *cells]))
    return Sheet("table", [str(j) for j in range(len(head))], lines)


def value_cell(sheet: Sheet, of: Table, row: Candidate, name: str) -> Cell:
    return sheet.lines[row.number].cells[2 + of.columns.index(name)]


def _zeros(of: Table, row: Candidate) -> list[Text]:
    return [marked("chosen", "0") if name in row.zeros else () for name in of.columns]


def values_of(of: Table, row: Candidate) -> list[Text]:
    return [
        zero or (text(row.values[name]) if row.values else text(NOTHING))
        for name, zero in zip(of.columns, _zeros(of, row), strict=True)
    ]


def _results(of: Table, row: Candidate) -> list[Text]:
    values = values_of(of, row)
    if row.is_feasible:
        return [
            *values,
            marked("answer", say_in("feasible?", "yes")),
            marked("answer", row.objective),
        ]
    if row.values:
        values = [
            marked("leaving", value) if name in row.negative else value
            for name, value in zip(of.columns, values, strict=True)
        ]
        return [*values, say_in("feasible?", "no"), marked("skipped", row.objective)]
    lacking = say_in("feasible?", "no solution") if row.clash else say_in("feasible?", "not unique")
    return [*values, marked("skipped", lacking), text(NOTHING)]


def equations_aside(notated: NotatedProblem, of: Table) -> Aside | None:
    """The equations that count, under the numbers that the working gives them."""

    def draw() -> Sheet:
        whole = algebra(notated, notated.form)
        lines = [whole.lines[i + 1] for i in of.equations]
        for i, line in zip(of.equations, lines, strict=True):
            line.cells[0].content = text(f"({i + 1})")
        return replace(whole, lines=[whole.lines[0], *lines], footer=())

    return Aside(message("The equations"), draw) if of.equations else None


def objective_in_zeros(notated: NotatedProblem, tableau: Tableau) -> Text:
    sign = -1 if notated.problem.sense == "max" else 1
    terms = [(tableau.costs[j] * sign, notated.column(tableau, j)) for j in tableau.non_basic()]
    return linear(terms, tableau.value * sign, constant_first=True)


def solved_sheet(notated: NotatedProblem, tableau: Tableau, leaving: str = "") -> Sheet:
    """The objective and each basic variable, in terms of the zeros."""

    def line(name: Piece, formula: Text) -> Line:
        return Line("body", [cell(name), cell("=", "relation"), cell(math(formula), "rhs")])

    lines = [line(notated.objective, objective_in_zeros(notated, tableau))]
    for i, row in enumerate(tableau.rows):
        terms = [(-row[j], notated.column(tableau, j)) for j in tableau.non_basic()]
        name = text(notated.basic(tableau, i))
        name = marked("leaving", name) if tableau.basic(i).name == leaving else name
        lines.append(line(name, linear(terms, row[RHS], constant_first=True)))
    return Sheet("algebra", ["name", "relation", "rhs"], lines)


def zeros_sheet(notated: NotatedProblem) -> Sheet:
    """For each variable, where it is zero and where it is allowed."""
    walls = walls_by_zero(notated.problem, notated.form)
    rows: list[list[Piece]] = [
        [notated.name(name), equation(notated, wall), constraint(notated, wall)]
        for name, wall in walls.items()
    ]
    headings = [say_in("a column", "Variable"), say_in("a column", "Is 0 where")]
    sheet = table([*headings, say_in("a column", "Is ≥ 0 where")], rows)
    for j, (line, name) in enumerate(zip(sheet.lines[1:], walls, strict=True)):
        line.role, line.cells[0].variable, line.cells[1].key = "body listed", name, (j, 0)
    return sheet
