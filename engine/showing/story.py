"""A story tells one step in beats. Nothing is worded or drawn until it is asked for."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Generic, TypeVar

from engine.core.endings import Ending
from engine.core.messages import Words, message
from engine.core.options import Position
from engine.core.problem import Problem
from engine.core.steps import Step
from engine.lp.tableau import Tableau
from engine.showing.sheet import Sheet
from engine.showing.text import Piece, Text, say

if TYPE_CHECKING:
    from engine.showing.notated_trace import FollowUp, NotatedTrace

S = TypeVar("S", bound=Step)


@dataclass(frozen=True)
class Aside:
    """A further sheet, with the sentence that reads it."""

    title: Words
    draw: Callable[[], Sheet]
    says: Text = ()
    # Whether it only repeats the state from before the beat.
    is_earlier: bool = False

    @classmethod
    def before(cls, draw: Callable[[], Sheet]) -> Aside:
        return cls(message("Before"), draw, is_earlier=True)


@dataclass(frozen=True)
class Detour:
    """An offer to run again with these as the user's own pivots, and look at `steps[step]`."""

    label: Words
    pivots: tuple[Position, ...]
    step: int


@dataclass(frozen=True)
class Beat:
    """One screen of a story: a sentence or two, and a sheet.

    `tableau` is the one whose point is current, and `beneath` a second sheet to read with it.
    `margin` repeats the sheet's notes, for a screen too narrow to show them beside it.
    `opens` offers another problem, under a label, and `offers` are other ways to go on from here.
    """

    title: Text | Words
    says: Text
    draw: Callable[[], Sheet]
    why: Text = ()
    details: Sequence[Text] = ()
    beneath: Aside | None = None
    detour: Detour | None = None
    tableau: Tableau | None = None
    margin: Sequence[Text] = ()
    opens: tuple[Words, Problem] | None = None
    offers: Sequence[FollowUp] = ()


class AboutAStep(Generic[S]):
    """What a story and a question share. `words` are the values that any sentence may use."""

    def __init__(self, notated: NotatedTrace, index: int, step: S) -> None:
        self.notated, self.index, self.step = notated, index, step
        self.words: dict[str, Piece] = dict(notated.words(step.phase))

    def say(self, template: str, /, **values: Piece) -> Text:
        return say(template, **self.words | values)


class Story(AboutAStep[S]):
    """The telling of one step.

    Each name in `beats` is a method that returns a Beat, and appears in links.
    """

    beats: tuple[str, ...] = ("summary",)

    @property
    def title(self) -> Words:
        raise NotImplementedError

    @property
    def needs_aside(self) -> bool:
        """Whether the summary is incomplete in print without its second sheet."""
        return isinstance(self.step, Ending)

    def shows_aside_on_a_slide(self, is_picture_chosen: bool) -> bool:
        """Whether a beat's second sheet says more than the picture, and so takes its place."""
        return False

    def slide_details(self, name: str, beat: Beat) -> Sequence[Text]:
        """The few details that a slide of this beat cannot do without."""
        return ()

    @property
    def leads_with_picture(self) -> bool:
        return self.notated.leads_with_picture

    def picture(self, beat: str) -> str:
        """The kind of picture that a beat is about, if that is not the run's first."""
        return ""

    def summary(self) -> Beat:
        """The whole step at once."""
        raise NotImplementedError

    def beat(self, name: str) -> Beat:
        told: Beat = getattr(self, name if name in self.beats else "summary")()
        return told

    def widest_sheets(self) -> list[Sheet]:
        """The tableaux that decide how wide the columns must be."""
        return []
