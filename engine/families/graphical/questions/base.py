"""What the questions of the graphical method share."""

from engine.core.vectors import Vector
from engine.families.graphical.notated import NotatedGraph
from engine.families.graphical.pictures import Graph
from engine.families.graphical.steps import Level
from engine.families.graphical.wording import pair, worked_out
from engine.lp.geometry import Wall
from engine.lp.polygon import Polygon
from engine.showing.relations import constraint
from engine.showing.text import Text, say
from engine.tutoring.question import Question, S


class GraphQuestion(Question[S]):
    """A question whose sentences may use {x}, {y} and {z}."""

    notated: NotatedGraph

    @property
    def graph(self) -> Graph:
        return self.notated.graph

    @property
    def region(self) -> Polygon:
        region: Polygon = self.step.state
        return region

    @property
    def first_level(self) -> Level | None:
        return next((step for step in self.notated.trace.steps if isinstance(step, Level)), None)

    def breaks(self, point: Vector, wall: Wall) -> Text:
        return say(
            "{point} breaks {row}, since the left side there is {left}.",
            point=pair(point),
            row=constraint(self.notated, wall),
            left=worked_out(wall.normal, point),
        )
