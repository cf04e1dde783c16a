"""The feasible region of a problem in three variables, as a solid that can be turned."""

from dataclasses import replace
from functools import cached_property
from itertools import combinations

from engine.core.endings import Unbounded
from engine.core.numbers import Rational
from engine.core.vectors import Vector
from engine.families.simplex.pictures.moment import Moment, coordinates
from engine.families.simplex.pictures.region import Region
from engine.lp import geometry
from engine.lp.geometry import Box, Wall
from engine.showing.pictures.axes import spelt
from engine.showing.pictures.labels import Labeller, Spot
from engine.showing.pictures.plot import LONGEST_EQUATION
from engine.showing.pictures.projection import Projection
from engine.showing.pictures.scene import HEIGHT, WIDTH, Place, Scene, Shape
from engine.showing.proofs import constraint_name
from engine.showing.text import RELATION_SIGNS, Text, math, plain, say, text

AXIS_OVERHANG = 0.22
MOST_NUMBERED = 16


class Space(Region):
    @cached_property
    def box(self) -> Box:
        """Each axis has its own scale, which is what makes a Klee–Minty cube look like a cube."""
        if not self.is_endless:
            return self.core
        half, points = Rational(1, 2), [self.core.low, self.core.high]
        if ray := self.ray:
            # The ray runs for a whole width of the core, or it would be a stub.
            start, direction = ray
            length = min(w / abs(d) for w, d in zip(self.core.widths, direction, strict=True) if d)
            points.append(geometry.along(start, direction, length))
        return Box.round([*points, *self.within(self.core.grown(half, half))])

    @cached_property
    def ray(self) -> tuple[Vector, Vector] | None:
        ending = self.notated.trace.ending
        if not isinstance(ending, Unbounded):
            return None
        return tuple(ending.solution.values()), tuple(ending.ray.values())

    @cached_property
    def view(self) -> Projection:
        if not self.ray:
            return Projection()
        scaled = [d / w for d, w in zip(self.ray[1], self.box.widths, strict=True)]
        return Projection.showing(tuple(float(d / max(map(abs, scaled))) for d in scaled))

    def place(self, point: Vector) -> Place:
        return tuple(2 * float(share) - 1 for share in self.box.share(point))

    def _outwards(self, wall: Wall) -> Place:
        scaled = [a * width for a, width in zip(wall.normal, self.box.widths, strict=True)]
        size = max(map(abs, scaled)) * (-1 if wall.relation == ">=" else 1)
        return tuple(float(a / size) for a in scaled)

    def _faces(self, corners: list[Vector]) -> dict[Wall, list[Vector]]:
        """The ring of corners on each wall. A side of the box is only where the picture ends."""
        faces: dict[frozenset[Vector], Wall] = {}
        for wall in (wall for wall in self.walls if any(wall.normal)):
            points = frozenset(point for point in corners if not wall.gap(point))
            if len(points) > 2:
                faces.setdefault(points, wall)
        return {
            wall: geometry.in_order(sorted(points), wall.normal) for points, wall in faces.items()
        }

    @cached_property
    def backdrop(self) -> list[Shape]:
        moment, faces, shapes = Moment(self.notated, 0, ""), self._faces(self.visible), self._axes()
        is_flat = any(len(ring) == len(self.visible) for ring in faces.values())
        edges: dict[frozenset[Vector], list[Wall]] = {}
        for wall, ring in faces.items():
            shapes.append(
                Shape(
                    "area",
                    "face open" if self.is_endless else "face",
                    tuple(map(self.place, ring)),
                    variables=self.zero_on(wall, moment),
                    normals=() if is_flat else (self._outwards(wall),),
                )
            )
            for pair in zip(ring, [*ring[1:], ring[0]], strict=True):
                edges.setdefault(frozenset(pair), []).append(wall)
        if len(self.visible) == 2:
            edges = {frozenset(self.visible): []}
        for ends, walls in edges.items():
            shapes.append(self._rim(sorted(ends), walls))
        return shapes + [
            Shape("dot", "region", (self.place(p),)) for p in self.visible if len(self.visible) == 1
        ]

    @cached_property
    def clear_of_backdrop(self) -> Labeller:
        return Labeller(map(self.view.flattened, self.backdrop))

    def _rim(self, ends: list[Vector], walls: list[Wall]) -> Shape:
        """An edge of the region, or the cut where a face runs on out of the view."""
        places = tuple(map(self.place, ends))
        tight = [w.normal for w in self.walls if not any(map(w.gap, ends))]
        if not any(
            a[i] * b[j] != a[j] * b[i]
            for a, b in combinations(tight, 2)
            for i, j in combinations(range(3), 2)
        ):
            return Shape("line", "cut", places)
        # An endless solid is open, so its far edges are seen from within.
        can_hide = len(walls) > 1 and not self.is_endless
        normals = tuple(map(self._outwards, walls)) if can_hide else ()
        return Shape("line", "rim", places, normals=normals)

    @cached_property
    def planes(self) -> dict[Wall, Shape]:
        """With no solid to show, each constraint's plane across the view."""
        moment, planes = Moment(self.notated, 0, ""), {}
        for wall in () if self.visible else self.walls:
            if any(wall.normal) and (wall.constraint is not None or wall.offset):
                corners = geometry.vertices([replace(wall, relation="="), *self.box.walls])
                said = self.equation(wall, RELATION_SIGNS[wall.relation])
                if len(plain(said)) > LONGEST_EQUATION and wall.constraint is not None:
                    said = constraint_name(self.notated, wall.constraint)
                if len(corners) > 2:
                    ring = tuple(map(self.place, geometry.in_order(corners, wall.normal)))
                    zeros = self.zero_on(wall, moment)
                    planes[wall] = Shape("area", "plane", ring, said, variables=zeros)
        return planes

    def _axes(self) -> list[Shape]:
        start, shapes = self.place(self.box.low if self.is_close else self.origin), []
        for j, name in enumerate(self.problem.variables):
            low, tip, label = (
                (*start[:j], end, *start[j + 1 :])
                for end in (-1, 1 + AXIS_OVERHANG, 1 + 1.9 * AXIS_OVERHANG)
            )
            far = spelt(self.box.high[j], self.notated.spelling)
            said = math(say("{x} to {end}", x=self.notated.name(name), end=far))
            shapes += [
                Shape("line", "axis", (low, tip), said),
                Shape("label", "name", (label,), text(self.notated.name(name))),
            ]
        return shapes

    def _note(self, moment: Moment) -> Text:
        if self.clashing(moment):
            return say("No point meets every constraint: the region is empty.")
        if self.is_close:
            return say("Close-up: the axes meet at {p}.", p=coordinates(self.notated, self.box.low))
        return say("The region goes on past the dotted lines.") if self.is_endless else ()

    def draw(self, moment: Moment) -> Scene:
        scene = Scene(self.described(moment), list(self.backdrop), True, self.view.yaw)
        clashing = self.clashing(moment)
        planes = [
            replace(plane, role="plane clash") if wall in clashing else plane
            for wall, plane in self.planes.items()
        ]
        scene.add(*planes)
        best = self.best_of(self.visible, moment)
        if len(best) > 1 and any(self.costs):
            ring = tuple(map(self.place, geometry.in_order(best, self.costs)))
            scene.add(Shape("line" if len(best) == 2 else "area", "best", ring))
        journey = self.journey(moment, self.place)
        scene.add(*journey)
        stops = list(dict.fromkeys(moment.path))
        for number, point in enumerate(stops if len(stops) <= MOST_NUMBERED else []):
            if point != moment.path[-1] and self.box.holds(point):
                role = self.marked("order", point)
                scene.add(Shape("label", role, (self.place(point),), text(number)))
        added = scene.shapes[len(self.backdrop) :]
        labeller = self.clear_of_backdrop.also_avoiding(map(self.view.flattened, added))
        if note := self._note(moment):
            spots = [Spot((WIDTH / 2, y), 0, k) for k, y in enumerate((HEIGHT - 9, 9))]
            scene.add(labeller.place(note, "note", spots))
        for dot in journey[-1:]:
            scene.add(self._label(labeller, dot, "here"))
        scene.add(*(self._label(labeller, plane, "wall-name") for plane in planes))
        return scene

    def _label(self, labeller: Labeller, shape: Shape, role: str) -> Shape | None:
        """Beside the shape's highest place, on the side away from the middle of the solid."""
        middle = self.view.flat((0, 0, 0))
        place = max(shape.places, key=lambda place: self.view.turned(place)[1])
        x, y = self.view.flat(place)
        label = labeller.beside_point(shape.text, role, (x, y), shape.variables, away_from=middle)
        if not label:
            return None
        ((u, v),) = label.places
        return replace(label, places=(place,), offset=(u - x, v - y))
