"""Drawing the constraints: the axes, and then each line and its side."""

from dataclasses import replace

from engine.core.messages import Words, message
from engine.core.problem import NON_NEGATIVE
from engine.families.graphical import sheets
from engine.families.graphical.steps import Boundary, Signs
from engine.families.graphical.stories.base import GraphStory
from engine.families.graphical.wording import pair, variables, worked_out
from engine.lp.polygon import ORIGIN
from engine.showing.notated_trace import NotatedTrace
from engine.showing.proofs import constraint_name
from engine.showing.relations import constraint, equation
from engine.showing.story import Beat
from engine.showing.text import RELATION_SIGNS, Text, listing, math, plain, say, sentences
from engine.showing.usual_stories import StatementStory


class PlanStory(StatementStory):
    def plan(self) -> Text:
        return self.say(
            "Each pair of values is a point, with {x} across and {y} up. "
            "We shade the points that the constraints allow, and then look for the best."
        )

    def summary(self) -> Beat:
        why = say(
            "With two variables, every possible plan is a point on a sheet of paper. "
            "A constraint allows the points on one side of a line, "
            "so the plans that meet them all form a shape that can be seen."
        )
        return replace(super().summary(), why=why)


class SignsStory(GraphStory[Signs]):
    title = message("The axes")

    def summary(self) -> Beat:
        notated = self.notated
        if all(bounds == NON_NEGATIVE for bounds in notated.problem.bounds.values()):
            says = self.say(
                "Since ${x} ≥ 0$ and ${y} ≥ 0$, only points to the right of the upright axis "
                "and above the level one are allowed, or on the axes themselves."
            )
        else:
            ranges = listing(constraint(notated, wall) for wall in self.step.result.walls)
            says = say("We begin with the points that have {ranges}.", ranges=ranges)
        why = say("The shading shows what is still allowed. Each constraint can only take from it.")
        return Beat(self.title, says, lambda: notated.statement, why)


def how_to_draw(notated: NotatedTrace, step: Boundary) -> Text:
    wall, (first, second) = step.wall, step.points
    words = variables(notated) | {"line": equation(notated, wall), "p": pair(first)}
    words |= {"q": pair(second), "across": first[0], "up": second[1], "along": second[0]}
    if not wall.normal[1]:
        return say(
            "On the line {line} only {x} is fixed, so it runs straight up through {p}.", **words
        )
    if not wall.normal[0]:
        return say("On the line {line} only {y} is fixed, so it runs level through {p}.", **words)
    if first == ORIGIN:
        return say(
            "The line {line} meets both axes at {p}, so we need another point. "
            "With ${x} = {along}$ it gives ${y} = {up}$. Join {p} to {q}.",
            **words,
        )
    return say(
        "Draw the line {line}. With ${y} = 0$ it gives ${x} = {across}$, "
        "and with ${x} = 0$ it gives ${y} = {up}$. Join {p} to {q}.",
        **words,
    )


def how_to_test(notated: NotatedTrace, step: Boundary) -> Text:
    wall, point = step.wall, step.test
    if not point:
        return say("This constraint is an equation, so it allows only the points on its line.")
    words = {
        "point": pair(point),
        "left": worked_out(wall.normal, point),
        "limit": math(RELATION_SIGNS[wall.relation], " ", wall.offset),
    }
    if wall.allows(point):
        return say(
            "Test {point}: the left side is {left}, which is {limit}. "
            "So the side with that point is allowed.",
            **words,
        )
    return say(
        "Test {point}: the left side is {left}, which is not {limit}. "
        "So the side without that point is allowed.",
        **words,
    )


class BoundaryStory(GraphStory[Boundary]):
    """A row with no variable in it has nothing to draw, and so only one beat."""

    def __init__(self, notated: NotatedTrace, index: int, step: Boundary) -> None:
        super().__init__(notated, index, step)
        self.beats = ("line", "side") if step.points else ("summary",)
        self.row = step.wall.constraint or 0

    @property
    def title(self) -> Words:
        return message("Constraint {name}", name=plain(constraint_name(self.notated, self.row)))

    def line(self) -> Beat:
        why = say(
            "The line holds the points at which the constraint is met exactly. "
            "Two points fix a straight line, and those with a zero in them are the easiest to find."
        )
        return Beat(
            message("Draw its line"),
            how_to_draw(self.notated, self.step),
            lambda: sheets.lines_sheet(self.notated, self.row + 1, self.row, self.row),
            why,
        )

    def side(self) -> Beat:
        why = say(
            "The left side is too large everywhere on one side of the line, and too small "
            "everywhere on the other. So any one point that is off the line tells which is which."
        )
        return Beat(
            message("Which side?"),
            sentences(how_to_test(self.notated, self.step), self._effect()),
            lambda: sheets.lines_sheet(self.notated, self.row + 1, self.row + 1, self.row),
            why if self.step.test else (),
        )

    def _effect(self) -> Text:
        wall, before = self.step.wall, self.region
        if self.step.result.is_empty:
            return say("None of the shaded points is there, so nothing is left.")
        if before.lies_within(wall):
            return say("Every shaded point is there already, so this constraint is redundant.")
        return ()

    def summary(self) -> Beat:
        wall, notated = self.step.wall, self.notated
        if self.step.points:
            beat = self.side()
            says = sentences(how_to_draw(notated, self.step), beat.says)
            return replace(beat, title=self.title, says=says)
        row = constraint(notated, wall)
        if wall.allows(ORIGIN):
            says = say(
                "No variable is left in {row}. It is true, so it rules nothing out.", row=row
            )
        else:
            says = say("No variable is left in {row}. It is false, so nothing is left.", row=row)
        return Beat(
            self.title, says, lambda: sheets.lines_sheet(notated, self.row, self.row, self.row)
        )
