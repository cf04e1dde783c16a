"""The trace: immutable steps that hold states and decisions as data, with no prose.

To add a kind of step, define it here, record it from a method, and register its beats in
`engine.notation`. A step holds the state *before* what it does.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, Literal, TypeAlias

from engine.form import Form
from engine.master import Column, Master
from engine.network import Route
from engine.numbers import Cost, Rational
from engine.options import Family, Options, Position, family_of
from engine.plans import Plan
from engine.problem import Point, Problem
from engine.ranges import Range
from engine.system import Operation
from engine.tableau import Tableau

# 0 is the conversion to standard form. A run that needs no Phase I goes from 0 to 2.
# After the verdict, 3 is duality and 4 is sensitivity.
Phase: TypeAlias = Literal[0, 1, 2, 3, 4]
Change: TypeAlias = Literal[
    "empty-row",
    "single-variable-row",
    "duplicate-row",
    "fixed-variable",
    "idle-variable",
    "shift",
    "split",
    "eliminate",
    "upper-bound",
    "flip",
    "pair",
    "orient",
    "slack",
    "artificial",
    "auxiliary",
]


@dataclass(frozen=True, slots=True)
class Choice:
    """A decision among columns or rows.

    `legal` are all the answers that the method allows, `best` those that the rule rates
    highest (several in a tie), and `taken` is the answer of the rule or of the user.
    """

    legal: tuple[int, ...]
    best: tuple[int, ...]
    taken: int

    @property
    def is_legal(self) -> bool:
        return self.taken in self.legal


@dataclass(frozen=True)
class Statement:
    """The problem as it was read."""

    kind: ClassVar[str] = "problem"
    phase: ClassVar[Phase] = 0
    state: Form


@dataclass(frozen=True)
class Rewrite:
    """One kind of change towards standard form, made to these rows of the result.

    For an elimination or a presolve step it is the row of the state that is used up.
    """

    phase: ClassVar[Phase] = 0
    kind: Change
    state: Form
    result: Form
    rows: tuple[int, ...] = ()


@dataclass(frozen=True)
class TableauStep:
    kind: ClassVar[str]
    phase: Phase
    state: Tableau


@dataclass(frozen=True)
class Start(TableauStep):
    """The first tableau, whose objective row may still need pricing out."""

    kind = "start"


@dataclass(frozen=True)
class PriceOut(TableauStep):
    kind = "price-out"
    result: Tableau


@dataclass(frozen=True)
class Exchange(TableauStep):
    """Any step that pivots. `own` marks a pivot that the user chose."""

    entering: Choice
    leaving: Choice
    own: bool
    result: Tableau

    @property
    def position(self) -> Position:
        return Position(self.leaving.taken, self.entering.taken)


@dataclass(frozen=True)
class Pivot(Exchange):
    """A simplex pivot. `reference` lists the columns that the lexicographic rule compares."""

    kind = "pivot"
    rule: str
    ratios: tuple[Rational | None, ...]
    reference: tuple[int, ...]


@dataclass(frozen=True)
class DriveOut(Exchange):
    """A pivot that takes an artificial variable, already at zero, out of the basis."""

    kind = "drive-out"


@dataclass(frozen=True)
class FeasibilityPivot(Exchange):
    """The auxiliary problem's first pivot, in which x0 replaces the most negative variable."""

    kind = "feasibility-pivot"


@dataclass(frozen=True)
class DualPivot(Exchange):
    """The leaving row is chosen first, and `ratios` are by column."""

    kind = "pivot"
    rule: str
    ratios: tuple[Rational | None, ...]


@dataclass(frozen=True)
class NewCosts(TableauStep):
    """The dual method takes up stand-in costs that pass the optimality test, or gives them up."""

    kind = "new-costs"
    result: Tableau
    is_stand_in: bool


@dataclass(frozen=True)
class WarmStart(TableauStep):
    kind = "warm-start"
    result: Tableau


@dataclass(frozen=True)
class DropRow(TableauStep):
    kind = "drop-row"
    row: int
    result: Tableau


@dataclass(frozen=True)
class PhaseChange(TableauStep):
    kind = "phase-change"
    result: Tableau


@dataclass(frozen=True)
class Cycle(TableauStep):
    """The basis is the one that `steps[first]` held."""

    kind = "cycle"
    first: int


@dataclass(frozen=True)
class Optimal(TableauStep):
    kind = "optimal"
    solution: Point
    objective: Rational
    duals: tuple[Rational, ...]


@dataclass(frozen=True)
class Unbounded(TableauStep):
    """The entering variable can rise for ever, which moves `solution` along `ray`."""

    kind = "unbounded"
    entering: Choice
    rule: str
    solution: Point
    ray: Point


@dataclass(frozen=True)
class Infeasible(TableauStep):
    kind = "infeasible"
    farkas: tuple[Rational, ...]


@dataclass(frozen=True)
class InfeasibleRow(Infeasible):
    """In the dual method: the leaving row has no negative entry."""

    leaving: Choice


