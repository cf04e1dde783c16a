"""Telling the corners from other crossings, and finding one exactly."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import combinations

from engine.core.messages import message
from engine.core.vectors import Vector
from engine.families.graphical import sheets
from engine.families.graphical.questions.base import GraphQuestion
from engine.families.graphical.steps import Corner, Outline
from engine.families.graphical.stories.corners import shape_of, solving
from engine.families.graphical.wording import corner_names, pair
from engine.lp.geometry import meeting
from engine.showing.pictures.scene import Scene
from engine.showing.relations import equation
from engine.showing.sheet import Sheet
from engine.showing.text import Piece, Text, Tick, listing, say, sentences, text
from engine.tutoring.mistakes import Slip
from engine.tutoring.numeric import Numbers, NumbersQuestion
from engine.tutoring.question import Answer, Judgement, right, wrong_in_several_ways
from engine.tutoring.ticking import ticked, ticks

MOST_CROSSINGS = 10
# Only so many lines are searched for crossings that are no corners.
MOST_CROSSED = 12


class CornersQuestion(GraphQuestion[Outline]):
    """The region is left unshaded, and each line has a band on its allowed side."""

    name = "corners"
    title = message("Which crossings are corners?")

    @cached_property
    def crossings(self) -> dict[str, Vector]:
        """By their numbers, from the left."""
        region, box = self.region, self.graph.near.plot.box
        met = filter(None, map(meeting, combinations(region.walls[:MOST_CROSSED], 2)))
        points = [*dict.fromkeys([*region.corners, *filter(box.holds, met)])][:MOST_CROSSINGS]
        return {str(k): point for k, point in enumerate(sorted(points), 1)}

    def prompt(self) -> Text:
        return say(
            "The band on each line shows its allowed side. "
            "Tick each crossing that is a corner of the feasible region."
        )

    def draw(self, pointing: bool = False) -> Sheet:
        return sheets.all_lines(self.notated, self.region)

    def picture(self, answer: Answer, pointing: bool = False) -> Scene:
        paper, walls = self.graph.near, self.region.walls
        scene = paper.drawn(walls, self.region if pointing else None, banded=walls)
        dots = (paper.plot.dot(p, "crossing", text(k), f"t{k}") for k, p in self.crossings.items())
        paper.label(scene, *dots)
        scene.description = sentences(
            *(
                say("Crossing {number} is at {point}.", number=k, point=pair(point))
                for k, point in self.crossings.items()
            )
        )
        return scene

    def lines(self) -> Sequence[Text]:
        return [
            text(Tick(f"t{k}", message("Crossing {number}", number=k)), k) for k in self.crossings
        ]

    def judge(self, answer: Answer) -> Judgement:
        chosen = [k for k in self.crossings if ticked(answer, f"t{k}")]
        if not chosen:
            return Judgement(False, say("Nothing is ticked yet."))
        outside = [k for k in chosen if not self.region.allows(self.crossings[k])]
        missed = [k for k in self._corners if k not in chosen]
        slips = [Slip("crossing-outside", self._why_not(k)) for k in outside]
        if missed:
            says = say(
                "Crossing {number} is on the allowed side of every line, so it is a corner too.",
                number=missed[0],
            )
            slips.append(Slip("corner-missed", says))
        if slips:
            marks = {f"t{k}": "wrong" for k in (*outside, *missed[:1])}
            return wrong_in_several_ways(slips, marks)
        return right(shape_of(self.region))

    @property
    def _corners(self) -> list[str]:
        return [k for k, point in self.crossings.items() if self.region.allows(point)]

    def _why_not(self, number: str) -> Text:
        point = self.crossings[number]
        broken = next(wall for wall in self.region.walls if not wall.allows(point))
        outside = say("Crossing {number} is outside the region.", number=number)
        return sentences(outside, self.breaks(point, broken))

    def idea(self) -> Text:
        return say("A corner is a crossing that every constraint allows, the variables' signs too.")

    def where(self) -> Text:
        return say("The region is shaded now. Go round its edge.")

    def move(self) -> Text:
        return say("The corners are ticked: {numbers}.", numbers=listing(self._corners, most=10))

    def solution(self) -> Answer:
        return ticks(f"t{k}" for k in self._corners)


class CornerQuestion(GraphQuestion[Corner], NumbersQuestion[Corner]):
    name = "corner"
    title = message("Find the corner")
    answered_by = ("summary",)

    def prompt(self) -> Text:
        return say(
            "{name} is where {first} meets {second}. What are its coordinates?",
            name=corner_names(self.notated, self.region)[self.step.number],
            first=equation(self.notated, self.step.pair[0]),
            second=equation(self.notated, self.step.pair[1]),
        )

    def draw(self, pointing: bool = False) -> Sheet:
        number = self.step.number
        return sheets.corners_sheet(self.notated, self.region, number, {}, [number])

    def picture(self, answer: Answer, pointing: bool = False) -> Scene:
        scene = self.graph.with_corners(self.step.number, [self.step.number], self.step.pair)
        scene.description = shape_of(self.region)
        return scene

    def labels(self) -> Sequence[Piece]:
        return [self.words["x"], self.words["y"]]

    def expected(self) -> Numbers:
        return self.step.point

    def mistaken(self) -> Iterable[tuple[Numbers, Slip]]:
        point, walls = self.step.point, self.region.walls[:MOST_CROSSED]
        swapped = say("The two numbers are right, but each is in the other's box.")
        yield point[::-1], Slip("coordinates-swapped", swapped)
        for crossing in filter(None, map(meeting, combinations(walls, 2))):
            if broken := next((w for w in walls if not w.allows(crossing)), None):
                other = say("That is where two other lines cross.")
                yield (
                    crossing,
                    Slip("crossing-outside", sentences(other, self.breaks(crossing, broken))),
                )

    def praise(self) -> Text:
        return say("Both equations hold at {point}.", point=pair(self.step.point))

    def idea(self) -> Text:
        return say("The corner is on both lines, so solve their two equations together.")

    def where(self) -> Text:
        if all(self.step.pair[0].normal):
            return say(
                "Multiply the equations so that one variable has the same coefficient in both, "
                "and subtract. Then put what you find back into either."
            )
        return say("One equation gives a variable at once. Put that into the other.")

    def move(self) -> Text:
        return sentences(*solving(self.notated, self.step)) or super().move()
