"""What the stories of both table methods share: the problem, its balancing, and infeasibility."""

from engine.core import limits
from engine.core.endings import Infeasible
from engine.core.messages import Words, message
from engine.core.network import Network
from engine.core.numbers import m_part
from engine.families.transport.sheets import Shown, array
from engine.families.transport.speaking import AboutAPlan, T
from engine.families.transport.state import Plan
from engine.families.transport.steps import Balance
from engine.showing.proofs import contradiction_beat
from engine.showing.story import Beat, Story
from engine.showing.tables import as_read
from engine.showing.text import Text, listing, say, say_plural, sentences
from engine.showing.usual_stories import StatementStory


class TableStory(StatementStory):
    def summary(self) -> Beat:
        table = self.notated.problem.table
        assert table
        says = _matching(table) if table.is_assignment else _shipping(table)
        fits = len(self.notated.problem.bounds) <= limits.VARIABLES
        opens = (message("Open as a linear program"), self.notated.problem) if fits else None
        return Beat(self.title, says, lambda: as_read(table), opens=opens)


def _matching(table: Network) -> Text:
    columns = say_plural("{count} column", "{count} columns", len(table.destinations))
    if table.maximises:
        return say_plural(
            "We match {count} row with {columns}, one to one, for the greatest total profit.",
            "We match {count} rows with {columns}, one to one, for the greatest total profit.",
            len(table.sources),
            columns=columns,
        )
    return say_plural(
        "We match {count} row with {columns}, one to one, for the least total cost.",
        "We match {count} rows with {columns}, one to one, for the least total cost.",
        len(table.sources),
        columns=columns,
    )


def _shipping(table: Network) -> Text:
    ends = say_plural("{count} destination", "{count} destinations", len(table.destinations))
    if table.maximises:
        aim = say_plural(
            "We ship from {count} source to {destinations}, for the greatest total profit.",
            "We ship from {count} sources to {destinations}, for the greatest total profit.",
            len(table.sources),
            destinations=ends,
        )
    else:
        aim = say_plural(
            "We ship from {count} source to {destinations}, for the least total cost.",
            "We ship from {count} sources to {destinations}, for the least total cost.",
            len(table.sources),
            destinations=ends,
        )
    return sentences(aim, say("Each cell is for one unit."))


class PlanStory(AboutAPlan[T], Story[T]):
    def on_array(
        self,
        title: Text | Words,
        says: Text,
        shown: Shown | None = None,
        why: Text = (),
        plan: Plan | None = None,
    ) -> Beat:
        return Beat(title, says, lambda: array(plan or self.plan, shown), why)


class BalanceStory(PlanStory[Balance]):
    title = message("Balance the table")

    def summary(self) -> Beat:
        table = self.notated.problem.table
        assert table
        says = _balancing(table)
        if any(None in row for row in table.costs):
            forbidden = self.say(
                "A forbidden route is made worse than any other by {M}, "
                "which is larger than any number."
            )
            says = sentences(says, forbidden)
        why = say(
            "The method needs every row and every column to be used up exactly. What goes "
            "to a dummy stays where it is, and what comes from one is demand that is not met."
        )
        return self.on_array(self.title, says, None, why)


def _balancing(table: Network) -> Text:
    if table.is_assignment and table.spare:
        return say(
            "The table is not square, so add dummies at no cost. "
            "What is matched with a dummy is left out."
        )
    if table.is_assignment:
        return say("The table is square, so each row can have a column of its own.")
    totals = {
        "supply": sum(table.supplies),
        "demand": sum(table.demands),
        "spare": abs(table.spare),
    }
    if not table.spare:
        return say(
            "Supply and demand both total {supply}, so the table is balanced as it stands.",
            **totals,
        )
    if table.spare > 0 and table.dummy_has_costs:
        return say(
            "Supply totals {supply} and demand {demand}, "
            "so a dummy destination takes the rest, {spare}, at the storage costs.",
            **totals,
        )
    if table.spare > 0:
        return say(
            "Supply totals {supply} and demand {demand}, "
            "so a dummy destination takes the rest, {spare}, at no cost.",
            **totals,
        )
    if table.dummy_has_costs:
        return say(
            "Supply totals {supply} and demand {demand}, "
            "so a dummy source makes up the rest, {spare}, at the shortage costs.",
            **totals,
        )
    return say(
        "Supply totals {supply} and demand {demand}, "
        "so a dummy source makes up the rest, {spare}, at no cost.",
        **totals,
    )


class NoPlanStory(PlanStory[Infeasible]):
    title = message("Infeasible")
    beats = ("test", "proof")

    def test(self) -> Beat:
        used = [r for r, x in self.plan.shipments.items() if x and m_part(self.plan.cost(r))]
        says = self.say(
            "The plan can improve no further, yet it uses the forbidden {routes}. "
            "So the allowed routes cannot meet the demands: the problem is infeasible.",
            routes=listing(map(self.route, used)),
        )
        return self.on_array(self.title, says, Shown(relative=True, flagged=used))

    def proof(self) -> Beat:
        source = message("the multiples of M in the prices")
        return contradiction_beat(self.notated, self.step, source)

    def summary(self) -> Beat:
        return self.test()
