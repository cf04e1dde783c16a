"""The steps of the transportation simplex and the Hungarian method."""

from dataclasses import dataclass

from engine.network import Route
from engine.numbers import Cost
from engine.plans import Plan
from engine.steps.base import Exchange, TableauStep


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
