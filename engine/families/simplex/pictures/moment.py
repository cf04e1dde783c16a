"""What a picture may show at one beat of a run: no more than the words have told so far."""

from dataclasses import dataclass
from functools import cached_property

from engine.core.endings import Unbounded
from engine.core.form import Variable
from engine.core.numbers import Rational
from engine.core.options import Position
from engine.core.steps import Exchange
from engine.core.vectors import Vector
from engine.families.simplex.steps import NewCosts, WarmStart
from engine.lp import rules
from engine.lp.steps import Pivot, TableauStep, holds_a_tableau
from engine.lp.tableau import Tableau
from engine.showing.notated_trace import NotatedTrace
from engine.showing.pictures.axes import spelt_point
from engine.showing.text import Text

# The path of a longer run is drawn only this far back.
LONGEST_PATH = 150
_BEFORE_A_CHOICE = ("multipliers", "test", "leave")


def coordinates(notated: NotatedTrace, point: Vector) -> Text:
    return spelt_point(point, notated.spelling)


def vector_of(notated: NotatedTrace, tableau: Tableau) -> Vector:
    return tuple(notated.trace.point_at(tableau).values())


def tableaux_visited(notated: NotatedTrace, stop: int | None = None) -> list[Tableau]:
    """The first tableau and the one after each pivot, among the steps before `stop`."""
    steps = [step for step in notated.trace.steps[:stop] if holds_a_tableau(step) and step.phase]
    return [
        *(step.state for step in steps[:1]),
        *(s.result for s in steps if isinstance(s, Exchange | WarmStart)),
    ]


@dataclass(frozen=True)
class Moment:
    notated: NotatedTrace
    index: int
    beat: str

    @cached_property
    def step(self) -> TableauStep | None:
        step = self.notated.trace.steps[self.index]
        return step if holds_a_tableau(step) and step.phase else None

    @cached_property
    def visited(self) -> list[Tableau]:
        if not self.step:
            return []
        return tableaux_visited(self.notated, self.index + self.has_moved) or [self.step.state]

    @cached_property
    def tableau(self) -> Tableau | None:
        return self.visited[-1] if self.has_moved else self.step.state if self.step else None

    @property
    def has_moved(self) -> bool:
        is_made = isinstance(self.step, Exchange) and self.beat == "result"
        return is_made or isinstance(self.step, WarmStart)

    @cached_property
    def path(self) -> list[Vector]:
        return [vector_of(self.notated, tableau) for tableau in self.visited[-LONGEST_PATH:]]

    @property
    def entering(self) -> int | None:
        is_chosen = self.beat not in (*_BEFORE_A_CHOICE, "result")
        return (
            self.step.entering.taken
            if isinstance(self.step, Exchange | Unbounded) and is_chosen
            else None
        )

    @property
    def ratios(self) -> dict[Variable, Rational]:
        if not isinstance(self.step, Pivot) or self.beat not in ("ratio", "operations", "summary"):
            return {}
        basic = self.step.state.basic
        return {basic(i): r for i, r in enumerate(self.step.ratios) if r is not None}

    @cached_property
    def target(self) -> Vector | None:
        """Where the pivot will arrive, once its row is known."""
        if isinstance(self.step, Exchange) and self.beat not in (
            *_BEFORE_A_CHOICE,
            "enter",
            "column",
            "result",
        ):
            return vector_of(self.notated, self.step.result)
        return None

    @property
    def is_verdict(self) -> bool:
        return self.index >= self.notated.trace.ending_index and self.beat in (
            "answer",
            "proof",
            "summary",
        )

    @property
    def phase(self) -> int:
        return self.notated.trace.steps[self.index].phase

    @property
    def on_show(self) -> tuple[object, ...]:
        """All that the picture of a region depends on, which several beats in a row can share."""
        told = (self.phase, self.is_verdict, self.is_on_a_ray, self.entering)
        return (*told, len(self.visited), self.ratios, self.target, self.neighbours)

    @property
    def is_on_a_ray(self) -> bool:
        return isinstance(self.step, Unbounded) and self.beat != "enter"

    def direction(self, column: int) -> Vector:
        assert self.tableau
        trace = self.notated.trace
        return tuple(
            trace.form.restore(trace.problem, self.tableau.edge(column), direction=True).values()
        )

    @cached_property
    def neighbours(self) -> dict[Vector, Position]:
        """The other points that one pivot by the ratio test reaches."""
        tableau, found = self.tableau, {}
        is_open = tableau and tableau.is_feasible and tableau.is_priced_out and self.step
        # Once Phase I is won, a pivot would belong to a tableau that is not yet shown.
        if (
            not tableau
            or not is_open
            or self.phase > 2
            or isinstance(self.step, NewCosts | WarmStart)
            or (self.step and self.step.phase == 1 and not tableau.improving())
        ):
            return {}
        for column in tableau.non_basic():
            length, direction = rules.step_length(tableau, column), self.direction(column)
            if length and any(direction) and not tableau.columns[column].is_artificial:
                point = tuple(x + length * d for x, d in zip(self.path[-1], direction, strict=True))
                found[point] = Position(rules.smallest_ratios(tableau.ratios(column))[0], column)
        return found

    def zero_on(self, constraint: int | None, variable: str | None) -> tuple[str, ...]:
        """The columns that are zero on a constraint's line, or on a variable's bound."""
        form = self.notated.trace.form
        return tuple(
            v.name
            for v in form.variables
            if (v.row is not None and set(form.rows[v.row].source) == {constraint})
            or (variable is not None and variable in (v.name, v.origin))
        )
