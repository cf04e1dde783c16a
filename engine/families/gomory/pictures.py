"""The region of a problem in two variables, with its whole points and the slices that cuts take."""

from dataclasses import replace
from functools import cached_property

from engine.core.numbers import ZERO, Rational
from engine.core.vectors import Vector, inner
from engine.families.gomory.steps import CUTS, SEARCH, Cut, Relaxed, WholeRay
from engine.families.simplex.pictures.moment import Moment, coordinates, vector_of
from engine.families.simplex.pictures.plane import Plane
from engine.lp import geometry
from engine.lp.geometry import Box, Wall
from engine.lp.polygon import Polygon
from engine.showing.notated_trace import NotatedTrace
from engine.showing.pictures.labels import Labeller
from engine.showing.pictures.lattice import Lattice
from engine.showing.pictures.plot import LONGEST_EQUATION, Plot
from engine.showing.pictures.scene import Scene, Shape
from engine.showing.relations import written
from engine.showing.text import Text, plain, say, sentences

# Earlier cuts than these still shape the region, but have no line.
MOST_LINES = 4
# The cut before the latest keeps its name only if that has at most this many characters.
SHORT = 14
# A close view has this many units round the points that the cuts pass through.
MARGIN = Rational(2)
_BEFORE_THE_LINE = ("source", "split", "cut")


