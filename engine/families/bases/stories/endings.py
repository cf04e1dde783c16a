"""Whether the best row is the optimum."""

from dataclasses import replace

from engine.core.endings import Infeasible, Optimal, Unbounded
from engine.core.messages import message
from engine.families.bases.stories.base import TableStory
from engine.families.bases.wording import rows_named
from engine.showing import proofs
from engine.showing.algebra import algebra
from engine.showing.sheet import Sheet
from engine.showing.story import Beat
from engine.showing.text import say, sentences


class OptimalStory(TableStory[Optimal]):
    title = message("Optimal")
    beats = ("answer", "proof")

    def answer(self) -> Beat:
        notated, best = self.notated, self.table.best
        slots = {"value": (self.step.objective,), "point": notated.values(self.step.solution, 10)}
        if self.table.maximises:
            found = self.say(
                "Here {z} cannot grow for ever, so the best row gives the "
                "maximum: ${z} = {value}$, at {point}.",
                **slots,
            )
        else:
            found = self.say(
                "Here {z} cannot fall for ever, so the best row gives the "
                "minimum: ${z} = {value}$, at {point}.",
                **slots,
            )
        tie = say(
            "The points of {rows} tie, and every point between them is optimal too.",
            rows=rows_named(best),
        )
        says = sentences(found, tie if len({row.point for row in best}) > 1 else ())
        why = self.say(
            "From a feasible point that is no corner, you can move both ways along some line. One "
            "way {z} gets no worse, and unless it improves for ever you can go on until one more "
            "variable is zero. So if there is an optimum, a basic solution has it."
        )
        return Beat(message("The answer"), says, lambda: self.whole(best), why)

    def proof(self) -> Beat:
        why = say(
            "The table compares corners only. This sum covers every feasible point, "
            "and can be checked by hand."
        )
        proof = proofs.optimality_proof(self.notated, self.step, self.whole)
        return proofs.optimality_beat(proof, why)

    def summary(self) -> Beat:
        proof = proofs.optimality_proof(self.notated, self.step, self.whole)
        return replace(
            self.answer(), title=self.title, beneath=proof if any(self.step.duals) else None
        )


class UnboundedStory(proofs.OpenRegionStory, TableStory[Unbounded]):
    def answer(self) -> Beat:
        says = self.say(
            "The table lists only corners. This region runs on without end, in a direction in "
            "which {z} keeps improving. So other feasible points beat ${z} = {value}$, and the "
            "problem has no optimum.",
            value=self.table.best[0].objective,
        )
        why = say(
            "An edge with no end has no second corner, so the table has no row to show how good "
            "the points along it become."
        )
        title = message("The best row is no optimum")
        return Beat(title, says, lambda: self.whole(self.table.best), why)


class InfeasibleStory(TableStory[Infeasible]):
    title = message("Infeasible")
    beats = ("answer", "proof")

    def answer(self) -> Beat:
        if self.table.rows:
            says = say(
                "If any point were feasible, some basic solution would be too. "
                "None is, so the problem is infeasible, whatever its objective."
            )
        else:
            says = say(
                "The equations contradict each other, whichever variables are zero. "
                "So there is no basic solution, and the problem is infeasible."
            )
        return Beat(message("Nothing is feasible"), says, self._sheet)

    def _sheet(self) -> Sheet:
        return self.whole() if self.table.rows else algebra(self.notated, self.notated.form)

    def proof(self) -> Beat:
        source = say("the simplex method's search for a feasible point")
        return proofs.contradiction_beat(self.notated, self.step, source)

    def summary(self) -> Beat:
        return replace(proofs.with_contradiction(self.answer(), self.proof()), title=self.title)
