"""The verdicts, each with the certificate that proves it."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

from engine.numbers import Rational
from engine.problem import Point
from engine.steps.base import Choice, TableauStep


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


StopReason: TypeAlias = Literal["pivots", "time", "memory", "infeasible-basis"]


@dataclass(frozen=True)
class Stopped(TableauStep):
    kind = "stopped"
    reason: StopReason


Ending: TypeAlias = Solved | Optimal | Unbounded | Infeasible | Stopped
