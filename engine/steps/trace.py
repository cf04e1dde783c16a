"""A whole run, and the answer as it is read off the steps."""

from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

from engine.form import Form
from engine.numbers import Rational
from engine.options import Family, Options, Position, family_of
from engine.problem import Point, Problem
from engine.steps.base import Exchange, TableauStep
from engine.steps.conversion import Rewrite, Statement
from engine.steps.endings import (
    Ending,
    Optimal,
    Solved,
    Unbounded,
)
from engine.tableau import Tableau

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
