"""The stories of the transportation simplex: prices, cycles of change, and the best plan."""

from dataclasses import replace

from engine.core.endings import Optimal
from engine.core.messages import Words, message
from engine.core.network import Network, Route
from engine.core.numbers import Rational, m_part
from engine.core.options import Position
from engine.families.transport.sheets import Shown, price_name
from engine.families.transport.solve.transportation import by_rule, emptied_first
from engine.families.transport.speaking import T
from engine.families.transport.state import Reduction
from engine.families.transport.steps import Reroute
from engine.families.transport.stories.plans import PlanStory
from engine.showing.story import Beat, Detour
from engine.showing.text import (
    Piece,
    Text,
    bracketed,
    listing,
    marked,
    math,
    plain,
    say,
    say_in,
    sentences,
    unbroken,
)

# No more lines of working than this are listed.
MOST_DETAILS = 16


class _PricedStory(PlanStory[T]):
    def prices(self) -> Beat:
        plan, root = self.plan, self.plan.root
        prices, details = [*map(self.own, (*plan.u, *plan.v))], []
        for line, route in list(plan.tree_from(root).items())[:MOST_DETAILS]:
            cost, known = self.own(plan.cost(route)), prices[plan.other_line(route, line)]
            found = math(
                price_name(plan, line), " = ", cost, " − ", bracketed(known), " = ", prices[line]
            )
            details.append(say("{route} gives {found}", route=self.route(route), found=found))
        says = self.say(
            "Each basic cell must have ${u} + {v} = {c}$. "
            "Set ${zero} = 0$, and the rest follow one by one.",
            zero=price_name(plan, root),
        )
        why = say(
            "There is one more price than there are basic cells, so any one price can be chosen. "
            "Another choice adds a number to every u and takes it from every v, "
            "which changes no sum."
        )
        beat = self.on_array(
            message("The prices"), says, Shown(prices=True, flagged=plan.shipments), why
        )
        return replace(beat, details=details)

    def test(self) -> Beat:
        improving = self.plan.improving_routes()
        routes = listing(map(self.route, improving), 4)
        says, why = self._profits_tested(routes) if self.maximises else self._costs_tested(routes)
        shown = Shown(prices=True, relative=True, flagged=improving)
        return self.on_array(message("Is it optimal?"), says, shown, why)

    def _costs_tested(self, routes: Text) -> tuple[Text, Text]:
        held = self.say("The brackets hold each empty cell's relative cost, ${c} − {u} − {v}$.")
        if routes:
            found = say_in(
                "a relative cost",
                "It is negative for {routes}, so the plan can improve.",
                routes=routes,
            )
        else:
            found = say_in(
                "a relative cost", "None is negative, so no change can improve the plan."
            )
        why = say(
            "A relative cost is what one unit on that route adds to the total, "
            "once the basic cells have changed to keep every supply and demand met."
        )
        return sentences(held, found), why

    def _profits_tested(self, routes: Text) -> tuple[Text, Text]:
        held = self.say("The brackets hold each empty cell's relative profit, ${c} − {u} − {v}$.")
        if routes:
            found = say_in(
                "a relative profit",
                "It is positive for {routes}, so the plan can improve.",
                routes=routes,
            )
        else:
            found = say_in(
                "a relative profit", "None is positive, so no change can improve the plan."
            )
        why = say(
            "A relative profit is what one unit on that route adds to the total, "
            "once the basic cells have changed to keep every supply and demand met."
        )
        return sentences(held, found), why


