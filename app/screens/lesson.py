"""A lesson's page: its stored sentences as text, and its figures as the engine draws them."""

import re
from dataclasses import dataclass

from app.content.course import Lesson
from app.drawing.markup import Style
from app.drawing.measures import Fit, fit_of
from app.links import Link
from app.screens.stepper import Stepper
from app.solving import traces
from engine.core.messages import Message, Words
from engine.showing.books import STANDARD, read_notation
from engine.showing.notated_problem import ROW_LETTER
from engine.showing.pictures.scene import Scene
from engine.showing.sheet import Sheet
from engine.showing.text import Name, Piece, Text, marked, text, worded

_DEFINED = re.compile(r"\*([^*]+)\*")


def told(sentence: Message) -> Text:
    """Each slot is a variable or a row, primed if it ends in `_new`. Stars mark a new term."""
    slots = re.findall(r"\{(\w+)\}", sentence.template)
    names = {
        slot: Name.of(slot.replace("_new", "'").replace("R", str(ROW_LETTER))) for slot in slots
    }
    pieces: list[Piece] = []
    for part in worded(sentence, names):
        if isinstance(part, str):
            runs = enumerate(_DEFINED.split(part))
            pieces += [marked("defined", run) if i % 2 else run for i, run in runs]
        else:
            pieces.append(part)
    return text(*pieces)


@dataclass(frozen=True)
class Figure:
    """One beat of a run: a picture of it, or else its sheet. `says` is the run's own sentence."""

    title: Words
    says: Text
    style: Style
    scene: Scene | None
    sheet: Sheet

    @classmethod
    def at(cls, link: Link) -> "Figure":
        shown = Stepper(link, traces.view(link))
        drawn = shown.beat.draw()
        # Without its arithmetic, which only a run's page can open.
        sheet = Sheet(drawn.kind, drawn.columns, drawn.lines, footer=drawn.footer)
        scene = shown.scene if link.picture else None
        return cls(shown.story.title, shown.beat.says, shown.style, scene, sheet)

    @property
    def fit(self) -> Fit:
        return fit_of([self.style.spelling.sheet(self.sheet)], False)


@dataclass(frozen=True)
class LessonPage:
    """A lesson, for a reader whose book has this notation.

    The words point at entries and signs of the standard tableau, so the figures keep to it.
    The book's own form of each tableau is shown as well.
    """

    lesson: Lesson
    notation: str

    told = staticmethod(told)
    figure = staticmethod(Figure.at)

    def in_own_notation(self, link: Link) -> Figure | None:
        if link.picture or read_notation(self.notation) == STANDARD:
            return None
        if Figure.at(link).sheet.kind != "tableau":
            return None
        return Figure.at(link.but(notation=self.notation))

    def carrying_notation(self, address: str) -> str:
        return Link(notation=self.notation).to(address)
