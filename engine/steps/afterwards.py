"""The steps that may follow the verdict: duality and sensitivity."""

from dataclasses import dataclass

from engine.problem import Point, Problem
from engine.ranges import Range
from engine.steps.base import TableauStep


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
