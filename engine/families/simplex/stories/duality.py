"""The stories of the dual problem: building it, and reading its solution."""

from dataclasses import replace
from typing import TypeVar

from engine.core.endings import Optimal, Unbounded
from engine.core.form import Form
from engine.core.messages import Words, message
from engine.core.numbers import Rational, m_part, plain_part
from engine.core.problem import FREE, Bounds
from engine.families.simplex.analysis import duality
from engine.families.simplex.steps import DualLine, DualValues, Slackness
from engine.families.simplex.stories.base import TableauStory
from engine.lp.tableau import COSTS
from engine.showing.algebra import algebra, in_range
from engine.showing.boards import Marks
from engine.showing.notated_problem import NotatedProblem
from engine.showing.notated_trace import NotatedTrace
from engine.showing.relations import written
from engine.showing.sheet import Sheet
from engine.showing.story import Aside, Beat
from engine.showing.text import RELATION_SIGNS, Name, Piece, Text, listing, math, say, sentences

D = TypeVar("D", bound=DualLine | DualValues | Slackness)


class DualStory(TableauStory[D]):
    """The story of a step that holds the dual problem."""

    def __init__(self, notated: NotatedTrace, index: int, step: D) -> None:
        super().__init__(notated, index, step)
        self.primal, self.dual = duality.with_signs_only(notated.problem), step.dual
        self.other = NotatedProblem(step.dual, Form.of(step.dual))
        self.is_max = self.primal.sense == "max"
        self.words |= {"z": notated.objective, "w": self.other.objective}
        self.words["under"] = "≤" if self.is_max else "≥"

    def dual_sheet(self) -> Sheet:
        return algebra(self.other, Form.of(self.dual))


class DualLineStory(DualStory[DualLine]):
    @property
    def is_last(self) -> bool:
        return self.step.line > len(self.dual.constraints)

    @property
    def title(self) -> Words:
        if self.is_last:
            return message("The dual's signs")
        if self.step.line:
            return message("The dual's row {number}", number=self.step.line)
        return message("The dual's objective")

    def _objective(self) -> tuple[Text, Text, list[Text]]:
        added = self.primal.constraints[len(self.notated.problem.constraints) :]
        if prices := listing(map(self.other.name, self.dual.variables)):
            priced = say("Give each constraint a price: {prices}.", prices=prices)
        else:
            priced = say("Give each constraint a price: there is none.")
        if self.dual.sense == "max":
            aim = say("The dual maximises what the right-hand sides are worth at those prices.")
        else:
            aim = say("The dual minimises what the right-hand sides are worth at those prices.")
        bounds: Text = ()
        if rows := listing(written(self.notated, row) for row in added):
            bounds = say("A bound other than a sign counts as a constraint: {rows}.", rows=rows)
        says = sentences(priced, aim, bounds)
        why = self.say(
            "Multiply each constraint by its price and add them. "
            "With the right prices the sum shows ${z} {under} {w}$ at every feasible point. "
            "The dual looks for the tightest such bound."
        )
        return says, why, []

    def _row(self) -> tuple[Text, Text, list[Text]]:
        name = self.primal.variables[self.step.line - 1]
        row, sign = self.dual.constraints[self.step.line - 1], self.primal.bounds[name]
        x = self.notated.name(name)
        says = sentences(
            say(
                "The column of {x} becomes a row, with its cost {cost} on the right.",
                x=x,
                cost=row.rhs,
            ),
            self._relation(x, sign, RELATION_SIGNS[row.relation]),
            say("So it reads {row}.", row=written(self.other, row)),
        )
        why = self.say(
            "The left side is the coefficient of {x} in the priced sum of the constraints. "
            "For that sum to bound {z}, "
            "this term must bound the objective's term for every value that {x} may take.",
            x=x,
        )
        return says, why, []

    def _relation(self, x: Name, bounds: Bounds, relation: str) -> Text:
        values: dict[str, Piece] = {"x": x, "sign": in_range(bounds, [x]), "relation": relation}
        if bounds == FREE and self.is_max:
            return say(
                "Since {x} is free in a maximum problem, its relation is {relation}.", **values
            )
        if bounds == FREE:
            return say(
                "Since {x} is free in a minimum problem, its relation is {relation}.", **values
            )
        if self.is_max:
            return say("Since {sign} in a maximum problem, its relation is {relation}.", **values)
        return say("Since {sign} in a minimum problem, its relation is {relation}.", **values)

    def _signs(self) -> tuple[Text, Text, list[Text]]:
        if self.is_max:
            rule = say(
                "In a maximum problem a ≤ row has a price $≥ 0$, a row that points the other way "
                "has a price $≤ 0$, and an equation's price is free."
            )
        else:
            rule = say(
                "In a minimum problem a ≥ row has a price $≥ 0$, a row that points the other way "
                "has a price $≤ 0$, and an equation's price is free."
            )
        says = sentences(rule, say("That completes the dual."))
        why = self.say(
            "The priced rows must all point the same way, {under}, to be added. "
            "A negative price turns a row round, and an equation stays true at any price."
        )
        pairs = zip(self.primal.constraints, self.dual.bounds.items(), strict=True)
        details = [
            say(
                "{row}, so {sign}",
                row=written(self.notated, row),
                sign=in_range(sign, [self.other.name(y)]),
            )
            for row, (y, sign) in pairs
        ]
        return says, why, details[:12]

    def summary(self) -> Beat:
        line = self.step.line
        if self.is_last:
            says, why, details = self._signs()
        else:
            says, why, details = self._row() if line else self._objective()

        def draw() -> Sheet:
            so_far = Form.of(replace(self.dual, constraints=self.dual.constraints[:line]))
            sheet = algebra(self.other, so_far, new_rows=[line - 1])
            return sheet if self.is_last else replace(sheet, footer=())

        column = self.primal.variables[line - 1 : line] if line else ()
        primal = Aside(
            message("The problem"), lambda: algebra(self.notated, Form.of(self.primal), column)
        )
        return Beat(self.title, says, draw, why, details, primal)


