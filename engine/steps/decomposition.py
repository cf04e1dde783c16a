"""The steps of Dantzig–Wolfe decomposition."""

from dataclasses import dataclass

from engine.master import Column, Master
from engine.numbers import Rational
from engine.problem import Problem
from engine.steps.base import TableauStep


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
