"""The steps of Gauss–Jordan elimination."""

from dataclasses import dataclass

from engine.steps.base import Exchange, TableauStep
from engine.system import Operation
from engine.tableau import Tableau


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
