"""What the pictures of the feasible region share, in the plane and in space."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import cached_property
from itertools import combinations, pairwise

from engine.core.endings import Infeasible, Optimal
from engine.core.form import Variable
from engine.core.numbers import ONE, ZERO, Rational
from engine.core.vectors import Vector, inner
from engine.families.simplex.pictures.moment import (
    LONGEST_PATH,
    Moment,
    coordinates,
    tableaux_visited,
    vector_of,
)
from engine.lp import geometry
from engine.lp.geometry import Box, Wall
from engine.lp.steps import Pivot
from engine.showing.notated_trace import NotatedTrace
from engine.showing.pictures.axes import spelt
from engine.showing.pictures.scene import Place, Scene, Shape
from engine.showing.relations import equation
from engine.showing.text import Text, listing, math, say, sentences, series

# A ratio's point widens the view only if it is within this many widths of the region.
NEARBY = Rational(2)
# Phase II closes in on a region that spans less than this share of an axis.
SMALL = Rational(1, 8)


class Region(ABC):
    """The parts that are the same at every step, worked out once."""

    def __init__(self, notated: NotatedTrace, is_close: bool = False) -> None:
        self.is_close = is_close
        self._latest: tuple[object, Scene] | None = None
        self.notated, self.problem = notated, notated.problem
        self.size = len(self.problem.bounds)
        self.walls = geometry.walls_of(self.problem)
        self.corners = geometry.vertices(self.walls)
        self.origin = (ZERO,) * self.size
        self.costs = geometry.costs_of(self.problem)

    @property
    @abstractmethod
    def box(self) -> Box:
        """What is in view."""

    @abstractmethod
    def draw(self, moment: Moment) -> Scene: ...

    def scene(self, index: int, beat: str) -> Scene:
        moment = Moment(self.notated, index, beat)
        key = moment.on_show
        if not self._latest or self._latest[0] != key:
            has_arrived = moment.phase == 2 and self.allows(moment.path[-1])
            self._latest = key, ((has_arrived and self.close_up) or self).draw(moment)
        return self._latest[1]

    @cached_property
    def close_up(self) -> "Region | None":
        """The same picture framed on the region, if that is too small to make out from afar."""
        shares = zip(*map(self.box.share, self.visible), strict=True)
        is_small = self.corners and any(0 < max(axis) - min(axis) < SMALL for axis in shares)
        return type(self)(self.notated, is_close=True) if is_small else None

    @cached_property
    def visible(self) -> list[Vector]:
        return self.within(self.box)

    @cached_property
    def core(self) -> Box:
        """Round the origin, the corners and the path, and the walls too if corners are few."""
        if self.is_close:
            return Box.round(self.corners)
        visited = tableaux_visited(self.notated)[-LONGEST_PATH:]
        points = [self.origin, *self.corners, *(vector_of(self.notated, t) for t in visited)]
        if len(self.corners) <= self.size:
            axes = Box(self.origin, self.origin).walls[: self.size]
            for wall in self.walls:
                points += filter(
                    None,
                    (geometry.meeting([wall, *rest]) for rest in combinations(axes, self.size - 1)),
                )
        return Box.round(points)

    def near_ratio_points(self) -> list[Vector]:
        near, points = self.core.grown(NEARBY, NEARBY), []
        for index, step in enumerate(self.notated.trace.steps[:LONGEST_PATH]):
            if isinstance(step, Pivot):
                start = vector_of(self.notated, step.state)
                direction = Moment(self.notated, index, "ratio").direction(step.entering.taken)
                points += [
                    geometry.along(start, direction, r) for r in step.ratios if r is not None
                ]
        return [point for point in points if near.holds(point)]

    @cached_property
    def is_endless(self) -> bool:
        return any(point not in self.corners for point in self.within(self.core.grown(ONE, ONE)))

    def within(self, box: Box) -> list[Vector]:
        """The corners of the part of the region that is in a box."""
        return geometry.vertices([*self.walls, *box.walls])

    def allows(self, point: Vector) -> bool:
        return all(wall.allows(point) for wall in self.walls)

    def clashing(self, moment: Moment) -> list[Wall]:
        """The walls that leave no region between them, once the verdict has been told."""
        ending = self.notated.trace.ending
        if not (moment.is_verdict and isinstance(ending, Infeasible)):
            return []
        return [w for w in self.walls if w.constraint is None or ending.farkas[w.constraint]]

    def equation(self, wall: Wall, relation: str = "=") -> Text:
        return self.notated.spelling.text(equation(self.notated, wall, relation))

    def best_of(self, points: list[Vector], moment: Moment) -> list[Vector]:
        ending = self.notated.trace.ending
        if not (moment.is_verdict and isinstance(ending, Optimal)):
            return []
        value = ending.objective - self.problem.constant
        return [point for point in points if inner(self.costs, point) == value]

    def is_degenerate(self, point: Vector) -> bool:
        tight = [wall for wall in self.walls if any(wall.normal) and not wall.gap(point)]
        return len(tight) > self.size and point in self.corners

    def zero_on(self, wall: Wall, moment: Moment) -> tuple[str, ...]:
        return moment.zero_on(wall.constraint, wall.variable)

    def marked(self, role: str, *points: Vector) -> str:
        return role if all(map(self.allows, points)) else f"{role} outside"

    def trail(self, path: list[Vector], place: Callable[[Vector], Place]) -> list[Shape]:
        """The moves that are in view, with those from or to a point outside the region apart."""
        return [
            Shape("line", self.marked("path", *move), tuple(map(place, ends)), key=f"move {k}")
            for k, move in enumerate(dict.fromkeys(pairwise(path)))
            if move[0] != move[1] and (ends := self.box.clipped(*move))
        ]

    def journey(self, moment: Moment, place: Callable[[Vector], Place]) -> list[Shape]:
        """The path so far, the edge ahead and its ratios, the neighbours, and the point."""
        if not moment.path:
            return []
        box, path, here = self.box, moment.path, moment.path[-1]
        shapes = self.trail(path, place)
        shapes += [
            Shape("dot", self.marked("visited", point), (place(point),))
            for point in dict.fromkeys(path)
            if point != here and box.holds(point)
        ]
        direction = moment.direction(moment.entering) if moment.entering is not None else ()
        if any(direction) and box.holds(here):
            reach = box.reach(here, direction)
            edge = (place(here), place(geometry.along(here, direction, reach)))
            shapes.append(
                Shape("arrow", "edge", edge)
                if moment.is_on_a_ray
                else Shape("line", "onward", edge)
            )
            if (
                moment.target
                and moment.target != here
                and (move := box.clipped(here, moment.target))
            ):
                shapes.append(Shape("arrow", "edge", tuple(map(place, move))))
            shapes += self._ratio_marks(moment, direction, reach, place)
        for point, pivot in moment.neighbours.items():
            if box.holds(point):
                shapes.append(
                    Shape(
                        "dot",
                        "neighbour",
                        (place(point),),
                        say("Pivot to {point}", point=coordinates(self.notated, point)),
                        pivot=pivot,
                    )
                )
        if self.is_degenerate(here):
            shapes.append(Shape("dot", "degenerate", (place(here),)))
        came_from = place(path[-2]) if len(path) > 1 else ()
        role, said = self.marked("here", here), coordinates(self.notated, here)
        return [*shapes, Shape("dot", role, (place(here),), said, key="point", came_from=came_from)]

    def _ratio_marks(
        self, moment: Moment, direction: Vector, reach: Rational, place: Callable[[Vector], Place]
    ) -> list[Shape]:
        """Tied rows share a mark, and those beyond the view share one at its edge."""
        rows_at: dict[Rational | None, list[Variable]] = {}
        for variable, ratio in sorted(moment.ratios.items(), key=lambda pair: -pair[1]):
            if ratio >= 0:
                rows_at.setdefault(ratio if ratio <= reach else None, []).append(variable)
        marks = []
        for distance, variables in rows_at.items():
            point = geometry.along(
                moment.path[-1], direction, reach if distance is None else distance
            )
            role = "ratio leaving" if distance is not None and point == moment.target else "ratio"
            names = series(map(self.notated.name, variables), most=3)
            if distance is None:
                said = math(say("{names}: further on", names=names))
            else:
                said = math(names, ": ", spelt(distance, self.notated.spelling))
            zeros = tuple(variable.name for variable in variables)
            marks.append(
                Shape(
                    "dot",
                    role + " beyond" * (distance is None),
                    (place(point),),
                    said,
                    variables=zeros,
                )
            )
        return marks

    @cached_property
    def _outline(self) -> Text:
        corners = listing((coordinates(self.notated, p) for p in self.corners), most=8)
        if self.is_endless and corners:
            return say(
                "The feasible region is unbounded, with corners at {points}.", points=corners
            )
        if self.is_endless:
            return say("The feasible region is unbounded.")
        if len(self.corners) == 1:
            return say("The feasible region is the single point {point}.", point=corners)
        if len(self.corners) == 2:
            return say("The feasible region is the segment between {points}.", points=corners)
        return say("The feasible region has corners at {points}.", points=corners)

    def _whereabouts(self, here: Vector) -> Text:
        p = coordinates(self.notated, here)
        if not self.allows(here):
            return say("The current point is {p}, outside the region.", p=p)
        if self.is_degenerate(here):
            return say("The current point is {p}, a degenerate corner.", p=p)
        return say("The current point is {p}.", p=p)

    def described(self, moment: Moment) -> Text:
        if self.visible:
            said = [self._outline]
        elif moment.is_verdict:
            said = [say("The feasible region is empty.")]
        else:
            said = [say("The boundary of each constraint is drawn.")]
        if self.is_close:
            said.append(say("The view has closed in on it."))
        if moment.path:
            here = moment.path[-1]
            said.append(self._whereabouts(here))
            if moment.target and moment.target != here:
                said.append(
                    say("The pivot moves it to {p}.", p=coordinates(self.notated, moment.target))
                )
        if len(self.best_of(self.visible, moment)) > 1:
            said.append(say("A whole edge or face is optimal."))
        if moment.is_verdict and self.notated.trace.status == "unbounded":
            said.append(say("A ray leaves it, along which the objective improves for ever."))
        return sentences(*said)
