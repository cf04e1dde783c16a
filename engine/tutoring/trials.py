"""Pivots that the method would not take: offering them, and showing what they break."""

from engine import rules
from engine.notation.boards import Marks, board
from engine.notation.lens import Lens
from engine.notation.sheet import Sheet
from engine.notation.stories.story import Aside, basic_values, negative_rows
from engine.notation.text import say
from engine.options import ANY_ROW, Position
from engine.steps import (
    DualPivot,
    InfeasibleRow,
    TableauStep,
)
from engine.tableau import COSTS, RHS, Tableau


def make_pivots_pickable(sheet: Sheet, tableau: Tableau) -> None:
    """Any non-zero entry of a non-basic column, whatever the ratio test would say."""
    for (row, column), cell in sheet.keyed().items():
        if row != COSTS and column not in (RHS, *tableau.basis) and tableau.rows[row][column]:
            cell.picks = str(Position(row, column))


def damage(lens: Lens, step: TableauStep, trial: Position) -> Aside:
    """Carry a wrong pivot out, and point at what it breaks."""
    old, goal = step.state, lens.goal(step.phase)
    row = trial.row if trial.row != ANY_ROW else rules.smallest_ratios(old.ratios(trial.column))[0]
    new = old.pivot(row, trial.column)
    if isinstance(step, DualPivot | InfeasibleRow):
        return _dual_damage(lens, step, new)
    negative = negative_rows(new)
    if negative:
        template = (
            "This pivot gives {broken}. "
            "No variable may be negative, so the point has left the feasible region."
        )
    elif new.value > old.value:
        template = "This pivot takes {z} from {old} to {new}, which is worse."
    elif new.rows[row][RHS]:
        template = "This pivot moves to another point, but {z} stays at {old}: nothing is gained."
    else:
        template = (
            "Here the point does not move, so no harm shows. "
            "With a value other than 0 in that row, it would."
        )
    says = say(
        template,
        broken=basic_values(lens, new, negative),
        z=goal.symbol,
        old=goal.value(old),
        new=goal.value(new),
    )
    marks = Marks(flagged=[(i, RHS) for i in negative or [COSTS]])
    return Aside("What would happen", lambda: board(lens, step.phase, new, marks), says)


def _dual_damage(lens: Lens, step: DualPivot | InfeasibleRow, new: Tableau) -> Aside:
    row, spoilt = step.leaving.taken, new.improving()
    flagged = [(COSTS, j) for j in spoilt] or [(row, RHS)]
    template = (
        "This pivot spoils the optimality test, which the dual method must keep passed."
        if spoilt
        else "This pivot gives ${x} = {value}$, so that row is still not feasible."
    )
    says = say(template, x=lens.basic(new, row), value=new.rows[row][RHS])
    return Aside(
        "What would happen", lambda: board(lens, step.phase, new, Marks(flagged=flagged)), says
    )
