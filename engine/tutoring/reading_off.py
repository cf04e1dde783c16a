"""The last question of a run: read the optimum off the final tableau."""

from collections.abc import Sequence
from itertools import repeat

from engine.notation.boards import Marks
from engine.notation.sheet import Sheet
from engine.notation.text import (
    Blank,
    Text,
    joined,
    math,
    plain,
    say,
    text,
)
from engine.numbers import Cost, WithM, plain_part
from engine.problem import Point, dot
from engine.steps import Optimal
from engine.tableau import COSTS, RHS
from engine.tutoring.mistakes import OTHER, Slip
from engine.tutoring.question import Answer, Filled, Judgement, TableauQuestion, right

OBJECTIVE = "objective"


class ReadOffQuestion(TableauQuestion[Optimal]):
    name = "answer"
    title = "Read off the answer"

    def fields(self) -> dict[str, str]:
        return {f"v{j}": name for j, name in enumerate(self.step.solution, 1)}

    def prompt(self) -> Text:
        return text("Give the optimal point and value, for the problem as it was posed.")

    def draw(self, pointing: bool = False) -> Sheet:
        cells = [(i, RHS) for i in (*range(len(self.tableau.rows)), COSTS)]
        return self.board(Marks(flagged=cells if pointing else ()))

    def lines(self) -> Sequence[Text]:
        names = {field: self.lens.name(name) for field, name in self.fields().items()}
        names[OBJECTIVE] = self.lens.objective
        return [math(name, " = ", Blank(field, plain(text(name)))) for field, name in names.items()]

    def expected(self) -> dict[str, Cost]:
        values: dict[str, Cost] = {
            field: self.step.solution[name] for field, name in self.fields().items()
        }
        return values | {OBJECTIVE: self.step.objective}

    def judge(self, answer: Answer) -> Judgement:
        filled = Filled.of(answer, self.expected())
        if unfinished := filled.unfinished():
            return unfinished
        faulty = [name for name, mark in filled.marks.items() if mark == "wrong"]
        point = {name: plain_part(filled.values[field]) for field, name in self.fields().items()}
        is_plain = not any(isinstance(value, WithM) for value in filled.values.values())
        if faulty and OBJECTIVE not in filled.marks and is_plain and self._is_optimal(point):
            return right(
                self.say("That is optimal too, though it is not the point of this {board}.")
            )
        slip = self._slip(faulty[0], filled.values[faulty[0]]) if faulty else None
        return filled.judged(slip, text("That is the optimum."))

    def aloud(self) -> Text:
        return text("What is the answer?")

    def candidates(self) -> Sequence[tuple[Text, Answer]]:
        right_answer, tableau = self.expected(), self.tableau
        costs = {
            v.name: self.examiner.shown((COSTS, j))
            for j, v in enumerate(tableau.columns)
            if tableau.costs[j]
        }
        misread = {field: costs[name] for field, name in self.fields().items() if name in costs}
        turned: dict[str, Cost] = {OBJECTIVE: -self.step.objective}
        by_row = dict(zip(self.fields(), (row[RHS] for row in tableau.rows), strict=False))
        names = [*map(self.lens.name, self.fields().values()), self.lens.objective]
        return [
            (
                joined(map(math, names, repeat(" = "), answer.values()), ", "),
                {k: str(x) for k, x in answer.items()},
            )
            for answer in ({**right_answer, **change} for change in ({}, turned, misread, by_row))
        ]

    def _is_optimal(self, point: Point) -> bool:
        problem = self.lens.problem
        gaps = [(dot(row.terms, point) - row.rhs, row.relation) for row in problem.constraints]
        for name, (lower, upper) in problem.bounds.items():
            gaps += [] if lower is None else [(point[name] - lower, ">=")]
            gaps += [] if upper is None else [(point[name] - upper, "<=")]
        is_feasible = all(
            not gap or relation == ("<=" if gap < 0 else ">=") for gap, relation in gaps
        )
        return is_feasible and problem.value_at(point) == self.step.objective

    def _slip(self, field: str, given: Cost) -> Slip:
        if field == OBJECTIVE:
            if given != -self.step.objective:
                return Slip(
                    OTHER,
                    say("The value is not {given}. Try your point in the objective.", given=given),
                )
            template = "That is the negative of the value. Try your point in the objective."
            if self.examiner.shown((COSTS, RHS)) == given:
                template = (
                    "The {board} holds {given}, but that is minus the objective as it was posed. "
                    "Change its sign."
                )
            return Slip("sign-not-restored", self.say(template, given=given))
        name, tableau = self.fields()[field], self.tableau
        x, columns = self.lens.name(name), [variable.name for variable in tableau.columns]
        if name not in columns:
            template = "{x} was replaced at the start, so work it out from the substitution."
            return Slip(OTHER, say(template, x=x))
        if columns.index(name) in tableau.basis:
            return Slip(
                OTHER, self.say("{x} is basic, so its value is the constant in its own {row}.", x=x)
            )
        template = "{x} is not in the basis, so it is zero."
        if self.examiner.shown((COSTS, columns.index(name))) in (given, -given):
            template += " The number in {costs} is its reduced cost, not its value."
        return Slip("non-basic-not-zero", self.say(template, x=x))

    def idea(self) -> Text:
        return self.say(
            "A basic variable equals the constant in its {row}, and every other variable is zero."
        )

    def where(self) -> Text:
        return self.say(
            "Read the marked numbers beside the basis. For the value, check what {costs} stands "
            "for."
        )

    def solution(self) -> Answer:
        return {name: str(value) for name, value in self.expected().items()}
