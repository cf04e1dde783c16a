"""From inequalities to equations, for a reader who has only drawn them so far."""

from dataclasses import replace

from engine.core.form import Variable
from engine.core.messages import Words, message
from engine.core.numbers import ONE
from engine.core.problem import combine
from engine.families.bases.sheets import equations_aside, zeros_sheet
from engine.families.bases.steps import Redundant, Zeros
from engine.families.bases.stories.base import TableStory
from engine.families.bases.walls import walls_by_zero
from engine.families.bases.wording import at_zero, names
from engine.lp.steps import Rewrite
from engine.showing.algebra import algebra
from engine.showing.relations import equation
from engine.showing.story import Beat, Story
from engine.showing.text import Text, linear, listing, math, say, say_plural, sentences
from engine.showing.usual_stories import StatementStory


class PlanStory(StatementStory):
    def plan(self) -> Text:
        return say(
            "We will find the corners of the feasible region by algebra alone, "
            "and then see how the simplex method gets by with only some of them."
        )

    def summary(self) -> Beat:
        why = say(
            "The graphical method reads the corners off a drawing, and a problem with many "
            "variables cannot be drawn. Algebra finds them however many variables there are."
        )
        return replace(super().summary(), why=why)


class SlackStory(Story[Rewrite]):
    title = message("Make every constraint an equation")

    def summary(self) -> Beat:
        step, notated = self.step, self.notated
        added = [v for v in step.result.variables if v.name not in step.state.bounds]
        slacks, surpluses = ([v.name for v in added if v.role == r] for r in ("slack", "surplus"))
        under = say_plural(
            "Add a slack variable, {names}, to the ≤ constraint: it is the amount left unused.",
            "Add a slack variable to each ≤ constraint: {names} are the amounts left unused.",
            len(slacks),
            names=names(notated, slacks),
        )
        over = say_plural(
            "Subtract a surplus variable, {names}, from the ≥ constraint: it is the excess.",
            "Subtract a surplus variable from each ≥ constraint: {names} are the excesses.",
            len(surpluses),
            names=names(notated, surpluses),
        )
        says = sentences(
            under if slacks else (),
            over if surpluses else (),
            say("A constraint holds exactly when its new variable is not negative."),
        )
        why = say(
            "Equations can be solved, and inequalities cannot. Nothing is lost: each new variable "
            "only measures the gap between the two sides of its constraint."
        )
        return Beat(
            self.title,
            says,
            lambda: algebra(notated, step.result, {v.name for v in added}),
            why,
            [*map(self._gap, added)],
        )

    def _gap(self, variable: Variable) -> Text:
        row, name = self.step.state.rows[variable.row or 0], self.notated.name
        sign = ONE if variable.role == "slack" else -ONE
        terms = [(a, name(other)) for other, a in combine((-sign, row.terms)).items()]
        return math(name(variable), " = ", linear(terms, sign * row.rhs, constant_first=sign > 0))


class RedundantStory(TableStory[Redundant]):
    title = message("Set aside what says nothing new")

    def summary(self) -> Beat:
        rows, notated = self.step.rows, self.notated
        says = say_plural(
            "Equation {numbers} follows from the others, so we leave it out and do not count it.",
            "Equations {numbers} follow from the others, so we leave them out and do not count "
            "them.",
            len(rows),
            numbers=listing(i + 1 for i in rows),
        )
        why = say(
            "An equation that is a sum of multiples of others holds whenever they do, so it fixes "
            "no further variable. If it were counted, too few variables would be set to zero, "
            "and no choice would have a single solution."
        )
        return Beat(self.title, says, lambda: algebra(notated, notated.form, (), rows), why)


class ZerosStory(TableStory[Zeros]):
    @property
    def title(self) -> Words:
        if self.dimension == 2:
            return message("On each line, one variable is zero")
        return message("On each face, one variable is zero")

    def summary(self) -> Beat:
        notated = self.notated
        walls = walls_by_zero(notated.problem, notated.form)
        name = next((name for name, w in walls.items() if not w.variable), next(iter(walls)))
        slots = {"wall": equation(notated, walls[name]), "zero": at_zero(notated, [name])}
        if self.dimension == 2:
            each = say(
                "On the line {wall} there is nothing to spare, so {zero}. Each inequality's line "
                "has a variable of its own in this way, and so does each axis that limits the "
                "region.",
                **slots,
            )
            corner = say("A corner is where two lines cross, so two variables are zero there.")
        else:
            each = say(
                "On the plane {wall} there is nothing to spare, so {zero}. Each inequality's "
                "plane has a variable of its own in this way.",
                **slots,
            )
            corner = say("A corner is where three planes meet, so three variables are zero there.")
        if self.table.zero_count < self.dimension:
            corner = say("An equation has no such variable, since every solution must lie on it.")
        why = say(
            "Each variable measures how far a point is from one boundary. It is positive on the "
            "allowed side, zero on the boundary, and negative beyond it. So the feasible region "
            "is where no variable is negative."
        )
        says, equations = sentences(each, corner), equations_aside(notated, self.table)
        return Beat(self.title, says, lambda: zeros_sheet(notated), why, beneath=equations)