class DualValuesStory(DualStory[DualValues]):
    title = message("The dual's solution")

    def summary(self) -> Beat:
        ending = self.notated.trace.ending
        why = self.say(
            "Weak duality: any feasible point and any feasible prices have ${z} {under} {w}$. "
            "Strong duality: if either problem has an optimum, "
            "so has the other, and ${z} = {w}$ there."
        )
        if isinstance(ending, Unbounded):
            says = self.say(
                "Feasible prices would put a bound on {z}. "
                "But {z} is unbounded, so the dual is infeasible."
            )
            return Beat(self.title, says, self.dual_sheet, why)
        if not isinstance(ending, Optimal):
            says = say(
                "If the dual had an optimum, so would the problem, which is infeasible. So "
                "the dual is unbounded or infeasible too: solve it to see which."
            )
            return Beat(self.title, says, self.dual_sheet, why)
        prices = duality.dual_solution(self.notated.problem, ending.duals)
        value = self.dual.value_at(prices)
        if prices:
            same = self.say(
                "The prices {prices} give ${w} = {value}$, the same as {z}.",
                prices=self.other.point(prices),
                value=value,
            )
        else:
            same = self.say(
                "The prices (there are none) give ${w} = {value}$, the same as {z}.", value=value
            )
        says = sentences(same, self.say("As ${z} {under} {w}$ always, neither can do better."))
        columns = self._slack_columns()
        details = [
            self._read_off(name, prices[name], columns.get(i))
            for i, name in enumerate(self.dual.variables[:12])
        ]
        marks = Marks(flagged=[(COSTS, j) for j in columns.values()])
        beat = self.told(self.title, says, marks, why, details)
        return replace(beat, beneath=Aside(message("The dual"), self.dual_sheet))

    def _read_off(self, name: str, price: Rational, column: int | None) -> Text:
        stated = math(self.other.name(name), " = ", price)
        if column is not None and self.notated.is_condensed and column in self.tableau.basis:
            if not price:
                s = self.notated.column(self.tableau, column)
                return say("{stated}, because {s} is basic.", stated=stated, s=s)
        elif column is not None:
            entry = self.goal.entry(self.tableau, column)
            # A number for M hides the part of an entry that is the price.
            is_hidden = m_part(entry) and self.notated.spelling.m is not None
            if abs(plain_part(entry)) == abs(price) and not is_hidden:
                return self._in_the_costs(stated, column, plain_part(entry) != price)
        return say(
            "{stated} comes from the dual's rows for the basic variables, which hold as equations.",
            stated=stated,
        )

    def _in_the_costs(self, stated: Text, column: int, is_negated: bool) -> Text:
        has_m = m_part(self.tableau.costs[column])
        values = self.words | {"stated": stated, "s": self.notated.column(self.tableau, column)}
        if self.notated.is_dictionary:
            if has_m and is_negated:
                return say(
                    "{stated} is the coefficient of {s} in {costs}, "
                    "without its M, with its sign changed.",
                    **values,
                )
            if has_m:
                return say(
                    "{stated} is the coefficient of {s} in {costs}, without its M.", **values
                )
            if is_negated:
                return say(
                    "{stated} is the coefficient of {s} in {costs}, with its sign changed.",
                    **values,
                )
            return say("{stated} is the coefficient of {s} in {costs}.", **values)
        if has_m and is_negated:
            return say(
                "{stated} is the entry of {s} in {costs}, without its M, with its sign changed.",
                **values,
            )
        if has_m:
            return say("{stated} is the entry of {s} in {costs}, without its M.", **values)
        if is_negated:
            return say("{stated} is the entry of {s} in {costs}, with its sign changed.", **values)
        return say("{stated} is the entry of {s} in {costs}.", **values)

    def _slack_columns(self) -> dict[int, int]:
        """Each constraint's own column: its slack or surplus, or else its artificial."""
        form, found = self.notated.trace.form, dict[int, int]()
        for j, variable in enumerate(self.tableau.columns):
            source = () if variable.row is None else form.rows[variable.row].source
            if len(source) != 1:
                continue
            (i,) = source
            if i not in found or (variable.is_slack and self.tableau.costs[j]):
                found[i] = j
        return found