class CutPlane:
    """The relaxation is drawn as by the simplex method. The cuts then have a view of their own."""

    def __init__(self, notated: NotatedTrace, is_close: bool = False) -> None:
        self.notated, self.problem, self.is_close = notated, notated.problem, is_close
        self.steps, self.relaxation = notated.trace.steps, Plane(notated)
        self.cuts = {
            index: (step, self._wall(step))
            for index, step in enumerate(self.steps)
            if isinstance(step, Cut) and step.constraint.terms.keys() <= self.problem.bounds.keys()
        }
        self._regions = {0: self.relaxation.polygon}

    def _wall(self, step: Cut) -> Wall:
        row = step.constraint
        normal = tuple(row.terms.get(name, ZERO) for name in self.problem.variables)
        return Wall(normal, row.relation, row.rhs)

    def region_after(self, count: int) -> Polygon:
        walls = [wall for _, wall in self.cuts.values()]
        for k in range(len(self._regions), count + 1):
            self._regions[k] = self._regions[k - 1].cut(walls[k - 1])
        return self._regions[count]

    @cached_property
    def plot(self) -> Plot:
        whole_view = self.relaxation.plot
        shows_the_lattice = Lattice(whole_view).is_drawn and min(whole_view.box.widths) > MARGIN
        if shows_the_lattice and not self.is_close:
            return whole_view
        states = [step.state for step, _ in self.cuts.values()] + [self.steps[-1].state]
        points = [vector_of(self.notated, state) for state in states]
        ends = [tuple(x + way for x in point) for point in points for way in (-MARGIN, MARGIN)]
        return Plot(self.notated, Box.round(ends), self.notated.spelling)

    @cached_property
    def lines(self) -> dict[Wall, Shape]:
        return {wall: line for wall in self.relaxation.walls if (line := self.plot.line(wall))}

    def scene(self, index: int, beat: str) -> Scene:
        step = self.steps[index]
        if step.phase >= CUTS or isinstance(step, Relaxed):
            return self._draw(index, beat)
        scene = self.relaxation.scene(index, beat)
        backdrop, dots = self.relaxation.backdrop, self._relaxation_dots
        if scene.shapes[: len(backdrop)] != backdrop:
            return scene  # It has closed in on a small region.
        return replace(scene, shapes=[*backdrop, *dots, *scene.shapes[len(backdrop) :]])

    @cached_property
    def _relaxation_dots(self) -> list[Shape]:
        return Lattice(self.relaxation.plot).shapes(self.relaxation.polygon)

    def _draw(self, index: int, beat: str) -> Scene:
        plot, step, moment = self.plot, self.steps[index], Moment(self.notated, index, beat)
        made = [one for at, one in self.cuts.items() if at < index + (beat not in _BEFORE_THE_LINE)]
        region, is_fresh = self.region_after(len(made)), bool(made) and made[-1][0] is step
        scene = Scene(shapes=[*plot.frame()])
        for k, (_, wall) in enumerate(made):
            beyond = replace(wall, relation=">=" if wall.relation == "<=" else "<=")
            role = "removed" if is_fresh and k == len(made) - 1 else "band"
            taken = plot.region(self.region_after(k).cut(beyond), role)
            scene.add(taken if taken and taken.kind == "area" else None)
        cut_lines = self._cut_lines(made, is_fresh or not isinstance(step, Cut))
        scene.add(plot.region(region), *self.lines.values(), *cut_lines)
        scene.add(*Lattice(plot).shapes(self.relaxation.polygon))

        tableau = (
            getattr(step, "result", step.state) if beat in ("result", "summary") else step.state
        )
        here = vector_of(self.notated, step.state if moment.target else tableau)
        if isinstance(step, WholeRay):
            here = tuple(step.solution.values())
        marks = self._journey(moment, here, region)
        labeller = Labeller([s for s in (*scene.shapes, *marks) if s.role != "lattice"])
        level = []
        if step.phase != SEARCH:
            value = inner(geometry.costs_of(self.problem), here) + self.problem.constant
            level = plot.level(value, labeller)[:1]
            labeller.avoid(level)
        scene.add(*level, *marks)
        scene.add(*(labeller.beside_point(d.text, d.role, d.places[0]) for d in marks if d.text))
        named = [*cut_lines[-1:], *(s for s in cut_lines[-2:-1] if len(plain(s.text)) <= SHORT)]
        scene.add(*(labeller.beside_line(s.text, s.role, s.places, ()) for s in named))
        scene.add(*(labeller.beside_line(s.text, "level", s.places, ()) for s in level))
        scene.add(*plot.names(self.lines, labeller).values())
        scene.description = self._described(made, here, region)
        return scene

    def _cut_lines(self, made: list[tuple[Cut, Wall]], stresses_last: bool) -> list[Shape]:
        lines = []
        for cut, wall in made[-MOST_LINES:]:
            said = self.notated.spelling.text(written(self.notated, cut.constraint))
            if len(plain(said)) > LONGEST_EQUATION:
                said = say("Cut {n}", n=cut.number)
            if any(wall.normal) and (ends := self.plot.ends(wall)):
                role = "stressed" if stresses_last and cut is made[-1][0] else "onward"
                lines.append(Shape("line", role, ends, said, key=f"cut {cut.number}"))
        return lines

    def _journey(self, moment: Moment, here: Vector, region: Polygon) -> list[Shape]:
        """The point, and the move that a pivot or the ray is about to make from it."""
        box, axes, step = self.plot.box, self.plot.axes, moment.step
        target = moment.target
        if isinstance(step, WholeRay) and moment.is_verdict and box.holds(here):
            ray = tuple(step.ray.values())
            target = geometry.along(here, ray, box.reach(here, ray))
        shapes = []
        if target and target != here and (move := box.clipped(here, target)):
            shapes.append(Shape("arrow", "edge", axes.places(move)))
        if box.holds(here):
            role = "here" if region.allows(here) else "here outside"
            last = moment.path[-2:-1]
            came_from = axes.place(last[0]) if last else ()
            said, places = coordinates(self.notated, here), (axes.place(here),)
            shapes.append(Shape("dot", role, places, said, key="point", came_from=came_from))
        return shapes

    def _described(self, made: list[tuple[Cut, Wall]], here: Vector, region: Polygon) -> Text:
        said = [say("The region of the relaxation, with its whole points marked.")]
        if made:
            latest = written(self.notated, made[-1][0].constraint)
            said.append(say("The latest cut is {cut}.", cut=latest))
        p = coordinates(self.notated, here)
        if region.allows(here):
            return sentences(*said, say("The current point is {p}.", p=p))
        return sentences(*said, say("The current point is {p}, outside the region.", p=p))
