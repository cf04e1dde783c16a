"""The stories of steps that pivot."""

from dataclasses import replace
from typing import TypeVar

from engine.core.messages import Words, message
from engine.core.steps import Exchange
from engine.families.simplex import arithmetic, condensed
from engine.families.simplex.options import is_revised
from engine.families.simplex.steps import DriveOut, FeasibilityPivot
from engine.families.simplex.stories.base import TableauStory, basic_values, negative_rows
from engine.families.simplex.stories.choices import ChoosingStory
from engine.families.simplex.stories.exchanging import exchange_beat
from engine.lp.steps import Pivot
from engine.lp.tableau import COSTS, RHS
from engine.showing.boards import OPERATION, Marks, is_windowed
from engine.showing.notated_problem import CARRIED
from engine.showing.notated_trace import NotatedTrace
from engine.showing.sheet import Sheet
from engine.showing.story import Aside, Beat
from engine.showing.text import Text, joined, listing, marked, math, plain, say, sentences, text

E = TypeVar("E", bound=Exchange)


class ExchangeStory(TableauStory[E]):
    """The beats that carry a pivot out, however it was chosen."""

    def __init__(self, notated: NotatedTrace, index: int, step: E) -> None:
        super().__init__(notated, index, step)
        self.row, self.column = step.position
        self.words["x"] = marked("entering", notated.column(self.tableau, self.column))
        self.words["s"] = marked("leaving", notated.basic(self.tableau, self.row))
        self.words["pivot"] = self.tableau.rows[self.row][self.column]

    @property
    def title(self) -> Words:
        return message("{x} enters, {s} leaves", x=self.plainly("x"), s=self.plainly("s"))

    def plainly(self, slot: str) -> str:
        """A variable's name without its colour, for a title."""
        return plain(text(self.words[slot]))

    def written_out(self) -> list[Text]:
        notated, step = self.notated, self.step
        if notated.is_dictionary:
            solved = arithmetic.equation(notated, step.phase, step.result, self.row)
            return [solved, *arithmetic.substitutions(notated, step)]
        if notated.is_condensed:
            return condensed.rules(step)
        return list(arithmetic.row_operations(notated, step).values())

    def operation_marks(self) -> Marks:
        if self.notated.is_dictionary or self.notated.is_condensed:
            return Marks()
        return Marks(heading=OPERATION, notes=arithmetic.row_operations(self.notated, self.step))

    def operations(self) -> Beat:
        if self.notated.is_condensed:
            return exchange_beat(self)
        marks = replace(self.operation_marks(), entering=self.column, leaving=self.row)
        if self.notated.is_dictionary:
            says = self.say(
                "Solve the equation of {s} for {x}, then substitute that into the others."
            )
            why = self.say(
                "This only rearranges the equations, so they have the same solutions. "
                "Afterwards {x} stands on the left, as a basic variable must, and {s} on the right."
            )
            return self.told(message("Solve and substitute"), says, marks, why, self.written_out())
        if self.tableau.rows[self.row][self.column] == 1:
            says = self.say(
                "The pivot is already 1, so its row stays. Add multiples of the new pivot row "
                "to the other rows, to clear the rest of the {x} column."
            )
        else:
            says = self.say(
                "Divide the pivot row by the pivot, {pivot}, to make that entry 1. Then add "
                "multiples of the new pivot row to the other rows, "
                "to clear the rest of the {x} column."
            )
        why = self.say(
            "Row operations do not change which points solve the equations. "
            "They give {x} the column of a basic variable: "
            "a 1 in its own row and 0 in every other. "
            "The rows are numbered down the tableau, and a prime (′) marks a new row."
        )
        multiples = Aside(
            message("The new pivot row, and what is added to each other row"),
            lambda: arithmetic.multiples(self.notated, self.step),
        )
        beat = self.told(message("Row operations"), says, marks, why)
        return replace(beat, margin=self._by_row(marks), beneath=multiples)

    def _by_row(self, marks: Marks) -> list[Text]:
        """Away from the tableau, each operation needs the label that its row has there."""
        notated, step = self.notated, self.step
        labels = {i: text(notated.basic(step.state, i)) for i in range(len(step.state.rows))}
        labels |= {COSTS: notated.costs_label(step.phase), CARRIED: notated.costs_label(2)}
        return [
            say("{operation} (the {label} row)", operation=operation, label=labels[row])
            for row, operation in marks.notes.items()
        ]

    def widest_sheets(self) -> list[Sheet]:
        return [*super().widest_sheets(), *self._multiples()]

    def _multiples(self) -> list[Sheet]:
        notated = self.notated
        is_shown = not (notated.is_dictionary or notated.is_condensed or is_revised(notated.trace))
        return [arithmetic.multiples(notated, self.step)] if is_shown else []

    def _exchanged(self) -> Text:
        step, goal = self.step, self.goal
        old, new = goal.value(step.state), goal.value(step.result)
        level = step.result.rows[self.row][RHS]
        values = {"level": level, "old": old, "new": new}
        if not level:
            return self.say(
                "Now ${x} = {level}$ is basic in place of {s}, "
                "but the point has not moved, and {z} stays at {new}.",
                **values,
            )
        if new == old:
            return self.say(
                "Now ${x} = {level}$ is basic in place of {s}, and {z} stays at {new}.", **values
            )
        if new > old:
            return self.say(
                "Now ${x} = {level}$ is basic in place of {s}, and {z} rises from {old} to {new}.",
                **values,
            )
        return self.say(
            "Now ${x} = {level}$ is basic in place of {s}, and {z} falls from {old} to {new}.",
            **values,
        )

    def outcome(self) -> Text:
        damage: Text = ()
        if broken := negative_rows(self.step.result):
            values = basic_values(self.notated, self.step.result, broken)
            damage = say("With {values}, this basis is not feasible.", values=values)
        return sentences(self._exchanged(), self._dropped(), damage)

    def _dropped(self) -> Text:
        if self.tableau.basis[self.row] in self.notated.arrangement.drawn(self.step.result):
            return ()
        if self.notated.is_dictionary:
            return self.say("The artificial {s} has done its work, so its terms are dropped.")
        return self.say("The artificial {s} has done its work, so its column is dropped.")

    def result(self) -> Beat:
        step = self.step
        beside = self.operation_marks()
        marks = replace(
            Marks(made_by=beside.notes) if self.notated.notation.operations_beside else beside,
            flagged=[(i, RHS) for i in negative_rows(step.result)],
            before=step.state,
            working=condensed.working_of(self.notated, step),
        )
        if self.notated.is_dictionary:
            title = message("The new dictionary")
            why = self.say(
                "Read the new point as before: the non-basic variables, now with {s} among them, "
                "are zero, and each basic variable equals the constant in its equation."
            )
        else:
            title = message("The new tableau")
            why = self.say(
                "Read the new point as before: the non-basic variables, now with {s} among them, "
                "are zero, and each basic variable equals the constant in its row."
            )
        return Beat(
            title,
            self.outcome(),
            lambda: self.board(marks, step.result),
            why,
            beneath=Aside.before(lambda: self.board(Marks(self.column, self.row))),
            tableau=step.result,
        )


