"""The finished region: its shape, its corners, the objective at each, and its endless edges."""

from dataclasses import replace

from engine.core.messages import Words, message
from engine.core.numbers import ZERO, in_whole_numbers
from engine.core.vectors import Vector
from engine.families.graphical import sheets
from engine.families.graphical.steps import Corner, OpenEdges, Outline, Values
from engine.families.graphical.stories.base import GraphStory
from engine.families.graphical.wording import pair, worked_out
from engine.lp.geometry import Wall, along, costs_of
from engine.lp.polygon import ORIGIN, Polygon
from engine.showing.notated_trace import NotatedTrace
from engine.showing.proofs import constraint_name
from engine.showing.relations import equation
from engine.showing.sheet import Sheet
from engine.showing.story import Beat
from engine.showing.text import (
    Piece,
    Text,
    linear,
    listing,
    math,
    plain,
    say,
    say_plural,
    sentences,
    text,
)

# With more corners than this, their arithmetic is left to the table.
MOST_WORKED = 8


def shape_of(region: Polygon) -> Text:
    count = len(region.corners)
    if not count:
        return say("The feasible region runs on for ever both ways, and has no corner.")
    if region.is_open:
        return say_plural(
            "The feasible region is open: it runs on for ever. It has {count} corner.",
            "The feasible region is open: it runs on for ever. It has {count} corners.",
            count,
        )
    if count == 1:
        return say("The feasible region is a single point.")
    if count == 2:
        return say("The feasible region is a segment of a line, and its two ends are its corners.")
    return say_plural(
        "The feasible region is closed on all sides, and has {count} corner.",
        "The feasible region is closed on all sides, and has {count} corners.",
        count,
    )


class OutlineStory(GraphStory[Outline]):
    title = message("The feasible region")

    def summary(self) -> Beat:
        region = self.region
        says = sentences(say("The shaded points meet every constraint."), shape_of(region))
        if not region.corners:
            no_corner = say("So only the level line can settle this problem.")
            return Beat(self.title, sentences(says, self._idle(), no_corner), self.findings)
        why = self.say(
            "Along any straight line {z} only rises, only falls, or stays the same. So from a "
            "point inside we can go to an edge, and along that to a corner, and never do worse. "
            "If there is a best point, some corner is one."
        )
        plan = say("Only corners need to be compared.") if region.corners[1:] else ()
        return Beat(
            self.title,
            sentences(says, self._idle(), plan),
            self.lines,
            why,
        )

    def _idle(self) -> Text:
        """Lines that do not touch the region. One that only grazes a corner goes unremarked."""
        touching = {side.wall for side in self.region.sides}
        idle = [
            constraint_name(self.notated, wall.constraint)
            for wall in self.region.walls
            if wall.constraint is not None and any(wall.normal) and wall not in touching
        ]
        if not idle:
            return ()
        return say_plural(
            "The line {names} does not touch it, so that constraint is redundant.",
            "The lines {names} do not touch it, so those constraints are redundant.",
            len(idle),
            names=listing(idle),
        )


def solving(notated: NotatedTrace, step: Corner) -> list[Text]:
    """The working of a corner, a line at a time: by substitution, after elimination if need be."""
    (first, second), point = step.pair, step.point
    if not all(second.normal):
        return []
    if not all(first.normal):
        return [_put_into(notated, second, 0 if first.normal[0] else 1, point)]
    gone = min((1, 0), key=lambda j: sum(map(abs, _multiples(first, second, j))))
    p, q = _multiples(first, second, gone)
    normal = along(along(ORIGIN, first.normal, p), second.normal, q)
    total = Wall(normal, "=", p * first.offset + q * second.offset)
    names = [*map(notated.name, notated.problem.variables)]
    labels = ((p, text("(a)")), (q, text("(b)")))
    words: dict[str, Piece] = {
        "sum": linear(sorted(labels, key=lambda term: term[0] < 0)),
        "y": names[gone],
        "left": equation(notated, total),
        "found": math(names[1 - gone], " = ", point[1 - gone]),
    }
    if normal[1 - gone] == 1:
        removed = say("${sum}$ removes {y}, and leaves {found}.", **words)
    else:
        removed = say("${sum}$ removes {y}, and leaves {left}, so {found}.", **words)
    return [
        text("(a)  ", equation(notated, first)),
        text("(b)  ", equation(notated, second)),
        removed,
        _put_into(notated, first, 1 - gone, point),
    ]


def _multiples(first: Wall, second: Wall, gone: int) -> Vector:
    """Whole multiples whose sum lacks one variable, and has the other with a positive sign."""
    p, q = in_whole_numbers((second.normal[gone], -first.normal[gone]))
    return (p, q) if p * first.normal[1 - gone] + q * second.normal[1 - gone] > 0 else (-p, -q)


