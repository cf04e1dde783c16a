"""Placing a constraint's line, and picking its side."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from engine.core.messages import message
from engine.core.numbers import ZERO, Rational, plain_part
from engine.core.problem import REVERSED
from engine.core.vectors import Vector
from engine.families.graphical import sheets
from engine.families.graphical.plotting import intercepts
from engine.families.graphical.questions.base import GraphQuestion
from engine.families.graphical.steps import Boundary
from engine.families.graphical.stories.lines import how_to_draw, how_to_test
from engine.families.graphical.wording import pair, worked_out
from engine.lp.geometry import Wall, walls_of
from engine.lp.polygon import ORIGIN, Polygon
from engine.showing.pictures.scene import Scene
from engine.showing.relations import constraint, equation
from engine.showing.sheet import Sheet
from engine.showing.text import Blank, Text, listing, math, plain, say, sentences, text
from engine.tutoring.answers import read_number
from engine.tutoring.mistakes import OTHER, Slip
from engine.tutoring.question import PICK, Answer, Filled, Judgement, as_answer, right, wrong

_FIELDS = (("n1", "n2"), ("n3", "n4"))


def _as_answer(points: Sequence[Vector]) -> Answer:
    pairs = zip(_FIELDS, points, strict=True)
    return as_answer({k: x for fields, p in pairs for k, x in zip(fields, p, strict=True)})


class LineQuestion(GraphQuestion[Boundary]):
    """Any two points of the line will do."""

    name = "line"
    title = message("Place the line")
    answered_by = ("line",)

    @property
    def _has_intercepts(self) -> bool:
        return all(self.step.wall.normal) and bool(self.step.wall.offset)

    def prompt(self) -> Text:
        line = equation(self.notated, self.step.wall)
        if self._has_intercepts:
            return say("Where does {line} meet the axes? Any other two points will do.", line=line)
        return say("Give two points of the line {line}.", line=line)

    def aloud(self) -> Text:
        return say("Which two points are on {line}?", line=equation(self.notated, self.step.wall))

    def draw(self, pointing: bool = False) -> Sheet:
        row = self.step.wall.constraint or 0
        return sheets.lines_sheet(self.notated, row, row, row)

    def picture(self, answer: Answer, pointing: bool = False) -> Scene:
        paper = self.graph.wide
        scene = paper.drawn(self.region.walls, self.region)
        scene.shapes[:0] = paper.plot.axes.fine_grid()
        # A finger finds any line's intercepts, swapped ones too, so these give nothing away.
        values = {x for w in walls_of(self.notated.problem) for p in intercepts(w) for x in p}
        scene.notches = paper.plot.axes.notches(values)
        return scene

    def lines(self) -> Sequence[Text]:
        names = [plain(text(self.words[slot])) for slot in "xy"]
        first = [message("{name} of the first point", name=name) for name in names]
        second = [message("{name} of the second point", name=name) for name in names]
        points = (
            math("(", Blank(fields[0], labels[0]), ", ", Blank(fields[1], labels[1]), ")")
            for fields, labels in zip(_FIELDS, (first, second), strict=True)
        )
        return [listing(points)]

    def start(self) -> Answer:
        return {"n2": "0", "n3": "0"} if self._has_intercepts else {}

    def judge(self, answer: Answer) -> Judgement:
        wall = self.step.wall
        filled = Filled.of(answer, self._meant(answer))
        if unfinished := filled.unfinished():
            return unfinished
        points = [tuple(plain_part(filled.values[k]) for k in fields) for fields in _FIELDS]
        if points[0] == points[1]:
            same = say("That is one point twice, and a line needs two different ones.")
            return Judgement(False, same, marks=dict.fromkeys(_FIELDS[1], "unread"))
        off = [k for k, point in enumerate(points) if wall.gap(point)]
        if not off:
            return filled.judged(None, say("The line goes through both."))
        missed = say(
            "At {point} the left side is {left}, not {rhs}.",
            point=pair(points[off[0]]),
            left=worked_out(wall.normal, points[off[0]]),
            rhs=wall.offset,
        )
        known = (slip for mistaken, slip in self._mistaken() if {*mistaken} == {*points})
        slip = next(known, Slip(OTHER, ()))
        marks = {field: "wrong" for k in off for field in _FIELDS[k]}
        return wrong(replace(slip, says=sentences(missed, slip.says, self.idea())), marks)

    def _meant(self, answer: Answer) -> dict[str, Rational]:
        """For each point, one on the line that has its whole number, so that rounding shows."""
        meant, wall = dict[str, Rational](), self.step.wall
        for fields in _FIELDS:
            typed = [read_number(answer.get(field, "")) for field in fields]
            point = [plain_part(given.readings[0]) if given else ZERO for given in typed]
            j = int(bool(wall.normal[1]) and not (wall.normal[0] and typed[0] and typed[0].places))
            point[j] -= wall.gap(tuple(point)) / wall.normal[j]
            meant |= dict(zip(fields, point, strict=True))
        return meant

    def _mistaken(self) -> Iterator[tuple[Sequence[Vector], Slip]]:
        if not self._has_intercepts:
            return
        (across, _), (_, up) = self.step.points
        a, b = self.step.wall.normal
        swapped = say("Each number belongs on the other axis.")
        yield [(up, ZERO), (ZERO, across)], Slip("intercepts-swapped", swapped)
        unsigned = say("Each distance is right, but mind the signs when you divide.")
        for s, t in ((-1, 1), (1, -1), (-1, -1)):
            yield [(s * across, ZERO), (ZERO, t * up)], Slip("intercept-sign", unsigned)
        undivided = say("Those are the coefficients. The right-hand side is to be divided by them.")
        for x, y in ((a, b), (b, a)):
            yield [(x, ZERO), (ZERO, y)], Slip("coefficients-plotted", undivided)

    def candidates(self) -> Sequence[tuple[Text, Answer]]:
        offered = [self.step.points, *(points for points, _ in self._mistaken())]
        return [(listing([pair(p), pair(q)]), _as_answer((p, q))) for p, q in offered]

    def idea(self) -> Text:
        if self._has_intercepts:
            return self.say("Set {y} to 0 and solve for {x}. Then set {x} to 0 and solve for {y}.")
        if all(self.step.wall.normal):
            return self.say("Choose any value for {x}, and solve for {y}. Then choose another.")
        return say("The equation fixes one variable, and the other may have any value.")

    def where(self) -> Text:
        wall, (first, second) = self.step.wall, self.step.points
        if not all(wall.normal):
            fixed = self.words["x" if wall.normal[0] else "y"]
            return say("Both points have ${x} = {value}$.", x=fixed, value=sum(first, ZERO))
        if not self._has_intercepts:
            return self.say("Try ${x} = 0$, and then ${x} = {value}$.", value=second[0])
        alone = [replace(wall, normal=n) for n in ((wall.normal[0], ZERO), (ZERO, wall.normal[1]))]
        return self.say(
            "With ${y} = 0$ the equation is {first}. With ${x} = 0$ it is {second}.",
            first=equation(self.notated, alone[0]),
            second=equation(self.notated, alone[1]),
        )

    def move(self) -> Text:
        return how_to_draw(self.notated, self.step)

    def solution(self) -> Answer:
        return _as_answer(self.step.points)


class SideQuestion(GraphQuestion[Boundary]):
    name = "side"
    title = message("Which side?")
    answered_by = ("side",)

    @property
    def _sides(self) -> dict[str, Wall]:
        """The lower or left side first, whichever is allowed."""
        wall = self.step.wall
        turned = replace(wall, relation=REVERSED[wall.relation])
        is_low = ((wall.normal[1] or wall.normal[0]) > 0) == (wall.relation == "<=")
        return {"low": wall, "high": turned} if is_low else {"low": turned, "high": wall}

    def prompt(self) -> Text:
        row = constraint(self.notated, self.step.wall)
        return say("Which side of its line does {row} allow?", row=row)

    def draw(self, pointing: bool = False) -> Sheet:
        row = self.step.wall.constraint or 0
        return sheets.lines_sheet(self.notated, row + 1, row, row)

    def picture(self, answer: Answer, pointing: bool = False) -> Scene:
        paper, step = self.graph.wide, self.step
        scene = paper.drawn(step.result.walls, self.region, [step.wall])
        for pick, wall in self._sides.items():
            half = paper.plot.region(Polygon.of([wall]), "half")
            scene.add(half and replace(half, picks=pick))
        if (pointing or answer) and step.test:
            paper.label(
                scene, paper.plot.dot(step.test, "tested", paper.plot.coordinates(step.test))
            )
        return scene

    def options(self) -> Mapping[str, Text]:
        return {pick: sheets.side_names(wall)[0] for pick, wall in self._sides.items()}

    def judge(self, answer: Answer) -> Judgement:
        tested = how_to_test(self.notated, self.step)
        if answer[PICK] == self.solution()[PICK]:
            return right(tested)
        return wrong(Slip("wrong-side", tested))

    def idea(self) -> Text:
        return say("Take any point that is off the line, and see whether it meets the constraint.")

    def where(self) -> Text:
        return say("Try {point}.", point=pair(self.step.test or ORIGIN))

    def move(self) -> Text:
        return how_to_test(self.notated, self.step)

    def solution(self) -> Answer:
        return {PICK: next(pick for pick, wall in self._sides.items() if wall == self.step.wall)}