class PivotStory(ExchangeStory[Pivot], ChoosingStory[Pivot]):
    beats: tuple[str, ...] = ("test", "enter", "ratio", "operations", "result")

    def widest_sheets(self) -> list[Sheet]:
        """Every pivot of a short run is measured when it opens, so the usual layout is spared
        its words and marks. The next step holds the result's numbers.
        """
        notated, notation = self.notated, self.notated.notation
        is_usual = notation.layout == "tableau" and not (
            is_revised(notated.trace)
            or notation.operations_beside
            or notation.basis == "right"
            or notation.m == "row"
            or notated.carries(self.step.phase)
        )
        if not is_usual or is_windowed(self.tableau):
            return super().widest_sheets()
        return [arithmetic.unmarked(notated, self.step)]

    def leaving_sentence(self) -> Text:
        choice, ratio = self.step.leaving, self.step.ratios[self.row]
        if ratio is None and self.notated.is_dictionary:
            return self.say(
                "You chose {s} to leave. "
                "Its equation grows with {x}, so the ratio test would leave it out."
            )
        if ratio is None:
            return self.say(
                "You chose {s} to leave. "
                "Its row has a negative entry, so the ratio test would leave it out."
            )
        if not choice.is_legal:
            return self.say(
                "You chose {s} to leave, at ${x} = {ratio}$. "
                "But {first} reaches zero sooner, at {least}, and so will turn negative.",
                ratio=ratio,
                first=self.notated.basic(self.tableau, choice.legal[0]),
                least=self.step.ratios[choice.legal[0]] or "0",
            )
        if self.notated.is_dictionary:
            leaves = self.say(
                "The tightest limit is ${x} ≤ {ratio}$, which comes from {s}, so {s} leaves.",
                ratio=ratio,
            )
        else:
            leaves = self.say(
                "The smallest ratio among rows with a positive entry is {ratio}, so {s} leaves.",
                ratio=ratio,
            )
        tie = self._tie()
        if not ratio:
            return sentences(
                leaves, tie, self.say("{x} cannot rise at all, so this pivot is degenerate.")
            )
        return sentences(leaves, tie, say("A tie leaves a basic variable at zero.") if tie else ())

    def _tie(self) -> Text:
        choice = self.step.leaving
        others = listing(self.notated.basic(self.tableau, i) for i in choice.legal if i != self.row)
        if not others:
            return ()
        if self.row != choice.best[0]:
            return self.say("There is a tie with {others}; you chose {s}.", others=others)
        if self.tableau.basic(self.row).is_auxiliary:
            return self.say(
                "There is a tie with {others}; {s} is preferred, since its leaving ends Phase I.",
                others=others,
            )
        if self.step.rule == "bland":
            first = say(
                "There is a tie with {others}; Bland's rule takes the variable that comes first.",
                others=others,
            )
            return sentences(first, self.blands_order(self.tableau.basis[i] for i in choice.legal))
        if self.step.rule == "lexicographic":
            return say(
                "There is a tie with {others}; the lexicographic rule takes the smaller row.",
                others=others,
            )
        return say("There is a tie with {others}; the topmost row is taken.", others=others)

    def _compared_rows(self) -> list[Text]:
        step = self.step
        if step.rule != "lexicographic" or len(step.leaving.legal) < 2:
            return []
        names = joined((self.notated.column(self.tableau, j) for j in step.reference), ", ")
        lines = [
            say(
                "Divide each tied row by its entry, and compare under {names} in turn:", names=names
            )
        ]
        if unseen := self.columns_not_drawn(step.reference):
            lines.insert(0, unseen)
        for i in step.leaving.legal:
            row = self.tableau.rows[i]
            entries = joined((row[j] / row[self.column] for j in step.reference), ", ")
            lines.append(text(self.notated.basic(self.tableau, i), ": ", math("(", entries, ")")))
        return lines

    def ratio(self) -> Beat:
        return self.ratio_beat(self.leaving_sentence(), self.row, self._compared_rows())

    def summary(self) -> Beat:
        says = sentences(self.entering_sentence(), self.leaving_sentence(), self.outcome())
        return Beat(
            self.say("{x} enters, {s} leaves"),
            says,
            lambda: self.board(self.ratio_marks(self.row)),
            self.why_optimal(),
            self.written_out(),
            tableau=self.tableau,
        )


