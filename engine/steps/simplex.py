"""The steps of the primal, dual and revised simplex methods."""

from dataclasses import dataclass

from engine.numbers import Rational
from engine.steps.base import Exchange, TableauStep
from engine.tableau import Tableau


@dataclass(frozen=True)
class Start(TableauStep):
    """The first tableau, whose objective row may still need pricing out."""

    kind = "start"


@dataclass(frozen=True)
class PriceOut(TableauStep):
    kind = "price-out"
    result: Tableau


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
