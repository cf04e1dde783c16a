"""What the stories of both table methods share: their words, the balancing, and infeasibility."""

from engine.network import Network, Route
from engine.notation.arrays import Shown, array, own_sense, route_name
from engine.notation.lens import Lens
from engine.notation.stories.proofs import contradiction_beat
from engine.notation.stories.story import Beat, T, TableauStory
from engine.notation.text import (
    M,
    Name,
    Piece,
    Text,
    listing,
    say,
)
from engine.numbers import Cost, m_part
from engine.plans import Plan
from engine.steps import Balance, Infeasible


def route_words(plan: Plan) -> dict[str, Piece]:
    maximises = plan.network.maximises
    return {
        "cost": "profit" if maximises else "cost",
        "best": "most profitable" if maximises else "cheapest",
        "improving": "positive" if maximises else "negative",
        "improves": "raises" if maximises else "lowers",
        "u": Name("u"),
        "v": Name("v"),
        "c": Name("c"),
        "theta": Name("θ"),
        "M": M,
    }


class PlanStory(TableauStory[T]):
    def __init__(self, lens: Lens, index: int, step: T) -> None:
        super().__init__(lens, index, step)
        assert isinstance(step.state, Plan)
        self.plan = step.state
        self.words |= route_words(self.plan)

    def own(self, number: Cost) -> Cost:
        return own_sense(self.plan.network, number)

    def name(self, route: Route) -> Text:
        return route_name(self.plan, route)

    def on_array(
        self,
        title: Text | str,
        says: Text,
        shown: Shown | None = None,
        why: Text = (),
        plan: Plan | None = None,
    ) -> Beat:
        return Beat(title, says, lambda: array(plan or self.plan, shown), why)


class BalanceStory(PlanStory[Balance]):
    title = "Balance the table"

    def summary(self) -> Beat:
        table = self.lens.problem.table
        assert table
        template = _balancing(table)
        if any(None in row for row in table.costs):
            template += (
                " A forbidden route is made worse than any other by {M}, "
                "which is larger than any number."
            )
        says = self.say(
            template, supply=sum(table.supplies), demand=sum(table.demands), spare=abs(table.spare)
        )
        why = say(
            "The method needs every row and every column to be used up exactly. What goes "
            "to a dummy stays where it is, and what comes from one is demand that is not met."
        )
        return self.on_array(self.title, says, None, why)


def _balancing(table: Network) -> str:
    if table.is_assignment and table.spare:
        return (
            "The table is not square, so add dummies at no cost. "
            "What is matched with a dummy is left out."
        )
    if table.is_assignment:
        return "The table is square, so each row can have a column of its own."
    if not table.spare:
        return "Supply and demand both total {supply}, so the table is balanced as it stands."
    dummy = "destination takes the rest" if table.spare > 0 else "source makes up the rest"
    extra = "storage" if table.spare > 0 else "shortage"
    price = f"at the {extra} costs." if table.dummy_has_costs else "at no cost."
    return "Supply totals {supply} and demand {demand}, so a dummy " + dummy + ", {spare}, " + price


class NoPlanStory(PlanStory[Infeasible]):
    title = "Infeasible"
    beats = ("test", "proof")

    def test(self) -> Beat:
        used = [r for r, x in self.plan.shipments.items() if x and m_part(self.plan.cost(r))]
        says = self.say(
            "The plan can improve no further, yet it uses the forbidden {routes}. "
            "So the allowed routes cannot meet the demands: the problem is infeasible.",
            routes=listing(map(self.name, used)),
        )
        return self.on_array(self.title, says, Shown(relative=True, flagged=used))

    def proof(self) -> Beat:
        return contradiction_beat(self.lens, self.step, "the multiples of M in the prices")

    def summary(self) -> Beat:
        return self.test()
