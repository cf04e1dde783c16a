"""How the stories and the questions both speak of a plan."""

from typing import TypeVar

from engine.core.network import Route
from engine.core.numbers import Cost
from engine.core.steps import Step
from engine.families.transport.sheets import line_words, own_sense, route_name
from engine.families.transport.state import Plan
from engine.showing.notated_trace import NotatedTrace
from engine.showing.story import AboutAStep
from engine.showing.text import M, Name, Text

T = TypeVar("T", bound=Step[Plan])
SYMBOLS = {"u": Name("u"), "v": Name("v"), "c": Name("c"), "theta": Name("θ"), "M": M}


class AboutAPlan(AboutAStep[T]):
    def __init__(self, notated: NotatedTrace, index: int, step: T) -> None:
        super().__init__(notated, index, step)
        self.plan, self.maximises = step.state, step.state.network.maximises
        self.words |= SYMBOLS

    def own(self, number: Cost) -> Cost:
        return own_sense(self.plan.network, number)

    def unit(self, route: Route) -> Cost:
        """The cost or profit in the cell's corner."""
        return self.own(self.plan.cost(route))

    def route(self, route: Route) -> Text:
        return route_name(self.plan, route)

    def line(self, line: int) -> Text:
        return line_words(self.plan, line)
