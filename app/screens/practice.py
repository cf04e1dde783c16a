"""Where a link stands in practice, and what an answer does to it. The server remembers nothing."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any
from urllib.parse import urlencode

from app.drawing.markup import Style
from app.drawing.measures import Fit, fit_of
from app.links import Link
from app.screens.run import RunScreen
from app.solving import traces
from engine import families
from engine.core.messages import Message, message
from engine.core.options import Position, write_pivots
from engine.core.steps import Exchange
from engine.showing.pictures.scene import Scene
from engine.showing.sheet import Sheet
from engine.showing.story import Aside, Beat
from engine.showing.text import Text, text
from engine.tutoring.following import followed
from engine.tutoring.mistakes import OTHER, Mistake, Slip
from engine.tutoring.practice import LEVELS, Telling
from engine.tutoring.question import PICK, Answer, Judgement, Question

END = "end"
RUNGS = 3
SHOWN = "shown"
# The values of a link's `boxes`.
FEW, ALL = "few", "all"
# The questions that have the picture. Its corners would answer others, such as the ratios.
_PICTURED = ("enter", "leave", "leave-first", "enter-second", "operations")
# What the summary lists after the named mistakes.
_UNNAMED = {
    OTHER: Mistake(
        message("Other slips"),
        message("These fit no known pattern, and are often plain arithmetic."),
        level="cells",
    ),
    SHOWN: Mistake(
        message("A move was shown to you"),
        message("Try the next problem with the first two hints alone."),
    ),
}


class Practice(RunScreen):
    page = "practice"

    def __init__(self, link: Link, fields: Mapping[str, str]) -> None:
        self.level = link.level if link.level in LEVELS else LEVELS[0]
        self.judgement: Judgement | None = None
        self.new_mistakes: list[str] = []
        self._arrive(_without_illegal_pivots(link.but(numbers="", beat="", view="")))
        self.question = self._asked()
        self.answer: Answer = self.question.start() if self.question else {}
        self.hint_count = 0
        self.asked_for_hint, self.shows_damage, self.picked = (
            "hint" in fields,
            "damage" in fields,
            "",
        )
        if self.question and fields.keys() & {PICK, "check", "hint", "damage"}:
            self._respond(self.question, fields)
        self.index = self.question.index if self.question else self.trace.ending_index
        self.here = self.link.but(
            step=self.index + 1, ask=self.question.name if self.question else END
        )
        self.style = Style(
            False,
            self.answer,
            self.judgement.marks if self.judgement else {},
            spelling=self.notated.spelling,
        )

    def _arrive(self, link: Link) -> None:
        super().__init__(link, traces.view(link))
        self.quiz = replace(families.quiz(self.notated), asks_all=link.boxes == ALL)

    def _asked(self) -> Question[Any] | None:
        """A question that this level does not ask gives way to the step's last."""
        index, _ = self.locate(self.link.step.strip())
        if self.link.ask == END:
            return None
        here = self.quiz.at(index, self.level)
        if here and self.link.ask:
            return next((question for question in here if question.name == self.link.ask), here[-1])
        return self.quiz.following(index, None, self.level)

    def _respond(self, question: Question[Any], fields: Mapping[str, str]) -> None:
        self.answer = {**self.answer, **fields}
        shown = fields.get("hints", "")
        self.hint_count = min(
            (int(shown) if shown in ("1", "2", "3") else 0) + self.asked_for_hint, RUNGS
        )
        if self.asked_for_hint:
            self._hint(question, fields)
            return
        self.judgement = self._judged(question, fields.get("picked" if self.shows_damage else PICK))
        if not self.judgement:
            return
        if self.judgement.is_right:
            self._go_on(question, self.judgement)
            return
        if not self.shows_damage:
            self.new_mistakes = [slip.kind for slip in self.judgement.slips]
            for kind in self.new_mistakes:
                self._count(kind)
        stuck_at = question.stuck_at(self.answer)
        if stuck_at != fields.get("focus", stuck_at):
            self.hint_count = 0  # They were about another blank.
        if self.judgement.slip or self.hint_count:
            question.focus = stuck_at

    def _judged(self, question: Question[Any], picked: str | None) -> Judgement | None:
        """None for a pick that is not on offer."""
        if options := question.options():
            self.picked = picked or ""
            if self.picked not in options:
                return None
            self.answer = {PICK: self.picked}
        return question.judge(self.answer)

    def _hint(self, question: Question[Any], fields: Mapping[str, str]) -> None:
        """A wrong answer keeps its marks and its diagnosis, and is not counted again."""
        question.focus = question.stuck_at(self.answer)
        if self.hint_count == RUNGS:
            self.answer = question.revealed(self.answer)
            self._count(SHOWN)
        if "picked" in fields:
            judgement = self._judged(question, fields["picked"])
            self.judgement = judgement if judgement and judgement.slip else None

    @property
    def options(self) -> Mapping[str, Text]:
        """A lesson's exercise offers no wrong answer that only a later lesson explains."""
        if not self.question:
            return {}
        offered = self.question.options()
        locked = self.lesson.locked_picks if self.lesson else set()
        return {
            value: label
            for value, label in offered.items()
            if value not in locked or self.question.judge({PICK: value}).is_right
        }

    @property
    def has_more_to_show(self) -> bool:
        question = self.question
        return bool(question and question.stuck_at(self.answer))

    @property
    def box_choices(self) -> list[tuple[Message, str, bool]]:
        """The switch for routine cells: each side's label and value, and whether it is chosen."""
        asks_all = self.quiz.asks_all
        return [(message("Skip them"), FEW, not asks_all), (message("Ask me"), ALL, asks_all)]

    def _count(self, kind: str) -> None:
        counts = self.counts + Counter([kind])
        self.link = self.link.but(slips=",".join(f"{kind}:{n}" for kind, n in counts.items()))

    def _go_on(self, question: Question[Any], judgement: Judgement) -> None:
        if judgement.own:
            self._arrive(self.link.but(**followed(self.trace, question.index, judgement.own)))
        self.question = None
        if not judgement.ends_step:
            self.question = self.quiz.following(question.index, question.name, self.level)
        self.answer = self.question.start() if self.question else {}
        self.hint_count, self.picked = 0, ""

    @property
    def counts(self) -> Counter[str]:
        found = re.findall(r"([a-z-]+):([1-9][0-9]{0,3})", self.link.slips)
        return Counter(
            {kind: int(n) for kind, n in found if kind in (*self.quiz.mistakes, *_UNNAMED)}
        )

    @property
    def tally(self) -> list[tuple[Mistake, int]]:
        """The commonest named mistake first."""
        ranked = sorted(self.counts.most_common(), key=lambda pair: pair[0] in _UNNAMED)
        return [({**self.quiz.mistakes, **_UNNAMED}[kind], count) for kind, count in ranked]

    @property
    def fresh_problem(self) -> str:
        traits, level = families.traits(), self.level
        trait = self.trait
        if self.tally:
            weakest = self.tally[0][0]
            trait = trait if traits[trait].whole_kind else weakest.trait
            level = max(level, weakest.level, key=LEVELS.index)
        order = {"trait": trait, "level": level, "notation": self.link.notation}
        order["method"] = self.link.method if self.family.traits else ""
        order |= {
            name: value
            for name, value in self.link.options.items()
            if families.options()[name].carries_over
        }
        return "generate?" + urlencode({name: value for name, value in order.items() if value})

    @property
    def title(self) -> str:
        return str(message("Practice · {problem}", problem=self.name))

    @property
    def heading(self) -> Text:
        question = self.question
        return text(
            question.beat.title
            if isinstance(question, Telling)
            else question.title
            if question
            else ""
        )

    def mistake_title(self, slip: Slip) -> Message:
        if slip.kind in self.quiz.mistakes:
            return message("{mistake}.", mistake=self.quiz.mistakes[slip.kind].title)
        is_further = self.judgement and slip is not self.judgement.slip
        return message("Another slip.") if is_further else message("Not so.")

    @property
    def ending(self) -> Beat:
        told = self.notated.story(self.trace.ending_index)
        return replace(told.beat("answer" if "answer" in told.beats else "proof"), title=told.title)

    @property
    def sheet(self) -> Sheet:
        return (
            self.question.draw(pointing=self.hint_count >= 2)
            if self.question
            else self.ending.draw()
        )

    @property
    def _trial(self) -> Position | None:
        """The wrong pivot that the student has asked to see carried out."""
        slip = self.judgement.slip if self.judgement else None
        return slip.trial if self.shows_damage and slip else None

    @property
    def beneath(self) -> Aside | None:
        if self._trial and self.question:
            return self.question.damage(self._trial)
        return self.question.beneath() if self.question else None

    @cached_property
    def scene(self) -> Scene | None:
        """Where the run stands before this step's choices, or where a wrong pivot leads."""
        pictures = self.view.pictures
        if not self.question:
            return pictures.scene_for_working(self.index, "answer")
        if own := self.question.picture(self.answer, pointing=self.hint_count >= 2):
            return own
        if self._trial and pictures.scene_for_working(self.index, "test"):
            pivots = write_pivots((*self.trace.pivots_before(self.index), self._trial))
            astray = traces.view(self.link.but(pivots=pivots))
            return astray.pictures.scene_for_working(self.index, "result")
        if self.question.name not in _PICTURED or self.question.offers_all:
            return None
        return pictures.scene_for_working(self.index, "test")

    def fit(self, *sheets: Sheet, index: int | None = None) -> Fit:
        """Measured from what is shown, since a whole run's widths would hint at its numbers."""
        spelt = self.notated.spelling.sheet
        return fit_of([spelt(sheet) for sheet in sheets if sheet.kind == sheets[0].kind], False)


def _without_illegal_pivots(link: Link) -> Link:
    """A link from exploring can hold pivots that the method would not allow."""
    trace = traces.view(link).notated.trace
    for index, step in enumerate(trace.steps):
        if isinstance(step, Exchange) and not (step.entering.is_legal and step.leaving.is_legal):
            at = link.step.strip()
            is_earlier = not at or (
                at.isascii() and at.isdigit() and len(at) < 9 and int(at) <= index
            )
            pivots = write_pivots(trace.pivots_before(index))
            return link.but(pivots=pivots, step=at if is_earlier else index + 1)
    return link