def _put_into(notated: NotatedTrace, wall: Wall, known: int, point: Vector) -> Text:
    names, other = [*map(notated.name, notated.problem.variables)], 1 - known
    left = linear([(wall.normal[other], names[other])], wall.normal[known] * point[known])
    words: dict[str, Piece] = {
        "given": math(names[known], " = ", point[known]),
        "line": equation(notated, wall),
        "found": math(names[other], " = ", point[other]),
    }
    if not point[known] and wall.normal[other] == 1:
        return say("Putting {given} into {line} gives {found}.", **words)
    becomes = math(left, " = ", wall.offset)
    return say("Putting {given} into {line} gives {becomes}, so {found}.", becomes=becomes, **words)


class CornerStory(GraphStory[Corner]):
    @property
    def title(self) -> Words:
        return message("Corner {name}", name=plain(text(self.corner_names[self.step.number])))

    def summary(self) -> Beat:
        notated, step = self.notated, self.step
        says = say(
            "{name} is where {first} meets {second}, which is at {point}.",
            name=self.corner_names[step.number],
            first=equation(notated, step.pair[0]),
            second=equation(notated, step.pair[1]),
            point=pair(step.point),
        )
        if len(self.region.tight_at(step.point)) > 2:
            says = sentences(
                says, say("More lines pass through it, and any two that cross will do.")
            )
        why = say(
            "A drawing only shows roughly where a corner is. "
            "It lies on both lines, so solving their two equations together gives it exactly."
        )
        return Beat(
            self.title,
            says,
            lambda: sheets.corners_sheet(notated, self.region, step.number + 1, {}, [step.number]),
            why,
            solving(notated, step),
        )

    def slide_details(self, name: str, beat: Beat) -> list[Text]:
        return [*beat.details[-2:]]


class ValuesStory(GraphStory[Values]):
    title = message("Compare the corners")
    beats = ("values", "best")

    def values(self) -> Beat:
        notated, problem = self.notated, self.notated.problem
        says = self.say(
            "Put each corner into ${z} = {objective}$.",
            objective=notated.expression(problem.objective, problem.constant),
        )
        details = [
            self.say(
                "At {name}, ${z} = {sum}$.",
                name=name,
                sum=worked_out(costs_of(problem), corner, problem.constant),
            )
            for name, corner in zip(self.corner_names, self.region.corners, strict=True)
        ]
        worked = details if len(details) <= MOST_WORKED else []
        return Beat(message("The objective at each corner"), says, self.findings, details=worked)

    def best(self) -> Beat:
        step = self.step
        words: dict[str, Piece] = {
            "value": step.values[step.best[0]],
            "names": listing(self.corner_names[k] for k in step.best),
        }
        if self.maximises:
            found = say("The largest value is {value}, at {names}.", **words)
        else:
            found = say("The smallest value is {value}, at {names}.", **words)
        if self.region.is_open:
            meaning = say(
                "But the region is open, so a point far out may beat every corner. "
                "That has to be checked."
            )
        else:
            meaning = say("The region is closed, so no point in it does better.")
        return Beat(message("The best corner"), sentences(found, meaning), self._with_the_best)

    def _with_the_best(self) -> Sheet:
        values = dict[int, Piece](enumerate(self.step.values))
        return sheets.corners_sheet(self.notated, self.region, len(values), values, self.step.best)

    def summary(self) -> Beat:
        return replace(self.best(), title=self.title, details=self.values().details)


class OpenEdgesStory(GraphStory[OpenEdges]):
    title = message("Is there a better point further out?")

    @property
    def _better(self) -> list[int]:
        sign = 1 if self.maximises else -1
        return [k for k, rate in enumerate(self.step.rates) if sign * rate > ZERO]

    def summary(self) -> Beat:
        opening = say_plural(
            "The region has {count} endless edge. See what a step along it does to {z}.",
            "The region has {count} endless edges. See what a step along each does to {z}.",
            len(self.step.rates),
            z=self.notated.objective,
        )
        why = self.say(
            "Every point of the region can be reached from a point between its corners, by going "
            "along the directions of its endless edges. If none of those directions improves {z}, "
            "no mixture of them does."
        )
        return Beat(
            self.title,
            sentences(opening, self.finding()),
            lambda: sheets.edges_sheet(self.notated, self.step, self._better),
            why,
        )

    def finding(self) -> Text:
        better = self._better
        if not better and self.maximises:
            return self.say("No endless edge raises {z}, so the best corner is the maximum.")
        if not better:
            return self.say("No endless edge lowers {z}, so the best corner is the minimum.")
        start, rate = self.region.rays[better[0]].start, abs(self.step.rates[better[0]])
        name = self.corner_names[self.region.corners.index(start)]
        if self.maximises:
            return self.say(
                "Along the endless edge from {name}, each step raises {z} by {rate}. "
                "So no corner is the maximum.",
                name=name,
                rate=rate,
            )
        return self.say(
            "Along the endless edge from {name}, each step lowers {z} by {rate}. "
            "So no corner is the minimum.",
            name=name,
            rate=rate,
        )
