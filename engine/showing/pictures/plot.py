"""The lines, regions and points of a problem in two variables, as shapes on a pair of axes."""

from collections.abc import Iterable
from math import dist, hypot

from engine.core.numbers import Rational
from engine.core.vectors import Vector
from engine.lp import geometry
from engine.lp.geometry import Box, Wall
from engine.lp.polygon import Polygon
from engine.showing.notated_problem import NotatedProblem
from engine.showing.pictures.axes import Axes, has_value, spelt_point
from engine.showing.pictures.labels import Labeller
from engine.showing.pictures.scene import Place, Shape
from engine.showing.proofs import constraint_name
from engine.showing.spelling import USUAL, Spelling
from engine.showing.text import Text, math, plain, say, text

ARROW = 30
FRINGE = 9
LONGEST_EQUATION = 22


def framing(points: Iterable[Vector], region: Polygon) -> Box:
    """A view of these points, with room on each side that the region runs off."""
    box = Box.round(points)
    if not region.is_open:
        return box.grown(Rational(1, 9), Rational(1, 7))
    beyond = region.within(box.grown(Rational(2, 3), Rational(2, 3)).walls).corners
    return Box.round([box.low, box.high, *beyond]).grown(Rational(1, 9), Rational(1, 20))


class Plot:
    """One view of a problem's plane. A line or region that is out of view has no shape."""

    def __init__(self, notated: NotatedProblem, box: Box, spelling: Spelling = USUAL) -> None:
        self.notated, self.problem, self.spelling = notated, notated.problem, spelling
        self.box, self.axes = box, Axes(box)

    def frame(self, zeros: tuple[tuple[str, ...], ...] = ((), ())) -> list[Shape]:
        across, up = (text(self.notated.name(name)) for name in self.problem.variables)
        return self.axes.shapes(across, up, zeros)

    def ends(self, wall: Wall) -> tuple[Place, ...]:
        ends = self.axes.places(geometry.chord(wall, self.box))
        return ends if len(ends) == 2 else ()

    def line(
        self, wall: Wall, role: str = "wall", variables: tuple[str, ...] = (), key: str = ""
    ) -> Shape | None:
        """None too for a bound that is one of the axes."""
        if not (ends := self.ends(wall)) or (wall.variable and not wall.offset):
            return None
        left = self.notated.expression(geometry.point_of(self.problem, wall.normal))
        said = self.spelling.text(math(left, " = ", wall.offset))
        return Shape("line", role, ends, said, variables=variables, key=key)

    def names(self, lines: dict[Wall, Shape], labeller: Labeller) -> dict[Wall, Shape]:
        """The shortest line has the first choice of place."""
        walls = sorted(lines, key=lambda wall: dist(*lines[wall].places))
        return {wall: label for wall in walls if (label := self.name(wall, lines[wall], labeller))}

    def name(self, wall: Wall, line: Shape, labeller: Labeller) -> Shape | None:
        """Its equation, or where that does not fit, its constraint's name."""
        brief = () if wall.constraint is None else constraint_name(self.notated, wall.constraint)
        choices = [line.text] if len(plain(line.text)) <= LONGEST_EQUATION else []
        labels = (
            labeller.beside_line(label, "wall-name", line.places, line.variables)
            for label in [*choices, brief]
            if label
        )
        return next(filter(None, labels), None)

    def region(self, polygon: Polygon, role: str = "region") -> Shape | None:
        """An area, or the line or dot that it has shrunk to."""
        if not (visible := polygon.within(self.box.walls).corners):
            return None
        places = self.axes.places(visible)
        return Shape(("dot", "line", "area")[min(len(visible), 3) - 1], role, places)

    def fringe(self, wall: Wall) -> Shape | None:
        """A band along the side of a line that its inequality allows."""
        if wall.relation == "=" or not (ends := self.ends(wall)):
            return None
        dx, dy = self.across(wall.normal, FRINGE * (1 if wall.relation == ">=" else -1))
        return Shape("area", "fringe", (*ends, *((x + dx, y + dy) for x, y in reversed(ends))))

    def across(self, normal: Vector, length: float) -> Place:
        """At right angles to a line as it is drawn, which unequal scales turn from the normal."""
        (x0, y0), (x1, y1) = self.axes.places([self.box.low, self.box.high])
        scaled = [a * width for a, width in zip(normal, self.box.widths, strict=True)]
        dx, dy = (float(a / max(map(abs, scaled))) for a in scaled)
        dx, dy = dx / (x1 - x0), dy / (y1 - y0)
        return dx * length / hypot(dx, dy), dy * length / hypot(dx, dy)

    def level(self, value: Rational, labeller: Labeller, said: Text = ()) -> list[Shape]:
        """The line on which the objective has this value, and an arrow towards better ones."""
        if not (ends := self.ends(geometry.level_of(self.problem, value))):
            return []
        said = said or has_value(self.notated.objective, value, self.spelling)
        better = say("The objective improves this way")
        return [
            Shape("line", "level", ends, said, key="level"),
            Shape("arrow", "better", self._arrow(ends, labeller), better, key="better"),
        ]

    def _arrow(self, ends: tuple[Place, ...], labeller: Labeller) -> tuple[Place, Place]:
        """From the part of the level line that has the most room."""
        length = ARROW * (1 if self.problem.sense == "max" else -1)
        dx, dy = self.across(geometry.costs_of(self.problem), length)
        (ax, ay), (bx, by) = ends

        def room(foot: Place) -> float:
            return min(40, *(labeller.room((foot[0] + k * dx, foot[1] + k * dy)) for k in (0.3, 1)))

        shares = (0.3, 0.7, 0.5, 0.15, 0.85)
        x, y = max(((ax + k * (bx - ax), ay + k * (by - ay)) for k in shares), key=room)
        return (x, y), (x + dx, y + dy)

    def dot(self, point: Vector, role: str, said: Text = (), picks: str = "") -> Shape | None:
        if not self.box.holds(point):
            return None
        return Shape("dot", role, (self.axes.place(point),), said, picks=picks)

    def coordinates(self, point: Vector) -> Text:
        return spelt_point(point, self.spelling)
