"""What every question has in common. There are two shapes: pick one answer, or fill in blanks."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, TypeAlias, TypeVar

from engine.core.choices import Chosen
from engine.core.messages import Words, quoted
from engine.core.numbers import Cost
from engine.core.options import Position
from engine.core.steps import Step
from engine.showing.notated_trace import NotatedTrace
from engine.showing.pictures.scene import Scene
from engine.showing.sheet import Sheet
from engine.showing.spelling import USUAL, Spelling
from engine.showing.story import AboutAStep, Aside
from engine.showing.text import Text, say, say_in, say_plural, sentences
from engine.tutoring.answers import Given, read_number
from engine.tutoring.mistakes import Slip

S = TypeVar("S", bound=Step)
# Field names and what was typed or picked in each.
Answer: TypeAlias = Mapping[str, str]
PICK = "pick"
# The pick which says that no row, column or cell will do.
NONE = "none"
# Of slips that are alike, more than this are marked but not told.
MOST_TOLD = 3


@dataclass(frozen=True)
class Judgement:
    """What the tutor makes of an answer.

    It is right, or wrong with a `slip`, or neither: unfinished, unreadable or rounded.
    `own` is a legal choice of the student's that the run must go on from, and `ends_step` skips
    the step's other questions. `marks` gives a field the mark `wrong`, `rounded` or `unread`.
    `further` holds the answer's other slips, where it has several.
    """

    is_right: bool
    says: Text
    slip: Slip | None = None
    marks: Mapping[str, str] = field(default_factory=dict)
    own: Position | Chosen | None = None
    ends_step: bool = False
    further: Sequence[Slip] = ()

    @property
    def slips(self) -> list[Slip]:
        return [self.slip, *self.further] if self.slip else []


def as_answer(numbers: Mapping[str, Cost | None], spelling: Spelling = USUAL) -> Answer:
    """The numbers as a student would type them, with an empty box for None."""
    return {name: "" if x is None else spelling.typed(x) for name, x in numbers.items()}


def as_sentence(label: Words) -> Text:
    return say_in("a title or label that stands as a sentence", "{label}.", label=label)


def right(
    says: Text = (), own: Position | Chosen | None = None, ends_step: bool = False
) -> Judgement:
    return Judgement(True, says, own=own, ends_step=ends_step)


def wrong(slip: Slip, marks: Mapping[str, str] | None = None) -> Judgement:
    return Judgement(False, slip.says, slip, marks or {})


def wrong_in_several_ways(slips: Sequence[Slip], marks: Mapping[str, str]) -> Judgement:
    """Slips of one kind are told as one."""
    kinds = dict.fromkeys(slip.kind for slip in slips)
    first, *further = (
        replace(alike[0], says=sentences(*(slip.says for slip in alike[:MOST_TOLD])))
        for alike in ([slip for slip in slips if slip.kind == kind] for kind in kinds)
    )
    says = sentences(first.says, *(slip.says for slip in further))
    return Judgement(False, says, first, marks, further=further)


class Question(AboutAStep[S]):
    """A question about one step. Only `judge`, `move` and `solution` may give its answer away."""

    name: str
    title: ClassVar[Words]
    # Beats that answer it for a room, besides those that its name implies.
    answered_by: ClassVar[tuple[str, ...]] = ()
    # Practice passes over a routine question, and fills routine blanks in, unless it `asks_all`.
    is_routine = False
    asks_all = False
    # Whether the question offers the student that choice.
    offers_all = False
    # The blank that the hints and the lit cells are about, where they go a blank at a time.
    focus = ""

    def prompt(self) -> Text:
        raise NotImplementedError

    def draw(self, pointing: bool = False) -> Sheet:
        """With `pointing`, the sheet marks where the second hint says to look."""
        return self.notated.sheet(self.step.phase, self.step.state)

    def picture(self, answer: Answer, pointing: bool = False) -> Scene | None:
        """Its own picture, with the answer that was last given, if the run's would not do."""
        return None

    def damage(self, trial: Position) -> Aside | None:
        """What a wrong pivot would break."""
        return None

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

    def stuck_at(self, answer: Answer) -> str:
        """The blank that most needs help, where hints go a blank at a time. It becomes `focus`."""
        return ""

    def idea(self) -> Text:
        raise NotImplementedError

    def where(self) -> Text:
        raise NotImplementedError

    def move(self) -> Text:
        return say("The boxes now hold the answer. Follow how each was made, then check it.")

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

    def passed_over(self) -> Collection[str]:
        """Picks that are legal, but wrong for a room that is asked for the rule's choice."""
        return ()

    def hints(self, count: int) -> list[Text]:
        """The first `count` rungs: the idea, where to look, and the move."""
        return [rung() for rung in (self.idea, self.where, self.move)[:count]]


Questions: TypeAlias = list[Question[Any]]
# A family's questions about the step at an index, for a depth that counts `LEVELS` from 0.
Asking: TypeAlias = Callable[[NotatedTrace, int, int], Questions]


@dataclass
class Filled:
    """Typed numbers beside the right ones. In `values`, a rounded decimal counts as exact."""

    expected: Mapping[str, Cost]
    given: dict[str, Given]
    unread: dict[str, str]

    @classmethod
    def of(
        cls, answer: Answer, expected: Mapping[str, Cost], spelling: Spelling = USUAL
    ) -> "Filled":
        typed = {name: answer.get(name, "").strip() for name in expected}
        given = {
            name: replace(number, spelling=spelling)
            for name in expected
            if (number := read_number(typed[name]))
        }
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
        if typed := next(filter(None, self.unread.values()), ""):
            says = say(
                "I cannot read {typed} as a number. Write it like 3, -0.5, 2/3 or 3-2M.",
                typed=quoted(typed),
            )
        else:
            says = say_plural(
                "The marked box is still empty. Type 0 for a zero.",
                "The {count} marked boxes are still empty. Type 0 for a zero.",
                len(self.unread),
            )
        return Judgement(False, says, marks=dict.fromkeys(self.unread, "unread"))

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
