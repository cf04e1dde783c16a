"""The level line, and the three ways in which sliding it can end."""

from dataclasses import replace

from engine.core.endings import Infeasible, Optimal, Unbounded
from engine.core.messages import message
from engine.core.vectors import Vector
from engine.families.graphical import sheets
from engine.families.graphical.steps import Level
from engine.families.graphical.stories.base import GraphStory
from engine.lp.geometry import level_of
from engine.showing import proofs
from engine.showing.relations import equation
from engine.showing.sheet import Sheet
from engine.showing.story import Beat
from engine.showing.text import Text, listing, say, say_plural, sentences


class LevelStory(GraphStory[Level]):
    title = message("The level line")

    def summary(self) -> Beat:
        notated, value = self.notated, self.step.value
        line = equation(notated, level_of(notated.problem, value))
        says = sentences(
            say("Here is a second way to the answer.") if self.region.corners else (),
            self.say(
                "Points with the same {z} lie on a line, such as {line} for ${z} = {value}$. "
                "All such lines are parallel, and the arrow points to the better ones.",
                value=value,
                line=line,
            ),
        )
        why = self.say(
            "Changing the value of {z} changes only the right-hand side of the line's equation, "
            "so its slope stays the same. A value can be reached exactly when its line has a point "
            "in the region."
        )
        return Beat(self.title, says, self.findings, why)


class LastTouchStory(GraphStory[Optimal]):
    title = message("Optimal")
    beats = ("slide", "answer", "proof")

    @property
    def point(self) -> Vector:
        return tuple(self.step.solution.values())

    def slide(self) -> Beat:
        if not self.notated.problem.objective:
            says = self.say("{z} is the same everywhere, so every feasible point is optimal.")
            return Beat(message("There is no line to slide"), says, self.findings)
        says = sentences(
            say("Slide the line the better way for as long as it has a point in the region."),
            self._last_touch(),
        )
        return Beat(message("Slide it as far as it goes"), says, self.findings)

    def _last_touch(self) -> Text:
        level = level_of(self.notated.problem, self.step.objective)
        touched = self.region.cut(level)
        names = [
            self.corner_names[k] for k in sorted(map(self.region.corners.index, touched.corners))
        ]
        if not touched.is_open and len(names) == 1:
            return say("The last point that it touches is {name}.", name=names[0])
        if not touched.is_open:
            return say(
                "It ends up along the edge from {first} to {second}, which is parallel to it. "
                "Every point of that edge is optimal.",
                first=names[0],
                second=names[1],
            )
        if names:
            return say(
                "It ends up along the endless edge from {name}, which is parallel to it. "
                "Every point of that edge is optimal.",
                name=names[0],
            )
        return say(
            "It ends up along the whole of {line}. Every point of that line is optimal.",
            line=equation(self.notated, level),
        )

    def answer(self) -> Beat:
        notated = self.notated
        words = {"value": (self.step.objective,), "point": notated.values(self.step.solution)}
        if self.maximises:
            found = self.say("The maximum is ${z} = {value}$, at {point}.", **words)
        else:
            found = self.say("The minimum is ${z} = {value}$, at {point}.", **words)
        touched = self.region.cut(level_of(notated.problem, self.step.objective))
        is_alone = not touched.is_open and len(touched.corners) == 1
        others = () if is_alone else say("The points that are marked with it do just as well.")
        why = say(
            "A constraint binds when it is met exactly, so that its line passes through the "
            "optimum. One that does not bind could be tightened a little at no cost."
        )
        says = sentences(found, others, self._binding())
        return Beat(message("The answer"), says, self._slack, why)

    def _slack(self) -> Sheet:
        notated = self.notated
        has_rows = notated.problem.constraints
        return sheets.slack_sheet(notated, self.point) if has_rows else notated.statement

    def _binding(self) -> Text:
        binding = [
            proofs.constraint_name(self.notated, wall.constraint)
            for wall in self.region.walls
            if wall.constraint is not None and not wall.gap(self.point)
        ]
        if not binding:
            return say("No constraint binds there.") if self.notated.problem.constraints else ()
        return say_plural(
            "The constraint {names} binds there: it has nothing to spare.",
            "The constraints {names} bind there: they have nothing to spare.",
            len(binding),
            names=listing(binding),
        )

    def proof(self) -> Beat:
        why = say(
            "A picture can mislead, but this sum can be checked by hand. "
            "Only constraints that bind have a weight, since only they hold the objective back."
        )
        proof = proofs.optimality_proof(self.notated, self.step, self.findings)
        return proofs.optimality_beat(proof, why)

    def summary(self) -> Beat:
        answer = self.answer()
        return replace(answer, title=self.title, says=sentences(self.slide().says, answer.says))


class EndlessStory(proofs.OpenRegionStory, GraphStory[Unbounded]):
    def answer(self) -> Beat:
        says = say(
            "However far the line slides the better way, it still has a point in the region. "
            "So every value is beaten by another, and there is no optimum."
        )
        return Beat(message("The line never leaves the region"), says, self.findings)


class EmptyStory(GraphStory[Infeasible]):
    title = message("Infeasible")
    beats = ("answer", "proof")

    def answer(self) -> Beat:
        says = say(
            "No point is on the allowed side of all the marked lines. The feasible region is "
            "empty, so the problem is infeasible, whatever its objective."
        )
        return Beat(message("Nothing is left"), says, self.lines)

    def proof(self) -> Beat:
        source = say("the lines that keep the region from reaching the last one")
        return proofs.contradiction_beat(self.notated, self.step, source)

    def summary(self) -> Beat:
        return replace(proofs.with_contradiction(self.answer(), self.proof()), title=self.title)
