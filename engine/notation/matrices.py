"""A basis in matrix terms: B, N, B⁻¹ and the multipliers, and the factors that stand in for B⁻¹."""

from collections.abc import Iterable, Sequence

from sympy.polys.matrices import DomainMatrix

from engine.analysis.basis import original_column
from engine.notation.lens import Lens
from engine.notation.sheet import Cell, Line, Sheet, cell, table
from engine.notation.text import Name, Piece, Text, joined, math, say, text
from engine.numbers import QQ, ZERO, Cost, Rational
from engine.solvers import Factors
from engine.steps import Phase
from engine.tableau import RHS, Tableau
from engine.vectors import Matrix

# A matrix with more rows or columns than this is not written out.
LARGEST = 30
B, N, Y = Name("B"), Name("N"), Name("π")
INVERSE, C_BASIC, C_REST = Name("B", mark="−1"), Name("c", "B"), Name("c", "N")


def vector(numbers: Iterable[Cost]) -> Text:
    return text("(", joined(numbers, ", "), ")")


def side_by_side(blocks: Sequence[tuple[Piece, Matrix]]) -> Sheet:
    """Matrices with equally many rows, each under its name. Every other one is tinted."""
    head, rows = [], [list[Cell]() for _ in blocks[0][1]]
    for k, (name, matrix) in enumerate(blocks):
        roles = () if k % 2 else ("flagged",)
        head += [Cell(text(name if j == 0 else ()), heads="col") for j in range(len(matrix[0]))]
        for cells, line in zip(rows, matrix, strict=True):
            cells += [cell(a, *roles) for a in line]
    lines = [Line("head", head), *(Line("body", cells) for cells in rows)]
    return Sheet("table", [str(j) for j in range(len(head))], lines)


def factors_sheet(factors: Factors) -> Sheet:
    span = range(len(factors.order))
    swaps = tuple(tuple(QQ(int(j == i)) for j in span) for i in factors.order)
    return side_by_side(
        [(Name("P"), swaps), (Name("L"), factors.lower), (Name("U"), factors.upper)]
    )


def pricing_formula(lens: Lens, phase: Phase, cost: Piece, worth: Piece) -> Text:
    """The difference, the way round that the notation has it."""
    goal = lens.goal(phase)
    first, second = (cost, worth) if goal.row_sign == goal.sense_sign else (worth, cost)
    return math(first, " − ", second)


def matrix_view(lens: Lens, phase: Phase, tableau: Tableau) -> tuple[Sheet, Text]:
    """The standard form with its basic columns first, over what B⁻¹ makes of it."""
    form, goal, size = lens.trace.form, lens.goal(phase), len(tableau.basis)
    order = [*tableau.basis, *tableau.non_basic()]
    columns = [original_column(form, tableau.columns[j].name) for j in order]
    columns.append(tuple(row.rhs for row in form.rows))
    basic = DomainMatrix([list(a) for a in columns[:size]], (size, len(form.rows)), QQ)
    # A redundant row that was dropped is no part of B.
    kept = list(basic.rref()[1])
    inverse: list[list[Rational]] = basic.extract(range(size), kept).transpose().inv().to_list()
    costs = [tableau.objective[j] * goal.sense_sign for j in order]
    multipliers = [sum((costs[i] * inverse[i][k] for i in range(size)), ZERO) for k in range(size)]
    priced = tableau.priced_out()
    differences = pricing_formula(lens, phase, C_REST, text(Y, N))
    rest = (*order[size:], RHS)
    rows: list[list[Piece]] = [[f"Row {i + 1}", *(a[i] for a in columns)] for i in kept]
    rows.append([math(C_BASIC, " | ", C_REST), *costs, ()])
    for i, row in enumerate(tableau.rows):
        rows.append([lens.basic(tableau, i), *inverse[i], *(row[j] for j in rest)])
    label = text(math(Y), " | ", differences)
    rows.append([label, *multipliers, *(goal.entry(priced, j) for j in rest)])
    sheet = table(["Column", *(lens.column(tableau, j) for j in order), Name("b")], rows)
    for k, line in enumerate(sheet.lines[1:]):
        line.role = "costs" if k % (size + 1) == size else "body"
        for one in line.cells[1 : size + 1]:
            one.roles = ("flagged",)
    says = say(
        "The upper half is the standard form, with the basic columns {B} tinted, then {N} and {b}. "
        "In the lower half {inverse} is tinted, and beside it are ${inverse}{N}$ and "
        "${inverse}{b}$, which are this tableau's non-basic columns and right-hand side. The "
        "multipliers ${y} = {cb}{inverse}$ give its objective row, {differences}. The corner holds "
        "{corner}.",
        B=B,
        N=N,
        b=Name("b"),
        inverse=INVERSE,
        y=Y,
        cb=C_BASIC,
        differences=differences,
        corner=goal.times(goal.corner_sign),
    )
    return sheet, says
