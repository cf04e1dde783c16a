"""The questions of complementary slackness: what a point demands of the prices, and the verdict."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from engine.core.form import Form
from engine.core.messages import message, message_in
from engine.core.numbers import ZERO, Cost
from engine.core.problem import Constraint, dot
from engine.families.simplex.analysis import duality
from engine.families.simplex.steps import Slackness
from engine.showing.notated_problem import NotatedProblem
from engine.showing.notated_trace import NotatedTrace
from engine.showing.relations import written
from engine.showing.sheet import Sheet, table
from engine.showing.text import (
    Piece,
    Text,
    Tick,
    bracketed,
    joined,
    listing,
    math,
    plain,
    say,
    sentences,
    text,
)
from engine.tutoring.mistakes import OTHER, Slip
from engine.tutoring.numeric import Numbers, NumbersQuestion
from engine.tutoring.question import PICK, Answer, Judgement, Question, Questions, right, wrong
from engine.tutoring.ticking import ticked, ticks

_ROOM = message_in("what a constraint has to spare", "Room")
# A larger problem's slackness is only told.
MOST_PAIRS = 24


class _SlacknessQuestion(Question[Slackness]):
    def __init__(self, notated: NotatedTrace, index: int, step: Slackness) -> None:
        super().__init__(notated, index, step)
        self.other = NotatedProblem(step.dual, Form.of(step.dual))
        self.words["point"] = notated.point(step.point)
        primal = duality.with_signs_only(notated.problem)
        self.rows = duality.pairs(primal, step.point, step.prices)
        self.dual_rows = duality.pairs(step.dual, step.prices, step.point)
        self.inequalities = [pair for pair in self.rows if pair.row.relation != "="]

    def row(self, pair: duality.Pair) -> Text:
        return written(self.notated, pair.row)


class RoomQuestion(_SlacknessQuestion, NumbersQuestion[Slackness]):
    name = "room"
    title = message("Room to spare")

    def prompt(self) -> Text:
        return self.say("At {point}, how much room does each inequality have to spare?")

    def draw(self, pointing: bool = False) -> Sheet:
        return table([message("Row"), _ROOM], [*zip(self.labels(), self.blanks(), strict=True)])

    def lines(self) -> Sequence[Text]:
        return ()

    def labels(self) -> Sequence[Piece]:
        return [*map(self.row, self.inequalities)]

    def expected(self) -> Numbers:
        return tuple(pair.room for pair in self.inequalities)

    def mistaken_in(self, box: int) -> Iterable[tuple[Cost, Slip]]:
        pair = self.inequalities[box]
        says = say("That is the left side. The room is the gap between the two sides.")
        yield dot(pair.row.terms, self.step.point), Slip("side-for-room", says)
        yield -pair.room, Slip(OTHER, say("The point is feasible, so no room is negative."))

    def _left_side(self, row: Constraint) -> Text:
        terms = (
            text(bracketed(a), " × ", bracketed(self.step.point[x])) for x, a in row.terms.items()
        )
        return math(joined(terms, " + ") or ZERO)

    def working(self, box: int) -> Text:
        row = self.inequalities[box].row
        return say(
            "Work out {left}, and find its distance from {b}.", left=self._left_side(row), b=row.rhs
        )

    def praise(self) -> Text:
        return say("A row with no room is binding, and the others are slack.")

    def idea(self) -> Text:
        return say("A row's room is the value of its slack or surplus variable.")

    def where(self) -> Text:
        return say("Put the point into each left side, and compare that with the right side.")


@dataclass(frozen=True)
class _Demand:
    """A line of the sheet: what is known at the point, and what that may force on the dual."""

    field: str
    known: list[Piece]
    claim: Text
    is_forced: bool
    reason: Text


class _ForcedQuestion(_SlacknessQuestion):
    """A question of which of several claims about the dual the point forces."""

    title = message("Complementary slackness")

    @cached_property
    def demands(self) -> list[_Demand]:
        raise NotImplementedError

    def headings(self) -> list[Piece]:
        raise NotImplementedError

    def conclusion(self, claims: Text) -> Text:
        raise NotImplementedError

    def draw(self, pointing: bool = False) -> Sheet:
        rows = [
            [*one.known, text(Tick(one.field, plain(one.claim)), one.claim)] for one in self.demands
        ]
        sheet = table(self.headings(), rows)
        for line, one in zip(sheet.lines[1:], self.demands, strict=True):
            line.cells[-2].roles = ("flagged",) * (pointing and one.is_forced)
        return sheet

    def judge(self, answer: Answer) -> Judgement:
        faulty = [one for one in self.demands if ticked(answer, one.field) != one.is_forced]
        if not faulty:
            return right(self.move())
        first, marks = faulty[0], {one.field: "wrong" for one in faulty}
        if first.is_forced:
            kind, advice = "slackness-missed", say("So choose {claim} too.", claim=first.claim)
        else:
            kind, advice = "slackness-overread", say("So leave {claim} out.", claim=first.claim)
        if len(faulty) == len(self.demands) and len({one.is_forced for one in faulty}) > 1:
            kind, advice = (
                "slackness-reversed",
                say("You chose just the opposite ones, so swap them over."),
            )
        return wrong(Slip.explained(kind, first.reason, advice), marks)

    def idea(self) -> Text:
        return say(
            "Each row is paired with a variable of the other problem. "
            "At an optimum, the row has no room to spare or its partner is 0."
        )

    def move(self) -> Text:
        return self.conclusion(listing((one.claim for one in self.demands if one.is_forced), 12))

    def solution(self) -> Answer:
        return ticks(one.field for one in self.demands if one.is_forced)


class ZeroPricesQuestion(_ForcedQuestion):
    name = "zero-prices"

    @cached_property
    def demands(self) -> list[_Demand]:
        return [self._demand(k, pair) for k, pair in enumerate(self.rows, 1)]

    def _demand(self, number: int, pair: duality.Pair) -> _Demand:
        row, y = self.row(pair), self.other.name(pair.partner)
        if pair.room:
            reason = say(
                "{row} has {room} to spare, and more of what is left over is worth nothing.",
                row=row,
                room=pair.room,
            )
        else:
            reason = say(
                "{row} has no room to spare, so {y} may be 0, but it need not be.", row=row, y=y
            )
        return _Demand(
            f"price{number}", [row, pair.room], math(y, " = ", ZERO), bool(pair.room), reason
        )

    def headings(self) -> list[Piece]:
        return [message("Row"), _ROOM, message("Its price")]

    def prompt(self) -> Text:
        return self.say(
            "For {point} to be optimal, which prices must be 0? Press each of those, "
            "if there are any."
        )

    def conclusion(self, claims: Text) -> Text:
        if claims:
            return say(
                "A row with room to spare has no price, which gives {claims}.", claims=claims
            )
        return say("No row has room to spare, so no price is forced to 0.")

    def where(self) -> Text:
        return say("Look for the rows whose room is not 0.")


class TightRowsQuestion(_ForcedQuestion):
    name = "tight-rows"

    @cached_property
    def demands(self) -> list[_Demand]:
        pairs = enumerate(self.dual_rows, 1)
        return [self._demand(k, pair) for k, pair in pairs if pair.row.relation != "="]

    def _demand(self, number: int, pair: duality.Pair) -> _Demand:
        value = math(self.notated.name(pair.partner), " = ", pair.value)
        row = written(self.other, pair.row)
        if pair.value:
            reason = say(
                "Since {value} is not 0, its dual row can have no room to spare.", value=value
            )
        else:
            reason = say("Since {value}, its dual row may have room to spare.", value=value)
        return _Demand(f"row{number}", [value], row, bool(pair.value), reason)

    def headings(self) -> list[Piece]:
        return [message("Variable"), message("Its row in the dual")]

    def prompt(self) -> Text:
        return say(
            "For this point to be optimal, which rows of the dual must hold as equations? "
            "Press each of those, if there are any."
        )

    def conclusion(self, claims: Text) -> Text:
        if claims:
            return say(
                "A variable that is not 0 makes its dual row an equation, as in {claims}.",
                claims=claims,
            )
        return say("Each of these variables is 0, so each of their dual rows may have room.")

    def where(self) -> Text:
        return say("Look for the variables that are not 0.")


class PointVerdictQuestion(_SlacknessQuestion):
    name = "is-optimal"
    title = message("Is your point optimal?")

    @cached_property
    def spoken(self) -> list[tuple[duality.Pair, Text, Text]]:
        """Each pair, with its row and its partner's value as they are written."""
        sides = ((self.rows, self.notated, self.other), (self.dual_rows, self.other, self.notated))
        return [
            (pair, written(own, pair.row), math(other.name(pair.partner), " = ", pair.value))
            for pairs, own, other in sides
            for pair in pairs
        ]

    def prompt(self) -> Text:
        return say("Here is your point beside optimal prices. Is it optimal?")

    def draw(self, pointing: bool = False) -> Sheet:
        rows: list[list[Piece]] = [[row, pair.room, partner] for pair, row, partner in self.spoken]
        sheet = table([message("Row"), _ROOM, message("Partner")], rows)
        for line, (pair, *_) in zip(sheet.lines[1:], self.spoken, strict=True):
            line.cells[1].roles = ("flagged",) * (pointing and bool(pair.room))
        return sheet

    def options(self) -> Mapping[str, Text]:
        return {"yes": say("It is optimal"), "no": say("It is not optimal")}

    def judge(self, answer: Answer) -> Judgement:
        if answer[PICK] == self.solution()[PICK]:
            return right(self.move())
        if answer[PICK] == "yes":
            advice = say("Being feasible is not enough: one of the two must be 0 in every line.")
            return wrong(Slip.explained("slackness-missed", self._failure(), advice))
        gist = self.say("At {point}, no line has both room to spare and a partner that is not 0.")
        return wrong(
            Slip.explained(
                "slackness-overread",
                gist,
                say("Check each again: one 0 is enough, and two do no harm."),
            )
        )

    def _failure(self) -> Text:
        for pair, row, partner in self.spoken:
            if not pair.holds:
                return say(
                    "{row} has {room} to spare, yet {partner}.",
                    row=row,
                    room=pair.room,
                    partner=partner,
                )
        return ()

    def idea(self) -> Text:
        return say("It is optimal exactly when each row has no room to spare, or a partner at 0.")

    def where(self) -> Text:
        return say("The rows with room to spare are marked. Look at their partners.")

    def move(self) -> Text:
        if failure := self._failure():
            return sentences(failure, say("So the point is not optimal."))
        return say("In every line the room or the partner is 0, so the point is optimal.")

    def solution(self) -> Answer:
        return {PICK: "no" if self._failure() else "yes"}


def slackness_questions(
    notated: NotatedTrace, index: int, step: Slackness, depth: int
) -> Questions:
    """None unless the point is feasible and the dual has a solution."""
    size = len(step.point) + len(step.prices)
    if not step.prices or size > MOST_PAIRS or duality.broken_by(notated.problem, step.point):
        return []
    room, tight = RoomQuestion(notated, index, step), TightRowsQuestion(notated, index, step)
    asked: Questions = [room] if depth and room.inequalities else []
    asked.append(ZeroPricesQuestion(notated, index, step))
    if tight.demands:
        asked.append(tight)
    if step.is_proposed:
        asked.append(PointVerdictQuestion(notated, index, step))
    return asked
