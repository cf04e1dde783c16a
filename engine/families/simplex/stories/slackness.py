"""The story of complementary slackness, at the optimum or at the user's own point."""

from typing import TypeAlias

from engine.core.endings import Optimal
from engine.core.messages import Words, message, message_in
from engine.core.problem import Constraint, dot
from engine.families.simplex.analysis import duality
from engine.families.simplex.steps import Slackness
from engine.families.simplex.stories.duality import DualStory
from engine.showing.notated_problem import NotatedProblem
from engine.showing.relations import written
from engine.showing.sheet import Sheet, table
from engine.showing.story import Beat
from engine.showing.text import Piece, Text, listing, math, say, sentences

# A pair, after the problem that names its row's variables and the one that names its partner.
_SpokenPair: TypeAlias = tuple[NotatedProblem, NotatedProblem, duality.Pair]


class SlacknessStory(DualStory[Slackness]):
    @property
    def title(self) -> Words:
        return (
            message("Is your point optimal?")
            if self.step.is_proposed
            else message("Complementary slackness")
        )

    def summary(self) -> Beat:
        problem, point, ending = self.notated.problem, self.step.point, self.notated.trace.ending
        self.words |= {"point": self.notated.point(point), "value": problem.value_at(point)}
        broken = duality.broken_by(problem, point)
        if broken or not isinstance(ending, Optimal):
            return self._without_prices(broken)
        return self._with_prices(ending)

    def _without_prices(self, broken: list[Constraint]) -> Beat:
        notated, constraints = self.notated, self.notated.problem.constraints
        if broken:
            says = self.say(
                "No: the point with {point} is not feasible, since it breaks {broken}.",
                broken=listing(written(notated, row) for row in broken),
            )
        else:
            says = self.say(
                "No: the point with {point} is feasible, "
                "but {z} is unbounded, so no point is optimal."
            )
        bounds = [row for row in broken if row not in constraints]
        lines: list[list[Piece]] = [
            [
                written(notated, row),
                dot(row.terms, self.step.point),
                message_in("a constraint", "broken")
                if row in broken
                else message_in("a constraint", "holds"),
            ]
            for row in (*constraints, *bounds)
        ]
        return Beat(
            self.title,
            says,
            lambda: table([message("Constraint"), message("Left side"), message("Verdict")], lines),
        )

    def _with_prices(self, ending: Optimal) -> Beat:
        notated, point, prices = self.notated, self.step.point, self.step.prices
        pairs: list[_SpokenPair] = [
            *((notated, self.other, pair) for pair in duality.pairs(self.primal, point, prices)),
            *((self.other, notated, pair) for pair in duality.pairs(self.dual, prices, point)),
        ]
        failing = [written(own, pair.row) for own, _, pair in pairs if not pair.holds]
        if failing:
            best = self.say(
                "It has ${z} = {value}$, and the best is {best}.", best=ending.objective
            )
            says = sentences(say("No."), self._fails(self.other.point(prices), failing), best)
        else:
            says = self._holds(self.other.point(prices))
            if self.step.is_proposed:
                says = sentences(
                    say("Yes."), says, self.say("So it is optimal, with ${z} = {value}$.")
                )
        why = say(
            "A feasible point and feasible prices are both optimal exactly "
            "when every product here is zero: a row with room to spare has no price, "
            "and a variable whose dual row has room to spare is zero. These are the KKT conditions "
            "of a linear program. Any optimal prices pass the test with every optimal point."
        )
        return Beat(self.title, says, lambda: _products_sheet(pairs), why)

    def _holds(self, prices: Text) -> Text:
        if prices:
            return self.say(
                "At {point}, with the prices {prices}, "
                "every row has no room to spare or a partner at zero.",
                prices=prices,
            )
        return self.say(
            "At {point}, with the prices (there are none), "
            "every row has no room to spare or a partner at zero."
        )

    def _fails(self, prices: Text, failing: list[Text]) -> Text:
        if prices:
            return self.say(
                "The point with {point} is feasible, "
                "but with the optimal prices {prices} the product is not zero for {failing}.",
                prices=prices,
                failing=listing(failing, 3),
            )
        return self.say(
            "The point with {point} is feasible, "
            "but with the optimal prices (there are none) the product is not zero for {failing}.",
            failing=listing(failing, 3),
        )


def _products_sheet(pairs: list[_SpokenPair]) -> Sheet:
    lines: list[list[Piece]] = []
    for own, other, pair in pairs:
        partner = math(other.name(pair.partner), " = ", pair.value)
        lines.append([written(own, pair.row), pair.room, partner, pair.room * pair.value])
    sheet = table(
        [
            message("Row"),
            message_in("what a constraint has to spare", "Room"),
            message("Partner"),
            message("Product"),
        ],
        lines,
    )
    for line, (*_, pair) in zip(sheet.lines[1:], pairs, strict=True):
        line.cells[-1].roles = () if pair.holds else ("flagged",)
    return sheet
