"""The questions of duality: the sign rules as the dual is built, and then its solution."""

from collections.abc import Iterable, Mapping, Sequence

from engine.core.choices import Chosen
from engine.core.endings import Optimal
from engine.core.form import Form
from engine.core.messages import message
from engine.core.numbers import Rational, m_part, plain_part
from engine.core.problem import FREE, NON_NEGATIVE, Point
from engine.families.simplex.analysis import duality
from engine.families.simplex.questions.base import TableauNumbersQuestion, TableauQuestion
from engine.families.simplex.steps import DualLine, DualValues
from engine.showing.algebra import algebra
from engine.showing.notated_problem import NotatedProblem
from engine.showing.notated_trace import NotatedTrace
from engine.showing.relations import written
from engine.showing.sheet import Sheet
from engine.showing.story import Aside
from engine.showing.text import RELATION_SIGNS, Name, Piece, Text, say, say_in, sentences, text
from engine.tutoring.mistakes import Slip
from engine.tutoring.numeric import Numbers
from engine.tutoring.question import PICK, Answer, Judgement, Questions, right, wrong

_SIGNS = {NON_NEGATIVE: ">=", duality.NON_POSITIVE: "<=", FREE: "="}


def _usual_with_usual() -> Text:
    return say(
        "What is usual goes with what is usual: "
        "a variable ≥ 0, a ≤ row in a maximum, a ≥ row in a minimum."
    )


class SignRuleQuestion(TableauQuestion[DualLine]):
    """The relation of the step's dual row, or with `price` the sign of that dual variable."""

    title = message("The sign rules")

    def __init__(
        self, notated: NotatedTrace, index: int, step: DualLine, price: int | None = None
    ) -> None:
        super().__init__(notated, index, step)
        self.price, self.primal = price, duality.with_signs_only(notated.problem)
        self.name = "relation" if price is None else f"sign{price + 1}"

    def prompt(self) -> Text:
        if self.price is None:
            x = self.notated.name(self.primal.variables[self.step.line - 1])
            return say(
                "The column of {x} becomes a row of the dual. Which relation does it take?", x=x
            )
        row, y = self.primal.constraints[self.price], Name.of(self.step.dual.variables[self.price])
        return say(
            "{y} is the price of {row}. Which sign does it take?",
            y=y,
            row=written(self.notated, row),
        )

    def draw(self, pointing: bool = False) -> Sheet:
        form = Form.of(self.primal)
        if self.price is None:
            return algebra(self.notated, form, [self.primal.variables[self.step.line - 1]])
        return algebra(self.notated, form, new_rows=[self.price])

    def options(self) -> Mapping[str, Text]:
        if self.price is None:
            return {relation: text(sign) for relation, sign in RELATION_SIGNS.items()}
        return {">=": text("≥ 0"), "<=": text("≤ 0"), "=": say_in("the sign of a variable", "Free")}

    def judge(self, answer: Answer) -> Judgement:
        if answer[PICK] == self.solution()[PICK]:
            return right(sentences(self._standing(), self.move()))
        says = sentences(self._standing(), self.idea())
        return wrong(Slip("sign-rule", says, gist=_usual_with_usual()))

    def _standing(self) -> Text:
        """Whether the variable or the row that is asked about is of the usual kind."""
        if self.price is None:
            name = self.primal.variables[self.step.line - 1]
            x, sign = self.notated.name(name), _SIGNS[self.primal.bounds[name]]
            if sign == "=":
                return say("The variable {x} is free.", x=x)
            if sign == ">=":
                return say("The sign ${x} ≥ 0$ is the usual one.", x=x)
            return say("The sign ${x} ≤ 0$ is the opposite of the usual one.", x=x)
        row = self.primal.constraints[self.price]
        shown = written(self.notated, row)
        if row.relation == "=":
            return say("The row {row} is an equation.", row=shown)
        if (row.relation == "<=") == (self.primal.sense == "max"):
            return say("The row {row} points the usual way for this objective.", row=shown)
        return say("The row {row} points against the usual way for this objective.", row=shown)

    def idea(self) -> Text:
        return sentences(
            _usual_with_usual(),
            say("The opposites go together, and a free variable goes with an equation."),
        )

    def where(self) -> Text:
        if self.price is None:
            if self.step.dual.sense == "max":
                return say("Look at the variable's sign. The dual is a maximum.")
            return say("Look at the variable's sign. The dual is a minimum.")
        return say("Look at the marked row's relation, and at the direction of the objective.")

    def move(self) -> Text:
        return say("It takes “{answer}”.", answer=self.options()[self.solution()[PICK]])

    def solution(self) -> Answer:
        dual = self.step.dual
        if self.price is None:
            return {PICK: dual.constraints[self.step.line - 1].relation}
        return {PICK: _SIGNS[dual.bounds[dual.variables[self.price]]]}


