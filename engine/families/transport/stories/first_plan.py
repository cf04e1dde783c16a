"""The story of a first plan, which a starting rule fills one cell at a time."""

from collections.abc import Mapping
from dataclasses import replace

from engine.core.messages import Words, message
from engine.core.numbers import Cost
from engine.families.transport.sheets import Shown, line_name
from engine.families.transport.steps import Allocate
from engine.families.transport.stories.plans import PlanStory
from engine.showing.story import Beat
from engine.showing.text import Text, listing, plain, say, say_plural, sentences


class AllocateStory(PlanStory[Allocate]):
    beats = ("choose", "result")

    @property
    def title(self) -> Words:
        return plain(say("Fill {route}", route=self.route(self.step.route)))

    def choose(self) -> Beat:
        start = self.notated.trace.options.start
        penalties = self.plan.penalties() if start == "vogel" else {}
        if start == "northwest":
            says, why = self._by_corner()
        else:
            says, why = self._by_penalty(penalties) if penalties else self._by_cost()
        if self.step.ties:
            others = listing(map(self.route, self.step.ties), 3)
            says = sentences(says, say("There is a tie with {others}.", others=others))
        shown = Shown(penalties=bool(penalties), flagged=[self.step.route])
        return self.on_array(message("Which cell is next?"), says, shown, why)

    def _by_corner(self) -> tuple[Text, Text]:
        says = say(
            "The top left cell that is still open is {route}.", route=self.route(self.step.route)
        )
        if self.maximises:
            why = say(
                "The northwest corner rule ignores the profits. It is the quickest way to a start."
            )
        else:
            why = say(
                "The northwest corner rule ignores the costs. It is the quickest way to a start."
            )
        return says, why

    def _by_cost(self) -> tuple[Text, Text]:
        route, unit = self.route(self.step.route), self.own(self.plan.cost(self.step.route))
        if self.maximises:
            says = say(
                "The most profitable open cell is {route}, at {unit}.", route=route, unit=unit
            )
        else:
            says = say("The cheapest open cell is {route}, at {unit}.", route=route, unit=unit)
        return says, say("Filling good cells first usually starts nearer to the optimum.")

    def _by_penalty(self, penalties: Mapping[int, Cost]) -> tuple[Text, Text]:
        plan, route = self.plan, self.step.route
        line = max(plan.lines_of(route), key=lambda k: (k in penalties, penalties.get(k, 0)))
        largest = say(
            "The largest penalty is {penalty}, for {line}.",
            penalty=penalties.get(line, ()),
            line=line_name(plan, line),
        )
        if self.maximises:
            best = say("Its most profitable open cell is {route}.", route=self.route(route))
        else:
            best = say("Its cheapest open cell is {route}.", route=self.route(route))
        why = say(
            "A penalty is the gap between a line's two best open cells: what each unit loses "
            "if the best is missed. Vogel's method serves the line with most to lose."
        )
        return sentences(largest, best), why

    def _completed(self) -> Text:
        count, total = len(self.step.result.shipments), self.own(self.step.result.value)
        if self.maximises:
            return say_plural(
                "The first plan has {count} basic cell, and its profit is {total}.",
                "The first plan has {count} basic cells, and its profit is {total}.",
                count,
                total=total,
            )
        return say_plural(
            "The first plan has {count} basic cell, and its cost is {total}.",
            "The first plan has {count} basic cells, and its cost is {total}.",
            count,
            total=total,
        )

    def result(self) -> Beat:
        plan, step = self.plan, self.step
        supply, demand = map(plan.left, plan.lines_of(step.route))
        if step.result.is_complete:
            says = sentences(say("Ship the last {supply}.", supply=supply), self._completed())
        else:
            says = say(
                "Ship as much as both allow: the smaller of {supply} and {demand}. "
                "Cross out {line}.",
                supply=supply,
                demand=demand,
                line=line_name(plan, step.line),
            )
            if supply == demand:
                tie = say(
                    "Both are used up, but only one is crossed out, so a later cell will hold 0."
                )
                says = sentences(says, tie)
        if not min(supply, demand):
            zero = say("This zero, which some books write as ε, counts as a basic cell.")
            says = sentences(says, zero)
        why = say(
            "Crossing out one line each time gives rows + columns − 1 basic cells "
            "with no closed path among them, which is what the prices will need."
        )
        return self.on_array(self.title, says, Shown(flagged=[step.route]), why, step.result)

    def summary(self) -> Beat:
        result = self.result()
        return replace(result, says=sentences(self.choose().says, result.says))
