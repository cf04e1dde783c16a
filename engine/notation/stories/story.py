"""A story tells one step in beats. Nothing is worded or drawn until it is asked for."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Generic, TypeVar

from engine.notation.arithmetic import row_operations
from engine.notation.boards import Marks, board
from engine.notation.lens import Lens
from engine.notation.sheet import Sheet
from engine.notation.text import Piece, Text, linear, say
from engine.options import Position
from engine.problem import Problem
from engine.steps import DualPivot, DualValues, Ending, Exchange, Step, TableauStep
from engine.tableau import RHS, Tableau

OPERATION = "Operation"
S = TypeVar("S", bound=Step)
T = TypeVar("T", bound=TableauStep)


@dataclass(frozen=True)
class Aside:
    """A further sheet, with the sentence that reads it."""

    title: str
    draw: Callable[[], Sheet]
    says: Text = ()


@dataclass(frozen=True)
class Detour:
    """An offer to run again with these as the user's own pivots, and look at `steps[step]`."""

    label: str
    pivots: tuple[Position, ...]
    step: int


@dataclass(frozen=True)
class Beat:
    """`tableau` is the one whose point is current, and `beneath` a second sheet to read with it.

    `margin` repeats the sheet's notes, for a screen too narrow to show them beside it.
    `opens` offers another problem, under a label.
    """

    title: Text | str
    says: Text
    draw: Callable[[], Sheet]
    why: Text = ()
    details: Sequence[Text] = ()
    beneath: Aside | None = None
    detour: Detour | None = None
    tableau: Tableau | None = None
    margin: Sequence[Text] = ()
    opens: tuple[str, Problem] | None = None


def negative_rows(tableau: Tableau) -> list[int]:
    return [i for i, row in enumerate(tableau.rows) if row[RHS] < 0]


def basic_values(lens: Lens, tableau: Tableau, rows: Iterable[int]) -> Text:
    """`s1 = 4 and x2 = −1`, for these rows."""
    return lens.values({tableau.basic(i).name: tableau.rows[i][RHS] for i in rows})


class Story(Generic[S]):
    """Each name in `beats` is a method that returns a Beat, and appears in links."""

    beats: tuple[str, ...] = ("summary",)

    def __init__(self, lens: Lens, index: int, step: S) -> None:
        self.lens, self.index, self.step = lens, index, step

    @property
    def title(self) -> str:
        raise NotImplementedError

    @property
    def needs_aside(self) -> bool:
        """Whether the summary is incomplete in print without its second sheet."""
        step = self.step
        return isinstance(step, Ending | DualPivot | DualValues) or step.phase == 4

    def summary(self) -> Beat:
        """The whole step at once."""
        raise NotImplementedError

    def beat(self, name: str) -> Beat:
        told: Beat = getattr(self, name if name in self.beats else "summary")()
        return told

    def widest_sheets(self) -> list[Sheet]:
        """Those that decide how wide the columns must be."""
        names = [name for name in self.beats if name in ("ratio", "result", "operation1")]
        return [self.beat(name).draw() for name in names or ["summary"]]


class TableauStory(Story[T]):
    def __init__(self, lens: Lens, index: int, step: T) -> None:
        super().__init__(lens, index, step)
        self.tableau = step.state
        self.goal = lens.goal(step.phase)
        self.words: dict[str, Piece] = dict(lens.words(step.phase))

    def say(self, template: str, **values: Piece) -> Text:
        return say(template, **self.words | values)

    def board(self, marks: Marks | None = None, tableau: Tableau | None = None) -> Sheet:
        previous = self.lens.trace.steps[self.index - 1]
        is_own = not tableau and not (marks and marks.heading == OPERATION)
        if self.lens.notation.operations_beside and isinstance(previous, Exchange) and is_own:
            marks = replace(marks or Marks(), made_by=row_operations(self.lens, previous))
        return board(self.lens, self.step.phase, tableau or self.tableau, marks)

    def told(
        self,
        title: Text | str,
        says: Text,
        marks: Marks | None = None,
        why: Text = (),
        details: Sequence[Text] = (),
    ) -> Beat:
        """A beat that shows the step's own tableau."""
        return Beat(
            title,
            says,
            lambda: self.board(marks),
            why,
            details,
            tableau=self.tableau if self.lens.trace.family == "simplex" else None,
        )

    def why_optimal(self) -> Text:
        """Why the signs in the objective row decide whether the objective can improve."""
        tableau, sign = self.tableau, self.goal.symbol_sign
        terms = [
            (tableau.costs[j] * sign, self.lens.column(tableau, j)) for j in tableau.non_basic()
        ]
        turned = ""
        if sign != self.goal.row_sign:
            turned = (
                " The tableau holds these terms moved to the left side, with their signs reversed."
            )
        return self.say(
            "In terms of the non-basic variables, ${z} = {formula}$. They are zero now "
            "and can only rise, so only a term with a {helps} sign can {improve} {z}.{turned}",
            helps="minus" if sign > 0 else "plus",
            turned=turned,
            formula=linear(terms, self.goal.value(tableau), constant_first=True),
        )