def sign_questions(notated: NotatedTrace, index: int, step: DualLine) -> Questions:
    if step.line > len(step.dual.constraints):
        return [SignRuleQuestion(notated, index, step, k) for k in range(len(step.dual.bounds))]
    return [SignRuleQuestion(notated, index, step)] if step.line else []


class DualValuesQuestion(TableauNumbersQuestion[DualValues]):
    name = "prices"
    title = message("The dual's solution")

    def prompt(self) -> Text:
        if self.is_dictionary:
            return say("Find an optimal solution of the dual from this final dictionary.")
        return say("Find an optimal solution of the dual from this final tableau.")

    def beneath(self) -> Aside | None:
        form = Form.of(self.step.dual)
        return Aside(
            message("The dual"), lambda: algebra(NotatedProblem(self.step.dual, form), form)
        )

    def labels(self) -> Sequence[Piece]:
        return [*map(Name.of, self.step.dual.variables)]

    def expected(self) -> tuple[Rational, ...]:
        ending = self.notated.trace.ending
        assert isinstance(ending, Optimal)
        return tuple(duality.dual_solution(self.notated.problem, ending.duals).values())

    def judge(self, answer: Answer) -> Judgement:
        chosen = self.notated.trace.options.chosen(self.index, "prices")
        if prices := self._another_optimum(answer):
            key = duality.prices_key(prices)
            says = say(
                "Those prices are optimal too, though they are not this basis's. "
                "We go on with yours."
            )
            return right(says, None if key == chosen else Chosen(self.index, "prices", key))
        judged = super().judge(answer)
        if judged.is_right and chosen not in ("", "basis"):
            return right(judged.says, Chosen(self.index, "prices", "basis"))
        return judged

    def _another_optimum(self, answer: Answer) -> Point | None:
        """At a degenerate optimum, other prices can be optimal too."""
        filled = self.typed(answer)
        values = filled.values.values()
        if filled.unread or not filled.faulty or any(map(m_part, values)):
            return None
        prices = dict(zip(self.step.dual.variables, map(plain_part, values), strict=True))
        return (
            prices
            if duality.is_optimal(self.step.dual, prices, self.notated.trace.objective)
            else None
        )

    def mistaken(self) -> Iterable[tuple[Numbers, Slip]]:
        says = say("The sizes are right. Check each sign against the dual's own sign rules.")
        yield tuple(-y for y in self.expected()), Slip("price-sign", says)
        yield tuple(map(abs, self.expected())), Slip("price-sign", says)

    def working(self, box: int) -> Text:
        row = duality.with_signs_only(self.notated.problem).constraints[box]
        return sentences(
            say("It is the price of {row}.", row=written(self.notated, row)), self.where()
        )

    def praise(self) -> Text:
        ending = self.notated.trace.ending
        assert isinstance(ending, Optimal)
        return say(
            "Those prices give the dual the value {value}, the same as the optimum.",
            value=ending.objective,
        )

    def idea(self) -> Text:
        return say(
            "A constraint's price is the objective's change per unit of its right-hand side."
        )

    def where(self) -> Text:
        if self.is_dictionary:
            says = self.say(
                "An inequality's price is, up to its sign, "
                "the coefficient of its slack variable in {costs}."
            )
        else:
            says = self.say(
                "An inequality's price is, up to its sign, "
                "the entry of its slack variable in {costs}."
            )
        if self.notated.is_condensed:
            says = sentences(says, say("If the slack variable is basic, the price is 0."))
        rest = say("For the others, the dual's row of each basic variable holds as an equation.")
        return sentences(says, rest)