class RerouteStory(_PricedStory[Reroute]):
    beats = ("prices", "test", "enter", "cycle", "result")

    @property
    def title(self) -> Words:
        return plain(say("{route} enters", route=self.route(self.step.cycle[0])))

    def _choice(self) -> Text:
        step = self.step
        route = marked("entering", self.route(step.cycle[0]))
        r = self.own(self.plan.relative(step.cycle[0]))
        if step.own:
            return sentences(self._own_choice(route, r), self._against_the_rule())
        if step.rule == "bland" and self.maximises:
            return say(
                "By Bland's rule, which cannot cycle, the first positive cell enters: {route}.",
                route=route,
            )
        if step.rule == "bland":
            return say(
                "By Bland's rule, which cannot cycle, the first negative cell enters: {route}.",
                route=route,
            )
        if self.maximises:
            return say(
                "{route} has the most positive relative profit, {r}, so it enters.",
                route=route,
                r=r,
            )
        return say(
            "{route} has the most negative relative cost, {r}, so it enters.", route=route, r=r
        )

    def _own_choice(self, route: Text, r: Piece) -> Text:
        if self.maximises:
            return say("You chose {route} to enter. Its relative profit is {r}.", route=route, r=r)
        return say("You chose {route} to enter. Its relative cost is {r}.", route=route, r=r)

    def _against_the_rule(self) -> Text:
        route, improving = self.step.cycle[0], self.plan.improving_routes()
        if not self.plan.relative(route):
            return say("So the total will not change.")
        if route not in improving and self.maximises:
            return say("Each unit sent there lowers the total profit, so no rule would take it.")
        if route not in improving:
            return say("Each unit sent there raises the total cost, so no rule would take it.")
        best = by_rule(improving, self.step.rule)
        if route == best:
            return ()
        if self.step.rule != "bland" and improving[route] == improving[best]:
            return say("It ties with {best}, which the rule would take.", best=self.route(best))
        return say(
            "That is allowed, but the rule would take {best}, with {r}.",
            best=self.route(best),
            r=self.own(improving[best]),
        )

    def enter(self) -> Beat:
        shown = Shown(prices=True, relative=True, cycle=self.step.cycle[:1])
        return self.on_array(message("Which cell enters?"), self._choice(), shown)

    def cycle(self) -> Beat:
        step, shipments = self.step, self.plan.shipments
        theta = shipments[step.emptied]
        tied = [r for r in step.cycle[1::2] if shipments[r] == theta and r != step.emptied]
        says = self.say(
            "Go round through basic cells, turning at each, with + and − in turn. "
            "The smallest shipment at a − is ${theta} = {amount}$, so {leaving} leaves.",
            amount=theta,
            leaving=marked("leaving", self.route(step.emptied)),
        )
        names = listing(map(self.route, tied))
        if len(tied) > 1:
            says = sentences(says, say("{tied} tie with it, and stay basic at 0.", tied=names))
        elif tied:
            says = sentences(says, say("{tied} ties with it, and stays basic at 0.", tied=names))
        if step.emptied != (first := emptied_first(self.plan, step.cycle)[0]):
            remark = say(
                "That is your choice; the rule would take {first}.", first=self.route(first)
            )
            says = sentences(says, remark)
        if not theta:
            says = sentences(says, say("Nothing moves, so this pivot is degenerate."))
        why = say(
            "More in the new cell means less elsewhere in its row, then more in "
            "that cell's column, and so on until the path closes. There is exactly one such path."
        )
        return self.on_array(
            message("The cycle of change"),
            says,
            Shown(prices=True, cycle=step.cycle, leaving=step.emptied),
            why,
        )

    def result(self) -> Beat:
        step = self.step
        values: dict[str, Piece] = {
            "amount": self.plan.shipments[step.emptied],
            "r": bracketed(self.own(self.plan.relative(step.cycle[0]))),
            "old": self.own(self.plan.value),
            "new": self.own(step.result.value),
        }
        if self.maximises:
            change = say(
                "The total profit changes by ${amount} × {r}$, from {old} to {new}.", **values
            )
        else:
            change = say(
                "The total cost changes by ${amount} × {r}$, from {old} to {new}.", **values
            )
        says = sentences(say("Add {amount} at each + and take it from each −.", **values), change)
        return self.on_array(
            message("The new plan"), says, Shown(flagged=step.cycle), plan=step.result
        )

    def summary(self) -> Beat:
        step = self.step
        says = sentences(self.enter().says, self.cycle().says, self.result().says)
        return self.on_array(
            self.title,
            says,
            Shown(prices=True, relative=True, cycle=step.cycle, leaving=step.emptied),
            self.test().why,
        )


