"""What every question has in common. There are two shapes: pick one answer, or fill in blanks."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, Generic, TypeAlias, TypeVar

from engine.notation.boards import Marks, board
from engine.notation.lens import Lens
from engine.notation.sheet import Sheet
from engine.notation.stories.story import Aside
from engine.notation.text import Name, Piece, Text, say, text
from engine.numbers import Cost
from engine.options import Position
from engine.steps import Step, TableauStep
from engine.tutoring.answers import Given, read_number
from engine.tutoring.diagnosis import Examiner
from engine.tutoring.mistakes import Slip
from engine.wording import counted, quoted

S = TypeVar("S", bound=Step)
T = TypeVar("T", bound=TableauStep)
# Field names and what was typed or picked in each.
Answer: TypeAlias = Mapping[str, str]
PICK = "pick"
# The pick which says that no row, column or cell will do.
NONE = "none"


@dataclass(frozen=True)
class Judgement:
    """An answer is right, or wrong with a `slip`, or neither: unfinished, unreadable or rounded.

    `own` is a legal choice of the student's that the run must go on from, and `ends_step` skips
    the step's other questions. `marks` gives a field the mark `wrong`, `rounded` or `unread`.
    """

    is_right: bool
    says: Text
    slip: Slip | None = None
    marks: Mapping[str, str] = field(default_factory=dict)
    own: Position | None = None
    ends_step: bool = False


def as_answer(numbers: Mapping[str, Cost | None]) -> Answer:
    """The numbers as a student would type them, with an empty box for None."""
    return {name: "" if x is None else str(x) for name, x in numbers.items()}


def right(says: Text = (), own: Position | None = None, ends_step: bool = False) -> Judgement:
    return Judgement(True, says, own=own, ends_step=ends_step)


def wrong(slip: Slip, marks: Mapping[str, str] | None = None) -> Judgement:
    return Judgement(False, slip.says, slip, marks or {})


class Question(Generic[S]):
    """Nothing but `judge`, `move` and `solution` may give the answer away."""

    name: str
    title: ClassVar[str]

    def __init__(self, lens: Lens, index: int, step: S) -> None:
        self.lens, self.index, self.step = lens, index, step

    def prompt(self) -> Text:
        raise NotImplementedError

    def draw(self, pointing: bool = False) -> Sheet:
        """With `pointing`, the sheet marks where the second hint says to look."""
        raise NotImplementedError

    def beneath(self) -> Aside | None:
        return None

    def options(self) -> Mapping[str, Text]:
        """The answers that can be picked, by value."""
        return {}

    def lines(self) -> Sequence[Text]:
        """Blanks that are not in the sheet."""
        return ()

    def margin(self) -> Sequence[Text]:
        """The sheet's notes again, for a screen too narrow to show them beside it."""
        return ()

    def start(self) -> Answer:
        """What the blanks hold before the student touches them."""
        return {}

    def judge(self, answer: Answer) -> Judgement:
        raise NotImplementedError

    def idea(self) -> Text:
        raise NotImplementedError

    def where(self) -> Text:
        raise NotImplementedError

    def move(self) -> Text:
        return text("The boxes now hold the answer. Follow how each was made, then check it.")

    def solution(self) -> Answer:
        raise NotImplementedError

    def revealed(self, answer: Answer) -> Answer:
        """What the blanks hold once the move is shown."""
        return self.solution()

    def candidates(self) -> Sequence[tuple[Text, Answer]]:
        """Whole answers that a lettered question may offer, the solution among them."""
        return [(label, {PICK: value}) for value, label in self.options().items()]

    def aloud(self) -> Text:
        """The question as it is put to a room."""
        return self.prompt()

    def hints(self, count: int) -> list[Text]:
        """The first `count` rungs: the idea, where to look, and the move."""
        return [rung() for rung in (self.idea, self.where, self.move)[:count]]


Questions: TypeAlias = list[Question[Any]]


class TableauQuestion(Question[T]):
    def __init__(self, lens: Lens, index: int, step: T) -> None:
        super().__init__(lens, index, step)
        self.tableau = step.state
        self.examiner = Examiner(lens, step.phase, step.state)

    def say(self, template: str, **values: Piece) -> Text:
        return self.examiner.say(template, **values)

    def board(self, marks: Marks | None = None) -> Sheet:
        return board(self.lens, self.step.phase, self.tableau, marks)

    def basic(self, row: int) -> Name:
        return self.lens.basic(self.tableau, row)

    def row_options(self) -> dict[str, Text]:
        return {str(i + 1): text(self.basic(i)) for i in range(len(self.tableau.rows))}

    def column_options(self, columns: Iterable[int]) -> dict[str, Text]:
        return {str(j + 1): self.examiner.name(j) for j in columns}


@dataclass
class Filled:
    """Typed numbers beside the right ones. In `values`, a rounded decimal counts as exact."""

    expected: Mapping[str, Cost]
    given: dict[str, Given]
    unread: dict[str, str]

    @classmethod
    def of(cls, answer: Answer, expected: Mapping[str, Cost]) -> "Filled":
        typed = {name: answer.get(name, "").strip() for name in expected}
        given = {name: number for name in expected if (number := read_number(typed[name]))}
        return cls(expected, given, {name: typed[name] for name in expected if name not in given})

    @property
    def values(self) -> dict[str, Cost]:
        return {name: given.as_if(self.expected[name]) for name, given in self.given.items()}

    @property
    def marks(self) -> dict[str, str]:
        values, expected = self.values, self.expected
        marks = {name: "rounded" for name, g in self.given.items() if g.is_rounded(expected[name])}
        marks |= {name: "wrong" for name in values if values[name] != expected[name]}
        return marks | dict.fromkeys(self.unread, "unread")

    @property
    def faulty(self) -> list[str]:
        return [name for name, mark in self.marks.items() if mark == "wrong"]

    def unfinished(self) -> Judgement | None:
        if not self.unread:
            return None
        typed = next(filter(None, self.unread.values()), "")
        says = f"{counted(len(self.unread), 'box is', 'boxes are')} still empty. Type 0 for a zero."
        if typed:
            says = f"I cannot read {quoted(typed)} as a number. Write it like 3, -0.5, 2/3 or 3-2M."
        return Judgement(False, text(says), marks=dict.fromkeys(self.unread, "unread"))

    def judged(self, slip: Slip | None, praise: Text = ()) -> Judgement:
        if slip:
            return wrong(slip, self.marks)
        if self.marks:
            says = say(
                "That is right to the decimals you gave, but it is rounded. "
                "Give the marked numbers exactly, as fractions."
            )
            return Judgement(False, says, marks=self.marks)
        return right(praise)
