"""Questions that ask for a few numbers: the revised method's vectors, dual values and ranges.

Each lists what its known mistakes would give, and one judge serves them all.
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from engine.analysis import duality
from engine.form import Form
from engine.notation.algebra import algebra
from engine.notation.boards import Marks
from engine.notation.lens import Speech
from engine.notation.matrices import C_BASIC, INVERSE, B, Y, vector
from engine.notation.sheet import Sheet
from engine.notation.stories import story
from engine.notation.stories.revised import columns_sheet
from engine.notation.stories.story import Aside
from engine.notation.text import Blank, Name, Piece, Text, joined, plain, say, text
from engine.numbers import ZERO, Cost, Rational, m_part, plain_part
from engine.revised import Revised
from engine.solvers import eta_column
from engine.steps import CostRange, DualValues, Exchange, Optimal, Ranging, TableauStep, Unbounded
from engine.tutoring.answers import read_number
from engine.tutoring.mistakes import OTHER, Slip
from engine.tutoring.question import Answer, Filled, Judgement, T, TableauQuestion, right, wrong

# None is an infinite end of a range.
Numbers = tuple[Cost | None, ...]
# Not a mistake: a range that stops where half of a free variable reaches zero.
_STRICTER = "stricter"
_NO_LIMIT = re.compile(r"[-+−]?\s*(?:∞|inf\w*|oo)?|no(?:ne| limit)|[—–]", re.I)


class NumbersQuestion(TableauQuestion[T]):
    may_be_infinite = False

    def labels(self) -> Sequence[Piece]:
        raise NotImplementedError

    def expected(self) -> Numbers:
        raise NotImplementedError

    def mistaken(self) -> Iterable[tuple[Numbers, Slip]]:
        raise NotImplementedError

    def draw(self, pointing: bool = False) -> Sheet:
        return self.board()

    def lines(self) -> Sequence[Text]:
        return [
            text(label, " = ", Blank(f"n{k}", plain(text(label))))
            for k, label in enumerate(self.labels(), 1)
        ]

    def solution(self) -> Answer:
        return _as_answer(self.expected())

    def judge(self, answer: Answer) -> Judgement:
        expected = {f"n{k}": x for k, x in enumerate(self.expected(), 1)}
        infinite = [
            name
            for name in expected
            if self.may_be_infinite and _NO_LIMIT.fullmatch(answer.get(name, "").strip())
        ]
        filled = Filled.of(answer, {n: x or ZERO for n, x in expected.items() if n not in infinite})
        if unfinished := filled.unfinished():
            return unfinished
        given = tuple(filled.values.get(name) for name in expected)
        if given == self.expected():
            return filled.judged(None, text("That is right."))
        faulty = [name for name, x in zip(expected, given, strict=True) if x != expected[name]]
        unknown = Slip(OTHER, text("What is marked is not right."))
        slip = next((slip for numbers, slip in self.mistaken() if numbers == given), unknown)
        return wrong(slip, dict.fromkeys(faulty, "wrong"))

    def candidates(self) -> Sequence[tuple[Text, Answer]]:
        return [
            (
                text("(", joined(("no limit" if x is None else x for x in numbers), ", "), ")"),
                _as_answer(numbers),
            )
            for numbers in (self.expected(), *(numbers for numbers, _ in self.mistaken()))
        ]


def _as_answer(numbers: Numbers) -> Answer:
    return {f"n{k}": "" if x is None else str(x) for k, x in enumerate(numbers, 1)}


class _RevisedQuestion(NumbersQuestion[T]):
    @property
    def state(self) -> Revised:
        assert isinstance(self.tableau, Revised)
        return self.tableau

    def beneath(self) -> Aside | None:
        return Aside("The original columns", lambda: columns_sheet(self.lens, self.state))


class PricesQuestion(_RevisedQuestion[TableauStep]):
    name = "multipliers"
    title = "The multipliers"

    @property
    def basic_costs(self) -> tuple[Rational, ...]:
        sign = self.lens.goal(self.step.phase).sense_sign
        return tuple(plain_part(self.state.objective[j]) * sign for j in self.state.basis)

    def prompt(self) -> Text:
        template = "The basic variables have the costs ${cb} = {costs}$. Find the multipliers."
        return say(template, cb=C_BASIC, costs=vector(self.basic_costs))

    def draw(self, pointing: bool = False) -> Sheet:
        return self.board(Marks(withheld="multipliers"))

    def labels(self) -> Sequence[Piece]:
        return [replace(Y, subscript=str(i + 1)) for i in range(len(self.state.rows))]

    def expected(self) -> Numbers:
        return self.state.solver.solve_transposed(self.basic_costs)

    def mistaken(self) -> Iterable[tuple[Numbers, Slip]]:
        says = say(
            "That is ${i}{cb}$. The costs are a row, and go on the left.", i=INVERSE, cb=C_BASIC
        )
        yield self.state.solver.solve(self.basic_costs), Slip("inverse-wrong-side", says)
        says = say("Those are the costs themselves. They still have to go through {i}.", i=INVERSE)
        yield self.basic_costs, Slip("inverse-left-out", says)

    def idea(self) -> Text:
        return say("The multipliers solve ${y}{B} = {cb}$.", y=Y, B=B, cb=C_BASIC)

    def where(self) -> Text:
        return text("At these prices, each basic variable's original column is worth its cost.")


class ColumnQuestion(_RevisedQuestion[Exchange | Unbounded]):
    name = "column"
    title = "The entering column"

    def prompt(self) -> Text:
        x = self.examiner.name(self.step.entering.taken)
        return say("{x} enters. Work out its column for this basis.", x=x)

    def labels(self) -> Sequence[Piece]:
        return [Name("d", str(i + 1)) for i in range(len(self.state.rows))]

    def expected(self) -> Numbers:
        return self.state.worked_out[self.step.entering.taken]

    def mistaken(self) -> Iterable[tuple[Numbers, Slip]]:
        original = self.state.original[self.step.entering.taken]
        says = say("That is the original column. It still has to go through {i}.", i=INVERSE)
        yield original, Slip("inverse-left-out", says)
        says = say(
            "That uses the columns of {i}. Use its rows: a column goes on its right.", i=INVERSE
        )
        yield self.state.solver.solve_transposed(original), Slip("inverse-wrong-side", says)

    def idea(self) -> Text:
        return say("The column {d} solves ${B}{d} = {a}$.", d=Name("d"), B=B, a=Name("a"))

    def where(self) -> Text:
        original = self.state.original[self.step.entering.taken]
        return say(
            "The original column is ${a} = {numbers}$.", a=Name("a"), numbers=vector(original)
        )


class EtaQuestion(_RevisedQuestion[Exchange]):
    name = "operations"
    title = "The eta column"

    def prompt(self) -> Text:
        return say(
            "Find the column in which this pivot's matrix {E} differs from the identity.",
            E=Name("E"),
        )

    def draw(self, pointing: bool = False) -> Sheet:
        return self.board(Marks(self.step.entering.taken, self.step.leaving.taken))

    def beneath(self) -> Aside | None:
        return None

    def labels(self) -> Sequence[Piece]:
        return [Name("η", str(i + 1)) for i in range(len(self.state.rows))]

    def expected(self) -> tuple[Rational, ...]:
        return eta_column(self.step.leaving.taken, self.state.worked_out[self.step.entering.taken])

    def mistaken(self) -> Iterable[tuple[Numbers, Slip]]:
        row, column = self.step.leaving.taken, self.state.worked_out[self.step.entering.taken]
        unsigned = tuple(a if i == row else -a for i, a in enumerate(self.expected()))
        says = text("Outside the pivot row each entry must be cleared, so its sign changes.")
        yield unsigned, Slip("multiplier-sign", says)
        undivided = tuple(1 / a if i == row else -a for i, a in enumerate(column))
        says = text("The other entries have to be divided by the pivot too.")
        yield undivided, Slip("old-pivot-row", says)

    def idea(self) -> Text:
        return text("The matrix turns the entering column into the unit column of the pivot row.")

    def where(self) -> Text:
        return text("In the pivot row take 1 ÷ pivot, and in each other row −entry ÷ pivot.")


class DualValuesQuestion(NumbersQuestion[DualValues]):
    name = "prices"
    title = "The dual's solution"

    def prompt(self) -> Text:
        return self.say("Find an optimal solution of the dual from this final {board}.")

    def beneath(self) -> Aside | None:
        form = Form.of(self.step.dual)
        return Aside("The dual", lambda: algebra(Speech(self.step.dual, form), form))

    def labels(self) -> Sequence[Piece]:
        return [*map(Name.of, self.step.dual.variables)]

    def expected(self) -> tuple[Rational, ...]:
        ending = self.lens.trace.ending
        assert isinstance(ending, Optimal)
        return tuple(duality.dual_solution(self.lens.problem, ending.duals).values())

    def judge(self, answer: Answer) -> Judgement:
        """At a degenerate optimum, other prices can be optimal too."""
        dual = self.step.dual
        given = [read_number(answer.get(name, "")) for name in self.solution()]
        values = [
            number.as_if(x) for number, x in zip(given, self.expected(), strict=True) if number
        ]
        if (
            len(values) == len(given)
            and tuple(values) != self.expected()
            and not any(map(m_part, values))
        ):
            prices = dict(zip(dual.variables, map(plain_part, values), strict=True))
            if dual.value_at(prices) == self.lens.trace.objective and not duality.broken_by(
                dual, prices
            ):
                return right(
                    text("Those prices are optimal too, though they are not this basis's.")
                )
        return super().judge(answer)

    def mistaken(self) -> Iterable[tuple[Numbers, Slip]]:
        says = text("The sizes are right. Check each sign against the dual's own sign rules.")
        yield tuple(-y for y in self.expected()), Slip("price-sign", says)
        yield tuple(map(abs, self.expected())), Slip("price-sign", says)

    def idea(self) -> Text:
        return text(
            "A constraint's price is the objective's change per unit of its right-hand side."
        )

    def where(self) -> Text:
        return self.say(
            "An inequality's price is, up to its sign, the {entry} of its slack variable in "
            "{costs}. For the others, the dual's row of each basic variable holds as an equation."
        )


class RangeQuestion(NumbersQuestion[Ranging]):
    name = "range"
    title = "How far can it move?"
    may_be_infinite = True

    def prompt(self) -> Text:
        return say(
            "{what} is {now}. Between which values does this basis stay {kept}? Leave a box empty "
            "for no limit.",
            what=story(self.lens, self.index).title,
            now=self.step.range.current,
            kept="optimal" if isinstance(self.step, CostRange) else "feasible",
        )

    def aloud(self) -> Text:
        what = story(self.lens, self.index).title
        return say(
            "{what} is {now}. What is its range for this basis?",
            what=what,
            now=self.step.range.current,
        )

    def judge(self, answer: Answer) -> Judgement:
        judged = super().judge(answer)
        if judged.slip and judged.slip.kind == _STRICTER:
            return right(judged.says)
        return judged

    def labels(self) -> Sequence[Piece]:
        return ["Lowest", "Highest"]

    def expected(self) -> Numbers:
        return tuple(self.step.range.ends)

    def mistaken(self) -> Iterable[tuple[Numbers, Slip]]:
        found = self.step.range
        says = text(
            "That is right for these very columns. Past it, a free variable only changes sign, so "
            "the price holds further."
        )
        yield (
            tuple(replace(found, conditions=found.conditions + found.waived).ends),
            Slip(_STRICTER, says),
        )
        says = say(
            "Those are the limits on the change. Add them to the value now, {now}.",
            now=found.current,
        )
        yield tuple(found.changes), Slip("change-for-value", says)
        mirrored = tuple(None if d is None else found.current - d for d in found.changes[::-1])
        says = text("The allowed increase and decrease have changed places: check the sign of Δ.")
        yield mirrored, Slip("range-mirrored", says)

    def idea(self) -> Text:
        if isinstance(self.step, CostRange):
            return self.say("Add Δ to it. No {entry} in {costs} may turn {improving}.")
        return text("Add Δ to it. No basic variable may turn negative.")

    def where(self) -> Text:
        return story(self.lens, self.index).summary().why
