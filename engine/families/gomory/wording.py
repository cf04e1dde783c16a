"""A cut's equations and inequalities in a notation's names, for stories and questions alike."""

from collections.abc import Sequence
from copy import copy
from dataclasses import replace
from itertools import product

from engine.core.form import Form
from engine.core.messages import message
from engine.core.numbers import ONE, Rational, plain_part
from engine.families.gomory.proof import Proof
from engine.families.gomory.steps import Cut, Source
from engine.lp.tableau import COSTS, RHS, Tableau
from engine.lp.whole import not_whole
from engine.showing.algebra import algebra
from engine.showing.boards import Marks, is_windowed
from engine.showing.notated_trace import NotatedTrace
from engine.showing.relations import written
from engine.showing.sheet import Sheet
from engine.showing.text import Name, Text, linear, math, say, say_plural, text

# A formula with more terms than this is left to the table.
MOST_TERMS = 12
MOST_RECALLED = 4


def not_yet_whole(notated: NotatedTrace, tableau: Tableau) -> Text:
    point = notated.trace.point_at(tableau)
    values = {name: point[name] for name in not_whole(notated.problem, point)}
    return say_plural(
        "{values} is not whole.",
        "{values} are not whole.",
        len(values),
        values=notated.values(values, most=4),
    )


def with_cuts(notated: NotatedTrace, proof: Proof) -> NotatedTrace:
    """The same notation, for the problem whose rows a verdict's weights are of."""
    own, problem = len(notated.problem.constraints), proof.restated(notated.problem)
    cuts = (
        replace(row, name=str(message("Cut {n}", n=n)))
        for n, row in enumerate(problem.constraints[own:], 1)
    )
    view = copy(notated)
    view.problem = replace(problem, constraints=(*problem.constraints[:own], *cuts))
    return view


def lead_of(notated: NotatedTrace, step: Cut, source: Source) -> Text:
    """What a source gives the value of: mostly its basic variable."""
    if source.row != COSTS:
        return math(notated.expression(source.lead))
    tableau, goal = step.state, notated.goal(step.phase)
    j = next(j for j, variable in enumerate(tableau.columns) if variable.name in source.lead)
    factor = source.lead[tableau.columns[j].name] / plain_part(tableau.objective[j])
    constant = factor * plain_part(tableau.objective[RHS])
    return math(linear([(factor * goal.symbol_sign, goal.symbol)], constant))


def with_its_cuts(notated: NotatedTrace, index: int) -> Sheet:
    """The problem and its latest cuts, down to that of the step at `index`, which is marked."""
    problem, steps = notated.problem, notated.trace.steps[: index + 1]
    cuts = [
        replace(step.constraint, name=str(message("Cut {n}", n=step.number)))
        for step in steps
        if isinstance(step, Cut) and step.constraint.terms.keys() <= problem.bounds.keys()
    ]
    view = copy(notated)
    view.problem = replace(problem, constraints=(*problem.constraints, *cuts[-MOST_RECALLED:]))
    return algebra(view, Form.of(view.problem), new_rows=[len(view.problem.constraints) - 1])


class CutWords:
    """The formulas of one cut. `columns` are the non-basic ones that its source row holds."""

    def __init__(self, notated: NotatedTrace, step: Cut) -> None:
        self.notated, self.step = notated, step
        self.columns = [j for j in notated.arrangement.non_basic(step.state) if step.source.line[j]]
        self.f = step.line[RHS]
        self.slack = notated.basic(step.result, len(step.state.rows))

    @property
    def lead(self) -> Text:
        return lead_of(self.notated, self.step, self.step.source)

    @property
    def marks(self) -> Marks:
        """The rows that the source is made of."""
        source, tableau = self.step.source, self.step.state
        rows = [i for i in range(len(tableau.rows)) if tableau.basic(i).name in source.lead]
        if is_windowed(tableau) and source.row != COSTS:
            return Marks(leaving=rows[0])
        cells = product([COSTS] if source.row == COSTS else rows, (*tableau.non_basic(), RHS))
        return Marks(flagged=[*cells])

    def terms(self, line: Sequence[Rational], lead: bool = False) -> Text:
        tableau = self.step.state
        held = [(line[j], self.notated.column(tableau, j)) for j in self.columns if line[j]]
        written = linear([*([(ONE, self.lead)] if lead else []), *held[:MOST_TERMS]])
        return (*written, " + …") if held[MOST_TERMS:] else written

    @property
    def equation(self) -> Text:
        """With every variable on the left."""
        source = self.step.source
        return math(self.terms(source.line, lead=True), " = ", source.value)

    @property
    def cut(self) -> Text:
        return math(self.terms(self.step.line), " ≥ ", self.f)

    @property
    def new_row(self) -> Text:
        """As the notation would write it."""
        line = self.step.line
        if self.notated.is_dictionary:
            rest = text(" + ", self.terms(line)) if any(line[:RHS]) else ()
            return math(self.slack, " = ", -self.f, rest)
        left = text(self.terms([-a for a in line]), " + ") if any(line[:RHS]) else ()
        return math(left, self.slack, " = ", -self.f)

    @property
    def own(self) -> Text:
        return written(self.notated, self.step.constraint)


def mixed_rules(step: Cut) -> tuple[Text, Text, Text]:
    """What the mixed cut makes of the constant, of an entry as it is, and of a split one."""
    f, a, g = step.line[RHS], Name("a"), Name("g")
    ratio = f / (1 - f)
    constant = say(
        "The constant has the fractional part ${name} = {f}$, "
        "so ${name} ÷ (1 − {name}) = {ratio}$.",
        name=Name("f"),
        f=f,
        ratio=ratio,
    )
    unsplit = say(
        "A positive entry stays, and a negative entry {a} gives $|{a}| × {ratio}$.",
        a=a,
        ratio=ratio,
    )
    if step.split.intersection(j for j, entry in enumerate(step.source.line[:RHS]) if entry):
        unsplit = say(
            "For a continuous variable, a positive entry stays, "
            "and a negative entry {a} gives $|{a}| × {ratio}$.",
            a=a,
            ratio=ratio,
        )
    whole = say(
        "For a whole variable, take the entry's fractional part {g}. "
        "It stays if ${g} ≤ {f}$, and otherwise gives $(1 − {g}) × {ratio}$.",
        g=g,
        f=f,
        ratio=ratio,
    )
    return constant, unsplit, whole