class DriveOutStory(ExchangeStory[DriveOut]):
    beats = ("choose", "operations", "result")

    @property
    def title(self) -> Words:
        return message("Drive out {s}", s=self.plainly("s"))

    def choose(self) -> Beat:
        reached = self.say(
            "Phase I has reached ${z} = 0$, but the artificial {s} is still basic, at zero."
        )
        if self.notated.is_dictionary:
            how = self.say(
                "Pivot it out on any variable that is not artificial "
                "and appears in its equation: here {x}."
            )
        else:
            how = self.say(
                "Pivot it out on any variable that is not artificial "
                "and appears in its row: here {x}."
            )
        says = sentences(reached, how)
        why = self.say(
            "Left in the basis, {s} could turn positive again in Phase II. "
            "Its value is zero, so this pivot does not move the point. "
            "That is why there is no ratio test, and why even a negative pivot will do."
        )
        return self.told(self.say("Drive out {s}"), says, Marks(self.column, self.row), why)

    def summary(self) -> Beat:
        return replace(self.choose(), details=self.written_out())


class FeasibilityStory(ExchangeStory[FeasibilityPivot]):
    beats = ("choose", "operations", "result")

    def choose(self) -> Beat:
        value = self.tableau.rows[self.row][RHS]
        if not self.step.leaving.is_legal:
            says = self.say(
                "{x} enters, and you chose {s} to leave, "
                "though it is not the most negative variable."
            )
        elif self.notated.is_dictionary:
            says = self.say(
                "This dictionary is not feasible, but one pivot mends it: "
                "{x} enters, and the most negative variable, ${s} = {value}$, leaves.",
                value=value,
            )
        else:
            says = self.say(
                "This tableau is not feasible, but one pivot mends it: "
                "{x} enters, and the most negative variable, ${s} = {value}$, leaves.",
                value=value,
            )
        why = self.say(
            "Raising {x} raises every basic variable at the same rate. "
            "When the most negative one reaches zero, all the others are at least zero. "
            "This is not a simplex pivot: it makes {z} worse in order to become feasible."
        )
        return self.told(message("Become feasible"), says, Marks(self.column, self.row), why)

    def summary(self) -> Beat:
        return replace(self.choose(), details=self.written_out())