@dataclass(frozen=True)
class PlainlyInfeasible(Infeasible):
    """Found by presolve, before there is any tableau."""


StopReason: TypeAlias = Literal["pivots", "time", "memory", "infeasible-basis"]


@dataclass(frozen=True)
class Stopped(TableauStep):
    kind = "stopped"
    reason: StopReason


@dataclass(frozen=True)
class DualLine(TableauStep):
    """The dual, built so far: line 0 is its objective, then come its rows, then its signs."""

    kind = "dual"
    dual: Problem
    line: int


@dataclass(frozen=True)
class DualValues(TableauStep):
    kind = "duality"
    dual: Problem


@dataclass(frozen=True)
class Slackness(TableauStep):
    kind = "slackness"
    dual: Problem
    point: Point
    is_proposed: bool


@dataclass(frozen=True)
class Ranging(TableauStep):
    """The range of one cost or right-hand side, by its index."""

    index: int
    range: Range


@dataclass(frozen=True)
class CostRange(Ranging):
    kind = "cost-range"


@dataclass(frozen=True)
class RhsRange(Ranging):
    kind = "rhs-range"


@dataclass(frozen=True)
class RangeTable(TableauStep):
    kind = "sensitivity"
    costs: tuple[Range, ...]
    sides: tuple[Range, ...]


@dataclass(frozen=True)
class Augment(TableauStep):
    kind = "start"


@dataclass(frozen=True)
class RowOperation(TableauStep):
    kind = "row-operation"
    operation: Operation
    own: bool
    result: Tableau


@dataclass(frozen=True)
class Eliminate(Exchange):
    kind = "pivot"


@dataclass(frozen=True)
class Solved(TableauStep):
    """A system's solutions are `solution` plus any multiples of `directions`."""

    solution: Point
    directions: tuple[Point, ...]


@dataclass(frozen=True)
class Unique(Solved):
    kind = "unique"


@dataclass(frozen=True)
class Infinite(Solved):
    kind = "infinite"


@dataclass(frozen=True)
class Inconsistent(Infeasible):
    kind = "inconsistent"
    row: int


@dataclass(frozen=True)
class Balance(TableauStep):
    kind = "balance"


@dataclass(frozen=True)
class Allocate(TableauStep):
    """`line` is crossed out. The rule would allow `ties` as well as `route`."""

    kind = "allocate"
    route: Route
    ties: tuple[Route, ...]
    line: int
    result: Plan


@dataclass(frozen=True)
class Reroute(Exchange):
    """Its position is the entering cell, with which `cycle` starts."""

    kind = "pivot"
    rule: str
    cycle: tuple[Route, ...]
    emptied: Route


@dataclass(frozen=True)
class Reduce(TableauStep):
    kind = "reduce"
    result: Plan
    is_by_rows: bool


@dataclass(frozen=True)
class Adjust(TableauStep):
    kind = "adjust"
    least: Cost
    result: Plan


@dataclass(frozen=True)
class Blocks(TableauStep):
    kind = "blocks"


@dataclass(frozen=True)
class Pricing(TableauStep):
    kind = "master"


@dataclass(frozen=True)
class Subproblem(TableauStep):
    kind = "subproblem"
    part: Problem
    proposal: Column


@dataclass(frozen=True)
class MasterPivot(TableauStep):
    """`bound` is the best so far on the phase's minimised objective, without its constant."""

    kind = "master-pivot"
    offers: tuple[Column, ...]
    column: Column
    row: int
    bound: Rational | None
    result: Master


Ending: TypeAlias = Solved | Optimal | Unbounded | Infeasible | Stopped
Step: TypeAlias = Statement | Rewrite | TableauStep


@dataclass(frozen=True, eq=False)
class Trace:
    """A whole run. `form` is the standard form, and `size` an estimate of the bytes held."""

    problem: Problem
    options: Options
    form: Form
    steps: tuple[Step, ...]
    size: int

    @property
    def family(self) -> Family:
        return family_of(self.problem, self.options)

    @cached_property
    def ending_index(self) -> int:
        """The verdict is the last step, unless more was asked for after it."""
        return max(i for i, step in enumerate(self.steps) if isinstance(step, Ending))

    @property
    def ending(self) -> Ending:
        last = self.steps[self.ending_index]
        assert isinstance(last, Ending)
        return last

    @property
    def status(self) -> str:
        return self.ending.kind

    @property
    def solution(self) -> Point | None:
        return (
            self.ending.solution if isinstance(self.ending, Optimal | Unbounded | Solved) else None
        )

    @property
    def objective(self) -> Rational | None:
        return self.ending.objective if isinstance(self.ending, Optimal) else None

    def pivots_before(self, index: int) -> tuple[Position, ...]:
        """The pivots which, given as the user's own, lead to `steps[index]` again."""
        return tuple(step.position for step in self.steps[:index] if isinstance(step, Exchange))

    def point_at(self, tableau: Tableau) -> Point:
        """A tableau's basic solution, in the user's own variables."""
        return self.form.restore(self.problem, tableau.point())
