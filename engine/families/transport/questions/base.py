"""What the questions on an array share."""

from collections.abc import Mapping, Sequence

from engine.core.choices import cell_key
from engine.core.network import Route
from engine.families.transport.speaking import AboutAPlan, T
from engine.showing.text import Text, say
from engine.tutoring.numeric import NumbersQuestion
from engine.tutoring.question import PICK, Answer, Judgement, Question


class OnArray(AboutAPlan[T], Question[T]):
    """A question about a plan or a reduced matrix."""


class BoxesOnArray(OnArray[T], NumbersQuestion[T]):
    """A question whose boxes stand on the array, where the numbers go on paper."""

    def lines(self) -> Sequence[Text]:
        return ()


class CellQuestion(OnArray[T]):
    """A question that is answered by choosing a cell, from a list or on the array."""

    def cells(self) -> list[Route]:
        raise NotImplementedError

    def taken(self) -> Route:
        raise NotImplementedError

    def judge_cell(self, route: Route) -> Judgement:
        raise NotImplementedError

    def options(self) -> Mapping[str, Text]:
        return {cell_key(route): self.route(route) for route in self.cells()}

    def judge(self, answer: Answer) -> Judgement:
        return self.judge_cell(next(r for r in self.cells() if cell_key(r) == answer[PICK]))

    def move(self) -> Text:
        return say("Take {route}.", route=self.route(self.taken()))

    def solution(self) -> Answer:
        return {PICK: cell_key(self.taken())}
