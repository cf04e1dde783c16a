"""The question of how each constraint goes into standard form."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from engine.core.choices import Chosen
from engine.core.form import Form, Row
from engine.core.messages import message
from engine.lp.standard_form import legal_ways, negated, unit_columns
from engine.lp.steps import Rewrite
from engine.showing.algebra import algebra
from engine.showing.notated_trace import NotatedTrace
from engine.showing.relations import written
from engine.showing.sheet import Sheet
from engine.showing.text import RELATION_SIGNS, Text, say, sentences, text
from engine.tutoring.mistakes import Slip
from engine.tutoring.question import PICK, Answer, Judgement, Question, as_sentence, right, wrong

# The rewrites that these questions stand for.
ROW_CHANGES = ("flip", "pair", "orient", "slack", "artificial", "auxiliary")
_ACTIONS = {
    "slack": message("Add a slack variable"),
    "surplus": message("Subtract a surplus variable"),
    "surplus-artificial": message("Subtract a surplus, and add an artificial"),
    "artificial": message("Add an artificial variable"),
    "pair": message("Write it as a ≤ and a ≥"),
    "flip": message("Multiply it by −1 first"),
    "keep": message("Leave it as it is"),
}
_REASONS = {
    "slack": message(
        "A slack variable takes up what is left under a ≤, and can start in the basis."
    ),
    "surplus": message(
        "That makes an equation. "
        "Multiplied by −1 afterwards, it has its surplus to start the basis."
    ),
    "surplus-artificial": message(
        "The surplus makes it an equation, and the artificial starts the basis."
    ),
    "artificial": message(
        "It is an equation already, and the artificial variable starts the basis."
    ),
    "pair": message("As two inequalities, it gets slack variables to start the basis."),
    "keep": message("It is an equation with a variable of its own, which can start in the basis."),
}
_FAULTS = {
    "needless-flip": message("Turning this row round brings it no nearer to standard form."),
    "no-unit-column": message(
        "No variable has coefficient 1 here and 0 in every other row, so none can be basic."
    ),
    "no-gap": message("An equation has nothing left over, so that would change the problem."),
    "gap-left": message(
        "It is still an inequality then. It needs a variable for the gap between its sides."
    ),
    "surplus-for-slack": message(
        "The left side is the smaller one here, so subtracting from it cannot close the gap."
    ),
    "slack-for-surplus": message(
        "The left side is the larger one here, so adding to it cannot close the gap."
    ),
    "surplus-alone": message(
        "That makes an equation, but a surplus has coefficient −1, so it cannot start the basis."
    ),
}


def row_questions(notated: NotatedTrace, index: int, step: Rewrite) -> Iterator["RowQuestion"]:
    """One for each row, and a second for a row that has to be turned round first."""
    form = step.state
    for i in range(len(form.rows)):
        question = RowQuestion(notated, index, step, form, i)
        yield question
        if question.action == "flip":
            rows = (*form.rows[:i], negated(form.rows[i]), *form.rows[i + 1 :])
            form = replace(form, rows=rows)
            yield RowQuestion(notated, index, step, form, i, flipped=True)


class RowQuestion(Question[Rewrite]):
    title = message("Into standard form")

    def __init__(
        self,
        notated: NotatedTrace,
        index: int,
        step: Rewrite,
        form: Form,
        at: int,
        flipped: bool = False,
    ) -> None:
        super().__init__(notated, index, step)
        self.form, self.at, self.flipped = form, at, flipped
        self.row: Row = form.rows[at]
        self.choice = f"row{at + 1}"
        self.name = f"{self.choice}-flipped" if flipped else self.choice
        self.keeps_slacks = notated.trace.options.method in ("auxiliary", "dual")

    @property
    def has_unit_column(self) -> bool:
        return self.row.relation == "=" and self.at in unit_columns(self.form)

    @property
    def ways(self) -> tuple[str, ...]:
        """All that is legal for the row, where there is a choice."""
        row = self.row
        if row.relation == "=":
            is_open = self.has_unit_column and (row.rhs >= 0 or self.keeps_slacks)
        else:
            is_open = not self.flipped
        return legal_ways(row, self.keeps_slacks) if is_open else ()

    @property
    def action(self) -> str:
        """What the run does to the row."""
        relation, chosen = (
            self.row.relation,
            self.notated.trace.options.chosen(self.index, self.choice),
        )
        if chosen and chosen in self.ways:
            return chosen
        if self.keeps_slacks:
            equation = "keep" if self.has_unit_column else "pair"
            return {"<=": "slack", ">=": "flip", "=": equation}[relation]
        if self.row.rhs < 0:
            return "flip"
        variables = self.notated.trace.form.variables
        has_artificial = any(v.is_artificial and v.row == self.at for v in variables)
        equation = "artificial" if has_artificial else "keep"
        return {"<=": "slack", ">=": "surplus-artificial", "=": equation}[relation]

    def prompt(self) -> Text:
        n, row = self.at + 1, written(self.notated, self.row)
        if self.flipped:
            return say("Row {n} now reads {row}. What next?", n=n, row=row)
        return say("What does row {n}, {row}, need?", n=n, row=row)

    def draw(self, pointing: bool = False) -> Sheet:
        return algebra(self.notated, self.form, new_rows=[self.at])

    def options(self) -> Mapping[str, Text]:
        absent = ("surplus-artificial", "artificial") if self.keeps_slacks else ("pair",)
        return {value: text(label) for value, label in _ACTIONS.items() if value not in absent}

    def _reason(self, action: str) -> Text:
        if action == "slack" and self.row.rhs < 0:
            return say("Its slack variable starts negative, which this method mends next.")
        if action != "flip":
            return text(_REASONS[action])
        if self.keeps_slacks:
            return say("This method turns every ≥ into a ≤, so that each row gets a slack.")
        if not self.row.rhs:
            return say("With 0 on the right, turning the row round saves an artificial variable.")
        return say("A right-hand side must not be negative.")

    def judge(self, answer: Answer) -> Judgement:
        picked = answer[PICK]
        if picked == self.action:
            return right(self._reason(picked))
        if picked in self.ways:
            says = sentences(self._reason(picked), say("Books differ here, and we go on your way."))
            return right(says, Chosen(self.index, self.choice, picked))
        if self.row.rhs < 0 and not self.keeps_slacks:
            gist = say(
                "The right-hand side, {b}, is negative. A variable added "
                "with coefficient +1 would start at that value, which is not feasible.",
                b=self.row.rhs,
            )
            return wrong(Slip.explained("rhs-not-flipped", gist, say("Make it positive first.")))
        gist = text(_FAULTS[self._fault(picked)])
        return wrong(Slip.explained("wrong-added-variable", gist, self._advice()))

    def _advice(self) -> Text:
        values = {"n": self.at + 1}
        if self.row.relation == "<=":
            return say("Ask what would fill the left side of row {n} up to the right.", **values)
        if self.keeps_slacks:
            return say("Ask how row {n} can be written with ≤ alone.", **values)
        return say(
            "Ask what makes row {n} an equation with a variable of its own, with +1.", **values
        )

    def _fault(self, picked: str) -> str:
        relation = self.row.relation
        if picked == "flip":
            return "needless-flip"
        if relation == "=":
            return "no-unit-column" if picked == "keep" else "no-gap"
        if picked in ("keep", "artificial", "pair"):
            return "gap-left"
        if relation == "<=":
            return "surplus-for-slack"
        return "slack-for-surplus" if picked == "slack" else "surplus-alone"

    def idea(self) -> Text:
        if self.keeps_slacks:
            return say("In this method every row ends as a ≤ with a slack variable.")
        return say(
            "Each row must end as an equation with a non-negative right-hand side, "
            "and with a variable of its own whose coefficient is +1."
        )

    def where(self) -> Text:
        sign = RELATION_SIGNS[self.row.relation]
        return say(
            "Look at the right-hand side, {b}, and then at the {sign}.", b=self.row.rhs, sign=sign
        )

    def move(self) -> Text:
        return sentences(as_sentence(_ACTIONS[self.action]), self._reason(self.action))

    def solution(self) -> Answer:
        return {PICK: self.action}