class BestPlanStory(_PricedStory[Optimal]):
    title = message("Optimal")
    beats: tuple[str, ...] = ("prices", "test", "answer")

    def answer(self) -> Beat:
        plan, table = self.plan, self.notated.problem.table
        assert table
        used = {route: x for route, x in sorted(plan.shipments.items()) if x}
        shipped, left_over = [], []
        for (i, j), x in used.items():
            if i < len(table.sources) and j < len(table.destinations):
                name = self.route((i, j))
                shipped.append(
                    name
                    if table.is_assignment
                    else unbroken(say("{x} on {route}", x=x, route=name))
                )
            else:
                left_over.append(_with_dummy(table, (i, j), x))
        if self.maximises:
            bound = self.say("On every allowed route the profit is no better than ${u} + {v}$.")
        else:
            bound = self.say("On every allowed route the cost is no better than ${u} + {v}$.")
        proof = say(
            "So no plan beats the supplies and demands valued at these prices, "
            "and this plan equals that. A separate checker has verified it."
        )
        says, why = self._best(listing(shipped, 10)), sentences(bound, proof)
        others, detour = self.others()
        shown = Shown(relative=isinstance(plan, Reduction), flagged=used)
        beat = self.on_array(message("The answer"), says, shown, why)
        return replace(beat, details=[*left_over[:MOST_DETAILS], *others], detour=detour)

    def _best(self, routes: Text) -> Text:
        total = marked("answer", self.step.objective)
        if routes and self.maximises:
            return say(
                "The best total profit is {total}, with {routes}.", total=total, routes=routes
            )
        if routes:
            return say("The best total cost is {total}, with {routes}.", total=total, routes=routes)
        if self.maximises:
            return say("The best total profit is {total}, with nothing shipped.", total=total)
        return say("The best total cost is {total}, with nothing shipped.", total=total)

    def others(self) -> tuple[list[Text], Detour | None]:
        plan = self.plan
        level = [
            r
            for r in plan.routes()
            if r not in plan.shipments and not (plan.relative(r) or m_part(plan.cost(r)))
        ]
        if not level:
            return [self._only_plan()], None
        route = next(filter(self._gives_another_plan, level), None)
        if route is None:
            return [self._perhaps_another(self.route(level[0]))], None
        pivots = (*self.notated.trace.pivots_before(self.index), Position(*route))
        detour = Detour(message("Pivot to that plan"), pivots, self.index)
        return [self._another(self.route(route))], detour

    def _only_plan(self) -> Text:
        if self.maximises:
            return say("No empty cell has relative profit 0, so this is the only best plan.")
        return say("No empty cell has relative cost 0, so this is the only best plan.")

    def _perhaps_another(self, route: Text) -> Text:
        if self.maximises:
            return say(
                "{route} has relative profit 0, so there may be other best plans.", route=route
            )
        return say("{route} has relative cost 0, so there may be other best plans.", route=route)

    def _another(self, route: Text) -> Text:
        if self.maximises:
            return say(
                "{route} has relative profit 0, so bringing it in gives another best plan.",
                route=route,
            )
        return say(
            "{route} has relative cost 0, so bringing it in gives another best plan.", route=route
        )

    def _gives_another_plan(self, route: Route) -> bool:
        """Whether something can move round its cycle, and by allowed routes alone."""
        plan, cycle = self.plan, self.plan.cycle(route)
        can_move = all(plan.shipments[loser] for loser in cycle[1::2])
        return can_move and not any(m_part(plan.cost(corner)) for corner in cycle)

    def summary(self) -> Beat:
        answer = self.answer()
        return replace(
            answer,
            title=self.title,
            says=sentences(self.test().says, answer.says),
            draw=self.test().draw,
        )


def _with_dummy(table: Network, route: Route, amount: Rational) -> Text:
    """What it means that a route to or from a dummy is used."""
    name = table.sources[route[0]] if table.spare > 0 else table.destinations[route[1]]
    if table.is_assignment:
        return say("{name} is left out.", name=name)
    if table.spare > 0:
        return say("{name} keeps {x}.", name=name, x=amount)
    return say("{name} is {x} short.", name=name, x=amount)
