"""What the steps of every family have in common."""

from dataclasses import dataclass
from typing import ClassVar, Literal, Self, TypeAlias

from engine.options import Position
from engine.tableau import Tableau

# 0 is the conversion to standard form. A run that needs no Phase I goes from 0 to 2.
# After the verdict, 3 is duality and 4 is sensitivity.
Phase: TypeAlias = Literal[0, 1, 2, 3, 4]


@dataclass(frozen=True, slots=True)
class Choice:
    """A decision among columns or rows.

    `legal` are all the answers that the method allows, `best` those that the rule rates
    highest (several in a tie), and `taken` is the answer of the rule or of the user.
    """

    legal: tuple[int, ...]
    best: tuple[int, ...]
    taken: int

    @classmethod
    def only(cls, answer: int) -> Self:
        return cls((answer,), (answer,), answer)

    @property
    def is_legal(self) -> bool:
        return self.taken in self.legal


NO_CHOICE = Choice((), (), -1)


@dataclass(frozen=True)
class TableauStep:
    kind: ClassVar[str]
    phase: Phase
    state: Tableau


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
